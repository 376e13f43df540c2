package ipm

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

const lemmaHelp = `A lemma is "H", a theorem with arguments, or (lemma $! x y with "patterns"), with one pattern for each premise:
  H          this hypothesis; several may share a premise P ∗ Q, and a credit may be larger than needed
  [H1 H2]    a goal with these hypotheses; [] has none, and [-H] all but H
  [$H1 H2]   the same, after framing H1; a credit keeps its change
  [$]        by framing from the whole context
  [H //]     a goal that done proves; [//] has no hypotheses
  (H G)      what H gives with the patterns G
  [%]        a pure goal
  [#]        a persistent goal, which has all the hypotheses and uses up none
The automation tries the pure premises of a theorem. Any that it fails on follow the main goal.`

func lemmaTactics() []goal.Builtin {
	return []goal.Builtin{
		define(goal.Help{
			Name: "iExact", Usage: `iExact "H"`,
			Summary: "Proves the goal by a hypothesis that is the same, up to computation and arithmetic.",
		}, iExact),
		defineBare(goal.Help{
			Name: "iAssumption", Usage: "iAssumption",
			Summary: "Proves the goal by any hypothesis that is the same, or is False.",
		}, iAssumption),
		define(goal.Help{
			Name: "iApply", Usage: "iApply \"H\"\niApply lemma\niApply (lemma x with \"patterns\")",
			Summary: "Proves the goal by a lemma or a hypothesis whose conclusion matches it.",
			Details: "Each premise that no pattern covers becomes a goal. The last has the spatial context, apart from the hypotheses\n" +
				"that match an earlier one. An equivalence applies in either direction, and a total WP serves for a partial one.\n" +
				"If a WP has another postcondition than the goal, the premises are framed, and the goal is that the one gives the other.\n" + lemmaHelp,
		}, iApply),
		define(goal.Help{
			Name: "iDestruct", Usage: "iDestruct \"H\" as \"pattern\"\niDestruct \"H\" as (x y) \"pattern\"\niDestruct (lemma with \"patterns\") as %pattern",
			Summary: "Takes a hypothesis, or what a lemma gives, apart by a pattern.",
			Details: "It sees through definitions, □ and ▷. If a lemma gives something pure or persistent, the hypotheses that it was\n" +
				"given stay. See iIntros for the patterns and iApply for lemmas.",
		}, iDestruct),
		define(goal.Help{
			Name: "iPoseProof", Usage: `iPoseProof lemma as "pattern"`,
			Summary: "Adds what a lemma gives to the context.",
			Details: "It is iDestruct, except that a persistent hypothesis is copied and not replaced.",
		}, iPoseProof),
		define(goal.Help{
			Name: "iSpecialize", Usage: `iSpecialize ("H" $! x with "patterns")`,
			Summary: "Gives a hypothesis its arguments and premises, under the same name.",
			Details: "See iApply for the patterns.",
		}, iSpecialize),
		define(goal.Help{
			Name: "iAssert", Usage: "iAssert P with \"[H1 H2]\" as \"pattern\"\niAssert P as \"pattern\"",
			Summary: "Proves an assertion first, and then adds it to the context.",
			Details: "The first goal has the hypotheses in the brackets. With none given, a persistent assertion may use all of them, and\nuses up none.",
		}, iAssert),
	}
}

type exactArgs struct {
	Name syntax.Quoted `parser:"@@"`
}

func iExact(m Mode, args *exactArgs) kernel.Theorem {
	name := parseName(m.c, args.Name)
	h := m.Find(name)
	th, ok := m.assumption([]Hyp{h})
	if !ok {
		m.c.FailAt(name, `"%s" is not the goal%v`, h.Name, m.c.Mismatch(h.Assertion, m.Goal))
	}
	return th
}

