// Package polynomial reads numbers as polynomials, in the way that kernel.Identity does. So Identity
// proves that a term equals the term of its polynomial.
package polynomial

import (
	"cmp"
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	maxProducts = 2_000 // of monomials, in one multiplication
	maxPower    = 16
)

// A Monomial is a coefficient times unknowns. An unknown that is an int stays one, also inside a real.
type Monomial struct {
	Coefficient *big.Rat // never zero, and never written to
	Factors     []kernel.Term
}

// A Polynomial has its monomials in one fixed order, with the constant last.
type Polynomial []Monomial

// Constant is the polynomial q.
func Constant(q *big.Rat) Polynomial {
	if q.Sign() == 0 {
		return nil
	}
	return Polynomial{{Coefficient: q}}
}

// Unknown is the polynomial t, which is not looked into.
func Unknown(t kernel.Term) Polynomial { return Polynomial{{big.NewRat(1, 1), []kernel.Term{t}}} }

// Of multiplies out t. It reports false if the result would be too large.
func Of(t kernel.Term) (Polynomial, bool) {
	if t.Kind() == kernel.KindNumeral {
		return Constant(t.Value()), true
	}
	op, args := logic.Split(t)
	if !IsOperation(t) && op != logic.Pow {
		return Unknown(t), true
	}
	a, ok := Of(args[0])
	if len(args) == 1 {
		if op == logic.Neg {
			a = a.Scale(big.NewRat(-1, 1))
		}
		return a, ok
	}
	b, alsoOK := Of(args[1])
	if !ok || !alsoOK {
		return nil, false
	}
	switch op {
	case logic.Add:
		return a.Plus(b), true
	case logic.Sub:
		return a.Minus(b), true
	case logic.Mul:
		return a.Times(b)
	case logic.Pow:
		return a.power(b, t)
	}
	divisor, isConstant := b.AsConstant()
	switch {
	case !isConstant:
		return a.Times(Unknown(kernel.Divide.Of(logic.Real(1), args[1])))
	case divisor.Sign() == 0:
		return nil, true
	default:
		return a.Scale(new(big.Rat).Inv(divisor)), true
	}
}

// Difference is the polynomial a - b.
func Difference(a, b kernel.Term) (Polynomial, bool) { return Of(kernel.Sub.Of(a, b)) }

// IsOperation reports whether t is a number made by + - * / or a cast.
func IsOperation(t kernel.Term) bool {
	switch logic.Head(t) {
	case logic.Add, logic.Sub, logic.Mul, logic.Neg, logic.Divide, logic.Cast:
		return logic.IsNumber(t.Type())
	default:
		return false
	}
}

func (p Polynomial) power(exponent Polynomial, whole kernel.Term) (Polynomial, bool) {
	n, ok := exponent.AsConstant()
	if !ok {
		return Unknown(whole), true
	}
	if n.Sign() < 0 || n.Cmp(big.NewRat(maxPower, 1)) > 0 {
		return nil, false
	}
	result := Constant(big.NewRat(1, 1))
	for range n.Num().Int64() {
		if result, ok = result.Times(p); !ok {
			break
		}
	}
	return result, ok
}

// AsConstant gives the value of a polynomial with no unknown.
func (p Polynomial) AsConstant() (*big.Rat, bool) {
	if len(p) == 0 {
		return new(big.Rat), true
	}
	return p[0].Coefficient, len(p[0].Factors) == 0
}

// IsInteger reports whether p has no fraction and no real unknown.
func (p Polynomial) IsInteger() bool {
	return !slices.ContainsFunc(p, func(m Monomial) bool {
		return !m.Coefficient.IsInt() || slices.ContainsFunc(m.Factors, func(t kernel.Term) bool { return !t.Type().Equal(kernel.Int()) })
	})
}

// Scale is q * p.
func (p Polynomial) Scale(q *big.Rat) Polynomial {
	if q.Sign() == 0 {
		return nil
	}
	scaled := make(Polynomial, len(p))
	for i, m := range p {
		scaled[i] = Monomial{new(big.Rat).Mul(q, m.Coefficient), m.Factors}
	}
	return scaled
}

// Plus is p + q.
func (p Polynomial) Plus(q Polynomial) Polynomial { return collect(slices.Concat(p, q)) }

// Minus is p - q.
func (p Polynomial) Minus(q Polynomial) Polynomial { return p.Plus(q.Scale(big.NewRat(-1, 1))) }

// Times is p * q, unless that is too large.
func (p Polynomial) Times(q Polynomial) (Polynomial, bool) {
	if len(p)*len(q) > maxProducts {
		return nil, false
	}
	var products Polynomial
	for _, m := range p {
		for _, n := range q {
			factors := slices.Concat(m.Factors, n.Factors)
			slices.SortFunc(factors, compareUnknowns)
			products = append(products, Monomial{new(big.Rat).Mul(m.Coefficient, n.Coefficient), factors})
		}
	}
	return collect(products), true
}

