package report

import (
	"slices"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// Sequence adds the letters of [Table.Sequence], or "." if they are too many.
func (l *Line) Sequence() *Line {
	r := l.report
	if r.Text == nil {
		return l.carried()
	}
	s := r.Table.Sequence(&l.batch.rows[l.index])
	if r.Settings.MaxSequence > 0 && s.Length > r.Settings.MaxSequence {
		return l.Word(".")
	}
	if r.Settings.Circular {
		l.spellAround(s)
	} else if s.Strand == text.Minus {
		l.spell(r.Text.Opposite(s.Start, s.Length), s.Length)
	} else {
		l.spell(s.Start, s.Length)
	}
	return l.Word("")
}

// spellAround adds a stretch that may go round its record, even several times.
func (l *Line) spellAround(s Stretch) {
	record := l.recordAt(s.Start)
	origin, size, offset := record.start, record.end-record.start, s.Start-record.start
	if s.Strand == text.Minus {
		origin, offset = l.report.Text.Opposite(origin, size), size-1-(offset+s.Length-1)%size
	}
	for left := s.Length; left > 0; left, offset = left-(size-offset), 0 {
		l.spell(origin+offset, min(left, size-offset))
	}
}

// letterPiece letters are added at a time, so that a chromosome need not fit a buffer.
const letterPiece = 1 << 14

func (l *Line) spell(p, length int) {
	for t, end := l.report.Text, p+length; p < end; p += letterPiece {
		n := min(letterPiece, end-p)
		if t.Alphabet() == text.Bytes {
			l.letters = t.AppendLetters(l.letters[:0], p, n)
			l.buf = appendEscaped(l.buf, l.letters, &letterEscapes)
		} else {
			l.buf = t.AppendLetters(l.buf, p, n)
		}
		l.flushIfFull()
	}
}

// carried adds the letters that a row from a part file brings along, if it still has them.
func (l *Line) carried() *Line {
	var letters []byte
	if len(l.batch.letters) > 0 {
		letters = l.batch.letters[l.index]
	}
	for ; len(letters) > letterPiece; letters = letters[letterPiece:] {
		l.buf = append(l.buf, letters[:letterPiece]...)
		l.flushIfFull()
	}
	l.buf = append(append(l.buf, letters...), '\t')
	return l
}

// fetchSequences reads the start of each sequence of the batch, so that the cache
// misses overlap.
func (l *Line) fetchSequences() {
	t, sequence := l.report.Text, l.report.Table.Sequence
	if t == nil || sequence == nil || l.report.Settings.Count {
		return
	}
	var starts [256]int
	for rows := range slices.Chunk(l.batch.rows, len(starts)) {
		for i := range rows {
			s := sequence(&rows[i])
			if starts[i] = s.Start; s.Strand == text.Minus {
				starts[i] = max(0, t.Opposite(s.Start, s.Length))
			}
		}
		for _, p := range starts[:len(rows)] {
			l.fetched += t.Window(p) + t.Breaks(p)
		}
	}
}
