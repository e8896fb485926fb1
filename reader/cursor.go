package reader

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/seqrepeat/seqrepeat/reader/internal/source"
	"github.com/seqrepeat/seqrepeat/resources"
)

// A cursor moves through blocks of text as if they were one, with "\n" for every kind
// of line end. After an error it behaves as at the end.
type cursor struct {
	next  func() ([]byte, error) // returns the next block, which the cursor may change
	rest  []byte                 // of the current block
	lines int                    // that lie behind
	err   error
	sawCR bool // the last block ended in one
	// cutShort says that the input ended in a line that was being read to its end.
	cutShort bool
}

// over returns a cursor at the start of data.
func over(data []byte) cursor { return overLines(unifyLineEnds(data)) }

// overLines is over for data whose line ends are all "\n".
func overLines(data []byte) cursor {
	return cursor{rest: data, next: func() ([]byte, error) { return nil, io.EOF }}
}

// more reports whether c.rest has a byte, after fetching a block if need be.
func (c *cursor) more() bool { return len(c.rest) > 0 || c.fetch() }

func (c *cursor) fetch() bool {
	for len(c.rest) == 0 && c.err == nil {
		var block []byte
		if block, c.err = c.next(); len(block) > 0 {
			if c.sawCR && block[0] == '\n' {
				block = block[1:]
			}
			c.sawCR = bytes.HasSuffix(block, []byte{'\r'})
			c.rest = unifyLineEnds(block)
		}
	}
	return len(c.rest) > 0
}

// unifyLineEnds replaces CRLF and CR by LF, in place.
func unifyLineEnds(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	unified := data[:0]
	for {
		line, rest, found := bytes.Cut(data, []byte{'\r'})
		if unified = append(unified, line...); !found {
			return unified
		}
		if data = rest; len(rest) == 0 || rest[0] != '\n' {
			unified = append(unified, '\n')
		}
	}
}

// at reports whether the next byte is b.
func (c *cursor) at(b byte) bool { return c.more() && c.rest[0] == b }

// take moves past the next byte, which must exist.
func (c *cursor) take() byte {
	b := c.rest[0]
	if c.rest = c.rest[1:]; b == '\n' {
		c.lines++
	}
	return b
}

// takeRune moves past the next character, or past some bytes that are none in UTF-8.
func (c *cursor) takeRune() rune {
	if c.rest[0] < utf8.RuneSelf {
		return rune(c.take())
	}
	encoded := []byte{c.take()}
	for !utf8.FullRune(encoded) && c.more() && !utf8.RuneStart(c.rest[0]) {
		encoded = append(encoded, c.take())
	}
	r, _ := utf8.DecodeRune(source.UTF8(encoded))
	return r
}

// piece returns some more of the current line without its end, and whether that was all.
func (c *cursor) piece() (piece []byte, last bool) {
	if !c.more() {
		c.cutShort = true
		return nil, true
	}
	end := bytes.IndexByte(c.rest, '\n')
	if end < 0 {
		piece, c.rest = c.rest, nil
		return piece, false
	}
	piece, c.rest = c.rest[:end], c.rest[end+1:]
	c.lines++
	return piece, true
}

func (c *cursor) skipLine() {
	for last := false; !last; {
		_, last = c.piece()
	}
}

// fault returns what has cut the input short, if anything has.
func (c *cursor) fault() error {
	if errors.Is(c.err, io.EOF) {
		return nil
	}
	return c.err
}

// errorf returns an error about the current line.
func (c *cursor) errorf(format string, args ...any) error {
	return lineError(c.lines+1, format, args...)
}

func lineError(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// inFile puts a path before an error, unless the file is not to blame.
func inFile(path string, err error) error {
	if tooLittle, ok := errors.AsType[*resources.MemoryError](err); ok {
		return tooLittle
	}
	return fmt.Errorf("%s: %w", shown(path), err)
}
