package query

import (
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/simp"
)

// maxSimplifications bounds how often the rewriting rules are asked to restart a computation that is stuck.
const maxSimplifications = 64

func (q query) compute(source syntax.Term) string {
	t := q.Term(q.goal, source, kernel.Type{})
	if failure := fault.Catch(func() { t = logic.Right(NewComputation(q.Context).Run(t)) }); failure != nil {
		if failure.Kind == fault.Limit {
			fault.Raise(fault.Limit, source, "Compute: this is too much to compute: %s", limitReason(failure))
		}
		panic(failure)
	}
	return q.withType("= ", t)
}

// limitReason leaves out the name of the kernel's rule.
func limitReason(failure *fault.Error) string {
	message := failure.Message()
	if _, reason, ok := strings.Cut(message, ": "); ok {
		return reason
	}
	return message
}

// A Computation evaluates in the kernel, and unfolds whatever has a body.
type Computation struct {
	*goal.Context
	equations map[kernel.Constant][]kernel.Equation // of the connectives and of equality
	compared  map[[2]kernel.Constant]bool
	plans     map[kernel.Constant]kernel.Plan
}

// NewComputation prepares to compute any number of terms.
func NewComputation(context *goal.Context) *Computation {
	c := &Computation{context, map[kernel.Constant][]kernel.Equation{}, map[[2]kernel.Constant]bool{}, map[kernel.Constant]kernel.Plan{}}
	for _, th := range truthTables(c.Rules) {
		c.learn(th)
	}
	return c
}

// Prefer makes a function compute by these equations instead of its definition.
func (c *Computation) Prefer(equations ...kernel.Theorem) {
	for _, th := range equations {
		equation := kernel.NewEquation(th)
		c.plans[equation.Head()] = kernel.Plan{Equations: append(c.plans[equation.Head()].Equations, equation)}
	}
}

func (c *Computation) learn(th kernel.Theorem) {
	equation := kernel.NewEquation(th)
	c.equations[equation.Head()] = append(c.equations[equation.Head()], equation)
	delete(c.plans, equation.Head())
}

// Run gives ⊢ t = what it computes to.
func (c *Computation) Run(t kernel.Term) kernel.Theorem {
	th := kernel.Refl(t)
	for simplifications := 0; ; {
		th = kernel.Trans(th, c.Evaluate(logic.Right(th), c.knownPlan))
		if t = logic.Right(th); c.learnEqualities(t) {
			continue
		}
		if c.isValue(t) || simplifications == maxSimplifications {
			return th
		}
		// Maps and sets are sealed, and compute only by their lemmas.
		th = kernel.Trans(th, simp.Simplify(c.Context, nil, t))
		if simplifications++; logic.Right(th).Equal(t) || t.HasVariables() {
			return th
		}
	}
}

func (c *Computation) knownPlan(constant kernel.Constant) kernel.Plan {
	plan, ok := c.plans[constant]
	if !ok {
		plan = c.plan(constant)
		c.plans[constant] = plan
	}
	return plan
}

func (c *Computation) plan(constant kernel.Constant) kernel.Plan {
	plan := c.ReducePlan(constant)
	plan.Equations = slices.Concat(plan.Equations, c.equations[constant])
	switch logic.Head(constant.Term()) {
	case logic.Ite, logic.And, logic.Or, logic.Implies:
		// A recursive call may stand where it is not needed.
		plan.Lazy = true
		return plan
	case logic.Not, logic.Exists:
		return plan
	}
	switch info, ok := c.Env.Describe(constant); {
	case !ok:
	case info.Role == env.DataCase:
		plan.Lazy = true
	case info.Role == env.Plain || info.Role == env.Measured:
		if th, ok := c.Env.Unfolding(constant); ok {
			plan.Equations = append(plan.Equations, kernel.NewEquation(th))
		}
	}
	return plan
}

func (c *Computation) constructor(t kernel.Term) (*env.Constant, bool) {
	info, ok := c.Describe(t)
	return info, ok && info.Role == env.DataConstructor
}

// learnEqualities finds out how the constructors that t compares are compared, and reports whether that is new.
func (c *Computation) learnEqualities(t kernel.Term) bool {
	known := len(c.compared)
	logic.Visit(t, func(u kernel.Term) bool {
		c.Tick()
		if left, right, ok := logic.Eq.Binary(u); ok {
			a, isData := c.constructor(left)
			b, alsoData := c.constructor(right)
			if isData && alsoData && a.Data == b.Data && !c.compared[[2]kernel.Constant{a.Constant, b.Constant}] {
				c.compared[[2]kernel.Constant{a.Constant, b.Constant}] = true
				c.learn(a.Data.Equality(a.Index, b.Index))
			}
		}
		return true
	})
	return len(c.compared) > known
}

func (c *Computation) isValue(t kernel.Term) bool {
	if t.Kind() == kernel.KindNumeral || logic.True.Is(t) || logic.False.Is(t) {
		return true
	}
	c.Tick()
	_, isData := c.constructor(t)
	return isData && !slices.ContainsFunc(t.Args(), func(arg kernel.Term) bool { return !c.isValue(arg) })
}

// truthTables gives the equations that compute a connective from its first operand.
func truthTables(r logic.Rules) []kernel.Theorem {
	yes, no, q := kernel.True.Of(), kernel.False.Of(), kernel.Variable("q", kernel.Bool())
	truth, given, absurd := r.TrueIntro(), kernel.Assume(q), kernel.Assume(no)
	// isQ takes p ⊢ q and q ⊢ p to ⊢ p = q.
	isQ := func(forward, backward kernel.Theorem) kernel.Theorem {
		return kernel.EqIntro(kernel.ImpIntro(backward.Conclusion(), forward), kernel.ImpIntro(q, backward))
	}
	isFalse := func(p kernel.Term, contradiction kernel.Theorem) kernel.Theorem {
		return r.EqFalse(r.NotIntro(p, contradiction))
	}
	_, second := r.AndElim(kernel.Assume(r.App(logic.And, yes, q)))
	first, _ := r.AndElim(kernel.Assume(r.App(logic.And, no, q)))
	var tables []kernel.Theorem
	for _, th := range []kernel.Theorem{
		isQ(second, r.AndIntro(truth, given)),
		isFalse(r.App(logic.And, no, q), first),
		r.EqTrue(r.OrLeft(truth, q)),
		isQ(r.OrElim(kernel.Assume(r.App(logic.Or, no, q)), r.FalseElim(absurd, q), given), r.OrRight(no, given)),
		isQ(kernel.ImpElim(kernel.Assume(kernel.Implies.Of(yes, q)), truth), kernel.ImpIntro(yes, given)),
		r.EqTrue(r.Instance("false_elim", q)),
		r.EqTrue(kernel.Refl(q)),
	} {
		tables = append(tables, kernel.ForallIntro(th, q))
	}
	notTrue, same := r.App(logic.Not, yes), kernel.Eq.Of(yes, no)
	flipped := kernel.Eq.Of(no, yes)
	return append(tables,
		isFalse(notTrue, r.NotElim(kernel.Assume(notTrue), truth)),
		r.EqTrue(r.NotIntro(no, absurd)),
		isFalse(same, kernel.EqElim(kernel.Assume(same), truth)),
		isFalse(flipped, logic.Back(kernel.Assume(flipped), truth)))
}
