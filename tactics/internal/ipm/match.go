package ipm

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// An effort says how hard to try to see two assertions as the same.
type effort uint8

const (
	byComputation effort = iota
	byArithmetic         // numbers at the leaves may be provably equal
	byEquations          // the arguments of one predicate may be provably equal
)

var efforts = []effort{byComputation, byArithmetic, byEquations}

// matches gives have ⊢ need, if they are the same but for a box on have, or if have is the total form of
// need. At the greatest effort, prove is asked for equations.
func (m Mode) matches(have, need kernel.Term, e effort, prove logic.Prover) (kernel.Theorem, bool) {
	if equation, ok := m.equate(have, need, e, prove); ok {
		return m.law.entailing(equation), true
	}
	var weaker kernel.Theorem
	switch mode, program, post, isWP := logic.WP.Ternary(have); {
	case logic.Head(have) == logic.Box:
		weaker = m.law.Instance("box_elim", have.Arg())
	case isWP && logic.Total.Is(mode) && logic.Head(need) == logic.WP:
		weaker = m.law.Instance("wp_total_partial", program, post)
	default:
		return weaker, false
	}
	th, ok := m.matches(logic.Right(weaker), need, e, prove)
	if !ok {
		return th, false
	}
	return m.law.trans(weaker, th), true
}

func (m Mode) equate(have, need kernel.Term, e effort, prove logic.Prover) (kernel.Theorem, bool) {
	if have.Equal(need) {
		return kernel.Refl(have), true
	}
	if !m.mayMatch(have, need) {
		return kernel.Theorem{}, false
	}
	switch e {
	case byComputation:
		return m.c.Convert(have, need, logic.Computational, nil)
	case byArithmetic:
		return m.c.Convert(have, need, logic.Computational, m.equalNumbers)
	default:
		return m.equateArguments(have, need, prove)
	}
}

// mayMatch is a quick test that passes whatever could be the same assertion.
func (m Mode) mayMatch(a, b kernel.Term) bool {
	if !sameHead(a, b) {
		return m.isDefined(a) || m.isDefined(b) || logic.IsMeta(a.Head()) || logic.IsMeta(b.Head())
	}
	if left, right, ok := logic.Sep.Binary(a); ok {
		return m.mayMatch(left, b.Fun().Arg()) && m.mayMatch(right, b.Arg())
	}
	x, first := m.blockOf(a)
	y, second := m.blockOf(b)
	return !first || !second || x.Equal(y)
}

func sameHead(a, b kernel.Term) bool {
	a, b = a.Head(), b.Head()
	return a.Equal(b) || a.Kind() == kernel.KindConstant && b.Kind() == kernel.KindConstant && a.Constant() == b.Constant()
}

func (m Mode) isDefined(p kernel.Term) bool {
	info, ok := m.c.Describe(p)
	return ok && info.Role != env.Opaque && !m.c.Env.IsSealed(info.Constant)
}

// isEquated reports whether an equation in the pure context mentions the variable v.
func (m Mode) isEquated(v kernel.Term) bool {
	equates := func(fact kernel.Term) bool {
		return slices.ContainsFunc(appendFacts(nil, fact), func(p kernel.Term) bool { return logic.Head(p) == logic.Eq && p.Mentions(v) })
	}
	return slices.ContainsFunc(m.g.Hyps, func(h goal.Hypothesis) bool { return equates(h.Prop) }) ||
		slices.ContainsFunc(m.known, func(known implication) bool { return equates(known.fact) })
}

// hasAddress reports whether the first argument of p says which resource it is about.
func hasAddress(p kernel.Term) bool {
	head := logic.Head(p)
	return head == logic.PointsTo || head == logic.Array || head == logic.Tape
}

// blockOf gives the variable that the address of p starts from, if nothing says that it is another.
func (m Mode) blockOf(p kernel.Term) (kernel.Term, bool) {
	if !hasAddress(p) {
		return p, false
	}
	address := p.Args()[0]
	for logic.Head(address) == logic.LocAdd {
		address = address.Fun().Arg()
	}
	return address, address.Kind() == kernel.KindVariable && !logic.IsMeta(address) && !m.isEquated(address)
}

