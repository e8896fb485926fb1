package palindromes

import "math/bits"

// scanDepth bounds the pairs of an arm that scan counts, so that periodic text, in
// which no lane drops out, does not cost the length of the least arm.
const scanDepth = 64

// scanGaps tries each gap in turn.
func (f *finder) scanGaps() {
	for gap := 0; gap <= f.maxGap && f.Err() == nil; gap++ {
		f.scan(gap)
	}
}

// scan tries one gap. Each symbol of a word is a lane that stands for one start of
// the right arm, and drops out when it has met too many mismatches. The codes under
// breaks may hide a mismatch, which only lets more lanes through.
func (f *finder) scan(gap int) {
	t, lanes := f.Text, f.Lanes
	width, perWord := t.Alphabet().Bits(), t.WindowLen()
	var flip uint64 // complements a word of bases
	if t.Second().Complemented() {
		flip = ^flip
	}
	unequal := func(right, left int) uint64 {
		if left < 0 {
			return lanes.Unequal(t.Window(right), t.Window(0)>>(-left*width)^flip)
		}
		return lanes.Unequal(t.Window(right), t.Window(left)^flip)
	}
	counter := make(counter, bits.Len(uint(f.Mismatches)))
	for right := max(f.From, gap/perWord*perWord); right < f.To; right += perWord {
		left := right - gap - 1
		alive := lanes.High &^ unequal(right, left)
		counter.reset(f.Mismatches)
		for i := 1; i < min(f.minArm, scanDepth) && alive != 0; i++ {
			alive &^= counter.add(unequal(right+i, left-i))
		}
		if alive == 0 || t.Breaks(right) == ^uint64(0) {
			continue
		}
		if gap >= pairedGap && t.Breaks(max(0, right-1))|t.Breaks(max(0, left+1)) == 0 {
			alive &= unequal(right-1, left+1) // or else the arms go on inwards
		}
		for ; alive != 0; alive &= alive - 1 {
			f.try(right+(63-bits.TrailingZeros64(alive))/width, gap)
		}
	}
}

// A counter holds one binary number for each bit of a word: element i has digit i
// of them all.
type counter []uint64

// reset sets every number so that it overflows after k additions.
func (c counter) reset(k int) {
	for i := range c {
		c[i] = uint64(k>>i&1) - 1
	}
}

// add adds 1 to the numbers whose bit is set, and returns those that overflow.
func (c counter) add(carry uint64) uint64 {
	for i, digits := range c {
		c[i], carry = digits^carry, digits&carry
	}
	return carry
}
