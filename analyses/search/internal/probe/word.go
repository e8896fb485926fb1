package probe

import (
	"math/bits"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// A Word is as much of a pattern as lines up with one [text.Text.Window].
//
// For DNA, a symbol's two bits in a say whether it rejects A and C, and those in b
// whether it rejects G and T. Otherwise a holds the codes, and b masks out the
// wildcards. Either way zeros match everything, so a Word can be partly filled.
type Word struct{ a, b uint64 }

// The lowest bit of every symbol, at 2 and at 8 bits a symbol.
const lowOf2, lowOf8 = 0x5555555555555555, 0x0101010101010101

// Differences returns one set bit in each symbol of the window that w rejects.
func (w Word) Differences(window uint64, a text.Alphabet) uint64 {
	if a == text.DNA {
		return (w.a ^ (w.a^w.b)&(window>>1&lowOf2*3)) & (window&lowOf2 + lowOf2)
	}
	x := (window ^ w.a) & w.b
	return (x&(0x7f*lowOf8) + 0x7f*lowOf8 | x) & (0x80 * lowOf8)
}

// Example returns a window that w matches, and the lowest bit of each symbol in
// which w matches other codes too.
func (w Word) Example(a text.Alphabet) (window, vague uint64) {
	if a != text.DNA {
		return w.a, ^w.b & lowOf8
	}
	noA, noC, noG, noT := w.a&lowOf2, w.a>>1&lowOf2, w.b&lowOf2, w.b>>1&lowOf2
	window = (noA&noC)<<1 | noA&(noG|^noC)
	return window, lowOf2 &^ (noA&noC&(noG|noT) | noG&noT&(noA|noC))
}

// pack returns the Word of at most a window's worth of letters.
func pack(letters string, a text.Alphabet) (w Word) {
	meaning, width := Letters(a), uint(a.Bits())&63
	for i := range len(letters) {
		letter := &meaning[letters[i]]
		w = Word{w.a<<width | uint64(letter.a), w.b<<width | uint64(letter.b)}
	}
	return w.shifted(64 - uint(len(letters))*width)
}

// inverted returns the reverse complement of the first n bases of w.
func (w Word) inverted(n int) Word {
	return Word{bits.Reverse64(w.b), bits.Reverse64(w.a)}.shifted(uint(64 - 2*n))
}

func (w Word) shifted(by uint) Word { return Word{w.a << by, w.b << by} }

// joined returns w from a bit on, modulo 64, filled up from the next Word.
func (w Word) joined(next Word, bit uint) Word {
	return Word{w.a<<(bit&63) | next.a>>1>>(^bit&63), w.b<<(bit&63) | next.b>>1>>(^bit&63)}
}

// first returns the first 1 to 64 bits of w.
func (w Word) first(size uint) Word {
	keep := ^uint64(0) << (-size & 63)
	return Word{w.a & keep, w.b & keep}
}
