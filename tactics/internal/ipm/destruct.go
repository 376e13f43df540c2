package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// destruct takes the goal P -∗ R to R, with P taken apart by a pattern. If keep is set, P starts with a box,
// and its parts go to the persistent context.
func (m Mode) destruct(p Pattern, keep bool, next Next) kernel.Theorem {
	premise, _ := operands(m.Goal)
	switch p.kind {
	case patternName:
		if keep {
			return next(m.withOneBox(p).AssumePersistent(p.ident()))
		}
		return next(m.Assume(p.ident()))
	case patternDrop:
		return next(m.dropPremise())
	case patternFrame:
		return m.framePremise(p, next)
	case patternPure:
		return m.introFact(p, next)
	case patternPersistent:
		return m.withOneBox(p).destruct(p.parts[0], true, next)
	case patternSpatial:
		if keep && logic.Head(premise) == logic.Box {
			m = m.weakenPremise(m.law.Instance("box_elim", premise.Arg()))
		}
		return m.destruct(p.parts[0], false, next)
	case patternLater:
		if hasLater(premise) {
			m.c.FailAt(p, "a later cannot be taken off a hypothesis here; a step of a partial WP strips one, and so does iNext")
		}
		return m.destruct(p.parts[0], keep, next)
	case patternChoice:
		return m.destructChoice(p, keep, next)
	case patternPair:
		return m.destructPair(p, keep, next)
	}
	m.c.FailAt(p, "this pattern acts on the goal, so it cannot take a hypothesis apart")
	return kernel.Theorem{}
}

// withOneBox brings the premise to the form □ P, where P has no further box in front, except a triple's own.
func (m Mode) withOneBox(where Pattern) Mode {
	premise, _ := operands(m.Goal)
	if logic.Head(premise) != logic.Box || isTriple(premise) {
		boxed, ok := m.persistence(premise)
		if !ok {
			m.c.FailAt(where, "this is not persistent:\n  %v", premise)
		}
		return m.weakenPremise(boxed)
	}
	if inner := premise.Arg(); logic.Head(inner) == logic.Box && !isTriple(inner) {
		return m.weakenPremise(m.law.Instance("box_elim", inner)).withOneBox(where)
	}
	return m
}

func (m Mode) framePremise(p Pattern, next Next) kernel.Theorem {
	name := syntax.Ident{Span: p.Span, Name: m.newName(syntax.Ident{})}
	m = m.Assume(name)
	h := m.Find(name)
	framed, unused := m.frameDeep([]Hyp{h}, []Hyp{h})
	if unused != nil {
		m.c.FailAt(p, "nothing in the goal matches this:\n  have: %v\n  goal: %v", h.Assertion, m.Goal)
	}
	return framed.settle(next)
}

func (m Mode) destructChoice(p Pattern, keep bool, next Next) kernel.Theorem {
	premise, rest := operands(m.Goal)
	shaped := m.connective(premise)
	left, right, ok := logic.IOr.Binary(logic.Right(shaped))
	if !ok {
		m.c.FailAt(p, "this pattern needs a disjunction, but it meets\n  %v%s", premise, patternAdvice(logic.Right(shaped)))
	}
	m = m.rewritePremise(shaped)
	first := m.branch(m.spatial, m.law.wand(left, rest)).destruct(p.parts[0], keep, next)
	second := m.branch(m.spatial, m.law.wand(right, rest)).destruct(p.parts[1], keep, next)
	return m.Close(m.rule("tac_cases", left, right, rest)(first, second))
}

func (m Mode) destructPair(p Pattern, keep bool, next Next) kernel.Theorem {
	premise, rest := operands(m.Goal)
	shaped := m.connective(premise)
	m = m.rewritePremise(shaped)
	first, second := p.parts[0], p.parts[1]
	then := func(m Mode) kernel.Theorem { return m.destruct(second, keep, next) }
	switch head, args := logic.Split(logic.Right(shaped)); head {
	case logic.IExists:
		return m.Backward(m.law.Instance("tac_exists_premise", args[0], rest)).introVariable(first, then)
	case logic.IAnd:
		if first.kind == patternDrop {
			return then(m.weakenPremise(m.law.Instance("iand_right", args...)))
		}
		if second.kind == patternDrop {
			return m.weakenPremise(m.law.Instance("iand_left", args...)).destruct(first, keep, next)
		}
		apart, ok := m.andToSep(args[0], args[1])
		if !ok {
			m.c.FailAt(p, "the sides of this ∧ share their resources, so only one can be kept, as in [H _] or [_ H]:\n  %v", premise)
		}
		m = m.weakenPremise(apart)
		fallthrough
	case logic.Sep:
		if first.kind == patternFrame {
			// Framing needs the real goal, so it waits until the other part is in the context.
			swapped := m.rewritePremise(m.law.Instance("sep_comm", args...)).Backward(m.law.Instance("tac_curry", args[1], args[0], rest))
			return swapped.destruct(second, keep, func(m Mode) kernel.Theorem { return m.destruct(first, keep, next) })
		}
		return m.Backward(m.law.Instance("tac_curry", args[0], args[1], rest)).destruct(first, keep, then)
	}
	m.c.FailAt(p, "this pattern needs ∗, ∧ or ∃, but it meets\n  %v%s", premise, patternAdvice(logic.Right(shaped)))
	return kernel.Theorem{}
}

// andToSep gives p ∧ q ⊢ p ∗ q, if one of them is persistent.
func (m Mode) andToSep(p, q kernel.Term) (kernel.Theorem, bool) {
	if boxed, ok := m.persistence(p); ok {
		return m.law.by("and_sep_left", p, q)(boxed), true
	}
	if boxed, ok := m.persistence(q); ok {
		return m.law.by("and_sep_right", p, q)(boxed), true
	}
	return kernel.Theorem{}, false
}

func patternAdvice(p kernel.Term) string {
	switch logic.Head(p) {
	case logic.IOr:
		return "\n  a disjunction takes [H1 | H2]"
	case logic.Sep, logic.IAnd:
		return "\n  a conjunction takes [H1 H2]"
	case logic.IExists:
		return "\n  an existential takes [%x H]"
	default:
		return ""
	}
}
