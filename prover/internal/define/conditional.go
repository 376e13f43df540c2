package define

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A conditional is an if, a let or a match. It looks at a subject, and is then equal to one of its arms.
type conditional struct {
	logic.Rules
	head    kernel.Term
	subject kernel.Term
	rest    []kernel.Term // the branches, and further arguments if those give functions
	match   *env.Constant // nil in an if or a let
}

func asConditional(r logic.Rules, t kernel.Term) (conditional, bool) {
	args := t.Args()
	if len(args) == 0 {
		return conditional{}, false
	}
	c := conditional{Rules: r, head: t.Head(), subject: args[0], rest: args[1:]}
	if !logic.Ite.Is(c.head) && !logic.LetIn.Is(c.head) {
		info, ok := r.Describe(t)
		if !ok || info.Role != env.DataCase {
			return c, false
		}
		c.match = info
	}
	return c, len(c.rest) >= c.count()
}

// count is the number of arms.
func (c conditional) count() int {
	switch {
	case c.match != nil:
		return len(c.match.Data.Constructors)
	case logic.Ite.Is(c.head):
		return 2
	}
	return 1
}

// An arm is a branch, opened at fresh variables.
type arm struct {
	index int
	vars  []kernel.Term
	// condition is subject = pattern in a match, variable = subject in a let, and subject or its negation in an if.
	condition kernel.Term
	body      kernel.Term
}

func (c conditional) arms() []arm {
	arms := make([]arm, c.count())
	for i := range arms {
		a := arm{index: i, condition: c.subject}
		switch {
		case c.match != nil:
			var pattern kernel.Term
			a.vars, pattern = openPattern(c.Rules, c.match.Data.Constructors[i], c.subject.Type(), c.rest[i])
			a.condition = kernel.Eq.Of(c.subject, pattern)
		case logic.LetIn.Is(c.head):
			v, _ := c.Open(c.rest[0])
			a.vars, a.condition = []kernel.Term{v}, kernel.Eq.Of(v, c.subject)
		case i == 1:
			a.condition = c.App(logic.Not, c.subject)
		}
		a.body = kernel.Apply(c.rest[i], slices.Concat(a.vars, c.rest[len(arms):])...)
		arms[i] = a
	}
	return arms
}

// openPattern applies a constructor to fresh variables. They are named as in the branch, which may be zero.
func openPattern(r logic.Rules, constructor env.Constructor, ty kernel.Type, branch kernel.Term) (fields []kernel.Term, pattern kernel.Term) {
	pattern = constructorAt(constructor.Constant, ty)
	for _, name := range constructor.Fields {
		if !branch.IsZero() {
			if hint := logic.PlainName(branch.Hint()); hint != "" && hint != "_" {
				name = hint
			}
			if branch.Kind() == kernel.KindLambda {
				branch = branch.Body()
			} else {
				branch = kernel.Term{}
			}
		}
		fields = append(fields, r.Fresh(name, logic.Domain(pattern)))
		pattern = kernel.Apply(pattern, fields[len(fields)-1])
	}
	return fields, pattern
}

// substituted gives c with values for vars in its branches, but not in its subject.
func (c conditional) substituted(vars, values []kernel.Term) conditional {
	c.rest = each(c.rest, func(t kernel.Term) kernel.Term { return t.Substitute(vars, values) })
	return c
}

// takes gives the condition of a ⊢ c = the body of that arm.
func (c conditional) takes(a arm) kernel.Theorem {
	branches, holds := c.rest[:c.count()], kernel.Assume(a.condition)
	var subject, computed kernel.Theorem
	switch {
	case c.match != nil:
		subject, computed = holds, logic.Instantiate(c.match.Equations()[a.index], slices.Concat(a.vars, branches)...)
	case logic.LetIn.Is(c.head):
		unfold, _ := c.Env.Unfolding(c.head.Constant())
		subject, computed = kernel.Sym(holds), logic.Instantiate(unfold, a.vars[0], branches[0])
	case a.index == 0:
		subject, computed = c.EqTrue(holds), c.Instance("if_true", branches...)
	default:
		subject, computed = c.EqFalse(holds), c.Instance("if_false", branches...)
	}
	return applyBoth(kernel.Trans(applyBoth(logic.CongArgs(c.head, subject), branches...), computed), c.rest[len(branches):]...)
}

// byCases proves one statement from a proof of it for each arm, under that arm's condition.
func (c conditional) byCases(arms []arm, prove func(arm) kernel.Theorem) kernel.Theorem {
	proofs := each(arms, prove)
	if logic.Ite.Is(c.head) {
		return c.Cases(c.subject, proofs[0], proofs[1])
	}
	th := generalize(proofs[0], arms[0].vars, arms[0].condition)
	if c.match != nil {
		x := c.Fresh("x", c.subject.Type())
		th = kernel.ImpElim(logic.Instantiate(c.match.Data.Cases(), kernel.Lambda(x, kernel.Implies.Of(kernel.Eq.Of(c.subject, x), proofs[0].Conclusion()))), th)
		for _, a := range arms[1:] {
			th = kernel.ImpElim(th, generalize(proofs[a.index], a.vars, a.condition))
		}
	}
	return kernel.ImpElim(kernel.ForallElim(th, c.subject), kernel.Refl(c.subject))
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

// unfoldPlain gives ⊢ t = its body, if its head is a Definition other than a connective.
func unfoldPlain(r logic.Rules, t kernel.Term) (kernel.Theorem, bool) {
	if info, ok := r.Describe(t); !ok || info.Role != env.Plain || logic.Head(t) == logic.Not {
		return kernel.Theorem{}, false
	}
	return r.UnfoldHead(t)
}
