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

// tryDone closes the goal if done can.
func (m Mode) tryDone(otherwise Next) kernel.Theorem {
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
	switch opened := m.Rewrite(m.unfolded(m.Goal)); logic.Head(opened.Goal) {
	case logic.Box:
		return opened.enterBox()
	case logic.Later:
		return opened.Later()
	}
	m.c.FailAt(where, "the goal does not start with □ or ▷, and there are no other modalities:\n  %v", m.Goal)
	return m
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

// introduceOutside is iIntros on any goal: it introduces what is pure in front, and then starts the proof mode.
func introduceOutside(c *goal.Context, g *goal.Goal, patterns []Pattern) kernel.Theorem {
	statement := logic.Right(exposeStatement(c, g.Conclusion))
	head := logic.Head(statement)
	switch binder := head == logic.All || head == logic.Implies || head == logic.Not; {
	case head == logic.Entails || head == logic.ProofModeGoal:
		m := Enter(c, g)
		if _, ok := m.towardsBinder(); !ok && head == logic.Entails && len(patterns) > 0 && patterns[0].kind <= patternLater {
			// ⊢ Q and True ⊢ Q are one term, so the pattern is for True.
			m = m.offer(m.withdrawNothing())
		}
		return m.Intro(patterns, Mode.Defer)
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
		return introduceOutside(c, g, patterns)
	})
}
