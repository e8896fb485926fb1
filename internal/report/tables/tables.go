// Package tables defines the tables that the commands write.
//
// Each has three parts, side by side: a function that encodes an analysis's results as
// rows, a type that names the words of such a row in the order they sort by, and the
// [report.Table] that prints them. Part files store rows, so changing what their words
// mean changes that format.
//
// The types have at most four fields, so that decoding a row costs nothing.
package tables

import (
	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

type (
	row  = report.Row
	line = report.Line
)

// A stranded is a number, such as a position, and a strand in one word.
type stranded int

func withStrand(n int, strand text.Strand) int { return n<<1 | int(strand) }

func (s stranded) number() int         { return int(s >> 1) }
func (s stranded) strand() text.Strand { return text.Strand(s & 1) }

// stretch returns the string on that strand whose place starts at that position.
func (s stranded) stretch(length int) report.Stretch {
	return report.Stretch{Start: s.number(), Length: length, Strand: s.strand()}
}
