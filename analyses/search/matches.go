package search

import (
	"math/bits"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// matches are hits of one probe in one record. They start at position at+i of text
// for each bit i of starts, which is shift further on in the job's own text.
type matches struct {
	probe     int
	text      *text.Text
	at, shift int
	starts    uint64
}

// clip emits those occurrences that lie inside a record, record by record.
func (b *batch) clip(m matches, emit func(matches)) {
	length := b.probes.At(m.probe).Len
	for m.starts != 0 {
		first := m.at + bits.TrailingZeros64(m.starts)
		start, end := b.text.RecordSpan(b.text.RecordAt(first))
		if inside := m.within(start, end-length+1); inside.starts != 0 {
			emit(inside)
		}
		m = m.within(max(first, end)+1, m.at+64)
	}
}

// within returns the matches that start at positions from to to-1.
func (m matches) within(from, to int) matches {
	m.starts &= ^uint64(0) << max(0, from-m.at) &^ (^uint64(0) << max(0, to-m.at))
	return m
}

// hit returns the one of m that starts at the given position of m's text.
func (b *batch) hit(m matches, start int) Hit {
	p := b.probes.At(m.probe)
	return Hit{
		Pattern:    b.patterns[m.probe/b.strands],
		Start:      start + m.shift,
		Length:     p.Len,
		Strand:     text.Strand(m.probe % b.strands),
		Mismatches: p.Mismatches(m.text, start, 0, p.Len, p.Len),
	}
}
