package report

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/cespare/xxhash/v2"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/offheap"
	"github.com/seqrepeat/seqrepeat/internal/report/order"
)

// A part file holds the sorted, unfinished rows of one shard. It is
//
//	partMagic, and partVersion in 4 bytes
//	three sections, each after its size in 8 bytes: the header as JSON, the labels
//	  (each a uvarint size and its bytes), and the text.Layout
//	the rows: four uvarints each and, if the table has a sequence, that cell and '\n'
//	the number of rows in 8 bytes, and the CRC-32C of all before it in 4
//
// with numbers of fixed width in little-endian order.
const (
	partMagic   = "seqrepeat part\n\x00"
	partVersion = 1
	partTrailer = 8 + 4
)

// Run says what produced a report.
type Run struct {
	Version string `json:"version"`
	Command string `json:"command"`
	Report  string `json:"report"`
	// Options are the values of all options that affect the rows.
	Options map[string]string `json:"options"`
}

// PartHeader says which run a part file belongs to, and which part of it it is.
type PartHeader struct {
	Run
	// Input is the [Fingerprint] of what was read.
	Input string `json:"input"`
	// Format is the one the shard was asked for, if any.
	Format   string   `json:"format,omitempty"`
	Settings Settings `json:"settings"`
	Shard    int      `json:"shard"` // from 1
	Shards   int      `json:"shards"`
}

// Fingerprint returns a hash of a text's forward half and names, and of other input such
// as patterns. Where the strands matter, they are among the options.
func Fingerprint(t *text.Text, others ...string) (string, error) {
	layout, err := t.MarshalBinary()
	if err != nil {
		return "", err
	}
	hash := xxhash.New()
	add := func(data []byte) { _, _ = hash.Write(data) } // never fails
	add(appendStrings([]byte{byte(t.Alphabet())}, others))
	add(layout)
	add(offheap.Bytes(t.Words()[:t.Half()/t.WindowLen()]))
	for p := 0; p < t.Half(); p += 64 {
		if breaks := t.Breaks(p); breaks != 0 {
			add(offheap.Bytes([]uint64{uint64(p), breaks}))
		}
	}
	return fmt.Sprintf("%016x", hash.Sum64()), nil
}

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
	if err := binary.Write(w, binary.LittleEndian, hash.Sum32()); err != nil || !r.countsOnly() {
		return totals, err
	}
	return r.count(rows)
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
