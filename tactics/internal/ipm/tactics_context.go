package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/arith"
)

const patternHelp = `Patterns:
  H          a spatial hypothesis; ? makes up a name, and _ drops it
  #H  -#H    into the persistent context, or out of it
  %x  %      a variable or a pure fact; any pattern of intros may follow %
  ->  <-     substitute or rewrite by a pure equation, through constructors such as #
  [a b]      the parts of ∗, ∧ or ∃; (a & b & c) is [a [b c]]
  [a | b]    the cases of ∨; [] closes the goal from False
  $          frame it
  >a         the same as a; unlike in Iris, it cannot remove a ▷
Only at the top of iIntros:
  !>  !%     iModIntro, iPureIntro
  //  /=     try done, simpl; //= is both
  *  **      all variables; all variables and premises
  {H $G}     clear H, frame G`

const selectionHelp = `A selection lists names, and ∗ for all spatial hypotheses, # for all persistent ones, % for all pure ones.`

func contextTactics() []goal.Builtin {
	return []goal.Builtin{
		defineBare(goal.Help{
			Name: "iStartProof", Usage: "iStartProof",
			Summary: "Starts the proof mode on an entailment or a triple.",
			Details: "The other tactics do so by themselves.",
		}, Mode.Defer),
		defineBare(goal.Help{
			Name: "iStopProof", Usage: "iStopProof",
			Summary: "Leaves the proof mode, for an entailment from all the hypotheses.",
		}, iStopProof),
		goal.Define(goal.Help{
			Name: "iIntros", Aliases: []string{"iIntro"}, Eager: true, Family: goal.ProofMode,
			Usage:   "iIntros \"patterns\"\niIntros (x y) \"patterns\"\niIntros",
			Summary: "Introduces variables and premises, and takes them apart by patterns.",
			Details: "It starts the proof mode, and passes the box of a triple, which drops what is spatial. A variable or a pure\n" +
				"premise that stands before a hypothesis gets a name by itself. Alone, it introduces everything.\n" + patternHelp,
		}, iIntros),
		define(goal.Help{
			Name: "iRevert", Usage: "iRevert \"selection\"\niRevert (x y) \"selection\"",
			Summary: "Moves hypotheses and variables back into the goal.",
			Details: "Whatever mentions one of the variables goes with it. " + selectionHelp,
		}, iRevert),
		define(goal.Help{
			Name: "iClear", Usage: "iClear \"selection\"\niClear (x y) \"selection\"",
			Summary: "Drops hypotheses.", Details: selectionHelp,
		}, iClear),
		define(goal.Help{
			Name: "iRename", Usage: `iRename "H" into "G"`,
			Summary: "Gives a hypothesis another name.",
		}, iRename),
		define(goal.Help{
			Name: "iCombine", Usage: "iCombine \"H1 H2\" as \"pattern\"\niCombine \"H1 H2\" gives %pattern",
			Summary: "Joins hypotheses into one: credits by adding them, and anything else by ∗.",
			Details: "With gives they stay, and a fact is added: two cells have different addresses, and credits add up to less than 1.",
		}, iCombine),
	}
}

func iStopProof(m Mode) kernel.Theorem {
	w := m.withdrawAll(m.Hyps(), func(m Mode, h Hyp) withdrawal {
		if h.Persistent && !isTriple(h.Assertion) {
			return m.withdrawBoxed(h)
		}
		return m.withdraw(h)
	})
	claim := m.c.App(logic.Entails, w.what, m.Goal)
	if premise, conclusion, ok := logic.Wand.Binary(m.Goal); ok && isTruth(w.what) {
		th := m.c.Defer(m.g.With(m.c.App(logic.Entails, premise, conclusion)))
		return m.closeWith(m.convert(w, m.law.by("tac_valid_wand", premise, conclusion)(th)))
	}
	return m.closeWith(m.convert(w, m.c.Defer(m.g.With(claim))))
}

type introGroup struct {
	Binders []syntax.IntroPattern `parser:"'(' @@+ ')'"`
	Text    *syntax.Quoted        `parser:"| @@"`
}

type introsArgs struct {
	Groups []introGroup `parser:"@@*"`
}

