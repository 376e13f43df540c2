package auto

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// A choice is a proposition to split on.
type choice struct {
	test  kernel.Term
	first bool // the truth value to try first
	origin
	shown bool // it is part of the problem, so a failure names it
}

func (b *branch) choose(test kernel.Term, o origin) bool {
	b.choice = &choice{test: test, first: true, origin: o}
	return true
}

// split refutes one case on a branch of its own, and goes on with the other. If the first refutation has
// not used its case, it serves for both.
func (b *branch) split() *impasse {
	ch := b.choice
	b.choice = nil
	side, assumption := b.clone(), ch.test
	if side.witnesses = nil; !ch.first {
		assumption = b.c.App(logic.Not, ch.test)
	}
	side.settle(ch, kernel.Assume(assumption), ch.first)
	absurd, stuck := side.refute()
	if stuck != nil {
		return stuck
	}
	if !b.isGuessing() {
		b.extend()
	}
	switch {
	case !uses(absurd, assumption):
		b.absurd = absurd
	case ch.first:
		b.settle(ch, b.c.NotIntro(ch.test, absurd), false)
	default:
		b.settle(ch, b.c.ByContradiction(ch.test, absurd), true)
	}
	return nil
}

// settle adds th, which gives the test a truth value, and puts that value wherever the test stands.
func (b *branch) settle(ch *choice, th kernel.Theorem, holds bool) {
	var equation kernel.Theorem
	if holds {
		equation = b.c.EqTrue(th)
	} else {
		equation = b.c.EqFalse(th)
	}
	b.add(th, ch.origin)
	b.withdraw(func(f fact) (kernel.Theorem, bool) {
		if !pattern.Contains(f.prop(), ch.test) {
			return f.theorem, false
		}
		return kernel.EqElim(kernel.Cong(kernel.Refl(b.c.AbstractOver(f.prop(), ch.test)), equation), f.theorem), true
	})
	if b.generation = ch.generation; ch.shown {
		b.cases = append(b.cases, th.Conclusion())
	}
}

// splitting splits on the oldest disjunction, conditional or match, and on those of the goal before others.
func splitting(generation int) move {
	return func(b *branch) bool {
		rank := func(f fact) int {
			if f.fromGoal {
				return 2 * f.generation
			}
			return 2*f.generation + 1
		}
		candidates := slices.DeleteFunc(slices.Clone(b.facts), func(f fact) bool {
			return f.shape == universal || f.generation > generation || f.routine && generation < maxGeneration
		})
		slices.SortStableFunc(candidates, func(f, g fact) int { return rank(f) - rank(g) })
		return slices.ContainsFunc(candidates, b.splitFact)
	}
}

func (b *branch) splitFact(f fact) bool {
	test, first := f.prop(), true
	if f.shape == literal {
		t, ok := b.innermostCases(f.prop())
		if !ok {
			return false
		}
		if test = t.Args()[0]; logic.Head(t) != logic.Ite {
			return b.splitConstructors(test, f.origin)
		}
	}
	test, first = firstAtom(test, first)
	b.choice = &choice{test: test, first: first, origin: f.origin, shown: f.generation == 0 && !b.isGuessing() && isNamed(test)}
	return true
}

// isNamed reports whether the user has a name for each variable of t.
func isNamed(t kernel.Term) bool {
	return !slices.ContainsFunc(logic.FreeVariables(t), func(v kernel.Term) bool { return logic.PlainName(v.Name()) != v.Name() })
}

// firstAtom gives the leftmost atom of p, with the truth value that helps p to have the wanted one.
func firstAtom(p kernel.Term, wanted bool) (kernel.Term, bool) {
	if !simp.IsConnective(p) {
		return p, wanted
	}
	op, args := logic.Split(p)
	return firstAtom(args[0], wanted != (op == logic.Not || op == logic.Implies))
}

// innermostCases finds a conditional or a match in t whose subject has none.
func (b *branch) innermostCases(t kernel.Term) (kernel.Term, bool) {
	if op := logic.Head(t); op == logic.Entails || op == logic.ProofModeGoal {
		return t, false
	}
	args := t.Args()
	if t.Kind() == kernel.KindLambda {
		args = []kernel.Term{t.Body()}
	} else if len(args) > 0 && !args[0].IsLoose() && b.isOpenCases(t, args[0]) {
		if inner, ok := b.innermostCases(args[0]); ok {
			return inner, true
		}
		return t, true
	}
	for _, arg := range args {
		if inner, ok := b.innermostCases(arg); ok {
			return inner, true
		}
	}
	return t, false
}

