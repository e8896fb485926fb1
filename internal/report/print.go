package report

import (
	"cmp"
	"context"
	"io"

	"golang.org/x/sync/errgroup"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

const (
	// pageLen rows make a few BGZF blocks. It must not follow threads or memory,
	// or the compressed bytes would.
	pageLen = 2048
	// pageLetters of sequences end a page early, since those from part files are in memory.
	pageLetters = 1000 * pageLen
	// flushAt is the most text that a printer holds back, however long the rows.
	flushAt = 1 << 20
	// printerBytes covers a printer's pages, text, blocks and compressor.
	printerBytes = 3 << 20
	// queuedPages for each thread hold more than one round of a merge.
	queuedPages = 24
)

// A page is the rows that one printer formats at a time. It may be written once its
// turn is closed. Closing done passes the turn on.
type page struct {
	batch
	first      bool
	spelled    int // letters, if they are counted
	turn, done chan struct{}
}

// print formats pages of rows on all threads and writes them in order.
func (r *Report) print(ctx context.Context, w io.Writer, format *Format, rows stream) error {
	group, ctx := errgroup.WithContext(ctx)
	// One printer more than threads keeps them busy while a printer awaits its turn,
	// and a long queue while the steps before make their next batch.
	room := max(1, r.share(printQuarters).Bytes()/printerBytes)
	printers, queued := min(room, r.Budget.Workers()+1), min(room, queuedPages*r.Budget.Workers())
	full, spare := make(chan page, queued), make(chan batch, queued+printers+1)
	for range printers {
		group.Go(func() error {
			p := printer{ctx: ctx, w: w, format: format, compress: r.Compress}
			p.line = Line{report: r, flush: p.flushBlocks}
			for next := range full {
				if err := p.print(next); err != nil {
					return err
				}
				next.reset()
				spare <- next.batch
			}
			return nil
		})
	}
	group.Go(func() error {
		defer close(full)
		return r.paginate(ctx, rows, full, spare)
	})
	err := group.Wait()
	if err == nil && r.Compress {
		_, err = io.WriteString(w, bgzfEnd)
	}
	return err
}

// paginate sends the rows to full in pages, at least one, in memory from spare if it can.
func (r *Report) paginate(ctx context.Context, rows stream, full chan<- page, spare <-chan batch) error {
	open := page{first: true, turn: make(chan struct{})}
	close(open.turn)
	send := func() error {
		open.done = make(chan struct{})
		select {
		case full <- open:
		case <-ctx.Done():
		}
		open = page{turn: open.done}
		select {
		case open.batch = <-spare:
		default:
		}
		return ctx.Err()
	}
	err := rows(func(b batch) (err error) {
		for start := 0; start < len(b.rows) && err == nil; {
			end := start + r.fit(&open, b.rows[start:])
			open.add(b, start, end)
			if start = end; len(open.rows) == pageLen || open.spelled >= pageLetters {
				err = send()
			}
		}
		return err
	})
	if err != nil {
		return err
	}
	return send()
}

// fit returns how many of the rows go on a page, and counts their letters if those
// could fill it.
func (r *Report) fit(p *page, rows []Row) (n int) {
	rows = rows[:min(len(rows), pageLen-len(p.rows))]
	longest := cmp.Or(r.Settings.MaxSequence, text.MaxLen)
	if r.Table.Sequence == nil || longest <= pageLetters/pageLen {
		return len(rows)
	}
	for ; n < len(rows) && p.spelled < pageLetters; n++ {
		if length := r.sequence(&rows[n]).Length; length <= longest {
			p.spelled += length
		}
	}
	return n
}

// A printer turns pages into bytes on one thread.
type printer struct {
	ctx      context.Context
	w        io.Writer
	format   *Format
	compress bool
	line     Line
	blocks   bgzfEncoder
	turn     chan struct{}
	err      error
}

func (p *printer) print(rows page) error {
	l := &p.line
	p.turn, l.batch = rows.turn, rows.batch
	if rows.first && p.format.header != nil {
		p.format.header(l)
	}
	for l.index = 0; l.index < len(rows.rows) && p.err == nil; l.index++ {
		p.format.print(l, &rows.rows[l.index])
	}
	if p.flush(len(l.buf)); p.err == nil {
		close(rows.done)
	}
	return p.err
}

// flushBlocks writes only whole BGZF blocks, so that the compressed bytes do not depend
// on when a line asks for it.
func (p *printer) flushBlocks() { p.flush(len(p.line.buf) / bgzfInput * bgzfInput) }

// flush waits for the page's turn, and moves the first n bytes of the line to the output.
func (p *printer) flush(n int) {
	data := p.line.buf[:n]
	defer func() { p.line.buf = append(p.line.buf[:0], p.line.buf[n:]...) }()
	if p.err != nil {
		return
	}
	if p.compress {
		data = p.blocks.encode(data)
	}
	select {
	case <-p.turn:
		_, p.err = p.w.Write(data)
	case <-p.ctx.Done():
		p.err = p.ctx.Err()
	}
}
