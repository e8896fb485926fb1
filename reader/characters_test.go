package reader

import (
	"bytes"
	"testing"
)

func TestPrintablePrefixOfEveryByteAtEveryPlace(t *testing.T) {
	const length = 19
	for _, usual := range []byte("!~") {
		for i := range 256 * length {
			s, at, c := bytes.Repeat([]byte{usual}, length), i/256, byte(i)
			s[at] = c
			want := length
			if c <= ' ' || c > '~' {
				want = at
			}
			if got := printablePrefix(s); got != want {
				t.Fatalf("printablePrefix(%q) = %d, want %d", s, got, want)
			}
		}
	}
}
