package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/seqrepeat/seqrepeat/analyses/search"
	"github.com/seqrepeat/seqrepeat/internal/report"
	"github.com/seqrepeat/seqrepeat/internal/report/tables"
	"github.com/seqrepeat/seqrepeat/reader"
)

const searchHelp = `Search finds every place where a pattern occurs with at most -m mismatches, from one
primer to millions of reads. In a pattern, an IUPAC code matches the bases it stands
for and ? matches any known symbol. An unknown base of the input is one mismatch.

The table hits has a row for each hit, counts for each pattern, and genomes for each
pattern and genome that holds it.`

const searchExamples = `  seqrepeat search -m 2 -p AGAGTTTGATCMTGGCTCAG genome.fa.gz
  seqrepeat search -m 3 --patterns guides.tsv -o sites.bed genome.fa.gz
  seqrepeat search --patterns markers.fa --report genomes strains/*.fa.gz`

type searchAnalysis struct {
	*analysis
	opts  search.Options
	typed []string // the patterns of -p
	file  string   // of --patterns
}

func searchCommand(a *app) *cobra.Command {
	c := &searchAnalysis{analysis: a.analysis("search", "Find patterns, with mismatches and wildcards", searchHelp, searchExamples)}
	flags := c.Flags()
	flags.StringArrayVarP(&c.typed, "pattern", "p", nil, "look for `PATTERN`; may be repeated")
	inputFileFlag(c.Command, &c.file, "patterns", "look for the patterns in `FILE`: FASTA, FASTQ, or one a line after an optional name")
	flags.VarP(count(&c.opts.Mismatches, 0), "mismatches", "m", "allow `K` mismatches")
	flags.BoolVar(&c.opts.Circular, "circular", false, "let a hit span the origin of its record")
	c.countFlags("lower --mismatches, use --report counts")
	c.sequenceFlag(1000)
	c.check, c.prepare = c.checkFlags, c.gatherPatterns
	c.offer("hits", tables.Hits, c.hits)
	c.offer("counts", tables.PatternCounts, c.counts)
	c.offer("genomes", tables.GenomeCounts, c.genomes)
	return c.command()
}

func (c *searchAnalysis) checkFlags() error {
	switch {
	case len(c.typed) == 0 && c.file == "":
		return errors.New("no pattern; give -p PATTERN or --patterns FILE")
	case c.file == "-" && slices.Contains(c.Flags().Args(), "-"):
		return errors.New("the standard input (-) cannot hold both the patterns and an input")
	}
	c.settings.Circular = c.opts.Circular
	return nil
}

// gatherPatterns lists those of -p and then those of the file.
func (c *searchAnalysis) gatherPatterns(j *job) error {
	read, err := c.readPatterns(j)
	if err != nil {
		return err
	}
	n := len(c.typed) + len(read)
	c.opts.Patterns = make([]search.Pattern, 0, n)
	for _, letters := range c.typed {
		c.opts.Patterns = append(c.opts.Patterns, search.Pattern{Name: letters, Letters: letters})
	}
	for _, p := range read {
		c.opts.Patterns = append(c.opts.Patterns, search.Pattern(p))
	}
	j.otherInput = make([]string, 2*n)
	names, letters := j.otherInput[:n], j.otherInput[n:]
	for i, p := range c.opts.Patterns {
		names[i], letters[i] = p.Name, p.Letters
	}
	c.settings.Labels = names
	if c.input.saved != nil {
		c.opts.Index = c.input.saved.File
	}
	return nil
}

// readPatterns reads the file, if there is one, in the alphabet of the text.
func (c *searchAnalysis) readPatterns(j *job) (_ []reader.Pattern, err error) {
	if c.file == "" {
		return nil, nil
	}
	opts := c.input.options
	opts.Alphabet = alphabets[j.text.Alphabet().String()]
	if opts.Budget, err = c.app.budget(j.held()); err != nil {
		return nil, err
	}
	return reader.Patterns(j.ctx, c.file, opts)
}

func (c *searchAnalysis) hits(j *job) report.Source {
	return tables.HitRows(search.Hits(j.ctx, j.text, c.opts, j.budget)).CountedBy(func() (hits int, err error) {
		for pattern, err := range search.Counts(j.ctx, j.text, c.opts, j.budget) {
			if err != nil {
				return 0, err
			}
			hits += pattern.Hits
		}
		return hits, nil
	})
}

func (c *searchAnalysis) counts(j *job) report.Source {
	return tables.PatternCountRows(search.Counts(j.ctx, j.text, c.opts, j.budget)).AtMost(len(c.opts.Patterns))
}

func (c *searchAnalysis) genomes(j *job) report.Source {
	return tables.GenomeCountRows(search.GenomeCounts(j.ctx, j.text, c.opts, j.budget)).AtMost(len(c.opts.Patterns) * j.text.Genomes())
}
