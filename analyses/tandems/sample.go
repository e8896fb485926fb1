package tandems

import (
	"math"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

const (
	// maxStride and slotBits keep a seedTable in the first-level cache, and most of its
	// slots empty, so that a look-up seldom takes a mispredicted branch.
	maxStride = 512
	slotBits  = 13
)

// A seedTable finds a seed among those at a few consecutive positions. Links are
// offsets from the first position plus 1, so that 0 ends a chain.
type seedTable struct {
	heads [1 << slotBits]uint16
	links [maxStride]uint16
	seeds [maxStride]uint64
	n     int
}

func (s *seedTable) head(seed uint64) *uint16 {
	return &s.heads[seed*0x9e3779b97f4a7c15>>(64-slotBits)]
}

// fill makes the table hold the seeds at n positions from base on: their windows, less
// the lowest drop bits.
func (s *seedTable) fill(t *text.Text, base, n int, drop uint) {
	for _, seed := range s.seeds[:s.n] {
		*s.head(seed) = 0
	}
	s.n = n
	for i := range s.seeds[:n] {
		seed := t.Window(base+i) >> (drop & 63)
		head := s.head(seed)
		s.seeds[i], s.links[i], *head = seed, *head, uint16(i+1)
	}
}

// next returns the first position from p on, a stride apart, whose seed may be in the table,
// or one that is not below end.
func (s *seedTable) next(t *text.Text, p, end, stride int, drop uint) int {
	for p < end && *s.head(t.Window(p) >> (drop & 63)) == 0 {
		p += stride
	}
	return p
}

// sample tries all periods from low to high, whose repeats have a match of the
// given length at least, by baby steps and giant steps. The seeds at stride
// consecutive anchors go into a table, and every stride-th seed in the range of
// periods is looked up, so that each period is tried at exactly one of them.
func (f *finder) sample(low, high, match int) {
	t := f.text
	seedLen := min(t.WindowLen(), max(1, match/4))
	drop := uint(64 - seedLen*t.Alphabet().Bits())
	spacing := match - seedLen + 1
	stride := max(1, min(maxStride, spacing, int(math.Sqrt(float64(low)/2)))) // a baby step costs two giant ones

	var table seedTable
	for base := (f.From + spacing - 1) / spacing * spacing; base < f.To; base += spacing {
		// A repeat covers the stretch from its anchor to one period on, and so the last anchor.
		last := min(base+stride, t.Half()) - 1
		end := last + t.Run(last, high+1)
		if end <= base+low {
			continue
		}
		table.fill(t, base, last+1-base, drop)
		for p := table.next(t, base+low, end, stride, drop); p < end; p = table.next(t, p+stride, end, stride, drop) {
			seed := t.Window(p) >> drop
			for link := *table.head(seed); link != 0; link = table.links[link-1] {
				anchor := base + int(link) - 1
				if period := p - anchor; table.seeds[link-1] == seed && low <= period && period <= high {
					f.try(anchor, period, spacing)
				}
			}
			if f.Err() != nil { // in periodic text one base can take long
				return
			}
		}
	}
}
