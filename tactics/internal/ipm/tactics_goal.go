package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

const frameHelp = `It goes through the goal from left to right, under ∗, ∃ and ▷, and does the first of these that works for each part:
  1. a hypothesis that is exactly the part; no other part may take that one;
  2. one that is the same after computing, then after arithmetic, then after proving its arguments equal;
  3. a pure part is proved as by done;
  4. a credit is paid out of one credit, or else out of several; the first of them keeps the change, and ↯ 0 is free;
  5. a definition is opened, if that proves it or takes a resource;
  6. of ∨, a side that it can prove outright; of ∨ and ∧, what both sides take.
A witness for ∃ is chosen by, in this order: a resource that only one hypothesis fits; an equation; any hypothesis
that fits; a pure hypothesis; the credit that is left. One that nothing settles stays quantified.
What is left is the new goal; if nothing is, the goal is proved, and steps such as done that follow get a warning.
Hypotheses are never taken apart.
With a selection it uses only those hypotheses, and each named one must be used, if need be under ∀, behind -∗ or
in a postcondition. ` + selectionHelp

func goalTactics() []goal.Builtin {
	return []goal.Builtin{
		define(goal.Help{
			Name: "iFrame", Eager: true, Usage: "iFrame\niFrame \"selection\"",
			Summary: "Cancels parts of the goal against hypotheses, proves easy facts, chooses witnesses and pays credits.",
			Details: frameHelp,
		}, iFrame),
		goal.DefineBare(goal.Help{
			Name: "iSplit", Family: goal.ProofMode, Usage: "iSplit",
			Summary: "Splits P ∧ Q or P ⊣⊢ Q into two goals, each with all the hypotheses.",
			Details: "It splits P ∗ Q too, if one side is persistent.",
		}, iSplit),
		define(goal.Help{
			Name: "iSplitL", Usage: "iSplitL \"H1 H2\"\niSplitL",
			Summary: "Splits P ∗ Q, with these spatial hypotheses for P and the others for Q.",
			Details: "Alone, it gives them all to P. Both sides have the persistent ones.",
		}, func(m Mode, args *selectionArgs) kernel.Theorem { return iSplitSide(m, args, true) }),
		define(goal.Help{
			Name: "iSplitR", Usage: "iSplitR \"H1 H2\"\niSplitR",
			Summary: "Splits P ∗ Q, with these spatial hypotheses for Q and the others for P.",
			Details: "Alone, it gives them all to Q. Both sides have the persistent ones.",
		}, func(m Mode, args *selectionArgs) kernel.Theorem { return iSplitSide(m, args, false) }),
		defineBare(goal.Help{Name: "iLeft", Usage: "iLeft", Summary: "Proves P ∨ Q by P."},
			func(m Mode) kernel.Theorem { return m.chooseSide("ior_left").Defer() }),
		defineBare(goal.Help{Name: "iRight", Usage: "iRight", Summary: "Proves P ∨ Q by Q."},
			func(m Mode) kernel.Theorem { return m.chooseSide("ior_right").Defer() }),
		define(goal.Help{
			Name: "iExists", Usage: "iExists t\niExists t, _, u",
			Summary: "Gives witnesses for ∃.",
			Details: "A _ is filled in as iFrame would choose it.",
		}, iExists),
		defineBare(goal.Help{
			Name: "iPureIntro", Usage: "iPureIntro",
			Summary: "Leaves the proof mode, to prove a goal ⌜φ⌝ by φ.",
			Details: "The goal may be built from pure assertions by any connectives and quantifiers.",
		}, func(m Mode) kernel.Theorem { return m.pureIntro(syntax.Span{}, m.c.Defer) }),
		defineBare(goal.Help{Name: "iExFalso", Usage: "iExFalso", Summary: "Replaces the goal by False."},
			func(m Mode) kernel.Theorem { return m.exfalso().Defer() }),
		defineBare(goal.Help{
			Name: "iModIntro", Usage: "iModIntro",
			Summary: "Takes □ or ▷ off the goal.",
			Details: "For □ it drops the spatial hypotheses that are not persistent. For ▷ it is iNext. On the postcondition of a\n" +
				"program that has ended, where Iris has an update modality, it does nothing.",
		}, func(m Mode) kernel.Theorem { return m.introModality(syntax.Span{}).Defer() }),
		defineBare(goal.Help{
			Name: "iNext", Usage: "iNext",
			Summary: "Takes ▷ off the goal, and one ▷ off each hypothesis that has one.",
		}, iNext),
	}
}

type selectionArgs struct {
	Selection *syntax.Quoted `parser:"@@?"`
}

func iFrame(m Mode, args *selectionArgs) kernel.Theorem {
	if args.Selection == nil {
		return newFramer(m.spatialFirst(), m.quick).frameGoal(m).settle(Mode.Defer)
	}
	return m.frameSelection(parseSelection(m.c, args.Selection)).settle(Mode.Defer)
}

func (m Mode) spatialFirst() []Hyp { return m.persistent.list(m.spatial.list(nil)) }

func (m Mode) frameSelection(selection []selector) Mode {
	names := slices.DeleteFunc(slices.Clone(selection), func(s selector) bool { return !s.isName() })
	required := m.selected(names)
	framed, unused := m.frameDeep(m.selected(selection), required)
	if unused != nil {
		where := names[slices.IndexFunc(required, func(h Hyp) bool { return h.place == unused.place })]
		m.c.FailAt(where, "nothing in the goal matches \"%s\":\n  have: %v\n  goal: %v%v", unused.Name, unused.Assertion, m.Goal, func() string {
			if isCredit(unused.Assertion) {
				return m.shortfall()
			}
			return ""
		})
	}
	return framed
}

