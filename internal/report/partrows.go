package report

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// A rowReader reads the rows of a part.
type rowReader struct {
	name        string
	in          *io.SectionReader
	unread      int // bytes of in
	block       []byte
	data        []byte // the end of block that is not yet parsed
	blockSize   int
	withLetters bool
	letters     [][]byte // of the rows that were read; the first taken are used up
	taken       int
	room        int // for more of them, in bytes
}

// rowBytes is what a sequence takes beside its letters, with its row's share of a block.
const rowBytes = 64

// reader returns a reader that holds about the given bytes at most, unless a single
// row is longer.
func (p *partFile) reader(withLetters bool, memory int) *rowReader {
	const leastBlock, mostBlock = 256, 64 << 10
	return &rowReader{
		name: p.file.Name(), in: io.NewSectionReader(p.body, 0, p.body.Size()), unread: int(p.body.Size()),
		withLetters: withLetters, blockSize: max(leastBlock, min(mostBlock, memory/4)), room: min(memory/4, 64<<20),
	}
}

// read is an order.Run.
func (r *rowReader) read(rows []Row) (n int, err error) {
	r.letters, r.taken = slices.Delete(r.letters, 0, r.taken), 0
	for n < len(rows) && (n == 0 || r.room >= 0) && len(r.data)+r.unread > 0 {
		if r.parse(&rows[n]) {
			n++
		} else if err := r.readBlock(); err != nil {
			return 0, fmt.Errorf("%s: %w", r.name, err)
		}
	}
	return n, nil
}

// parse takes a row off r.data, if that starts with a whole one.
func (r *rowReader) parse(row *Row) bool {
	used := 0
	for i := range row {
		word, width := binary.Uvarint(r.data[used:])
		if width <= 0 {
			return false
		}
		row[i], used = int(word), used+width
	}
	if r.withLetters {
		length := bytes.IndexByte(r.data[used:], '\n')
		if length < 0 {
			return false
		}
		r.letters, r.room = append(r.letters, r.data[used:used+length]), r.room-length-rowBytes
		used += length + 1
	}
	r.data = r.data[used:]
	return true
}

// readBlock extends r.data.
func (r *rowReader) readBlock() error {
	if r.unread == 0 {
		return errDamaged
	}
	kept, more := len(r.data), min(r.unread, max(r.blockSize, len(r.data)))
	if r.withLetters || cap(r.block) < kept+more { // letters may still point into the old block
		r.block = make([]byte, kept+more)
	}
	copy(r.block, r.data)
	r.data, r.unread = r.block[:kept+more], r.unread-more
	_, err := io.ReadFull(r.in, r.data[kept:])
	return err
}

// nextLetters returns the sequence of each row that was read, in turn.
func (r *rowReader) nextLetters() []byte {
	letters := r.letters[r.taken]
	r.taken, r.room = r.taken+1, r.room+len(letters)+rowBytes
	return letters
}
