package infer

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/auto"
	"eris-prove/tactics/internal/simp"
	"eris-prove/tactics/internal/wp"
)

// compute gives ⊢ t = what it computes to.
func (s *solver) compute(t kernel.Term) kernel.Theorem {
	if isPlain(t) {
		return kernel.Refl(t)
	}
	return s.computer.Run(t)
}

// isPlain reports whether t is a number, a truth value or an address with nothing left to compute.
func isPlain(t kernel.Term) bool {
	if base, offset, ok := logic.LocAdd.Binary(t); ok {
		return base.Kind() == kernel.KindVariable && offset.Kind() == kernel.KindNumeral && offset.Value().Sign() != 0
	}
	return t.Kind() == kernel.KindNumeral || isTruthValue(t) || t.Kind() == kernel.KindVariable && !logic.IsBool(t.Type())
}

func isTruthValue(t kernel.Term) bool { return logic.True.Is(t) || logic.False.Is(t) }

// settle gives ⊢ v = v with the number, truth value or address in it computed. It reports false if that changes nothing.
func (s *solver) settle(v kernel.Term) (kernel.Theorem, bool) {
	switch head := logic.Head(v); {
	case isScalar(v) && isPlain(v.Arg()), slices.Contains([]logic.Symbol{logic.VUnit, logic.VRec, logic.VPair, logic.VInl, logic.VInr}, head):
		return kernel.Theorem{}, false
	}
	th, ok := s.settled.Get(v)
	if !ok {
		th = wp.View(s.Context, s.g, v)
		if viewed := logic.Right(th); logic.Head(viewed) == logic.VBool {
			th = kernel.Trans(th, logic.CongArgs(viewed.Fun(), s.decide(viewed.Arg(), nil)))
		} else if isScalar(viewed) {
			th = kernel.Trans(th, logic.CongArgs(viewed.Fun(), s.compute(viewed.Arg())))
		}
		s.settled.Set(v, th)
	}
	return th, isScalar(logic.Right(th)) && !logic.Right(th).Equal(v)
}

func isScalar(v kernel.Term) bool {
	head := logic.Head(v)
	return head == logic.VInt || head == logic.VBool || head == logic.VLoc || head == logic.VLabel
}

// decide gives ⊢ p = True, ⊢ p = False, or else ⊢ p = p.
func (s *solver) decide(p kernel.Term, facts []kernel.Theorem) kernel.Theorem {
	if th, ok := s.decided.Get(p); ok && (len(facts) == 0 || isTruthValue(logic.Right(th))) {
		return th
	}
	th := s.compute(p)
	if len(facts) > 0 && !isTruthValue(logic.Right(th)) {
		th = kernel.Trans(th, simp.Simplify(s.Context, facts, logic.Right(th)))
	}
	if !isTruthValue(logic.Right(th)) {
		th = s.byAutomation(th, facts)
	}
	if len(facts) == 0 {
		s.decided.Set(p, th)
	}
	return th
}

func (s *solver) byAutomation(computed kernel.Theorem, facts []kernel.Theorem) kernel.Theorem {
	const workOfSearching = 500
	s.work(workOfSearching)
	// The automation does better with a definition than with what a stuck computation has made of it.
	for _, form := range []kernel.Theorem{computed, kernel.Refl(logic.Left(computed))} {
		p := logic.Right(form)
		g := s.g.AddVar(s.allocatedIn(p)...)
		for _, fact := range facts {
			g = g.AddHyp(g.FreshName("Hapart"), fact.Conclusion())
		}
		var th kernel.Theorem
		if yes, ok := auto.Prove(s.Context, g.With(p)); ok {
			th = s.EqTrue(yes)
		} else if no, ok := auto.Prove(s.Context, g.With(s.App(logic.Not, p))); ok {
			th = s.EqFalse(no)
		} else if p.Equal(logic.Left(computed)) {
			break
		} else {
			continue
		}
		for _, fact := range facts {
			th = logic.Cut(fact, th)
		}
		return kernel.Trans(form, th)
	}
	return kernel.Refl(logic.Left(computed))
}

func (s *solver) allocatedIn(t kernel.Term) []kernel.Term {
	return slices.DeleteFunc(logic.FreeVariables(t), func(v kernel.Term) bool { return !s.isAllocated(v) })
}

// decideIn is decide for a proposition that may compare addresses. The equation may assume that two of them
// differ, and for each such assumption there is a lesson: heap ⊢ ⌜a ≠ b⌝.
func (s *solver) decideIn(heap, p kernel.Term) (th kernel.Theorem, lessons []kernel.Theorem) {
	if !p.HasVariables() {
		return s.decide(p, nil), nil
	}
	th = s.compute(p)
	var facts []kernel.Theorem
	logic.Visit(logic.Right(th), func(t kernel.Term) bool {
		a, b, ok := logic.Eq.Binary(t)
		if !ok || t.IsLoose() || !isAddress(a) {
			return t.HasVariables()
		}
		if fact, ok := s.offsetsApart(a, b); ok {
			facts = append(facts, fact)
		} else if lesson, ok := s.ownedApart(heap, a, b); ok {
			facts, lessons = append(facts, kernel.Assume(consequence(lesson).Arg())), append(lessons, lesson)
		}
		return false
	})
	if isTruthValue(logic.Right(th)) {
		return th, nil
	}
	return s.decide(p, facts), lessons
}

func (s *solver) offsetsApart(a, b kernel.Term) (kernel.Theorem, bool) {
	base, i := splitAddress(a)
	other, j := splitAddress(b)
	if !base.Equal(other) || i.Equal(j) || i.Kind() != kernel.KindNumeral || j.Kind() != kernel.KindNumeral {
		return kernel.Theorem{}, false
	}
	return kernel.ImpElim(s.rule("tac_offsets_apart", base, i, j, a, b),
		s.compute(s.build(logic.LocAdd, base, i)), s.compute(s.build(logic.LocAdd, base, j)),
		s.FromEqFalse(kernel.Calculate(kernel.Eq.Of(i, j)))), true
}

func (s *solver) ownedApart(heap, a, b kernel.Term) (kernel.Theorem, bool) {
	first, ownsFirst := s.locate(heap, a)
	second, ownsSecond := s.locate(heap, b)
	if !ownsFirst || !ownsSecond || a.Equal(b) {
		return kernel.Theorem{}, false
	}
	lemma := "pointsto_distinct"
	if logic.Head(first.leaf) == logic.Tape {
		lemma = "tape_distinct"
	}
	apart := s.rule(lemma, append(first.leaf.Args(), second.leaf.Args()...)...)
	return s.trans(s.pick(heap, premise(apart)), apart), true
}
