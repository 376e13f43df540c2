package wp

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	pureStepSymbol logic.Symbol = "pure_step"
	enterSymbol    logic.Symbol = "enter"
)

// A reducer finds the pure step of a redex, as ⊢ pure_step redex = Some result. Where there is none it
// says why.
type reducer struct {
	*goal.Context
	g     *goal.Goal
	redex kernel.Term
	// assume proves what a step needs and the context does not show. If it is nil, such a step is not taken.
	assume goal.Tactic
}

// outcome is e, of ⊢ … = Some e.
func outcome(step kernel.Theorem) kernel.Term { return logic.Right(step).Arg() }

// reduce takes any pure step that needs no decision by the user, so it enters only plain closures.
func (r reducer) reduce() (kernel.Theorem, *Obstacle) {
	if step, ok := construct(r.Context, r.redex); ok {
		return step, nil
	}
	head, args := logic.Split(r.redex)
	switch op, values := operator(r.redex), operands(r.redex); op {
	case logic.EVal:
		return r.blocked(Finished, "the program is already the value %v", r.redex)
	case logic.EVar:
		return r.blocked(Stuck, "the program is stuck: nothing binds its variable %v", r.redex)
	case logic.ELet:
		return r.binding("tac_step_let", args[0], values[0], args[2])
	case logic.EIf:
		return r.viewing(reducer.conditional)
	case logic.ECase:
		return r.viewing(reducer.match)
	case logic.OApp:
		return r.application(values[0])
	case logic.OEq, logic.ONe:
		return r.comparison(op, values[0], values[1])
	case logic.OLoad, logic.OStore, logic.OAlloc, logic.OAllocTape, logic.ORand, logic.ORandTape:
		return r.blocked(Effect, "the next step is %v: use %s", r.redex, effectTactics[op])
	case logic.ONeg, logic.ONot, logic.OFst, logic.OSnd:
		return r.viewing(reducer.unary)
	default:
		if head == logic.EBin {
			return r.viewing(reducer.arithmetic)
		}
		return r.blocked(Unknown, "the next step is inside %v, which is not known: use wp_apply with a specification of it", r.redex)
	}
}

// construct takes a step that only builds a value, so that the program reads the same before and after.
func construct(c *goal.Context, redex kernel.Term) (kernel.Theorem, bool) {
	var step kernel.Theorem
	switch operator(redex) {
	case logic.ERec:
		step = c.Instance("tac_step_closure", redex.Args()...)
	case logic.OPair:
		step = c.Instance("tac_step_pair", operands(redex)...)
	case logic.OInl:
		step = c.Instance("tac_step_inl", operands(redex)...)
	case logic.OInr:
		step = c.Instance("tac_step_inr", operands(redex)...)
	default:
		return step, false
	}
	return returning(step, kernel.Refl(outcome(step).Arg().WithHint(redex.Hint()))), true
}

// returning takes ⊢ … = Some (EVal v) and ⊢ v = w to ⊢ … = Some (EVal w).
func returning(step, equation kernel.Theorem) kernel.Theorem {
	some := logic.Right(step)
	return kernel.Trans(step, logic.CongArgs(some.Fun(), logic.CongArgs(some.Arg().Fun(), equation)))
}

// simplified rewrites the integer, boolean or location that a step returns.
func simplified(step kernel.Theorem, simplify func(kernel.Term) kernel.Theorem) kernel.Theorem {
	v := outcome(step).Arg()
	equation := simplify(v.Arg())
	if logic.Right(equation) == v.Arg() {
		return step
	}
	return returning(step, logic.CongArgs(v.Fun(), equation))
}

// viewing runs a rule on the operands with their constructors showing.
func (r reducer) viewing(rule func(reducer, []kernel.Term) (kernel.Theorem, *Obstacle)) (kernel.Theorem, *Obstacle) {
	equation, values := viewOperands(r.Context, r.g, r.redex, func(int) bool { return true })
	step, obstacle := rule(r, values)
	if obstacle != nil || equation.IsZero() {
		return step, obstacle
	}
	return kernel.Trans(logic.CongArgs(r.App(pureStepSymbol), equation), step), nil
}

// viewOperands gives ⊢ redex = redex with the chosen operands viewed, or the zero theorem if that changes
// nothing, and the new operands.
func viewOperands(c *goal.Context, g *goal.Goal, redex kernel.Term, chosen func(i int) bool) (kernel.Theorem, []kernel.Term) {
	values, views := operands(redex), map[int]kernel.Theorem{}
	first := 1
	if head := logic.Head(redex); head == logic.EIf || head == logic.ECase {
		first = 0
	}
	for i, v := range values {
		if chosen(i) && !isConstructed(v) {
			if th := view(c, g, v); logic.Right(th) != v {
				views[first+i], values[i] = logic.CongArgs(c.App(logic.EVal), th), logic.Right(th)
			}
		}
	}
	if len(views) == 0 {
		return kernel.Theorem{}, values
	}
	equation := kernel.Refl(redex.Head())
	for i, arg := range redex.Args() {
		part, ok := views[i]
		if !ok {
			part = kernel.Refl(arg)
		}
		equation = kernel.Cong(equation, part)
	}
	return equation, values
}

