package probe

import (
	"math/bits"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// Wildcard matches any known symbol in every alphabet.
const Wildcard = '?'

// A Letter is what one letter of a pattern stands for.
type Letter struct {
	// Width is the number of codes that it matches: 0 for a letter outside the
	// alphabet, and 1 for a plain symbol.
	Width uint16
	// Vagueness is the logarithm of Width to base 2, rounded up.
	Vagueness uint8
	a, b      uint8 // its fields of a Word
}

func newLetter(width, a, b int) Letter {
	return Letter{uint16(width), uint8(bits.Len(uint(width - 1))), uint8(a), uint8(b)}
}

// Letters returns the meaning of every byte in a pattern over the alphabet.
func Letters(a text.Alphabet) *[256]Letter { return &letters[a] }

var letters = func() (table [3][256]Letter) {
	// A code's index has bit 0 set if it matches A, bit 1 for C, 2 for G and 3 for T.
	for bases, codes := range []string{"", "Aa", "Cc", "Mm", "Gg", "Rr", "Ss", "Vv", "TtUu", "Ww", "Yy", "Hh", "Kk", "Dd", "Bb", "NnXx?"} {
		for _, code := range codes {
			table[text.DNA][code] = newLetter(bits.OnesCount(uint(bases)), ^bases&3, ^bases>>2&3)
		}
	}
	for _, a := range []text.Alphabet{text.Protein, text.Bytes} {
		for letter := range 256 {
			if code := a.Code(byte(letter)); letter == Wildcard || code == text.Unknown {
				table[a][letter] = newLetter(256, 0, 0)
			} else if code != text.Invalid {
				table[a][letter] = newLetter(1, code, 0xff)
			}
		}
	}
	return table
}()
