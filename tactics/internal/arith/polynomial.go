package arith

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"eris-prove/prover/kernel"
)

// A column numbers a product of atoms. To the linear solver, each column is an unknown.
type column int32

// unit is the empty product.
const unit column = 0

// A monomial is what a column stands for.
type monomial struct {
	factors []column // atoms, in order, each as often as it is a factor
	integer bool
	atom    *atom // set if there is exactly one factor
}

// A summand has a coefficient that is not 0.
type summand struct {
	column      column
	coefficient rat
}

// A polynomial is sorted by column, and is never written to.
type polynomial []summand

func constant(c rat) polynomial { return single(unit, c) }

func single(x column, c rat) polynomial {
	if c.isZero() {
		return nil
	}
	return polynomial{{x, c}}
}

func collect(summands []summand) polynomial {
	slices.SortFunc(summands, func(a, b summand) int { return cmp.Compare(a.column, b.column) })
	merged := summands[:0]
	for _, s := range summands {
		if last := len(merged) - 1; last >= 0 && merged[last].column == s.column {
			merged[last].coefficient = merged[last].coefficient.add(s.coefficient)
		} else {
			merged = append(merged, s)
		}
	}
	return slices.DeleteFunc(merged, func(s summand) bool { return s.coefficient.isZero() })
}

func (f polynomial) at(x column) rat {
	for _, s := range f {
		if s.column == x {
			return s.coefficient
		} else if s.column > x {
			break
		}
	}
	return rat{}
}

// unknowns is f without its constant.
func (f polynomial) unknowns() polynomial {
	if len(f) > 0 && f[0].column == unit {
		return f[1:]
	}
	return f
}

func (f polynomial) asConstant() (rat, bool) { return f.at(unit), len(f.unknowns()) == 0 }

func (f polynomial) equal(g polynomial) bool {
	return slices.EqualFunc(f, g, func(a, b summand) bool { return a.column == b.column && a.coefficient.equal(b.coefficient) })
}

// plus is f + k * g.
func (f polynomial) plus(k rat, g polynomial) polynomial {
	if k.isZero() || len(g) == 0 {
		return f
	}
	return appendSum(make(polynomial, 0, len(f)+len(g)), f, k, g)
}

func appendSum(sum, f polynomial, k rat, g polynomial) polynomial {
	for _, s := range g {
		for len(f) > 0 && f[0].column < s.column {
			sum, f = append(sum, f[0]), f[1:]
		}
		s.coefficient = s.coefficient.mul(k)
		if len(f) > 0 && f[0].column == s.column {
			s.coefficient, f = s.coefficient.add(f[0].coefficient), f[1:]
		}
		if !s.coefficient.isZero() {
			sum = append(sum, s)
		}
	}
	return append(sum, f...)
}

func (f polynomial) minus(g polynomial) polynomial { return f.plus(minusOne, g) }
func (f polynomial) shifted(k rat) polynomial      { return f.plus(one, constant(k)) }

func (f polynomial) scaled(k rat) polynomial {
	if k == one {
		return f
	}
	return polynomial(nil).plus(k, f)
}

// content is the positive number that divides f into coprime integers.
func (f polynomial) content() rat {
	var g rat
	for _, s := range f {
		g = g.common(s.coefficient)
	}
	return g
}

// cost counts the work of one pass over f.
func (f polynomial) cost() int {
	n := 1 + len(f)
	for _, s := range f {
		n += s.coefficient.words()
	}
	return n
}

func (p *problem) factors(x column) []column { return p.monomials[x].factors }
func (p *problem) atom(x column) *atom       { return p.monomials[x].atom }

// monomial gives the column of a sorted list of atoms.
func (p *problem) monomial(factors []column) column {
	switch len(factors) {
	case 0:
		return unit
	case 1:
		return factors[0]
	}
	key, integer := make([]byte, 0, 32), true
	for _, x := range factors {
		key, integer = binary.AppendUvarint(key, uint64(x)), integer && p.monomials[x].integer
	}
	x, ok := p.products[string(key)]
	if !ok {
		x = column(len(p.monomials))
		p.products[string(key)] = x
		p.monomials = append(p.monomials, monomial{factors: slices.Clone(factors), integer: integer})
	}
	return x
}

