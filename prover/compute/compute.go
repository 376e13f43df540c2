// Package compute evaluates terms of the logic, and searches for small values that satisfy them.
// It is not trusted, and makes no theorems. It never guesses: what it cannot settle is [Undecided].
//
// Evaluation is partial. A variable whose value is yet to be chosen is a hole, and an operation that needs a
// hole, or that has no algorithm, stays as a residual. A search reads the residuals to fill the holes: from
// equations and ranges where it can, which decides most quantifiers, and otherwise with small values.
//
// Work is counted, never timed. Past its budget a call raises a fault of kind limit.
package compute

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	maxSteps = 20_000_000 // of one call
	maxDepth = 200_000
)

// An Evaluator works in one environment, for one goroutine.
type Evaluator struct {
	rules      logic.Rules
	operations logic.TermMap[*operation] // by the constant at its type
	variables  logic.TermMap[*hole]
	holes      []*hole // of the searches under way, oldest first
	open       int     // how many of them are empty
	clock      int     // moves whenever a hole changes
	steps      int     // of the current call
	visits     int     // in all
	depth      int
}

// New gives an Evaluator for the environment of rules.
func New(rules logic.Rules) *Evaluator { return &Evaluator{rules: rules} }

// A Verdict is what is known of a proposition.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	True
	False
)

// Value gives the numeral, truth value or tree of constructors that t computes to, if it does.
func (e *Evaluator) Value(t kernel.Term) (kernel.Term, bool) {
	defer e.enter()()
	return e.quote(e.eval(t, nil), t.Type())
}

// Decide evaluates a proposition.
func (e *Evaluator) Decide(p kernel.Term) Verdict {
	defer e.enter()()
	switch holds, ok := e.force(e.eval(p, nil)).(truth); {
	case !ok:
		return Undecided
	case bool(holds):
		return True
	}
	return False
}

// enter gives a call its own budget. What it returns puts back the state of the caller, even after a fault.
func (e *Evaluator) enter() (leave func()) {
	steps, depth, holes, open := e.steps, e.depth, e.holes, e.open
	e.steps, e.holes, e.open = 0, nil, 0
	return func() { e.steps, e.depth, e.holes, e.open = steps, depth, holes, open }
}

func (e *Evaluator) tick() {
	const stepsPerTick = 256
	if e.visits++; e.visits%stepsPerTick == 0 {
		e.rules.Tick()
	}
	if e.steps++; e.steps > maxSteps {
		tooMuch("more than %d steps", maxSteps)
	}
}

func tooMuch(format string, limit int) {
	fault.Raise(fault.Limit, nil, "a term is too much to compute: it needs "+format, limit)
}
