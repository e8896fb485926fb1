package tandems

import (
	"math"
	"math/bits"
)

// maxStride keeps a seedTable in the first-level cache.
const maxStride = 512

// A seedTable finds a seed among those at a few consecutive positions. Links are
// offsets from the first position plus 1, so that 0 ends a chain.
type seedTable struct {
	heads [16 * maxStride]uint16
	links [maxStride]uint16
	seeds [maxStride]uint64
}

// sample tries all periods from low to high, whose repeats have a match of the
// given length at least, by baby steps and giant steps. The seeds at stride
// consecutive anchors go into a table, and every stride-th seed in the range of
// periods is looked up, so that each period is tried at exactly one of them.
func (f *finder) sample(low, high, match int) {
	t := f.text
	seedLen := min(t.WindowLen(), max(1, match/4))
	drop := uint(64-seedLen*t.Alphabet().Bits()) & 63
	spacing := match - seedLen + 1
	stride := min(maxStride, spacing, int(math.Sqrt(float64(low))))
	slotBits := bits.Len(uint(8 * stride))
	slot := func(seed uint64) uint64 { return seed * 0x9e3779b97f4a7c15 >> (uint(64-slotBits) & 63) }

	var table seedTable
	for base := (f.From + spacing - 1) / spacing * spacing; base < f.To; base += spacing {
		// A repeat covers the stretch from its anchor to one period on, and so the last anchor.
		last := min(base+stride, t.Half()) - 1
		end := last + t.Run(last, high+1)
		if end <= base+low {
			continue
		}
		clear(table.heads[:1<<slotBits])
		for i := range last + 1 - base {
			seed := t.Window(base+i) >> drop
			head := &table.heads[slot(seed)]
			table.seeds[i], table.links[i], *head = seed, *head, uint16(i+1)
		}
		for p := base + low; p < end; p += stride {
			seed := t.Window(p) >> drop
			for link := table.heads[slot(seed)]; link != 0; link = table.links[link-1] {
				anchor := base + int(link) - 1
				if period := p - anchor; table.seeds[link-1] == seed && low <= period && period <= high {
					f.try(anchor, period, spacing)
				}
				if link == 1 && f.Err() != nil { // in periodic text one anchor can take long
					return
				}
			}
		}
	}
}
