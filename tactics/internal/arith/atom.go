package arith

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// maxExpandedPower is the kernel's: it takes a higher power of an unknown as an unknown.
const maxExpandedPower = 256

// An atom is a number that is no polynomial in anything smaller, or a proposition that is not arithmetic.
// The atoms inside it have lower columns.
type atom struct {
	term kernel.Term
	// alias, if set, gives its value in other atoms whatever the facts are. It is then in no row.
	alias *row
	// arguments has the value of each argument that is a number.
	arguments    []polynomial
	generation   int
	definition   *formula
	inComparison bool // reading a number inside it must not lead back to it
}

func (a *atom) as(ty kernel.Type) kernel.Term {
	if ty.Equal(kernel.Real()) {
		return asReal(a.term)
	}
	return a.term
}

// denominator is d, if the atom is 1 / d.
func (a *atom) denominator() (kernel.Term, bool) {
	_, d, ok := kernel.Divide.Operands(a.term)
	return d, ok
}

func (p *problem) isInverse(x column) bool {
	_, ok := p.atom(x).denominator()
	return ok
}

var realOne = logic.Real(1)

func inverseOf(d kernel.Term) kernel.Term { return kernel.Divide.Of(realOne, d) }

func builtinAt(t kernel.Term) kernel.Builtin {
	if head := t.Head(); t.Kind() == kernel.KindApply && head.Kind() == kernel.KindConstant {
		return head.Constant().Builtin()
	}
	return kernel.NotBuiltin
}

// expand multiplies out a number exactly as kernel.Identity does.
func (p *problem) expand(t kernel.Term) polynomial {
	p.spend(2)
	if t.Kind() == kernel.KindNumeral {
		return constant(fromBig(t.Value()))
	}
	switch builtinAt(t) {
	case kernel.Cast:
		return p.expand(t.Arg())
	case kernel.Neg:
		return p.expand(t.Arg()).scaled(minusOne)
	case kernel.Add:
		return p.expand(t.Fun().Arg()).plus(one, p.expand(t.Arg()))
	case kernel.Sub:
		return p.expand(t.Fun().Arg()).minus(p.expand(t.Arg()))
	case kernel.Mul:
		return p.multiply(p.expand(t.Fun().Arg()), p.expand(t.Arg()))
	case kernel.Divide:
		numerator := p.expand(t.Fun().Arg())
		if c, ok := p.expand(t.Arg()).asConstant(); ok {
			return numerator.scaled(c.inverse())
		}
		return p.multiply(numerator, single(p.intern(inverseOf(t.Arg())), one))
	case kernel.Pow:
		if f, ok := p.expandPower(t); ok {
			return f
		}
	}
	return single(p.intern(t), one)
}

func (p *problem) expandPower(t kernel.Term) (polynomial, bool) {
	base := p.expand(t.Fun().Arg())
	exponent, ok := p.expand(t.Arg()).asConstant()
	if !ok {
		return nil, false
	}
	if c, ok := base.asConstant(); ok {
		power := kernel.Calculate(kernel.Pow.Of(numeral(c, t.Type()), numeral(exponent, kernel.Int())))
		return p.expand(logic.Right(power)), true
	}
	n, ok := exponent.small()
	if !ok || n < 0 || n > maxExpandedPower {
		return nil, false
	}
	result := constant(one)
	for range n {
		result = p.multiply(result, base)
	}
	return result, true
}

// read gives the value of t in atoms that have no alias.
func (p *problem) read(t kernel.Term) polynomial {
	return p.resolve(&row{polynomial: p.expand(t)}).polynomial
}

// resolve replaces the atoms that have an alias.
func (p *problem) resolve(r *row) *row {
	for x := range p.atomsOf(r.polynomial) {
		if alias := p.atom(x).alias; alias != nil {
			r = p.substitute(r, alias, x)
		}
	}
	return r
}

func (p *problem) newAtom(t kernel.Term) column {
	x := column(len(p.monomials))
	a := &atom{term: t, generation: p.generation}
	p.monomials = append(p.monomials, monomial{factors: []column{x}, integer: p.rounds && t.Type().Equal(kernel.Int()), atom: a})
	return x
}

