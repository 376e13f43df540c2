package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A ladder is strong induction on a group of datatypes. It has three predicates for each member: the one
// to be proved, that this holds of every proper part, and both of these.
type ladder struct {
	logic.Rules
	group
	holds, below, both []kernel.Term
	parts              fold // defines below
}

func newLadder(r logic.Rules, g group, holds []kernel.Term) *ladder {
	l := &ladder{Rules: r, group: g, holds: holds}
	l.parts = g.fold(r, func(int) kernel.Type { return kernel.Bool() }, func(s shape, fields, below []kernel.Term) kernel.Term {
		children := g.children(s)
		return conjunction(r, each(indices(children), func(i int) kernel.Term {
			c := children[i]
			ys := inputsOf(r, "y", fields[c.field])
			return kernel.Forall(ys, r.App(logic.And, kernel.Apply(holds[c.member], kernel.Apply(fields[c.field], ys...)), kernel.Apply(below[i], ys...)))
		}))
	})
	for m := range g.members {
		x := r.Fresh("x", g.typeOf(m))
		l.below = append(l.below, l.parts.at(m))
		l.both = append(l.both, kernel.Lambda(x, r.App(logic.And, kernel.Apply(holds[m], x), kernel.Apply(l.below[m], x))))
	}
	return l
}

// induct takes ⊢ ∀ x, below x → holds x for each member, and proves holds of any value.
func (l *ladder) induct(steps []kernel.Theorem) func(member int, value kernel.Term) kernel.Theorem {
	below := l.group.induct(l.Rules, l.below, func(s shape, fields []kernel.Term, hypotheses []kernel.Theorem) kernel.Theorem {
		children := l.children(s)
		return logic.Back(l.parts.equation(s, fields), conjoin(l.Rules, each(indices(children), func(i int) kernel.Theorem {
			c := children[i]
			ys := inputsOf(l.Rules, "y", fields[c.field])
			hypothesis := kernel.ForallElim(hypotheses[i], ys...)
			holds := kernel.ImpElim(kernel.ForallElim(steps[c.member], kernel.Apply(fields[c.field], ys...)), hypothesis)
			return kernel.ForallIntro(l.AndIntro(holds, hypothesis), ys...)
		})))
	})
	return func(member int, value kernel.Term) kernel.Theorem {
		return kernel.ImpElim(kernel.ForallElim(steps[member], value), kernel.ForallElim(below(member), value))
	}
}

// descend takes ⊢ below (C fields) to ⊢ ∀ ys, both (field ys), for each child of C.
func (l *ladder) descend(s shape, fields []kernel.Term, th kernel.Theorem) []kernel.Theorem {
	return conjuncts(l.Rules, kernel.EqElim(l.parts.equation(s, fields), th), len(l.children(s)))
}

// A part is the reason why a term lies inside the argument that a function recurses on.
type part struct {
	member int
	proper bool // it is not the whole argument
	direct bool // it is a variable that matches alone lead to
	// prove gives ⊢ both of a proper part and ⊢ below of any other, from the facts and from below of the argument.
	prove func(*ladder) kernel.Theorem
}

func (p part) proveBelow(l *ladder) kernel.Theorem {
	th := p.prove(l)
	if p.proper {
		_, th = l.AndElim(th)
	}
	return th
}

// equalTo makes p, which is about b, a reason for a, given ⊢ a = b.
func (p part) equalTo(equation func() kernel.Theorem) part {
	return part{member: p.member, proper: p.proper, prove: func(l *ladder) kernel.Theorem {
		if p.proper {
			return transport(l.both[p.member], equation(), p.prove(l))
		}
		return transport(l.below[p.member], equation(), p.prove(l))
	}}
}

// A locator finds the parts of one argument.
type locator struct {
	logic.Rules
	group group
	whole kernel.Term
}

func (lo locator) locate(t kernel.Term, facts []fact) (part, bool) {
	lo.Tick()
	member := lo.group.find(t.Type())
	if member < 0 {
		return part{}, false
	}
	if t.Equal(lo.whole) {
		return part{member, false, true, func(l *ladder) kernel.Theorem { return kernel.Assume(kernel.Apply(l.below[member], t)) }}, true
	}
	for i, f := range slices.Backward(facts) {
		if p, ok := lo.byFact(t, f, facts[:i]); ok && p.member == member {
			return p, true
		}
	}
	if c, ok := asConditional(lo.Rules, t); ok {
		return lo.byCases(c, member, facts)
	}
	if unfolded, ok := unfoldPlain(lo.Rules, t); ok && t.HasVariables() {
		p, ok := lo.locate(logic.Right(unfolded), facts)
		return p.equalTo(func() kernel.Theorem { return unfolded }), ok
	}
	return part{}, false
}

