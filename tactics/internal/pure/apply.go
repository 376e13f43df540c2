package pure

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type applyArgs struct {
	Back    bool                 `parser:"( @'<-'"`
	Forward bool                 `parser:"| @'->' )?"`
	Facts   []FactArg            `parser:"@@ (',' @@)*"`
	In      []syntax.Ident       `parser:"('in' @@ (',' @@)*"`
	As      *syntax.IntroPattern `parser:"('as' @@)? )?"`
}

type termArgs struct {
	Term syntax.Term `parser:"@@"`
}

func applyTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "exact", Aliases: []string{"eexact"}, Family: goal.Pure,
			Usage:   "exact H\nexact (lemma x _ H)",
			Summary: "Closes the goal with a fact that says the same.",
			Details: "The two may differ by computation, by definitions, and by the laws of + and *. Variables may be left out or written _.",
		}, exact),
		goal.DefineBare(goal.Help{
			Name: "assumption", Aliases: []string{"eassumption"}, Family: goal.Pure,
			Usage:   "assumption",
			Summary: "Closes the goal with a hypothesis that says the same.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			th, ok := Assumption(c, g, g.Conclusion, logic.Computational)
			if !ok {
				refuseAssertion(c, g, "iAssumption")
				c.Failf("no hypothesis says %v", g.Conclusion)
			}
			return th
		}),
		goal.Define(goal.Help{
			Name: "apply", Aliases: []string{"eapply"}, Family: goal.Pure,
			Usage:   "apply lemma\napply (lemma x _ H), other\napply lemma with (y := t)\napply lemma with t\napply <- lemma\napply lemma in H\napply lemma in H as pattern",
			Summary: "Reasons backwards by a fact whose conclusion matches the goal, and leaves its premises.",
			Details: "It looks through ∧, ¬, definitions, and ↔ in either direction. A variable that the conclusion does not settle is sought by " +
				"matching the premises against the hypotheses; with gives it outright. A further fact is applied to the last premise. " +
				"With in, it reasons forwards: H matches a premise and becomes the conclusion, and the other premises come after the main goal.",
		}, func(c *goal.Context, g *goal.Goal, args *applyArgs) kernel.Theorem {
			if len(args.In) > 0 {
				return args.forwards(c, g, args.Facts, args.In)
			}
			return args.backwards(c, g, args.Facts)
		}),
	}
}

// leniencies are tried in turn, so that a plain match wins over one that computes.
var leniencies = []logic.Leniency{logic.Syntactic, logic.Computational}

func exact(c *goal.Context, g *goal.Goal, args *termArgs) kernel.Theorem {
	if name, ok := args.Term.(*syntax.Var); ok && name.Name == "I" && logic.True.Is(g.Conclusion) {
		return c.TrueIntro() // Coq's name for it
	}
	u := c.NewUnifier(logic.Computational)
	opened := Opened{Theorem: c.Fact(g, args.Term, u)}
	for {
		if th, ok := matchGoal(c, u, opened.Theorem, g.Conclusion); ok {
			return th
		}
		if logic.Head(opened.Theorem.Conclusion()) != logic.All {
			break
		}
		opened = opened.once(u)
	}
	if logic.Head(g.Conclusion) == logic.ProofModeGoal {
		refuseAssertion(c, g, "iExact or iApply")
	}
	return fail(c, args.Term, "this does not prove the goal%v", c.Mismatch(u.Resolve(opened.Theorem.Conclusion()), g.Conclusion))
}

// matchGoal solves metas so that fact proves exactly p.
func matchGoal(c *goal.Context, u *logic.Unifier, fact kernel.Theorem, p kernel.Term) (kernel.Theorem, bool) {
	premise, rest, isImplication := logic.Implies.Binary(fact.Conclusion())
	if isImplication && logic.False.Is(rest) && logic.Head(p) == logic.Not {
		fact = kernel.ImpElim(c.Instance("not_intro", premise), fact)
	}
	before := u.Solution
	if u.Unify(fact.Conclusion(), p) {
		if th, ok := u.Conform(fact, p); ok {
			return th, true
		}
	}
	u.Solution = before
	return fact, false
}

// elaborate gives a fact of apply, in the direction that was asked for.
func (args *applyArgs) elaborate(c *goal.Context, g *goal.Goal, u *logic.Unifier, arg FactArg) kernel.Theorem {
	fact := arg.Elaborate(c, g, u)
	if !args.Back && !args.Forward {
		return fact
	}
	opened := Open(u, fact)
	forward, back, ok := halves(c, opened.Theorem)
	if !ok {
		c.FailAt(arg.Term, "an arrow chooses a direction of ↔, but this is %v", fact)
	}
	if args.Back {
		return opened.With(back).discharged()
	}
	return opened.With(forward).discharged()
}

