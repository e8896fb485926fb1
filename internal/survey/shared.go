package survey

import (
	"cmp"
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/lcs"
	"github.com/seqrepeat/seqrepeat/analyses/matches"
	"github.com/seqrepeat/seqrepeat/analyses/repeats"
)

// Shared holds the longest strings that genomes have in common.
type Shared struct {
	// Matrix has the length for every two genomes, and 0 on its diagonal.
	Matrix [][]int `json:"matrix"`
	// Copies are those of the longest strings that all share, in the order of lcs.
	Copies List `json:"copies"`
}

// matches returns a panel for every two genomes.
func (s study) matches() ([]Panel, error) {
	genomes := s.text.Genomes()
	index := func(g, h int) int { return g*(2*genomes-g-1)/2 + h - g - 1 } // of g < h, in input order
	panels, err := s.plot(genomes*(genomes-1)/2, func(minLength int) iter.Seq2[repeats.Pair, error] {
		return matches.Pairs(s.ctx, s.text, matches.Options{MinLength: minLength}, s.budget)
	}, func(p repeats.Pair) int { return index(s.text.GenomeAt(p.First), s.text.GenomeAt(p.Second)) })
	if err != nil {
		return nil, err
	}
	for h := range genomes {
		for g := range h {
			panels[index(g, h)].Genomes = [2]int{g, h}
		}
	}
	return panels, nil
}

func (s study) shared() (*Shared, error) {
	matrix := make([][]int, s.text.Genomes())
	for g := range matrix {
		matrix[g] = make([]int, len(matrix))
	}
	err := each(lcs.Matrix(s.ctx, s.text, s.budget), func(c lcs.Cell) {
		matrix[c.Genome1][c.Genome2], matrix[c.Genome2][c.Genome1] = c.Length, c.Length
	})
	if err != nil {
		return nil, err
	}
	copies := top[repeats.Copy]{n: max(s.quota.rows, len(matrix)), order: func(a, b repeats.Copy) int {
		return cmp.Or(a.Family.Start-b.Family.Start, a.Start-b.Start, cmp.Compare(a.Strand, b.Strand))
	}}
	err = each(lcs.Copies(s.ctx, s.text, lcs.Options{}, s.budget), copies.add)
	return &Shared{matrix, s.list(copies.seen, itemsOf(copies.sorted(), func(c repeats.Copy) Item {
		item := s.item(c.Start, c.Family.Length)
		item.Strand = c.Strand.String()
		return item
	}))}, err
}
