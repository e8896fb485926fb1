package text

import (
	"bytes"
	"iter"
	"math/bits"
	"slices"
	"strconv"
	"sync/atomic"
)

// Renamed yields the records that were given the name of an earlier one in their
// genome, or anywhere if each record is a genome. To keep names distinct, theirs
// end in "_" and the record's number there, from 1; in "__" and so on, if that is
// what it takes. A stored layout keeps the new names and forgets the old.
func (l *Layout) Renamed() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range l.renamed {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (l *Layout) isRenamed(r int) bool { return l.renamed != nil && l.renamed[r/64]>>(r%64)&1 != 0 }

func (l *Layout) givenName(r int) []byte { return l.names[l.nameStarts.at(r):l.nameStarts.at(r+1)] }

func (l *Layout) appendName(dst []byte, r int) []byte {
	dst = append(dst, l.givenName(r)...)
	if !l.isRenamed(r) {
		return dst
	}
	first, _ := l.peers(r)
	return strconv.AppendInt(append(dst, l.joint...), int64(r-first+1), 10)
}

// peers returns the half-open range of the records whose names must differ from r's.
func (l *Layout) peers(r int) (first, end int) {
	if l.genomes == nil {
		return 0, l.Records()
	}
	return l.GenomeRecords(l.GenomeAt(l.starts.at(r)))
}

// distinguishNames renames all but the first of the peers that share a name. It may
// use the spare bytes meanwhile.
func (l *Layout) distinguishNames(workers, spare int) {
	l.renamed = l.duplicates(workers, spare)
	if !slices.ContainsFunc(l.renamed, func(word uint64) bool { return word != 0 }) {
		l.renamed = nil
		return
	}
	for l.joint = "_"; l.newNameIsTaken(workers); {
		l.joint += "_"
	}
}

// newNameIsTaken reports whether any record was given what another is renamed to.
func (l *Layout) newNameIsTaken(workers int) bool {
	var taken atomic.Bool
	inParallel(workers, (l.Records()+runRecords-1)/runRecords, func(_, i int) {
		for r := i * runRecords; r < min(l.Records(), (i+1)*runRecords); r++ {
			if !l.isRenamed(r) && l.hasNewName(r) {
				taken.Store(true)
			}
		}
	})
	return taken.Load()
}

// hasNewName reports whether r was given what a peer is renamed to. The digits at the
// end of its name tell which peer that would have to be.
func (l *Layout) hasNewName(r int) bool {
	name := l.givenName(r)
	digits := name[len(bytes.TrimRight(name, "0123456789")):]
	if len(digits) == 0 || !bytes.HasSuffix(name[:len(name)-len(digits)], []byte(l.joint)) {
		return false
	}
	first, end := l.peers(r)
	number, err := strconv.Atoi(string(digits))
	return err == nil && number >= 1 && number <= end-first && l.isRenamed(first+number-1) &&
		l.RecordName(first+number-1) == string(name)
}
