package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/repeats"
	"github.com/seqrepeat/seqrepeat/analyses/track"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// RegionRows encodes the rows of [Regions].
func RegionRows(regions iter.Seq2[repeats.Region, error]) report.Source {
	return report.From(regions, func(r *row, s repeats.Region) { *r = row{s.Start, s.End - s.Start} }).InOrder()
}

// TrackRows encodes the rows of [Track].
func TrackRows(runs iter.Seq2[track.Run, error]) report.Source {
	return report.From(runs, func(r *row, s track.Run) { *r = row{s.Start, s.End - s.Start, s.Value} }).InOrder()
}

// A span is a region, or a run of a track. Spans of two records never touch, because
// a separator lies between them.
type span struct{ start, length, value int }

func spanOf(r *row) span { return span{r[0], r[1], r[2]} }

// joinSpans joins those that touch or overlap and have one value.
func joinSpans(into, next *row) bool {
	a, b := spanOf(into), spanOf(next)
	joins := b.start <= a.start+a.length && a.value == b.value
	if joins {
		*into = row{a.start, max(a.length, b.start+b.length-a.start), a.value}
	}
	return joins
}

func spanFeature(r *row) report.Feature {
	s := spanOf(r)
	return report.Feature{Start: s.start, Length: s.length, Score: s.value}
}

// Regions has the stretches that repeats cover.
var Regions = &report.Table{
	Columns: "genome record start end",
	Print: func(l *line, r *row) {
		s := spanOf(r)
		l.Place(s.start, s.length)
	},
	Length:  func(r *row) int { return spanOf(r).length },
	Combine: joinSpans,
	Feature: spanFeature,
	Type:    "repeat_region",
}

// Track has the runs of positions with one value.
var Track = &report.Table{
	Columns: "genome record start end value",
	Print: func(l *line, r *row) {
		s := spanOf(r)
		l.Place(s.start, s.length).Int(s.value)
	},
	Combine: joinSpans,
	Feature: spanFeature,
	Type:    "region",
	Graph:   true,
}
