package pure

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// Destruct adds a proved fact to the context by a pattern, and runs next on each goal that results.
func Destruct(c *goal.Context, g *goal.Goal, fact kernel.Theorem, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	return introducer{Context: c}.reserving(pattern).fact(g, fact, pattern, next)
}

func (in introducer) fact(g *goal.Goal, fact kernel.Theorem, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	switch pattern.Kind {
	case syntax.IntroDrop:
		return next(g)
	case syntax.IntroRewrite, syntax.IntroRewriteBack:
		return in.rewriteBy(g, fact, pattern, next)
	case syntax.IntroInjection:
		return in.inject(g, fact, pattern, pattern.Items, next)
	case syntax.IntroCases, syntax.IntroTuple:
		return in.takeApart(g, fact, pattern, next)
	default:
		return logic.Cut(fact, next(g.AddHyp(in.nameBy(g, pattern, "H"), fact.Conclusion())))
	}
}

// asPremises proves g by next, on a conclusion that starts with the facts as premises. There, a pattern
// that substitutes a variable also reaches the facts whose turn has not come.
func asPremises(g *goal.Goal, facts []kernel.Theorem, next goal.Tactic) kernel.Theorem {
	p := g.Conclusion
	for _, fact := range slices.Backward(facts) {
		p = kernel.Implies.Of(fact.Conclusion(), p)
	}
	return kernel.ImpElim(next(g.With(p)), facts...)
}

// anyCases is the pattern [], which takes one layer apart and makes up the names.
var anyCases = syntax.IntroPattern{Kind: syntax.IntroCases, Branches: [][]syntax.IntroPattern{nil}}

func orAnyCases(pattern *syntax.IntroPattern) syntax.IntroPattern {
	if pattern == nil {
		return anyCases
	}
	return *pattern
}

func (in introducer) takeApart(g *goal.Goal, fact kernel.Theorem, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	p := fact.Conclusion()
	introducing := func(patterns []syntax.IntroPattern) goal.Tactic {
		return func(g *goal.Goal) kernel.Theorem { return in.all(g, patterns, next) }
	}
	if left, right, ok := halves(in.Context, fact); ok {
		return asPremises(g, []kernel.Theorem{left, right}, introducing(in.twoParts(pattern, p)))
	}
	switch head, args := logic.Split(p); head {
	case logic.False:
		return in.FalseElim(fact, g.Conclusion)
	case logic.True:
		return next(g)
	case logic.Or:
		left, right := in.twoAlternatives(pattern, p)
		first := in.fact(g, kernel.Assume(args[0]), left, next)
		return in.OrElim(fact, first, in.fact(g, kernel.Assume(args[1]), right, next))
	case logic.Exists:
		v, body := in.Open(args[0])
		step := g.With(kernel.Forall([]kernel.Term{v}, kernel.Implies.Of(body, g.Conclusion)))
		return kernel.ImpElim(in.Instance("ex_elim", args[0], g.Conclusion), fact, in.all(step, in.twoParts(pattern, p), next))
	case logic.Not:
		return in.FalseElim(in.NotElim(fact, in.Defer(g.With(args[0]))), g.Conclusion)
	case logic.Implies:
		return in.takeApart(g, kernel.ImpElim(fact, in.Defer(g.With(args[0]))), pattern, next)
	case logic.All:
		return fail(in.Context, pattern, "%v cannot be taken apart until %s has a value; give it as an argument", p, logic.BinderName(args[0]))
	case logic.Eq:
		if len(slices.Concat(pattern.Branches...)) == 0 && len(pattern.Items) == 0 {
			return in.rewriteBy(g, fact, syntax.IntroPattern{Span: pattern.Span, Kind: syntax.IntroRewriteBack}, next)
		}
	}
	if isInductive(in.Context, p) {
		return in.eliminateFact(g, fact, elimination{pattern: &pattern}, ignoringHypotheses(next))
	}
	exposed, ok := expose(in.Context, p)
	if !ok {
		in.FailAt(pattern, "%v cannot be taken apart: it is not ∧, ∨, ∃, ↔, False or an inductive predicate", p)
	}
	return in.takeApart(g, kernel.EqElim(exposed, fact), pattern, next)
}

