package auto

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// maxLayers bounds how often the definitions that nobody named are unfolded.
const maxLayers = 6

func (b *branch) unfoldGoal() bool { return b.unfoldDefinitions(true) }

func (b *branch) unfoldAll() bool { return b.unfoldDefinitions(false) }

func (b *branch) unfoldDefinitions(onlyOfGoal bool) bool {
	if b.layers == maxLayers {
		return false
	}
	var opened []pattern.Key
	for _, f := range b.facts {
		if onlyOfGoal && !f.fromGoal {
			continue
		}
		logic.Visit(f.prop(), func(t kernel.Term) bool {
			if t.Kind() == kernel.KindConstant && b.isTransparent(t) {
				b.simplifier.Unfold(t.Constant())
				opened, b.opened = append(opened, pattern.KeyOf(t)), append(slices.Clip(b.opened), t.Constant())
			}
			return !simp.IsAboutAssertions(t)
		})
	}
	if len(opened) == 0 {
		return false
	}
	b.layers++
	b.reopen(opened...)
	return true
}

// reopen simplifies the facts that mention one of these constants again.
func (b *branch) reopen(constants ...pattern.Key) {
	for _, key := range constants {
		b.withdraw(func(f fact) (kernel.Theorem, bool) {
			_, mentions := pattern.Find(f.prop(), func(t kernel.Term) bool { return t.Kind() == kernel.KindConstant && pattern.KeyOf(t) == key })
			return f.theorem, mentions
		})
	}
	b.generation, b.nonlinearAt = 0, 0
}

// isTransparent reports whether the body of a constant may tell more than its lemmas.
func (b *branch) isTransparent(t kernel.Term) bool {
	switch logic.Head(t) {
	case logic.Not, logic.And, logic.Or, logic.Exists, logic.Ite, logic.LetIn, logic.Min, logic.Max, logic.Abs,
		logic.Fst, logic.Snd, logic.Entails, logic.ProofModeGoal:
		return false
	}
	if b.simplifier.Role(t) != env.Plain || b.simplifier.Unfolds(t.Constant()) {
		return false
	}
	unfolding, ok := b.c.Env.Unfolding(t.Constant())
	if !ok {
		return false
	}
	_, chooses := pattern.Find(unfolding.Conclusion(), logic.Choice.Is)
	return !chooses
}

// unfoldOnce adds the equation of a call of a function with a measure.
func (b *branch) unfoldOnce(call occurrence, onlyIfDecided bool) bool {
	const unfolding = 2
	if isFunction(call.term) || b.tried[combine(unfolding, call.term.Hash())] {
		return false
	}
	th, ok := b.c.UnfoldHead(call.term)
	if ok && logic.Head(call.term) == logic.Range {
		if members, isSmall := b.simplifier.Enumerate(call.term); isSmall {
			th = members
		}
	}
	if ok && onlyIfDecided {
		th, ok = b.simplifier.Branch(th)
	}
	if ok {
		b.isNew(unfolding, call.term.Hash())
		b.add(th, origin{generation: call.generation + 1, fromGoal: call.fromGoal})
	}
	return ok
}

// unfoldAsked unfolds the calls of the given functions whatever their tests are.
func (b *branch) unfoldAsked() bool {
	for _, o := range b.index().all {
		if o.generation <= 1 && b.simplifier.Role(o.term) == env.Measured && b.simplifier.Unfolds(o.term.Head().Constant()) && b.unfoldOnce(o, false) {
			return b.age()
		}
	}
	return false
}

// unfoldCall does that for any function with a measure, on the calls that are decided first.
func (b *branch) unfoldCall() bool {
	for _, onlyIfDecided := range []bool{true, false} {
		for _, o := range b.index().all {
			if b.simplifier.Role(o.term) == env.Measured && o.generation <= 1 && !b.isSummedOver(o.term) &&
				b.mayGuess(guessedCall) && b.unfoldOnce(o, onlyIfDecided) {
				return b.age() && b.guessed(guessedCall)
			}
		}
	}
	return false
}
