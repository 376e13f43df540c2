package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A least is a system whose predicates are defined: each holds of what lies in every family of sets that is
// closed under the rules.
type least struct {
	*system
	monotone    monotony
	predicates  []kernel.Term
	definitions []kernel.Theorem // with the parameters given
	closed      []kernel.Term    // the rules, about the variables
	introduce   []kernel.Theorem // the rules, about the predicates
}

func (s *system) define() (constants []kernel.Constant, proved principles) {
	l := &least{system: s, monotone: s.monotony()}
	l.closed = each(s.rules, func(r rule) kernel.Term {
		return kernel.Forall(r.vars, implications(r.premises, kernel.Apply(s.vars[r.predicate], r.indices...)))
	})
	for i, body := range s.bodies {
		xs := inputsOf(s.Rules, "x", s.vars[i])
		meaning := logic.Lambdas(slices.Concat(s.params, xs), kernel.Forall(s.vars, implications(l.closed, kernel.Apply(s.vars[i], xs...))))
		s.requireShown(body.Name, meaning.Type(), meaning)
		constant, definition := kernel.Define(s.Env.Label(body.Name.Name), meaning)
		constants, l.definitions = append(constants, constant), append(l.definitions, applyBoth(definition, s.params...))
	}
	l.predicates = s.applied(constants)

	inVariables := l.leastIn(s.vars, each(l.closed, kernel.Assume))
	for at, r := range s.rules {
		premises := s.premisesOf(r, l.predicates)
		th := kernel.ForallElim(kernel.Assume(l.closed[at]), r.vars...)
		for k, premise := range premises {
			th = kernel.ImpElim(th, l.monotone.weaken(at, k, l.predicates, s.vars, inVariables, kernel.Assume(premise)))
		}
		th = logic.Back(applyBoth(l.definitions[r.predicate], r.indices...), generalize(th, s.vars, l.closed...))
		l.introduce = append(l.introduce, generalize(th, r.vars, premises...))
		proved.rules = append(proved.rules, kernel.ForallIntro(asWritten(r.written.Substitute(s.vars, l.predicates), r.vars, th), s.params...))
	}
	for i := range s.bodies {
		proved.induction = append(proved.induction, l.induct(s.induction(l.predicates, i), i))
		proved.inversion = append(proved.inversion, l.invert(i, proved.induction[i]))
		if len(s.bodies) > 1 {
			proved.mutual = append(proved.mutual, l.induct(s.induction(l.predicates, indices(s.bodies)...), i))
		}
	}
	return constants, proved
}

// asWritten proves a rule from th, which is its conclusion under its premises, about vars.
func asWritten(statement kernel.Term, vars []kernel.Term, th kernel.Theorem) kernel.Theorem {
	if f, ok := logic.All.Unary(statement); ok {
		return kernel.ForallIntro(asWritten(kernel.Apply(f, vars[0]), vars[1:], th), vars[0])
	}
	if premise, conclusion, ok := logic.Implies.Binary(statement); ok {
		return kernel.ImpIntro(premise, asWritten(conclusion, vars, th))
	}
	return th
}

// leastIn proves that each predicate is included in its set, from proofs that the sets are closed.
func (l *least) leastIn(sets []kernel.Term, closed []kernel.Theorem) []kernel.Theorem {
	return each(indices(sets), func(i int) kernel.Theorem {
		xs := inputsOf(l.Rules, "x", sets[i])
		holds := kernel.Apply(l.predicates[i], xs...)
		unfolded := kernel.EqElim(applyBoth(l.definitions[i], xs...), kernel.Assume(holds))
		return generalize(kernel.ImpElim(kernel.ForallElim(unfolded, sets...), closed...), xs, holds)
	})
}