// halves gives the two sides of a conjunction, or the two directions of ↔ or ⊣⊢.
func halves(c *goal.Context, fact kernel.Theorem) (left, right kernel.Theorem, ok bool) {
	var direction func(equation kernel.Theorem) kernel.Theorem
	switch head, args := logic.Split(fact.Conclusion()); {
	case head == logic.And:
		left, right = c.AndElim(fact)
		return left, right, true
	case head == logic.Eq && logic.IsBool(args[0].Type()):
		direction = func(equation kernel.Theorem) kernel.Theorem {
			return kernel.ImpIntro(logic.Left(equation), kernel.EqElim(equation, kernel.Assume(logic.Left(equation))))
		}
	case head == logic.Eq && logic.IPropType.Is(args[0].Type()):
		direction = func(equation kernel.Theorem) kernel.Theorem {
			same := c.Instance("entails_refl", logic.Left(equation))
			return kernel.EqElim(logic.CongArgs(same.Conclusion().Fun(), equation), same)
		}
	default:
		return left, right, false
	}
	return direction(fact), direction(kernel.Sym(fact)), true
}

// alternatives gives the patterns for each of count cases of what.
func (in introducer) alternatives(pattern syntax.IntroPattern, count int, what kernel.Term) [][]syntax.IntroPattern {
	branches := pattern.Branches
	if pattern.Kind == syntax.IntroTuple {
		branches = [][]syntax.IntroPattern{pattern.Items}
	}
	if len(branches) == 1 && len(branches[0]) == 0 {
		return make([][]syntax.IntroPattern, count)
	}
	if len(branches) != count {
		in.FailAt(pattern, "%v has %s, but this pattern has %d%s", what, goal.Count(count, "case"), len(branches), barAdvice(count, len(branches)))
	}
	return branches
}

func barAdvice(cases, written int) string {
	switch {
	case cases == 1:
		return "; write its parts with no bar, as in [a b]"
	case written == 1 && cases > 1:
		return "; put a bar between cases, as in [a | b]"
	default:
		return ""
	}
}

// twoParts gives the patterns for the halves of p. More than two go to the half that has more parts.
func (in introducer) twoParts(pattern syntax.IntroPattern, p kernel.Term) []syntax.IntroPattern {
	parts := in.alternatives(pattern, 1, p)[0]
	if len(parts) <= 2 {
		return padded(parts, 2)
	}
	if left, right, ok := logic.And.Binary(p); ok && logic.Head(left) == logic.And && logic.Head(right) != logic.And {
		return nestedLeft(pattern, parts)
	}
	return []syntax.IntroPattern{parts[0], {Span: pattern.Span, Kind: syntax.IntroTuple, Items: parts[1:]}}
}

func nestedLeft(pattern syntax.IntroPattern, parts []syntax.IntroPattern) []syntax.IntroPattern {
	last := len(parts) - 1
	return []syntax.IntroPattern{{Span: pattern.Span, Kind: syntax.IntroTuple, Items: parts[:last]}, parts[last]}
}

func padded(patterns []syntax.IntroPattern, count int) []syntax.IntroPattern {
	for len(patterns) < count {
		patterns = append(slices.Clip(patterns), anyName)
	}
	return patterns
}

// twoAlternatives gives the patterns for the sides of a disjunction. More than two go to the right.
func (in introducer) twoAlternatives(pattern syntax.IntroPattern, p kernel.Term) (left, right syntax.IntroPattern) {
	if len(pattern.Branches) > 2 {
		rest := syntax.IntroPattern{Span: pattern.Span, Kind: syntax.IntroCases, Branches: pattern.Branches[1:]}
		pattern.Branches = [][]syntax.IntroPattern{pattern.Branches[0], {rest}}
	}
	var sides []syntax.IntroPattern
	for _, branch := range in.alternatives(pattern, 2, p) {
		if len(branch) > 1 {
			in.FailAt(branch[1], "each side of %v is one fact; to take it apart, use brackets of its own", p)
		}
		sides = append(sides, padded(branch, 1)[0])
	}
	return sides[0], sides[1]
}

// rewriteBy runs -> or <-: it eliminates a variable, or else rewrites the conclusion.
func (in introducer) rewriteBy(g *goal.Goal, fact kernel.Theorem, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	equation := in.asEquation(fact, pattern)
	if pattern.Kind == syntax.IntroRewriteBack {
		equation = kernel.Sym(equation)
	}
	from, to := logic.Left(equation), logic.Right(equation)
	if from.Equal(to) {
		return next(g)
	}
	if Defines(equation) {
		return Substitute(in.Context, g, equation, next)
	}
	replaced, ok := Replace(in.Context, g.Conclusion, equation, nil)
	if !ok {
		in.FailAt(pattern, "the goal has no %v to rewrite", from)
	}
	return through(g, replaced, next)
}

func (in introducer) asEquation(fact kernel.Theorem, where syntax.Node) kernel.Theorem {
	for logic.Head(fact.Conclusion()) != logic.Eq {
		exposed, ok := expose(in.Context, fact.Conclusion())
		if !ok {
			in.FailAt(where, "expected an equation, but this is %v", fact)
		}
		fact = kernel.EqElim(exposed, fact)
	}
	return fact
}
