package arith

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// maxTidyPowerBits keeps a power such as 2 ^ 64 from being written out for the sake of brevity.
const maxTidyPowerBits = 20

// Tidy gives ⊢ t = a short, readable equal number: 3 * ε - ε is 2 * ε, and 1/2 - 1/8 is 3/8. It leaves t
// alone unless it finds something shorter.
func Tidy(c *goal.Context, t kernel.Term) kernel.Theorem {
	th := kernel.Refl(t)
	if !logic.IsNumber(t.Type()) || t.Kind() != kernel.KindApply {
		return th
	}
	withinBudget(func() {
		p := newProblem(c, Linear)
		w := writer{p, t.Type()}
		if short := w.shortest(p.read(t)); length(short) < length(t) && p.areEqual(t, short) {
			th = kernel.Trans(p.proveEqual(t, short), c.Normalize(short))
		}
	})
	return th
}

// length is about how much there is to read.
func length(t kernel.Term) int {
	switch {
	case t.Kind() == kernel.KindNumeral:
		value := t.Value()
		return 1 + 2*((value.Num().BitLen()+value.Denom().BitLen())/(2*maxTidyPowerBits))
	case builtinAt(t) == kernel.Cast:
		return length(t.Arg())
	case t.Kind() == kernel.KindApply:
		return length(t.Fun()) + length(t.Arg())
	case t.Kind() == kernel.KindVariable:
		return 2
	}
	return 1
}

// A writer writes polynomials for people.
type writer struct {
	*problem
	ty kernel.Type
}

// shortest writes f as a sum, or with the factors that all its summands share taken out.
func (w writer) shortest(f polynomial) kernel.Term {
	best := w.sum(f)
	if len(f) < 2 {
		return best
	}
	shared, rest := unit, f
	for _, x := range w.factors(f[0].column) {
		if h := w.cofactor(rest, x); len(h) == len(rest) {
			shared, rest = w.times(shared, x), h
		}
	}
	for _, k := range []rat{one, rest.content()} {
		if factored := w.product(w.sum(rest.scaled(k.inverse())), summand{shared, k}); length(factored) < length(best) {
			best = factored
		}
	}
	return best
}

// sum puts what is added before what is subtracted, and the constant last among those.
func (w writer) sum(f polynomial) kernel.Term {
	if len(f) == 0 {
		return numeral(rat{}, w.ty)
	}
	ordered := slices.Concat(f.unknowns(), constant(f.at(unit)))
	slices.SortStableFunc(ordered, func(a, b summand) int { return b.coefficient.sign() - a.coefficient.sign() })
	total := w.product(kernel.Term{}, ordered[0])
	for _, s := range ordered[1:] {
		op := kernel.Add
		if s.coefficient.sign() < 0 {
			op = kernel.Sub
		}
		total = op.Of(total, w.product(kernel.Term{}, summand{s.column, s.coefficient.abs()}))
	}
	return total
}

// product writes first * s as one quotient, with integers before reals. There need not be a first.
func (w writer) product(first kernel.Term, s summand) kernel.Term {
	if s.column == unit && first.IsZero() {
		return numeral(s.coefficient, w.ty)
	}
	var above, below kernel.Term
	denominator := s.coefficient.denominator()
	numerator := s.coefficient.mul(denominator)
	if numerator.abs() != one {
		above = numeral(numerator, w.ty)
	}
	if denominator != one {
		below = numeral(denominator, w.ty)
	}
	if !first.IsZero() {
		above = join(kernel.Mul, above, first)
	}
	atoms := slices.Compact(slices.Clone(w.factors(s.column)))
	for _, integers := range []bool{true, false} {
		for _, x := range atoms {
			if w.monomials[x].integer != integers {
				continue
			}
			n := w.degreeIn(polynomial{s}, x)
			if d, ok := w.atom(x).denominator(); ok {
				below = join(kernel.Mul, below, raise(d, n))
			} else {
				above = join(kernel.Mul, above, raise(w.atom(x).as(w.ty), n))
			}
		}
	}
	if above.IsZero() {
		above = numeral(numerator, w.ty)
	} else if numerator == minusOne {
		above = kernel.Neg.Of(above)
	}
	if below.IsZero() {
		return above
	}
	return kernel.Divide.Of(above, below)
}

func raise(t kernel.Term, n int) kernel.Term {
	if n == 1 {
		return t
	}
	return kernel.Pow.Of(t, logic.Int(int64(n)))
}
