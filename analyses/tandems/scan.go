package tandems

import (
	"math/bits"

	"github.com/seqrepeat/seqrepeat/internal/diagonal"
)

// scan tries one short period by comparing the text with its shifted self a word
// at a time. The anchors are the starts of lanes: equal parts of a word, of which
// a long enough match fills at least one.
func (f *finder) scan(period int) {
	t, need := f.text, f.opts.leastMatch(period, period)
	width, perWord := t.Alphabet().Bits(), t.WindowLen()
	lane := min(perWord, 1<<(bits.Len(uint(need+1))-2))
	lanes := diagonal.LanesOf(lane * width)

	words := t.Words()[:f.To/perWord]
	shifted, shift := t.Words()[period/perWord:], uint(period%perWord*width)
	for next := f.From; next < f.To; {
		i, equal := nextEqualLanes(words, shifted, next/perWord, shift, lanes)
		if t.Breaks(i*perWord) == ^uint64(0) {
			equal = 0 // the codes under a run of unknown symbols all agree
		}
		for equal != 0 {
			bit := bits.LeadingZeros64(equal)
			equal &^= 1 << (63 - bit)
			if anchor := i*perWord + bit/width; anchor >= next {
				ahead := t.Match(anchor, anchor+period, f.To-anchor+need)
				if ahead+lane > need {
					f.try(anchor, period, lane)
				}
				next = anchor + ahead
			}
		}
		next = max(next, (i+1)*perWord)
	}
}

// nextEqualLanes returns the first word from i on that agrees with the shifted
// text in a whole lane, and the high bits of all such lanes.
func nextEqualLanes(words, shifted []uint64, i int, shift uint, lanes diagonal.Lanes) (int, uint64) {
	shifted = shifted[:len(words)+1]
	for ; i < len(words); i++ {
		ahead := shifted[i]<<(shift&63) | shifted[i+1]>>1>>(^shift&63)
		if unequal := lanes.Unequal(words[i], ahead); unequal != lanes.High {
			return i, unequal ^ lanes.High
		}
	}
	return i, 0
}
