package report

const (
	maxBEDScore = 1000
	maxBEDName  = 255
)

var bed = &Format{
	Name:          "bed",
	fits:          hasPlaces,
	arrange:       byPlace,
	recordEscapes: &spaceEscapes,
	print: func(l *Line, row *Row) {
		table := l.report.Table
		f := table.feature(row, l.tag().side())
		l.Place(f.Start, f.Length)
		if table.named() {
			l.bedName(row).Int(min(f.Score, maxBEDScore)).sign(f.Strand)
		}
		l.end()
	},
}

var bedpe = &Format{
	Name:          "bedpe",
	fits:          func(t *Table) bool { return t.Pair != nil },
	recordEscapes: &spaceEscapes,
	print: func(l *Line, row *Row) {
		p := l.report.Table.Pair(row)
		l.Place(p.First, p.Length).Place(p.Second, p.Length).bedName(row).Int(min(p.Length, maxBEDScore))
		l.sign(p.feature(0).Strand).sign(p.feature(1).Strand).end()
	},
}

var bedgraph = &Format{
	Name:          "bedgraph",
	suffixes:      []string{"bg", "bdg"},
	fits:          func(t *Table) bool { return t.Graph },
	arrange:       byPlace,
	recordEscapes: &spaceEscapes,
	print: func(l *Line, row *Row) {
		f := l.report.Table.Feature(row)
		l.Place(f.Start, f.Length).Int(f.Score).end()
	},
}

func (l *Line) bedName(row *Row) *Line {
	start := len(l.buf)
	l.putFeatureName(row, &spaceEscapes)
	l.buf = l.buf[:min(len(l.buf), start+maxBEDName)]
	return l.Word("")
}
