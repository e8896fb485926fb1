package search

import (
	"cmp"
	"context"
	"fmt"

	"github.com/seqrepeat/seqrepeat/analyses/search/internal/probe"
	"github.com/seqrepeat/seqrepeat/analyses/search/internal/scan"
	"github.com/seqrepeat/seqrepeat/analyses/search/internal/seed"
	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/internal/force"
	"github.com/seqrepeat/seqrepeat/internal/offheap"
	"github.com/seqrepeat/seqrepeat/internal/parallel"
	"github.com/seqrepeat/seqrepeat/resources"
)

const (
	// A table of seeds has about a key for each position of the text, within these
	// bounds. Then a pass over the text costs less than building the table did.
	leastKeys, mostKeys = 1 << 23, 1 << 27
	// maxCells is enough counters to keep every worker busy between two looks at them.
	maxCells = 1 << 22
)

// A job is one search, with its memory shared out.
type job struct {
	Options
	text             *text.Text
	budget           resources.Budget // of one batch
	workers, strands int
	keys             int // the most in one table of seeds
	cells            int // the most counters
	ways             []*seed.Design
	plan             []choice
	first            int // the pattern of plan[0]
}

// eachBatch visits the shard's patterns in batches that are ready to be searched for.
func eachBatch(ctx context.Context, t *text.Text, opts Options, budget resources.Budget, visit func(*batch) error) error {
	if err := opts.check(ctx, t.Alphabet(), budget.Workers()); err != nil {
		return err
	}
	j, err := newJob(ctx, t, opts, budget)
	if err != nil {
		return err
	}
	defer offheap.Free(j.plan)
	if err := j.choose(ctx); err != nil {
		return err
	}
	done := 0
	for way := range j.ways {
		for next := 0; next < len(j.plan); {
			b := &batch{job: j, way: j.ways[way], before: done}
			if next, err = b.fill(ctx, way, next); err == nil && len(b.patterns) > 0 {
				err = b.run(ctx, visit)
			}
			if err != nil {
				return err
			}
			done += len(b.patterns)
		}
	}
	return nil
}

// check returns what is wrong with the options, or with the first bad pattern.
func (o Options) check(ctx context.Context, a text.Alphabet, workers int) error {
	if o.Mismatches < 0 {
		return fmt.Errorf("the number of mismatches is %d and cannot be negative", o.Mismatches)
	}
	patternsInTask := probe.TaskLen(len(o.Patterns), workers)
	faults := make([]error, len(o.Patterns)/patternsInTask+1)
	err := parallel.Ranges(ctx, workers, 0, len(o.Patterns), patternsInTask, func(_, from, to int) error {
		var fault error
		for i := from; i < to && fault == nil; i++ {
			fault = o.Patterns[i].Check(a, o.Mismatches)
		}
		faults[from/patternsInTask] = fault
		return nil
	})
	return cmp.Or(cmp.Or(faults...), err)
}

// workers returns as many as fit in a quarter of the memory.
func workers(t *text.Text, opts Options, budget resources.Budget) int {
	return max(1, min(budget.Workers(), budget.Bytes()/4/workerBytes(t, opts)))
}

func workerBytes(t *text.Text, opts Options) int {
	const sinkBytes = 128 << 10 // the batches of results on their way
	bytes := sinkBytes + max(seed.WorkerBytes, scan.WorkerBytes(t.Alphabet(), max(0, opts.Mismatches)))
	if opts.Circular {
		longest := 0
		for _, p := range opts.Patterns {
			longest = max(longest, len(p.Letters))
		}
		bytes += seamBytes * longest
	}
	return bytes
}

func newJob(ctx context.Context, t *text.Text, opts Options, budget resources.Budget) (j *job, err error) {
	j = &job{Options: opts, text: t, workers: workers(t, opts, budget), strands: 1}
	if t.Second() == text.Inverted {
		j.strands = 2
	}
	first, end := budget.Shard.Share(len(opts.Patterns))
	j.cells = force.Pick(ctx, force.ManyPasses, 8, min(maxCells, budget.Bytes()/16/offheap.SizeOf[cell]()))
	fixed := j.workers*workerBytes(t, opts) + seed.FixedBytes +
		j.cells*offheap.SizeOf[cell]() + (end-first)*offheap.SizeOf[choice]()
	if j.budget, err = budget.Without(fixed); err != nil {
		return nil, err
	}
	j.keys = min(max(leastKeys, min(t.Half(), mostKeys)), j.budget.Bytes()/seed.KeyBytes)
	j.first = first
	j.plan, err = offheap.New[choice](end - first)
	return j, err
}

// bytes returns the memory that a pattern takes in a batch, given its keys.
func (j *job) bytes(way *seed.Design, length, keys int) int {
	const listed = 3 * 8 // in batch.patterns, while that grows
	bytes := probe.Bytes(j.text.Alphabet(), length)
	if way == scanning {
		bytes += scan.Bytes(length, j.Mismatches)
	} else {
		bytes += way.Seeds(length) * seed.SeedBytes
	}
	return listed + countBytes + j.strands*bytes + keys*seed.KeyBytes
}
