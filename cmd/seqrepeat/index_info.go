package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
)

const infoHelp = `Info prints what an index holds and how it was built, as a table of names and values.`

const infoExamples = `  seqrepeat index info genome.sri`

func infoCommand(a *app) *cobra.Command {
	cmd := newCommand("info [flags] FILE", "Describe a saved index", infoHelp, infoExamples)
	return a.onSaved(cmd, func(_ context.Context, _ string, saved *savedIndex) error {
		t, h := saved.Text(), saved.header
		table := "name\tvalue\n"
		for _, row := range [][2]any{
			{"format", h.Version}, {"alphabet", t.Alphabet()}, {"strand", strandsOf(t)},
			{"by-record", h.ByRecord}, {"mask-lowercase", h.MaskLowercase},
			{"genomes", t.Genomes()}, {"records", t.Records()}, {"symbols", t.Symbols()}, {"suffixes", h.Rows},
			{"bytes", h.Size()}, {"bytes-per-suffix", fmt.Sprintf("%.2f", float64(h.Size())/float64(max(1, h.Rows)))},
		} {
			table += fmt.Sprintf("%v\t%v\n", row[0], row[1])
		}
		w, err := a.create("")
		if err == nil {
			_, err = w.Write([]byte(table))
		}
		return err
	})
}