func iIntros(c *goal.Context, g *goal.Goal, args *introsArgs) kernel.Theorem {
	var patterns []Pattern
	for _, group := range args.Groups {
		patterns = append(patterns, (*Intros)(&group).Patterns(c)...)
	}
	if len(args.Groups) == 0 {
		patterns = []Pattern{{kind: patternAll}}
	}
	return introduceOutside(c, g, patterns)
}

// namesArgs is the grammar (x y) "selection".
type namesArgs struct {
	Pure      []syntax.Ident `parser:"('(' @@+ ')')?"`
	Selection *syntax.Quoted `parser:"@@?"`
}

func (a *namesArgs) require(c *goal.Context) []selector {
	if a.Pure == nil && a.Selection == nil {
		c.Failf(`say which hypotheses, as in "H1 H2"`)
	}
	return parseSelection(c, a.Selection)
}

func (m Mode) factNames() (names []syntax.Ident) {
	for _, h := range m.g.Hyps {
		names = append(names, syntax.Ident{Name: h.Name})
	}
	return names
}

func iRevert(m Mode, args *namesArgs) kernel.Theorem {
	selection, names := args.require(m.c), args.Pure
	if selectsPure(selection) {
		names = append(names, m.factNames()...)
	}
	m, _ = m.generalize(names, m.selected(selection))
	return m.Defer()
}

func iClear(m Mode, args *namesArgs) kernel.Theorem {
	m = m.clearSelection(args.require(m.c))
	vars, facts := m.pureNames(args.Pure)
	for _, h := range facts {
		m.g = m.g.RemoveHyp(h.Name)
	}
	for _, v := range vars {
		if m.Sequent().Conclusion.Mentions(v) || slices.ContainsFunc(m.g.Hyps, func(h goal.Hypothesis) bool { return h.Prop.Mentions(v) }) {
			m.c.Failf("%v is still in use", v)
		}
		m.g = m.g.WithContext(slices.DeleteFunc(slices.Clone(m.g.Vars), v.Equal), m.g.Hyps)
	}
	return m.Defer()
}

func (m Mode) clearSelection(selection []selector) Mode {
	for _, h := range m.selected(selection) {
		m = m.Clear(h)
	}
	if selectsPure(selection) {
		m.g = m.g.WithContext(m.g.Vars, nil)
	}
	return m
}

type renameArgs struct {
	From syntax.Quoted `parser:"@@ 'into'"`
	To   syntax.Quoted `parser:"@@"`
}

func iRename(m Mode, args *renameArgs) kernel.Theorem {
	return m.rename(m.Find(parseName(m.c, args.From)), parseName(m.c, args.To)).Defer()
}

type combineArgs struct {
	Selections []syntax.Quoted `parser:"@@+"`
	As         *destination    `parser:"( 'as' @@"`
	Gives      *destination    `parser:"| 'gives' @@ )+"`
}

func iCombine(m Mode, args *combineArgs) kernel.Theorem {
	var selection []selector
	for _, text := range args.Selections {
		selection = append(selection, parseSelection(m.c, &text)...)
	}
	if args.Gives != nil {
		w, ok := m.jointFact(m.selected(selection))
		if !ok {
			m.c.Failf("nothing follows from holding these together: gives is for credits, or for two cells")
		}
		return m.offer(w).destruct(args.Gives.pattern(m.c), false, func(m Mode) kernel.Theorem {
			if args.As == nil {
				return m.Defer()
			}
			return iCombine(m, &combineArgs{Selections: args.Selections, As: args.As})
		})
	}
	hyps, pattern := m.selected(selection), args.As.pattern(m.c)
	if len(hyps) > 0 && len(spatialCredits(hyps)) == len(hyps) {
		w := m.withdrawTotal(hyps)
		tidied := logic.CongArgs(w.what.Fun(), arith.Tidy(m.c, w.what.Arg()))
		return m.offer(m.convert(w, m.law.entailing(tidied))).destruct(pattern, false, Mode.Defer)
	}
	if !slices.ContainsFunc(hyps, func(h Hyp) bool { return !h.Persistent }) {
		return m.offer(m.box(m.branch(nil, m.Goal).withdrawAll(hyps, Mode.withdraw))).destruct(pattern, true, Mode.Defer)
	}
	return m.offer(m.withdrawAll(hyps, Mode.withdraw)).destruct(pattern, false, Mode.Defer)
}
