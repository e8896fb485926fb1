package seed

import (
	"github.com/seqrepeat/seqrepeat/analyses/search/internal/probe"
	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// Design says how patterns are cut into seeds.
type Design struct {
	Alphabet text.Alphabet
	// Codes lists every code that the packed text holds, under breaks too.
	Codes []uint8
	// Length is the number of symbols in a seed, at most a window's.
	Length int
	// Stride is the distance between the positions of the text that are looked up, a
	// power of two up to a window's length. To make up for the others, a seed is
	// taken at as many offsets.
	Stride int
	// Mismatches is the most that an occurrence has.
	Mismatches int
}

// span returns the number of symbols that the seeds of one cut cover.
func (d *Design) span() int { return d.Length + d.Stride - 1 }

// cuts returns how many cuts a pattern of the given length has. It is 0 if they
// would not fit, or if a seed would have to allow a mismatch in every symbol.
func (d *Design) cuts(length int) int {
	cuts := min(d.Mismatches+1, length/d.span())
	if cuts*d.Length <= d.Mismatches {
		return 0
	}
	return cuts
}

// Seeds returns how many seeds one strand of a pattern of the given length has. A
// pattern without any cannot be indexed.
func (d *Design) Seeds(length int) int { return d.cuts(length) * d.Stride }

// A cut is a stretch of a pattern that seeds are taken from, and the mismatches
// that they allow.
type cut struct {
	offset, allowed int
	plain           bool // each of its letters matches one code
}

// cutOf returns cut i of n, which lies in the i-th of n equal parts of the pattern.
// The allowances, each plus one, add up to one more than the mismatches of an
// occurrence, which therefore keeps within at least one of them.
func (d *Design) cutOf(letters string, i, n int) cut {
	from, to := i*len(letters)/n, (i+1)*len(letters)/n
	offset, plain := d.plainest(letters[from:to])
	return cut{from + offset, (d.Mismatches+n-i)/n - 1, plain}
}

// plainest returns the offset of the span that matches the fewest strings, roughly,
// and whether that is only one.
func (d *Design) plainest(letters string) (offset int, plain bool) {
	meaning := probe.Letters(d.Alphabet)
	vagueness := func(i int) int { return int(meaning[letters[i]].Vagueness) }
	sum, span := 0, d.span()
	for i := range span {
		sum += vagueness(i)
	}
	least := sum
	for end := span; end < len(letters) && least > 0; end++ {
		if sum += vagueness(end) - vagueness(end-span); sum < least {
			least, offset = sum, end+1-span
		}
	}
	return offset, least == 0
}

// Keys returns how many keys one strand of a pattern has at most.
func (d *Design) Keys(letters string) (keys float64) {
	n := d.cuts(len(letters))
	for i := range n {
		keys += d.keysOf(letters, d.cutOf(letters, i, n))
	}
	return keys
}

// keysOf returns how many keys the seeds of a cut have at most.
func (d *Design) keysOf(letters string, c cut) (keys float64) {
	switch {
	case c.plain && c.allowed == 0:
		return float64(d.Stride)
	case c.plain:
		return float64(d.Stride) * d.keysOfSeed(letters[c.offset:][:d.Length], c.allowed)
	}
	for offset := c.offset; offset < c.offset+d.Stride; offset++ {
		keys += d.keysOfSeed(letters[offset:][:d.Length], c.allowed)
	}
	return keys
}

// keysOfSeed returns how many strings match the letters with at most the allowed mismatches.
func (d *Design) keysOfSeed(letters string, allowed int) (keys float64) {
	var table [32]float64        // a seed is at most a window, and allows fewer mismatches
	exactly := table[:allowed+1] // the keys so far with each number of mismatches
	exactly[0] = 1
	for i := range len(letters) {
		matching := min(len(d.Codes), int(probe.Letters(d.Alphabet)[letters[i]].Width))
		others := len(d.Codes) - matching
		if d.Alphabet != text.DNA && matching == 1 {
			others++ // the letter may be none of the codes
		}
		for e := allowed; e > 0; e-- {
			exactly[e] = exactly[e]*float64(matching) + exactly[e-1]*float64(others)
		}
		exactly[0] *= float64(matching)
	}
	for _, n := range exactly {
		keys += n
	}
	return keys
}