func (args *applyArgs) backwards(c *goal.Context, g *goal.Goal, facts []FactArg) kernel.Theorem {
	u := c.NewUnifier(logic.Computational)
	fact := args.elaborate(c, g, u, facts[0])
	matched, ok := matchConclusion(c, g, u, fact, facts[0].Term)
	if !ok {
		if logic.Head(g.Conclusion) == logic.ProofModeGoal {
			refuseAssertion(c, g, "iApply, or iPureIntro first")
		}
		c.FailAt(facts[0].Term, "the conclusion of this does not match the goal%v", c.Mismatch(u.Resolve(Open(u, fact).Theorem.Conclusion()), g.Conclusion))
	}
	if len(matched.Premises) == 0 && len(facts) > 1 {
		c.FailAt(facts[1].Term, "no goal is left to apply this to")
	}
	return provePremises(c, g, u, matched.Premises, matched.Theorem, func(i int) goal.Tactic {
		if i < len(matched.Premises)-1 || len(facts) == 1 {
			return c.Defer
		}
		return func(g *goal.Goal) kernel.Theorem { return args.backwards(c, g, facts[1:]) }
	})
}

// matchConclusion finds the way to read a fact that proves g from the fewest premises, with all metas solved.
func matchConclusion(c *goal.Context, g *goal.Goal, u *logic.Unifier, fact kernel.Theorem, where syntax.Node) (Opened, bool) {
	var found Opened
	var unsettled func()
	var read func(o Opened) bool
	read = func(o Opened) bool {
		before := u.Solution
		if th, ok := matchGoal(c, u, o.Theorem, g.Conclusion); ok {
			if Seek(g, u, o.Premises) {
				found = o.With(u.ResolveTheorem(th))
				return true
			}
			if partial := u.Solution; unsettled == nil {
				unsettled = func() { u.Solution = partial; FailUnsettled(c, u, where, o.Premises) }
			}
			u.Solution = before
		}
		if hasBinder(o.Theorem.Conclusion()) {
			return read(o.once(u))
		}
		return slices.ContainsFunc(Consequences(c, o.Theorem), func(th kernel.Theorem) bool { return read(o.With(th)) })
	}
	for _, u.Leniency = range leniencies {
		if read(Opened{Theorem: fact}) {
			return found, true
		}
		if unsettled != nil {
			unsettled()
		}
	}
	return found, false
}

// forwards applies facts in turn to the first of some hypotheses, and then all of them to the others.
func (args *applyArgs) forwards(c *goal.Context, g *goal.Goal, facts []FactArg, targets []syntax.Ident) kernel.Theorem {
	h := c.FindHyp(g, targets[0])
	if len(facts) == 0 {
		next := c.Defer
		if len(targets) > 1 {
			next = func(g *goal.Goal) kernel.Theorem { return args.forwards(c, g, args.Facts, targets[1:]) }
		}
		if args.As == nil {
			return next(g)
		}
		return Destruct(c, g.RemoveHyp(h.Name), h.Theorem(), *args.As, next)
	}
	u := c.NewUnifier(logic.Computational)
	fact := args.elaborate(c, g, u, facts[0])
	matched, ok := matchPremise(c, u, fact, h.Theorem())
	if !ok {
		if premises := Open(u, fact).Premises; len(premises) > 0 {
			c.FailAt(facts[0].Term, "no premise of this matches %s%v", h.Name, c.Mismatch(h.Prop, u.Resolve(premises[len(premises)-1])))
		}
		c.FailAt(facts[0].Term, "%v has no premise that matches %v", fact, h.Prop)
	}
	if !Seek(g, u, matched.Premises) {
		FailUnsettled(c, u, facts[0].Term, matched.Premises)
	}
	e := NewEdit(c, g)
	e.Prove(h.Name, quantify(c, u, matched.Theorem, facts[0].Term))
	th := e.Finish(func(g *goal.Goal) kernel.Theorem { return args.forwards(c, g, facts[1:], targets) })
	return provePremises(c, g, u, matched.Premises, th, leaving(c))
}

// matchPremise proves a premise of fact by given, the last that fits, and leaves the others open.
func matchPremise(c *goal.Context, u *logic.Unifier, fact, given kernel.Theorem) (Opened, bool) {
	var found Opened
	var read func(o Opened) bool
	read = func(o Opened) bool {
		tried := len(o.Premises)
		o = o.Fully(u)
		for i := len(o.Premises) - 1; i >= tried; i-- {
			before := u.Solution
			if u.Unify(o.Premises[i], given.Conclusion()) {
				if proof, ok := u.Conform(given, o.Premises[i]); ok {
					found = Opened{Theorem: logic.Cut(proof, u.ResolveTheorem(o.Theorem)), Premises: slices.Concat(o.Premises[:i], o.Premises[i+1:])}
					return true
				}
			}
			u.Solution = before
		}
		return slices.ContainsFunc(Consequences(c, o.Theorem), func(th kernel.Theorem) bool { return read(o.With(th)) })
	}
	for _, u.Leniency = range leniencies {
		if read(Opened{Theorem: fact}) {
			return found, true
		}
	}
	return found, false
}

// predicateOf gives the inductive predicate that p is about.
func predicateOf(c *goal.Context, p kernel.Term) (*env.Constant, bool) {
	info, ok := c.Describe(p)
	return info, ok && info.Role == env.Inductive
}

func isInductive(c *goal.Context, p kernel.Term) bool {
	_, ok := predicateOf(c, p)
	return ok
}