func (p *problem) times(x, y column) column {
	if x == unit || y == unit {
		return x + y
	}
	factors := append(append(make([]column, 0, 8), p.factors(x)...), p.factors(y)...)
	slices.Sort(factors)
	p.spend(2 * len(factors))
	return p.monomial(factors)
}

// over gives x / y, if y divides x.
func (p *problem) over(x, y column) (column, bool) {
	rest, divisor := make([]column, 0, 8), p.factors(y)
	for _, factor := range p.factors(x) {
		if len(divisor) > 0 && divisor[0] == factor {
			divisor = divisor[1:]
		} else {
			rest = append(rest, factor)
		}
	}
	if len(divisor) > 0 {
		return unit, false
	}
	return p.monomial(rest), true
}

func (p *problem) multiply(f, g polynomial) polynomial {
	if k, ok := f.asConstant(); ok {
		return g.scaled(k)
	}
	if k, ok := g.asConstant(); ok {
		return f.scaled(k)
	}
	p.spend(len(f)*g.cost() + len(g)*f.cost())
	product := make([]summand, 0, len(f)*len(g))
	for _, a := range f {
		for _, b := range g {
			product = append(product, summand{p.times(a.column, b.column), a.coefficient.mul(b.coefficient)})
		}
	}
	return collect(product)
}

// cofactor is h, where f = h * x + summands that x does not divide.
func (p *problem) cofactor(f polynomial, x column) polynomial {
	var h []summand
	for _, s := range f {
		if rest, ok := p.over(s.column, x); ok {
			h = append(h, summand{rest, s.coefficient})
		}
	}
	return collect(h)
}

func (p *problem) degree(f polynomial) int {
	degree := 0
	for _, s := range f {
		degree = max(degree, len(p.factors(s.column)))
	}
	return degree
}

// degreeIn is the highest power of the atom x in f.
func (p *problem) degreeIn(f polynomial, x column) int {
	degree := 0
	for _, s := range f {
		n := 0
		for _, factor := range p.factors(s.column) {
			if factor == x {
				n++
			}
		}
		degree = max(degree, n)
	}
	return degree
}

// atomsOf yields each factor of each summand.
func (p *problem) atomsOf(f polynomial) func(yield func(column) bool) {
	return func(yield func(column) bool) {
		for _, s := range f {
			for _, x := range p.factors(s.column) {
				if !yield(x) {
					return
				}
			}
		}
	}
}

// isIntegral reports whether each column of f is an integer.
func (p *problem) isIntegral(f polynomial) bool {
	return !slices.ContainsFunc(f, func(s summand) bool { return !p.monomials[s.column].integer })
}

func numeral(c rat, ty kernel.Type) kernel.Term { return kernel.Numeral(c.big(), ty) }

func asReal(t kernel.Term) kernel.Term {
	if t.Type().Equal(kernel.Int()) {
		return kernel.Cast.Of(t)
	}
	return t
}

// term writes f as a number of the given type, for the kernel and not for people.
func (p *problem) term(f polynomial, ty kernel.Type) kernel.Term {
	switch len(f) {
	case 0:
		return numeral(rat{}, ty)
	case 1:
		var product kernel.Term
		if f[0].coefficient != one || f[0].column == unit {
			product = numeral(f[0].coefficient, ty)
		}
		for _, x := range p.factors(f[0].column) {
			product = join(kernel.Mul, product, p.atom(x).as(ty))
		}
		return product
	}
	return kernel.Add.Of(p.term(f[:len(f)/2], ty), p.term(f[len(f)/2:], ty))
}

// join applies op, unless there is no left operand yet.
func join(op kernel.Builtin, left, right kernel.Term) kernel.Term {
	if left.IsZero() {
		return right
	}
	return op.Of(left, right)
}

// A columnSet is a set of bits. Copy one with slices.Clone.
type columnSet []uint64

func (s columnSet) has(x column) bool { return int(x/64) < len(s) && s[x/64]>>(x%64)&1 == 1 }

// add reports whether x is new.
func (s *columnSet) add(x column) bool {
	if s.has(x) {
		return false
	}
	for int(x/64) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[x/64] |= 1 << (x % 64)
	return true
}

func (s columnSet) members() []column {
	var members []column
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			members = append(members, column(64*i+bits.TrailingZeros64(word)))
		}
	}
	return members
}
