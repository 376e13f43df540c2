// Package rewrite has the tactics that replace equals by equals, in the goal or in hypotheses.
package rewrite

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return slices.Concat([]goal.Builtin{rewriteTactic(), simplTactic()}, unfoldTactics(), replaceTactics())
}

// maxRounds bounds the repetitions of one rule.
const maxRounds = 1000

type rewriteArgs struct {
	Items   []item  `parser:"@@ (',' @@)*"`
	Clauses clauses `parser:"@@?"`
}

type item struct {
	Back     bool         `parser:"(@('<-' | '-') | '->' | '/')?"`
	Times    *int         `parser:"( @Number?"`
	Repeated bool         `parser:"  ( @'!'"`
	Optional bool         `parser:"  | @'?' ) )?"`
	Fact     pure.FactArg `parser:"@@"`
}

type clauses struct {
	In *pure.Location `parser:"( @@"`
	At []int          `parser:"| 'at' @Number+"`
	By syntax.Tactic  `parser:"| 'by' @@ )+"`
}

func rewriteTactic() goal.Builtin {
	return goal.Define(goal.Help{
		Name: "rewrite", Aliases: []string{"erewrite", "setoid_rewrite"}, Family: goal.Pure,
		Usage:   "rewrite H\nrewrite <- H, (lemma x), !other, ?maybe, 2!twice\nrewrite H in H1\nrewrite H in \"H1\"\nrewrite H in *\nrewrite H at 2\nrewrite H by tactic",
		Summary: "Replaces the left side of an equation by its right side.",
		Details: "The first match settles the variables, and every copy of it is replaced, or those numbered after at. If there is no other, a " +
			"match may mention bound variables. <- goes from right to left, ! repeats at least once, and ? repeats as often as it can. " +
			"Premises that are not hypotheses become goals after the main one, or go to the tactic after by. ↔ and ⊣⊢ are equations, " +
			"a fact p rewrites p to True, ¬ p rewrites it to False, and the name of a definition unfolds it. -H is <- H, and /f is f. " +
			"In the proof mode, the goal includes the hypotheses with quoted names.",
	}, func(c *goal.Context, g *goal.Goal, args *rewriteArgs) kernel.Theorem {
		r := rewriter{Context: c, edit: pure.NewEdit(c, g), clauses: args.Clauses}
		for _, item := range args.Items {
			r.run(item)
		}
		return r.edit.Finish(c.Defer)
	})
}

// A rewriter runs the items of one call.
type rewriter struct {
	*goal.Context
	clauses
	edit *pure.Edit
}

func (r rewriter) run(it item) {
	sites := r.In.Sites(r.Context, r.edit.Goal)
	if !r.In.IsEverywhere() {
		for _, site := range sites {
			if rounds := r.repeat(it, site); !it.Optional && (rounds == 0 || it.Times != nil && rounds < *it.Times) {
				r.failToMatch(it, site.String())
			}
		}
		return
	}
	rounds := 0
	for _, site := range sites {
		if site.Hypothesis == "" || !mentions(it.Fact.Term, site.Hypothesis) {
			rounds += r.repeat(it, site)
		}
	}
	if rounds == 0 && !it.Optional {
		r.failToMatch(it, "the goal or the hypotheses")
	}
}

// mentions reports whether a fact is made from this hypothesis.
func mentions(fact syntax.Term, name string) bool {
	switch fact := fact.(type) {
	case *syntax.Var:
		return fact.Name == name
	case *syntax.App:
		return mentions(fact.Fun, name) || slices.ContainsFunc(fact.Args, func(arg syntax.Term) bool { return mentions(arg, name) })
	default:
		return false
	}
}

// repeat rewrites at a site as often as the item asks and it can, and says how often that was.
func (r rewriter) repeat(it item, site pure.Site) int {
	most := 1
	if it.Times != nil {
		most = *it.Times
	} else if it.Repeated || it.Optional {
		most = maxRounds + 1
	}
	u := r.NewUnifier(logic.Syntactic)
	rules, start := r.rules(it, u), u.Solution
	for round := range most {
		if round == maxRounds {
			fault.Raise(fault.Limit, it.Fact.Term, "rewrite: this still matches after %d rounds; it may never stop", maxRounds)
		}
		if u.Solution = start; !r.once(u, rules, site, it.Fact.Term) {
			return round
		}
	}
	return most
}

func (r rewriter) failToMatch(it item, where string) {
	u := r.NewUnifier(logic.Syntactic)
	left := logic.Left(r.rules(it, u)[0].Theorem)
	if len(r.At) > 0 {
		r.FailAt(it.Fact.Term, "%v does not occur that often in %s", left, where)
	}
	r.FailAt(it.Fact.Term, "nothing in %s matches %v", where, left)
}

// rules gives the equations that an item can mean, the plainest first.
func (r rewriter) rules(it item, u *logic.Unifier) []pure.Opened {
	g := r.edit.Goal
	var fact kernel.Theorem
	if name, ok := it.Fact.Term.(*syntax.Var); ok && !r.IsFact(g, name) && isTerm(r.Context, g, name.Name) {
		fact = definitionOf(r.Context, g, u, syntax.Ident{Span: name.Span, Name: name.Name})
	} else {
		u.Leniency = logic.Computational
		fact = it.Fact.Elaborate(r.Context, g, u)
	}
	rules := equations(r.Context, u, pure.Opened{Theorem: fact})
	for i, rule := range rules {
		if it.Back {
			rules[i] = rule.With(kernel.Sym(rule.Theorem))
		}
	}
	for _, rule := range rules {
		if cast, ok := pure.CastEquation(r.Context, rule.Theorem); ok {
			rules = append(rules, rule.With(cast))
		}
	}
	return rules
}

func isTerm(c *goal.Context, g *goal.Goal, name string) bool {
	_, isDeclared := c.Env.Lookup(env.Terms, name)
	return isDeclared || g.IsTaken(name)
}

// equations reads a fact as equations.
func equations(c *goal.Context, u *logic.Unifier, fact pure.Opened) []pure.Opened {
	fact = fact.Fully(u)
	th := fact.Theorem
	switch head, args := logic.Split(th.Conclusion()); head {
	case logic.Eq:
		return []pure.Opened{fact}
	case logic.Not:
		rules := []pure.Opened{fact.With(c.EqFalse(th))}
		if a, b, ok := logic.Eq.Binary(args[0]); ok {
			mirrored := kernel.Eq.Of(b, a)
			rules = append(rules, fact.With(c.EqFalse(c.NotIntro(mirrored, c.NotElim(th, kernel.Sym(kernel.Assume(mirrored)))))))
		}
		return rules
	}
	rules := []pure.Opened{fact.With(c.EqTrue(th))}
	for _, part := range pure.Consequences(c, th) {
		rules = append(rules, equations(c, u, fact.With(part))...)
	}
	return rules
}
