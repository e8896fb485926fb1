package survey

import (
	"cmp"
	"slices"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// Item is a row of a table. Each table uses some of the fields after End.
type Item struct {
	Genome   string `json:"genome"`
	Record   string `json:"record"`
	Position int    `json:"position"`
	Start    int    `json:"start"`
	End      int    `json:"end"`

	Copies int    `json:"copies,omitempty"`
	Period int    `json:"period,omitempty"`
	Arm    int    `json:"arm,omitempty"`
	Strand string `json:"strand,omitempty"`
	// Sequence is a tandem repeat's unit, and else the whole.
	Sequence string `json:"sequence"`
	Cut      bool   `json:"cut,omitempty"`
}

// List is the top of a longer list.
type List struct {
	Total int    `json:"total"`
	Items []Item `json:"items"`
}

// item describes a stretch, without its sequence.
func (s study) item(start, length int) Item {
	place := s.layout.Place(s.offset+start, length)
	return Item{
		Genome: s.layout.GenomeName(place.Genome), Record: s.layout.RecordName(place.Record),
		Position: s.offset + start, Start: place.Start, End: place.End,
	}
}

// list spells the sequences of the items in turn. Of one that no longer fits into the
// quota it gives the start.
func (s study) list(total int, items []Item) List {
	const preview = 80
	room := s.quota.letters
	for i := range items {
		item := &items[i]
		start, length := item.Position-s.offset, cmp.Or(item.Period, item.End-item.Start)
		if item.Strand == text.Minus.String() {
			start = s.text.Opposite(start, length)
		}
		if item.Cut = length > max(room, preview); item.Cut {
			length = preview
		}
		item.Sequence, room = string(s.text.AppendLetters(nil, start, length)), room-length
	}
	return List{total, items}
}

func itemsOf[T any](results []T, item func(T) Item) []Item {
	items := make([]Item, len(results))
	for i, result := range results {
		items[i] = item(result)
	}
	return items
}

// variants is about how many results one transposon or microsatellite gives, each a
// little shorter than the one before. A list keeps that many for each row of [apart].
const variants = 200

// apart returns the first n results whose places overlap no earlier one's.
func apart[T any](results []T, itemOf func(T) Item, n int) []Item {
	kept := []Item{}
	for i := 0; i < len(results) && len(kept) < n; i++ {
		item := itemOf(results[i])
		if !slices.ContainsFunc(kept, item.overlaps) {
			kept = append(kept, item)
		}
	}
	return kept
}

func (a Item) overlaps(b Item) bool {
	return a.Record == b.Record && a.Start < b.End && b.Start < a.End
}

// firstOf returns the best result, or nil.
func firstOf[T any](best *top[T], item func(T) Item) *Item {
	if best.seen == 0 {
		return nil
	}
	return new(item(best.sorted()[0]))
}
