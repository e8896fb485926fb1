package seed

import (
	"context"
	"runtime"

	"github.com/seqrepeat/seqrepeat/analyses/search/internal/probe"
	"github.com/seqrepeat/seqrepeat/generalized/text"
)

// batchLen is how many positions go through each step of a lookup together. No step
// but the last branches on what it loads, so their cache misses overlap.
const batchLen = 1024

// Find reports the occurrences whose owning cut is looked up at one of the positions
// from to to-1.
func (x *Index) Find(ctx context.Context, _ int, t *text.Text, from, to int, found probe.Found) error {
	var sifted [batchLen]uint64
	var buckets [batchLen][2]uint32
	for base := (from + x.Stride - 1) &^ (x.Stride - 1); base < to && ctx.Err() == nil; base += batchLen * x.Stride {
		lookups := x.sift(&sifted, t, base, min(batchLen*x.Stride, to-base))
		x.fetch(buckets[:len(lookups)], lookups)
		for i, lookup := range lookups {
			x.check(ctx, t, base+int(uint32(lookup)), x.members[buckets[i][0]:buckets[i][1]], found)
		}
	}
	return ctx.Err()
}

// sift looks at n positions from base on, a stride apart. It returns those whose hash
// is in the filter, each as the hash above its distance from base.
func (x *Index) sift(lookups *[batchLen]uint64, t *text.Text, base, n int) []uint64 {
	step, stride := t.WindowLen(), uint64(x.Stride)
	shift := uint(x.Stride*t.Alphabet().Bits()) & 63
	filter, hasher, kept := x.filter, x.hasher, uint64(0)
	for at := 0; at < n; at += step {
		if t.Breaks(base+at) == ^uint64(0) { // no seed allows a mismatch in every symbol
			continue
		}
		window, next := t.Window(base+at), t.Window(base+at+step)
		for p, end := uint64(at), uint64(min(n, at+step)); p < end; p += stride {
			hash := hasher.hash(window)
			lookups[kept%batchLen] = hash<<32 | p
			kept += filter[hash/64] >> (hash % 64) & 1
			window, next = window<<shift|next>>((64-shift)&63), next<<shift
		}
	}
	return lookups[:kept]
}

// fetch finds the range of members of each lookup, and draws them into the cache.
func (t *table) fetch(buckets [][2]uint32, lookups []uint64) {
	for i, lookup := range lookups {
		buckets[i][0] = t.bucket(uint32(lookup >> 32))
	}
	for i := range buckets {
		buckets[i] = [2]uint32(t.starts[buckets[i][0]:])
	}
	const cacheLine = 8 // members
	var touched member
	for _, b := range buckets {
		for i := b[0]; i < b[1]; i += cacheLine {
			touched += t.members[i]
		}
		touched += t.members[b[1]-1]
	}
	runtime.KeepAlive(touched)
}

// check reports the occurrences among the members that were found at position p.
func (x *Index) check(ctx context.Context, t *text.Text, p int, members []member, found probe.Found) {
	flanks, last := x.flanks(t, p), -1
	for _, m := range members {
		// Keys of one seed that share a hash are neighbours.
		if m.admits(flanks) && m.seed() != last && ctx.Err() == nil {
			last = m.seed()
			if start := p - int(x.seeds[last].offset); x.owns(t, last, start) {
				found(int(x.seeds[last].probe), start, 1)
			}
		}
	}
}

// owns reports whether the seed's probe occurs at start, with the seed's cut as the one
// that owns the occurrence. It goes outwards from that cut in both directions, so a
// chance candidate, and a cut that is not the owner, fail within a few.
func (x *Index) owns(t *text.Text, id, start int) bool {
	p, cuts := x.probes.At(int(x.seeds[id].probe)), x.cutsOf(id)
	if !p.Fits(t, start) {
		return false
	}
	slack := func(i int) int {
		from, to, allowed := cuts.segment(i)
		return allowed + 1 - p.Mismatches(t, start, from, to, x.Mismatches)
	}
	ahead, behind := 0, 0
	for right, left := cuts.own, cuts.own-1; right < cuts.n || left >= 0; right, left = right+1, left-1 {
		if right < cuts.n {
			if ahead += slack(right); ahead <= 0 {
				return false
			}
		}
		if left >= 0 {
			if behind += slack(left); behind > 0 {
				return false
			}
		}
	}
	return ahead+behind > 0
}