// intern gives the column of an atom.
func (p *problem) intern(t kernel.Term) column {
	if x, ok := p.atoms.Get(t); ok {
		return x
	}
	var arguments []polynomial
	var alias kernel.Term
	var aliasProof proof
	isApplication := t.Kind() == kernel.KindApply && logic.IsNumber(t.Type())
	if isApplication {
		for _, arg := range t.Args() {
			var value polynomial
			if logic.IsNumber(arg.Type()) {
				value = p.read(arg)
			}
			arguments = append(arguments, value)
		}
		if alias, aliasProof = p.findAlias(t, arguments); aliasProof != nil {
			p.expand(alias)
		}
		if x, ok := p.atoms.Get(t); ok { // it was inside an atom that it was compared with
			return x
		}
	}
	x := p.newAtom(t)
	p.atoms.Set(t, x)
	p.atom(x).arguments = arguments
	if aliasProof != nil {
		p.atom(x).alias = p.aliasRow(x, alias, aliasProof)
	} else if isApplication {
		p.byHead[t.Head().Hash()] = append(p.byHead[t.Head().Hash()], x)
	}
	return x
}

func (p *problem) aliasRow(x column, value kernel.Term, equation proof) *row {
	return p.resolve(&row{polynomial: p.expand(value).minus(single(x, one)), proof: func() kernel.Theorem {
		return p.proveDifference(equation())
	}})
}

// findAlias gives a simpler or an earlier term that is equal to the atom t, with a proof of t = it.
func (p *problem) findAlias(t kernel.Term, arguments []polynomial) (kernel.Term, proof) {
	if !isReady(p.c) {
		return kernel.Term{}, nil
	}
	if _, _, ok := logic.LetIn.Binary(t); ok {
		if th, ok := p.c.UnfoldHead(t); ok {
			return logic.Right(th), proved(th)
		}
	}
	op := builtinAt(t)
	if op != kernel.NotBuiltin {
		if folded := foldArguments(t, arguments); !folded.Equal(t) {
			return folded, func() kernel.Theorem { return p.proveAlike(t, folded) }
		}
		if t.Arg().Kind() == kernel.KindNumeral && t.Fun().Arg().Kind() == kernel.KindNumeral {
			th := kernel.Calculate(t)
			return logic.Right(th), proved(th)
		}
	}
	if op == kernel.Divide && p.c.Has("inverse_inverse") {
		if th, ok := p.splitInverse(t.Arg(), arguments[1]); ok {
			return logic.Right(th), proved(th)
		}
	}
	for _, x := range p.byHead[t.Head().Hash()] {
		if other := p.atom(x); p.areAlike(t, arguments, other) {
			return other.term, func() kernel.Theorem { return p.proveAlike(t, other.term) }
		}
	}
	return kernel.Term{}, nil
}

// foldArguments puts numerals for the arguments that are constant.
func foldArguments(t kernel.Term, arguments []polynomial) kernel.Term {
	args := t.Args()
	for i, value := range arguments {
		if c, ok := value.asConstant(); ok {
			args[i] = numeral(c, args[i].Type())
		}
	}
	return kernel.Apply(t.Head(), args...)
}

// splitInverse rewrites 1 / d, where d is a product, a quotient, or a multiple of an earlier denominator.
// Since 1 / 0 = 0, none of these has a condition.
func (p *problem) splitInverse(d kernel.Term, value polynomial) (kernel.Theorem, bool) {
	through := func(a, b kernel.Term) (kernel.Theorem, bool) {
		product := p.proveEqual(d, kernel.Mul.Of(a, b))
		return kernel.Trans(kernel.Cong(kernel.Refl(inverseOf(d).Fun()), product), p.c.Instance("inverse_mul", a, b)), true
	}
	switch builtinAt(d) {
	case kernel.Mul:
		return p.c.Instance("inverse_mul", d.Args()...), true
	case kernel.Divide:
		if a := d.Fun().Arg(); !a.Equal(realOne) {
			return through(a, inverseOf(d.Arg()))
		}
		return p.c.Instance("inverse_inverse", d.Arg()), true
	case kernel.Pow:
		exponent, isConstant := p.expand(d.Arg()).asConstant()
		if n, ok := exponent.small(); isConstant && ok && 0 < n && n <= maxExpandedPower {
			return through(d.Fun().Arg(), kernel.Pow.Of(d.Fun().Arg(), logic.Int(int64(n-1))))
		}
	}
	for _, x := range p.byHead[inverseOf(d).Head().Hash()] {
		other := p.atom(x)
		if earlier, ok := other.denominator(); ok {
			if k := value[0].coefficient.quo(other.arguments[1][0].coefficient); value.equal(other.arguments[1].scaled(k)) {
				if k == one {
					break
				}
				return through(numeral(k, kernel.Real()), earlier)
			}
		}
	}
	return kernel.Theorem{}, false
}

