package auto

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/simp"
)

// given is what the user put between the brackets.
type given struct {
	definitions []*env.Constant
	lemmas      []lemma
}

type lemma struct {
	name      string
	theorem   kernel.Theorem
	backwards bool
}

func readGiven(c *goal.Context, g *goal.Goal, items []simp.Item) (all given) {
	for _, item := range items {
		if info, ok := item.Definition(c, g); ok {
			all.definitions = append(all.definitions, info)
		} else {
			name, th := item.Fact(c, g)
			all.lemmas = append(all.lemmas, lemma{name, th, item.Backwards})
		}
	}
	return all
}

// An attempt is one call of auto or done.
type attempt struct {
	c      *goal.Context
	effort *effort
	finish Finisher // nil if the goal is pure
	given
}

func (a attempt) tactic(g *goal.Goal) kernel.Theorem {
	th, stuck := a.prove(g)
	if stuck != nil && stuck.failure != nil {
		panic(stuck.failure)
	} else if stuck != nil {
		a.c.Failf("%v", func() string { return a.explain(stuck) })
	}
	return th
}

func (a attempt) prove(g *goal.Goal) (th kernel.Theorem, stuck *impasse) {
	if th, ok := a.immediate(g); ok {
		return th, nil
	}
	// Lemmas that each rewrite well may loop together. Then they are only instantiated.
	for _, rewriting := range []bool{true, false} {
		s := &search{attempt: a}
		s.begin()
		root := &branch{search: s, simplifier: simp.New(a.c, simp.ForSearch), tried: map[uint64]bool{}, born: map[uint64]int{}}
		if !root.simplifier.Loops(func() { th, stuck = s.prove(root.start(g, rewriting), g) }) {
			return th, stuck
		}
	}
	return th, &impasse{goal: g, exhausted: true}
}

func (a attempt) immediate(g *goal.Goal) (kernel.Theorem, bool) {
	if left, right, ok := logic.Eq.Binary(g.Conclusion); ok && left.Equal(right) {
		return kernel.Refl(left), true
	}
	if logic.True.Is(g.Conclusion) {
		return a.c.TrueIntro(), true
	}
	if slices.ContainsFunc(g.Hyps, func(h goal.Hypothesis) bool { return h.Prop.Equal(g.Conclusion) }) {
		return kernel.Assume(g.Conclusion), true
	}
	return kernel.Theorem{}, false
}

// start puts what is given, and the hypotheses of g, on the root of a search.
func (b *branch) start(g *goal.Goal, rewriting bool) *branch {
	for _, info := range b.definitions {
		b.simplifier.Unfold(info.Constant)
	}
	var general []lemma
	for _, l := range b.lemmas {
		if p := l.theorem.Conclusion(); logic.Head(p) != logic.All && (!p.IsPolymorphic() || p.HasVariables()) {
			if l.backwards && logic.Head(p) == logic.Eq {
				l.theorem = kernel.Sym(l.theorem)
			}
			b.add(l.theorem, origin{})
			continue
		}
		// The lemma must speak of the terms that the goal will have, unless that makes it trivial.
		if simpler, _ := b.simplifier.Fact(l.theorem, false); logic.Head(simpler.Conclusion()) == logic.All {
			l.theorem = simpler
		}
		general = append(general, l)
	}
	for _, l := range general {
		for _, clause := range clausify(b.c.Rules, l.theorem) {
			b.supplied = append(b.supplied, lemmaQuantifier(b.c.Rules, clause, eagerly))
		}
		if rewriting {
			b.simplifier.Use(l.name, l.theorem, l.backwards)
		}
	}
	for _, h := range g.Hyps {
		b.add(h.Theorem(), origin{})
	}
	return b
}

