package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/resources"
)

// An analysis is a command that reads sequences and writes one of its tables. Its
// file adds its own flags, offers its tables, and returns [analysis.command].
type analysis struct {
	*cobra.Command
	// check, if set, runs before anything is read. Its errors are wrong usage.
	check func() error
	// prepare, if set, runs once the text is read, before the memory is shared out.
	prepare func(*job) error
	// settings are for the flags, check and prepare to fill in.
	settings report.Settings

	app      *app
	name     string // as typed after "seqrepeat"
	offers   []offer
	report   string        // the name of the offer that was chosen
	shrinkBy string        // the options that make the result smaller
	shaping  []*pflag.Flag // the flags that affect the rows
	shard    resources.Shard
	input    *input
	output   *output
}

// An offer is a value of --report: a table, and how to find its rows.
type offer struct {
	name  string
	table *report.Table
	rows  func(*job) report.Source
}

// analysis starts the command with the given name, such as "lcs" or "index dump".
func (a *app) analysis(name, short, help, examples string) *analysis {
	lastWord := name[strings.LastIndex(name, " ")+1:]
	c := &analysis{Command: newCommand(lastWord+" [flags] INPUT...", short, help, examples), app: a, name: name}
	a.analyses = append(a.analyses, c)
	return c
}

// offer adds a value of --report. The first is the default.
func (c *analysis) offer(name string, table *report.Table, rows func(*job) report.Source) {
	c.offers = append(c.offers, offer{name, table, rows})
}

// offered returns the offer with the given name, or the zero offer.
func (c *analysis) offered(name string) offer {
	for _, o := range c.offers {
		if o.name == name {
			return o
		}
	}
	return offer{}
}

// command adds the flags that all analyses have, and returns the finished command.
func (c *analysis) command() *cobra.Command {
	var names []string
	var tables []*report.Table
	for _, o := range c.offers {
		names, tables = append(names, o.name), append(tables, o.table)
	}
	choiceFlag(c.Command, &c.report, "report", names[0], "the `TABLE` to write", names...)
	c.input = c.app.inputFlags(c.Command)
	// The flags so far affect the rows, and those that follow do not.
	c.Flags().VisitAll(func(flag *pflag.Flag) { c.shaping = append(c.shaping, flag) })
	c.output = c.app.outputFlags(c.Command, report.Formats(tables...), report.TSV.Name)
	c.Flags().Func("shard", "do part `I/N` of the job, and write a part file for 'seqrepeat merge'", func(s string) (err error) {
		c.shard, err = parseShard(s)
		return err
	})
	c.app.machineFlags(c.Command)
	c.RunE = c.app.action(c.run)
	return c.Command
}

// The flags and checks below are those that several analyses have.

// countFlags adds --count and --max-rows, whose refusal advises to shrinkBy.
func (c *analysis) countFlags(shrinkBy string) {
	c.shrinkBy = shrinkBy
	c.Flags().BoolVar(&c.settings.Count, "count", false, "print only the number of rows")
	c.Flags().Var(count(&c.settings.MaxRows, 1e9), "max-rows", "refuse a result of more than `N` rows; 0 means no limit")
}

// sequenceFlag adds --max-sequence.
func (c *analysis) sequenceFlag(byDefault int) {
	c.Flags().Var(count(&c.settings.MaxSequence, byDefault), "max-sequence", "print . for a sequence of more than `N` symbols; 0 means no limit")
}

// kmerLengthFlag adds -k.
func (c *analysis) kmerLengthFlag(k *int) {
	c.Flags().VarP(count(k, 21), "kmer-length", "k", "count strings of `K` symbols")
}

func checkMinLength(n int) error {
	if n < 1 {
		return errors.New("--min-length must be at least 1")
	}
	return nil
}

// checkGenomes refuses a comparison that has too few genomes.
func (c *analysis) checkGenomes(t *text.Text, minGenomes int) error {
	switch genomes := t.Genomes(); {
	case genomes < 2:
		return usagef("%s compares genomes and got only one; give several files, add --by-record to compare "+
			"the records of one, or run 'seqrepeat repeats' for what repeats inside it", c.name)
	case c.Flags().Changed("min-genomes") && (minGenomes < 2 || minGenomes > genomes):
		return usagef("--min-genomes is %d and there are %d genomes; choose from 2 to %[2]d, or leave it out for all", minGenomes, genomes)
	}
	return nil
}
