package main

import (
	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/kmers"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
)

const kmersHelp = `Kmers counts the substrings of length k, for any k. With both strands a k-mer and its
reverse complement are counted together, under the one that sorts first.

  counts     each k-mer with its count and the number of genomes that hold it
  histogram  how many k-mers have each count`

const kmersExamples = `  # The spectrum of a read set
  seqrepeat kmers -k 31 --report histogram reads.fq.gz

  # The 25-mers that occur at least 100 times
  seqrepeat kmers -k 25 --min-count 100 genome.fa.gz`

func kmersCommand(a *app) *cobra.Command {
	var opts kmers.Options
	c := a.analysis("kmers", "Count k-mers of any length", kmersHelp, kmersExamples)
	c.kmerLengthFlag(&opts.K)
	c.Flags().Var(count(&opts.MinCount, 1), "min-count", "keep k-mers that occur at least `N` times")
	c.Flags().Var(count(&opts.MaxCount, 0), "max-count", "keep k-mers that occur at most `N` times; 0 means no limit")
	c.check = func() error {
		c.settings.MaxSequence = opts.K
		return opts.Validate()
	}
	c.offer("counts", tables.Kmers, func(j *job) report.Source {
		return tables.KmerRows(kmers.Counts(j.ctx, j.text, opts, j.budget), j.text, opts.K, j.budget.Shard)
	})
	c.offer("histogram", tables.Histogram, func(j *job) report.Source {
		return tables.HistogramRows(kmers.Histogram(j.ctx, j.text, opts, j.budget))
	})
	return c.command()
}
