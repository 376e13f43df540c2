package auto

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

// A found function is called with each match, and the generation of the youngest term in it.
type found func(m *pattern.Match, generation int)

// matches finds the instances of q whose triggers are on the branch, up to its equations.
func (b *branch) matches(q *quantifier, limit int, then found) {
	for _, t := range q.triggers {
		b.matchAll(t, q.Begin(b.c.Rules), q.policy == backwards, 0, limit, then)
	}
}

func (b *branch) matchAll(patterns trigger, m *pattern.Match, denied bool, generation, limit int, then found) {
	if len(patterns) == 0 {
		then(m, generation)
		return
	}
	x, p := b.index(), patterns[0]
	var value kernel.Term
	if left, right, ok := logic.Eq.Binary(p); ok && !denied {
		p, value = left, right
	}
	for _, o := range x.byKey[pattern.KeyOf(m.Resolve(p.Head()))] {
		if o.generation > limit || denied && !logic.False.Is(x.value(o.term)) || b.isExhausted() {
			continue
		}
		rest := func(m *pattern.Match) { b.matchAll(patterns[1:], m, false, max(generation, o.generation), limit, then) }
		b.matchApplication(p, o.term, m, func(m *pattern.Match) {
			if value.IsZero() {
				rest(m)
			} else {
				b.match(value, x.value(o.term), m, rest)
			}
		})
	}
}

func (b *branch) matchApplication(p, t kernel.Term, m *pattern.Match, then func(*pattern.Match)) {
	if p.Kind() != kernel.KindApply {
		b.matchExactly(p, t, m, then)
	} else if t.Kind() == kernel.KindApply {
		b.matchApplication(p.Fun(), t.Fun(), m, func(m *pattern.Match) { b.match(p.Arg(), t.Arg(), m, then) })
	}
}

func (b *branch) matchExactly(p, t kernel.Term, m *pattern.Match, then func(*pattern.Match)) {
	if p.IsPolymorphic() || m.IsOpen(p) {
		b.c.Tick()
		m = m.Clone()
	}
	if m.Extend(p, t) {
		then(m)
	}
}

// match takes a simplified term.
func (b *branch) match(p, t kernel.Term, m *pattern.Match, then func(*pattern.Match)) {
	unknowns := m.Unknowns(p)
	switch {
	case len(unknowns) == 0 && (logic.IsNumber(t.Type()) || !p.IsPolymorphic()):
		known := m.Resolve(p)
		if _, ok := b.equal(b.index().value(known), t); ok {
			then(m)
			return
		}
		if logic.IsNumber(t.Type()) {
			return
		}
	case len(unknowns) == 1 && polynomial.IsOperation(p) && logic.IsNumber(unknowns[0].Type()):
		difference, _ := polynomial.Difference(m.Resolve(p), t)
		if root, exact, _ := difference.Root(unknowns[0]); exact {
			b.matchExactly(unknowns[0], root, m, then)
			return
		}
	}
	if p.Kind() != kernel.KindApply || m.Index(p.Head()) >= 0 {
		b.matchExactly(p, t, m, then)
		return
	}
	for _, u := range b.index().equals(t) {
		if pattern.KeyOf(u) == pattern.KeyOf(p) {
			b.matchApplication(p, u, m, then)
		}
	}
}
