package machine

import (
	"context"
	"encoding/binary"
	"math/big"
	"math/rand/v2"
)

// SampleOptions say which runs [Sample] takes. The budget is for each run.
type SampleOptions struct {
	Options
	Seed uint64
	// Progress, if set, is called after each run with the number done.
	Progress func(done int)
}

// A Histogram counts random runs.
type Histogram struct {
	Runs int
	// Frequencies has each count as a share of Runs. A run Diverges if it was
	// seen to repeat itself without sampling, and is Unknown if it ran out of budget.
	Frequencies *Distribution
}

// Count is the number of runs that a mass in h.Frequencies stands for.
func (h *Histogram) Count(mass *big.Rat) int {
	return int(new(big.Rat).Mul(mass, big.NewRat(int64(h.Runs), 1)).Num().Int64())
}

// Sample runs e the given number of times. The same seed gives the same runs.
func Sample(ctx context.Context, e *Expr, runs int, options SampleOptions) (*Histogram, error) {
	work := &meter{Budget: options.Budget.withDefaults(DefaultSampleSteps)}
	first := start(e, options.Start, work)
	ended := newTally(first)
	source := rand.NewPCG(options.Seed, 0)
	share := big.NewRat(1, int64(max(runs, 1)))
	for done := 0; done < runs; {
		work.spent = 0
		end, err := first.clone().runAtRandom(ctx, source)
		if err != nil {
			return nil, err
		}
		ended.add(end, share)
		if done++; options.Progress != nil {
			options.Progress(done)
		}
	}
	return &Histogram{Runs: max(runs, 0), Frequencies: ended.distribution()}, nil
}

func (c *configuration) runAtRandom(ctx context.Context, source rand.Source) (ending, error) {
	for {
		happened, err := c.runToChoice(ctx)
		if err != nil || happened.kind != sampling {
			return c.ending(happened), err
		}
		c.work.spend(costWord * (happened.bound.BitLen() / 64))
		c.draw(integer(uniform(source, happened.bound)))
	}
}

// uniform draws from 0..bound by rejection.
func uniform(source rand.Source, bound *big.Int) *big.Int {
	words := (bound.BitLen() + 63) / 64
	random, n := make([]byte, 8*words), new(big.Int)
	for {
		for i := range words {
			binary.BigEndian.PutUint64(random[8*i:], source.Uint64())
		}
		if n.SetBytes(random).Rsh(n, uint(64*words-bound.BitLen())); n.Cmp(bound) <= 0 {
			return n
		}
	}
}
