package text

import (
	"bytes"
	"hash/maphash"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/seqrepeat/seqrepeat/internal/offheap"
)

// A nameKey is 32 bits of the hash of a record's name and genome, above 1 more than the
// record's number. So 0 is no key.
type nameKey uint64

func (k nameKey) hash() int   { return int(k >> 32) }
func (k nameKey) record() int { return int(uint32(k)) - 1 }

// The keys of a run of records are sorted into buckets by further bits of their hashes.
// Both a run and, up to some ten million records, a bucket fit in the second-level cache.
const runRecords, mostBuckets = 1 << 15, 256

// A nameRun holds the keys of bucket b from bounds[b] to bounds[b+1], in record order.
type nameRun struct {
	keys   []nameKey
	bounds [mostBuckets + 1]int32
}

// duplicates returns a bit for each record that has the name of an earlier peer. It
// takes linear time, and 8 bytes a record.
func (l *Layout) duplicates(workers int) []uint64 {
	n := l.Records()
	keys, err := offheap.New[nameKey](n)
	if err == nil {
		defer offheap.Free(keys)
	} else {
		keys = make([]nameKey, n) // the heap may still have space that it mapped earlier
	}
	runs := make([]nameRun, (n+runRecords-1)/runRecords)
	buckets, seed := min(mostBuckets, 4*len(runs)), maphash.MakeSeed()
	hashes := make([][]uint64, workers)
	inParallel(workers, len(runs), func(worker, i int) {
		first, end := i*runRecords, min(n, (i+1)*runRecords)
		hashes[worker] = l.appendHashes(hashes[worker][:0], seed, first, end)
		runs[i] = sortRun(keys[first:end], hashes[worker], first, buckets)
	})

	found, tables := make([]uint64, (n+63)/64), make([][]nameKey, workers)
	inParallel(workers, buckets, func(worker, bucket int) {
		if tables[worker] == nil {
			tables[worker] = make([]nameKey, 2*n/buckets+min(n, 1024)+1)
		}
		clear(tables[worker])
		for i := range runs {
			for _, key := range runs[i].keys[runs[i].bounds[bucket]:runs[i].bounds[bucket+1]] {
				if r := key.record(); !l.insert(tables[worker], key) {
					atomic.OrUint64(&found[r/64], 1<<(r%64))
				}
			}
		}
	})
	return found
}

func (l *Layout) appendHashes(hashes []uint64, seed maphash.Seed, from, to int) []uint64 {
	hashes = slices.Grow(hashes, to-from)
	for r := from; r < to; {
		first, end := l.peers(r)
		for genome := maphash.Comparable(seed, first); r < min(to, end); r++ {
			hashes = append(hashes, maphash.Bytes(seed, l.givenName(r))^genome)
		}
	}
	return hashes
}

// sortRun fills keys from the hashes of the records from first on, by a counting sort.
func sortRun(keys []nameKey, hashes []uint64, first, buckets int) nameRun {
	bucketOf := func(hash uint64) uint64 {
		bucket, _ := bits.Mul64(hash, uint64(buckets))
		return bucket
	}
	run := nameRun{keys: keys}
	for _, hash := range hashes {
		run.bounds[bucketOf(hash)+1]++
	}
	for b := range buckets {
		run.bounds[b+1] += run.bounds[b]
	}
	next := run.bounds
	for i, hash := range hashes {
		b := bucketOf(hash)
		keys[next[b]] = nameKey(hash<<32 | uint64(first+i+1))
		next[b]++
	}
	return run
}

// insert adds a key to a hash table of earlier records, unless a peer there has the
// same name. The table has twice the room that the names of a bucket need on average.
func (l *Layout) insert(table []nameKey, key nameKey) (isNew bool) {
	slot := key.hash() * len(table) >> 32
	for table[slot] != 0 {
		if other := table[slot]; other.hash() == key.hash() && l.clash(other.record(), key.record()) {
			return false
		}
		if slot++; slot == len(table) {
			slot = 0
		}
	}
	table[slot] = key
	return true
}

// clash reports whether an earlier and a later record are peers with one name.
func (l *Layout) clash(earlier, later int) bool {
	first, _ := l.peers(later)
	return earlier >= first && bytes.Equal(l.givenName(earlier), l.givenName(later))
}
