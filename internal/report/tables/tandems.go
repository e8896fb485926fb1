package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/tandems"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// TandemRows encodes the rows of [Tandems].
func TandemRows(found iter.Seq2[tandems.Tandem, error]) report.Source {
	return report.From(found, func(r *row, t tandems.Tandem) { *r = row{t.Start, t.Length, t.Period} })
}

func tandemOf(r *row) tandems.Tandem { return tandems.Tandem{Start: r[0], Length: r[1], Period: r[2]} }

// Tandems has the maximal tandem repeats.
var Tandems = &report.Table{
	Columns: "genome record start end period copies unit",
	Print: func(l *line, r *row) {
		t := tandemOf(r)
		l.Place(t.Start, t.Length).Int(t.Period).Decimal(t.Copies(), 2).Sequence()
	},
	Sequence: func(r *row) report.Stretch {
		t := tandemOf(r)
		return report.Stretch{Start: t.Start, Length: t.Period}
	},
	Length: func(r *row) int { return tandemOf(r).Length },
	Feature: func(r *row) report.Feature {
		t := tandemOf(r)
		return report.Feature{Start: t.Start, Length: t.Length, Score: t.Period}
	},
	Type: "tandem_repeat",
	Noun: "tandem",
}
