package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/internal/report"
)

const mergeHelp = `Merge joins the part files that the shards of one run wrote, given in any order, into
the bytes that the run would have written without --shard. It needs no other input,
and can write any format that fits the table.`

const mergeExamples = `  seqrepeat repeats -l 100 --shard 1/2 -o 1.part genome.fa.gz
  seqrepeat repeats -l 100 --shard 2/2 -o 2.part genome.fa.gz
  seqrepeat merge -o pairs.bed.gz 1.part 2.part`

func mergeCommand(a *app) *cobra.Command {
	cmd := newCommand("merge [flags] PART...", "Join the part files of a sharded run", mergeHelp, mergeExamples)
	out := a.outputFlags(cmd, report.Formats(), "as in the shards")
	var maxRows int
	cmd.Flags().Var(count(&maxRows, 0), "max-rows", "refuse a result of more than `N` rows; 0 means no limit (default: as in the shards)")
	a.machineFlags(cmd)
	cmd.RunE = a.action(func(ctx context.Context, paths []string) error {
		if len(paths) == 0 {
			return usagef("no input; give the part files that the shards wrote")
		}
		a.reads = paths
		if err := out.open(); err != nil {
			return err
		}
		parts, err := report.OpenParts(ctx, paths, a.threads)
		if err != nil {
			return err
		}
		defer parts.Close()
		if cmd.Flags().Changed("max-rows") {
			parts.Header.Settings.MaxRows = maxRows
		}
		return a.merge(ctx, parts, out)
	})
	return cmd
}

func (a *app) merge(ctx context.Context, parts *report.Parts, out *output) error {
	header := parts.Header
	table := a.tableOf(header.Command, header.Report)
	if table == nil {
		return fmt.Errorf("the parts hold %s --report %s, which this seqrepeat lacks; merge them with version %s or later", header.Command, header.Report, header.Version)
	}
	r, err := out.newReport(table, header.Run, cmp.Or(header.Format, report.TSV.Name))
	if err != nil {
		return err
	}
	r.Layout, r.Settings = parts.Layout, header.Settings
	if err := r.Check(); err != nil {
		return usage(err)
	}
	if r.Budget, err = a.budget(r.Layout.Bytes()); err != nil {
		return err
	}
	totals, err := parts.Write(ctx, out.rows, r)
	if err != nil {
		return adviseOnTooManyRows(err, "run the shards with stricter options")
	}
	return out.close(r, header.Run, totals)
}

// tableOf returns the table that a command writes under a value of --report, or nil.
func (a *app) tableOf(command, name string) *report.Table {
	for _, c := range a.analyses {
		if c.name == command {
			return c.offered(name).table
		}
	}
	return nil
}
