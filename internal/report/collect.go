package report

import (
	"errors"
	"fmt"
	"math"
	"runtime/debug"

	"github.com/dustin/go-humanize"

	"github.com/seqrepeat/seqrepeat/internal/report/order"
)

// TooManyRowsError refuses a result of Rows rows, or of at least that many.
type TooManyRowsError struct {
	Rows, Limit int
	AtLeast     bool
}

func (e *TooManyRowsError) Error() string {
	size := humanize.Comma(int64(e.Rows))
	if e.AtLeast {
		size = "at least " + size
	}
	return fmt.Sprintf("the result has %s rows and the limit is %s", size, humanize.Comma(int64(e.Limit)))
}

const (
	unlimited = math.MaxInt
	// The rows that are kept before their number is known are at most patience, or one
	// for every patientSymbols. So a refusal costs about as much as the analysis, however
	// much memory there is.
	patience, patientSymbols = 1 << 25, 8
	// manyRows take enough memory that the analysis's garbage has to go first.
	manyRows = 1 << 15
)

func (r *Report) maxRows() int {
	if r.Settings.MaxRows == 0 || r.Settings.Count {
		return unlimited
	}
	return r.Settings.MaxRows
}

// collect returns the rows of source in order, unless they are more than limit.
func (r *Report) collect(source Source, sorter *order.Sorter[Row], limit int) (stream, error) {
	if r.countsOnly() {
		n, err := source.size()
		return func(visit func(batch) error) error { return visit(batch{rows: []Row{{n}}}) }, err
	}
	if source.atMost > 0 && source.atMost <= limit {
		limit = unlimited
	}
	if source.ordered && limit == unlimited && r.Settings.Longest == 0 {
		return r.batched(source.each), nil
	}
	if err := source.fill(sorter, limit, max(patience, r.Layout.Symbols()/patientSymbols)); err != nil {
		return nil, err
	}
	if sorter.Len() > manyRows {
		debug.FreeOSMemory()
	}
	return r.batched(sorter.Each), nil
}

// fill adds the rows to sorter. Nothing goes to disk until their number is known
// to be within limit, so a result that outgrows memory is counted and found again.
func (s Source) fill(sorter *order.Sorter[Row], limit, uncounted int) error {
	keep := unlimited
	if limit != unlimited {
		keep = min(limit, sorter.Room(), uncounted)
	}
	n, enough := 0, errors.New("enough")
	err := s.each(func(rows []Row) error {
		switch n += len(rows); {
		case n <= keep:
			return sorter.Add(len(rows), func(room []Row, before int) { copy(room, rows[before:]) })
		case n > limit || s.count != nil || s.atLeast != nil:
			return enough
		}
		return nil // these rows are only counted
	})
	if n <= keep || err != nil && !errors.Is(err, enough) {
		return err
	}
	sorter.Close()
	if err := s.refuseAbove(limit, n); err != nil {
		return err
	}
	if s.atLeast != nil {
		s.atLeast = nil // it has proved nothing, so the rows are counted as they come
		return s.fill(sorter, limit, uncounted)
	}
	return s.fill(sorter, unlimited, unlimited)
}

// refuseAbove returns a *TooManyRowsError if it can tell that s, of which so many rows
// were seen, has more than limit.
func (s Source) refuseAbove(limit, seen int) (err error) {
	n := min(seen, limit+1)
	if s.count != nil {
		n, err = s.count()
	} else if s.atLeast != nil && n <= limit {
		n, err = s.atLeast()
	}
	if err == nil && n > limit {
		return &TooManyRowsError{Rows: n, Limit: limit, AtLeast: s.count == nil}
	}
	return err
}
