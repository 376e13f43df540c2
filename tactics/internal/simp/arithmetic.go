package simp

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

// IsComparison reports whether p compares two numbers.
func IsComparison(p kernel.Term) bool {
	op := logic.Head(p)
	return (op == logic.Eq || op == logic.Le || op == logic.Lt) && logic.IsBool(p.Type()) && logic.IsNumber(p.Arg().Type())
}

// IsConnective reports whether p is made of other propositions, with no quantifier at its head.
func IsConnective(p kernel.Term) bool {
	switch logic.Head(p) {
	case logic.Not, logic.And, logic.Or, logic.Implies, logic.Ite, logic.Eq:
		return logic.IsBool(p.Type()) && logic.IsBool(p.Arg().Type())
	default:
		return false
	}
}

// isArithmetic reports whether p is made of comparisons alone.
func isArithmetic(p kernel.Term) bool {
	return IsComparison(p) || IsConnective(p) && !slices.ContainsFunc(p.Args(), func(q kernel.Term) bool { return !isArithmetic(q) })
}

// IsInterpreted reports whether t is a number whose head the arithmetic understands.
func IsInterpreted(t kernel.Term) bool {
	switch logic.Head(t) {
	case logic.Min, logic.Max, logic.Abs, logic.Ite:
		return logic.IsNumber(t.Type())
	case logic.Pow, logic.Div, logic.Mod:
		return logic.IsNumber(t.Type()) && t.Arg().Kind() == kernel.KindNumeral
	default:
		return t.Kind() == kernel.KindNumeral || polynomial.IsOperation(t)
	}
}

// unknowns lists the numbers in t that linear arithmetic does not look into. A symbolic quotient or power
// comes with its operands.
func unknowns(t kernel.Term) []kernel.Term {
	var found []kernel.Term
	var walk func(t kernel.Term)
	walk = func(t kernel.Term) {
		inside := IsInterpreted(t) || IsComparison(t) || IsConnective(t)
		if !inside && logic.IsNumber(t.Type()) {
			if !slices.ContainsFunc(found, t.Equal) {
				found = append(found, t)
			}
			op := logic.Head(t)
			inside = op == logic.Pow || op == logic.Div || op == logic.Mod
		}
		for ; inside && t.Kind() == kernel.KindApply; t = t.Fun() {
			walk(t.Arg())
		}
	}
	walk(t)
	return found
}

// condition simplifies a proposition on which something depends, and so tries harder to decide it.
func (s *Simplifier) condition(p kernel.Term) kernel.Theorem {
	deciding := s.deciding
	s.deciding = true
	equation := s.visit(p)
	s.deciding = deciding
	q := outcome(equation, p)
	if IsConnective(q) && logic.Head(q) != logic.Not && isArithmetic(q) {
		equation = join(equation, s.decide(q))
	}
	if q = outcome(equation, p); !logic.True.Is(q) && !logic.False.Is(q) {
		s.doubts++
	}
	return equation
}

func (s *Simplifier) comparison(t kernel.Term) kernel.Theorem {
	if !logic.IsBool(t.Type()) {
		return unchanged
	}
	a, b := t.Fun().Arg(), t.Arg()
	if logic.Head(t) == logic.Eq && a.Equal(b) {
		return s.c.EqTrue(kernel.Refl(a))
	}
	if !IsComparison(t) {
		return s.constructorEquality(t)
	}
	if th := s.decideByDifference(t); !th.IsZero() || !s.deciding {
		return th
	}
	return s.decide(t)
}

// decideByDifference decides a comparison whose sides differ by a constant.
func (s *Simplifier) decideByDifference(t kernel.Term) kernel.Theorem {
	difference, ok := polynomial.Difference(t.Fun().Arg(), t.Arg())
	value, isConstant := difference.AsConstant()
	if !ok || !isConstant {
		return unchanged
	}
	op := logic.Head(t)
	if value.Sign() < 0 && op != logic.Eq || value.Sign() == 0 && op != logic.Lt {
		if th, ok := s.proveFrom(nil, t); ok {
			return s.c.EqTrue(th)
		}
	} else if th, ok := s.proveFrom(nil, s.c.App(logic.Not, t)); ok {
		return s.c.EqFalse(th)
	}
	return unchanged
}

// decide gives ⊢ p = True or ⊢ p = False, if linear arithmetic finds either.
func (s *Simplifier) decide(p kernel.Term) kernel.Theorem {
	if th, ok := s.Linear(p); ok {
		return s.c.EqTrue(th)
	}
	if th, ok := s.Linear(s.c.App(logic.Not, p)); ok {
		return s.c.EqFalse(th)
	}
	s.doubts++
	return unchanged
}

