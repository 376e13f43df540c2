package simp

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

type simpArgs struct {
	Only   bool       `parser:"@'only'?"`
	Items  []Item     `parser:"('[' (@@ (',' | ';')?)* ']')?"`
	Places []location `parser:"('in' (@@ ','?)+)?"`
}

type location struct {
	Everywhere bool           `parser:"  @'*'"`
	Resource   *syntax.Quoted `parser:"| @@"`
	Hypothesis *syntax.Ident  `parser:"| @@"`
}

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return []goal.Builtin{goal.Define(goal.Help{
		Name:    "simp",
		Family:  goal.Automation,
		Usage:   "simp\nsimp [lemma, definition, H, <- lemma, (lemma x)]\nsimp only [lemma]\nsimp in H\nsimp in \"H\"\nsimp in *",
		Summary: "Rewrites with the library's rules, the hypotheses and the given facts until none applies.",
		Details: "It computes functions on constructors, decides comparisons and conditions by linear arithmetic, tidies numbers, " +
			"and finds closed forms for sums. A premise of a rule must follow in the same way. " +
			"A given definition is unfolded; a recursive one, once. " +
			"It closes a goal that becomes True or a hypothesis that becomes False, and does nothing if no rule applies.\n" +
			"With only, it uses no hypothesis and no registered rule. " +
			"`Register simp a b.` adds rules for good: an equation rewrites from left to right, an inequality about a " +
			"function is told to the arithmetic, a definition is unfolded, and any other fact rewrites to True.",
	}, run)}
}

// An Item is one of the lemmas, hypotheses and definitions between a tactic's brackets.
type Item struct {
	Backwards bool        `parser:"@'<-'?"`
	Term      syntax.Atom `parser:"@@"`
}

// Definition gives the definition that the item names, if it is no fact.
func (item Item) Definition(c *goal.Context, g *goal.Goal) (*env.Constant, bool) {
	name, ok := item.Term.(*syntax.Var)
	if !ok || c.IsFact(g, name) {
		return nil, false
	}
	if g.IsTaken(name.Name) {
		c.FailAt(name, "%s is a variable; put a lemma and its arguments in parentheses, as in [(lemma %s)]", name.Name, name.Name)
	}
	entry, ok := c.Env.Lookup(env.Terms, name.Name)
	if !ok {
		return nil, false
	}
	info := entry.Meaning().Constant
	if _, ok := c.Env.Unfolding(info.Constant); !ok && info.Role != env.Inductive {
		c.FailAt(name, "%s is neither a fact nor a definition that can be unfolded", name.Name)
	}
	if item.Backwards {
		c.FailAt(name, "<- turns an equation round, but %s is a definition", name.Name)
	}
	return info, true
}

// Fact gives the fact that the item states, for all values of its holes, and the name to call it by.
func (item Item) Fact(c *goal.Context, g *goal.Goal) (string, kernel.Theorem) {
	u := c.NewUnifier(logic.Algebraic)
	th := c.Fact(g, item.Term, u)
	named := syntax.Term(item.Term)
	for application, ok := named.(*syntax.App); ok; application, ok = named.(*syntax.App) {
		named = application.Fun
	}
	return named.(*syntax.Var).Name, kernel.ForallIntro(th, u.Unsolved(th.Conclusion())...)
}

func run(c *goal.Context, g *goal.Goal, args *simpArgs) kernel.Theorem {
	t := task{c: c, args: args, original: g}
	everywhere := slices.ContainsFunc(args.Places, func(l location) bool { return l.Everywhere })
	for _, place := range args.Places {
		if place.Hypothesis != nil {
			t.hypotheses = append(t.hypotheses, c.FindHyp(g, *place.Hypothesis).Name)
		} else if place.Resource != nil {
			t.resources = append(t.resources, *place.Resource)
		}
	}
	if everywhere {
		t.hypotheses = nil
		for _, h := range g.Hyps {
			t.hypotheses = append(t.hypotheses, h.Name)
		}
	}
	t.conclusion = everywhere || len(args.Places) == 0
	return t.run(g)
}

// A task is what one call of simp has left to do.
type task struct {
	c          *goal.Context
	args       *simpArgs
	original   *goal.Goal
	hypotheses []string
	resources  []syntax.Quoted
	conclusion bool
}