func (lo locator) byFact(t kernel.Term, f fact, earlier []fact) (part, bool) {
	holds := func() kernel.Theorem { return kernel.Assume(f.Term) }
	left, right, _ := logic.Eq.Binary(f.Term)
	switch {
	case f.origin == fromLet && t.Equal(left):
		p, ok := lo.locate(right, earlier)
		return p.equalTo(holds), ok
	case f.origin == fromMatch && t.Equal(right):
		// A pattern that is put together again. The equations stay finite only if they can split down to it.
		p, ok := lo.locate(left, earlier)
		return p.equalTo(func() kernel.Theorem { return kernel.Sym(holds()) }), ok && p.direct
	case f.origin == fromMatch && indexOf(right.Args(), t.Head()) >= 0:
		if p, ok := lo.locate(left, earlier); ok {
			return lo.field(t, right, p.equalTo(func() kernel.Theorem { return kernel.Sym(holds()) }), p.direct)
		}
	case f.origin == fromTest:
		if x, list, ok := logic.Elem.Binary(f.Term); ok && x.Equal(t) && lo.Has(elementLemma) {
			if p, ok := lo.locate(list, earlier); ok {
				return lo.element(f.Term, p)
			}
		}
	}
	return part{}, false
}

// field takes the reason for a pattern to one for t, which is a field of it, perhaps with arguments.
func (lo locator) field(t, pattern kernel.Term, of part, direct bool) (part, bool) {
	fields := pattern.Args()
	s := shape{of.member, slices.IndexFunc(lo.group.members[of.member].Constructors, func(c kernel.Term) bool {
		return c.Constant() == pattern.Head().Constant()
	})}
	children := lo.group.children(s)
	at := slices.IndexFunc(children, func(c child) bool { return fields[c.field].Equal(t.Head()) })
	if at < 0 {
		return part{}, false
	}
	return part{children[at].member, true, direct && len(t.Args()) == 0, func(l *ladder) kernel.Theorem {
		return kernel.ForallElim(l.descend(s, fields, of.proveBelow(l))[at], t.Args()...)
	}}, true
}

const elementLemma = "tac_elem_descends"

// element takes the reason for xs to one for x, given the fact x ∈ xs.
func (lo locator) element(membership kernel.Term, of part) (part, bool) {
	cons := shape{of.member, 1}
	children := lo.group.children(cons)
	if len(children) < 2 {
		return part{}, false
	}
	return part{member: children[0].member, proper: true, prove: func(l *ladder) kernel.Theorem {
		fields := inputsOf(l.Rules, "x", l.constructor(cons))
		whole := kernel.Apply(l.below[of.member], kernel.Apply(l.constructor(cons), fields...))
		parts := l.descend(cons, fields, kernel.Assume(whole))
		_, tail := l.AndElim(parts[1])
		lemma := l.Instance(elementLemma, slices.Concat([]kernel.Term{l.both[children[0].member], l.below[of.member]}, membership.Args())...)
		return kernel.ImpElim(lemma, generalize(l.AndIntro(parts[0], tail), fields, whole), of.proveBelow(l), kernel.Assume(membership))
	}}, true
}

// byCases accepts a conditional whose arms are all proper parts.
func (lo locator) byCases(c conditional, member int, facts []fact) (part, bool) {
	arms := c.arms()
	var parts []part
	for _, a := range arms {
		p, ok := lo.locate(a.body, append(slices.Clip(facts), c.fact(a)))
		if !ok || !p.proper || isConstructed(lo.Rules, a.body) {
			return part{}, false
		}
		parts = append(parts, p.equalTo(func() kernel.Theorem { return c.takes(a) }))
	}
	return part{member: member, proper: true, prove: func(l *ladder) kernel.Theorem {
		return c.byCases(arms, func(a arm) kernel.Theorem { return parts[a.index].prove(l) })
	}}, true
}