// equateArguments compares two uses of one predicate on data.
func (m Mode) equateArguments(have, need kernel.Term, prove logic.Prover) (th kernel.Theorem, ok bool) {
	if !have.Head().Equal(need.Head()) || logic.Head(have) == logic.Pure || logic.Head(have) == logic.WP {
		return th, false
	}
	th, others := kernel.Refl(have.Head()), need.Args()
	for i, arg := range have.Args() {
		equation, ok := m.c.Convert(arg, others[i], logic.Computational, nil)
		if _, _, isFunction := arg.Type().AsArrow(); !ok && !isFunction && !logic.IPropType.Is(arg.Type()) {
			equation, ok = prove(kernel.Eq.Of(arg, others[i]))
		}
		if !ok {
			return equation, false
		}
		th = kernel.Cong(th, equation)
	}
	return th, true
}

// exactly withdraws need from h alone, which may lack laters that need has, or a box if it is persistent.
func (m Mode) exactly(h Hyp, need kernel.Term, e effort) (withdrawal, bool) {
	if th, ok := m.matches(h.Assertion, need, e, m.quick); ok {
		return m.convert(m.withdraw(h), th), true
	}
	switch logic.Head(need) {
	case logic.Later:
		if w, ok := m.exactly(h, need.Arg(), e); ok {
			return m.convert(w, m.law.Instance("later_intro", need.Arg())), true
		}
	case logic.Box:
		if th, ok := m.matches(h.Assertion, need.Arg(), e, m.quick); ok && h.Persistent {
			return m.convert(m.withdrawBoxed(h), m.law.mono("box_mono", th)), true
		} else if ok {
			if boxed, ok := m.persistence(h.Assertion); ok {
				return m.convert(m.withdraw(h), m.law.trans(boxed, m.law.mono("box_mono", th))), true
			}
		}
	}
	return withdrawal{}, false
}

// assumption proves the goal by the first of hyps that is it, or is False.
func (m Mode) assumption(hyps []Hyp) (kernel.Theorem, bool) {
	for _, h := range hyps {
		if h.Assertion.Equal(m.Goal) {
			return m.closeWith(m.withdraw(h)), true
		}
		if isFalsity(h.Assertion) {
			return m.exfalso().closeWith(m.withdraw(h)), true
		}
	}
	for _, e := range efforts {
		for _, h := range hyps {
			if w, ok := m.exactly(h, m.Goal, e); ok {
				return m.closeWith(w), true
			}
		}
	}
	for _, h := range hyps {
		if th, ok := m.instanceOf(m.unifier(), m.law.refl(h.Assertion)); ok {
			return m.closeWith(m.convert(m.withdraw(h), th)), true
		}
	}
	return kernel.Theorem{}, false
}

// instanceOf extends P ⊢ Q to P ⊢ Goal, if the goal is an instance of Q, or a side of it.
func (m Mode) instanceOf(u *logic.Unifier, th kernel.Theorem) (kernel.Theorem, bool) {
	have := logic.Right(th)
	if m.mayMatch(have, m.Goal) && u.Unify(have, m.Goal) {
		return u.Conform(th, m.c.App(logic.Entails, logic.Left(th), m.Goal))
	}
	var steps []kernel.Theorem
	switch head, args := logic.Split(have); head {
	case logic.IAll:
		steps = append(steps, m.law.Instance("iforall_elim", args[0], u.NewMeta("x", logic.Domain(args[0]))))
	case logic.Box:
		steps = append(steps, m.law.Instance("box_elim", args[0]))
	case logic.IAnd:
		steps = append(steps, m.law.Instance("iand_left", args...), m.law.Instance("iand_right", args...))
	}
	for _, step := range steps {
		if result, ok := m.instanceOf(u, m.law.trans(th, step)); ok {
			return result, true
		}
	}
	return th, false
}
