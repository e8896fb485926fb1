package main

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// create opens an output, which appears at commit. "" is the standard output.
func (a *app) create(path string) (io.Writer, error) {
	if info, err := stat(path, os.Stdout); err == nil && info.Mode().IsRegular() {
		for _, read := range a.reads {
			if other, err := stat(read, os.Stdin); err == nil && os.SameFile(info, other) {
				return nil, usagef("%s is both an input and an output; write to another file", cmp.Or(path, read))
			}
		}
	}
	if isScreen(path) {
		return &a.console, nil
	}
	return a.outputs.Create(path)
}

// createPlain is create for what cannot be compressed.
func (a *app) createPlain(path, what string) (io.Writer, error) {
	if strings.HasSuffix(path, ".gz") {
		return nil, usagef("%s is not compressed; leave .gz out of its name", what)
	}
	return a.create(path)
}

func isStandard(path string) bool { return path == "" || path == "-" }

// isScreen reports whether an output is the standard one, and that a terminal.
func isScreen(path string) bool { return isStandard(path) && isTerminal(os.Stdout) }

// stat describes the file at path, or the standard one if that is what path means.
func stat(path string, standard *os.File) (os.FileInfo, error) {
	if isStandard(path) {
		return standard.Stat()
	}
	return os.Stat(path)
}

// commit makes the outputs appear, and says in the closing line what was made of
// which input.
func (a *app) commit(made string, from *text.Layout) error {
	if err := a.outputs.Commit(); err != nil || a.quiet {
		return err
	}
	a.say("%s from %s in %s of %s (%.2f s)", made, counted(from.Symbols(), "symbol"),
		counted(from.Records(), "record"), counted(from.Genomes(), "genome"), time.Since(a.began).Seconds())
	return nil
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}

// output is where a table and its summary go.
type output struct {
	app                       *app
	path, format, summaryPath string
	rows, summary             io.Writer
}

// outputFlags adds the flags of a command that writes a table in one of the formats.
// The fallback is what the help calls the one that it takes if nothing names another.
func (a *app) outputFlags(cmd *cobra.Command, formats []string, fallback string) *output {
	out, flags := &output{app: a}, cmd.Flags()
	flags.StringVarP(&out.path, "output", "o", "", "write to `FILE`, as BGZF if it ends in .gz (default: standard output)")
	flags.StringVarP(&out.format, "format", "f", "", "write `FORMAT`: "+oneOf(formats)+" (default: by the suffix of -o, else "+fallback+")")
	flags.StringVar(&out.summaryPath, "summary", "", "write totals and options to `FILE` as JSON; MultiQC reads *_mqc.json")
	completeWith(cmd, "format", formats)
	return out
}

// newReport returns a report of the table in the format that the flags ask for, or else
// in the fallback.
func (out *output) newReport(table *report.Table, run report.Run, fallback string) (*report.Report, error) {
	r := &report.Report{Table: table, Warn: out.app.warn}
	if r.Format, r.Compress = report.FormatOfPath(out.path); r.Format != nil {
		fallback = r.Format.Name
	}
	name, fitting := cmp.Or(out.format, fallback), report.Formats(table)
	if r.Format = report.FormatNamed(name); r.Format == nil || !slices.Contains(fitting, r.Format.Name) {
		return nil, usagef("%s cannot write its %s as %q; choose %s with --format", run.Command, run.Report, name, oneOf(fitting))
	}
	return r, nil
}

// open creates the files.
func (out *output) open() (err error) {
	if out.summaryPath != "" {
		if samePath(out.summaryPath, cmp.Or(out.path, "-")) {
			return usagef("--summary and the output are both %s", out.summaryPath)
		}
		if out.summary, err = out.app.create(out.summaryPath); err != nil {
			return err
		}
	}
	out.rows, err = out.app.create(out.path)
	return err
}

func samePath(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && a == b && a != os.DevNull
}

// close adds the summary to the rows that r has written, and commits both.
func (out *output) close(r *report.Report, run report.Run, totals report.Totals) error {
	if out.summary != nil {
		if err := r.WriteSummary(out.summary, run, totals); err != nil {
			return err
		}
	}
	return out.app.commit(counted(totals.Rows, "row"), r.Layout)
}
