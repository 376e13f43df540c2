package auto

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

const maxObservations = 8 // of one equation

// observe applies to both sides of an equation between data the functions that the branch applies to their
// parts. Rewriting by map f xs = ys ++ zs alone would never learn how long xs is.
func (b *branch) observe() bool {
	if !b.mayGuess(guessedObservation) {
		return false
	}
	for _, f := range b.facts {
		left, right, ok := logic.Eq.Binary(f.prop())
		if !ok || f.shape != literal || f.generation > 1 || !b.isObservable(left, right) || !b.isObservable(right, left) {
			continue
		}
		for _, observer := range b.observers(f.prop(), left.Type()) {
			if !b.isNew(f.prop().Hash(), observer.Hash()) {
				continue
			}
			// With the equation itself at work, both sides would become the same.
			b.simplifier.Forget(f.assumed)
			observed, _ := b.simplifier.Fact(kernel.Cong(kernel.Refl(observer), f.theorem), false)
			b.simplifier.Restore(f.assumed)
			if !pattern.Contains(observed.Conclusion(), left) || !pattern.Contains(observed.Conclusion(), right) {
				b.add(observed, origin{generation: f.generation + 1})
			}
		}
	}
	return b.age() && b.guessed(guessedObservation)
}

// isObservable is false of a variable that the equation has eliminated.
func (b *branch) isObservable(side, other kernel.Term) bool {
	return !logic.IsNumber(side.Type()) && !logic.IsBool(side.Type()) && !logic.OptionType.Is(side.Type()) &&
		(side.Kind() != kernel.KindVariable || other.Mentions(side))
}

func (b *branch) observers(equation kernel.Term, ty kernel.Type) (observers []kernel.Term) {
	hole := b.c.Fresh("x", ty)
	if logic.ListType.Is(ty) && b.c.Has(string(logic.Length)) {
		observers = append(observers, kernel.Lambda(hole, b.c.App(logic.Length, hole)))
	}
	for _, o := range b.index().all {
		if !isApplication(o.term) || o.generation > 1 || o.term.Type().Equal(ty) || pattern.Contains(equation, o.term) {
			continue
		}
		for i, arg := range o.term.Args() {
			if !arg.Type().Equal(ty) || !pattern.Contains(equation, arg) {
				continue
			}
			args := o.term.Args()
			args[i] = hole
			observer := kernel.Lambda(hole, kernel.Apply(o.term.Head(), args...))
			if len(observers) < maxObservations && !slices.ContainsFunc(observers, observer.Equal) {
				observers = append(observers, observer)
			}
		}
	}
	return observers
}

// locate gives a member of a list its index, if a quantified fact speaks of that list's indices.
func (b *branch) locate() bool {
	const lemma = "elem_iff_lookup"
	for _, f := range b.facts {
		x, list, ok := logic.Elem.Binary(f.prop())
		if !ok || f.generation > 1 || !b.c.Has(lemma) {
			continue
		}
		looksUp := func(t kernel.Term) bool {
			other, index, ok := logic.ListLookup.Binary(t)
			return ok && index.IsLoose() && other.Equal(list)
		}
		isAsked := slices.ContainsFunc(b.facts, func(g fact) bool { _, found := pattern.Find(g.prop(), looksUp); return found })
		if indexed := b.c.Instance(lemma, x, list); isAsked && b.isNew(indexed.Conclusion().Hash()) {
			b.add(kernel.EqElim(indexed, f.theorem), origin{generation: f.generation + 1})
		}
	}
	return b.age()
}