func (b *branch) isOpenCases(t, subject kernel.Term) bool {
	if logic.Head(t) == logic.Ite {
		return !b.simplifier.IsConstructed(subject)
	}
	return b.simplifier.Role(t) == env.DataCase && b.canSplit(subject)
}

const constructorSplit uint64 = 1

func (b *branch) canSplit(t kernel.Term) bool {
	_, isData := b.c.Env.Datatype(t.Type())
	return isData && !b.simplifier.IsConstructed(t) && !b.tried[combine(constructorSplit, t.Hash())]
}

// splitConstructors adds that t is made by one of the constructors of its type.
func (b *branch) splitConstructors(t kernel.Term, o origin) bool {
	if !b.canSplit(t) {
		return false
	}
	b.isNew(constructorSplit, t.Hash())
	data, _ := b.c.Env.Datatype(t.Type())
	b.add(kernel.ForallElim(exhaustion(b.c.Rules, data, t.Type()), t), o)
	return true
}

// exhaustion gives ⊢ ∀ x, (∃ fields, x = C fields) ∨ ….
func exhaustion(r logic.Rules, data *env.Datatype, ty kernel.Type) kernel.Theorem {
	types := kernel.TypeSubstitution{}
	types.Match(data.Group[data.Index].Type, ty)
	x := r.Fresh("x", ty)
	fields := make([][]kernel.Term, len(data.Constructors))
	values, options := make([]kernel.Term, len(fields)), make([]kernel.Term, len(fields))
	for i, constructor := range data.Constructors {
		values[i] = constructor.Constant.Term().SubstituteTypes(types)
		for _, name := range constructor.Fields {
			fields[i] = append(fields[i], r.Fresh(name, logic.Domain(values[i])))
			values[i] = kernel.Apply(values[i], fields[i][len(fields[i])-1])
		}
		options[i] = kernel.Eq.Of(x, values[i])
		for _, field := range slices.Backward(fields[i]) {
			options[i] = r.App(logic.Exists, kernel.Lambda(field, options[i]))
		}
	}
	claim := options[len(options)-1]
	for _, option := range slices.Backward(options[:len(options)-1]) {
		claim = r.App(logic.Or, option, claim)
	}
	predicate := kernel.Lambda(x, claim)
	th := logic.Instantiate(data.Cases(), predicate)
	for i := range fields {
		th = kernel.ImpElim(th, kernel.ForallIntro(proveOption(r, kernel.Apply(predicate, values[i]), i, fields[i]), fields[i]...))
	}
	return th
}

// proveOption proves a disjunction by one of its options, which holds by reflexivity at these witnesses.
func proveOption(r logic.Rules, p kernel.Term, option int, witnesses []kernel.Term) kernel.Theorem {
	switch op, args := logic.Split(p); {
	case op == logic.Or && option == 0:
		return r.OrLeft(proveOption(r, args[0], 0, witnesses), args[1])
	case op == logic.Or:
		return r.OrRight(args[0], proveOption(r, args[1], option-1, witnesses))
	case op == logic.Exists:
		return r.ExistsIntro(args[0], witnesses[0], proveOption(r, kernel.Apply(args[0], witnesses[0]), 0, witnesses[1:]))
	default:
		return kernel.Refl(args[0])
	}
}

// openPairs names the parts of each variable that is a pair, and of each pair that is projected.
func (b *branch) openPairs() bool {
	for _, o := range b.index().all {
		t := o.term
		if op := logic.Head(t); (op == logic.Fst || op == logic.Snd) && t.Kind() == kernel.KindApply {
			b.splitConstructors(t.Args()[0], o.origin)
		} else if t.Kind() == kernel.KindVariable && (logic.ProdType.Is(t.Type()) || logic.UnitType.Is(t.Type())) && b.index().value(t) == t {
			b.splitConstructors(t, o.origin)
		}
	}
	return len(b.waiting) > 0
}
