package goal

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// creditInHand adds up the credits in the spatial context, and reports whether there are any.
func creditInHand(mode logic.ProofMode) (kernel.Term, bool) {
	if mode.Spatial.IsZero() {
		return kernel.Term{}, false
	}
	var amounts []kernel.Term
	var collect func(assertion kernel.Term)
	collect = func(assertion kernel.Term) {
		if amount, ok := logic.Credit.Unary(assertion); ok {
			amounts = append(amounts, amount)
		} else if left, right, ok := logic.Sep.Binary(assertion); ok {
			collect(left)
			collect(right)
		}
	}
	for _, r := range logic.Resources(mode.Spatial) {
		collect(r.Assertion)
	}
	switch len(amounts) {
	case 0:
		return kernel.Term{}, false
	case 1:
		return amounts[0], true
	}
	var total linearSum
	for _, amount := range amounts {
		total.add(big.NewRat(1, 1), amount)
	}
	return total.term(), true
}

// A linearSum is a sum of multiples of distinct terms. The term of its constant part is 1.
type linearSum struct {
	multiples []multiple
	positions logic.TermMap[int]
}

type multiple struct {
	factor *big.Rat
	of     kernel.Term
}

func (s *linearSum) add(factor *big.Rat, t kernel.Term) {
	isNumeral := func(t kernel.Term) bool { return t.Kind() == kernel.KindNumeral }
	times := func(numeral kernel.Term) *big.Rat { return new(big.Rat).Mul(factor, numeral.Value()) }
	switch op, args := logic.Split(t); {
	case isNumeral(t):
		s.addMultiple(times(t), logic.Real(1))
	case op == logic.Add:
		s.add(factor, args[0])
		s.add(factor, args[1])
	case op == logic.Sub:
		s.add(factor, args[0])
		s.add(new(big.Rat).Neg(factor), args[1])
	case op == logic.Neg:
		s.add(new(big.Rat).Neg(factor), args[0])
	case op == logic.Mul && isNumeral(args[0]):
		s.add(times(args[0]), args[1])
	case op == logic.Mul && isNumeral(args[1]):
		s.add(times(args[1]), args[0])
	case op == logic.Divide && isNumeral(args[1]) && args[1].Value().Sign() != 0:
		s.add(new(big.Rat).Quo(factor, args[1].Value()), args[0])
	case op == logic.Divide && isNumeral(args[0]):
		s.addMultiple(times(args[0]), kernel.Divide.Of(logic.Real(1), args[1]))
	default:
		s.addMultiple(factor, t)
	}
}

func (s *linearSum) addMultiple(factor *big.Rat, t kernel.Term) {
	at, ok := s.positions.Get(t)
	if !ok {
		at, s.multiples = len(s.multiples), append(s.multiples, multiple{new(big.Rat), t})
		s.positions.Set(t, at)
	}
	s.multiples[at].factor.Add(s.multiples[at].factor, factor)
}

// term writes the sum with what is added before what is taken away.
func (s *linearSum) term() kernel.Term {
	multiples := slices.DeleteFunc(slices.Clone(s.multiples), func(m multiple) bool { return m.factor.Sign() == 0 })
	slices.SortStableFunc(multiples, func(a, b multiple) int { return b.factor.Sign() - a.factor.Sign() })
	total := logic.Real(0)
	for i, m := range multiples {
		switch {
		case i == 0:
			total = m.term()
		case m.factor.Sign() > 0:
			total = kernel.Add.Of(total, m.term())
		default:
			total = kernel.Sub.Of(total, multiple{new(big.Rat).Neg(m.factor), m.of}.term())
		}
	}
	return total
}

func (m multiple) term() kernel.Term {
	one, factor := logic.Real(1), kernel.Numeral(m.factor, kernel.Real())
	switch numerator, denominator, isQuotient := logic.Divide.Binary(m.of); {
	case factor.Equal(one):
		return m.of
	case m.of.Equal(one):
		return factor
	case isQuotient && numerator.Equal(one):
		return kernel.Divide.Of(factor, denominator)
	default:
		return kernel.Mul.Of(factor, m.of)
	}
}
