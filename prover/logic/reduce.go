package logic

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
)

// MaxRewrites bounds one evaluation in the kernel.
const MaxRewrites = 500_000

const stepsPerUnfolding = 200

// Evaluate is kernel.Evaluate with a plan that is asked once for each constant, and with Ctrl-C.
func (r Rules) Evaluate(t kernel.Term, plan func(kernel.Constant) kernel.Plan) kernel.Theorem {
	const visitsPerTick = 256
	plans, visits := map[kernel.Constant]kernel.Plan{}, 0
	return kernel.Evaluate(t, func(c kernel.Constant) kernel.Plan {
		if visits++; visits%visitsPerTick == 0 {
			r.Tick()
			r.Spend(visitsPerTick)
		}
		known, ok := plans[c]
		if !ok {
			known = plan(c)
			plans[c] = known
		}
		return known
	}, MaxRewrites)
}

type normalEquations map[kernel.Constant][]kernel.Equation

// NormalPlan restores the normal form: casts at the leaves, embeddings pushed through constructors, and
// -3 and 1/4 as single numerals. The library's set "normal" has the equations.
func (r Rules) NormalPlan(c kernel.Constant) kernel.Plan {
	equations := env.Memo(r.Env.Cache(), func() normalEquations {
		byHead := normalEquations{}
		for _, entry := range r.Env.Registered(env.Normal) {
			equation := kernel.NewEquation(entry.Meaning().Theorem)
			byHead[equation.Head()] = append(byHead[equation.Head()], equation)
		}
		return byHead
	})
	b := c.Builtin()
	return kernel.Plan{Equations: slices.Clip(equations[c]), Calculate: b == kernel.Divide || b == kernel.Neg || b == kernel.Cast}
}

// Normalize gives ⊢ t = its normal form. What prints alike must match, so every term that reaches a goal
// after an instantiation goes through it. It costs the size of t.
func (r Rules) Normalize(t kernel.Term) kernel.Theorem { return r.Evaluate(t, r.NormalPlan) }

// NormalizeTheorem gives th with its conclusion in normal form.
func (r Rules) NormalizeTheorem(th kernel.Theorem) kernel.Theorem {
	return kernel.EqElim(r.Normalize(th.Conclusion()), th)
}

type definingEquations []kernel.Equation

// ReducePlan extends the normal form with arithmetic on numerals, matches and structural recursion on
// constructors, and decided conditionals. It always ends.
func (r Rules) ReducePlan(c kernel.Constant) kernel.Plan {
	plan := r.NormalPlan(c)
	plan.Calculate = c.Builtin() != kernel.NotBuiltin
	if Ite.Is(c.Term()) && r.Has("if_false") {
		plan.Equations = append(plan.Equations, kernel.NewEquation(r.Lemma("if_true")), kernel.NewEquation(r.Lemma("if_false")))
	}
	if info, ok := r.Env.Describe(c); ok && info.Equations != nil && !r.Env.IsSealed(c) {
		entry, _ := r.Env.Declared(env.Terms, c.Label())
		plan.Equations = append(plan.Equations, env.Memo(entry.Cache(), func() (equations definingEquations) {
			for _, th := range info.Equations() {
				equations = append(equations, kernel.NewEquation(th))
			}
			return equations
		})...)
	}
	return plan
}

// Reduce gives ⊢ t = what it computes to by [Rules.ReducePlan].
func (r Rules) Reduce(t kernel.Term) kernel.Theorem { return r.Evaluate(t, r.ReducePlan) }

// Describe gives what is known of the constant at the head of t.
func (r Rules) Describe(t kernel.Term) (*env.Constant, bool) {
	if head := t.Head(); head.Kind() == kernel.KindConstant {
		return r.Env.Describe(head.Constant())
	}
	return nil, false
}

// UnfoldHead gives ⊢ t = the body of the definition at its head, once, in normal form. It unfolds a
// recursive function too, but nothing sealed.
func (r Rules) UnfoldHead(t kernel.Term) (kernel.Theorem, bool) {
	head := t.Head()
	if head.Kind() != kernel.KindConstant {
		return kernel.Theorem{}, false
	}
	th, ok := r.Env.Unfolding(head.Constant())
	if !ok {
		return th, false
	}
	r.Spend(stepsPerUnfolding)
	s := kernel.TypeSubstitution{}
	s.Match(head.Constant().Type(), head.Type())
	th = kernel.InstType(th, s)
	// With too few arguments, the remaining parameters become binders.
	args := t.Args()
	var missing []kernel.Term
	for f, ok := All.Unary(th.Conclusion()); ok; f, ok = All.Unary(th.Conclusion()) {
		if len(args) == 0 {
			v := r.Fresh(BinderName(f), Domain(f))
			args, missing = append(args, v), append(missing, v)
		}
		th, args = kernel.ForallElim(th, args[0]), args[1:]
	}
	for _, arg := range args {
		th = kernel.Cong(th, kernel.Refl(arg))
	}
	for _, v := range slices.Backward(missing) {
		th = kernel.Abstract(v, th)
	}
	return kernel.Trans(th, r.Normalize(Right(th))), true
}

// Expose gives ⊢ t = u, one step nearer to a connective or a constructor at the head: it unfolds a plain
// definition or a let, or else computes. Tactics call it when they do not recognise a term, so users need
// not unfold first. It never opens a connective or a library function that has a notation.
func (r Rules) Expose(t kernel.Term) (kernel.Theorem, bool) {
	info, ok := r.Describe(t)
	switch {
	case !ok || Head(t) == Not:
	case info.Role == env.Plain || info.Role == env.Program:
		if th, ok := r.UnfoldHead(t); ok {
			return th, true
		}
		fallthrough
	case info.Role == env.Structural || info.Role == env.DataCase:
		if th := r.Reduce(t); !Right(th).Head().Equal(t.Head()) {
			return th, true
		}
	}
	return kernel.Theorem{}, false
}
