package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/kmers"
	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/resources"
)

// KmerRows encodes the rows of [Kmers], from those that a shard finds in t.
func KmerRows(found iter.Seq2[kmers.Kmer, error], t *text.Text, k int, shard resources.Shard) report.Source {
	rank := shard.Index * text.MaxLen // after those of all earlier shards
	return report.From(found, func(r *row, m kmers.Kmer) {
		rank++
		*r = row{rank, withStrand(t.Forward(m.Position, k)), m.Count, m.Genomes}
	}).InOrder()
}

type kmer struct {
	rank           int // sorts like the letters
	start          stranded
	count, genomes int
}

func kmerOf(r *row) kmer { return kmer{r[0], stranded(r[1]), r[2], r[3]} }

// Kmers has the k-mers and their counts. [report.Settings.MaxSequence] must be k.
var Kmers = &report.Table{
	Columns: "kmer count genomes",
	Print: func(l *line, r *row) {
		m := kmerOf(r)
		l.Sequence().Int(m.count).Int(m.genomes)
	},
	Sequence: func(r *row) report.Stretch { return kmerOf(r).start.stretch(0) },
	Uniform:  true,
}

// HistogramRows encodes what [kmers.Histogram] returns as the rows of [Histogram].
func HistogramRows(bins []kmers.Bin, err error) report.Source {
	var rows []row
	for _, b := range bins {
		rows = append(rows, row{b.Count, b.Kmers})
	}
	return report.Listed(rows, err)
}

type bin struct{ count, kmers int }

func binOf(r *row) bin { return bin{r[0], r[1]} }

// Histogram has the number of k-mers with each count.
var Histogram = &report.Table{
	Columns: "count kmers",
	Print: func(l *line, r *row) {
		b := binOf(r)
		l.Int(b.count).Int(b.kmers)
	},
	Combine: func(into, next *row) bool {
		a, b := binOf(into), binOf(next)
		if a.count == b.count {
			*into = row{a.count, a.kmers + b.kmers}
		}
		return a.count == b.count
	},
}
