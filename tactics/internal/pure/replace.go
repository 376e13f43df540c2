package pure

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// Transform offers the subterms of t to visit, outermost first and from the left, with the variables bound
// around them. It puts in what visit answers, and goes inside the rest. It keeps hints, and passes over the
// numerals that stand for names.
func Transform(c *goal.Context, t kernel.Term, visit func(sub kernel.Term, bound []kernel.Term) (kernel.Term, bool)) kernel.Term {
	var bound []kernel.Term
	var walk, argument func(t kernel.Term) kernel.Term
	underBinder := func(f kernel.Term) kernel.Term {
		v, body := c.Open(f)
		bound = append(bound, v)
		changed := argument(body)
		if bound = bound[:len(bound)-1]; changed == body {
			return f
		}
		return kernel.Lambda(v, changed).WithHint(f.Hint())
	}
	// The body of ∑ x ∈ xs, f x is just f, but the user sees f x.
	argument = func(t kernel.Term) kernel.Term {
		if _, _, isFunction := t.Type().AsArrow(); isFunction && t.Kind() != kernel.KindLambda {
			return underBinder(t)
		}
		return walk(t)
	}
	walk = func(t kernel.Term) kernel.Term {
		c.Tick()
		if answer, ok := visit(t, bound); ok {
			return answer
		}
		if t.Kind() == kernel.KindLambda {
			return underBinder(t)
		}
		if t.Kind() != kernel.KindApply || logic.Named.Is(t.Fun()) || logic.EVar.Is(t.Fun()) || logic.PVar.Is(t.Fun()) {
			return t
		}
		if f, a := walk(t.Fun()), argument(t.Arg()); f != t.Fun() || a != t.Arg() {
			return kernel.Apply(f, a).WithHint(t.Hint())
		}
		return t
	}
	return walk(t)
}

// Fill takes ⊢ a = b to ⊢ context[a] = context[b], where the variable hole marks the places. It keeps hints.
func Fill(context, hole kernel.Term, equation kernel.Theorem) kernel.Theorem {
	filled := context.Substitute([]kernel.Term{hole}, []kernel.Term{logic.Right(equation)})
	return kernel.Trans(logic.CongArgs(kernel.Lambda(hole, context), equation), kernel.Refl(filled))
}

// Replace takes ⊢ a = b to ⊢ t = t with b for a, in normal form. If at is not empty, it has the occurrences to
// replace, counted from 1. An equation between integers also reaches their casts, which print alike.
func Replace(c *goal.Context, t kernel.Term, equation kernel.Theorem, at []int) (kernel.Theorem, bool) {
	th, found := replaceExactly(c, t, equation, at)
	if cast, ok := CastEquation(c, equation); ok && (len(at) == 0 || !found) {
		// What was just put in is not normal yet, so it shows no such cast.
		more, foundMore := replaceExactly(c, logic.Right(th), cast, at)
		th, found = kernel.Trans(th, more), found || foundMore
	}
	if !found {
		return th, false
	}
	return kernel.Trans(th, c.Normalize(logic.Right(th))), true
}

// CastEquation takes ⊢ m = n to the same equation between reals, if the normal form takes the cast of m apart.
func CastEquation(c *goal.Context, equation kernel.Theorem) (kernel.Theorem, bool) {
	left := logic.Left(equation)
	if !left.Type().Equal(kernel.Int()) || left.Kind() == kernel.KindVariable {
		return equation, false
	}
	cast := c.NormalizeTheorem(logic.CongArgs(kernel.Cast.Constant().Term(), equation))
	return cast, logic.Head(logic.Left(cast)) != logic.Cast
}

func replaceExactly(c *goal.Context, t kernel.Term, equation kernel.Theorem, at []int) (kernel.Theorem, bool) {
	from := logic.Left(equation)
	if from.Kind() == kernel.KindVariable && len(at) == 0 {
		if !t.Mentions(from) {
			return kernel.Refl(t), false
		}
		return Fill(t, from, equation), true
	}
	hole, count := c.Fresh("x", from.Type()), 0
	context := Transform(c, t, func(sub kernel.Term, _ []kernel.Term) (kernel.Term, bool) {
		if !sub.Equal(from) {
			return sub, false
		}
		count++
		return hole, len(at) == 0 || slices.Contains(at, count)
	})
	if context == t {
		return kernel.Refl(t), false
	}
	return Fill(context, hole, equation), true
}

// Settle gives ⊢ t = its normal form, with each match on a constructor and each decided if resolved.
func Settle(c *goal.Context, t kernel.Term) kernel.Theorem {
	return c.Evaluate(t, func(constant kernel.Constant) kernel.Plan {
		if info, ok := c.Env.Describe(constant); ok && info.Role == env.DataCase || logic.Ite.Is(constant.Term()) {
			return c.ReducePlan(constant)
		}
		return c.NormalPlan(constant)
	})
}

var truthTables = map[logic.Symbol][]string{
	logic.Not: {"not_true", "not_false"},
	logic.And: {"true_and", "and_true", "false_and", "and_false"},
	logic.Or:  {"true_or", "or_true", "false_or", "or_false"},
}

// TruthTable gives the equations that compute ¬, ∧ or ∨ on True and False, and none for any other constant.
func TruthTable(c *goal.Context, constant kernel.Constant) []kernel.Equation {
	var equations []kernel.Equation
	for _, name := range truthTables[logic.Head(constant.Term())] {
		if c.Has(name) {
			equations = append(equations, kernel.NewEquation(c.Lemma(name)))
		}
	}
	return equations
}

// FindInstance solves the holes of a pattern by its first instance in some terms.
func FindInstance(c *goal.Context, u *logic.Unifier, pattern kernel.Term, terms []kernel.Term) bool {
	found := u.IsSolved(pattern)
	for _, t := range terms {
		Transform(c, t, func(sub kernel.Term, bound []kernel.Term) (kernel.Term, bool) {
			found = found || MayMatch(pattern, sub) && !slices.ContainsFunc(bound, sub.Mentions) && u.Unify(pattern, sub)
			return sub, found
		})
	}
	return found
}

// MayMatch is a quick test that t has the head of a pattern, with as many arguments.
func MayMatch(pattern, t kernel.Term) bool {
	for pattern.Kind() == kernel.KindApply && t.Kind() == kernel.KindApply {
		pattern, t = pattern.Fun(), t.Fun()
	}
	switch {
	case logic.IsMeta(pattern.Head()):
		return true
	case pattern.Kind() != t.Kind():
		return false
	case pattern.Kind() == kernel.KindConstant:
		return pattern.Constant() == t.Constant()
	default:
		return pattern.Kind() == kernel.KindLambda || pattern.Equal(t)
	}
}
