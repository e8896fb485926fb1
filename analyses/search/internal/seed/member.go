package seed

import (
	"math/bits"

	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// A member is a key's entry in the table. It names the seed, and carries a digest of
// the symbols that flank it in its probe. That turns most candidates away without
// another cache miss. From the highest bits down:
//
//	24 bits  the digest: 2 bits for each of the symbols left and right of the seed
//	24 bits  the seed
//	 6 bits  the rotation that lines up the text's flanks with the digest
//	 6 bits  the shift that leaves only the digest
//	 4 bits  the most symbols in which the two may differ
type member uint64

// The lowest bit of each field but the first and the last.
const seedAt, rotationAt, shiftAt = 16, 10, 4

const (
	// MaxSeeds is the most seeds in an Index.
	MaxSeeds = 1 << 24
	// flankLen is the most symbols in a member's digest.
	flankLen = 12
	// textFlankLen symbols from either side of a position make the text's flanks.
	textFlankLen = 16
)

// side returns the most symbols that a digest takes from one side of a seed.
func (d *Design) side() int { return min(flankLen, 64/d.Alphabet.Bits()) }

// flanksOf returns how many symbols a digest takes from either side of a seed.
func (d *Design) flanksOf(offset, length int) (left, right int) {
	right = min(d.side(), length-offset-d.Length)
	return min(d.side(), flankLen-right, offset), right
}

// newMember returns a seed's member without the limit, and the limit that it has for
// a key without mismatches. A vague symbol may differ for free.
func (x *Index) newMember(id int) (m member, limit int) {
	s, cuts := x.seeds[id], x.cutsOf(id)
	p, offset := x.probes.At(int(s.probe)), int(s.offset)
	left, right := x.flanksOf(offset, p.Len)
	limit = x.Mismatches
	// To its right, an owning cut allows fewer mismatches than the whole probe does.
	if ahead := cuts.allowedUpTo(offset + x.Length + right); right == x.side() && ahead < limit {
		left, limit = 0, ahead
	}
	part := func(from, n int) uint64 {
		if n == 0 {
			return 0
		}
		window, vague := p.Word(from, n).Example(x.Alphabet)
		limit += bits.OnesCount64(vague >> (64 - n*x.Alphabet.Bits()))
		return digest(window, x.Alphabet)
	}
	flanks := part(offset-left, left) | part(offset+x.Length, right)>>(2*left)
	rotation, shift := 2*(textFlankLen-left), 63-2*(left+right)
	return member(flanks | uint64(id<<seedAt|rotation<<rotationAt|shift<<shiftAt)), limit
}

func (m member) withLimit(limit int) member { return m | member(min(limit, flankLen)) }

func (m member) seed() int { return int(m >> seedAt % MaxSeeds) }

// admits reports whether the probe can occur where the text has the given flanks.
func (m member) admits(flanks uint64) bool {
	differ := bits.RotateLeft64(flanks, int(m>>rotationAt)) ^ uint64(m)
	return bits.OnesCount64((differ|differ>>1)&0x5555555555555555>>(m>>shiftAt&63)) <= int(m%(1<<shiftAt))
}

// flanks returns the digest of the text before a seed at p in the high half, and of
// the text after it in the low half.
func (x *Index) flanks(t *text.Text, p int) uint64 {
	left := min(p, t.WindowLen(), textFlankLen)
	return digest(t.Window(p-left), x.Alphabet)>>(64-2*left)<<32 | digest(t.Window(p+x.Length), x.Alphabet)>>32
}

// digest returns the two lowest bits of each symbol of a window, in the highest bits.
func digest(window uint64, a text.Alphabet) uint64 {
	if a == text.DNA {
		return window
	}
	window &= 0x0303030303030303
	window = (window | window>>6) & 0x000f000f000f000f
	window = (window | window>>12) & 0x000000ff000000ff
	return (window | window>>24) << 48
}

// Admitted returns the share of random candidates that the members of a pattern of
// the given length fail to turn away.
func (d *Design) Admitted(length int) float64 {
	left, right := d.flanksOf((length-d.Length)/2, length)
	cuts := d.cuts(length)
	anywhere := d.Mismatches - d.Mismatches/cuts
	later := (d.Length + d.side() - 1) / (length / cuts) // the cuts that a right flank reaches
	ahead := min(anywhere, later*(d.Mismatches+1)/cuts)
	// Only the last cut has to do without the limit to its right.
	return (chanceWithin(left+right, anywhere) + float64(cuts-1)*chanceWithin(left+right, ahead)) / float64(cuts)
}

// chanceWithin returns that of two random digests of n symbols differing in at most k.
func chanceWithin(n, k int) (chance float64) {
	term := 1 / float64(int(1)<<(2*n)) // the chance of exactly e differences
	for e := 0; e <= min(n, k); e++ {
		chance += term
		term *= 3 * float64(n-e) / float64(e+1)
	}
	return chance
}
