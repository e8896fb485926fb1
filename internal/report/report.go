package report

import (
	"context"
	"io"
	"sync"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/report/order"
	"github.com/seqrepeat/seqrepeat/resources"
)

// Report is one table on its way to one file.
type Report struct {
	Table    *Table
	Settings Settings
	Layout   *text.Layout
	// Text spells the sequences. Rows from part files bring their own.
	Text   *text.Text
	Format *Format
	// Compress writes BGZF.
	Compress bool
	// Budget is shared with the analysis, which gets [Report.AnalysisBudget].
	Budget resources.Budget
	// Warn, if set, is told when record names are changed.
	Warn func(message string)

	qualified bool // records are named genome#record
	nameWidth int  // that the mummer format pads names to
}

// Totals describe the rows of a report. The lengths are 0 where the table has
// none, and where rows were counted without being listed.
type Totals struct {
	Rows, Longest, TotalLength int
}

// Memory is shared out in quarters. The sorted rows keep one throughout. The other
// three go to the analysis, and after it to the second sort and to the printers.
const (
	rowQuarters      = 1
	analysisQuarters = 3
	arrangeQuarters  = 2
	printQuarters    = 1
)

func (r *Report) share(quarters int) resources.Budget {
	budget := r.Budget
	budget.Memory = budget.Memory / 4 * quarters
	return budget
}

// AnalysisBudget returns what the source of the rows may use.
func (r *Report) AnalysisBudget() resources.Budget { return r.share(analysisQuarters) }

// Write writes the rows of source to w. If there are more than MaxRows, it writes
// nothing and returns a *TooManyRowsError.
func (r *Report) Write(ctx context.Context, w io.Writer, source Source) (Totals, error) {
	sorter := order.NewSorter[Row](ctx, r.share(rowQuarters))
	defer sorter.Close()
	rows, err := r.collect(source, sorter, r.maxRows())
	if err != nil {
		return Totals{}, err
	}
	if !source.ordered {
		rows = rows.combined(r.Table)
	}
	return r.write(ctx, w, rows, sorter.Len())
}

// write does all that follows sorting and combining. The number of rows serves the
// progress bar, and is 0 if unknown.
func (r *Report) write(ctx context.Context, w io.Writer, rows stream, expected int) (totals Totals, err error) {
	if r.Settings.Count {
		if totals, err = r.count(rows); err != nil {
			return totals, err
		}
		number := &Format{header: func(l *Line) { l.Int(totals.Rows).end() }}
		return totals, r.print(ctx, w, number, func(func(batch) error) error { return nil })
	}
	r.qualify()
	rows = r.tally(r.finish(rows), &totals)
	if r.Format.arrange != nil {
		rows = r.Format.arrange(ctx, r, rows)
	}
	err = r.print(ctx, w, r.Format, r.watch(rows, expected))
	return totals, err
}

// additive reports whether finishing keeps every row, so that the shards' counts add up.
func (r *Report) additive() bool { return r.Table.Combine == nil && r.Settings.Longest == 0 }

// countsOnly reports whether collect replaces the rows by one that holds their number.
func (r *Report) countsOnly() bool { return r.Settings.Count && r.additive() }

// count returns the totals of the rows without printing them.
func (r *Report) count(rows stream) (totals Totals, err error) {
	if !r.countsOnly() {
		err = r.tally(r.finish(rows), &totals)(func(batch) error { return nil })
		return totals, err
	}
	err = rows(func(counts batch) error {
		for _, count := range counts.rows {
			totals.Rows += count[0]
		}
		return nil
	})
	return totals, err
}

// tally adds the rows that pass to totals.
func (r *Report) tally(rows stream, totals *Totals) stream {
	var adding sync.Mutex
	measure := func(rows []Row) {
		longest, sum := 0, 0
		for i := range rows {
			length := r.Table.Length(&rows[i])
			longest, sum = max(longest, length), sum+length
		}
		adding.Lock()
		defer adding.Unlock()
		totals.Longest, totals.TotalLength = max(totals.Longest, longest), totals.TotalLength+sum
	}
	return func(visit func(batch) error) error {
		return rows(func(b batch) error {
			totals.Rows += len(b.rows)
			if r.Table.Length != nil {
				r.spread(len(b.rows), func(from, to int) { measure(b.rows[from:to]) })
			}
			return visit(b)
		})
	}
}

// watch reports the progress of the rows that pass.
func (r *Report) watch(rows stream, expected int) stream {
	if expected == 0 {
		return rows
	}
	return func(visit func(batch) error) error {
		done := 0
		return rows(func(b batch) error {
			done += len(b.rows)
			r.Budget.Report("writing", min(done, expected), expected)
			return visit(b)
		})
	}
}
