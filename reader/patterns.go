package reader

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// Pattern is a string to search for, as its file gives it.
type Pattern struct {
	Name, Letters string
}

// Patterns reads a file of patterns: FASTA, FASTQ, or a list with one on each line,
// after an optional name. A pattern without a name is its own, and names are made
// distinct. Patterns may hold '?' and the letters of opts.Alphabet, which under Auto
// are all letters. Of the other options, Stdin, Warn and Budget apply.
func Patterns(ctx context.Context, path string, opts Options) ([]Pattern, error) {
	opts.MaskLowercase = false
	if err := opts.check(); err != nil {
		return nil, err
	}
	f := &file{Input: Input{Path: path}}
	if err := f.measure(); err != nil {
		return nil, err
	}
	patterns, found, err := f.patterns(ctx, opts)
	if err == nil && len(patterns) == 0 {
		err = errors.New("the file holds no pattern")
	}
	if err != nil {
		return nil, inFile(path, err)
	}
	var w warnings
	w.add(path, found)
	w.addRenamed(namePatterns(patterns), func(int) string { return path })
	w.send(opts.Warn)
	return patterns, nil
}

// patterns parses records as they stream in. It holds a file whole only if that is small,
// or a list, whose form shows only from all its lines.
func (f *file) patterns(ctx context.Context, opts Options) ([]Pattern, oddities, error) {
	stream, a := opts.open(ctx, f.Path, 1), opts.Alphabet.packed()
	defer stream.Close()
	m := newMeter([]*file{f}, opts.Budget, text.Direct)
	var counted usage
	fits := func(held int) error {
		return m.update(&counted, usage{text: held, forward: held, buffers: stream.Bytes(), offset: stream.Offset()})
	}
	head := stream.Head()
	if !stream.HeadIsAll() && hasHeaders(unifyLineEnds(bytes.Clone(head)), a) {
		return collect(cursor{next: stream.Next}, head, a, fits)
	}
	data, err := slurp(stream, func(size, lines, lastLine int) error {
		if lastLine > maxHeader+maxPattern {
			return lineError(lines+1, "%w", errLongPattern)
		}
		const copies, lineBytes = 4, 160 // while a list is split
		return fits(copies*size + lineBytes*lines)
	})
	if err != nil {
		return nil, oddities{}, err
	}
	if !hasHeaders(data, a) {
		return parseList(data, a)
	}
	if patterns, clean := cleanRecords(data, a, opts.Budget.Bytes()); clean {
		return patterns, oddities{}, nil
	}
	return collect(over(data), data, a, fits)
}

// hasHeaders tells FASTA and FASTQ from a list, in which a name may start with '@'.
func hasHeaders(data []byte, a text.Alphabet) bool {
	if a == text.Bytes {
		return isTextFASTA(data)
	}
	titles := 0
	for _, line := range contentLines(data) {
		if line[0] == '>' || line[0] == '@' && (bytes.Contains(data, []byte("\n+")) || titles == 0 && !bytes.ContainsAny(line, delimiters)) {
			return true
		}
		if titles++; titles > mostTitles {
			break
		}
	}
	return false
}

func inPattern(letter byte, a text.Alphabet) bool {
	return letter == '?' || a.Code(letter) != text.Invalid
}

var errLongPattern = fmt.Errorf("the pattern is longer than the limit of %d symbols", maxPattern)

func checkLength(letters string) error {
	switch {
	case letters == "":
		return errors.New("the pattern is empty")
	case len(letters) > maxPattern:
		return errLongPattern
	}
	return nil
}

func checkLetters(letters string, a text.Alphabet) error {
	if err := checkLength(letters); err != nil {
		return err
	}
	for i, r := range letters {
		if !inPattern(letters[i], a) {
			return fmt.Errorf("%q in pattern %.40q is not in the %v alphabet", r, letters, a)
		}
	}
	return nil
}

// namePatterns makes the names distinct, and returns the layout that knows which changed.
func namePatterns(patterns []Pattern) *text.Layout {
	names := make([]string, len(patterns))
	for i, pattern := range patterns {
		names[i] = cmp.Or(pattern.Name, pattern.Letters)
	}
	numbered := distinguish(names)
	for i := range patterns {
		patterns[i].Name = names[i]
	}
	return numbered
}