// binding is a step that enters body with v for the pattern. The lemma's last variables are those three and
// the result.
func (r reducer) binding(lemma string, pattern, v, body kernel.Term, first ...kernel.Term) (kernel.Theorem, *Obstacle) {
	entered, obstacle := r.enter(pattern, v, body)
	if obstacle != nil {
		return entered, obstacle
	}
	return kernel.ImpElim(r.Instance(lemma, append(first, pattern, v, body, outcome(entered))...), entered), nil
}

// enter gives ⊢ enter pattern v body = Some result.
func (r reducer) enter(pattern, v, body kernel.Term) (kernel.Theorem, *Obstacle) {
	head, parts := logic.Split(pattern)
	switch head {
	case logic.PAny:
		return r.Instance("tac_enter_any", v, body), nil
	case logic.PVar:
		th := substitute(r.Context, parts[0], v, body)
		return kernel.ImpElim(r.Instance("tac_enter_var", parts[0], v, body, logic.Right(th)), th), nil
	}
	viewed := view(r.Context, r.g, v)
	var entered kernel.Theorem
	switch shape, fields := logic.Split(logic.Right(viewed)); {
	case head == logic.PUnit && shape == logic.VUnit:
		entered = r.Instance("tac_enter_unit", body)
	case head == logic.PPair && shape == logic.VPair:
		right, obstacle := r.enter(parts[1], fields[1], body)
		if obstacle != nil {
			return right, obstacle
		}
		left, obstacle := r.enter(parts[0], fields[0], outcome(right))
		if obstacle != nil {
			return left, obstacle
		}
		rule := r.Instance("tac_enter_pair", parts[0], parts[1], fields[0], fields[1], body, outcome(right), outcome(left))
		entered = kernel.ImpElim(rule, right, left)
	case head == logic.PUnit:
		return r.needs("()", logic.Right(viewed))
	default:
		return r.needs("a pair", logic.Right(viewed))
	}
	return kernel.Trans(logic.CongArgs(r.App(enterSymbol, pattern), viewed, kernel.Refl(body)), entered), nil
}

func (r reducer) conditional(values []kernel.Term) (kernel.Theorem, *Obstacle) {
	condition, ok := logic.VBool.Unary(values[0])
	switch branches := r.redex.Args()[1:]; {
	case !ok:
		return r.needs("a boolean", values[0])
	case logic.True.Is(condition):
		return r.Instance("tac_step_true", branches...), nil
	case logic.False.Is(condition):
		return r.Instance("tac_step_false", branches...), nil
	default:
		return r.blocked(Condition, "the program branches on %v, which is symbolic: use wp_if", condition)
	}
}

func (r reducer) match(values []kernel.Term) (kernel.Theorem, *Obstacle) {
	arms := r.redex.Args()[1:]
	switch head, fields := logic.Split(values[0]); {
	case head == logic.VInl:
		return r.binding("tac_step_match_inl", arms[0], fields[0], arms[1], arms[2], arms[3])
	case head == logic.VInr:
		return r.binding("tac_step_match_inr", arms[2], fields[0], arms[3], arms[0], arms[1])
	case !isConstructed(values[0]):
		if _, ok := scrutinee(r.Context, values[0]); ok {
			return r.blocked(Match, "the program matches on %v, which is symbolic: use wp_match", values[0])
		}
	}
	return r.needs("an option, a list or a sum", values[0])
}

func (r reducer) application(f kernel.Term) (kernel.Theorem, *Obstacle) {
	if self, _, _, ok := logic.VRec.Ternary(f); ok && logic.PAny.Is(self) {
		return r.call()
	}
	if _, obstacle := r.callee(); obstacle != nil {
		return kernel.Theorem{}, obstacle
	}
	return r.blocked(Call, "the next step is a call of %v: use wp_rec to enter it, or wp_apply with its specification", r.nameOf(f))
}

// callee gives ⊢ the function that the redex calls = its closure.
func (r reducer) callee() (kernel.Theorem, *Obstacle) {
	f := operands(r.redex)[0]
	viewed, _ := unfoldValue(r.Context, r.g, kernel.Refl(f))
	switch closure := logic.Right(viewed); {
	case logic.Head(closure) == logic.VRec:
		return viewed, nil
	case isConstructed(closure) || isEmbedding(f):
		return r.needs("a function", closure)
	default:
		return r.blocked(Unknown, "the next step is a call of %v, whose code is not known: use wp_apply with its specification", f)
	}
}

