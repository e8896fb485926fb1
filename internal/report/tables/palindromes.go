package tables

import (
	"iter"

	"github.com/seqrepeat/seqrepeat/analyses/palindromes"
	"github.com/seqrepeat/seqrepeat/internal/report"
)

// PalindromeRows encodes the rows of [Palindromes].
func PalindromeRows(found iter.Seq2[palindromes.Palindrome, error]) report.Source {
	return report.From(found, func(r *row, p palindromes.Palindrome) { *r = row{p.Start, p.Length(), p.Arm, p.Mismatches} })
}

type palindrome struct{ start, length, arm, mismatches int }

func palindromeOf(r *row) palindrome { return palindrome{r[0], r[1], r[2], r[3]} }

// Palindromes has the maximal palindromes and hairpins.
var Palindromes = &report.Table{
	Columns: "genome record start end arm gap mismatches sequence",
	Print: func(l *line, r *row) {
		p := palindromeOf(r)
		l.Place(p.start, p.length).Int(p.arm).Int(p.length - 2*p.arm).Int(p.mismatches).Sequence()
	},
	Sequence: func(r *row) report.Stretch {
		p := palindromeOf(r)
		return report.Stretch{Start: p.start, Length: p.length}
	},
	Length: func(r *row) int { return palindromeOf(r).length },
	Feature: func(r *row) report.Feature {
		p := palindromeOf(r)
		return report.Feature{Start: p.start, Length: p.length, Score: p.arm}
	},
	Type: "repeat_region",
	Noun: "palindrome",
}
