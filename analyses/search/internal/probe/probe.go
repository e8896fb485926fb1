// Package probe packs patterns like the text, and counts their mismatches with it
// a word at a time.
//
// A probe is one strand of a pattern. It occurs at a position of the forward half
// if it ends inside that half and has few enough mismatches, where every break is
// one. Keeping an occurrence inside one record is the caller's business.
package probe

import (
	"math/bits"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// Probe is one strand of a pattern.
type Probe struct {
	// Len is the number of symbols.
	Len   int
	words []Word // and at least one more after them
	width uint   // the bits in a symbol
}

// Found is told that a probe of a [Set] occurs at position at+i for each bit i of
// starts.
type Found func(probe, at int, starts uint64)

// Word returns n symbols from the given one on. They must fit in a window.
func (p *Probe) Word(from, n int) Word {
	bit := uint(from) * p.width
	return p.words[bit/64].joined(p.words[bit/64+1], bit).first(uint(n) * p.width)
}

// Mismatches counts the mismatches of symbols from to to-1 when the probe starts
// at the given position. It stops at some count above limit.
func (p *Probe) Mismatches(t *text.Text, start, from, to, limit int) (count int) {
	for step := t.WindowLen(); from < to && count <= limit; from += step {
		n := min(step, to-from)
		differences := p.Word(from, n).Differences(t.Window(start+from), t.Alphabet())
		for breaks := t.Breaks(start+from) & (1<<(n&63) - 1); breaks != 0; breaks &= breaks - 1 {
			differences &^= ^(^uint64(0) >> p.width) >> (uint(bits.TrailingZeros64(breaks)) * p.width)
			count++
		}
		count += bits.OnesCount64(differences)
	}
	return count
}

// Fits reports whether the probe lies in the forward half if it starts there.
func (p *Probe) Fits(t *text.Text, start int) bool { return start >= 0 && start+p.Len <= t.Half() }

// Occurs reports whether the probe occurs at start with at most k mismatches.
func (p *Probe) Occurs(t *text.Text, start, k int) bool {
	return p.Fits(t, start) && p.Mismatches(t, start, 0, p.Len, k) <= k
}