// simplifier has the given rules and the hypotheses of g, but for one, which must not rewrite itself.
func (t task) simplifier(g *goal.Goal, except string) *Simplifier {
	s := New(t.c, ForReading)
	s.Only, s.valuesOnly = t.args.Only, except != ""
	mentioned := []string{except}
	for _, item := range t.args.Items {
		if info, ok := item.Definition(t.c, t.original); ok {
			s.Unfold(info.Constant)
			continue
		}
		name, th := item.Fact(t.c, t.original)
		if _, isBare := item.Term.(*syntax.Var); isBare {
			mentioned = append(mentioned, name)
		}
		if name == except {
			continue
		}
		if item.Backwards && !slices.ContainsFunc(statements(t.c.Rules, statement{conclusion: th}), statement.isEquation) {
			t.c.FailAt(item.Term, "<- turns an equation round, but %s is none", name)
		}
		if isArithmetic(th.Conclusion()) {
			s.Restore(&Fact{arithmetic: []kernel.Theorem{th}, unknowns: unknowns(th.Conclusion())})
		}
		if !s.Use(name, th, item.Backwards) && !isArithmetic(th.Conclusion()) {
			t.c.FailAt(item.Term, "%s %s", name, isNoRule)
		}
	}
	for _, h := range g.Hyps {
		if !t.args.Only && !slices.Contains(mentioned, h.Name) {
			s.assumeAll([]kernel.Theorem{h.Theorem()})
		}
	}
	return s
}

func (t task) run(g *goal.Goal) kernel.Theorem {
	if len(t.hypotheses) > 0 {
		name := t.hypotheses[0]
		t.hypotheses = t.hypotheses[1:]
		return t.inHypothesis(g, name)
	}
	equation := kernel.Refl(g.Conclusion)
	if t.conclusion {
		equation = t.simplifier(g, "").Simplify(g.Conclusion)
	} else if len(t.resources) > 0 {
		equation = t.inResources(g)
	}
	g = g.With(logic.Right(equation))
	if mode, ok := logic.AsProofMode(g.Conclusion); t.conclusion && ok && isTrivial(mode.Goal) {
		return logic.Back(equation, pure.IntroduceAll(t.c, g, func(*goal.Goal) kernel.Theorem { return t.c.TrueIntro() }))
	}
	if logic.True.Is(g.Conclusion) {
		return t.c.FromEqTrue(equation)
	}
	return logic.Back(equation, t.c.Defer(g))
}

func isTrivial(assertion kernel.Term) bool {
	p, ok := logic.Pure.Unary(assertion)
	return ok && logic.True.Is(p)
}

func (t task) inHypothesis(g *goal.Goal, name string) kernel.Theorem {
	place := slices.IndexFunc(g.Hyps, func(h goal.Hypothesis) bool { return h.Name == name })
	if place < 0 {
		return t.run(g)
	}
	// Facts that follow from the others are kept as they are: the user will want to cite them.
	s := t.simplifier(g, name)
	simpler, _ := s.Fact(g.Hyps[place].Theorem(), true)
	if logic.True.Is(simpler.Conclusion()) {
		simpler, _ = s.Fact(g.Hyps[place].Theorem(), false)
	}
	if logic.False.Is(simpler.Conclusion()) {
		return t.c.FalseElim(simpler, g.Conclusion)
	}
	hyps := slices.Clone(g.Hyps)
	hyps[place].Prop = simpler.Conclusion()
	return logic.Cut(simpler, t.run(g.WithContext(g.Vars, hyps)))
}

func (t task) inResources(g *goal.Goal) kernel.Theorem {
	s, equation := t.simplifier(g, ""), kernel.Refl(g.Conclusion)
	for _, name := range t.resources {
		var found bool
		var rewrite func(tree kernel.Term) kernel.Theorem
		rewrite = func(tree kernel.Term) kernel.Theorem {
			if left, right, ok := logic.ContextJoin.Binary(tree); ok {
				return logic.CongArgs(tree.Head(), rewrite(left), rewrite(right))
			}
			if code, assertion, ok := logic.Named.Binary(tree); ok && code.Equal(logic.EncodeName(name.Text)) {
				found = true
				return kernel.Cong(kernel.Refl(tree.Fun()), s.Simplify(assertion))
			}
			return kernel.Refl(tree)
		}
		if mode, ok := logic.AsProofMode(logic.Right(equation)); ok {
			equation = kernel.Trans(equation,
				logic.CongArgs(g.Conclusion.Head(), rewrite(mode.Persistent), rewrite(mode.Spatial), kernel.Refl(mode.Goal)))
		}
		if !found {
			t.c.FailAt(name, "there is no hypothesis %q%s", name.Text, g.Fate(`"`+name.Text+`"`))
		}
	}
	return equation
}
