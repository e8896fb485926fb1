package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/matches"
	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
)

const matchesHelp = `Matches finds maximal exact matches between genomes, on both strands. Each input is
a genome; with --by-record, each record is.

  pairs   matches between two genomes (MEMs), or with --unique those that occur
          once in each of the two (MUMs)
  blocks  strings that occur in all genomes and once in each (multi-MUMs)`

const matchesExamples = `  # MUMs of two strains, as PAF
  seqrepeat matches --unique -o mums.paf a.fa.gz b.fa.gz

  # What "mummer -maxmatch -b -c -F -L" prints, for mummerplot
  seqrepeat matches -f mummer a.fa b.fa > a_b.mums

  # Anchors in at least 18 of 20 strains
  seqrepeat matches --report blocks --min-genomes 18 strains/*.fa.gz`

func matchesCommand(a *app) *cobra.Command {
	var opts matches.Options
	var reference string
	c := a.analysis("matches", "Find exact matches between genomes: MEMs, MUMs and multi-MUMs", matchesHelp, matchesExamples)
	flags := c.Flags()
	flags.VarP(count(&opts.MinLength, 20), "min-length", "l", "keep matches of at least `N` symbols")
	flags.BoolVar(&opts.Unique, "unique", false, "keep pairs whose string occurs once in each of the two genomes")
	flags.StringVar(&reference, "reference", "", "keep pairs with the genome called `NAME`, which is also PAF's target")
	flags.Var(count(&opts.MinGenomes, 0), "min-genomes", "keep blocks in at least `Q` genomes (default: all)")
	c.countFlags("raise --min-length, add --unique or --reference")
	c.check = func() error {
		switch {
		case c.report == "pairs" && flags.Changed("min-genomes"):
			return errors.New("--min-genomes applies to --report blocks; a pair is always in two genomes")
		case c.report == "blocks" && reference != "":
			return errors.New("--reference applies to --report pairs")
		}
		return checkMinLength(opts.MinLength)
	}
	c.prepare = func(j *job) (err error) {
		if err := c.checkGenomes(j.text, opts.MinGenomes); err != nil {
			return err
		}
		if reference != "" {
			opts.Reference, err = genomeNamed(j.text.Layout, reference)
			c.settings.Reference = opts.Reference
		}
		return err
	}
	c.offer("pairs", tables.Matches, func(j *job) report.Source {
		return tables.PairRows(matches.Pairs(j.ctx, j.text, opts, j.budget)).
			CountedBy(func() (int, error) { return matches.CountPairs(j.ctx, j.text, opts, j.budget) })
	})
	c.offer("blocks", tables.Blocks, func(j *job) report.Source {
		return tables.SharedRows(matches.Blocks(j.ctx, j.text, opts, j.budget))
	})
	return c.command()
}

// genomeNamed returns the number of a genome, or an error that lists some names.
func genomeNamed(layout *text.Layout, name string) (*int, error) {
	const listed = 8
	var names []string
	for g := range layout.Genomes() {
		if layout.GenomeName(g) == name {
			return &g, nil
		}
		if g < listed {
			names = append(names, layout.GenomeName(g))
		}
	}
	if more := layout.Genomes() - listed; more > 0 {
		names = append(names, "one of "+counted(more, "other"))
	}
	return nil, usagef("--reference: no genome is called %q; choose %s", name, oneOf(names))
}
