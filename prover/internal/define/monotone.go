package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A monotony says that each premise stays true when the predicates grow.
type monotony struct {
	*system
	larger     []kernel.Term      // a second variable for each predicate
	inclusions []kernel.Term      // each predicate is included in the larger one
	theorems   [][]kernel.Theorem // inclusions → premise → the premise about the larger ones
}

func (s *system) monotony() monotony {
	m := monotony{system: s, larger: freshCopies(s.Rules, s.vars)}
	for i, v := range s.vars {
		m.inclusions = append(m.inclusions, included(s.Rules, v, m.larger[i]))
	}
	for _, r := range s.rules {
		m.theorems = append(m.theorems, each(r.premises, func(premise kernel.Term) kernel.Theorem {
			return generalize(kernel.ImpIntro(premise, m.grow(kernel.Assume(premise), r)), nil, m.inclusions...)
		}))
	}
	return m
}

// weaken takes th, the k-th premise of a rule about the sets from, to that premise about the sets that include them.
func (m monotony) weaken(rule, k int, from, to []kernel.Term, inclusions []kernel.Theorem, th kernel.Theorem) kernel.Theorem {
	instance := kernel.Inst(m.theorems[rule][k], slices.Concat(m.vars, m.larger), slices.Concat(from, to))
	return kernel.ImpElim(kernel.ImpElim(instance, inclusions...), th)
}

// grow takes ⊢ p to ⊢ p about the larger predicates, or else refuses the rule that p is from.
func (m monotony) grow(th kernel.Theorem, r rule) kernel.Theorem {
	m.Tick()
	p := th.Conclusion()
	if !mentionsAny(p, m.vars) {
		return th
	}
	symbol, args := logic.Split(p)
	assuming := func(q kernel.Term) kernel.Theorem { return m.grow(kernel.Assume(q), r) }
	switch symbol {
	case logic.And:
		left, right := m.AndElim(th)
		return m.AndIntro(m.grow(left, r), m.grow(right, r))
	case logic.Or:
		left, right := assuming(args[0]), assuming(args[1])
		return m.OrElim(th, m.OrLeft(left, right.Conclusion()), m.OrRight(left.Conclusion(), right))
	case logic.Implies:
		m.requireAbsent(args[0], r, "to the left of →")
		return kernel.ImpIntro(args[0], logic.Cut(kernel.ImpElim(th, kernel.Assume(args[0])), assuming(args[1])))
	case logic.All:
		v, body := m.Open(args[0])
		return kernel.ForallIntro(logic.Cut(kernel.ForallElim(th, v), assuming(body)), v)
	case logic.Exists:
		v, body := m.Open(args[0])
		return m.ExistsElim(th, v, m.ExistsIntro(args[0].Substitute(m.vars, m.larger), v, assuming(body)))
	case logic.Not:
		m.requireAbsent(p, r, "under ¬")
	case logic.Eq:
		m.requireAbsent(p, r, "on one side of = or ↔")
	}
	if c, ok := asConditional(m.Rules, p); ok {
		m.requireAbsent(c.subject, r, "in what an if, a let or a match looks at")
		larger := c.substituted(m.vars, m.larger)
		return c.byCases(c.arms(), func(a arm) kernel.Theorem {
			return logic.Back(larger.takes(a), logic.Cut(kernel.EqElim(c.takes(a), th), assuming(a.body)))
		})
	}
	if unfolded, ok := unfoldPlain(m.Rules, p); ok {
		return logic.Back(kernel.Inst(unfolded, m.vars, m.larger), m.grow(kernel.EqElim(unfolded, th), r))
	}
	for _, arg := range args {
		if mentionsAny(arg, m.vars) {
			m.requireAbsent(arg, r, m.Sprintf("in an argument of %v", m.shown(p.Head())))
		}
	}
	return kernel.ImpElim(kernel.ForallElim(kernel.Assume(m.inclusions[indexOf(m.vars, p.Head())]), args...), th)
}

func (m monotony) requireAbsent(t kernel.Term, r rule, position string) {
	for mentionsAny(t, m.vars) && indexOf(m.vars, t.Head()) < 0 {
		if args := t.Args(); t.Kind() == kernel.KindLambda {
			_, t = m.Open(t)
		} else {
			t = args[slices.IndexFunc(args, func(arg kernel.Term) bool { return mentionsAny(arg, m.vars) })]
		}
	}
	if mentionsAny(t, m.vars) {
		m.refuse(placeOf(m.shown(t), 0, r.source.Statement), "a premise of %s is not positive: %v occurs %s\n"+
			"  a premise may use the predicate being defined under ∧, ∨, ∃ and ∀, to the right of →, and in the branches of if and match",
			r.source.Name.Name, m.shown(t), position)
	}
}