// induct proves a principle by showing that "the predicate and its motive both hold" is closed.
func (l *least) induct(in induction, predicate int) kernel.Theorem {
	var both []kernel.Term
	var toPredicate, toMotive []kernel.Theorem
	for i, p := range l.predicates {
		xs := inputsOf(l.Rules, "x", p)
		holds := l.App(logic.And, kernel.Apply(p, xs...), kernel.Apply(in.motives[i], xs...))
		left, right := l.AndElim(kernel.Assume(holds))
		both = append(both, logic.Lambdas(xs, holds))
		toPredicate, toMotive = append(toPredicate, generalize(left, xs, holds)), append(toMotive, generalize(right, xs, holds))
	}
	closed := each(indices(l.rules), func(at int) kernel.Theorem {
		r := l.rules[at]
		premises := l.premisesOf(r, both)
		var plain, withHypotheses []kernel.Theorem
		for k, premise := range premises {
			plain = append(plain, l.monotone.weaken(at, k, both, l.predicates, toPredicate, kernel.Assume(premise)))
			if withHypotheses = append(withHypotheses, plain[k]); in.isRecursive(r.premises[k]) {
				withHypotheses = append(withHypotheses, l.monotone.weaken(at, k, both, in.motives, toMotive, kernel.Assume(premise)))
			}
		}
		holds := kernel.ImpElim(kernel.ForallElim(l.introduce[at], r.vars...), plain...)
		motive := holds
		if slices.Contains(in.over, r.predicate) {
			motive = kernel.ImpElim(kernel.ForallElim(kernel.Assume(in.caseOf(r)), r.vars...), withHypotheses...)
		}
		return generalize(l.AndIntro(holds, motive), r.vars, premises...)
	})
	xs := inputsOf(l.Rules, "x", l.vars[predicate])
	holds := kernel.Apply(l.predicates[predicate], xs...)
	_, th := l.AndElim(kernel.ImpElim(kernel.ForallElim(l.leastIn(both, closed)[predicate], xs...), kernel.Assume(holds)))
	return generalize(generalize(th, xs, holds), in.variables(), in.cases()...)
}

// invert proves that a predicate holds just when one of its rules applies.
func (l *least) invert(predicate int, principle kernel.Theorem) kernel.Theorem {
	xs, rules := inputsOf(l.Rules, "x", l.vars[predicate]), l.rulesOf(predicate)
	alternatives := l.alternatives(predicate, l.predicates, xs)
	some := disjunction(l.Rules, alternatives)
	motive := logic.Lambdas(xs, some)

	forward := kernel.ForallElim(principle, append(slices.Clone(l.params), motive)...)
	for i, at := range rules {
		r := l.rules[at]
		here := each(alternatives, func(t kernel.Term) kernel.Term { return t.Substitute(xs, r.indices) })
		th := conjoin(l.Rules, slices.Concat(each(r.indices, kernel.Refl), each(l.premisesOf(r, l.predicates), kernel.Assume)))
		th = inject(l.Rules, here, i, exhibit(l.Rules, here[i], r.vars, th))
		in := induction{l.system, l.predicates, []int{predicate}, slices.Clone(l.predicates)}
		in.motives[predicate] = motive
		forward = kernel.ImpElim(forward, generalize(th, r.vars, in.hypothesesOf(r)...))
	}

	holds := kernel.Apply(l.predicates[predicate], xs...)
	backward := byAlternatives(l.Rules, kernel.Assume(some), holds, each(indices(rules), func(i int) kernel.Theorem {
		r := l.rules[rules[i]]
		return obtain(l.Rules, kernel.Assume(alternatives[i]), r.vars, func(applies kernel.Theorem) kernel.Theorem {
			parts := conjuncts(l.Rules, applies, len(xs)+len(r.premises))
			concluded := kernel.ImpElim(kernel.ForallElim(l.introduce[rules[i]], r.vars...), parts[len(xs):]...)
			return logic.Back(logic.CongArgs(l.predicates[predicate], parts[:len(xs)]...), concluded)
		})
	}))
	return kernel.ForallIntro(kernel.EqIntro(kernel.ForallElim(forward, xs...), kernel.ImpIntro(some, backward)), slices.Concat(l.params, xs)...)
}

// inject proves the [disjunction] of parts from a proof of the i-th.
func inject(r logic.Rules, parts []kernel.Term, i int, th kernel.Theorem) kernel.Theorem {
	switch {
	case len(parts) == 1:
		return th
	case i == 0:
		return r.OrLeft(th, disjunction(r, parts[1:]))
	}
	return r.OrRight(parts[0], inject(r, parts[1:], i-1, th))
}

// byAlternatives proves target from a [disjunction], and a proof under each of its parts.
func byAlternatives(r logic.Rules, th kernel.Theorem, target kernel.Term, proofs []kernel.Theorem) kernel.Theorem {
	switch len(proofs) {
	case 0:
		return r.FalseElim(th, target)
	case 1:
		return logic.Cut(th, proofs[0])
	}
	return r.OrElim(th, proofs[0], byAlternatives(r, kernel.Assume(th.Conclusion().Arg()), target, proofs[1:]))
}
