package wp

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/ipm"
)

// The budget of [Steps]. Until the first recursive call only calls count, so straight code of any length runs.
const (
	stepBudget     = 50_000
	costOfCalling  = 5
	layersPerStep  = 4   // a step in a deep context costs more
	costOfDeciding = 200 // asking the automation about a condition
)

// A run takes every step that needs no choice.
type run struct {
	*goal.Context
	mode  ipm.Mode
	spent int
	// first is the goal before the first recursive call, to go back to if the budget runs out.
	first *ipm.Mode
	// trial is the goal before a recursive call that no branch has justified yet, and trialFocus is that call.
	trial      *ipm.Mode
	trialFocus Focus
}

// Steps is wp_steps. It also says what stopped it.
func Steps(c *goal.Context, m ipm.Mode) (ipm.Mode, *Obstacle) {
	r := &run{Context: c, mode: m}
	for {
		c.Tick()
		f, ok := Split(r.mode.Goal)
		if !ok {
			return r.mode, &Obstacle{Finished, func() string { return "the program has ended" }}
		}
		if r.trial != nil && (f.IsValue() || len(f.layers) < len(r.trialFocus.call().layers)) {
			r.trial = nil
		}
		if r.first != nil {
			r.spent += 1 + len(f.layers)/layersPerStep
		}
		if r.spent > stepBudget {
			if r.first != nil {
				r.mode = *r.first
			}
			return Finish(c, r.mode), endless
		}
		if obstacle := r.step(f); obstacle != nil {
			if r.trial != nil {
				r.mode = *r.trial
				_, obstacle = r.trialFocus.reducer(c, r.mode).reduce()
			}
			return r.mode, obstacle
		}
	}
}

func (r *run) step(f Focus) *Obstacle {
	c := r.Context
	if unfolding, ok := f.unfolding(c); ok {
		r.mode = r.mode.Rewrite(unfolding)
		return nil
	}
	step, obstacle := f.reducer(c, r.mode).reduce()
	op := f.Operator()
	if op == logic.OApp && r.first == nil {
		r.spent += costOfCalling
	}
	switch {
	case obstacle == nil && op == logic.OApp && outcome(step).Equal(f.Redex):
		return endless
	case obstacle == nil:
		r.mode = Step(c, r.mode, f.pureRule(c, step))
	case obstacle.Kind == Finished:
		r.mode = Finish(c, r.mode)
	case obstacle.Kind == Call:
		return r.call(f, obstacle)
	case obstacle.Kind == Condition:
		if !r.decide(f) {
			return obstacle
		}
	case obstacle.Kind == Effect && op != logic.ORand && op != logic.ORandTape:
		return r.attempt(func() ipm.Mode { return r.heap(f) })
	default:
		return obstacle
	}
	if op == logic.EIf || op == logic.ECase {
		r.trial = nil
	}
	return nil
}

func (r *run) attempt(step func() ipm.Mode) *Obstacle {
	_, failure := r.Attempt(func() kernel.Theorem {
		r.mode = step()
		return kernel.Theorem{}
	})
	if failure == nil {
		return nil
	}
	if failure.Kind == fault.Internal {
		panic(failure)
	}
	return &Obstacle{Unproved, failure.Message}
}

func (r *run) call(f Focus, obstacle *Obstacle) *Obstacle {
	closure := logic.Right(view(r.Context, r.mode.Sequent(), f.Operands()[0]))
	if before := r.mode; !logic.PAny.Is(closure.Args()[0]) {
		if r.first == nil {
			r.first = &before
		}
		if r.trial == nil {
			r.trial, r.trialFocus = &before, f
		} else if f.Operands()[0].Equal(r.trialFocus.Operands()[0]) {
			return obstacle // it calls itself whatever its arguments are
		}
	}
	return r.attempt(func() ipm.Mode { return f.Enter(r.Context, r.mode) })
}

func (r *run) decide(f Focus) bool {
	m, f := f.viewed(r.Context, r.mode)
	condition := f.Operands()[0].Arg()
	if r.first != nil {
		r.spent += costOfDeciding
	}
	for _, claim := range []kernel.Term{condition, r.App(logic.Not, condition)} {
		if fact, ok := m.Prove(claim); ok {
			r.mode = f.Branch(r.Context, m, fact)
			return true
		}
	}
	return false
}

func (r *run) heap(f Focus) ipm.Mode {
	m, f := f.viewed(r.Context, r.mode)
	s := heapStep{r.Context, f, m, true}
	switch f.Operator() {
	case logic.OLoad:
		return s.load()
	case logic.OStore:
		return s.store()
	default:
		return nameAllocated(s.allocate(), f.BoundName(m.Sequent()))
	}
}
