package simp

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

// calculate does an operation on numerals.
func (s *Simplifier) calculate(t kernel.Term) kernel.Theorem {
	head := t.Head()
	if t.Kind() != kernel.KindApply || head.Kind() != kernel.KindConstant || head.Constant().Builtin() == kernel.NotBuiltin {
		return unchanged
	}
	for u := t; u.Kind() == kernel.KindApply; u = u.Fun() {
		if u.Arg().Kind() != kernel.KindNumeral {
			return dropUnit(t)
		}
	}
	if _, _, isFunction := t.Type().AsArrow(); isFunction {
		return unchanged
	}
	return kernel.Calculate(t)
}

// dropUnit simplifies an operation that has 0 or 1 for an operand.
func dropUnit(t kernel.Term) kernel.Theorem {
	op, args := logic.Split(t)
	i := slices.IndexFunc(args, func(arg kernel.Term) bool { return arg.Kind() == kernel.KindNumeral })
	if i < 0 || len(args) != 2 || !polynomial.IsOperation(t) {
		return unchanged
	}
	// With a variable for the other operand, nothing is multiplied out.
	other, x := args[1-i], kernel.Variable("x", t.Type())
	args[1-i] = x
	value, isFactor, result := args[i].Value(), op == logic.Mul || op == logic.Divide, x
	switch {
	case isFactor && value.Sign() == 0:
		result = args[i]
	case !isFactor && value.Sign() == 0 && (i == 1 || op == logic.Add):
	case isFactor && value.Cmp(big.NewRat(1, 1)) == 0 && (i == 1 || op == logic.Mul):
	default:
		return unchanged
	}
	return kernel.Inst(kernel.Identity(kernel.Apply(t.Head(), args...), result), []kernel.Term{x}, []kernel.Term{other})
}

// isDivision reports whether t is a div or a mod by a positive numeral.
func isDivision(t kernel.Term) bool {
	op := logic.Head(t)
	return (op == logic.Div || op == logic.Mod) && IsInterpreted(t) && t.Arg().Value().Sign() > 0
}

// division takes the multiples of the divisor out of a div or a mod: (2 * n + 1) div 2 is n.
func (s *Simplifier) division(t kernel.Term) kernel.Theorem {
	if !isDivision(t) || !s.c.Has("tac_mod_multiple") {
		return unchanged
	}
	dividend, k := t.Fun().Arg(), t.Arg()
	p, _ := polynomial.Of(dividend)
	quotient := slices.DeleteFunc(p.Scale(new(big.Rat).Inv(k.Value())), func(m polynomial.Monomial) bool {
		return len(m.Factors) == 0 || !m.Coefficient.IsInt()
	})
	if len(quotient) == 0 {
		return unchanged
	}
	q, rest := quotient.Term(kernel.Int()), p.Minus(quotient.Scale(k.Value())).Term(kernel.Int())
	parts, ok := polynomial.Identity(dividend, kernel.Add.Of(kernel.Mul.Of(k, q), rest))
	if !ok {
		return unchanged
	}
	lemma := "tac_mod_multiple"
	if logic.Head(t) == logic.Div {
		lemma = "tac_div_multiple"
	}
	positive := s.c.FromEqTrue(kernel.Calculate(kernel.Lt.Of(logic.Int(0), k)))
	return s.onward(kernel.ImpElim(s.c.Instance(lemma, dividend, k, q, rest), positive, parts))
}

// tidy rearranges a number whose unknowns are simplified.
func (s *Simplifier) tidy(t kernel.Term) kernel.Theorem {
	if !polynomial.IsOperation(t) || logic.Head(t) == logic.Cast {
		return unchanged
	}
	if s.style == ForReading {
		if th := arith.Tidy(s.c, t); pattern.Size(logic.Right(th)) < pattern.Size(t) {
			return th
		}
		return s.tidyOperands(t)
	}
	p, ok := polynomial.Of(t)
	if _, isConstant := p.AsConstant(); !ok || !isConstant && !t.Type().Equal(kernel.Int()) {
		return unchanged
	}
	if canonical := p.Term(t.Type()); !canonical.Equal(t) {
		th, _ := polynomial.Identity(t, canonical)
		return th
	}
	return unchanged
}

func (s *Simplifier) tidyOperands(t kernel.Term) kernel.Theorem {
	const maxSize = 200 // each level costs the size of its operands
	if pattern.Size(t) > maxSize {
		return unchanged
	}
	var equations []kernel.Theorem
	for _, arg := range t.Args() {
		equations = append(equations, orRefl(s.tidy(arg), arg))
	}
	if th := logic.CongArgs(t.Head(), equations...); !logic.Right(th).Equal(t) {
		return th
	}
	return unchanged
}
