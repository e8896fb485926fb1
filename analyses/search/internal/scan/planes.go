package scan

import (
	"encoding/binary"

	"github.com/seqrepeat/seqrepeat/analyses/search/internal/probe"
	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// A symbol lists the codes that a symbol of a probe matches. It is empty for a
// wildcard.
type symbol []uint8

func newSymbol(w probe.Word, a text.Alphabet) (codes symbol) {
	if w == (probe.Word{}) {
		return nil
	}
	for code := range uint64(1) << a.Bits() {
		if w.Differences(code<<(64-a.Bits()), a) == 0 {
			codes = append(codes, uint8(code))
		}
	}
	return codes
}

// fill writes the planes of n positions from base on, the first in the lowest bit.
// It stops at the end of the forward half, beyond which nothing fits.
func (s *Scanner) fill(planes []byte, t *text.Text, base, n int) {
	var holds [256]uint64 // the positions that hold each code
	for at := 0; at < n && base+at < t.Half(); at += 64 {
		if t.Alphabet() == text.DNA {
			locateBases(&holds, t, base+at)
		} else {
			locateBytes(&holds, t, base+at)
		}
		breaks := t.Breaks(base + at)
		for i, codes := range s.symbols {
			var mismatches uint64
			if len(codes) > 0 {
				mismatches = ^mismatches
			}
			for _, code := range codes {
				mismatches &^= holds[code]
			}
			binary.LittleEndian.PutUint64(planes[i*s.stride+at/8:], mismatches|breaks)
		}
	}
}

// locateBytes sets holds[code] to which of the 64 positions from p on have that code.
func locateBytes(holds *[256]uint64, t *text.Text, p int) {
	clear(holds[:])
	for i := 0; i < 64; i += 8 {
		window := t.Window(p + i)
		for j := range 8 {
			holds[window>>56] |= 1 << (i + j)
			window <<= 8
		}
	}
}

// locateBases is locateBytes for DNA.
func locateBases(holds *[256]uint64, t *text.Text, p int) {
	first, second := t.Window(p), t.Window(p+32)
	first, second = unzip(first>>32)|unzip(first)<<16, unzip(second>>32)|unzip(second)<<16
	high, low := first>>32|second>>32<<32, first<<32>>32|second<<32
	holds[0], holds[1], holds[2], holds[3] = ^high&^low, low&^high, high&^low, high&low
}

// unzip takes the last 16 bases of a word apart. Their low bits go to bit 0 and up,
// and their high bits to bit 32 and up.
func unzip(x uint64) uint64 {
	return unzipped[uint8(x>>24)] | unzipped[uint8(x>>16)]<<4 | unzipped[uint8(x>>8)]<<8 | unzipped[uint8(x)]<<12
}

// unzipped does so for the four bases of a byte.
var unzipped = func() (table [256]uint64) {
	for packed := range uint64(256) {
		for i := range 4 {
			code := packed >> (6 - 2*i)
			table[packed] |= (code&1 | code&2<<31) << i
		}
	}
	return table
}()
