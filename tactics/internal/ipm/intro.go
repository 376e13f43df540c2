package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

// Intro introduces from the goal by patterns, as iIntros does.
func (m Mode) Intro(patterns []Pattern, next Next) kernel.Theorem {
	if len(patterns) == 0 {
		return next(m)
	}
	m.c.Tick()
	p := patterns[0]
	rest := func(m Mode) kernel.Theorem { return m.Intro(patterns[1:], next) }
	switch p.kind {
	case patternModality:
		return rest(m.introModality(p))
	case patternPureIntro:
		return m.pureIntro(p, func(g *goal.Goal) kernel.Theorem { return introduceOutside(m.c, g, patterns[1:]) })
	case patternDone:
		return m.tryDone(rest)
	case patternSimplify:
		return m.Then(func(g *goal.Goal) kernel.Theorem { return m.c.Then(m.orIdle(m.c.Builtin("simpl")), g, m.resume(rest)) })
	case patternClear:
		return m.clearOrFrame(p.selection, rest)
	case patternVariables, patternAll:
		return rest(m.introAll(p.kind == patternAll))
	}
	for {
		opened, ok := m.towardsBinder()
		switch {
		case !ok && logic.Head(opened.Goal) == logic.IImplies:
			m.c.FailAt(p, "the premise of this → is not persistent, so it needs an empty spatial context:\n  %v", opened.Goal)
		case !ok:
			m.c.FailAt(p, "there is nothing to introduce: the goal is\n  %v", m.Goal)
		case logic.Head(opened.Goal) == logic.Wand:
			return opened.destruct(p, false, rest)
		case p.kind == patternPure || p.kind == patternDrop || p.kind == patternName && p.name == "":
			return opened.introVariable(p, rest)
		}
		m, _ = opened.Fix(syntax.Ident{})
	}
}

func (m Mode) orIdle(tactic goal.Tactic) goal.Tactic {
	return func(g *goal.Goal) kernel.Theorem {
		if th, failure := m.c.Attempt(func() kernel.Theorem { return tactic(g) }); failure == nil {
			return th
		}
		return m.c.Defer(g)
	}
}

// requireDone keeps // from getting round a bar on done.
func requireDone(c *goal.Context) {
	if c.Table.Bars("done") {
		c.Failf("this exercise is to be done without done, which // calls")
	}
}

// tryDone closes the goal if done can.
func (m Mode) tryDone(otherwise Next) kernel.Theorem {
	requireDone(m.c)
	if th, failure := m.c.Attempt(m.done); failure == nil {
		return th
	}
	return otherwise(m)
}

// towardsBinder brings the goal to the form ∀ x, R or P -∗ R, past definitions and a box.
func (m Mode) towardsBinder() (Mode, bool) {
	m = m.Rewrite(m.unfolded(m.Goal))
	if logic.Head(m.Goal) == logic.Box {
		return m.enterBox().towardsBinder()
	}
	switch m = m.Rewrite(m.connective(m.Goal)); logic.Head(m.Goal) {
	case logic.IAll, logic.Wand:
		return m, true
	case logic.IImplies:
		premise, conclusion := operands(m.Goal)
		if boxed, ok := m.persistence(premise); ok {
			return m.Backward(m.law.by("wand_iimplies", premise, conclusion)(boxed)), true
		}
		if m.spatial == nil {
			return m.reduce(m.law.wand(premise, conclusion), m.law.Instance("tac_implies_alone", m.boxed(), premise, conclusion)), true
		}
	}
	return m, false
}

// introAll introduces the variables in front, and the premises too if asked, under made-up names.
func (m Mode) introAll(premises bool) Mode {
	for {
		opened, ok := m.towardsBinder()
		switch {
		case ok && logic.Head(opened.Goal) == logic.IAll:
			m, _ = opened.Fix(syntax.Ident{})
		case !ok || !premises:
			return m
		case logic.Head(opened.Goal.Fun().Arg()) == logic.Pure:
			if m = opened.Suppose(syntax.Ident{}); isTruth(opened.Goal.Fun().Arg()) {
				m = opened.dropPremise()
			}
		default:
			m = opened.Assume(syntax.Ident{})
		}
	}
}

func (m Mode) introModality(where syntax.Node) Mode {
	if opened := m.Rewrite(m.unfolded(m.Goal)); logic.Head(opened.Goal) == logic.Box {
		return opened.enterBox()
	}
	if delayed, ok := m.asLater(m.Goal); ok {
		return m.Rewrite(delayed).Later()
	}
	if !m.isPostcondition() {
		m.c.FailAt(where, "the goal does not start with □ or ▷, and there are no other modalities:\n  %v", m.Goal)
	}
	return m
}

// isPostcondition reports whether the goal is what a program has left. Iris has an update modality there.
func (m Mode) isPostcondition() bool {
	for g := m.g.Earlier(); g != nil && logic.Head(m.Goal) != logic.WP; g = g.Earlier() {
		if mode, ok := logic.AsProofMode(g.Conclusion); ok && logic.Head(mode.Goal) == logic.WP {
			return true
		}
	}
	return false
}

