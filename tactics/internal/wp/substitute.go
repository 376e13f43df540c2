package wp

import (
	"maps"
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	bindsSymbol    logic.Symbol = "binds"
	letPartsSymbol logic.Symbol = "tac_let_parts"
)

// A substitution puts a value for a variable of a program. The kernel computes the result from the library's
// equations, which forget how the program was written; so the same term is also built here, with its
// spelling and its sharing.
type substitution struct {
	c           *goal.Context
	name, value kernel.Term
	settled     []kernel.Equation // what becomes of the named expressions that were met, and the parts passed over
	lets        int               // how many lets it has gone under
}

// substitute gives ⊢ substitute name value e = the result.
func substitute(c *goal.Context, name, value, e kernel.Term) kernel.Theorem {
	s := &substitution{c: c, name: name, value: value}
	result := s.into(e)
	known := plans(remembered(c, "tac_substitute_let", func() substitutionPlans { return newSubstitutionPlans(c) }))
	if head := c.Constant(logic.Substitute); len(s.settled) > 0 {
		known = maps.Clone(known)
		known[head] = kernel.Plan{Equations: append(s.settled, known[head].Equations...), Inert: true}
	}
	return spelt(kernel.Evaluate(c.App(logic.Substitute, name, value, e), known.of, logic.MaxRewrites), result)
}

type substitutionPlans plans

// newSubstitutionPlans leaves values inert, and ELet too: so the statements after a let that shadows the
// variable are not visited.
func newSubstitutionPlans(c *goal.Context) substitutionPlans {
	head := c.Constant(logic.Substitute)
	known := substitutionPlans{
		head:                       {Equations: append(equations(c, "tac_substitute_let"), c.ReducePlan(head).Equations...), Inert: true},
		c.Constant(letPartsSymbol): {Equations: equations(c, "tac_let_parts_eq")},
		c.Constant(logic.Ite):      {Equations: equations(c, "if_true", "if_false"), Lazy: true},
	}
	for _, symbol := range []logic.Symbol{bindsSymbol, logic.Eq, logic.ERec, logic.EUn, logic.EBin, logic.EIf, logic.ECase} {
		known[c.Constant(symbol)] = c.ReducePlan(c.Constant(symbol))
	}
	return known
}

func equations(c *goal.Context, lemmas ...string) (all []kernel.Equation) {
	for _, lemma := range lemmas {
		all = append(all, kernel.NewEquation(c.Lemma(lemma)))
	}
	return all
}

func (s *substitution) into(e kernel.Term) kernel.Term {
	head := logic.Head(e)
	if head == logic.EVal {
		return e
	}
	s.c.Tick()
	args, changed := e.Args(), false
	enter := func(i int, binders ...kernel.Term) {
		if !slices.ContainsFunc(binders, s.isBoundBy) {
			part := s.into(args[i])
			args[i], changed = part, changed || part != args[i]
		}
	}
	switch head {
	case logic.EVar:
		if args[0].Equal(s.name) {
			return s.c.App(logic.EVal, s.value)
		}
		s.requireLiteral(args[0])
	case logic.ERec:
		enter(2, args[0], args[1])
	case logic.ELet:
		if s.passesOver(e) {
			return e
		}
		enter(1)
		enter(2, args[0])
		if changed && s.lets > letsBeforeScopes {
			scopesOf(s.c).forget(e)
		}
	case logic.EUn:
		enter(1)
	case logic.EBin:
		enter(1)
		enter(2)
	case logic.EIf:
		enter(0)
		enter(1)
		enter(2)
	case logic.ECase:
		enter(0)
		enter(2, args[1])
		enter(4, args[3])
	default:
		return s.intoNamed(e)
	}
	if !changed {
		return e
	}
	return withArgs(e, args...)
}

// letsBeforeScopes is how many lets a substitution goes under before it asks whether it need go on. So a short
// function costs no more than one walk.
const letsBeforeScopes = 2

// passesOver reports whether the let is long and does not use the variable. If so, it tells the kernel why.
func (s *substitution) passesOver(let kernel.Term) bool {
	if s.lets++; s.lets <= letsBeforeScopes || s.name.Kind() != kernel.KindNumeral {
		return false
	}
	unchanged, ok := scopesOf(s.c).unchanged(s.name, s.value, let)
	if ok {
		s.settled = append(s.settled, kernel.NewEquation(unchanged))
	}
	return ok
}

// intoNamed substitutes into an expression that is no constructor. A Program that does not change stays
// folded, and an unknown expression stays under the substitution.
func (s *substitution) intoNamed(e kernel.Term) kernel.Term {
	c := s.c
	pending := c.App(logic.Substitute, s.name, s.value)
	unfolding, ok := unfoldExpr(c, e)
	if !ok {
		return kernel.Apply(pending, e)
	}
	th := kernel.Trans(logic.CongArgs(pending, unfolding), substitute(c, s.name, s.value, logic.Right(unfolding)))
	if logic.Right(th).Equal(logic.Right(unfolding)) {
		th = kernel.Trans(th, kernel.Sym(unfolding))
	}
	s.settled = append(s.settled, kernel.NewEquation(th))
	return logic.Right(th)
}

func (s *substitution) isBoundBy(pattern kernel.Term) bool {
	if isUnknownPattern(pattern) {
		s.c.Failf("the program has a pattern that is not known, so nothing can be substituted under it")
	}
	if logic.Head(pattern) != logic.PAny {
		s.requireLiteral(s.name)
	}
	return binds(pattern, s.name)
}

func (s *substitution) requireLiteral(name kernel.Term) {
	if name.Kind() != kernel.KindNumeral || s.name.Kind() != kernel.KindNumeral {
		s.c.Failf("the program has a variable whose name is not known, so nothing can be substituted into it")
	}
}

// unfoldExpr gives ⊢ e = its body, for a Program that is an expr or another defined expression.
func unfoldExpr(c *goal.Context, e kernel.Term) (kernel.Theorem, bool) {
	if logic.Head(e) == logic.Substitute {
		return resumeSubstitution(c, e)
	}
	return c.Expose(e)
}

// resumeSubstitution carries out a substitution that waited for an expression that has since become known.
func resumeSubstitution(c *goal.Context, e kernel.Term) (kernel.Theorem, bool) {
	args := e.Args()
	if len(args) != 3 {
		return kernel.Theorem{}, false
	}
	th := substitute(c, args[0], args[1], args[2])
	return th, !logic.Right(th).Equal(e)
}
