package simp

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/polynomial"
)

// parts simplifies the parts of t, each with what may be assumed there. A part can settle t before the
// others are looked at, and then the result is finished.
func (s *Simplifier) parts(t kernel.Term) (equation kernel.Theorem, finished bool) {
	if t.Kind() != kernel.KindApply {
		return unchanged, false
	}
	op, args := logic.Split(t)
	switch {
	case t.Head().Kind() == kernel.KindVariable:
		if function, ok := s.known(t.Head()); ok {
			return s.nested("a hypothesis", applied(function, args)), true
		}
	case op == logic.LetIn && len(args) >= 2:
		if th, ok := s.c.UnfoldHead(t); ok {
			return s.onward(th), true
		}
	case op == logic.Ite && len(args) > 3:
		if prefix := s.visit(t.Fun()); !prefix.IsZero() {
			return s.onward(applied(prefix, args[len(args)-1:])), true
		}
	case op == logic.Ite && len(args) == 3:
		return s.conditional(args[0], args[1], args[2])
	case (op == logic.Implies || op == logic.And) && len(args) == 2 && (s.style == ForReading || len(s.locals) > 0):
		return s.connective(op, args[0], args[1]), false
	case op == logic.SumOver && len(args) == 2:
		return s.summation(t)
	case s.head(t).is(env.DataCase):
		if subject := s.argument(args[0]); s.IsConstructed(outcome(subject, args[0])) {
			th := applied(kernel.Cong(kernel.Refl(t.Head()), orRefl(subject, args[0])), args[1:])
			if rest := s.applyAny(s.head(t).equations(), logic.Right(th)); !rest.IsZero() {
				return join(th, rest), true
			}
		}
	}
	// A number is tidied as a whole, so not its operands. A search leaves what is compared to the arithmetic.
	return s.arguments(t, !polynomial.IsOperation(t) && (s.style == ForReading || !IsComparison(t))), false
}

// applied takes ⊢ f = g to ⊢ f args = g args.
func applied(equation kernel.Theorem, args []kernel.Term) kernel.Theorem {
	for _, arg := range args {
		equation = kernel.Cong(equation, kernel.Refl(arg))
	}
	return equation
}

func (s *Simplifier) arguments(t kernel.Term, tidy bool) kernel.Theorem {
	if t.Kind() != kernel.KindApply {
		return unchanged
	}
	f, a := s.arguments(t.Fun(), tidy), s.visit(t.Arg())
	if tidy {
		a = join(a, s.tidy(outcome(a, t.Arg())))
	}
	if f.IsZero() && a.IsZero() {
		return unchanged
	}
	return keepHint(kernel.Cong(orRefl(f, t.Fun()), orRefl(a, t.Arg())), t)
}

// argument simplifies a term that is not an operand of arithmetic.
func (s *Simplifier) argument(t kernel.Term) kernel.Theorem {
	equation := s.visit(t)
	return join(equation, s.tidy(outcome(equation, t)))
}

// keepHint lets the right side be printed as the original was written.
func keepHint(equation kernel.Theorem, original kernel.Term) kernel.Theorem {
	if original.Hint() == "" {
		return equation
	}
	return kernel.Trans(equation, kernel.Refl(logic.Right(equation).WithHint(original.Hint())))
}

// underBinder simplifies the body of f. With a list, it gives ⊢ ∀ x, x ∈ list → f x = g x, and otherwise ⊢ f = g.
func (s *Simplifier) underBinder(f kernel.Term, list *kernel.Term) kernel.Theorem {
	v, body := s.c.Open(f)
	s.locals = append(s.locals, v)
	defer func() { s.locals = s.locals[:len(s.locals)-1] }()
	if list == nil {
		if equation := s.argument(body); !equation.IsZero() {
			return kernel.Abstract(v, equation)
		}
		return unchanged
	}
	member := s.c.App(logic.Elem, v, *list)
	simpler, _ := s.Fact(kernel.Assume(member), false)
	if equation := s.assuming(simpler, body); !equation.IsZero() {
		return kernel.ForallIntro(kernel.ImpIntro(member, equation), v)
	}
	return unchanged
}

// assuming simplifies t with one more fact.
func (s *Simplifier) assuming(fact kernel.Theorem, t kernel.Term) kernel.Theorem {
	if t.Kind() == kernel.KindNumeral {
		return unchanged
	}
	outer := s.memory
	assumed := s.Assume(fact)
	s.memory.outer = outer
	equation := s.argument(t)
	s.Forget(assumed)
	s.memory = outer
	return equation
}

// choose takes ⊢ c = True or ⊢ c = False to ⊢ (if c then yes else no) = the branch.
func (s *Simplifier) choose(test kernel.Theorem, yes, no kernel.Term) (kernel.Theorem, bool) {
	switch {
	case logic.True.Is(logic.Right(test)):
		return kernel.ImpElim(s.c.Instance("tac_simp_then", logic.Left(test), yes, no), test), true
	case logic.False.Is(logic.Right(test)):
		return kernel.ImpElim(s.c.Instance("tac_simp_else", logic.Left(test), yes, no), test), true
	default:
		return unchanged, false
	}
}

func (s *Simplifier) conditional(condition, yes, no kernel.Term) (equation kernel.Theorem, finished bool) {
	test := orRefl(s.condition(condition), condition)
	if th, ok := s.choose(test, yes, no); ok {
		return s.onward(th), true
	}
	p := logic.Right(test)
	notP := s.c.App(logic.Not, p)
	a, b := s.assuming(kernel.Assume(p), yes), s.assuming(kernel.Assume(notP), no)
	if p.Equal(condition) && a.IsZero() && b.IsZero() {
		return unchanged, false
	}
	a, b = orRefl(a, yes), orRefl(b, no)
	lemma := s.c.Instance("tac_simp_if", condition, p, yes, logic.Right(a), no, logic.Right(b))
	return kernel.ImpElim(lemma, test, kernel.ImpIntro(p, a), kernel.ImpIntro(notP, b)), false
}

// connective simplifies p → q or p ∧ q, and q under p.
func (s *Simplifier) connective(op logic.Symbol, p, q kernel.Term) kernel.Theorem {
	left := s.visit(p)
	assumed := outcome(left, p)
	right := unchanged
	if !logic.False.Is(assumed) {
		right = s.assuming(kernel.Assume(assumed), q)
	}
	if left.IsZero() && right.IsZero() {
		return unchanged
	}
	name := "tac_simp_implies"
	if op == logic.And {
		name = "tac_simp_and"
	}
	return kernel.ImpElim(s.c.Instance(name, p, assumed, q, outcome(right, q)), orRefl(left, p), kernel.ImpIntro(assumed, orRefl(right, q)))
}

// summation simplifies the list of a sum, and the summand for the members of that list.
func (s *Simplifier) summation(t kernel.Term) (equation kernel.Theorem, finished bool) {
	list, f := t.Fun().Arg(), t.Arg()
	if domain := s.visit(list); !domain.IsZero() {
		return s.onward(logic.CongArgs(t.Head(), domain, kernel.Refl(f))), true
	}
	if s.IsConstructed(list) {
		return s.applyAny(s.head(t).equations(), t), true
	}
	if !s.c.Has("sum_congr") {
		return s.arguments(t, true), false
	}
	pointwise := s.underBinder(f, &list)
	if pointwise.IsZero() {
		return unchanged, false
	}
	v, claim := s.c.Open(pointwise.Conclusion().Arg())
	g := kernel.Lambda(v, claim.Arg().Arg())
	return kernel.ImpElim(s.c.Instance("sum_congr", list, f, g), pointwise), false
}