// areAlike reports whether t differs from an atom only in how the numbers inside are written.
func (p *problem) areAlike(t kernel.Term, arguments []polynomial, other *atom) bool {
	if other.inComparison || !t.Head().Equal(other.term.Head()) || !slices.EqualFunc(arguments, other.arguments, polynomial.equal) {
		return false
	}
	other.inComparison = true
	defer func() { other.inComparison = false }()
	return slices.EqualFunc(t.Args(), other.term.Args(), p.areEqual)
}

func (p *problem) areEqual(a, b kernel.Term) bool {
	switch {
	case a.Equal(b):
		return true
	case logic.IsNumber(a.Type()):
		return p.read(a).equal(p.read(b))
	}
	return a.Kind() == kernel.KindApply && a.Head().Equal(b.Head()) && slices.EqualFunc(a.Args(), b.Args(), p.areEqual)
}

// proveAlike gives ⊢ f xs = f ys, where the arguments satisfy areEqual.
func (p *problem) proveAlike(a, b kernel.Term) kernel.Theorem {
	if a.Kind() != kernel.KindApply {
		return kernel.Refl(a)
	}
	return kernel.Cong(p.proveAlike(a.Fun(), b.Fun()), p.proveEqual(a.Arg(), b.Arg()))
}

// proveEqual gives ⊢ a = b, for terms that satisfy areEqual.
func (p *problem) proveEqual(a, b kernel.Term) kernel.Theorem {
	if a.Equal(b) {
		return kernel.Refl(a)
	}
	if !logic.IsNumber(a.Type()) {
		return p.proveAlike(a, b)
	}
	difference := p.expand(b).minus(p.expand(a))
	if len(difference) == 0 {
		return kernel.Identity(a, b)
	}
	_, parts := p.aliasMultiples(difference)
	return p.equate(a, b, parts)
}

// aliasMultiples writes f as a polynomial without aliases, plus multiples of their equations.
func (p *problem) aliasMultiples(f polynomial) (rest polynomial, parts []multiple) {
	for x := range p.atomsOf(f) {
		if alias := p.atom(x).alias; alias != nil {
			if h := p.quotient(f, alias.polynomial, x); len(h) > 0 {
				f, parts = f.minus(p.multiply(h, alias.polynomial)), append(parts, multiple{alias, h})
			}
		}
	}
	return f, parts
}

// equate gives ⊢ a = b, where b - a is a sum of multiples of equations.
func (p *problem) equate(a, b kernel.Term, parts []multiple) kernel.Theorem {
	x, y := asReal(a), asReal(b)
	vanishes := p.proveMultiples(parts)
	th := kernel.ImpElim(p.c.Instance("tac_add_zero", subject(vanishes), x, realOne), vanishes)
	th = kernel.Trans(th, kernel.Identity(logic.Right(th), y))
	if a.Type().Equal(kernel.Int()) {
		return kernel.ImpElim(p.c.Instance("cast_injective", a, b), th)
	}
	return th
}

// proveDifference takes ⊢ a = b to ⊢ 0 = b - a, on the reals.
func (p *problem) proveDifference(equation kernel.Theorem) kernel.Theorem {
	if a := logic.Left(equation); a.Type().Equal(kernel.Int()) {
		equation = logic.CongArgs(asReal(a).Fun(), equation)
	}
	a := logic.Left(equation)
	difference := kernel.Sub.Of(a, a)
	return kernel.Trans(kernel.Identity(realZero, difference), logic.CongArgs(difference.Head(), equation, kernel.Refl(a)))
}