func iAssumption(m Mode) kernel.Theorem {
	if th, ok := m.assumption(m.Hyps()); ok {
		return th
	}
	for _, h := range m.g.Hyps {
		if premise, conclusion, ok := logic.Entails.Binary(h.Prop); ok && isTruth(premise) {
			if th, ok := m.matches(conclusion, m.Goal, byComputation, nil); ok {
				return m.closeWith(m.convert(m.withdrawNothing(), m.law.trans(h.Theorem(), th)))
			}
		}
	}
	m.c.Failf("no hypothesis is the goal\n  %v", m.Goal)
	return kernel.Theorem{}
}

func iApply(m Mode, lemma *Lemma) kernel.Theorem { return m.Apply(lemma, nil, Mode.Defer) }

// A destination is the grammar (x y) "pattern", or the same with %pattern.
type destination struct {
	Binders []syntax.IntroPattern `parser:"('(' @@+ ')')?"`
	Text    *syntax.Quoted        `parser:"( @@"`
	Pure    *syntax.IntroPattern  `parser:"| '%' @@ )"`
}

func (d *destination) pattern(c *goal.Context) Pattern {
	parts := (&Intros{d.Binders, d.Text}).Patterns(c)
	if d.Pure != nil {
		parts = append(parts, PurePattern(*d.Pure))
	}
	if count := len(parts) - len(d.Binders); count != 1 {
		c.FailAt(d.Text, "expected one pattern, but found %d; the parts of a ∗ go in brackets, as in \"[H1 H2]\"", count)
	}
	return nest(patternPair, parts)
}

type destructArgs struct {
	Lemma Lemma       `parser:"@@"`
	As    destination `parser:"'as' @@"`
}

func iDestruct(m Mode, args *destructArgs) kernel.Theorem {
	if name, ok := args.Lemma.head().(syntax.Quoted); ok && !args.Lemma.isSpecialised() {
		h := m.Find(parseName(m.c, name))
		return m.Revert(h).destruct(args.As.pattern(m.c), h.Persistent, Mode.Defer)
	}
	return iPoseProof(m, args)
}

func iPoseProof(m Mode, args *destructArgs) kernel.Theorem {
	pattern := args.As.pattern(m.c)
	return m.plan(&args.Lemma).pose(pattern, Mode.Defer)
}

func iSpecialize(m Mode, lemma *Lemma) kernel.Theorem {
	if _, ok := lemma.head().(syntax.Quoted); !ok {
		m.c.FailAt(lemma.head(), "this is not a hypothesis of the proof mode; iPoseProof adds a lemma to the context")
	}
	return m.plan(lemma).specialize().Defer()
}

type assertArgs struct {
	Claim syntax.Term    `parser:"@@ ('%' 'I')?"`
	With  *syntax.Quoted `parser:"('with' @@)?"`
	As    destination    `parser:"'as' @@"`
}

func iAssert(m Mode, args *assertArgs) kernel.Theorem {
	claim, pattern := m.c.Term(m.g, args.Claim, m.Goal.Type()), args.As.pattern(m.c)
	s := supply{kind: supplyGoal}
	if args.With != nil {
		s = assertionSupply(m.c, *args.With)
	} else if m.isPersistent(claim) {
		s.kind = supplyPersistent
	}
	d := &derivation{Mode: m, u: m.unifier(), premises: []premise{{claim, s}}, th: m.law.Instance("tac_frame_none", claim)}
	return d.pose(pattern, Mode.Defer)
}

// assertionSupply reads one specialisation pattern, in which the brackets around names may be left out.
func assertionSupply(c *goal.Context, text syntax.Quoted) supply {
	supplies, names := parseSupplies(c, text), supply{Span: text.Span, kind: supplyGoal}
	for _, s := range supplies {
		if s.kind == supplyNested || s.kind != supplyNames && len(supplies) > 1 {
			c.FailAt(text, `expected one pattern, as in "[H1 H2]"`)
		} else if s.kind != supplyNames {
			return s
		}
		names.selection = append(names.selection, s.selection...)
	}
	return names
}
