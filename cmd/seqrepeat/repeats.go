package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/repeats"
	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
	"github.com/seqrepeat/seqrepeat/resources"
)

const repeatsHelp = `Repeats finds maximal repeats, direct and inverted, within and across the inputs.

  pairs     two places that spell one string and cannot both be extended
  families  each string that such a pair spells, at its first copy
  copies    every copy of each family
  regions   the stretches that repeats cover

A string with n copies makes up to n(n-1)/2 pairs, so for a genome rich in repeats
start with families or regions, or with --count.`

const repeatsExamples = `  # Pairs of at least 100 bases
  seqrepeat repeats -l 100 genome.fa.gz

  # A mask of everything that repeats, ready for tabix
  seqrepeat repeats -l 50 --report regions -o repeats.bed.gz genome.fa.gz

  # The longest string that occurs five times
  seqrepeat repeats --longest 1 --min-copies 5 --report families genome.fa.gz

  # Pairs with up to 2 mismatches
  seqrepeat repeats -l 60 -m 2 genome.fa.gz`

type repeatsAnalysis struct {
	*analysis
	opts repeats.Options
}

func repeatsCommand(a *app) *cobra.Command {
	c := &repeatsAnalysis{analysis: a.analysis("repeats", "Find maximal repeats: pairs, families, copies or covered regions", repeatsHelp, repeatsExamples)}
	flags := c.Flags()
	flags.VarP(count(&c.opts.MinLength, 30), "min-length", "l", "keep repeats of at least `N` symbols; 1 with --longest")
	flags.Var(count(&c.opts.MinCopies, 0), "min-copies", "keep strings with at least `N` copies")
	flags.Var(count(&c.opts.MaxCopies, 0), "max-copies", "keep strings with at most `N` copies")
	flags.BoolVar(&c.opts.Supermaximal, "supermaximal", false, "keep repeats that lie inside no other maximal repeat")
	flags.Var(count(&c.opts.Longest, 0), "longest", "keep the `N` longest pairs or families, and their ties")
	flags.VarP(count(&c.opts.Mismatches, 0), "mismatches", "m", "allow `K` mismatches in a pair")
	flags.BoolVar(&c.opts.Mirror, "mirror", false, "also find pairs that are reversed or complemented, but not both")
	c.sequenceFlag(1000)
	c.countFlags("raise --min-length, set --longest")
	c.check = c.checkFlags
	c.prepare = func(j *job) error {
		if c.opts.Mirror {
			j.copied = j.text.SecondBytes(text.Reverse)
		}
		return nil
	}
	c.offer("pairs", tables.Pairs, c.pairs)
	c.offer("families", tables.Families, c.families)
	c.offer("copies", tables.Copies, c.copies)
	c.offer("regions", tables.Regions, c.regions)
	return c.command()
}

func (c *repeatsAnalysis) checkFlags() error {
	if c.opts.Longest > 0 && !c.Flags().Changed("min-length") {
		c.opts.MinLength = 1
	}
	if (c.opts.Mismatches > 0 || c.opts.Mirror) && (c.report == "families" || c.report == "copies") {
		return errors.New("--mismatches and --mirror apply to --report pairs and regions; a family is one exact string")
	}
	c.settings.Mirror = c.opts.Mirror
	c.shrinkBy += c.moreWaysToShrink()
	if c.report != "regions" {
		c.settings.Longest = c.opts.Longest
	}
	return errors.Join(checkMinLength(c.opts.MinLength), c.opts.Validate())
}

// moreWaysToShrink lists the other options that give fewer rows and fit those in force.
func (c *repeatsAnalysis) moreWaysToShrink() string {
	switch {
	case c.report == "regions":
		return ""
	case c.opts.Mismatches > 0 || c.opts.Mirror:
		return ", ask for --report regions"
	case c.report == "families":
		return " or --max-copies, ask for --report regions"
	}
	return " or --max-copies, ask for --report families or regions"
}

func (c *repeatsAnalysis) pairs(j *job) report.Source {
	rows := tables.PairRows(repeats.Pairs(j.ctx, j.text, c.opts, j.budget))
	exact := c.opts
	exact.Mismatches = 0
	countExact := func() (int, error) { return repeats.CountPairs(j.ctx, j.text, exact, j.budget) }
	switch {
	case c.opts.Mismatches == 0:
		return rows.CountedBy(countExact)
	case c.opts.Longest > 0:
		return rows
	}
	// Pairs with K mismatches can be counted only by listing them. But every exact pair
	// lies in one, and none holds more than K+1.
	return rows.AtLeast(func() (int, error) {
		n, err := countExact()
		return n / (c.opts.Mismatches + 1), err
	})
}

func (c *repeatsAnalysis) families(j *job) report.Source {
	return tables.FamilyRows(repeats.Families(j.ctx, j.text, c.opts, j.budget)).AtMost(j.text.Len())
}

func (c *repeatsAnalysis) copies(j *job) report.Source {
	return tables.CopyRows(repeats.Copies(j.ctx, j.text, c.opts, j.budget)).
		CountedBy(func() (int, error) { return repeats.CountCopies(j.ctx, j.text, c.opts, j.budget) })
}

func (c *repeatsAnalysis) regions(j *job) report.Source {
	if c.opts.Longest > 0 {
		// A region does not tell which repeats cover it, so merge could not trim
		// to the longest. The first shard does the whole job.
		if j.budget.Shard.Index > 0 {
			return report.Listed(nil, nil)
		}
		j.budget.Shard = resources.Shard{}
	}
	return tables.RegionRows(repeats.Regions(j.ctx, j.text, c.opts, j.budget)).AtMost(j.text.Half())
}
