package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/repeats"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// CopyRows encodes the rows of [Copies].
func CopyRows(copies iter.Seq2[repeats.Copy, error]) report.Source {
	return report.From(copies, func(r *row, c repeats.Copy) {
		*r = row{c.Family.Start, c.Family.Length, withStrand(c.Start, c.Strand), c.Family.Copies}
	})
}

// SharedRows encodes the rows of [Blocks] and [LongestShared].
func SharedRows(copies iter.Seq2[repeats.Copy, error]) report.Source {
	return report.From(copies, func(r *row, c repeats.Copy) {
		*r = row{c.Family.Start, c.Family.Length, withStrand(c.Start, c.Strand), c.Family.Genomes}
	})
}

// An occurrence is a copy of a family.
type occurrence struct {
	familyStart, length int
	start               stranded
	count               int // of the family's copies, or of its genomes
}

func occurrenceOf(r *row) occurrence { return occurrence{r[0], r[1], stranded(r[2]), r[3]} }

// Copies has every copy of each maximal repeat.
var Copies = ofCopies(report.Table{
	Columns: "family length copies genome record start end strand",
	Print:   printCopy,
	ByPlace: true,
	Type:    "repeat_region",
	Noun:    "family",
})

// Blocks has every copy of each multi-MUM.
var Blocks = ofCopies(report.Table{
	Columns: "block length genomes genome record start end strand",
	Print:   printCopy,
	Type:    "conserved_region",
	Noun:    "block",
})

// LongestShared has every copy of each longest common substring.
var LongestShared = ofCopies(report.Table{
	Columns: "id length genomes genome record start end strand sequence",
	Print: func(l *line, r *row) {
		printCopy(l, r)
		l.Sequence()
	},
	Sequence: func(r *row) report.Stretch {
		c := occurrenceOf(r)
		return c.start.stretch(c.length)
	},
	Type: "conserved_region",
	Noun: "lcs",
})

func printCopy(l *line, r *row) {
	c := occurrenceOf(r)
	l.Number().Int(c.length).Int(c.count).Place(c.start.number(), c.length).Strand(c.start.strand())
}

// ofCopies fills in what all tables of copies have in common.
func ofCopies(t report.Table) *report.Table {
	t.Grouped = true
	t.Length = func(r *row) int { return occurrenceOf(r).length }
	t.Feature = func(r *row) report.Feature {
		c := occurrenceOf(r)
		return report.Feature{Start: c.start.number(), Length: c.length, Score: c.count, Strand: report.Sign(c.start.strand())}
	}
	return &t
}
