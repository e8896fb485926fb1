package survey

import (
	"cmp"

	"github.com/seqrepeat/seqrepeat/analyses/tandems"
)

// tandems fills in the tandem repeats of g.
func (s study) tandems(g *Genome) error {
	longest := top[tandems.Tandem]{n: s.quota.rows, order: func(a, b tandems.Tandem) int {
		return cmp.Or(b.Length-a.Length, a.Start-b.Start)
	}}
	err := each(tandems.Find(s.ctx, s.text, tandems.Options{MinLength: s.TandemLength}, s.budget), longest.add)
	g.Tandems = s.list(longest.seen, itemsOf(longest.sorted(), func(r tandems.Tandem) Item {
		item := s.item(r.Start, r.Length)
		item.Period = r.Period
		return item
	}))
	return err
}