// prove takes the goal apart as a user would, so that a failure names one small part of it.
func (s *search) prove(b *branch, g *goal.Goal) (kernel.Theorem, *impasse) {
	if th, ok := s.immediate(g); ok {
		return th, nil
	}
	switch op, args := logic.Split(g.Conclusion); {
	case op == logic.All:
		v := kernel.Variable(g.FreshName(logic.BinderName(args[0])), logic.Domain(args[0]))
		th, stuck := s.prove(b, g.AddVar(v).With(kernel.Apply(args[0], v)))
		if stuck != nil {
			return th, stuck
		}
		return kernel.ForallIntro(th, v), nil
	case op == logic.Implies:
		return s.implication(b, g, args[0], args[1])
	case op == logic.And:
		return s.both(b, g, args[0], args[1], s.c.AndIntro)
	case op == logic.Eq && logic.IsBool(args[0].Type()):
		if equation := b.simplifier.Simplify(g.Conclusion); logic.True.Is(logic.Right(equation)) {
			return s.c.FromEqTrue(equation), nil
		}
		return s.both(b, g, kernel.Implies.Of(args[0], args[1]), kernel.Implies.Of(args[1], args[0]), kernel.EqIntro)
	case (op == logic.Entails || op == logic.ProofModeGoal) && s.finish != nil:
		return s.assertion(b, g)
	case op == logic.Eq && logic.IPropType.Is(args[0].Type()) && s.finish != nil:
		if th, stuck := s.contradict(b.clone(), g); stuck == nil {
			return th, nil
		}
		return s.assertion(b, g)
	default:
		return s.contradict(b, g)
	}
}

func (s *search) implication(b *branch, g *goal.Goal, p, q kernel.Term) (kernel.Theorem, *impasse) {
	b.add(kernel.Assume(p), origin{fromGoal: true})
	th, stuck := s.prove(b, g.AddHyp(g.FreshName("H"), p).With(q))
	if stuck != nil {
		return th, stuck
	}
	return kernel.ImpIntro(p, th), nil
}

func (s *search) both(b *branch, g *goal.Goal, p, q kernel.Term, join func(a, b kernel.Theorem) kernel.Theorem) (kernel.Theorem, *impasse) {
	b.saturate()
	left, stuck := s.prove(b.clone(), g.With(p))
	if stuck != nil {
		return left, stuck
	}
	s.begin()
	right, stuck := s.prove(b, g.With(q))
	if stuck != nil {
		return right, stuck
	}
	return join(left, right), nil
}

// contradict refutes the negation of the goal.
func (s *search) contradict(b *branch, g *goal.Goal) (kernel.Theorem, *impasse) {
	// Most goals of a program proof need no hypothesis, so those wait.
	if equation := b.simplifier.Simplify(g.Conclusion); logic.True.Is(logic.Right(equation)) {
		return b.discharge(s.c.FromEqTrue(equation)), nil
	}
	b.add(kernel.Assume(s.c.App(logic.Not, g.Conclusion)), origin{fromGoal: true})
	absurd, stuck := b.refute()
	if stuck != nil {
		stuck.goal = g
		return absurd, stuck
	}
	return s.c.ByContradiction(g.Conclusion, absurd), nil
}

// assertion frames, and proves the pure facts that are left. Failing that, the pure context may be absurd.
func (s *search) assertion(b *branch, g *goal.Goal) (kernel.Theorem, *impasse) {
	pure := s.attempt
	pure.finish = nil
	frame := func(g *goal.Goal) (kernel.Theorem, *fault.Error) {
		return s.c.Attempt(func() kernel.Theorem { return s.finish(s.c, g, pure.tactic) })
	}
	th, failure := frame(g)
	if failure == nil {
		return th, nil
	}
	if len(s.definitions) > 0 {
		unfolder := simp.New(s.c, simp.ForReading)
		unfolder.Only = true
		for _, info := range s.definitions {
			unfolder.Unfold(info.Constant)
		}
		if equation := unfolder.Simplify(g.Conclusion); !logic.Right(equation).Equal(g.Conclusion) {
			if th, failure = frame(g.With(logic.Right(equation))); failure == nil {
				return logic.Back(equation, th), nil
			}
		}
	}
	s.begin()
	if absurd, stuck := b.refute(); stuck == nil {
		return s.c.FalseElim(absurd, g.Conclusion), nil
	}
	return th, &impasse{failure: failure}
}
