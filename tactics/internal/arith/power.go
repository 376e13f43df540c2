package arith

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	maxPowerGeneration = 4 // how far the facts about powers may go on making new powers
	maxComparedPowers  = 8
	maxPowerShift      = 64
)

// A power is a real atom whose exponent is not a small natural number.
type power struct {
	base, exponent           kernel.Term
	baseValue, exponentValue polynomial
}

func isPower(a *atom) bool { return builtinAt(a.term) == kernel.Pow }

// definePower ties a power of an integer to the same power of a real, and says the rest about that.
func (p *problem) definePower(f *formula, a *atom) {
	q := power{a.term.Fun().Arg(), a.term.Arg(), a.arguments[0], a.arguments[1]}
	if a.term.Type().Equal(kernel.Int()) {
		p.addLemma(f, "tac_int_pow", q.base, q.exponent)
		if _, isConstant := q.baseValue.asConstant(); isConstant && a.generation == 0 {
			p.addLemma(f, "tac_int_pow_pred", q.base, q.exponent)
		}
		return
	}
	if exponent, ok := q.exponentValue.asConstant(); ok && exponent.sign() < 0 {
		p.addLemma(f, "real_pow_negative", q.base, q.exponent)
		return
	}
	f.include(p.congruent(a.term, kernel.Pow.Of(q.base, logic.Int(0))))
	p.addLemma(f, "tac_pow_bounds", q.base, q.exponent)
	if a.generation < maxPowerGeneration {
		p.splitExponent(f, q)
	}
	for _, earlier := range p.powers {
		p.comparePowers(f, q, earlier)
	}
	if len(p.powers) < maxComparedPowers {
		p.powers = append(p.powers, q)
	}
}

// splitExponent takes one unknown off an exponent that has several, or a multiple of one.
func (p *problem) splitExponent(f *formula, q power) {
	unknowns := q.exponentValue.unknowns()
	if len(unknowns) == 0 || len(unknowns) == 1 && unknowns[0].coefficient == one {
		return
	}
	last := unknowns[len(unknowns)-1]
	part := single(last.column, one)
	if last.coefficient.sign() > 0 {
		p.addLemma(f, "tac_pow_split", q.base, p.term(part, kernel.Int()), p.term(q.exponentValue.minus(part), kernel.Int()), q.exponent)
	} else {
		p.addLemma(f, "tac_pow_split", q.base, p.term(part, kernel.Int()), q.exponent, p.term(q.exponentValue.plus(one, part), kernel.Int()))
	}
}

func (p *problem) comparePowers(f *formula, a, b power) {
	if a.baseValue.equal(b.baseValue) {
		gap, isConstant := a.exponentValue.minus(b.exponentValue).asConstant()
		if gap.sign() < 0 {
			a, b, gap = b, a, gap.neg()
		}
		if n, ok := gap.small(); isConstant && ok && n <= maxPowerShift {
			p.addLemma(f, "tac_pow_split", a.base, logic.Int(int64(n)), b.exponent, a.exponent)
			return
		}
		p.addLemma(f, "tac_pow_exponents", a.base, a.exponent, b.exponent)
		p.addLemma(f, "tac_pow_exponents", a.base, b.exponent, a.exponent)
	} else if a.exponentValue.equal(b.exponentValue) {
		p.addLemma(f, "tac_pow_bases", a.base, b.base, a.exponent)
		p.addLemma(f, "tac_pow_bases", b.base, a.base, a.exponent)
		if p.method == Nonlinear && p.generation <= 2 {
			p.factorBase(f, a, b)
			p.factorBase(f, b, a)
		}
	}
}

// factorBase relates two powers with one exponent, where the base of b is a factor or the inverse of that of a.
func (p *problem) factorBase(f *formula, a, b power) {
	hasInverse := func(q power) bool { return slices.ContainsFunc(slices.Collect(p.atomsOf(q.baseValue)), p.isInverse) }
	if hasInverse(a) || p.multiply(a.baseValue, b.baseValue).equal(constant(one)) || p.multiply(b.baseValue, b.baseValue).equal(a.baseValue) {
		p.addLemma(f, "tac_pow_factors", a.base, b.base, a.exponent)
	}
	op := builtinAt(a.base)
	if op != kernel.Mul && op != kernel.Divide {
		return
	}
	if x, y := a.base.Fun().Arg(), a.base.Arg(); p.read(x).equal(b.baseValue) || p.read(y).equal(b.baseValue) {
		lemma := "pow_mul_base"
		if op == kernel.Divide {
			lemma = "pow_div_base"
		}
		p.addLemma(f, lemma, x, y, a.exponent)
	}
}

// powerAt says what a power is if its exponent has the value that m gives it. It is nil for other atoms.
func (p *problem) powerAt(a *atom, m *model) *formula {
	if !isPower(a) || a.generation > 0 || a.term.Arg().Kind() == kernel.KindNumeral {
		return nil
	}
	limit := 4
	if _, isConstant := a.arguments[0].asConstant(); isConstant {
		limit = maxExpandedPower
	}
	n, ok := p.value(a.arguments[1], m).small()
	if !ok || n <= 0 || n > limit {
		return nil
	}
	return p.congruent(a.term, kernel.Apply(a.term.Fun(), logic.Int(int64(n))))
}
