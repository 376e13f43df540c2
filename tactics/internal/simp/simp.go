// Package simp simplifies by conditional rewriting, with rules that the library and its users register.
package simp

import (
	"maps"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

// A Style says whom a simplifier works for.
type Style uint8

// The styles.
const (
	// ForReading gives short terms, and decides every comparison that it can.
	ForReading Style = iota
	// ForSearch gives one form to equal integers, and leaves comparisons to whoever collects the facts.
	ForSearch
)

// A Simplifier rewrites with the registered rules, those it is given, and the facts that it assumes.
type Simplifier struct {
	*shared
	style Style
	// Only turns the registered rules off, but for those of logic.
	Only bool

	distributing bool
	valuesOnly   bool // an equation among the facts rewrites only to a value
	given        []*rule
	unfolded     map[kernel.Constant]bool
	facts        []*Fact
	rewrites     map[uint64][]kernel.Theorem // the equations of the facts, by the hash of their left sides
	memory       *memory
	traversal
}

// shared is what holds whatever the facts are.
type shared struct {
	c      *goal.Context
	rules  *registry // see [shared.registry]
	heads  map[kernel.Constant]*head
	looped bool
}

// memory is what holds until the facts or the rules change.
type memory struct {
	outer    *memory                  // that of fewer facts, if any
	results  [2]logic.TermMap[result] // without and with deciding comparisons
	verdicts logic.TermMap[kernel.Theorem]
	bounds   logic.TermMap[[]*Fact]
}

type result struct {
	equation kernel.Theorem // zero if the term is simplified already
	doubtful bool
}

// traversal is where in a term the simplifier is.
type traversal struct {
	locals     []kernel.Term
	deciding   bool
	doubts     int  // conditions that were not decided
	nesting    int  // of rules that rewrite each other's results
	conditions int  // nesting of side conditions
	inBlocks   bool // of a sum
	recursion
}

// New gives a simplifier with no facts.
func New(c *goal.Context, style Style) *Simplifier {
	s := &Simplifier{shared: &shared{c: c, heads: map[kernel.Constant]*head{}}, style: style,
		rewrites: map[uint64][]kernel.Theorem{}, memory: &memory{}}
	s.deciding = style == ForReading
	return s
}

// Clone gives a simplifier whose facts and rules can change apart from those of s.
func (s *Simplifier) Clone() *Simplifier {
	clone := *s
	clone.given, clone.facts, clone.rewrites = slices.Clip(s.given), slices.Clone(s.facts), maps.Clone(s.rewrites)
	clone.memory, clone.frozen = &memory{}, logic.TermMap[bool]{}
	return &clone
}

// Simplify gives ⊢ t = a simpler term, given the facts.
func Simplify(c *goal.Context, facts []kernel.Theorem, t kernel.Term) kernel.Theorem {
	s := New(c, ForReading)
	var th kernel.Theorem
	if s.Loops(func() { s.assumeAll(facts); th = s.Simplify(t) }) {
		return c.Reduce(t)
	}
	return th
}

// Loops runs f, and reports whether it was stopped because the rules rewrite for ever.
func (s *Simplifier) Loops(f func()) bool {
	failure := fault.Catch(f)
	if failure != nil && !s.looped {
		panic(failure)
	}
	return failure != nil
}

// Simplify gives ⊢ t = a simpler term.
func (s *Simplifier) Simplify(t kernel.Term) kernel.Theorem { return orRefl(s.argument(t), t) }

// Fact simplifies what th states. If doubtful, further facts may simplify it further, even if they share
// no term with it.
func (s *Simplifier) Fact(th kernel.Theorem, decideComparisons bool) (simpler kernel.Theorem, doubtful bool) {
	deciding, doubts := s.deciding, s.doubts
	s.deciding = decideComparisons
	if equation := s.visit(th.Conclusion()); !equation.IsZero() {
		th = kernel.EqElim(equation, th)
	}
	s.deciding = deciding
	return th, s.doubts > doubts
}

// Inside the package, the zero theorem says that a term is unchanged.
var unchanged kernel.Theorem

func orRefl(equation kernel.Theorem, t kernel.Term) kernel.Theorem {
	if equation.IsZero() {
		return kernel.Refl(t)
	}
	return equation
}

func outcome(equation kernel.Theorem, t kernel.Term) kernel.Term {
	if equation.IsZero() {
		return t
	}
	return logic.Right(equation)
}

func join(first, second kernel.Theorem) kernel.Theorem {
	switch {
	case first.IsZero():
		return second
	case second.IsZero():
		return first
	default:
		return kernel.Trans(first, second)
	}
}

// onward simplifies the right side of an equation.
func (s *Simplifier) onward(equation kernel.Theorem) kernel.Theorem {
	return join(equation, s.visit(logic.Right(equation)))
}

func (s *Simplifier) visit(t kernel.Term) kernel.Theorem {
	if t.Kind() == kernel.KindNumeral {
		return unchanged
	}
	if equation, ok := s.known(t); ok {
		return s.nested("a hypothesis", equation)
	}
	if t.Kind() == kernel.KindVariable || s.isInert(t) {
		return unchanged
	}
	results := &s.memory.results[0]
	if s.deciding {
		results = &s.memory.results[1]
	}
	if r, ok := results.Get(t); ok && (r.equation.IsZero() || logic.Left(r.equation).Hint() == t.Hint()) {
		if r.doubtful {
			s.doubts++
		}
		return r.equation
	}
	s.c.Tick()
	doubts := s.doubts
	equation := s.rewrite(t)
	if !equation.IsZero() {
		results.Set(logic.Right(equation), result{doubtful: s.doubts > doubts})
	}
	results.Set(t, result{equation, s.doubts > doubts})
	return equation
}

// isInert is true of the text of a closed function, and of assertions in a search, which is about pure facts.
func (s *Simplifier) isInert(t kernel.Term) bool {
	switch logic.Head(t) {
	case logic.VRec, logic.ERec:
		return !t.HasVariables() && len(s.unfolded) == 0
	case logic.Entails, logic.ProofModeGoal:
		return s.style == ForSearch
	default:
		return false
	}
}

func (s *Simplifier) rewrite(t kernel.Term) kernel.Theorem {
	if t.Kind() == kernel.KindLambda {
		return s.underBinder(t, nil)
	}
	inside, finished := s.parts(t)
	if finished {
		return inside
	}
	if !inside.IsZero() {
		if t = logic.Right(inside); t.Kind() == kernel.KindNumeral {
			return inside
		}
		if equation, ok := s.known(t); ok {
			return join(inside, s.nested("a hypothesis", equation))
		}
	}
	return join(inside, s.step(t))
}

// step rewrites t, whose parts are simplified, at its head, and simplifies the result.
func (s *Simplifier) step(t kernel.Term) kernel.Theorem {
	h := s.head(t)
	if th := s.calculate(t); !th.IsZero() {
		return th
	}
	if th := s.applyAny(h.normal, t); !th.IsZero() {
		return th
	}
	if th := s.applyLocal(t); !th.IsZero() {
		return th
	}
	if th := s.applyRegistered(h, t); !th.IsZero() {
		return th
	}
	if th := s.unfold(h, t); !th.IsZero() {
		return th
	}
	switch logic.Head(t) {
	case logic.Eq, logic.Le, logic.Lt:
		return s.comparison(t)
	case logic.All, logic.Exists:
		return s.quantifier(t)
	case logic.Div, logic.Mod:
		return s.division(t)
	case logic.SumOver:
		return s.sum(t)
	default:
		return unchanged
	}
}

func (s *Simplifier) isUnderBinder(t kernel.Term) bool {
	return slices.ContainsFunc(s.locals, t.Mentions)
}

// Role says how the constant at the head of t was declared. Anything else is opaque.
func (s *Simplifier) Role(t kernel.Term) env.Role {
	if info := s.head(t).info; info != nil {
		return info.Role
	}
	return env.Opaque
}

// IsConstructed reports whether t is a numeral, a truth value, or has a constructor at its head.
func (s *Simplifier) IsConstructed(t kernel.Term) bool {
	return t.Kind() == kernel.KindNumeral || logic.True.Is(t) || logic.False.Is(t) || s.head(t).isConstructor()
}

func mentionsHead(t, application kernel.Term) bool {
	key := pattern.KeyOf(application)
	_, found := pattern.Find(t, func(u kernel.Term) bool { return u.Kind() == kernel.KindConstant && pattern.KeyOf(u) == key })
	return found
}
