package machine

import (
	"context"
	"fmt"
	"math/big"
)

// Within gives the exact distribution after n steps. A run counts as a value,
// or as stuck, if it has become so in n steps or fewer. Runs that could go on
// are Unknown, and nothing Diverges.
func Within(ctx context.Context, e *Expr, n int, options Options) (*Distribution, error) {
	work := &meter{Budget: options.Budget.withDefaults(DefaultSteps)}
	first := start(e, options.Start, work)
	ended, running := newTally(first), new(big.Rat)
	runs := []weighted{{first, big.NewRat(1, 1)}}
	for taken := 0; len(runs) > 0; taken++ {
		var next generation
		for _, run := range runs {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			switch happened := run.step(); {
			case happened.kind != stepped && happened.kind != sampling:
				ended.add(run.ending(happened), run.mass)
			case taken >= n:
				running.Add(running, run.mass)
			case happened.kind == sampling:
				next.addOutcomes(run, happened.bound, ended)
			case len(runs) == 1: // nothing to merge with
				next.runs = runs
			default:
				next.add(run, ended)
			}
		}
		runs = next.runs
	}
	d := ended.distribution()
	if running.Sign() > 0 {
		d.Unknown.Add(d.Unknown, running)
		d.Limits = append(d.Limits, fmt.Sprintf("more than %d steps", n))
	}
	return d, nil
}

type weighted struct {
	*configuration
	mass *big.Rat
}

// A generation is the distinct configurations after some number of steps.
type generation struct {
	runs   []weighted
	masses map[fingerprint]*big.Rat
}

func (g *generation) add(run weighted, ended *tally) {
	run.work.spend(costStep * arithmeticCost(run.mass))
	id := run.collect()
	switch mass := g.masses[id]; {
	case mass != nil:
		mass.Add(mass, run.mass)
	case len(g.runs) >= run.work.Configurations:
		ended.add(ending{event: over(limitConfigurations)}, run.mass)
	default:
		if g.masses == nil {
			g.masses = map[fingerprint]*big.Rat{}
		}
		g.masses[id] = run.mass
		g.runs = append(g.runs, run)
	}
}

func (g *generation) addOutcomes(run weighted, bound *big.Int, ended *tally) {
	outcomes, allowed := run.work.outcomes(bound)
	if !allowed {
		ended.add(ending{event: over(limitOutcomes)}, run.mass)
		return
	}
	share := func(count int) *big.Rat { return new(big.Rat).Mul(run.mass, big.NewRat(int64(count), int64(outcomes))) }
	for n := range outcomes {
		if run.work.exhausted() {
			ended.add(ending{event: over(limitSteps)}, share(outcomes-n))
			return
		}
		g.add(weighted{run.branch(n), share(1)}, ended)
	}
}
