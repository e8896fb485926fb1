package report

import (
	"context"
	"slices"

	"github.com/seqrepeat/seqrepeat/internal/report/order"
)

// A keyedRow is two words that a format sorts by, a tag, and a row.
type keyedRow [7]int

func (k *keyedRow) set(major, minor int, t tag, row *Row) {
	k[0], k[1], k[2], *k.row() = major, minor, int(t), *row
}

func (k *keyedRow) tag() tag  { return tag(k[2]) }
func (k *keyedRow) row() *Row { return (*Row)(k[3:]) }

// resorted visits each row once for each of its one or two sides, ordered by key, then
// by number, side and row. Sequences from part files are lost on the way.
func (r *Report) resorted(ctx context.Context, rows stream, sides int, key func(*Row, tag) (major, minor int)) stream {
	return func(visit func(batch) error) error {
		sorter := order.NewSorter[keyedRow](ctx, r.share(arrangeQuarters))
		defer sorter.Close()
		err := rows(func(b batch) (err error) {
			for side := 0; side < sides && err == nil; side++ {
				err = sorter.Add(len(b.rows), func(room []keyedRow, before int) {
					r.spread(len(room), func(from, to int) {
						for i := from; i < to; i++ {
							row, t := &b.rows[before+i], tagOf(b.tags[before+i].number(), side)
							major, minor := key(row, t)
							room[i].set(major, minor, t, row)
						}
					})
				})
			}
			return err
		})
		if err != nil {
			return err
		}
		return r.withoutKeys(sorter)(visit)
	}
}

// withoutKeys returns the stream of the sorter's rows.
func (r *Report) withoutKeys(sorter *order.Sorter[keyedRow]) stream {
	return func(visit func(batch) error) error {
		size := min(batchLen(r.Budget), sorter.Len()+1)
		rows, tags := make([]Row, size), make([]tag, size)
		return sorter.Each(func(all []keyedRow) error {
			for keyed := range slices.Chunk(all, size) {
				r.spread(len(keyed), func(from, to int) {
					for i := from; i < to; i++ {
						rows[i], tags[i] = *keyed[i].row(), keyed[i].tag()
					}
				})
				if err := visit(batch{rows: rows[:len(keyed)], tags: tags[:len(keyed)]}); err != nil {
					return err
				}
			}
			return nil
		})
	}
}

// inPlaceOrder reports whether the finished rows are one place each, in order.
func (t *Table) inPlaceOrder() bool { return t.Pair == nil && !t.Grouped }

// byPlace visits every place of every row in input order.
func byPlace(ctx context.Context, r *Report, rows stream) stream {
	if r.Table.inPlaceOrder() {
		return rows
	}
	sides := 1
	if r.Table.Pair != nil {
		sides = 2
	}
	return r.resorted(ctx, rows, sides, func(row *Row, t tag) (int, int) {
		f := r.Table.feature(row, t.side())
		return f.Start, f.Length
	})
}
