package main

import (
	"context"
	"slices"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/resources"
)

// A job is what an analysis works with.
type job struct {
	ctx    context.Context
	text   *text.Text
	budget resources.Budget // set after prepare
	// otherInput is what prepare read beside the text, which all shards must agree on.
	otherInput []string
	// copied is the size of the copy of the text that the analysis will make, if prepare
	// knows of one.
	copied int
}

// held returns the memory that the job's input takes.
func (j *job) held() int {
	const perString = 64 // its header, its name, and the copies that options make of those
	held := j.text.Bytes()
	for _, s := range j.otherInput {
		held += len(s) + perString
	}
	return held
}

// run is what every analysis does: it opens the outputs, reads the inputs, and writes
// the rows of the chosen table.
func (c *analysis) run(ctx context.Context, args []string) error {
	if c.check != nil {
		if err := c.check(); err != nil {
			return usage(err)
		}
	}
	run := report.Run{Version: versionString(), Command: c.name, Report: c.report}
	r, err := c.output.newReport(c.offered(c.report).table, run, report.TSV.Name)
	if err != nil {
		return err
	}
	if err := c.open(args, r); err != nil {
		return err
	}
	j, err := c.load(ctx)
	if err != nil {
		return err
	}
	run.Options = c.options(j.text)
	r.Text, r.Layout, r.Settings = j.text, j.text.Layout, c.settings
	if err := r.Check(); err != nil {
		return usage(err)
	}
	totals, err := c.write(r, j, run)
	if err != nil {
		return adviseOnTooManyRows(err, c.shrinkBy)
	}
	return c.output.close(r, run, totals)
}

func (c *analysis) sharded() bool { return c.shard.Count > 0 }

// open lists the inputs and creates the outputs, so that a mistake in either is
// noticed before the work starts.
func (c *analysis) open(args []string, r *report.Report) error {
	switch {
	case c.sharded() && r.Compress:
		return usagef("a part file is not compressed; leave .gz to the output of 'seqrepeat merge'")
	case c.sharded() && isScreen(c.output.path):
		return usagef("a part file is binary; name one with -o")
	}
	if err := c.input.list(args); err != nil {
		return err
	}
	for _, flag := range c.shaping {
		if namesInputFile(flag) && flag.Changed {
			c.app.reads = append(c.app.reads, flag.Value.String())
		}
	}
	return c.output.open()
}

// load reads the inputs, and settles the options that depend on them.
func (c *analysis) load(ctx context.Context) (*job, error) {
	t, err := c.input.load(ctx)
	if err != nil {
		return nil, err
	}
	j := &job{ctx: ctx, text: t}
	c.settings.BothStrands = strandsOf(t) == bothStrands
	if c.prepare != nil {
		err = c.prepare(j)
	}
	return j, err
}

// options returns the values in force for a text, of the flags that affect the rows.
// File names are not among them: shards may know one file by different paths.
func (c *analysis) options(t *text.Text) map[string]string {
	options := map[string]string{}
	for _, flag := range c.shaping {
		if !namesInputFile(flag) && flag.Name != "report" {
			options[flag.Name] = flag.Value.String()
		}
	}
	options["alphabet"], options["strand"] = t.Alphabet().String(), strandsOf(t)
	if c.input.options.Second != nil {
		delete(options, "strand") // the command chooses its own
	}
	return options
}

// write shares out the memory, runs the analysis, and writes its table or part file.
func (c *analysis) write(r *report.Report, j *job, run report.Run) (totals report.Totals, err error) {
	if r.Budget, err = c.app.budget(j.held() + j.copied); err != nil {
		return totals, err
	}
	r.Budget.Shard = c.shard
	j.budget = r.AnalysisBudget()
	j.budget.Memory += j.copied
	rows := c.offered(c.report).rows(j)
	if !c.sharded() {
		return r.Write(j.ctx, c.output.rows, rows)
	}
	header := report.PartHeader{Run: run, Format: r.Format.Name}
	if header.Input, err = report.Fingerprint(j.text, slices.Concat(r.Settings.Labels, j.otherInput)...); err != nil {
		return totals, err
	}
	return r.WritePart(j.ctx, c.output.rows, rows, header)
}
