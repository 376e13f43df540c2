package auto

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// A search is the state that all branches share.
type search struct {
	attempt
	// Both are in steps of the sentence. The deadline moves on whenever a case is closed, so a goal with
	// many cases gets more steps than one that leads nowhere.
	deadline, limit int
	supplied        []*quantifier // the given lemmas
}

func (s *search) isExhausted() bool { return s.c.Steps() > s.deadline }

func (s *search) begin() {
	const cases = 10
	s.limit = s.c.Steps() + cases*s.effort.steps
	s.extend()
}

func (s *search) extend() { s.deadline = min(s.limit, s.c.Steps()+s.effort.steps) }

// A move adds to a branch or chooses a case split, and reports whether it did.
type move func(b *branch) bool

// An effort is how hard a search tries.
type effort struct {
	steps int
	moves []move
}

// progress is what the moves have done on a branch so far.
type progress struct {
	choice *choice           // the case split to make next
	opened []kernel.Constant // the definitions that nobody named, and that are unfolded

	arithmeticAt, exchangeAt, nonlinearAt int // how many literals there were at the last try
	instances, layers, nesting            int
	guesses                               [guessKinds]int
}

// The efforts of done, of auto, and of auto on one member of a sum.
var quick, thorough, pointwise = &effort{steps: 5_000}, &effort{steps: 30_000}, &effort{steps: 3_000}

func init() {
	safe := []move{
		(*branch).linear, (*branch).openPairs, (*branch).exchange,
		instantiating(1), splitting(0), instantiating(2), splitting(2),
	}
	quick.moves = slices.Concat(safe, []move{(*branch).unfoldGoal})
	pointwise.moves = slices.Concat(safe, []move{(*branch).compareSums, (*branch).nonlinear})
	thorough.moves = slices.Concat(safe, []move{
		(*branch).completePattern, (*branch).unfoldAsked, (*branch).unfoldGoal, (*branch).unfoldAll,
		(*branch).firstNonlinear, (*branch).compareSums, (*branch).distribute,
		instantiating(4), splitting(maxGeneration),
		(*branch).locate, (*branch).observe, (*branch).splitDisequality, (*branch).invert, (*branch).enumerate, (*branch).extensionality,
		(*branch).unfoldCall, (*branch).splitTruthValue, (*branch).splitArguments, (*branch).splitRecursion,
		(*branch).nonlinear, (*branch).splitRange,
	})
}

const maxGeneration = 1 << 30

// refute proves False from the facts of b.
func (b *branch) refute() (kernel.Theorem, *impasse) {
	for {
		if b.saturate(); !b.absurd.IsZero() {
			return b.discharge(b.absurd), nil
		}
		if b.isExhausted() || !b.move() {
			return kernel.Theorem{}, &impasse{cases: b.cases, opened: b.opened, exhausted: b.isExhausted()}
		}
		if b.choice != nil {
			if stuck := b.split(); stuck != nil {
				return kernel.Theorem{}, stuck
			}
		}
	}
}

func (b *branch) move() bool {
	for _, m := range b.effort.moves {
		if m(b) {
			return true
		}
	}
	return false
}

func (b *branch) linear() bool {
	if b.arithmeticAt == b.literals {
		return false
	}
	b.arithmeticAt = b.literals
	return b.calculate(b.simplifier.Arithmetic(), arith.Linear)
}

func (b *branch) calculate(facts []kernel.Theorem, method arith.Method) bool {
	if len(facts) == 0 {
		return false
	}
	absurd, ok := arith.Prove(b.c, facts, kernel.False.Of(), method)
	if ok {
		b.absurd = absurd
	}
	return ok
}

// firstNonlinear tries once before the guesses, which would multiply the work.
func (b *branch) firstNonlinear() bool { return b.nonlinearAt == 0 && b.nonlinear() }

func (b *branch) nonlinear() bool {
	if b.nonlinearAt == b.literals {
		return false
	}
	facts := b.simplifier.Arithmetic()
	for _, th := range facts {
		if _, found := pattern.Find(th.Conclusion(), isNonlinear); found {
			b.nonlinearAt = b.literals
			// It has a budget of its own, which may well be larger.
			before := b.c.Steps()
			closed := b.calculate(facts, arith.Nonlinear)
			b.deadline += (b.c.Steps() - before) / 2
			return closed
		}
	}
	return false
}

func isNonlinear(t kernel.Term) bool {
	if !logic.IsNumber(t.Type()) {
		return false
	}
	symbolic := func(t kernel.Term) bool { return t.Kind() != kernel.KindNumeral }
	switch logic.Head(t) {
	case logic.Mul:
		return symbolic(t.Arg()) && symbolic(t.Fun().Arg())
	case logic.Divide, logic.Div, logic.Mod:
		return symbolic(t.Arg())
	default:
		return logic.Head(t) == logic.Pow
	}
}

// exchange tells the rewriting of the equations that arithmetic implies between arguments of one function.
func (b *branch) exchange() bool {
	if b.exchangeAt == b.literals {
		return false
	}
	b.exchangeAt = b.literals
	for x, y := range b.index().neighbours() {
		equation, ok := b.equalArguments(x.term, y.term)
		if ok && b.isNew(equation.Conclusion().Hash()) {
			b.add(equation, origin{generation: max(x.generation, y.generation)})
		}
	}
	return len(b.waiting) > 0
}

// equalArguments gives ⊢ x = y, for two applications that differ only in numbers.
func (b *branch) equalArguments(x, y kernel.Term) (kernel.Theorem, bool) {
	these, those := x.Args(), y.Args()
	equations := make([]kernel.Theorem, len(these))
	for i := range these {
		var ok bool
		if equations[i], ok = b.equal(these[i], those[i]); !ok {
			return kernel.Theorem{}, false
		}
	}
	for _, equation := range equations {
		if !logic.Left(equation).Equal(logic.Right(equation)) && b.isNew(equation.Conclusion().Hash()) {
			b.add(equation, origin{})
		}
	}
	return logic.CongArgs(x.Head(), equations...), true
}

func (b *branch) equal(x, y kernel.Term) (kernel.Theorem, bool) {
	switch {
	case x.Equal(y):
		return kernel.Refl(x), true
	case !mayBeEqualNumbers(x, y):
		return kernel.Theorem{}, false
	default:
		return b.simplifier.Linear(kernel.Eq.Of(x, y))
	}
}

func mayBeEqualNumbers(x, y kernel.Term) bool {
	if !logic.IsNumber(x.Type()) || !x.Type().Equal(y.Type()) {
		return false
	}
	return !withoutOffset(x).Equal(withoutOffset(y))
}

// withoutOffset takes n + 1 and n - 2 to n, and a numeral to zero.
func withoutOffset(t kernel.Term) kernel.Term {
	switch op := logic.Head(t); {
	case t.Kind() == kernel.KindNumeral:
		return zero
	case (op == logic.Add || op == logic.Sub) && t.Arg().Kind() == kernel.KindNumeral && t.Type().Equal(kernel.Int()):
		return t.Fun().Arg()
	default:
		return t
	}
}

var zero = logic.Int(0)

// isApplication is true of the terms that neither logic nor arithmetic explains.
func isApplication(t kernel.Term) bool {
	switch logic.Head(t) {
	case logic.Eq, logic.All, logic.Exists, logic.Ite:
		return false
	default:
		return t.Kind() == kernel.KindApply && !isFunction(t) && !simp.IsInterpreted(t) && !simp.IsComparison(t) && !simp.IsConnective(t)
	}
}