// frameDeep frames from a pool. It goes behind wands and into postconditions only for a required hypothesis
// that fits nowhere else, and gives the first of those that fits nowhere.
func (m Mode) frameDeep(pool, required []Hyp) (framed Mode, unused *Hyp) {
	for _, deep := range []bool{false, true} {
		f := newFramer(pool, m.quick)
		f.deep = deep
		m = f.frameGoal(m)
		required = slices.DeleteFunc(slices.Clone(required), func(h Hyp) bool {
			now, present := m.contextOf(h).at(h.place)
			return !present || now != h || f.used[h.place] && (h.Persistent || isTruth(m.Goal)) || m.isPure(h.Assertion)
		})
		if pool = required; len(required) == 0 {
			return m, nil
		}
	}
	return m, &required[0]
}

func iSplit(c *goal.Context, g *goal.Goal) kernel.Theorem {
	if exposed := exposeStatement(c, g.Conclusion); isEquivalence(logic.Right(exposed)) {
		start := func(g *goal.Goal) kernel.Theorem {
			m := Enter(c, g)
			if premise, _ := operands(g.Conclusion); isTruth(premise) {
				m = m.offer(m.withdrawNothing())
			}
			return m.Defer()
		}
		return logic.Back(exposed, splitEquivalence(c, g.With(logic.Right(exposed)), start))
	}
	m := Enter(c, g).conjunction()
	if left, right, ok := logic.Sep.Binary(m.Goal); ok {
		apart, ok := m.andToSep(left, right)
		if !ok {
			c.Failf("neither side of this ∗ is persistent, so the hypotheses must be divided; use iSplitL or iSplitR")
		}
		m = m.Backward(apart)
	}
	return m.splitAnd(Mode.Defer)
}

func splitEquivalence(c *goal.Context, g *goal.Goal, next goal.Tactic) kernel.Theorem {
	p, q := operands(g.Conclusion)
	forward := next(g.With(c.App(logic.Entails, p, q)))
	return kernel.ImpElim(c.Instance("entails_antisym", p, q), forward, next(g.With(c.App(logic.Entails, q, p))))
}

// conjunction brings the goal to the form P ∧ Q or P ∗ Q.
func (m Mode) conjunction() Mode {
	shaped := m.Rewrite(m.connective(m.Goal))
	if head := logic.Head(shaped.Goal); head != logic.IAnd && head != logic.Sep {
		m.c.Failf("the goal is not a conjunction:\n  %v", m.Goal)
	}
	return shaped
}

func (m Mode) splitAnd(next Next) kernel.Theorem {
	left, right := operands(m.Goal)
	return m.Close(m.rule("tac_split_and", left, right)(next(m.branch(m.spatial, left)), next(m.branch(m.spatial, right))))
}

// splitSep proves P ∗ Q, with these hypotheses for P.
func (m Mode) splitSep(hyps []Hyp, next Next) kernel.Theorem {
	left, _ := operands(m.Goal)
	return next(m.spend(m.withdrawProved(left, hyps, next), m.law.refl(m.Goal)))
}

func iSplitSide(m Mode, args *selectionArgs, left bool) kernel.Theorem {
	if m = m.conjunction(); logic.Head(m.Goal) == logic.IAnd {
		m = m.Backward(m.law.Instance("sep_and", m.Goal.Args()...))
	}
	named, others := m.partition(m.selected(parseSelection(m.c, args.Selection)))
	if left == (args.Selection != nil) {
		return m.splitSep(named, Mode.Defer)
	}
	return m.splitSep(others, Mode.Defer)
}

func (m Mode) chooseSide(lemma string) Mode {
	shaped := m.Rewrite(m.connective(m.Goal))
	if logic.Head(shaped.Goal) != logic.IOr {
		m.c.Failf("the goal is not a disjunction:\n  %v", m.Goal)
	}
	return shaped.Backward(m.law.Instance(lemma, shaped.Goal.Args()...))
}

type existsArgs struct {
	Witnesses []syntax.Term `parser:"@@ (',' @@)*"`
}

func iExists(m Mode, args *existsArgs) kernel.Theorem {
	u, body := m.unifier(), m.Goal
	var witnesses []kernel.Term
	for _, witness := range args.Witnesses {
		predicate, ok := logic.IExists.Unary(logic.Right(m.connective(body)))
		if !ok {
			m.c.FailAt(witness, "there is no ∃ for this witness in\n  %v", body)
		}
		witnesses = append(witnesses, m.c.Scope(m.g, u).Term(witness, logic.Domain(predicate)))
		body = u.Resolve(kernel.Apply(predicate, witnesses[len(witnesses)-1]))
	}
	if slices.ContainsFunc(witnesses, func(t kernel.Term) bool { return !u.IsSolved(t) }) {
		m.chooseWitnesses(u, []kernel.Term{body}, m.spatialFirst(), m.quick, true)
	}
	for i, witness := range witnesses {
		if !u.IsSolved(witness) {
			m.c.FailAt(args.Witnesses[i], "nothing in the context settles this witness; write it out")
		}
		m = m.Rewrite(m.connective(m.Goal))
		m = m.Backward(m.law.instantiate(m.Goal.Arg(), u.Resolve(witness)))
	}
	return m.Defer()
}

func iNext(m Mode) kernel.Theorem {
	delayed, ok := m.asLater(m.Goal)
	if !ok {
		m.c.Failf("the goal does not start with ▷:\n  %v", m.Goal)
	}
	return m.Rewrite(delayed).Later().Defer()
}