// Linear proves p by linear arithmetic, from the facts that are connected to it by their unknowns.
func (s *Simplifier) Linear(p kernel.Term) (kernel.Theorem, bool) {
	memory := s.memory
	th, ok := memory.verdicts.Get(p)
	for outer := memory.outer; outer != nil && !ok; outer = outer.outer {
		th, _ = outer.verdicts.Get(p)
		ok = !th.IsZero()
	}
	if !ok {
		if facts, free := s.relevant(unknowns(p)); !isFree(p, free) {
			th, _ = s.proveFrom(facts, p)
		}
		memory.verdicts.Set(p, th)
	}
	return th, !th.IsZero()
}

// isFree reports whether the comparison p is linear in a variable that no fact speaks of.
func isFree(p kernel.Term, free []kernel.Term) bool {
	if q, ok := logic.Not.Unary(p); ok {
		if p = q; logic.Head(p) == logic.Eq && p.Arg().Type().Equal(kernel.Int()) {
			return isFreeBy(p, free, true) // 2 * x ≠ 1 holds for any x
		}
	}
	return isFreeBy(p, free, false)
}

func isFreeBy(p kernel.Term, free []kernel.Term, unitOnly bool) bool {
	if len(free) == 0 || !IsComparison(p) {
		return false
	}
	difference, _ := polynomial.Difference(p.Fun().Arg(), p.Arg())
	return slices.ContainsFunc(difference, func(m polynomial.Monomial) bool {
		if len(m.Factors) != 1 || !slices.ContainsFunc(free, m.Factors[0].Equal) || m.Factors[0].Head().Kind() != kernel.KindVariable ||
			unitOnly && m.Coefficient.Num().BitLen() > 1 {
			return false
		}
		return !slices.ContainsFunc(difference, func(n polynomial.Monomial) bool {
			return n.Coefficient != m.Coefficient &&
				slices.ContainsFunc(n.Factors, func(factor kernel.Term) bool { return pattern.Contains(factor, m.Factors[0]) })
		})
	})
}

func (s *Simplifier) proveFrom(facts []kernel.Theorem, p kernel.Term) (kernel.Theorem, bool) {
	if th, ok := arith.Prove(s.c, facts, p, arith.Linear); ok {
		return th, true
	}
	return unchanged, false
}

// Arithmetic lists all the facts about numbers, with the bounds of their unknowns.
func (s *Simplifier) Arithmetic() []kernel.Theorem {
	var all []kernel.Term
	for _, f := range s.facts {
		all = append(all, f.unknowns...)
	}
	facts, _ := s.relevant(all)
	return facts
}

// relevant gives the facts and bounds that reach the given unknowns, and those of them that none mentions.
func (s *Simplifier) relevant(start []kernel.Term) (facts []kernel.Theorem, free []kernel.Term) {
	waiting := slices.DeleteFunc(slices.Clone(s.facts), func(f *Fact) bool { return len(f.arithmetic) == 0 })
	var reached []kernel.Term
	reach := func(terms []kernel.Term) {
		for _, t := range terms {
			if !slices.ContainsFunc(reached, t.Equal) {
				reached = append(reached, t)
			}
		}
	}
	reach(start)
	free = slices.Clone(reached)
	take := func(f *Fact) {
		facts = append(facts, f.arithmetic...)
		free = slices.DeleteFunc(free, func(t kernel.Term) bool { return slices.ContainsFunc(f.unknowns, t.Equal) })
		reach(f.unknowns)
	}
	const maxBounded = 200
	for i := 0; i < len(reached); i++ {
		s.c.Tick()
		waiting = slices.DeleteFunc(waiting, func(f *Fact) bool {
			connected := slices.ContainsFunc(f.unknowns, reached[i].Equal)
			if connected {
				take(f)
			}
			return connected
		})
		if i < maxBounded {
			for _, bound := range s.boundsOf(reached[i]) {
				take(bound)
			}
		}
	}
	return facts, free
}

// boundsOf instantiates the inequalities that are known of an unknown.
func (s *Simplifier) boundsOf(t kernel.Term) []*Fact {
	if t.Kind() != kernel.KindApply {
		return nil
	}
	memory := s.memory
	bounds, ok := memory.bounds.Get(t)
	if ok {
		return bounds
	}
	memory.bounds.Set(t, nil) // a premise may ask about t again
	h := s.head(t)
	rules := slices.Concat(s.given, h.unread)
	for _, candidate := range h.bounds {
		if candidate.left.Admits(t) {
			rules = append(rules, rulesOfEntry(s.c.Rules, candidate.entry)...)
		}
	}
	if s.style == ForReading || s.isUnderBinder(t) {
		for _, f := range s.facts {
			rules = append(rules, f.rules...)
		}
	}
	for _, ru := range rules {
		if !ru.isBound || ru.key != pattern.KeyOf(t) {
			continue
		}
		if th, ok := s.instantiate(ru, t); ok {
			if ru.premises > 0 || len(ru.Vars) > 1 {
				th = s.c.NormalizeTheorem(th)
			}
			bounds = append(bounds, &Fact{arithmetic: []kernel.Theorem{th}, unknowns: unknowns(th.Conclusion())})
		}
	}
	memory.bounds.Set(t, bounds)
	return bounds
}
