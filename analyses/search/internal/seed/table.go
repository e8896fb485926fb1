package seed

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/seqrepeat/seqrepeat/internal/offheap"
	"github.com/seqrepeat/seqrepeat/internal/parallel"
)

const (
	// minFilterBits makes the smallest filter half fill a first-level cache.
	minFilterBits = 17
	// A table is filled in tasks: first chunks of the seeds, whose keys go to their
	// parts of the table, and then those parts, which are sorted in the cache.
	maxChunks = 512
	partBits  = 8
	parts     = 1 << partBits
)

// A table lists the members of each hash, in the order in which they were added.
type table struct {
	hasher
	filter  []uint64 // a bit for each hash; those that are set have a bucket
	ranks   []uint32 // the first bucket of each word of the filter
	starts  []uint32 // of each bucket in members, and the end of each part's last
	members []uint64 // each a member
}

// A hasher hashes the symbols at the start of a window.
type hasher struct {
	drop, shift uint8 // the bits of a word that a key, and a hash, leave unused
	multiplier  uint64
}

func (h hasher) hash(window uint64) uint64 {
	return window >> (h.drop & 63) * h.multiplier >> (h.shift & 63)
}

// allocate makes room for the given number of keys, with 16 to 32 hashes for each.
func (t *table) allocate(keys, keyBits int) error {
	hashBits := max(minFilterBits, bits.Len(uint(keys))+4)
	t.multiplier = 0x9e3779b97f4a7c15
	if keyBits <= hashBits { // a key is its own hash, and collides with none
		t.multiplier, hashBits = 1<<(64-keyBits), max(keyBits, partBits+6)
	}
	t.drop, t.shift = uint8(64-keyBits), uint8(64-hashBits)
	var errs [4]error
	t.filter, errs[0] = offheap.New[uint64](1 << hashBits / 64)
	t.ranks, errs[1] = offheap.New[uint32](1 << hashBits / 64)
	t.starts, errs[2] = offheap.New[uint32](min(keys, 1<<hashBits) + parts)
	t.members, errs[3] = offheap.New[uint64](keys)
	return errors.Join(errs[:]...)
}

func (t *table) free() {
	offheap.Free(t.filter)
	offheap.Free(t.ranks)
	offheap.Free(t.starts)
	offheap.Free(t.members)
}

// number returns that of the bucket of a hash that is in the filter.
func (t *table) number(hash uint32) uint32 {
	return t.ranks[hash/64] + uint32(bits.OnesCount64(t.filter[hash/64]&(1<<(hash%64)-1)))
}

// A writer takes the keys of one chunk to their parts, or only counts them.
type writer struct {
	hasher
	next    *[parts]uint32
	hashes  []uint32
	members []member
}

func (w *writer) counting() bool { return w.members == nil }

func (w *writer) add(key uint64, m member) {
	hash := w.hash(key)
	next := &w.next[uint8(hash>>((64-partBits-w.shift)&63))]
	if !w.counting() {
		w.hashes[*next], w.members[*next] = uint32(hash), m
	}
	*next++
}

// fill adds the keys of n seeds, which spell is asked for twice.
func (t *table) fill(ctx context.Context, workers, n int, spell func(from, to int, w *writer)) error {
	hashes, errA := offheap.New[uint32](len(t.members))
	defer offheap.Free(hashes)
	members, errB := offheap.New[member](len(t.members))
	defer offheap.Free(members)
	next := make([][parts]uint32, min(maxChunks, n, len(members)>>14+1))
	pass := func(members []member) error {
		return parallel.For(ctx, workers, len(next), func(_, chunk int) error {
			spell(chunk*n/len(next), (chunk+1)*n/len(next), &writer{t.hasher, &next[chunk], hashes, members})
			return nil
		})
	}
	if err := errors.Join(errA, errB, pass(nil)); err != nil {
		return err
	}
	var bounds [parts + 1]uint32
	for part := range parts {
		end := bounds[part]
		for chunk := range next {
			next[chunk][part], end = end, end+next[chunk][part]
		}
		bounds[part+1] = end
	}
	if err := pass(members); err != nil {
		return err
	}
	return t.sort(ctx, workers, hashes, members, bounds[:])
}

// sort fills the table from members that lie in parts with the given bounds.
func (t *table) sort(ctx context.Context, workers int, hashes []uint32, members []member, bounds []uint32) error {
	var first [parts + 1]uint32 // the first bucket of each part
	words := len(t.filter) / parts
	err := parallel.For(ctx, workers, parts, func(_, part int) error {
		for _, hash := range hashes[bounds[part]:bounds[part+1]] {
			t.filter[hash/64] |= 1 << (hash % 64)
		}
		first[part+1] = t.rank(part*words, (part+1)*words, 0) + 1
		return nil
	})
	if err != nil {
		return err
	}
	for part := range parts {
		first[part+1] += first[part]
	}
	return parallel.For(ctx, workers, parts, func(_, part int) error {
		t.rank(part*words, (part+1)*words, first[part])
		from, to := bounds[part], bounds[part+1]
		t.sortPart(hashes[from:to], members[from:to], from, t.starts[first[part]:first[part+1]])
		return nil
	})
}

// rank numbers the buckets of some words of the filter from next on, and returns
// the number after them.
func (t *table) rank(from, to int, next uint32) uint32 {
	for i := from; i < to; i++ {
		t.ranks[i], next = next, next+uint32(bits.OnesCount64(t.filter[i]))
	}
	return next
}

// sortPart stores members from the given place on, by a stable counting sort. Their
// buckets have the given starts.
func (t *table) sortPart(hashes []uint32, members []member, place uint32, starts []uint32) {
	numbers := hashes
	for i, hash := range hashes {
		numbers[i] = t.number(hash)
		t.starts[numbers[i]]++
	}
	for i, size := range starts {
		place += size
		starts[i] = place
	}
	for i, number := range slices.Backward(numbers) {
		t.starts[number]--
		t.members[t.starts[number]] = uint64(members[i])
	}
}
