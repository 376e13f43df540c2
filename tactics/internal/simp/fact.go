package simp

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

// A Fact is a theorem, prepared for rewriting and for arithmetic.
type Fact struct {
	// Equations rewrite exactly their left sides.
	Equations  []kernel.Theorem
	rules      []*rule
	arithmetic []kernel.Theorem
	unknowns   []kernel.Term // of the arithmetic
}

// Assume adds a fact, which should be simplified already.
func (s *Simplifier) Assume(th kernel.Theorem) *Fact {
	f := &Fact{}
	s.prepare(f, th)
	s.Restore(f)
	return f
}

// Restore undoes [Simplifier.Forget].
func (s *Simplifier) Restore(f *Fact) {
	s.facts, s.memory = append(s.facts, f), &memory{}
	for _, equation := range f.Equations {
		hash := logic.Left(equation).Hash()
		s.rewrites[hash] = append(slices.Clip(s.rewrites[hash]), equation)
	}
}

// Forget removes a fact.
func (s *Simplifier) Forget(f *Fact) {
	s.facts, s.memory = slices.DeleteFunc(s.facts, func(other *Fact) bool { return other == f }), &memory{}
	for _, equation := range f.Equations {
		hash := logic.Left(equation).Hash()
		s.rewrites[hash] = slices.DeleteFunc(slices.Clone(s.rewrites[hash]), func(other kernel.Theorem) bool { return other == equation })
	}
}

// assumeAll adds facts, each simplified by those before it.
func (s *Simplifier) assumeAll(facts []kernel.Theorem) {
	for _, th := range facts {
		if !IsAboutAssertions(th.Conclusion()) {
			simpler, _ := s.Fact(th, false)
			s.Assume(simpler)
		}
	}
}

// IsAboutAssertions reports whether p is an entailment, perhaps under quantifiers and premises.
func IsAboutAssertions(p kernel.Term) bool {
	switch logic.Head(p) {
	case logic.All:
		return p.Kind() == kernel.KindApply && p.Arg().Kind() == kernel.KindLambda && IsAboutAssertions(p.Arg().Body())
	case logic.Implies:
		return p.Kind() == kernel.KindApply && IsAboutAssertions(p.Arg())
	case logic.Entails, logic.ProofModeGoal:
		return true
	default:
		return false
	}
}

func (s *Simplifier) known(t kernel.Term) (kernel.Theorem, bool) {
	for _, equation := range s.rewrites[t.Hash()] {
		if logic.Left(equation).Equal(t) {
			return equation, true
		}
	}
	return unchanged, false
}

func (s *Simplifier) prepare(f *Fact, th kernel.Theorem) {
	p := th.Conclusion()
	op, args := logic.Split(p)
	switch {
	case op == logic.True || op == logic.False:
		return
	case op == logic.And:
		left, right := s.c.AndElim(th)
		s.prepare(f, left)
		s.prepare(f, right)
		return
	case op == logic.Not:
		if parts, ok := DenyParts(s.c.Rules, th); ok {
			for _, part := range parts {
				s.prepare(f, part)
			}
			return
		}
		f.Equations = append(f.Equations, s.c.EqFalse(th))
		if logic.Head(args[0]) == logic.Eq {
			f.Equations = append(f.Equations, s.c.EqFalse(flipDisequality(s.c.Rules, th)))
		}
	case op == logic.Eq && args[0].Equal(args[1]):
		return
	case op == logic.Eq:
		if oriented, ok := s.orient(th); ok && (!s.valuesOnly || s.IsConstructed(logic.Right(oriented))) {
			f.Equations = append(f.Equations, oriented)
		} else {
			f.Equations = append(f.Equations, s.c.EqTrue(th), s.c.EqTrue(kernel.Sym(th)))
		}
	default:
		f.Equations = append(f.Equations, s.c.EqTrue(th))
		if op == logic.All || op == logic.Implies {
			f.rules = append(f.rules, slices.DeleteFunc(rulesOf(s.c.Rules, "a hypothesis", th, false), s.mayLoop)...)
		}
	}
	if isArithmetic(p) {
		f.arithmetic, f.unknowns = append(f.arithmetic, th), append(f.unknowns, unknowns(p)...)
	}
}

// mayLoop is true of a rule that nobody asked for, and that may well do harm.
func (s *Simplifier) mayLoop(ru *rule) bool {
	return !ru.isBound && (ru.permutes || polynomial.IsOperation(ru.left) || ru.feedsItself(s.c.Rules))
}

// DenyParts takes ⊢ ¬ p to the facts that it is the conjunction of, if p is made by ¬, ∨ or →.
func DenyParts(r logic.Rules, th kernel.Theorem) ([]kernel.Theorem, bool) {
	switch op, args := logic.Split(th.Conclusion().Arg()); op {
	case logic.Not:
		return []kernel.Theorem{r.ByContradiction(args[0], r.NotElim(th, kernel.Assume(th.Conclusion().Arg())))}, true
	case logic.Or:
		return []kernel.Theorem{
			r.NotIntro(args[0], r.NotElim(th, r.OrLeft(kernel.Assume(args[0]), args[1]))),
			r.NotIntro(args[1], r.NotElim(th, r.OrRight(args[0], kernel.Assume(args[1])))),
		}, true
	case logic.Implies:
		left, right := r.AndElim(kernel.EqElim(r.Instance("not_implies", args...), th))
		return []kernel.Theorem{left, right}, true
	default:
		return nil, false
	}
}

// orient turns an equation so that it rewrites towards values, and never into its own left side.
// For a search, it eliminates a variable if it can.
func (s *Simplifier) orient(th kernel.Theorem) (kernel.Theorem, bool) {
	a, b := logic.Left(th), logic.Right(th)
	forwards, backwards := s.canRewrite(a, b), s.canRewrite(b, a)
	if s.style == ForSearch {
		if forwards && a.Kind() == kernel.KindVariable {
			return th, true
		}
		if backwards && b.Kind() == kernel.KindVariable {
			return kernel.Sym(th), true
		}
	} else if logic.IsNumber(a.Type()) && a.Kind() == kernel.KindVariable && b.Kind() == kernel.KindApply {
		return th, false // the user has named that number, and the arithmetic knows its value
	}
	switch {
	case forwards:
		return th, true
	case backwards:
		return kernel.Sym(th), true
	case s.style == ForSearch && a.Type().Equal(kernel.Int()):
		return s.solve(th)
	default:
		return th, false
	}
}

func (s *Simplifier) canRewrite(from, to kernel.Term) bool {
	return !s.IsConstructed(from) && !polynomial.IsOperation(from) && from.Kind() != kernel.KindLambda &&
		!pattern.Contains(to, from) && (s.isUnderBinder(from) || !s.isUnderBinder(to))
}

// solve isolates a variable of an equation between integers.
func (s *Simplifier) solve(th kernel.Theorem) (kernel.Theorem, bool) {
	difference, ok := polynomial.Difference(logic.Left(th), logic.Right(th))
	if !ok || s.isUnderBinder(th.Conclusion()) {
		return th, false
	}
	for _, m := range difference {
		if len(m.Factors) != 1 || m.Factors[0].Kind() != kernel.KindVariable {
			continue
		}
		if root, exact, _ := difference.Root(m.Factors[0]); exact {
			return s.proveFrom([]kernel.Theorem{th}, kernel.Eq.Of(m.Factors[0], root))
		}
	}
	return th, false
}
