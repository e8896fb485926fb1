package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/lcs"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
)

const lcsHelp = `Lcs finds the longest string that all genomes share, or that some number of them do.
Each input is a genome; with --by-record, each record is.

  copies   every copy of each longest string, ties included
  profile  the length of the longest string in 2, 3, ... genomes
  matrix   the length of the longest string that each two genomes share`

const lcsExamples = `  # The longest stretch that all strains share
  seqrepeat lcs strains/*.fa.gz

  # The longest that at least 40 plasmids of one file share
  seqrepeat lcs --by-record --min-genomes 40 plasmids.fa

  # Every strain against every other
  seqrepeat lcs --report matrix strains/*.fa.gz`

func lcsCommand(a *app) *cobra.Command {
	var opts lcs.Options
	c := a.analysis("lcs", "Find the longest substring that genomes share", lcsHelp, lcsExamples)
	c.Flags().Var(count(&opts.MinGenomes, 0), "min-genomes", "ask for a string in at least `Q` genomes (default: all)")
	c.sequenceFlag(0)
	c.check = func() error {
		if c.report == "copies" {
			c.settings.Longest = 1 // each shard has longest strings of its own
		} else if c.Flags().Changed("min-genomes") {
			return errors.New("--min-genomes applies to --report copies; the profile has a row for each number")
		}
		return nil
	}
	c.prepare = func(j *job) error { return c.checkGenomes(j.text, opts.MinGenomes) }
	c.offer("copies", tables.LongestShared, func(j *job) report.Source {
		return tables.SharedRows(lcs.Copies(j.ctx, j.text, opts, j.budget))
	})
	c.offer("profile", tables.Profile, func(j *job) report.Source {
		return tables.ProfileRows(lcs.Profile(j.ctx, j.text, j.budget))
	})
	c.offer("matrix", tables.Matrix, func(j *job) report.Source {
		return tables.MatrixRows(lcs.Matrix(j.ctx, j.text, j.budget))
	})
	return c.command()
}
