package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// Later takes the goal ▷ R to R, and strips one later from the hypotheses.
func (m Mode) Later() Mode {
	persistent, first := m.stripContext(m.persistent)
	spatial, second := m.stripContext(m.spatial)
	rest := m.Goal.Arg()
	if persistent == m.persistent && spatial == m.spatial {
		return m.Backward(m.law.Instance("later_intro", rest))
	}
	lemma := m.rule("tac_later", m.law.termOf(persistent), m.law.termOf(spatial), rest)
	m = m.reduce(rest, lemma(m.orDelay(first, m.boxed()), m.orDelay(second, m.owned())))
	m.persistent, m.spatial = persistent, spatial
	return m
}

// asLater gives ⊢ p = ▷ q, if every operand of the ∗, ∧ and ∨ in p has a later.
func (m Mode) asLater(p kernel.Term) (kernel.Theorem, bool) {
	th := m.unfolded(p)
	head, args := logic.Split(logic.Right(th))
	if head != logic.Sep && head != logic.IAnd && head != logic.IOr {
		return th, head == logic.Later
	}
	left, ok := m.asLater(args[0])
	if !ok {
		return th, false
	}
	right, ok := m.asLater(args[1])
	if !ok {
		return th, false
	}
	pushed := m.law.Instance(distribution[[2]logic.Symbol{logic.Later, head}], logic.Right(left).Arg(), logic.Right(right).Arg())
	return logic.Chain(th, logic.CongArgs(logic.Right(th).Head(), left, right), kernel.Sym(pushed)), true
}

// orDelay is th, or p ⊢ ▷ p if there was nothing to strip.
func (m Mode) orDelay(th kernel.Theorem, p kernel.Term) kernel.Theorem {
	if th.IsZero() {
		return m.law.Instance("later_intro", p)
	}
	return th
}

// stripContext gives t ⊢ ▷ stripped, or t itself and no theorem.
func (m Mode) stripContext(t *tree) (stripped *tree, th kernel.Theorem) {
	if t == nil {
		return nil, th
	}
	if t.hyp != nil {
		if th = m.strip(t.hyp.Assertion); th.IsZero() {
			return t, th
		}
		h := *t.hyp
		h.Assertion = logic.Right(th).Arg()
		return m.law.leaf(h), m.law.by("tac_later_named", t.code(), t.hyp.Assertion, h.Assertion)(th)
	}
	left, first := m.stripContext(t.left)
	right, second := m.stripContext(t.right)
	if first.IsZero() && second.IsZero() {
		return t, th
	}
	return m.law.join(left, right), m.stripBoth("tac_later_join", t.term, first, second)
}

var stripLemmas = map[logic.Symbol]string{
	logic.Sep: "tac_later_sep", logic.IAnd: "tac_later_and", logic.IOr: "tac_later_or",
	logic.IAll: "tac_later_forall", logic.IExists: "tac_later_exists",
}

// strip gives p ⊢ ▷ q, where q is p without the first later under its connectives, or else no theorem.
func (m Mode) strip(p kernel.Term) (th kernel.Theorem) {
	if !hasLater(p) {
		return th
	}
	switch head := logic.Head(p); head {
	case logic.Later:
		return m.law.refl(p)
	case logic.Box:
		inner := m.strip(p.Arg())
		return m.law.by("tac_later_box", p.Arg(), logic.Right(inner).Arg())(inner)
	case logic.IAll, logic.IExists:
		v, body := m.c.Open(p.Arg())
		inner := m.orDelay(m.strip(body), body)
		return m.law.by(stripLemmas[head], p.Arg(), kernel.Lambda(v, logic.Right(inner).Arg()))(kernel.ForallIntro(inner, v))
	default:
		left, right := operands(p)
		return m.stripBoth(stripLemmas[head], p, m.strip(left), m.strip(right))
	}
}

func (m Mode) stripBoth(lemma string, p kernel.Term, first, second kernel.Theorem) kernel.Theorem {
	left, right := operands(p)
	first, second = m.orDelay(first, left), m.orDelay(second, right)
	return m.law.by(lemma, left, right, logic.Right(first).Arg(), logic.Right(second).Arg())(first, second)
}

func hasLater(p kernel.Term) bool {
	switch logic.Head(p) {
	case logic.Later:
		return true
	case logic.Box:
		return hasLater(p.Arg())
	case logic.IAll, logic.IExists:
		return p.Arg().Kind() == kernel.KindLambda && hasLater(p.Arg().Body())
	case logic.Sep, logic.IAnd, logic.IOr:
		return hasLater(p.Fun().Arg()) || hasLater(p.Arg())
	default:
		return false
	}
}
