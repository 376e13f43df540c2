package experiment

import (
	"slices"

	"eris-prove/prover/compute"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A claim is a goal with all introduced that can be. It is false if its premises hold, each assertion of its
// own resources, and its conclusion does not.
type claim struct {
	vars       []kernel.Term
	premises   []kernel.Term // propositions and assertions
	conclusion kernel.Term   // likewise
}

// introduce takes g apart. With unfold set, it looks inside definitions too.
func introduce(c *goal.Context, g *goal.Goal, unfold bool) claim {
	k := claim{conclusion: g.Conclusion}
	for _, h := range g.Hyps {
		k.premises = append(k.premises, h.Prop)
	}
	for {
		c.Tick()
		if mode, ok := logic.AsProofMode(k.conclusion); ok {
			for _, r := range logic.Resources(mode.Persistent) {
				k.premises = append(k.premises, c.App(logic.Box, r.Assertion))
			}
			for _, r := range logic.Resources(mode.Spatial) {
				k.premises = append(k.premises, r.Assertion)
			}
			k.conclusion = mode.Goal
		}
		switch head, args := logic.Split(k.conclusion); head {
		case logic.All, logic.IAll:
			v := kernel.Variable(g.FreshName(logic.BinderName(args[0])), logic.Domain(args[0]))
			g, k.conclusion = g.AddVar(v), kernel.Apply(args[0], v)
		case logic.Implies, logic.Entails, logic.Wand, logic.IImplies:
			k.premises, k.conclusion = append(k.premises, args[0]), args[1]
		case logic.Box, logic.Pure:
			k.conclusion = args[0]
		case logic.Later:
			// A later is as good as its assertion only before a program that has yet to be run.
			if logic.Head(args[0]) != logic.WP {
				return k.over(g.Vars)
			}
			k.conclusion = args[0]
		default:
			if !unfold || isConnective(head) {
				return k.over(g.Vars)
			}
			th, ok := c.Expose(k.conclusion)
			if !ok || !mentions(logic.Right(th), logic.WP, logic.Prob, probStuck) {
				return k.over(g.Vars)
			}
			k.conclusion = logic.Right(th)
		}
	}
}

func isConnective(s logic.Symbol) bool {
	return slices.Contains([]logic.Symbol{logic.And, logic.Or, logic.Exists, logic.WP, logic.Sep, logic.IAnd, logic.IOr, logic.IExists}, s)
}

// over gives k those of vars that it mentions.
func (k claim) over(vars []kernel.Term) claim {
	k.vars = slices.DeleteFunc(slices.Clone(vars), func(v kernel.Term) bool {
		return !k.conclusion.Mentions(v) && !slices.ContainsFunc(k.premises, func(p kernel.Term) bool { return p.Mentions(v) })
	})
	return k
}

// atIntegers is the instance of k in which each type variable is int.
func (k claim) atIntegers(names []string) claim {
	types := kernel.TypeSubstitution{}
	for _, name := range names {
		types[name] = kernel.Int()
	}
	all := func(terms []kernel.Term) (instances []kernel.Term) {
		for _, t := range terms {
			instances = append(instances, t.SubstituteTypes(types))
		}
		return instances
	}
	return claim{all(k.vars), all(k.premises), k.conclusion.SubstituteTypes(types)}
}

func mentions(t kernel.Term, symbols ...logic.Symbol) (found bool) {
	logic.Visit(t, func(u kernel.Term) bool {
		found = found || u.Kind() == kernel.KindConstant && slices.Contains(symbols, logic.Head(u))
		return !found
	})
	return found
}

// warnIfVacuous looks for a constant credit that nobody can own in the precondition of a triple.
func warnIfVacuous(c *goal.Context, g *goal.Goal) {
	if c.Env.IsLibrary() {
		return
	}
	k := introduce(c, g, false)
	if logic.Head(k.conclusion) != logic.WP {
		return
	}
	for todo := k.premises; len(todo) > 0; todo = todo[1:] {
		switch head, args := logic.Split(todo[0]); {
		case head == logic.Sep || head == logic.IAnd:
			todo = append(todo, args...)
		case head == logic.Credit && !args[0].HasVariables():
			var owned compute.Verdict
			_ = fault.Catch(func() { // an amount that is too much to compute earns no warning
				owned = compute.New(c.Rules).Decide(c.App(logic.And, kernel.Le.Of(logic.Real(0), args[0]), kernel.Lt.Of(args[0], logic.Real(1))))
			})
			if owned == compute.False {
				c.Warn(c.Sprintf("this is vacuous: a credit lies in [0, 1), so nobody can own %v, and the triple holds of any program", todo[0]))
				return
			}
		}
	}
}
