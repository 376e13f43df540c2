package define

import (
	"slices"
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// byMeasure shows that each call is made where the measure is at least 0, and lowers it.
func (r *recursion) byMeasure() termination {
	for _, f := range r.functions {
		if mentionsAny(f.Measure, r.vars) {
			r.refuse(f.source.Measure, "the measure of %s cannot mention a function that is being defined", f.source.Name.Name)
		}
	}
	descents := each(r.functions, func(f *function) []kernel.Theorem {
		return each(indices(f.calls), func(at int) kernel.Theorem {
			falls := r.obligation(f, at, kernel.Lt.Of(r.measureAt(f.calls[at]), f.Measure), "is not known to decrease the measure")
			floor := r.obligation(f, at, kernel.Le.Of(logic.Int(0), f.Measure), "may be made where the measure is below 0, and then nothing ends its fall")
			return r.AndIntro(floor, falls)
		})
	})

	return func(domains []kernel.Term, step func(int, []kernel.Theorem) kernel.Theorem) []kernel.Theorem {
		// The induction is on n, about the arguments whose measure is n.
		n, count := r.Fresh("n", kernel.Int()), len(r.functions)
		lemma := r.Instance("tac_measure_induction", kernel.Lambda(n, conjunction(r.Rules, each(indices(domains), func(i int) kernel.Term {
			f := r.functions[i]
			return kernel.Forall(f.Params, kernel.Implies.Of(kernel.Eq.Of(f.Measure, n), kernel.Apply(domains[i], f.Params...)))
		}))))
		use := func(th kernel.Theorem, i int, args []kernel.Term, measure kernel.Term) kernel.Theorem {
			return kernel.ImpElim(kernel.ForallElim(conjuncts(r.Rules, th, count)[i], args...), kernel.Refl(measure))
		}
		premise, _, _ := logic.Implies.Binary(lemma.Conclusion())
		hypothesis, _, _ := logic.Implies.Binary(kernel.Apply(premise.Arg(), n))
		atN := conjoin(r.Rules, each(indices(domains), func(i int) kernel.Theorem {
			f := r.functions[i]
			isN := kernel.Eq.Of(f.Measure, n)
			lower := transport(kernel.Lambda(n, hypothesis), kernel.Assume(isN), kernel.Assume(hypothesis))
			return generalize(step(i, each(indices(f.calls), func(at int) kernel.Theorem {
				c := f.calls[at]
				return use(kernel.ImpElim(kernel.ForallElim(lower, r.measureAt(c)), descents[i][at]), c.callee, c.args, r.measureAt(c))
			})), f.Params, isN)
		}))
		always := kernel.ImpElim(lemma, generalize(atN, []kernel.Term{n}, hypothesis))
		return each(indices(domains), func(i int) kernel.Theorem {
			f := r.functions[i]
			return kernel.ForallIntro(use(kernel.ForallElim(always, f.Measure), i, f.Params, f.Measure), f.Params...)
		})
	}
}

func (r *recursion) measureAt(c call) kernel.Term {
	callee := r.functions[c.callee]
	return callee.Measure.Substitute(callee.Params, c.args)
}

// obligation proves p under the facts of the at-th call of f, or else refuses that call for its flaw.
func (r *recursion) obligation(f *function, at int, p kernel.Term, flaw string) kernel.Theorem {
	return r.eliminate(f.calls[at].facts, p, func(g *goal.Goal) kernel.Theorem {
		for _, tactic := range []string{"lia", "auto"} {
			if th, ok := r.Solve(r.Builtin(tactic), g); ok {
				return th
			}
		}
		known := "nothing is known there"
		if len(g.Hyps) > 0 {
			known = "known there: " + strings.Join(each(g.Hyps, func(h goal.Hypothesis) string { return r.Sprintf("%v", h.Prop) }), ", ")
		}
		t, place := r.show(f, at)
		r.refuse(place, "the call %v %s\n  auto cannot prove: %v\n  %s", t, flaw, g.Conclusion, known)
		return kernel.Theorem{}
	})
}

// eliminate gives facts ⊢ p. The tactic sees patterns and values in place of the variables that they bind.
func (r *recursion) eliminate(facts []fact, p kernel.Term, tactic goal.Tactic) kernel.Theorem {
	at := slices.IndexFunc(facts, func(f fact) bool {
		v, value, _ := logic.Eq.Binary(f.Term)
		return f.origin != fromTest && v.Kind() == kernel.KindVariable && !value.Mentions(v)
	})
	others := facts
	if at >= 0 {
		others = slices.Delete(slices.Clone(facts), at, at+1)
	}
	premises := each(others, func(f fact) kernel.Term { return f.Term })
	claim := implications(premises, p)
	if at < 0 {
		return kernel.ImpElim(r.attempt(claim, len(premises), tactic), each(premises, kernel.Assume)...)
	}
	v, value, _ := logic.Eq.Binary(facts[at].Term)
	put := func(t kernel.Term) kernel.Term { return t.Substitute([]kernel.Term{v}, []kernel.Term{value}) }
	th := r.eliminate(each(others, func(f fact) fact { return fact{put(f.Term), f.origin} }), put(p), tactic)
	th = transport(kernel.Lambda(v, claim), kernel.Assume(facts[at].Term), generalize(th, nil, each(premises, put)...))
	return kernel.ImpElim(th, each(premises, kernel.Assume)...)
}

// attempt runs a tactic on claim as a user would see it: in normal form, with plain names, and with its
// first premises as hypotheses.
func (r *recursion) attempt(claim kernel.Term, premises int, tactic goal.Tactic) kernel.Theorem {
	normal := r.Normalize(claim)
	g, vars := &goal.Goal{Types: claim.TypeVariables()}, logic.FreeVariables(logic.Right(normal))
	for _, v := range vars {
		g = g.AddVar(kernel.Variable(g.FreshName(v.Name()), v.Type()))
	}
	rest := logic.Right(normal).Substitute(vars, g.Vars)
	var hypotheses []kernel.Term
	for range premises {
		var hypothesis kernel.Term
		hypothesis, rest, _ = logic.Implies.Binary(rest)
		g, hypotheses = g.AddHyp(g.FreshName("H"), hypothesis), append(hypotheses, hypothesis)
	}
	return logic.Back(normal, kernel.Inst(generalize(tactic(g.With(rest)), nil, hypotheses...), g.Vars, vars))
}
