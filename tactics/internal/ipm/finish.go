package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/auto"
)

// Finish is what done and auto do on a goal of the proof mode, or one that can start it: it introduces, uses
// pure and absurd hypotheses, frames, tries disjuncts, and hands what is pure to solvePure. It fails if
// anything else is left.
func Finish(c *goal.Context, g *goal.Goal, solvePure goal.Tactic) kernel.Theorem {
	if isEquivalence(g.Conclusion) {
		return splitEquivalence(c, g, func(g *goal.Goal) kernel.Theorem { return Finish(c, g, solvePure) })
	}
	return Enter(c, g).finishBy(solvePure)
}

// done is Finish with the effort of the tactic done.
func (m Mode) done() kernel.Theorem {
	return m.finishBy(func(g *goal.Goal) kernel.Theorem {
		th, ok := auto.Quick(m.c, g)
		if !ok {
			m.c.Failf("could not prove\n  %v", g.Conclusion)
		}
		return th
	})
}

// finishBy leaves the hypotheses whole if it can, and takes them apart if it must.
func (m Mode) finishBy(solvePure goal.Tactic) kernel.Theorem {
	if isTruth(m.Goal) {
		return m.closePure(m.c.TrueIntro())
	}
	if !m.isPure(m.Goal) {
		m = m.introAll(true)
	}
	th, failure := m.c.Attempt(func() kernel.Theorem { return m.conclude(solvePure) })
	if failure == nil {
		return th
	}
	// Arrays come apart last: a whole one may equal the goal's although its pieces match nothing there.
	for _, chosen := range []func(Hyp) bool{isNoArray, func(Hyp) bool { return true }} {
		if m.hasCompound(chosen) {
			return m.unpack(chosen, func(m Mode) kernel.Theorem { return m.finishBy(solvePure) })
		}
	}
	if apart, ok := m.learnDistinct(); ok {
		if th, again := m.c.Attempt(func() kernel.Theorem { return apart.conclude(solvePure) }); again == nil {
			return th
		}
		m = apart
	}
	if !m.isPure(m.Goal) {
		if credits := spatialCredits(m.Hyps()); len(credits) > 1 {
			m = m.offer(m.withdrawTotal(credits)).Assume(syntax.Ident{})
		}
		if absurd, ok := m.c.Solve(solvePure, m.PureGoal(kernel.False.Of())); ok {
			return m.exfalso().closePure(absurd)
		}
	}
	panic(failure)
}

// conclude frames, and then goes by the connective of what is left.
func (m Mode) conclude(solvePure goal.Tactic) kernel.Theorem {
	if !m.isPure(m.Goal) {
		m = newFramer(m.spatialFirst(), func(p kernel.Term) (kernel.Theorem, bool) { return m.c.Solve(solvePure, m.PureGoal(p)) }).frameGoal(m)
	}
	if equation, ok := m.asPure(m.Goal); ok {
		m = m.Rewrite(equation)
		return m.settle(func(m Mode) kernel.Theorem { return m.closePure(solvePure(m.PureGoal(m.Goal.Arg()))) })
	}
	general := slices.DeleteFunc(m.Hyps(), func(h Hyp) bool {
		head := logic.Head(bodyOf(h.Assertion))
		return head != logic.IAll && head != logic.IAnd
	})
	if th, ok := m.assumption(general); ok {
		return th
	}
	again := func(m Mode) kernel.Theorem { return m.finishBy(solvePure) }
	var options []func() kernel.Theorem
	opened := m.Rewrite(m.unfolded(m.Goal))
	switch head, args := logic.Split(opened.Goal); head {
	case logic.IAnd:
		return opened.splitAnd(again)
	case logic.Later:
		return again(opened.Later())
	case logic.Box:
		return again(opened.enterBox())
	case logic.IAll, logic.Wand:
		return again(opened)
	case logic.IOr:
		for _, lemma := range []string{"ior_left", "ior_right"} {
			options = append(options, func() kernel.Theorem { return again(opened.Backward(m.law.Instance(lemma, args...))) })
		}
	case logic.Sep:
		// What framing leaves may be a wand beside something that needs no resource.
		if m.isPersistent(args[0]) {
			options = append(options, func() kernel.Theorem { return opened.splitSep(nil, again) })
		} else if m.isPersistent(args[1]) {
			options = append(options, func() kernel.Theorem { return opened.splitSep(m.spatial.list(nil), again) })
		}
	}
	for _, option := range options {
		if th, failure := m.c.Attempt(option); failure == nil {
			return th
		}
	}
	m.c.Failf("the context does not give\n  %v%v", m.Goal, m.shortfall)
	return kernel.Theorem{}
}

