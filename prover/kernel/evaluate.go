package kernel

// maxEvaluationDepth keeps an evaluation that never ends from exhausting the stack.
const maxEvaluationDepth = 400_000

// An Equation is a theorem ⊢ ∀ xs, c patterns = result, ready to rewrite with from left to right.
type Equation struct{ *equation }

type equation struct {
	theorem     Theorem
	variables   int
	left, right Term // the xs are loose in both
}

// NewEquation prepares th for Evaluate.
func NewEquation(th Theorem) Equation {
	const rule = "NewEquation"
	require(len(th.hypotheses) == 0, rule, "the equation holds only under a hypothesis")
	p, variables := th.conclusion, 0
	for f, ok := All.Operand(p); ok && f.kind == KindLambda; f, ok = All.Operand(p) {
		p, variables = f.arg, variables+1
	}
	left, right, ok := Eq.Operands(p)
	require(ok && left.Head().kind == KindConstant, rule, "the theorem is not an equation about a constant")
	for i := range int32(variables) {
		require(left.hasBound(i) || !right.hasBound(i), rule, "a variable occurs only on the right")
	}
	return Equation{&equation{th, variables, left, right}}
}

// Head is the constant that e rewrites.
func (e Equation) Head() Constant { return e.left.Head().leaf.constant }

// A Plan says how to evaluate the applications of one constant. Any plan is sound: it only chooses among
// steps that are.
type Plan struct {
	Equations []Equation // tried in order
	Calculate bool       // on numerals, as Calculate does
	Lazy      bool       // evaluate the first argument only, as for a conditional
	Inert     bool       // evaluate no argument
}

// Evaluate gives ⊢ t = u, where u is t rewritten as far as possible, innermost first and under binders.
// Each step puts the right side of an instance of a theorem for its left side. It takes at most maxSteps.
func Evaluate(t Term, plan func(Constant) Plan, maxSteps int) Theorem {
	requireClosed(t, "Evaluate")
	e := evaluation{plan: plan, steps: maxSteps, known: map[Term]Term{}}
	result := e.evaluate(t, 0)
	return Theorem{&theorem{conclusion: Eq.Of(t, result), assumptions: e.assumptions}}
}

type evaluation struct {
	plan        func(Constant) Plan
	steps       int
	known       map[Term]Term // by pointer, for this evaluation only; no equation depends on the context
	assumptions []Assumption
}

func (e *evaluation) evaluate(t Term, depth int) Term {
	if t.kind != KindApply && t.kind != KindLambda && t.kind != KindConstant {
		return t
	}
	if result, ok := e.known[t]; ok {
		return result
	}
	within(depth < maxEvaluationDepth, "Evaluate", "the evaluation nests too deeply")
	var result Term
	if t.kind == KindLambda {
		result = t.withBody(e.evaluate(t.arg, depth+1))
	} else {
		var plan Plan
		if head := t.Head(); head.kind == KindConstant {
			plan = e.plan(head.leaf.constant)
		}
		result = e.arguments(t, plan, depth)
		if next, ok := e.step(result, plan); ok {
			e.steps--
			within(e.steps >= 0, "Evaluate", "the evaluation takes too many steps")
			result = e.evaluate(next, depth+1)
		}
	}
	e.known[t], e.known[result] = result, result
	return result
}

func (e *evaluation) arguments(t Term, plan Plan, depth int) Term {
	if t.kind != KindApply || plan.Inert {
		return t
	}
	f, a := e.arguments(t.fun, plan, depth), t.arg
	if !plan.Lazy || f.kind != KindApply {
		a = e.evaluate(a, depth+1)
	}
	return t.withParts(f, a)
}

// step rewrites t at its head. An equation may cover only the first arguments.
func (e *evaluation) step(t Term, plan Plan) (Term, bool) {
	if plan.Calculate {
		if result, ok := calculate(t); ok {
			return result, true
		}
	}
	if len(plan.Equations) == 0 {
		return Term{}, false
	}
	var m matcher
	for _, eq := range plan.Equations {
		m.values, m.types = append(m.values[:0], make([]Term, eq.variables)...), nil
		if m.match(eq.left, t) {
			e.assumptions = union(e.assumptions, eq.theorem.assumptions)
			return eq.right.SubstituteTypes(m.types).fill(m.values), true
		}
	}
	if t.kind == KindApply {
		if f, ok := e.step(t.fun, plan); ok {
			return apply(f, t.arg, ""), true
		}
	}
	return Term{}, false
}

type matcher struct {
	values []Term
	types  TypeSubstitution
}

// match is first-order. It never goes under a binder, so no bound variable of t can escape.
func (m *matcher) match(pattern, t Term) bool {
	if pattern.loose == 0 && !pattern.polymorphic {
		return pattern.Equal(t)
	}
	switch pattern.kind {
	case KindApply:
		return t.kind == KindApply && m.match(pattern.fun, t.fun) && m.match(pattern.arg, t.arg)
	case KindConstant:
		return t.kind == KindConstant && pattern.leaf.constant == t.leaf.constant && m.matchType(pattern.ty, t.ty)
	case KindBound:
		value := &m.values[len(m.values)-int(pattern.loose)]
		if !value.IsZero() {
			return value.Equal(t)
		}
		*value = t
		return m.matchType(pattern.ty, t.ty)
	default:
		return false
	}
}

func (m *matcher) matchType(pattern, ty Type) bool {
	if pattern.polymorphic && m.types == nil {
		m.types = TypeSubstitution{}
	}
	return m.types.Match(pattern, ty)
}
