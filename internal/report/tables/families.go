package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/repeats"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// FamilyRows encodes the rows of [Families].
func FamilyRows(families iter.Seq2[repeats.Family, error]) report.Source {
	return report.From(families, func(r *row, f repeats.Family) { *r = row{f.Start, f.Length, f.Copies, f.Genomes} })
}

type family struct{ start, length, copies, genomes int }

func familyOf(r *row) family { return family{r[0], r[1], r[2], r[3]} }

// Families has each maximal repeat at its first copy.
var Families = &report.Table{
	Columns: "family length copies genomes genome record start end sequence",
	Print: func(l *line, r *row) {
		f := familyOf(r)
		l.Number().Int(f.length).Int(f.copies).Int(f.genomes).Place(f.start, f.length).Sequence()
	},
	Sequence: func(r *row) report.Stretch {
		f := familyOf(r)
		return report.Stretch{Start: f.start, Length: f.length}
	},
	Length: func(r *row) int { return familyOf(r).length },
	Feature: func(r *row) report.Feature {
		f := familyOf(r)
		return report.Feature{Start: f.start, Length: f.length, Score: f.copies, Strand: '+'}
	},
	Type: "repeat_region",
	Noun: "family",
}
