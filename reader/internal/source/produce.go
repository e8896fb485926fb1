package source

import (
	"bytes"
	"context"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"sync"

	"github.com/seqrepeat/seqrepeat/internal/force"
)

// produce sends blocks up to the one that carries an error. If it cannot get as far
// as the head, it returns why.
func (s *Stream) produce(path string, from io.Reader) error {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return Cause(err)
		}
		defer file.Close()
		defer context.AfterFunc(s.ctx, func() { file.Close() })()
		from = file
	}
	stack := decoders{budget: s.budget}
	defer stack.close()
	c, err := openContent(from, &stack)
	if err != nil {
		return err
	}
	head := c.cut(blockSize, false)
	size, more := func() int { return blockSize }, head.err == nil
	if force.On(s.ctx, SmallBlocks) && len(head.data) > 0 {
		c.reader, c.postponer = io.MultiReader(bytes.NewReader(bytes.Clone(head.data)), c.reader), nil
		random := rand.New(rand.NewPCG(uint64(len(head.data)), uint64(s.budget.Workers())))
		size, more = func() int { return 1 + random.IntN(4<<random.IntN(7)) }, true
	}
	s.blocks <- head
	if more {
		select {
		case <-s.start:
			s.produceRest(c, size)
		case <-s.ctx.Done():
		}
	}
	return nil
}

// produceRest passes the blocks after the head both to the caller and to a worker.
func (s *Stream) produceRest(c *content, size func() int) {
	var workers sync.WaitGroup
	defer workers.Wait() // they may be reading the file
	jobs := make(chan *block, cap(s.blocks))
	defer close(jobs)
	for n, more := 0, true; more && s.ctx.Err() == nil; n++ {
		if n < s.budget.Workers() {
			workers.Go(func() { s.work(n, jobs) })
		}
		b := c.cut(size(), true)
		b.ready, more = make(chan struct{}), b.err == nil
		jobs <- b
		select {
		case s.blocks <- b:
		case <-s.ctx.Done():
		}
	}
}

func (s *Stream) work(worker int, jobs <-chan *block) {
	for b := range jobs {
		if b.fill != nil {
			n, err := b.fill()
			b.data, b.err = b.data[:len(b.data)+n], err
		}
		if s.prepare != nil {
			b.prepared = s.prepare(worker, b.data)
		}
		close(b.ready)
		runtime.Gosched() // to the caller and the producer, who are quick and keep the workers fed
	}
}
