package wp

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/ipm"
)

// maxPureCalls bounds the closures that one run of pure steps enters. Only self-application comes near it.
const maxPureCalls = 10_000

// Current gives the weakest precondition that m is to prove, even if a definition hides it. Otherwise it fails.
func Current(c *goal.Context, m ipm.Mode) (ipm.Mode, Focus) {
	m, f, ok := current(c, m)
	if !ok {
		advice := ""
		switch logic.Head(m.Goal) {
		case logic.Box, logic.Wand, logic.IAll:
			advice = "; introduce with iIntros first"
		case logic.Later:
			advice = "; use iNext first"
		}
		c.Failf("the goal is not the WP of a program, but %v%s", m.Goal, advice)
	}
	return m, f
}

func current(c *goal.Context, m ipm.Mode) (ipm.Mode, Focus, bool) {
	exposed := m
	for range maxUnfoldings {
		if f, ok := Split(exposed.Goal); ok {
			return exposed, f, true
		}
		unfolding, ok := c.Expose(exposed.Goal)
		if !ok {
			break
		}
		exposed = exposed.Rewrite(unfolding)
	}
	return m, Focus{}, false
}

// Step takes after_step mode P ⊢ m.Goal, and gives the goal P. A partial step strips a later from the context.
func Step(c *goal.Context, m ipm.Mode, rule kernel.Theorem) ipm.Mode {
	guarded, target, _ := logic.Entails.Binary(rule.Conclusion())
	if !logic.Partial.Is(guarded.Fun().Arg()) {
		return m.Backward(withoutLater(c, rule))
	}
	return m.Backward(kernel.ImpElim(c.Instance("tac_wp_later", guarded.Arg(), target), rule)).Later()
}

// withoutLater takes after_step mode P ⊢ Q to P ⊢ Q.
func withoutLater(c *goal.Context, rule kernel.Theorem) kernel.Theorem {
	guarded, target, _ := logic.Entails.Binary(rule.Conclusion())
	return kernel.ImpElim(c.Instance("tac_wp_now", guarded.Fun().Arg(), guarded.Arg(), target), rule)
}

// Take is [Step] for a rule about the redex alone: after_step mode P ⊢ WP redex f.Continuation.
func (f Focus) Take(c *goal.Context, m ipm.Mode, rule kernel.Theorem) ipm.Mode {
	return Step(c, m, chain(c, rule, f.Bind(c)))
}

// chain takes P ⊢ Q and Q ⊢ R to P ⊢ R. Either may be the zero theorem, which stands for no change.
func chain(c *goal.Context, first, second kernel.Theorem) kernel.Theorem {
	if first.IsZero() {
		return second
	}
	if second.IsZero() {
		return first
	}
	rule := c.Instance("entails_trans", stronger(first), weaker(first), weaker(second))
	return kernel.ImpElim(rule, first, second)
}

// stronger is P, and weaker is Q, of P ⊢ Q.
func stronger(entailment kernel.Theorem) kernel.Term { return entailment.Conclusion().Fun().Arg() }
func weaker(entailment kernel.Theorem) kernel.Term   { return entailment.Conclusion().Arg() }

// fromEquation takes ⊢ P = Q to Q ⊢ P.
func fromEquation(c *goal.Context, equation kernel.Theorem) kernel.Theorem {
	q := logic.Right(equation)
	return logic.Back(logic.CongArgs(c.App(logic.Entails, q), equation), c.Instance("entails_refl", q))
}

// pureRule takes ⊢ pure_step redex = Some e to after_step mode (WP K[e] …) ⊢ WP K[redex] ….
func (f Focus) pureRule(c *goal.Context, step kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(f.inContext(c, "tac_wp_pure", outcome(step), f.Redex, outcome(step)), step)
}

func (f Focus) reducer(c *goal.Context, m ipm.Mode) reducer {
	return reducer{Context: c, g: m.Sequent(), redex: f.Redex}
}

// unfolding gives the equation that unfolds the redex, if it is a named expression.
func (f Focus) unfolding(c *goal.Context) (kernel.Theorem, bool) {
	if isProgramForm(f.Redex) {
		return kernel.Theorem{}, false
	}
	th, ok := unfoldExpr(c, f.Redex)
	if !ok {
		return th, false
	}
	return f.replace(c, th), true
}

