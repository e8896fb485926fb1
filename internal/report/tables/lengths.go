package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/lcs"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// MatrixRows encodes the rows of [Matrix].
func MatrixRows(cells iter.Seq2[lcs.Cell, error]) report.Source {
	return report.From(cells, func(r *row, c lcs.Cell) { *r = row{c.Genome1, c.Genome2, c.Length} })
}

// ProfileRows encodes what [lcs.Profile] returns as the rows of [Profile].
func ProfileRows(lengths []int, err error) report.Source {
	var rows []row
	for genomes := 2; genomes < len(lengths); genomes++ {
		rows = append(rows, row{genomes, 0, lengths[genomes]})
	}
	return report.Listed(rows, err)
}

// A cell is the greatest length that was found for two genomes i and j, or for any i genomes.
type cell struct{ i, j, length int }

func cellOf(r *row) cell    { return cell{r[0], r[1], r[2]} }
func cellLength(r *row) int { return cellOf(r).length }

func keepLonger(into, next *row) bool {
	a, b := cellOf(into), cellOf(next)
	same := a.i == b.i && a.j == b.j
	if same && b.length > a.length {
		*into = *next
	}
	return same
}

// Matrix has the length of the longest string that each two genomes share.
var Matrix = &report.Table{
	Columns: "genome1 genome2 length",
	Print: func(l *line, r *row) {
		c := cellOf(r)
		l.Genome(c.i).Genome(c.j).Int(c.length)
	},
	Length:  cellLength,
	Combine: keepLonger,
}

// Profile has the length of the longest string that each number of genomes share.
var Profile = &report.Table{
	Columns: "genomes length",
	Print: func(l *line, r *row) {
		c := cellOf(r)
		l.Int(c.i).Int(c.length)
	},
	Length:  cellLength,
	Combine: keepLonger,
}
