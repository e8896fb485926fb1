// Package scan finds probes by trying every position of the text, a word of
// positions at a time.
//
// A block of the text is first turned into planes, one for each distinct symbol of
// the probes: a bitmap of the positions where that symbol is a mismatch. Adding up
// a probe's planes, each shifted by its place in the probe, in bit-sliced counters
// gives the mismatches of all starts at once. A word of starts is dropped as soon
// as all have more than k, so a probe of m symbols costs O(nk/w) on a typical text
// of n, and O(nm/w) at worst, with w positions in a word.
package scan

import (
	"context"
	"encoding/binary"
	"math/bits"

	"github.com/seqrepeat/seqrepeat/analyses/search/internal/probe"
	"github.com/seqrepeat/seqrepeat/generalized/text"
)

const (
	// blockLen lets the planes of four bases stay in the first-level cache.
	blockLen = 1 << 15
	// maxReach bounds the planes of a block, whatever the probes.
	maxReach = 1 << 14
	// otherPlanes follow those of the symbols: an empty one, and the survivors.
	otherPlanes = 2
	// MaxProbes is enough probes to make the cost of the planes negligible.
	MaxProbes = 1024
)

// reach returns how many symbols of a probe are added up. They hold over three
// times k chance mismatches, so few starts survive them, and those are compared with the
// whole probe one by one.
func reach(length, k int) int { return min(length, 4*k+256, maxReach) }

// planeBytes returns the size of a plane: a block, and what a tally reads past it.
func planeBytes(reach int) int { return (blockLen+reach)/64*8 + 2*tallyStep }

// Bytes returns the memory that a Scanner takes for one probe of the given length.
func Bytes(length, k int) int {
	const offsetBytes, listBytes = 4, 128 // a symbol in a group; a slice of groups, rounded up
	return offsetBytes*reach(length, k) + listBytes
}

// WorkerBytes returns the most memory that a Scanner takes for one worker.
func WorkerBytes(a text.Alphabet, k int) int {
	symbols := [...]int{text.DNA: 15, text.Protein: 26, text.Bytes: 256}[a] // the distinct ones that patterns can have
	return (symbols + otherPlanes) * planeBytes(reach(maxReach, k))
}

// Cost returns the nanoseconds that a probe takes at each position, in a text
// where two symbols are equal with the given chance.
func Cost(length, k int, chance float64) float64 {
	// One start has too many mismatches after so many symbols, and the last of a word later.
	typical := float64(k+1) / (1 - chance)
	symbols := min(float64(length), 1.3*typical+6)
	return fastest.cost * (symbols + groupLen/2)
}

// Scanner finds a set of probes.
type Scanner struct {
	probes  *probe.Set
	k       int
	start   counter
	reach   int // the longest of any probe
	stride  int // bytes from a plane to the next
	symbols []symbol
	groups  [][]group // of each probe
	scratch [][]byte  // the planes of each worker
}

// New returns a Scanner that allows k mismatches and serves the given number of workers.
func New(probes *probe.Set, k, workers int) *Scanner {
	s := &Scanner{probes: probes, k: k, start: newCounter(k), groups: make([][]group, probes.Len()), scratch: make([][]byte, workers)}
	planes := map[probe.Word]int{}
	for i := range probes.Len() {
		p := probes.At(i)
		s.reach = max(s.reach, reach(p.Len, k))
		for j := range reach(p.Len, k) {
			if _, known := planes[p.Word(j, 1)]; !known {
				planes[p.Word(j, 1)] = len(s.symbols)
				s.symbols = append(s.symbols, newSymbol(p.Word(j, 1), probes.Alphabet))
			}
		}
	}
	s.stride = planeBytes(s.reach)
	for i := range s.groups {
		s.groups[i] = s.lineUp(probes.At(i), planes)
	}
	return s
}

// lineUp returns the groups of a probe. The empty plane fills up the last one.
func (s *Scanner) lineUp(p probe.Probe, planes map[probe.Word]int) []group {
	groups := make([]group, (reach(p.Len, s.k)+groupLen-1)/groupLen)
	for j := range len(groups) * groupLen {
		number := len(s.symbols)
		if j < reach(p.Len, s.k) {
			number = planes[p.Word(j, 1)]
		}
		groups[j/groupLen][j%groupLen] = uint32(number*s.stride + j/groupLen)
	}
	return groups
}

// Find reports the occurrences that start at positions from to to-1.
func (s *Scanner) Find(ctx context.Context, worker int, t *text.Text, from, to int, found probe.Found) error {
	if s.scratch[worker] == nil {
		s.scratch[worker] = make([]byte, (len(s.symbols)+otherPlanes)*s.stride)
	}
	planes, survivors := s.scratch[worker], s.scratch[worker][(len(s.symbols)+1)*s.stride:]
	for base := from &^ 63; base < to; base += blockLen {
		n := min(blockLen, to-base)
		s.fill(planes, t, base, n+s.reach)
		for i, groups := range s.groups {
			survived := fastest.tally(survivors, planes, groups, s.start, (n+7)/8)
			for at := 0; at < n && survived && ctx.Err() == nil; at += 64 {
				starts := binary.LittleEndian.Uint64(survivors[at/8:]) & (1<<min(64, n-at) - 1)
				starts &^= 1<<max(0, from-base-at) - 1
				if starts != 0 {
					found(i, base+at, s.confirm(t, s.probes.At(i), base+at, starts))
				}
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

// confirm returns those surviving starts at which the whole probe occurs.
func (s *Scanner) confirm(t *text.Text, p probe.Probe, at int, starts uint64) uint64 {
	if p.Len == reach(p.Len, s.k) && p.Fits(t, at+63) {
		return starts
	}
	for rest := starts; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros64(rest); !p.Occurs(t, at+i, s.k) {
			starts &^= 1 << i
		}
	}
	return starts
}

// Close does nothing: a Scanner's memory is the garbage collector's.
func (s *Scanner) Close() {}
