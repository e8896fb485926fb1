package tandems

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		skip = func(c comparison, words, shifted []uint64) int {
			n := skipAVX2(words, shifted[:len(words)+1], c.shift, c.spill, c.lanes.High)
			if n+4 > len(words) {
				n += skipGo(c, words[n:], shifted[n:])
			}
			return n
		}
	}
}

// skipAVX2 is skipGo for four words at a time. It also stops where fewer are left.
//
//go:noescape
func skipAVX2(words, shifted []uint64, shift, spill uint, high uint64) int
