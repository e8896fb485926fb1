package generalized

import "iter"

// childRanges yields the ranges of the children of v from the last to the first. So the
// leaves with an empty label, of which there may be any number, are never in the way.
func (x *Index) childRanges(v Node) iter.Seq[Range] {
	return func(yield func(Range) bool) {
		if v.IsLeaf() || v.Len() == 0 {
			return
		}
		rest := v.Range
		for rest.Len() > 1 {
			cut := x.children().at(x.slot(rest))
			if x.LCP(cut) > v.Depth {
				break
			}
			if !yield(Range{cut, rest.End}) {
				return
			}
			rest.End = cut
		}
		yield(rest)
	}
}

// nodeOf returns the node that has the given range and is not the root.
func (x *Index) nodeOf(r Range) Node {
	if r.Len() == 1 {
		return x.Leaf(r.Start)
	}
	return Node{r, x.LCP(x.children().at(x.slot(r)))}
}

// height is the LCP value at a cut, and -1 at the two ends of the array.
func (x *Index) height(cut int) int {
	if cut == 0 || cut == x.n {
		return -1
	}
	return x.LCP(cut)
}

// halvings yields in post-order the binary tree that comes of splitting all ranks at the
// last of their lowest cuts, again and again: each range with its cut, which means
// nothing for a single rank. The range of every node is among them.
func (x *Index) halvings() iter.Seq2[Range, int] {
	return func(yield func(Range, int) bool) {
		open := []int{0} // cuts whose heights rise
		for end := 1; end <= x.n; end++ {
			if !yield(Range{end - 1, end}, 0) {
				return
			}
			for top, height := len(open)-1, x.height(end); top > 0 && x.LCP(open[top]) >= height; top-- {
				if !yield(Range{open[top-1], end}, open[top]) {
					return
				}
				open = open[:top]
			}
			open = append(open, end)
		}
	}
}

// slot returns where the table of children keeps the cut of a range of halvings: at the
// end where the range was itself cut off. No two ranges have the same.
func (x *Index) slot(r Range) int {
	if x.height(r.End) > x.height(r.Start) {
		return r.End - 1
	}
	return r.Start
}

// findChildren returns the table of children: the cut of each range of halvings, in its slot.
func (x *Index) findChildren() *column {
	cuts := newColumn(x.n, x.wide)
	for r, cut := range x.halvings() {
		if r.Len() > 1 {
			cuts.set(x.slot(r), cut)
		}
	}
	return &cuts
}