func (r reducer) nameOf(f kernel.Term) func() string {
	return func() string {
		if self, _, _, ok := logic.VRec.Ternary(f); ok {
			if code, ok := logic.PVar.Unary(self); ok {
				name, _ := logic.DecodeName(code)
				return "the recursive function " + name
			}
		}
		return r.Sprintf("%v", f)
	}
}

// call enters any function whose code is known. Its recursive occurrences stay as it was written.
func (r reducer) call() (kernel.Theorem, *Obstacle) {
	values := operands(r.redex)
	f, argument := values[0], values[1]
	viewed, obstacle := r.callee()
	if obstacle != nil {
		return viewed, obstacle
	}
	self, pattern, body, _ := logic.VRec.Ternary(logic.Right(viewed))
	entered, obstacle := r.enter(pattern, argument, body)
	if obstacle != nil {
		return entered, obstacle
	}
	tied, obstacle := r.enter(self, f, outcome(entered))
	if obstacle != nil {
		return tied, obstacle
	}
	rule := r.Instance("tac_step_call", f, argument, self, pattern, body, outcome(entered), outcome(tied))
	return kernel.ImpElim(rule, viewed, entered, tied), nil
}

func (r reducer) unary(values []kernel.Term) (kernel.Theorem, *Obstacle) {
	switch op, head, fields := operator(r.redex), logic.Head(values[0]), values[0].Args(); {
	case op == logic.ONeg && head == logic.VInt:
		return simplified(r.Instance("tac_step_neg", fields...), tidy), nil
	case op == logic.ONeg:
		return r.needs("an integer", values[0])
	case op == logic.ONot && head == logic.VBool:
		return simplified(r.Instance("tac_step_not", fields...), r.negation), nil
	case op == logic.ONot:
		return r.needs("a boolean", values[0])
	case head != logic.VPair:
		return r.needs("a pair", values[0])
	case op == logic.OFst:
		return r.Instance("tac_step_fst", fields...), nil
	default:
		return r.Instance("tac_step_snd", fields...), nil
	}
}

func (r reducer) negation(t kernel.Term) kernel.Theorem { return tidyNegation(r.Context, t.Arg()) }

var integerSteps = map[logic.Symbol]string{
	logic.OAdd: "tac_step_add", logic.OSub: "tac_step_sub", logic.OMul: "tac_step_mul",
	logic.ODiv: "tac_step_div", logic.OMod: "tac_step_mod",
	logic.OLt: "tac_step_lt", logic.OLe: "tac_step_le", logic.OGt: "tac_step_gt", logic.OGe: "tac_step_ge",
}

func (r reducer) arithmetic(values []kernel.Term) (kernel.Theorem, *Obstacle) {
	op := operator(r.redex)
	n, ok := logic.VInt.Unary(values[1])
	if !ok {
		return r.needs("an integer", values[1])
	}
	if l, ok := logic.VLoc.Unary(values[0]); ok && op == logic.OAdd {
		return simplified(r.Instance("tac_step_offset", l, n), func(l kernel.Term) kernel.Theorem { return tidyAddress(r.Context, l) }), nil
	}
	m, ok := logic.VInt.Unary(values[0])
	if !ok {
		if logic.SpellingOf(r.redex) == logic.AsIndex {
			return r.needs("a location", values[0])
		}
		return r.needs("an integer", values[0])
	}
	lemma, ok := integerSteps[op]
	if !ok {
		return r.blocked(Unknown, "the operator of the next step is not known")
	}
	step := r.Instance(lemma, m, n)
	if op == logic.ODiv || op == logic.OMod {
		if isNumeral(n, 0) {
			return r.blocked(Stuck, "%v is stuck: it divides by zero", r.redex)
		}
		nonzero, obstacle := r.premise(step)
		if obstacle != nil {
			return step, obstacle
		}
		step = kernel.ImpElim(step, nonzero)
	}
	return simplified(step, tidy), nil
}

// premise proves the first premise of a rule.
func (r reducer) premise(rule kernel.Theorem) (kernel.Theorem, *Obstacle) {
	p, _, _ := logic.Implies.Binary(rule.Conclusion())
	if th, ok := show(r.Context, r.g, p); ok {
		return th, nil
	}
	if r.assume != nil {
		return r.assume(r.g.With(p)), nil
	}
	return r.blocked(Unproved, "%v needs %v, which the context does not show: use wp_pure, which leaves it as a goal", r.redex, p)
}
