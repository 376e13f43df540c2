package auto

import (
	"iter"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

// An index has the terms of a branch's literals, outside binders.
type index struct {
	all    []occurrence // parts before the whole
	byKey  map[pattern.Key][]occurrence
	values logic.TermMap[kernel.Term]   // what the left side of an equation rewrites to
	names  logic.TermMap[[]kernel.Term] // the converse
}

type occurrence struct {
	term kernel.Term
	origin
}

func (b *branch) index() *index {
	if b.terms != nil {
		return b.terms
	}
	x := &index{byKey: map[pattern.Key][]occurrence{}}
	var seen logic.TermMap[bool]
	var enter func(t kernel.Term, o origin)
	enter = func(t kernel.Term, o origin) {
		if _, ok := seen.Get(t); ok || t.Kind() == kernel.KindLambda {
			return
		}
		b.c.Tick()
		seen.Set(t, true)
		if op := logic.Head(t); op != logic.Entails && op != logic.ProofModeGoal && op != logic.VRec && op != logic.ERec {
			for _, arg := range t.Args() {
				enter(arg, o)
			}
		}
		generation, ok := b.born[t.Hash()]
		if !ok {
			generation = max(o.generation, b.generation)
			b.born[t.Hash()] = generation
		}
		found := occurrence{t, origin{generation: generation, fromGoal: o.fromGoal}}
		x.all, x.byKey[pattern.KeyOf(t)] = append(x.all, found), append(x.byKey[pattern.KeyOf(t)], found)
	}
	for _, fromGoal := range []bool{true, false} {
		for _, f := range b.facts {
			if f.shape != literal || f.fromGoal != fromGoal {
				continue
			}
			enter(f.prop(), f.origin)
			for _, equation := range f.assumed.Equations {
				left, right := logic.Left(equation), logic.Right(equation)
				x.values.Set(left, right)
				if left.Kind() == kernel.KindApply && !logic.IsBool(left.Type()) {
					names, _ := x.names.Get(right)
					x.names.Set(right, append(names, left))
				}
			}
		}
	}
	b.terms = x
	return x
}

// value is the simplified form of a term of the index.
func (x *index) value(t kernel.Term) kernel.Term {
	if value, ok := x.values.Get(t); ok {
		return value
	}
	return t
}

// equals lists t, which is simplified, and the applications that rewrite to it.
func (x *index) equals(t kernel.Term) []kernel.Term {
	names, _ := x.names.Get(t)
	return append([]kernel.Term{t}, names...)
}

// neighbours gives the pairs of applications that differ only in numbers, and are not known to be equal.
func (x *index) neighbours() iter.Seq2[occurrence, occurrence] {
	return func(yield func(a, b occurrence) bool) {
		for _, a := range x.all {
			args := a.term.Args()
			if !isApplication(a.term) || !slices.ContainsFunc(args, func(arg kernel.Term) bool { return logic.IsNumber(arg.Type()) }) {
				continue
			}
			for _, b := range x.byKey[pattern.KeyOf(a.term)] {
				if b.term == a.term {
					break
				}
				alike := a.term.Head().Equal(b.term.Head()) &&
					slices.EqualFunc(args, b.term.Args(), func(s, t kernel.Term) bool { return s.Equal(t) || mayBeEqualNumbers(s, t) })
				if alike && !x.value(a.term).Equal(x.value(b.term)) && !yield(a, b) {
					return
				}
			}
		}
	}
}
