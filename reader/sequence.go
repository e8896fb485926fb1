package reader

import (
	"unicode"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// A spot is what precedes a character on its line.
type spot uint8

const (
	onlyBlanks spot = iota
	aLetter
	somethingElse
)

// sequence reads the lines of a record's sequence, up to the next header in FASTA and
// to the '+' in FASTQ. It returns their width: the letters, gaps and final asterisk.
func (p *parser) sequence() (width int, err error) {
	p.after, p.stopLine = onlyBlanks, 0
	for p.more() {
		if p.offered != nil && p.format != fastq && p.adoptDraft() {
			continue
		}
		letters := p.takeLetters()
		if p.stopLine > 0 && letters > 0 {
			return 0, lineError(p.stopLine, "record %q goes on after a '*', which may only end a protein", p.name)
		}
		if width += letters; len(p.rest) == 0 {
			continue
		}
		switch c := p.rest[0]; {
		case c == '\n':
			p.take()
			p.after = onlyBlanks
		case c == '+' && p.format == fastq && p.after == onlyBlanks:
			return width, nil
		case c == '>' && p.format != fastq:
			if p.after != onlyBlanks {
				p.oddities.note(gluedHeader, p.lines+1)
			}
			return width, nil
		case c == '*' && p.alphabet == text.Protein:
			p.take()
			p.stops++
			p.stopLine, p.after, width = p.lines+1, somethingElse, width+1
		case c == '-' || c == '.':
			p.take()
			p.oddities.note(gap, p.lines+1)
			p.after, width = somethingElse, width+1
		default:
			if err := p.skipClutter(); err != nil {
				return 0, err
			}
		}
	}
	return width, nil
}

// takeLetters gives the sink all that it takes of the current block, and returns how
// many letters that was.
func (p *parser) takeLetters() int {
	read, letters := p.sink.AppendLines(p.rest)
	if read > 0 {
		if p.after = aLetter; p.rest[read-1] == '\n' {
			p.after = onlyBlanks
		}
		p.rest, p.lines, p.symbols = p.rest[read:], p.lines+read-letters, p.symbols+letters
	}
	return letters
}

// skipClutter moves past a blank, a comment, or what comes with a sequence pasted from
// GenBank. A digit that clings to a letter is none of these: "chr2" has lost its '>'.
func (p *parser) skipClutter() error {
	switch r := p.takeRune(); {
	case p.after == onlyBlanks && (r == ';' || r == '/' && p.at('/')):
		p.skipLine()
	case p.after == onlyBlanks && isBlank(r):
	case isBlank(r), '0' <= r && r <= '9' && p.after != aLetter:
		p.after = somethingElse
	default:
		return p.strayError(r)
	}
	return nil
}

// strayError explains a character that has no place in a sequence.
func (p *parser) strayError(r rune) error {
	switch {
	case r == '@' && p.after == onlyBlanks && p.format == fastq:
		return p.errorf("record %q has no '+' line and no quality", p.name)
	case r == '@' && p.after == onlyBlanks:
		return p.errorf("a FASTQ header follows FASTA; give each format a file of its own")
	case r == 0:
		return p.errorf("record %q holds zero bytes; the file looks damaged", p.name)
	case p.guessed && p.alphabet == text.DNA && r < unicode.MaxASCII && unicode.IsLetter(r):
		return p.errorf("%q in record %q is no nucleotide code, yet other input is DNA; %s", r, p.name, mixedAdvice)
	}
	return p.errorf("%q in record %q is not in the %v alphabet", r, p.name, p.alphabet)
}
