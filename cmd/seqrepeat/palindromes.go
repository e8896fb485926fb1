package main

import (
	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/palindromes"
	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
)

const palindromesHelp = `Palindromes finds every maximal palindrome and hairpin: two arms of one length around
a gap, the right one the reverse complement of the left.

With --mirror, and always in protein and text, the right arm is the left one read
backwards. The gap may then be 1 by default, so that odd lengths are found too.`

const palindromesExamples = `  # Hairpins with a stem of 12 or more, one bad pair at most, and a loop of up to 50
  seqrepeat palindromes --min-arm 12 -m 1 --max-gap 50 genome.fa.gz

  # The longest palindrome of a text
  seqrepeat palindromes --alphabet text --longest 1 book.txt`

func palindromesCommand(a *app) *cobra.Command {
	var opts palindromes.Options
	c := a.analysis("palindromes", "Find palindromes and hairpins", palindromesHelp, palindromesExamples)
	flags := c.Flags()
	flags.Var(count(&opts.MinArm, 10), "min-arm", "keep arms of at least `N` symbols; 1 with --longest")
	flags.Var(count(&opts.MaxGap, 0), "max-gap", "allow `N` symbols between the arms (default 0; 1 for mirror palindromes)")
	flags.VarP(count(&opts.Mismatches, 0), "mismatches", "m", "allow `K` pairs in the arms that do not match")
	flags.BoolVar(&opts.Mirror, "mirror", false, "find what reads the same backwards, without complementing")
	flags.Var(count(&opts.Longest, 0), "longest", "keep the `N` longest from end to end, and their ties")
	c.sequenceFlag(1000)
	c.countFlags("raise --min-arm, lower --max-gap or --mismatches, set --longest")
	c.check = func() error {
		if opts.Longest > 0 && !flags.Changed("min-arm") {
			opts.MinArm = 1
		}
		c.input.options.Second, c.settings.Longest = opts.Second, opts.Longest
		return nil
	}
	c.prepare = func(j *job) error {
		second := opts.Second(j.text.Alphabet())
		opts.Mirror = second == text.Reverse
		if opts.Mirror && !flags.Changed("max-gap") {
			opts.MaxGap = 1
		}
		j.copied = j.text.SecondBytes(second) // the text of a saved index may have another second half
		return nil
	}
	c.offer("palindromes", tables.Palindromes, func(j *job) report.Source {
		return tables.PalindromeRows(palindromes.Find(j.ctx, j.text, opts, j.budget))
	})
	return c.command()
}
