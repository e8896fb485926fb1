package report

import "github.com/seqrepeat/seqrepeat/generalized/text"

// Row is one result. Its table says what the words mean, and chooses them so that
// rows sort word by word. Positions are those of the text's forward half.
type Row [4]int

// Table says what rows mean. Only Columns and Print are required; the other fields
// switch on steps and formats. Several goroutines call its functions at once.
type Table struct {
	// Columns are the names in the header, separated by spaces.
	Columns string
	// Print adds a cell for each column.
	Print func(*Line, *Row)
	// Sequence is the stretch that [Line.Sequence] prints.
	Sequence func(*Row) Stretch
	// Uniform says that every such stretch is [Settings.MaxSequence] long.
	Uniform bool
	// Length is what [Settings.Longest] ranks by, and what the totals add up.
	Length func(*Row) int

	// Combine folds the next row into the one before it, or returns false if they
	// stay apart. It joins what the shards each found a part of.
	Combine func(into, next *Row) bool
	// Grouped gives one number to the rows that share their first two words, such as
	// the copies of a family. Otherwise each row has its own.
	Grouped bool
	// ByPlace orders the TSV's rows by their features once they are numbered.
	ByPlace bool

	// Feature gives a row's place, for BED and GFF3. Unless the table is grouped,
	// its rows must sort by place.
	Feature func(*Row) Feature
	// Type is that of the features in the Sequence Ontology.
	Type string
	// Noun names features by number, as in "family_7". Without it or Label, BED has
	// three columns.
	Noun string
	// Label names a feature by an index into [Settings.Labels] instead.
	Label func(*Row) int
	// Graph says that the features' scores make a bedGraph.
	Graph bool

	// Pair gives a row's two places, for BED, BEDPE, GFF3 and PAF.
	Pair func(*Row) Pair
	// Mismatches counts those of a pair.
	Mismatches func(*Row) int
	// Between says that the places lie in different genomes, as MUMmer's format needs.
	Between bool
}

// Stretch is a string of the text. One that runs past the end of its record goes on
// at the record's start.
type Stretch struct {
	Start, Length int
	Strand        text.Strand
}

// Feature is a place as BED and GFF3 show it. Like [Stretch] and [Pair] it has at most
// four words, which the compiler keeps in registers; copying more took a tenth of
// the time of BED.
type Feature struct {
	Start, Length int
	Score         int  // BED caps it at 1000
	Strand        byte // a [Sign], or 0 for none
}

// Sign returns '+' or '-'.
func Sign(s text.Strand) byte { return s.String()[0] }

// Pair is two places of one length, by their starts.
type Pair struct {
	First, Second int
	Length        int
	Orientation   text.Orientation
}

// Settings are the options that act on rows once they are found. Part files keep them.
type Settings struct {
	// Longest keeps that many rows or groups, and those that tie with the last.
	// 0 keeps all.
	Longest int `json:"longest,omitempty"`
	// Count prints the number of rows in their place.
	Count bool `json:"count,omitempty"`
	// MaxRows is the most rows that are not refused; 0 means no limit.
	MaxRows int `json:"max_rows,omitempty"`
	// MaxSequence is the longest sequence that is spelled out; 0 means no limit.
	MaxSequence int `json:"max_sequence,omitempty"`
	// Reference is the genome that every pair has a place in, if there is one.
	Reference *int `json:"reference,omitempty"`
	// BothStrands says that the reverse strand was searched.
	BothStrands bool `json:"both_strands,omitempty"`
	// Mirror says that pairs may be in the orientations reverse and complement.
	Mirror bool `json:"mirror,omitempty"`
	// Circular says that a place may end beyond its record.
	Circular bool `json:"circular,omitempty"`
	// Labels are names that rows refer to by index, such as those of patterns.
	Labels []string `json:"-"`
}
