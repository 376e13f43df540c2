package define

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A match is the Case of a datatype, applied to a subject and all its branches.
type match struct {
	info     *env.Constant
	head     kernel.Term
	subject  kernel.Term
	branches []kernel.Term
	extra    []kernel.Term // further arguments, if the branches give functions
}

func asMatch(r logic.Rules, t kernel.Term) (match, bool) {
	info, ok := r.Describe(t)
	if !ok || info.Role != env.DataCase {
		return match{}, false
	}
	args, end := t.Args(), 1+len(info.Data.Constructors)
	if len(args) < end {
		return match{}, false
	}
	return match{info, t.Head(), args[0], args[1:end:end], args[end:]}, true
}

// An arm is a branch of a match, opened at fresh variables.
type arm struct {
	fields  []kernel.Term
	pattern kernel.Term
	body    kernel.Term
}

// arm opens the i-th branch. The fields have the names that the user gave them, where there are any.
func (m match) arm(r logic.Rules, i int) arm {
	constructor := m.info.Data.Constructors[i]
	a := arm{pattern: constructorAt(constructor.Constant, m.subject.Type()), body: m.branches[i]}
	for k, name := range constructor.Fields {
		if hint := logic.PlainName(a.body.Hint()); hint != "" && hint != "_" && (k == 0 || a.body.Kind() == kernel.KindLambda) {
			name = hint
		}
		field := r.Fresh(name, logic.Domain(a.pattern))
		a = arm{append(a.fields, field), kernel.Apply(a.pattern, field), kernel.Apply(a.body, field)}
	}
	a.body = kernel.Apply(a.body, m.extra...)
	return a
}

// takes gives ⊢ the match = the body of a, its i-th arm, from ⊢ subject = the pattern of a.
func (m match) takes(i int, a arm, subject kernel.Theorem) kernel.Theorem {
	chosen := applyBoth(logic.CongArgs(m.head, subject), m.branches...)
	computed := logic.Instantiate(m.info.Equations()[i], slices.Concat(a.fields, m.branches)...)
	return applyBoth(kernel.Trans(chosen, computed), m.extra...)
}

// byCases proves p from a proof for each arm, which may assume that the subject is the arm's pattern.
func (m match) byCases(r logic.Rules, arms []arm, proofs []kernel.Theorem) kernel.Theorem {
	x := r.Fresh("x", m.subject.Type())
	th := logic.Instantiate(m.info.Data.Cases(), kernel.Lambda(x, kernel.Implies.Of(kernel.Eq.Of(m.subject, x), proofs[0].Conclusion())))
	for i, a := range arms {
		th = kernel.ImpElim(th, generalize(proofs[i], a.fields, kernel.Eq.Of(m.subject, a.pattern)))
	}
	return kernel.ImpElim(kernel.ForallElim(th, m.subject), kernel.Refl(m.subject))
}

// reduceMatches gives ⊢ t = u, where u is t in normal form and without matches on constructors.
func reduceMatches(r logic.Rules, t kernel.Term) kernel.Theorem {
	return r.Evaluate(t, func(c kernel.Constant) kernel.Plan {
		if info, ok := r.Env.Describe(c); ok && info.Role == env.DataCase {
			return r.ReducePlan(c)
		}
		return r.NormalPlan(c)
	})
}