func collect(monomials Polynomial) Polynomial {
	slices.SortFunc(monomials, compareMonomials)
	p := monomials[:0]
	for _, m := range monomials {
		if last := len(p) - 1; last >= 0 && slices.EqualFunc(p[last].Factors, m.Factors, kernel.Term.Equal) {
			p[last].Coefficient = new(big.Rat).Add(p[last].Coefficient, m.Coefficient)
		} else {
			p = append(p, m)
		}
	}
	return slices.DeleteFunc(p, func(m Monomial) bool { return m.Coefficient.Sign() == 0 })
}

func compareMonomials(m, n Monomial) int {
	return cmp.Or(cmp.Compare(len(n.Factors), len(m.Factors)), slices.CompareFunc(m.Factors, n.Factors, compareUnknowns))
}

func compareUnknowns(a, b kernel.Term) int {
	if a.Kind() == kernel.KindVariable && b.Kind() == kernel.KindVariable && a.Name() != b.Name() {
		return cmp.Compare(a.Name(), b.Name())
	}
	return cmp.Or(cmp.Compare(a.Kind(), b.Kind()), cmp.Compare(a.Hash(), b.Hash()))
}

// A Group is the part of a polynomial that has given factors: Coefficient times them.
type Group struct {
	Factors     []kernel.Term
	Coefficient Polynomial
}

// GroupBy collects the monomials by those of their factors that mention the variable v.
func (p Polynomial) GroupBy(v kernel.Term) []Group {
	var groups []Group
	for _, m := range p {
		var with, without []kernel.Term
		for _, factor := range m.Factors {
			if factor.Mentions(v) {
				with = append(with, factor)
			} else {
				without = append(without, factor)
			}
		}
		i := slices.IndexFunc(groups, func(g Group) bool { return slices.EqualFunc(g.Factors, with, kernel.Term.Equal) })
		if i < 0 {
			i, groups = len(groups), append(groups, Group{Factors: with})
		}
		groups[i].Coefficient = groups[i].Coefficient.Plus(Polynomial{{m.Coefficient, without}})
	}
	return groups
}

// Linear writes p as slope * v + rest, where slope is not zero and rest does not mention the variable v.
func (p Polynomial) Linear(v kernel.Term) (slope *big.Rat, rest Polynomial, ok bool) {
	for _, m := range p {
		switch {
		case len(m.Factors) == 1 && m.Factors[0].Equal(v):
			slope = m.Coefficient
		case slices.ContainsFunc(m.Factors, func(factor kernel.Term) bool { return factor.Mentions(v) }):
			return nil, nil, false
		default:
			rest = append(rest, m)
		}
	}
	return slope, rest, slope != nil
}

// Root gives the value of the variable v at which p is zero, as a term of v's type. For an int it is
// rounded down, and exact says that nothing was lost.
func (p Polynomial) Root(v kernel.Term) (root kernel.Term, exact, ok bool) {
	slope, rest, ok := p.Linear(v)
	if !ok {
		return root, false, false
	}
	solution := rest.Scale(new(big.Rat).Neg(new(big.Rat).Inv(slope)))
	if !v.Type().Equal(kernel.Int()) {
		return solution.Term(v.Type()), true, true
	}
	denominator := big.NewRat(1, 1)
	for _, m := range solution {
		denominator.Mul(denominator, new(big.Rat).SetInt(new(big.Rat).Mul(denominator, m.Coefficient).Denom()))
	}
	if solution = solution.Scale(denominator); !solution.IsInteger() {
		return root, false, false
	}
	root = solution.Term(kernel.Int())
	if denominator.Cmp(big.NewRat(1, 1)) == 0 {
		return root, true, true
	}
	return kernel.Div.Of(root, kernel.Numeral(denominator, kernel.Int())), false, true
}

// Term writes p at a type, with what is added before what is subtracted. At int, it must be an integer.
func (p Polynomial) Term(ty kernel.Type) kernel.Term {
	var sum kernel.Term
	for _, sign := range []int{1, -1} {
		for _, m := range p {
			switch {
			case m.Coefficient.Sign() != sign:
			case sum.IsZero():
				sum = m.term(ty)
			case sign > 0:
				sum = kernel.Add.Of(sum, m.term(ty))
			default:
				sum = kernel.Sub.Of(sum, Monomial{new(big.Rat).Neg(m.Coefficient), m.Factors}.term(ty))
			}
		}
	}
	if sum.IsZero() {
		return kernel.Numeral(new(big.Rat), ty)
	}
	return sum
}

func (m Monomial) term(ty kernel.Type) kernel.Term {
	var product kernel.Term
	if len(m.Factors) == 0 || m.Coefficient.Cmp(big.NewRat(1, 1)) != 0 {
		product = kernel.Numeral(m.Coefficient, ty)
	}
	for _, factor := range m.Factors {
		if !factor.Type().Equal(ty) {
			factor = kernel.Cast.Of(factor)
		}
		if product.IsZero() {
			product = factor
		} else {
			product = kernel.Mul.Of(product, factor)
		}
	}
	return product
}

// Identity is kernel.Identity for terms that may turn out to differ.
func Identity(a, b kernel.Term) (th kernel.Theorem, ok bool) {
	refusal := kernel.Try(func() { th = kernel.Identity(a, b) })
	return th, refusal == nil
}
