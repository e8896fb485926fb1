package report

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"io"

	"github.com/seqrepeat/seqrepeat/internal/report/order"
)

// WritePart writes the rows of source, which is one shard's, as a part file. It fills
// in the header's settings and shard.
func (r *Report) WritePart(ctx context.Context, w io.Writer, source Source, header PartHeader) (Totals, error) {
	limit := unlimited // what finishing drops or joins is not known here
	if r.additive() {
		limit = r.maxRows()
	}
	sorter := order.NewSorter[Row](ctx, r.share(rowQuarters))
	defer sorter.Close()
	rows, err := r.collect(source, sorter, limit)
	if err != nil {
		return Totals{}, err
	}
	hash := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	hashed := io.MultiWriter(w, hash)
	header.Settings, header.Shard, header.Shards = r.Settings, r.Budget.Shard.Index+1, max(1, r.Budget.Shard.Count)
	if err := r.writeSections(hashed, header); err != nil {
		return Totals{}, err
	}
	var totals Totals
	if err := r.print(ctx, hashed, partRows, r.watch(r.tally(rows, &totals), sorter.Len())); err != nil {
		return totals, err
	}
	if err := binary.Write(hashed, binary.LittleEndian, uint64(totals.Rows)); err != nil {
		return totals, err
	}
	if err := binary.Write(w, binary.LittleEndian, hash.Sum32()); err != nil {
		return totals, err
	}
	if r.countsOnly() {
		return r.count(rows) // and not the one row that holds their number
	}
	return totals, nil
}

func (r *Report) writeSections(w io.Writer, header PartHeader) error {
	described, err := json.Marshal(header)
	if err != nil {
		return err
	}
	layout, err := r.Layout.MarshalBinary()
	if err != nil {
		return err
	}
	start := binary.LittleEndian.AppendUint32([]byte(partMagic), partVersion)
	for _, section := range [][]byte{described, appendStrings(nil, r.Settings.Labels), layout} {
		if _, err := w.Write(binary.LittleEndian.AppendUint64(start, uint64(len(section)))); err != nil {
			return err
		}
		if _, err := w.Write(section); err != nil {
			return err
		}
		start = nil
	}
	return nil
}

var partRows = &Format{print: func(l *Line, row *Row) {
	for _, word := range row {
		l.buf = binary.AppendUvarint(l.buf, uint64(word))
	}
	if l.report.carriesLetters() {
		l.Sequence().end()
	}
}}

func (r *Report) carriesLetters() bool { return r.Table.Sequence != nil && !r.countsOnly() }

func appendStrings(dst []byte, list []string) []byte {
	for _, s := range list {
		dst = append(binary.AppendUvarint(dst, uint64(len(s))), s...)
	}
	return dst
}
