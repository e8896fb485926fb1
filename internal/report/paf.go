package report

import (
	"errors"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// noMappingQuality is PAF's value for a quality that was not computed.
const noMappingQuality = 255

var paf = &Format{
	Name:          "paf",
	fits:          func(t *Table) bool { return t.Pair != nil },
	recordEscapes: &spaceEscapes,
	sided:         true,
	check: func(r *Report) error {
		if r.Settings.Mirror {
			return errors.New("paf has no strand for the reverse and complement pairs of --mirror; use tsv, bedpe or gff3")
		}
		return nil
	},
	print: func(l *Line, row *Row) {
		p, mismatches := l.report.Table.Pair(row), l.report.Table.Mismatches(row)
		target, query := l.report.sides(p)
		strand := text.Plus
		if p.Orientation == text.Inverted {
			strand = text.Minus
		}
		l.pafPlace(query, p.Length).Strand(strand).pafPlace(target, p.Length)
		l.Int(p.Length - mismatches).Int(p.Length).Int(noMappingQuality)
		l.put("NM:i:").Int(mismatches).put("cg:Z:").putInt(p.Length).Word("M").end()
	},
}

func (l *Line) pafPlace(start, length int) *Line {
	r := l.recordAt(start)
	return l.putBytes(r.cells).Int(r.end - r.start).Int(start - r.start).Int(start - r.start + length)
}

// sides returns where a pair starts in the reference, which is the earlier place
// unless a genome was chosen, and in the query.
func (r *Report) sides(p Pair) (reference, query int) {
	if chosen := r.Settings.Reference; chosen != nil && r.Layout.GenomeAt(p.First) != *chosen {
		return p.Second, p.First
	}
	return p.First, p.Second
}
