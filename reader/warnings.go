package reader

import (
	"fmt"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// An oddity is something in a file that was put right, but that its user should know of.
type oddity int

const (
	title oddity = iota
	gap
	gluedHeader
	nameless
	latin1
	noSequence
	sameName
	oddityKinds
)

var oddityMessages = [oddityKinds]string{
	title:       "lines above the first header were skipped",
	gap:         "alignment gaps were dropped, so coordinates are ungapped",
	gluedHeader: "headers were glued to the line before, and start records all the same",
	nameless:    `headers have no name, so their records are called "unnamed"`,
	latin1:      "names that are not in UTF-8 were read as Latin-1",
	noSequence:  "files have headers but no sequence",
	sameName:    "duplicate names were made distinct",
}

// oddities counts those of one file.
type oddities [oddityKinds]struct{ count, firstLine int }

func (o *oddities) note(kind oddity, line int) {
	if o[kind].count++; o[kind].count == 1 {
		o[kind].firstLine = line
	}
}

// merge adds those of a later stretch, which follows the given number of lines.
func (o *oddities) merge(later oddities, lines int) {
	for kind, found := range later {
		if o[kind].count == 0 && found.count > 0 {
			o[kind].firstLine = lines + found.firstLine
		}
		o[kind].count += found.count
	}
}

// warnings counts the oddities of all files.
type warnings [oddityKinds]struct {
	count int
	first string
}

func (w *warnings) add(path string, found oddities) {
	for kind, o := range found {
		if w[kind].count == 0 && o.count > 0 {
			w[kind].first = fmt.Sprintf("%s, line %d", shown(path), o.firstLine)
		}
		w[kind].count += o.count
	}
}

func (w *warnings) addRenamed(l *text.Layout, pathOf func(record int) string) {
	for r := range l.Renamed() {
		if w[sameName].count++; w[sameName].count == 1 {
			w[sameName].first = fmt.Sprintf("%s, now %q", shown(pathOf(r)), l.RecordName(r))
		}
	}
}

func (w *warnings) send(warn func(string)) {
	for kind, found := range w {
		if found.count > 0 && warn != nil {
			warn(fmt.Sprintf("%s (%d in all; the first in %s)", oddityMessages[kind], found.count, found.first))
		}
	}
}
