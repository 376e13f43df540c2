package auto

import (
	"math/big"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
	"eris-prove/tactics/internal/simp"
)

// A guess is a kind of move that may well be of no use, and that could go on for ever.
type guess int

const (
	guessedPattern guess = iota
	guessedDisequality
	guessedObservation
	guessedInversion
	guessedValues
	guessedCall
	guessedTruthValue
	guessedEquality
	guessedRecursion
	guessKinds
)

// allowances say how often one branch may make each guess.
var allowances = [guessKinds]int{
	guessedPattern: 8, guessedDisequality: 6, guessedObservation: 2, guessedInversion: 5, guessedValues: 3,
	guessedCall: 4, guessedTruthValue: 6, guessedEquality: 8, guessedRecursion: 4,
}

func (b *branch) mayGuess(kind guess) bool { return b.guesses[kind] < allowances[kind] }

// isGuessing reports whether the branch has left the cases that the user would think of.
func (b *branch) isGuessing() bool {
	return slices.ContainsFunc(b.guesses[guessedValues:], func(count int) bool { return count > 0 })
}

func (b *branch) guessed(kind guess) bool {
	b.guesses[kind]++
	return true
}

// blocker gives the term whose constructor a recursive function waits for.
func (b *branch) blocker(t kernel.Term) (kernel.Term, bool) {
	if b.simplifier.Role(t) != env.Structural || isFunction(t) {
		return t, false
	}
	th, ok := b.c.UnfoldHead(t)
	if !ok {
		return t, false
	}
	body := logic.Right(b.c.Evaluate(logic.Right(th), func(c kernel.Constant) kernel.Plan {
		if b.simplifier.Role(c.Term()) != env.DataCase {
			return kernel.Plan{Inert: true}
		}
		plan := b.c.ReducePlan(c)
		plan.Lazy = true
		return plan
	}))
	if b.simplifier.Role(body) != env.DataCase && logic.Head(body) != logic.Ite || body.Kind() != kernel.KindApply {
		return t, false
	}
	return body.Args()[0], true
}

func (b *branch) splitBlocker(o occurrence, kind guess) bool {
	subject, ok := b.blocker(o.term)
	if !ok || !b.mayGuess(kind) {
		return false
	}
	if logic.IsBool(subject.Type()) {
		return b.splitTest(subject, o.origin) && b.guessed(kind)
	}
	if kind == guessedRecursion && subject.Kind() != kernel.KindVariable {
		return false
	}
	return b.splitConstructors(subject, o.origin) && b.guessed(kind)
}

// splitTest splits on a proposition that is not settled, and has not been tried.
func (b *branch) splitTest(p kernel.Term, o origin) bool {
	const test = 3
	p, _ = firstAtom(p, true)
	return !b.simplifier.IsConstructed(b.index().value(p)) && b.isNew(test, p.Hash()) && b.choose(p, o)
}

// completePattern splits the argument of a function that has a constructor for another of its arguments.
func (b *branch) completePattern() bool {
	return slices.ContainsFunc(b.index().all, func(o occurrence) bool {
		if b.simplifier.Role(o.term) != env.Structural {
			return false
		}
		// The library's functions match on one argument, so a constructor elsewhere tells nothing.
		return !o.term.Head().Constant().Label().Library && o.generation <= 1 && slices.ContainsFunc(o.term.Args(), func(arg kernel.Term) bool {
			return b.simplifier.Role(arg) == env.DataConstructor
		}) && b.splitBlocker(o, guessedPattern)
	})
}

// splitRecursion splits a variable that a recursive function waits for.
func (b *branch) splitRecursion() bool {
	return slices.ContainsFunc(b.index().all, func(o occurrence) bool { return b.splitBlocker(o, guessedRecursion) })
}

// splitDisequality splits the sides of a ≠ b by their constructors, where that does not go on for ever.
func (b *branch) splitDisequality() bool {
	for _, f := range b.facts {
		p, holds := atom(f.prop())
		x, y, ok := logic.Eq.Binary(p)
		if holds || !ok || f.shape != literal || !b.mayGuess(guessedDisequality) {
			continue
		}
		data, isData := b.c.Env.Datatype(x.Type())
		isBare := func(t kernel.Term) bool { return t.Kind() == kernel.KindConstant && b.simplifier.IsConstructed(t) }
		if isData && (isBare(x) || isBare(y) || !isRecursive(data)) &&
			(b.splitConstructors(x, f.origin) || b.splitConstructors(y, f.origin)) {
			return b.guessed(guessedDisequality)
		}
	}
	return false
}

