package infer

import (
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
)

// A goal is prepared by ordinary tactics, so that a script can repeat them. Then it is a WP in the proof mode,
// and each hypothesis is a credit, a cell, an array, a tape, or something that cannot be taken apart.

const adequacy = "adequacy"

func interpret(c *goal.Context, text string) goal.Tactic {
	tree, err := syntax.ParseTactic(text)
	fault.Must(err)
	return c.Interpret(tree)
}

// preparation is the next tactic that g needs, if any.
func preparation(c *goal.Context, g *goal.Goal) (string, bool) {
	mode, inMode := logic.AsProofMode(g.Conclusion)
	if !inMode {
		return opening(c, g)
	}
	p := newPatterns(c, g)
	for _, h := range slices.Concat(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial)) {
		switch head := logic.Head(exposed(c, h.Assertion)); head {
		case logic.Sep, logic.Pure, logic.IExists, logic.IOr:
			return `iDestruct "` + h.Name + `" as "` + p.of(h.Assertion) + `"`, true
		case logic.Credit, logic.PointsTo, logic.Array, logic.Tape:
			if info, _ := c.Describe(h.Assertion); head != logic.Head(h.Assertion) && info.Role == env.Plain {
				return "unfold " + info.Constant.Label().Name, true
			}
		}
	}
	if text, ok := p.introduce(mode.Goal); ok {
		return text, true
	}
	for _, h := range g.Hyps {
		if a, b, ok := logic.Eq.Binary(h.Prop); ok && (defines(a, b) || defines(b, a)) {
			return "subst", true
		}
	}
	return "", false
}

func defines(v, t kernel.Term) bool { return v.Kind() == kernel.KindVariable && !t.Mentions(v) }

func opening(c *goal.Context, g *goal.Goal) (string, bool) {
	switch head, args := logic.Split(exposed(c, g.Conclusion)); head {
	case logic.All, logic.Implies:
		return "intro", true
	case logic.Le, logic.Eq:
		return adequacy, slices.ContainsFunc(args, func(side kernel.Term) bool { return hasProbability(c, side) })
	case logic.Entails:
		p := newPatterns(c, g)
		if truth, ok := logic.Pure.Unary(args[0]); !ok || !logic.True.Is(truth) {
			return `iIntros "` + p.of(args[0]) + `"`, true
		}
		if text, ok := p.introduce(args[1]); ok {
			return text, true
		}
		return "iIntros", logic.Head(exposed(c, args[1])) == logic.WP
	default:
		return "", false
	}
}

func hasProbability(c *goal.Context, t kernel.Term) bool {
	head, args := logic.Split(exposed(c, t))
	return head == logic.Prob || head == "prob_stuck" || head == logic.Add && (hasProbability(c, args[0]) || hasProbability(c, args[1]))
}

// exposed is t with the definitions at its head unfolded.
func exposed(c *goal.Context, t kernel.Term) kernel.Term {
	for th, ok := c.Expose(t); ok && logic.Head(t) != logic.Array; th, ok = c.Expose(t) {
		c.Tick()
		t = logic.Right(th)
	}
	return t
}

// patterns writes introduction patterns, with names that are not taken.
type patterns struct {
	*goal.Context
	g     *goal.Goal // its variables stand for the names that are taken in the pure context
	taken *goal.Goal // the same for the proof mode
}

func newPatterns(c *goal.Context, g *goal.Goal) *patterns {
	p := &patterns{c, g, &goal.Goal{}}
	if mode, ok := logic.AsProofMode(g.Conclusion); ok {
		for _, h := range slices.Concat(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial)) {
			p.taken = p.taken.AddVar(kernel.Variable(h.Name, kernel.Bool()))
		}
	}
	return p
}

func (p *patterns) hypothesis(name string) string {
	name = p.taken.FreshName(name)
	p.taken = p.taken.AddVar(kernel.Variable(name, kernel.Bool()))
	return name
}

func (p *patterns) variable(predicate kernel.Term) kernel.Term {
	v := kernel.Variable(p.g.FreshName(logic.BinderName(predicate)), logic.Domain(predicate))
	p.g = p.g.AddVar(v)
	return v
}

// introduce gives the iIntros that takes the variables and premises of an assertion.
func (p *patterns) introduce(assertion kernel.Term) (string, bool) {
	var parts []string
	for {
		switch head, args := logic.Split(exposed(p.Context, assertion)); head {
		case logic.Box:
			assertion = args[0]
		case logic.Wand, logic.IImplies:
			parts, assertion = append(parts, p.of(args[0])), args[1]
		case logic.IAll:
			v := p.variable(args[0])
			parts, assertion = append(parts, "%"+v.Name()), kernel.Apply(args[0], v)
		default:
			return `iIntros "` + strings.Join(parts, " ") + `"`, len(parts) > 0
		}
	}
}

func (p *patterns) of(assertion kernel.Term) string {
	switch head, args := logic.Split(exposed(p.Context, assertion)); head {
	case logic.Pure:
		if logic.True.Is(args[0]) {
			return "_"
		}
		return "%"
	case logic.Sep:
		return conjunction(p.of(args[0]), p.of(args[1]))
	case logic.IExists:
		v := p.variable(args[0])
		return conjunction("%"+v.Name(), p.of(kernel.Apply(args[0], v)))
	case logic.IOr:
		return "[" + p.of(args[0]) + " | " + p.of(args[1]) + "]"
	case logic.Credit:
		return p.hypothesis("Hε")
	case logic.PointsTo, logic.Array, logic.Tape:
		if base := baseOf(args[0]); base.Kind() == kernel.KindVariable {
			return p.hypothesis("H" + base.Name())
		}
	}
	return p.hypothesis("H")
}

func conjunction(first, rest string) string {
	if inner, ok := strings.CutPrefix(rest, "("); ok {
		return "(" + first + " & " + inner
	}
	return "(" + first + " & " + rest + ")"
}

// holdings splits the spatial hypotheses into credits and the rest.
func holdings(m ipm.Mode) (credits []kernel.Term, others []ipm.Hyp) {
	for _, h := range m.Hyps() {
		if amount, ok := logic.Credit.Unary(h.Assertion); ok {
			credits = append(credits, amount)
		} else if !h.Persistent {
			others = append(others, h)
		}
	}
	return credits, others
}
