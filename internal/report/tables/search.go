package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/search"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// HitRows encodes the rows of [Hits].
func HitRows(hits iter.Seq2[search.Hit, error]) report.Source {
	return report.From(hits, func(r *row, h search.Hit) {
		*r = row{h.Start, h.Length, withStrand(h.Pattern, h.Strand), h.Mismatches}
	})
}

type hit struct {
	start, length int
	pattern       stranded
	mismatches    int
}

func hitOf(r *row) hit { return hit{r[0], r[1], stranded(r[2]), r[3]} }

// Hits has the places where patterns occur. As in the other tables of search, the
// patterns' names are the labels.
var Hits = &report.Table{
	Columns: "pattern genome record start end strand mismatches sequence",
	Print: func(l *line, r *row) {
		h := hitOf(r)
		l.Label(h.pattern.number()).Place(h.start, h.length).Strand(h.pattern.strand()).Int(h.mismatches).Sequence()
	},
	Sequence: func(r *row) report.Stretch {
		h := hitOf(r)
		return report.Stretch{Start: h.start, Length: h.length, Strand: h.pattern.strand()}
	},
	Length: func(r *row) int { return hitOf(r).length },
	Feature: func(r *row) report.Feature {
		h := hitOf(r)
		return report.Feature{Start: h.start, Length: h.length, Score: h.mismatches, Strand: report.Sign(h.pattern.strand())}
	},
	Type:  "match",
	Label: func(r *row) int { return hitOf(r).pattern.number() },
}

// PatternCountRows encodes the rows of [PatternCounts].
func PatternCountRows(counts iter.Seq2[search.Count, error]) report.Source {
	return report.From(counts, func(r *row, c search.Count) { *r = row{c.Pattern, c.Hits, c.Genomes} })
}

// PatternCounts has the number of hits of each pattern.
var PatternCounts = &report.Table{
	Columns: "pattern hits genomes",
	Print: func(l *line, r *row) {
		pattern, hits, genomes := r[0], r[1], r[2]
		l.Label(pattern).Int(hits).Int(genomes)
	},
}

// GenomeCountRows encodes the rows of [GenomeCounts].
func GenomeCountRows(counts iter.Seq2[search.GenomeCount, error]) report.Source {
	return report.From(counts, func(r *row, c search.GenomeCount) { *r = row{c.Pattern, c.Genome, c.Hits} })
}

// GenomeCounts has the number of hits of each pattern in each genome that holds it.
var GenomeCounts = &report.Table{
	Columns: "pattern genome hits",
	Print: func(l *line, r *row) {
		pattern, genome, hits := r[0], r[1], r[2]
		l.Label(pattern).Genome(genome).Int(hits)
	},
}
