package search

import (
	"context"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// seamBytes is the memory that a seam takes for each symbol of the longest pattern.
const seamBytes = 10

// searchSeams emits the hits that span the origin of a record, for the records that
// end at positions from to to-1. It finds them in a record's seam: a small text of
// its last symbols followed by its first.
func (b *batch) searchSeams(ctx context.Context, worker, from, to int, emit func(matches)) error {
	for r := b.text.RecordAt(from); r < b.text.Records(); r++ {
		start, end := b.text.RecordSpan(r)
		if end >= to {
			break
		}
		side := min(b.longest, end-start) - 1
		if end < from || side < 1 {
			continue
		}
		seam := b.seam(start, end, side)
		first, _ := seam.RecordSpan(0)
		origin := first + side
		err := b.finder.Find(ctx, worker, seam, first, origin+side, func(probe, at int, starts uint64) {
			length := b.probes.At(probe).Len
			m := matches{probe: probe, text: seam, at: at, shift: end - origin, starts: starts}.within(origin-length+1, origin)
			if m.starts != 0 && length <= end-start {
				emit(m)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// seam returns the text of a record's last and first symbols, so many of each.
func (b *batch) seam(start, end, side int) *text.Text {
	letters := b.text.AppendLetters(make([]byte, 0, 2*side), end-side, side)
	builder := text.NewBuilder(b.text.Alphabet())
	builder.StartRecord("")
	builder.Append(b.text.AppendLetters(letters, start, side))
	return builder.Finish(text.Direct)
}
