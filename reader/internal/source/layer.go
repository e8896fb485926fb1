package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync/atomic"
)

// A layer is the file, or what a decoder makes of the layer below. It keeps its
// first error, in words for the user, so that no reader above can lose it or take
// it for the end of the input.
type layer struct {
	reader io.Reader
	format string // of the compression; "" for the file
	below  *layer
	read   atomic.Int64
	err    atomic.Pointer[error] // pgzip reads on a goroutine of its own
}

func (l *layer) Read(p []byte) (int, error) {
	if err := l.err.Load(); err != nil {
		return 0, *err
	}
	n, err := l.reader.Read(p)
	l.read.Add(int64(n))
	if err == nil {
		return n, nil
	}
	explained := l.explain(err)
	l.err.Store(&explained)
	return n, explained
}

func (l *layer) explain(err error) error {
	if l.below != nil {
		if first := l.below.err.Load(); first != nil && !errors.Is(*first, io.EOF) {
			return *first
		}
	}
	switch {
	case err == io.EOF: //nolint:errorlint // a wrapped one is no clean end
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) && l.below == nil:
		return errors.New("the input ends unexpectedly")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("the %s stream ends too early; the file looks truncated", l.format)
	case l.below == nil || errors.Is(err, errNoEndMarker):
		return Cause(err)
	}
	return fmt.Errorf("the %s stream is damaged (%s)", l.format, err.Error())
}

// unexpected turns the end of the input into an error, for where more must follow.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// Cause strips the operation and the path from an error of package os.
func Cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
