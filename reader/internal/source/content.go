package source

import (
	"bufio"
	"io"
	"os"
)

// A postponer is a reader that can pass over some bytes, and leave the work of getting
// them to another thread: a regular file, or BGZF.
type postponer interface {
	// postpone returns what will put the next bytes into the start of the slice, or nil
	// if they have to be read.
	postpone(into []byte) filler
}

// A filler returns how many bytes it has delivered.
type filler func() (int, error)

// content is an input, decompressed and in UTF-8.
type content struct {
	reader    io.Reader
	plain     *bufio.Reader // decompressed, but in any encoding
	file, top *layer        // the same if nothing is compressed
	postponer postponer     // that plain reads from, or nil
	stack     *decoders
}

func openContent(from io.Reader, stack *decoders) (*content, error) {
	file := &layer{reader: from}
	plain, top, err := stack.decompress(file)
	if err != nil {
		return nil, err
	}
	c := &content{reader: transcode(plain), plain: plain, file: file, top: top, stack: stack}
	if c.reader != io.Reader(plain) {
		return c, nil
	}
	switch r := top.reader.(type) {
	case *gzipReader:
		c.postponer = r
	case *os.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			c.postponer = &regularFile{r, info.Size(), file}
		}
	}
	return c, nil
}

// cut returns the next block. That has the given size, unless it is the last or its
// end is postponed.
func (c *content) cut(size int, mayPostpone bool) *block {
	b := &block{buffer: buffers.Get().(*[blockSize]byte), memory: c.stack.memory}
	n := 0
	for n < size && b.err == nil {
		if mayPostpone {
			if b.fill = c.postpone(b.buffer[n:size]); b.fill != nil {
				break
			}
		}
		var more int
		more, b.err = c.reader.Read(b.buffer[n:size])
		n += more
	}
	b.data, b.read = b.buffer[:n], int(c.file.read.Load())
	return b
}

func (c *content) postpone(into []byte) filler {
	if c.postponer == nil || c.plain.Buffered() > 0 {
		return nil
	}
	fill := c.postponer.postpone(into)
	if fill == nil {
		return nil
	}
	return func() (int, error) {
		n, err := fill()
		if err != nil {
			err = c.top.explain(err)
		}
		return n, err
	}
}

// A regularFile postpones all but its end, which is read in case the file has grown.
type regularFile struct {
	*os.File
	size  int64
	layer *layer
}

func (f *regularFile) postpone(into []byte) filler {
	n := int64(len(into))
	start, err := f.Seek(0, io.SeekCurrent)
	if err != nil || start+n > f.size {
		return nil
	}
	if _, err := f.Seek(n, io.SeekCurrent); err != nil {
		return nil
	}
	f.layer.read.Add(n)
	return func() (int, error) {
		n, err := f.ReadAt(into, start)
		return n, unexpected(err)
	}
}