func isProgramForm(e kernel.Term) bool {
	switch logic.Head(e) {
	case logic.EVal, logic.EVar, logic.ERec, logic.ELet, logic.EUn, logic.EBin, logic.EIf, logic.ECase:
		return true
	default:
		return false
	}
}

// Pures takes pure steps as far as they go, and says what stopped them. If the program has finished, the goal
// is its postcondition.
func Pures(c *goal.Context, m ipm.Mode) (ipm.Mode, *Obstacle) {
	m, _, obstacle := puresUntil(c, m, func(Focus) bool { return false })
	return m, obstacle
}

// puresUntil takes pure steps until a focus is wanted, or else until an obstacle.
func puresUntil(c *goal.Context, m ipm.Mode, wanted func(Focus) bool) (ipm.Mode, Focus, *Obstacle) {
	m, f := Current(c, m)
	for calls := 0; ; {
		c.Tick()
		if wanted(f) {
			return m, f, nil
		}
		if unfolding, ok := f.unfolding(c); ok {
			m = m.Rewrite(unfolding)
		} else if f.IsValue() {
			m = Finish(c, m)
		} else {
			step, obstacle := f.reducer(c, m).reduce()
			if f.Operator() == logic.OApp && obstacle == nil {
				if calls++; calls > maxPureCalls || outcome(step).Equal(f.Redex) {
					return m, f, endless
				}
			}
			if obstacle != nil {
				return m, f, obstacle
			}
			m = Step(c, m, f.pureRule(c, step))
		}
		next, ok := Split(m.Goal)
		if !ok {
			return m, f, &Obstacle{Finished, func() string { return c.Sprintf("the program ends first, with the value %v", f.Redex.Arg()) }}
		}
		f = next
	}
}

// Advance takes pure steps until the redex has one of these operators, and makes its operands show their
// constructors where it can. If the program stops elsewhere, it fails and says why; what names the redex sought,
// as in "a load".
func Advance(c *goal.Context, m ipm.Mode, what string, operators ...logic.Symbol) (ipm.Mode, Focus) {
	m, f, obstacle := puresUntil(c, m, func(f Focus) bool { return slices.Contains(operators, f.Operator()) })
	if obstacle != nil {
		c.Failf("expected %s, but %v", what, obstacle.Why)
	}
	return f.viewed(c, m)
}

// viewed makes the operands that the redex inspects show their constructors.
func (f Focus) viewed(c *goal.Context, m ipm.Mode) (ipm.Mode, Focus) {
	op := f.Operator()
	equation, _ := viewOperands(c, m.Sequent(), f.Redex, func(i int) bool { return i == 0 || op == logic.ORandTape })
	if equation.IsZero() {
		return m, f
	}
	equation = spelt(equation, logic.Right(equation).WithHint(f.Redex.Hint()))
	m = m.Rewrite(f.replace(c, equation))
	f, _ = Split(m.Goal)
	return m, f
}

// Operand gives what the redex's i-th operand embeds by a constructor such as logic.VInt. Otherwise it fails,
// and says that the redex needs what, as in "an integer".
func (f Focus) Operand(c *goal.Context, i int, constructor logic.Symbol, what string) kernel.Term {
	v := f.Operands()[i]
	field, ok := constructor.Unary(v)
	if !ok {
		_, obstacle := reducer{Context: c, redex: f.Redex}.needs(what, v)
		refuse(c, "%v", obstacle.Why)
	}
	return field
}

// Enter steps into the function that the redex calls, with as many of its curried arguments as it is given.
func (f Focus) Enter(c *goal.Context, m ipm.Mode) ipm.Mode {
	for {
		step, obstacle := f.reducer(c, m).call()
		if obstacle != nil {
			refuse(c, "%v", obstacle.Why)
		}
		m = Step(c, m, f.pureRule(c, step))
		self, _, _, isFunction := logic.ERec.Ternary(outcome(step))
		if !isFunction || !logic.PAny.Is(self) || !f.isApplied() {
			return m
		}
		f, _ = Split(m.Goal)
		step, _ = construct(c, f.Redex)
		m = m.Backward(withoutLater(c, f.pureRule(c, step)))
		f, _ = Split(m.Goal)
	}
}

// isApplied reports whether the redex is the function of a call.
func (f Focus) isApplied() bool {
	if len(f.layers) == 0 {
		return false
	}
	inner := f.layers[len(f.layers)-1]
	return inner.hole == 1 && operator(inner.expr) == logic.OApp
}
