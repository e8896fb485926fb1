package survey

import (
	"cmp"

	"github.com/seqrepeat/seqrepeat/analyses/repeats"
)

// Families describes the maximal repeats of a genome.
type Families struct {
	Longest  List      `json:"longest"`
	Frequent List      `json:"frequent"`
	Lengths  Histogram `json:"lengths"`
	Copies   Histogram `json:"copies"`
}

func longestFamily(a, b repeats.Family) int { return cmp.Or(b.Length-a.Length, a.Start-b.Start) }

func mostFrequent(a, b repeats.Family) int { return cmp.Or(b.Copies-a.Copies, longestFamily(a, b)) }

// families fills in the families of g, and its longest repeat.
func (s study) families(g *Genome, regions []repeats.Region) error {
	longest := top[repeats.Family]{n: s.quota.rows, order: longestFamily}
	frequent := top[repeats.Family]{n: s.quota.rows * variants, order: mostFrequent}
	f := &g.Families
	f.Lengths, f.Copies = histogramFrom(s.MinLength), histogramFrom(2)
	err := s.eachFamily(regions, func(family repeats.Family) {
		longest.add(family)
		frequent.add(family)
		f.Lengths.add(family.Length)
		f.Copies.add(family.Copies)
	})
	item := func(family repeats.Family) Item {
		item := s.item(family.Start, family.Length)
		item.Copies = family.Copies
		return item
	}
	f.Longest = s.list(longest.seen, itemsOf(longest.sorted(), item))
	f.Frequent = s.list(frequent.seen, apart(frequent.sorted(), item, s.quota.rows))
	if err == nil && longest.seen == 0 {
		err = each(repeats.Families(s.ctx, s.text, repeats.Options{Longest: 1}, s.budget), longest.add)
	}
	g.LongestRepeat = firstOf(&longest, item)
	return err
}

// eachFamily looks only inside the regions, if it is given them. They hold all copies
// of every family and of whatever extends it, so the answer is the same.
func (s study) eachFamily(regions []repeats.Region, use func(repeats.Family)) error {
	opts := repeats.Options{MinLength: s.MinLength}
	if regions == nil {
		return each(repeats.Families(s.ctx, s.text, opts, s.budget), use)
	}
	inside, err := s.excerpt(inMemory(s.text), len(regions), func(i int) (int, int) { return regions[i].Start, regions[i].End })
	if err != nil {
		return err
	}
	return each(repeats.Families(s.ctx, inside.text, opts, inside.budget), func(f repeats.Family) {
		place := inside.text.Place(f.Start, f.Length)
		f.Start = regions[place.Record].Start + place.Start
		use(f)
	})
}