// shortfall says why a WP is left, or why the first credit or cell of the goal was not framed.
func (m Mode) shortfall() string {
	if logic.Head(m.Goal) == logic.WP {
		return "\n  the program has not ended; if only pure steps are left, wp_pures takes them"
	}
	for _, p := range conjuncts(nil, m.Goal) {
		if credits := spatialCredits(m.Hyps()); isCredit(p) && len(credits) > 0 {
			claim := kernel.Le.Of(p.Arg(), total(credits))
			if _, ok := m.Prove(claim); ok {
				claim = kernel.Le.Of(logic.Real(0), p.Arg())
			}
			return m.c.Sprintf("\n  paying %v needs %v", p, claim)
		}
		for _, h := range m.Hyps() {
			if hasAddress(p) && sameHead(p, h.Assertion) && p.Args()[0].Equal(h.Assertion.Args()[0]) {
				return m.c.Sprintf("\n  \"%s\" is %v", h.Name, h.Assertion)
			}
		}
	}
	return ""
}

// hasCompound reports whether unpack would take any hypothesis apart.
func (m Mode) hasCompound(chosen func(Hyp) bool) bool {
	return slices.ContainsFunc(m.Hyps(), func(h Hyp) bool {
		_, ok := m.patternFor(h)
		return ok && chosen(h)
	})
}

func isNoArray(h Hyp) bool { return logic.Head(h.Assertion) != logic.Array }

func (m Mode) patternFor(h Hyp) (Pattern, bool) {
	two := []Pattern{{}, {}}
	switch head, args := logic.Split(logic.Right(m.shape(h.Assertion))); head {
	case logic.Sep:
		return Pattern{kind: patternPair, parts: []Pattern{patternOfStars(args[0]), patternOfStars(args[1])}}, true
	case logic.IExists:
		return Pattern{kind: patternPair, parts: two}, true
	case logic.IOr:
		return Pattern{kind: patternChoice, parts: two}, true
	case logic.IAnd:
		return Pattern{kind: patternPair, parts: two}, h.Persistent || m.isPersistent(args[0]) || m.isPersistent(args[1])
	case logic.Pure:
		return PurePattern(syntax.IntroPattern{Kind: syntax.IntroFresh}), logic.Head(h.Assertion) != logic.Pure
	case logic.Box:
		return Pattern{kind: patternPersistent, parts: two[:1]}, !h.Persistent
	default:
		return Pattern{}, false
	}
}

// patternOfStars takes a tree of ∗ apart at once.
func patternOfStars(p kernel.Term) Pattern {
	if left, right, ok := logic.Sep.Binary(p); ok {
		return Pattern{kind: patternPair, parts: []Pattern{patternOfStars(left), patternOfStars(right)}}
	}
	return Pattern{}
}

// unpack takes the chosen hypotheses apart as far as they go.
func (m Mode) unpack(chosen func(Hyp) bool, next Next) kernel.Theorem {
	return m.unpackAmong(m.Hyps(), chosen, next)
}

func (m Mode) unpackAmong(hyps []Hyp, chosen func(Hyp) bool, next Next) kernel.Theorem {
	for i, h := range hyps {
		if p, ok := m.patternFor(h); ok && chosen(h) {
			return m.Revert(h).destruct(p, h.Persistent, func(m Mode) kernel.Theorem { return m.unpackAmong(hyps[i+1:], chosen, next) })
		}
	}
	if m.hasCompound(chosen) {
		return m.unpack(chosen, next)
	}
	return next(m)
}