func isRecursive(data *env.Datatype) bool {
	return len(data.Group) > 1 || slices.ContainsFunc(data.Constructors, func(constructor env.Constructor) bool {
		for from, to, ok := constructor.Constant.Type().AsArrow(); ok; from, to, ok = to.AsArrow() {
			if from.Equal(data.Group[0].Type) {
				return true
			}
		}
		return false
	})
}

// invert adds the ways in which an inductive predicate can have come to hold.
func (b *branch) invert() bool {
	const inversion, maxAge = 4, 2
	x := b.index()
	for _, o := range x.all {
		if b.simplifier.Role(o.term) != env.Inductive || !logic.True.Is(x.value(o.term)) || o.generation > maxAge ||
			!b.mayGuess(guessedInversion) || !b.isNew(inversion, o.term.Hash()) {
			continue
		}
		info, _ := b.c.Describe(o.term)
		for _, f := range b.facts {
			if f.prop().Equal(o.term) {
				equation := logic.Instantiate(info.Predicate.Inversion(), o.term.Args()...)
				b.add(kernel.EqElim(equation, f.theorem), origin{generation: o.generation + 1, fromGoal: o.fromGoal})
				return b.age() && b.guessed(guessedInversion)
			}
		}
	}
	return false
}

// splitTruthValue splits on a proposition that is the argument of a function.
func (b *branch) splitTruthValue() bool {
	for _, o := range b.index().all {
		if !isApplication(o.term) || !b.mayGuess(guessedTruthValue) {
			continue
		}
		for _, arg := range o.term.Args() {
			if logic.IsBool(arg.Type()) && b.splitTest(arg, o.origin) {
				return b.guessed(guessedTruthValue)
			}
		}
	}
	return false
}

// splitArguments splits on whether two numbers are equal that one function is applied to. Arithmetic can
// imply that one of several such equations holds, without implying any.
func (b *branch) splitArguments() bool {
	for x, y := range b.index().neighbours() {
		if !b.mayGuess(guessedEquality) {
			break
		}
		if max(x.generation, y.generation) > 1 || b.simplifier.Role(x.term) == env.DataConstructor || isNonlinear(x.term) {
			continue
		}
		those := y.term.Args()
		for i, arg := range x.term.Args() {
			if arg.Equal(those[i]) {
				continue
			}
			equation := kernel.Eq.Of(arg, those[i])
			if _, differ := b.simplifier.Linear(b.c.App(logic.Not, equation)); differ {
				break
			}
			if b.splitTest(equation, origin{generation: max(x.generation, y.generation)}) {
				b.choice.first = false
				return b.guessed(guessedEquality)
			}
		}
	}
	return false
}

// splitRange tries each value of an integer variable between small numerals, if linear arithmetic does not
// see all that depends on it.
func (b *branch) splitRange() bool {
	const maxWidth = 300
	for _, o := range b.index().all {
		v := o.term
		if v.Kind() != kernel.KindVariable || !v.Type().Equal(kernel.Int()) || b.index().value(v) != v || !b.isHidden(v) {
			continue
		}
		low, high := b.numeralBounds(v)
		if low == nil || high == nil || new(big.Rat).Sub(high, low).Cmp(big.NewRat(maxWidth, 1)) > 0 {
			continue
		}
		for ; low.Cmp(high) <= 0; low.Add(low, big.NewRat(1, 1)) {
			if b.splitTest(kernel.Eq.Of(v, kernel.Numeral(low, v.Type())), o.origin) {
				return true
			}
		}
	}
	return false
}

func (b *branch) isHidden(v kernel.Term) bool {
	return slices.ContainsFunc(b.facts, func(f fact) bool {
		_, found := pattern.Find(f.prop(), func(t kernel.Term) bool { return (isApplication(t) || isNonlinear(t)) && t.Mentions(v) })
		return found
	})
}

// numeralBounds gives the tightest bounds that single literals put on an integer variable, or nil.
func (b *branch) numeralBounds(v kernel.Term) (low, high *big.Rat) {
	for _, f := range b.facts {
		op, sides := logic.Split(f.prop())
		if op == logic.Eq || !simp.IsComparison(f.prop()) {
			continue
		}
		difference, _ := polynomial.Difference(sides[0], sides[1])
		root, exact, _ := difference.Root(v)
		if !exact || root.Kind() != kernel.KindNumeral {
			continue
		}
		slope, _, _ := difference.Linear(v)
		bound := root.Value()
		if op == logic.Lt {
			bound.Sub(bound, big.NewRat(int64(slope.Sign()), 1))
		}
		if slope.Sign() > 0 && (high == nil || bound.Cmp(high) < 0) {
			high = bound
		} else if slope.Sign() < 0 && (low == nil || bound.Cmp(low) > 0) {
			low = bound
		}
	}
	return low, high
}
