package ipm

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
	"eris-prove/tactics/internal/simp"
)

// introFact takes the goal P -∗ R to R, where P is pure and goes to the pure context by a pattern.
func (m Mode) introFact(p Pattern, next Next) kernel.Theorem {
	premise, rest := operands(m.Goal)
	equation, ok := m.asPure(premise)
	if !ok && logic.Head(premise) == logic.Later {
		m.c.FailAt(p, "this is under a later, so it cannot go to the pure context yet:\n  %v", premise)
	} else if !ok {
		m.c.FailAt(p, "this is not pure:\n  %v%s", premise, patternAdvice(logic.Right(m.shape(premise))))
	}
	m = m.rewritePremise(equation)
	fact := logic.Right(equation).Arg()
	switch p.pure.Kind {
	case syntax.IntroName, syntax.IntroFresh:
		return next(m.Suppose(syntax.Ident{Span: p.Span, Name: p.pure.Name}))
	case syntax.IntroDrop:
		return next(m.dropPremise())
	case syntax.IntroRewrite, syntax.IntroRewriteBack:
		if logic.Head(fact) == logic.Eq {
			return m.introEquation(p, next)
		}
	}
	return m.introOutside(m.rule("tac_suppose", fact, rest)(), p.pure, next)
}

// introEquation is -> or <- on the goal ⌜a = b⌝ -∗ R. It goes through constructors, and where a side is a
// variable, it substitutes.
func (m Mode) introEquation(p Pattern, next Next) kernel.Theorem {
	premise, rest := operands(m.Goal)
	fact := premise.Arg()
	from, to := operands(fact)
	if from.Equal(to) {
		return next(m.dropPremise())
	}
	if parts, ok := m.injection(from, to); ok {
		m = m.rewritePremise(logic.CongArgs(premise.Fun(), parts))
		return m.introEquations(p, next)
	}
	equation := kernel.Assume(fact)
	if p.pure.Kind == syntax.IntroRewriteBack {
		from, to, equation = to, from, kernel.Sym(equation)
	}
	if !eliminates(from, to) && eliminates(to, from) && !occurs(from, m.branch(m.spatial, rest).Sequent().Conclusion) {
		from, to, equation = to, from, kernel.Sym(equation)
	}
	implication := m.rule("tac_suppose", fact, rest)()
	if !eliminates(from, to) {
		return m.introOutside(implication, p.pure, next)
	}
	th := pure.Substitute(m.c, m.branch(m.spatial, rest).Sequent(), equation, m.resume(next))
	return m.Close(kernel.ImpElim(implication, kernel.ImpIntro(fact, th)))
}

// introEquations introduces the equations between the fields of two constructors.
func (m Mode) introEquations(p Pattern, next Next) kernel.Theorem {
	premise, rest := operands(m.Goal)
	switch head, args := logic.Split(premise.Arg()); head {
	case logic.True:
		return next(m.dropPremise())
	case logic.False:
		return m.Close(m.rule("tac_suppose", premise.Arg(), rest)(m.law.Instance("false_elim", m.branch(m.spatial, rest).Sequent().Conclusion)))
	case logic.And:
		m = m.rewritePremise(kernel.Sym(m.law.Instance("pure_sep", args...)))
		m = m.Backward(m.law.Instance("tac_curry", m.c.App(logic.Pure, args[0]), m.c.App(logic.Pure, args[1]), rest))
		return m.introEquation(p, func(m Mode) kernel.Theorem { return m.introEquations(p, next) })
	default:
		return m.introEquation(p, next)
	}
}

// injection gives ⊢ (a = b) = what that says of the fields, if both are built by constructors or embedded.
func (m Mode) injection(a, b kernel.Term) (kernel.Theorem, bool) {
	if isEmbedding(a) || isEmbedding(b) {
		th := simp.Simplify(m.c, nil, kernel.Eq.Of(a, b))
		left, _, ok := logic.Eq.Binary(logic.Right(th))
		return th, ok && !logic.ValType.Is(left.Type()) || logic.False.Is(logic.Right(th))
	}
	left, first := m.c.Describe(a)
	right, second := m.c.Describe(b)
	if !first || !second || left.Role != env.DataConstructor || right.Role != env.DataConstructor {
		return kernel.Theorem{}, false
	}
	if _, _, isFunction := a.Type().AsArrow(); isFunction {
		return kernel.Theorem{}, false
	}
	u := m.c.NewUnifier(logic.Syntactic)
	th, _ := u.OpenTheorem(u.FreshTypes(left.Data.Equality(left.Index, right.Index)))
	if !u.Unify(logic.Left(th), kernel.Eq.Of(a, b)) {
		return th, false
	}
	return u.ResolveTheorem(th), true
}

func isEmbedding(v kernel.Term) bool {
	head := logic.Head(v)
	return head == logic.EmbedList || head == logic.EmbedOption || head == logic.EmbedPair
}

func eliminates(v, value kernel.Term) bool {
	return v.Kind() == kernel.KindVariable && !value.Mentions(v)
}

// occurs reports whether rewriting with t would change p. A numeral is never worth rewriting.
func occurs(t, p kernel.Term) (found bool) {
	logic.Visit(p, func(u kernel.Term) bool {
		found = found || u.Equal(t)
		return !found
	})
	return found && t.HasVariables()
}