// pureIntro leaves the proof mode for a pure goal.
func (m Mode) pureIntro(where syntax.Node, next goal.Tactic) kernel.Theorem {
	if logic.Head(m.Goal) == logic.Later {
		return m.Backward(m.law.Instance("later_intro", m.Goal.Arg())).pureIntro(where, next)
	}
	equation, ok := m.asPure(m.Goal)
	if !ok {
		m.c.FailAt(where, "the goal is not pure:\n  %v", m.Goal)
	}
	return m.Rewrite(equation).closePure(next(m.g.With(logic.Right(equation).Arg())))
}

// clearOrFrame is the pattern {H1 $H2}.
func (m Mode) clearOrFrame(selection []selector, next Next) kernel.Theorem {
	for _, s := range selection {
		if s.frame {
			m = m.frameSelection([]selector{s})
		} else {
			m = m.clearSelection([]selector{s})
		}
	}
	if slices.ContainsFunc(selection, func(s selector) bool { return s.frame }) {
		return m.settle(next)
	}
	return next(m)
}

// introVariable takes the goal ∀ x, R to R. Any name serves as the name of the variable.
func (m Mode) introVariable(p Pattern, next Next) kernel.Theorem {
	name := p.ident()
	switch {
	case p.kind == patternName || p.kind == patternDrop:
	case p.kind != patternPure:
		m.c.FailAt(p, "this pattern stands for a variable, so it must be pure, as in %%x")
	case p.pure.Kind == syntax.IntroName || p.pure.Kind == syntax.IntroFresh || p.pure.Kind == syntax.IntroDrop:
		name.Name = p.pure.Name
	default:
		return m.introOutside(m.rule("tac_fix", m.Goal.Arg())(), p.pure, next)
	}
	m, _ = m.Fix(name)
	return next(m)
}

// introOutside takes (∀ x, sequent) → current sequent, or the like with →, and introduces by a pure pattern.
func (m Mode) introOutside(implication kernel.Theorem, p syntax.IntroPattern, next Next) kernel.Theorem {
	g := m.g.With(logic.Left(implication))
	return m.Close(kernel.ImpElim(implication, pure.Introduce(m.c, g, []syntax.IntroPattern{p}, m.resume(next))))
}

func (p Pattern) mayBeTruth(m Mode) bool {
	_, hasPremise := m.towardsBinder()
	return p.kind == patternDrop || !hasPremise && (p.kind == patternName || p.kind == patternPure)
}

// introduceOutside is iIntros on any goal: it introduces what is pure in front, and then starts the proof mode.
func introduceOutside(c *goal.Context, g *goal.Goal, patterns []Pattern) kernel.Theorem {
	statement := logic.Right(exposeStatement(c, g.Conclusion))
	head := logic.Head(statement)
	switch binder := head == logic.All || head == logic.Implies || head == logic.Not; {
	case head == logic.Entails || head == logic.ProofModeGoal:
		m := Enter(c, g)
		th, failure := c.Attempt(func() kernel.Theorem { return m.Intro(patterns, Mode.Defer) })
		if failure == nil {
			return th
		}
		// ⊢ Q and True ⊢ Q are one term, so the first pattern may be meant for True.
		if head == logic.Entails && isTruth(statement.Fun().Arg()) && patterns[0].mayBeTruth(m) {
			if th, again := c.Attempt(func() kernel.Theorem { return m.offer(m.withdrawNothing()).Intro(patterns, Mode.Defer) }); again == nil {
				return th
			}
		}
		panic(failure)
	case len(patterns) == 0:
		return c.Defer(g)
	case patterns[0].kind == patternDone:
		if th, ok := c.Solve(c.Builtin("done"), g); ok {
			return th
		}
		return introduceOutside(c, g, patterns[1:])
	case (patterns[0].kind == patternAll || patterns[0].kind == patternVariables) && !binder,
		patterns[0].kind == patternVariables && head != logic.All:
		return introduceOutside(c, g, patterns[1:])
	case !binder:
		return Enter(c, g).Defer()
	}
	p, pattern := patterns[0], syntax.IntroPattern{Span: patterns[0].Span, Kind: syntax.IntroFresh}
	if p.kind == patternPure {
		pattern, patterns = p.pure, patterns[1:]
	}
	return pure.Introduce(c, g, []syntax.IntroPattern{pattern}, func(g *goal.Goal) kernel.Theorem {
		if p.kind != patternPure && p.kind != patternVariables && head == logic.All {
			return introduceOutside(c, g, append(boundOfNewest(g), patterns...))
		}
		return introduceOutside(c, g, patterns)
	})
}

// boundOfNewest has the pattern %Hx, if the goal starts with a premise about its newest variable x.
func boundOfNewest(g *goal.Goal) []Pattern {
	premise, _, ok := logic.Implies.Binary(g.Conclusion)
	if !ok || len(g.Vars) == 0 || !premise.Mentions(g.Vars[len(g.Vars)-1]) {
		return nil
	}
	return []Pattern{PurePattern(syntax.IntroPattern{Name: g.FreshName("H" + g.Vars[len(g.Vars)-1].Name())})}
}
