package auto

import (
	"iter"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

// Bounds on the instances of one branch.
const (
	maxInstances = 400
	maxDescents  = 64 // after which the rules of predicates count as any other fact
)

// instantiating adds the instances whose triggers are younger than the generation, and unfolds the calls
// whose first test is decided.
func instantiating(generation int) move {
	return func(b *branch) bool {
		for q, o := range b.quantifiers() {
			if q.complete {
				b.matches(q, generation-1, func(m *pattern.Match, age int) {
					if !isDescent(q, m) || b.instances > maxDescents {
						age++
					}
					b.instance(q, m, origin{generation: max(age, o.generation), fromGoal: o.fromGoal, routine: q.policy == sparingly})
				})
			}
		}
		for _, o := range b.index().all {
			if o.generation < generation && b.simplifier.Role(o.term) == env.Measured && !o.term.Head().Constant().Label().Library {
				b.unfoldOnce(o, true)
			}
		}
		return b.age()
	}
}

// isDescent reports whether a rule of an inductive predicate is applied to something that runs out.
func isDescent(q *quantifier, m *pattern.Match) bool {
	return q.policy == backwards && len(q.triggers[0]) == 1 &&
		!slices.ContainsFunc(m.Values, func(t kernel.Term) bool { return logic.IsNumber(t.Type()) && t.Kind() == kernel.KindApply })
}

// age dates the terms that the waiting facts will bring, and reports whether there are any.
func (b *branch) age() bool {
	if len(b.waiting) > 0 {
		b.generation = slices.MaxFunc(b.waiting, func(f, g fact) int { return f.generation - g.generation }).generation
	}
	return len(b.waiting) > 0
}

func (b *branch) instance(q *quantifier, m *pattern.Match, o origin) {
	hashes := []uint64{q.Theorem.Conclusion().Hash()}
	for _, value := range m.Values {
		if !value.IsZero() {
			hashes = append(hashes, value.Hash())
		}
	}
	if b.instances < maxInstances && b.isNew(hashes...) {
		b.instances++
		b.tried[hashes[0]] = true
		b.add(m.Clone().Instance(), o)
	}
}

// quantifiers gives the universal facts, the given and registered lemmas, and the rules of denied predicates.
func (b *branch) quantifiers() iter.Seq2[*quantifier, origin] {
	return func(yield func(*quantifier, origin) bool) {
		for _, f := range b.facts {
			if f.quantifier != nil && !yield(f.quantifier, f.origin) {
				return
			}
		}
		lemmas, x := slices.Clone(b.supplied), b.index()
		registry := registered(b.c.Env)
		entries := slices.Clone(registry.unread)
		for _, o := range x.all {
			for _, candidate := range registry.byHead[pattern.Spelling(o.term)] {
				if !slices.Contains(entries, candidate.entry) && candidate.function.Admits(o.term) {
					entries = append(entries, candidate.entry)
				}
			}
			if b.simplifier.Role(o.term) == env.Inductive && logic.False.Is(x.value(o.term)) {
				if entry, _ := b.c.Env.Declared(env.Terms, o.term.Head().Constant().Label()); !slices.Contains(entries, entry) {
					entries = append(entries, entry)
				}
			}
		}
		for _, entry := range entries {
			lemmas = append(lemmas, quantifiersOf(b.c.Rules, entry)...)
		}
		for _, q := range lemmas {
			if !isExtensionality(q) && !yield(q, origin{}) {
				return
			}
		}
	}
}

// lemmaQuantifier sees that a lemma which makes two things equal with no other trigger serves to prove them so.
func lemmaQuantifier(r logic.Rules, clause kernel.Theorem, p policy) *quantifier {
	q := newQuantifier(r, clause, p)
	_, conclusion := q.Premises()
	if a, b, ok := logic.Eq.Binary(conclusion); ok && q.Index(a) >= 0 && q.Index(b) >= 0 && (!q.complete || len(q.Vars) == 2) {
		return newQuantifier(r, clause, backwards)
	}
	return q
}

func isExtensionality(q *quantifier) bool {
	return q.policy == backwards && logic.Head(q.triggers[0][0]) == logic.Eq
}

// extensionality applies those lemmas to the equations that the problem denies.
func (b *branch) extensionality() bool {
	isOpaque := func(o occurrence) bool {
		return logic.Head(o.term) == logic.Eq && !isFunction(o.term) && !logic.IsNumber(o.term.Arg().Type())
	}
	lemmas, registry := slices.Clone(b.supplied), registered(b.c.Env)
	entries := registry.unread
	if slices.ContainsFunc(b.index().all, isOpaque) {
		entries = slices.Concat(entries, registry.extensionality)
	}
	for _, entry := range entries {
		lemmas = append(lemmas, quantifiersOf(b.c.Rules, entry)...)
	}
	for _, q := range lemmas {
		if isExtensionality(q) && q.complete {
			b.matches(q, 0, func(m *pattern.Match, _ int) { b.instance(q, m, origin{generation: 1, fromGoal: true}) })
		}
	}
	return b.age()
}
