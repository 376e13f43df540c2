package ipm

import (
	"slices"
	"strconv"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

func inductionTactics() []goal.Builtin {
	return []goal.Builtin{
		define(goal.Help{
			Name: "iLöb", Aliases: []string{"iLob"},
			Usage:   "iLöb as \"IH\"\niLöb as \"IH\" forall (x y)",
			Summary: "Assumes the goal one step later, to prove a program that may not end.",
			Details: "IH is persistent. It holds for all values of the variables after forall, and takes the pure facts about them and\n" +
				"then the spatial hypotheses as premises. A step of a partial WP strips its ▷; a step of a total one does not.",
		}, iLob),
		define(goal.Help{
			Name:    "iInduction",
			Usage:   "iInduction xs as [|x r] \"IH\"\niInduction n as [|n] \"IH\" forall (x y)",
			Summary: "Does induction on a variable or a pure hypothesis, with the induction hypothesis in the proof mode.",
			Details: "IH is persistent. It holds for all values of the variables after forall, and takes the pure facts about them and\n" +
				"then the spatial hypotheses as premises. Several are called IH, IH1, …. Without a string, the pattern may name them.",
		}, iInduction),
	}
}

type lobArgs struct {
	Name   *syntax.Quoted `parser:"('as' @@)?"`
	Forall *namesArgs     `parser:"('forall' @@)?"`
}

// inductive lists what an induction reverts: the selection after forall, and then the spatial context.
func (m Mode) inductive(forall *namesArgs) ([]syntax.Ident, []Hyp) {
	if forall == nil {
		forall = &namesArgs{}
	}
	return forall.Pure, m.selected(append(parseSelection(m.c, forall.Selection), selector{Ident: syntax.Ident{Name: allSpatial}}))
}

func iLob(m Mode, args *lobArgs) kernel.Theorem {
	name := syntax.Ident{Name: m.FreshName("IH")}
	if args.Name != nil {
		name = parseName(m.c, *args.Name)
	}
	m.newName(name)
	m, restore := m.generalize(m.inductive(args.Forall))
	assumed := m.law.wand(m.c.App(logic.Box, m.c.App(logic.Later, m.Goal)), m.Goal)
	return restore(m.reduce(assumed, m.law.Instance("tac_löb", m.boxed(), m.Goal)).AssumePersistent(name)).Defer()
}

type inductionArgs struct {
	Target  syntax.Ident         `parser:"@@"`
	Pattern *syntax.IntroPattern `parser:"('as' @@?)?"`
	Name    *syntax.Quoted       `parser:"@@?"`
	Forall  *namesArgs           `parser:"('forall' @@)?"`
}

func iInduction(m Mode, args *inductionArgs) kernel.Theorem {
	names, hyps := m.inductive(args.Forall)
	if i := slices.IndexFunc(names, func(name syntax.Ident) bool { return name.Name == args.Target.Name }); i >= 0 {
		m.c.FailAt(names[i], "the induction is on %s, so it cannot stand after forall too", args.Target.Name)
	}
	changing, facts := m.pureNames([]syntax.Ident{args.Target})
	for _, h := range facts {
		changing = logic.FreeVariables(h.Prop)
	}
	dependent := slices.DeleteFunc(m.persistent.list(nil), func(h Hyp) bool {
		return !slices.ContainsFunc(changing, h.Assertion.Mentions) || slices.Contains(hyps, h)
	})
	general, restore := m.generalize(names, append(dependent, hyps...))
	return general.Close(pure.Induct(m.c, general.Sequent(), args.Target, args.Pattern, nil, func(g *goal.Goal, hypotheses []string) kernel.Theorem {
		inner := Enter(m.c, g)
		for _, name := range slices.Backward(hypotheses) {
			h, _ := g.Hyp(name)
			th, ok := inner.internalize(h.Theorem())
			if !ok {
				m.c.Failf("the persistent context changes with %s; revert what mentions it first", args.Target.Name)
			}
			w := inner.branch(nil, inner.Goal).withdrawProved(logic.Right(th), nil, func(Mode) kernel.Theorem { return th })
			inner = inner.offer(inner.box(w))
			inner.g = inner.g.RemoveHyp(name)
		}
		for i := range hypotheses {
			inner = inner.AssumePersistent(args.nameFor(m, hypotheses, i))
		}
		return restore(inner).Defer()
	}))
}

// nameFor names the i-th induction hypothesis of a case, in the context m that the induction started from.
func (args *inductionArgs) nameFor(m Mode, pureNames []string, i int) syntax.Ident {
	name := syntax.Ident{Name: "IH"}
	if args.Name != nil {
		name = parseName(m.c, *args.Name)
	} else if args.Pattern != nil && patternNames(*args.Pattern, pureNames[i]) {
		name.Name, i = pureNames[i], 0
	}
	if i > 0 {
		name.Name += strconv.Itoa(i)
	}
	m.newName(name)
	return name
}

func patternNames(p syntax.IntroPattern, name string) bool {
	return p.Name == name || slices.ContainsFunc(slices.Concat(append(slices.Clip(p.Branches), p.Items)...), func(part syntax.IntroPattern) bool {
		return patternNames(part, name)
	})
}
