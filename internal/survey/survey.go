// Package survey runs the analyses over a text and keeps what one page can show:
// totals, bins, and the tops of lists. Its size is bounded whatever the input, and it
// depends neither on threads nor on memory.
//
// Each genome is studied alone, so that what it shares with another does not count
// as a repeat. The genomes are then compared with each other.
//
// Positions are those of the text's forward half.
package survey

import (
	"context"
	"fmt"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/resources"
)

// MaxGenomes is the most genomes that a survey compares.
const MaxGenomes = 200

// ownBytes holds the pairs, records and rows that the quotas allow.
const ownBytes = 16 << 20

// Survey is all that is known about a text.
type Survey struct {
	Alphabet    string     `json:"alphabet"`
	BothStrands bool       `json:"bothStrands"`
	Thresholds  Thresholds `json:"thresholds"`
	Genomes     []Genome   `json:"genomes"`
	// Panels has each genome against itself, and then every two in input order.
	Panels []Panel `json:"panels"`
	// Shared is nil for a single genome.
	Shared *Shared `json:"shared"`
}

// Take surveys a text. A minLength of 0 asks for one that suits it.
//
// If memory is short it empties t, of which only the Layout can be used afterwards.
func Take(ctx context.Context, t *text.Text, minLength int, budget resources.Budget) (*Survey, error) {
	if t.Genomes() > MaxGenomes {
		return nil, fmt.Errorf("a report has room for %d genomes, not for %d", MaxGenomes, t.Genomes())
	}
	budget, err := budget.Without(ownBytes)
	if err != nil {
		return nil, err
	}
	s := &Survey{Alphabet: t.Alphabet().String(), BothStrands: t.Second() == text.Inverted, Thresholds: thresholdsFor(t, minLength)}
	whole := study{ctx: ctx, layout: t.Layout, text: t, budget: budget, Thresholds: s.Thresholds, quota: quotaFor(t.Genomes())}
	if t.Genomes() == 1 {
		return s, s.describe(whole, 0)
	}
	between, err := whole.matches()
	if err != nil {
		return nil, err
	}
	if s.Shared, err = whole.shared(); err != nil {
		return nil, err
	}
	err = whole.eachGenome(s.describe)
	s.Panels = append(s.Panels, between...)
	return s, err
}

// describe adds genome g and its panel, from a study of that genome alone.
func (s *Survey) describe(alone study, g int) error {
	genome, err := alone.measure(g)
	if err != nil {
		return err
	}
	panel, regions, err := alone.repeats(&genome)
	if err != nil {
		return err
	}
	if err := alone.families(&genome, regions); err != nil {
		return err
	}
	if err := alone.tandems(&genome); err != nil {
		return err
	}
	// Hairpins come last, since they may leave a copy of the text as garbage.
	if err := alone.hairpins(&genome); err != nil {
		return err
	}
	panel.Genomes = [2]int{g, g}
	s.Genomes, s.Panels = append(s.Genomes, genome), append(s.Panels, panel)
	return nil
}

// A study is the text that analyses run on, which is the survey's or an excerpt of it.
type study struct {
	Thresholds
	ctx    context.Context
	layout *text.Layout // of the survey's text, which alone has the names
	text   *text.Text
	offset int // of its positions in the survey's text
	budget resources.Budget
	quota  quota
}
