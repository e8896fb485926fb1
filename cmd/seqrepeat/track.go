package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/kmers"
	"github.com/seqrepeat/seqrepeat/analyses/track"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
)

const trackHelp = `Track gives each position a value for the string that starts there. Neighbours with
the same value share a row, and positions with the value 0 have none.

  repeat-length  the length of the longest one that has another copy
  match-length   the length of the longest one that occurs in another genome
  kmer-count     the number of copies of the one of length -k; 1 maps uniquely`

const trackExamples = `  # Where 100-base reads map uniquely, for a genome browser
  seqrepeat track --report kmer-count -k 100 -o mappability.bedgraph genome.fa.gz

  # How long a read must be to have one place
  seqrepeat track -o lengths.bedgraph.gz genome.fa.gz

  # How far each position matches the other strain
  seqrepeat track --report match-length a.fa b.fa`

func trackCommand(a *app) *cobra.Command {
	var k int
	c := a.analysis("track", "Give each position its repeat length or mappability", trackHelp, trackExamples)
	c.kmerLengthFlag(&k)
	c.check = func() error {
		if c.report != "kmer-count" && c.Flags().Changed("kmer-length") {
			return errors.New("-k applies to --report kmer-count")
		}
		return kmers.Options{K: k}.Validate()
	}
	c.prepare = func(j *job) error {
		if c.report != "match-length" {
			return nil
		}
		return c.checkGenomes(j.text, 0)
	}
	c.offer("repeat-length", tables.Track, func(j *job) report.Source {
		return tables.TrackRows(track.RepeatLengths(j.ctx, j.text, j.budget))
	})
	c.offer("match-length", tables.Track, func(j *job) report.Source {
		return tables.TrackRows(track.MatchLengths(j.ctx, j.text, j.budget))
	})
	c.offer("kmer-count", tables.Track, func(j *job) report.Source {
		return tables.TrackRows(track.KmerCounts(j.ctx, j.text, k, j.budget))
	})
	return c.command()
}
