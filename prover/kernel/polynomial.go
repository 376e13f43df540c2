package kernel

import (
	"math/big"
	"slices"
)

const (
	maxPolynomialWork = 5_000_000 // factors multiplied out in one identity
	maxExpandedPower  = 256       // a larger power of an unknown is itself an unknown
	maxUnknowns       = 0xD000    // a monomial is a string of runes, and runes from 0xD800 on are not all kept
)

// Identity gives ⊢ a = b, for two ints or two reals that are the same polynomial. That holds in any
// commutative ring, and real is a ring homomorphism from int.
//
// It reads + - * and real, powers with a constant exponent, and x / y as x * (1 / y). Any other subterm
// is an unknown, and so is 1 / y unless y is constant.
func Identity(a, b Term) Theorem {
	equation := Eq.Of(a, b)
	requireClosed(equation, "Identity")
	require(a.ty.Equal(intType) || a.ty.Equal(realType), "Identity", "the terms are not numbers")
	e := expansion{byHash: map[uint64][]rune{}}
	difference := polynomial{}
	e.add(difference, a, big.NewRat(1, 1))
	e.add(difference, b, big.NewRat(-1, 1))
	require(len(difference) == 0, "Identity", "the two sides are different polynomials")
	return conclude(equation)
}

// A monomial lists the numbers of its unknowns in order, each as often as it is a factor.
type monomial string

// A polynomial has no zero coefficient. Coefficients are shared, and never written to.
type polynomial map[monomial]*big.Rat

func (p polynomial) add(m monomial, coefficient *big.Rat) {
	if earlier, ok := p[m]; ok {
		coefficient = new(big.Rat).Add(earlier, coefficient)
	}
	if p[m] = bounded(coefficient); coefficient.Sign() == 0 {
		delete(p, m)
	}
}

func (p polynomial) constant() (*big.Rat, bool) {
	if len(p) == 0 {
		return new(big.Rat), true
	}
	c, ok := p[""]
	return c, ok && len(p) == 1
}

func constantPolynomial(c *big.Rat) polynomial {
	p := polynomial{}
	p.add("", c)
	return p
}

type expansion struct {
	unknowns []Term
	byHash   map[uint64][]rune
	work     int
}

func (e *expansion) of(t Term) polynomial {
	p := polynomial{}
	e.add(p, t, big.NewRat(1, 1))
	return p
}

// add adds scale * t to sum. Every t that gets here is an int or a real.
func (e *expansion) add(sum polynomial, t Term, scale *big.Rat) {
	e.spend(1)
	if a, b, ok := Add.Operands(t); ok {
		e.add(sum, a, scale)
		e.add(sum, b, scale)
	} else if a, b, ok := Sub.Operands(t); ok {
		e.add(sum, a, scale)
		e.add(sum, b, new(big.Rat).Neg(scale))
	} else if a, ok := Neg.Operand(t); ok {
		e.add(sum, a, new(big.Rat).Neg(scale))
	} else if a, ok := Cast.Operand(t); ok {
		e.add(sum, a, scale)
	} else {
		for m, c := range e.product(t) {
			sum.add(m, new(big.Rat).Mul(scale, c))
		}
	}
}

func (e *expansion) product(t Term) polynomial {
	if t.kind == KindNumeral {
		return constantPolynomial(t.leaf.value)
	}
	if a, b, ok := Mul.Operands(t); ok {
		return e.multiply(e.of(a), e.of(b))
	}
	if a, b, ok := Divide.Operands(t); ok {
		one := big.NewRat(1, 1)
		if c, ok := e.of(b).constant(); ok {
			return e.multiply(e.of(a), constantPolynomial(operate(Divide, one, c, realType)))
		}
		return e.multiply(e.of(a), e.unknown(Divide.Of(numeral(one, realType), b)))
	}
	if a, b, ok := Pow.Operands(t); ok {
		if n, ok := e.of(b).constant(); ok {
			base := e.of(a)
			if c, ok := base.constant(); ok {
				return constantPolynomial(power(c, n.Num(), t.ty))
			}
			if n.Sign() >= 0 && n.Cmp(big.NewRat(maxExpandedPower, 1)) <= 0 {
				result := constantPolynomial(big.NewRat(1, 1))
				for range n.Num().Int64() {
					result = e.multiply(result, base)
				}
				return result
			}
		}
	}
	return e.unknown(t)
}

func (e *expansion) multiply(p, q polynomial) polynomial {
	result := polynomial{}
	for m, c := range p {
		for n, d := range q {
			e.spend(1 + len(m) + len(n))
			factors := []rune(m + n)
			slices.Sort(factors)
			result.add(monomial(factors), new(big.Rat).Mul(c, d))
		}
	}
	return result
}

func (e *expansion) unknown(t Term) polynomial {
	candidates := e.byHash[t.hash]
	i := slices.IndexFunc(candidates, func(r rune) bool { return e.unknowns[r].Equal(t) })
	if i < 0 {
		within(len(e.unknowns) < maxUnknowns, "Identity", "the polynomial has too many unknowns")
		i, candidates = len(candidates), append(candidates, rune(len(e.unknowns)))
		e.byHash[t.hash], e.unknowns = candidates, append(e.unknowns, t)
	}
	return polynomial{monomial(candidates[i : i+1]): big.NewRat(1, 1)}
}

func (e *expansion) spend(work int) {
	e.work += work
	within(e.work <= maxPolynomialWork, "Identity", "the polynomial is too large to multiply out")
}
