package reader

import (
	"fmt"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// collect reads the patterns of FASTA or FASTQ that starts with head, with all that is
// allowed in a genome's file. Before each block, fits may refuse the bytes held so far.
func collect(from cursor, head []byte, a text.Alphabet, fits func(held int) error) ([]Pattern, oddities, error) {
	c := collector{alphabet: a}
	p := parser{cursor: from, sink: &c, alphabet: a}
	p.next = func() ([]byte, error) {
		if len(c.letters) > maxPattern {
			return nil, fmt.Errorf("record %q: %w", p.name, errLongPattern)
		}
		const copies = 4 // that a growing pattern leaves behind before they are freed
		if err := fits(c.kept + copies*cap(c.letters)); err != nil {
			return nil, err
		}
		return from.next()
	}
	if err := p.parse(head, ""); err != nil {
		return nil, p.oddities, err
	}
	c.flush()
	for i, pattern := range c.patterns {
		if err := checkLength(pattern.Letters); err != nil {
			return nil, p.oddities, fmt.Errorf("record %d (%q): %w", i+1, pattern.Name, err)
		}
	}
	return c.patterns, p.oddities, nil
}

// A collector is a sink that keeps letters as they are.
type collector struct {
	alphabet text.Alphabet
	patterns []Pattern
	letters  []byte // of the last
	kept     int    // the most bytes that the patterns take until they are named
}

func (c *collector) StartRecord(name []byte) {
	const overhead = 128 // its place in a slice that grows, and in the tables of namePatterns
	c.flush()
	c.patterns = append(c.patterns, Pattern{Name: string(name)})
	c.kept += overhead + 2*len(name)
}

func (c *collector) AppendLines(data []byte) (read, letters int) {
	for read < len(data) && inPattern(data[read], c.alphabet) {
		read++
	}
	c.letters = append(c.letters, data[:read]...)
	return read, read
}

func (c *collector) flush() {
	if len(c.patterns) > 0 {
		c.kept += len(c.letters)
		c.patterns[len(c.patterns)-1].Letters, c.letters = string(c.letters), c.letters[:0]
	}
}
