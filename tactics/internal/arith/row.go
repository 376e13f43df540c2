package arith

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A relation compares a number with 0. A sum of rows has the greatest of their relations.
type relation uint8

const (
	zero relation = iota
	nonnegative
	positive
)

func (r relation) holds(value rat) bool {
	sign := value.sign()
	return sign == 0 && r != positive || sign > 0 && r != zero
}

// A row says that a polynomial is zero, nonnegative or positive. Its theorem is 0 = t, 0 ≤ t or 0 < t,
// for a real t that the kernel multiplies out to the polynomial. The steps that derive rows from rows,
// all in this file, are the certificate.
type row struct {
	polynomial
	relation relation
	isTight  bool
	uses     premises
	proof    proof
	built    kernel.Theorem
}

func (r *row) theorem() kernel.Theorem {
	if r.built.IsZero() {
		r.built = r.proof()
	}
	return r.built
}

// under gives r, depending on further premises.
func (r *row) under(uses premises) *row {
	if uses&^r.uses == 0 {
		return r
	}
	return &row{polynomial: r.polynomial, relation: r.relation, isTight: r.isTight, uses: r.uses | uses, proof: r.theorem}
}

// truth is that of a row with no unknowns.
func (r *row) truth() (holds, known bool) {
	c, known := r.asConstant()
	return r.relation.holds(c), known
}

func (r *row) isAbsurd() bool {
	holds, known := r.truth()
	return known && !holds
}

var realZero = logic.Real(0)

// subject is t, of ⊢ 0 ≤ t.
func subject(th kernel.Theorem) kernel.Term { return th.Conclusion().Arg() }

// rewriteSubject takes ⊢ 0 ≤ t and ⊢ t = u to ⊢ 0 ≤ u.
func rewriteSubject(th, equation kernel.Theorem) kernel.Theorem {
	return kernel.EqElim(kernel.Cong(kernel.Refl(th.Conclusion().Fun()), equation), th)
}

func restate(th kernel.Theorem, t kernel.Term) kernel.Theorem {
	if subject(th).Equal(t) {
		return th
	}
	return rewriteSubject(th, kernel.Identity(subject(th), t))
}

// by applies a lemma whose variables are the subjects of its premises.
func (p *problem) by(lemma string, facts ...kernel.Theorem) kernel.Theorem {
	subjects := make([]kernel.Term, len(facts))
	for i, fact := range facts {
		subjects[i] = subject(fact)
	}
	return kernel.ImpElim(p.c.Instance(lemma, subjects...), facts...)
}

func isStrict(th kernel.Theorem) bool { return logic.Head(th.Conclusion()) == logic.Lt }

func (p *problem) weaken(th kernel.Theorem) kernel.Theorem {
	if isStrict(th) {
		return p.by("tac_weaken", th)
	}
	return th
}

func (p *problem) proveSum(a, b kernel.Theorem) kernel.Theorem {
	switch {
	case isStrict(a):
		return p.by("tac_add_pos", a, p.weaken(b))
	case isStrict(b):
		return p.by("tac_add_pos", b, a)
	}
	return p.by("tac_add_nonneg", a, b)
}

func (p *problem) proveProduct(a, b kernel.Theorem) kernel.Theorem {
	if isStrict(a) && isStrict(b) {
		return p.by("tac_mul_pos", a, b)
	}
	return p.by("real_mul_nonneg", p.weaken(a), p.weaken(b))
}

// proveSign compares a numeral with 0.
func (p *problem) proveSign(op kernel.Builtin, c rat) kernel.Theorem {
	return p.c.FromEqTrue(kernel.Calculate(op.Of(realZero, numeral(c, kernel.Real()))))
}

// A multiple of a row. That of an inequality is by a positive constant.
type multiple struct {
	row *row
	by  polynomial
}

func (r *row) times(k rat) multiple { return multiple{r, constant(k)} }

// sum adds up multiples of rows.
func (p *problem) sum(parts ...multiple) *row {
	total := &row{}
	for _, part := range parts {
		if k, ok := part.by.asConstant(); ok {
			total.polynomial = total.plus(k, part.row.polynomial)
		} else {
			total.polynomial = total.plus(one, p.multiply(part.by, part.row.polynomial))
		}
		total.relation, total.uses = max(total.relation, part.row.relation), total.uses|part.row.uses
		p.spend(8 + total.cost())
	}
	total.proof = func() kernel.Theorem {
		return restate(p.proveMultiples(parts), p.term(total.polynomial, kernel.Real()))
	}
	return total
}

func (p *problem) proveMultiples(parts []multiple) kernel.Theorem {
	var total kernel.Theorem
	for _, part := range parts {
		if part.row.relation == zero {
			continue
		}
		th := part.row.theorem()
		if k := part.by.at(unit); k != one && isStrict(th) {
			th = p.proveProduct(p.proveSign(kernel.Lt, k), th)
		} else if k != one {
			th = p.proveProduct(p.proveSign(kernel.Le, k), th)
		}
		if !total.IsZero() {
			th = p.proveSum(total, th)
		}
		total = th
	}
	if total.IsZero() {
		total = kernel.Refl(realZero)
	}
	for _, part := range parts {
		if part.row.relation == zero {
			equation := part.row.theorem()
			step := p.c.Instance("tac_add_zero", subject(equation), subject(total), p.term(part.by, kernel.Real()))
			total = rewriteSubject(total, kernel.ImpElim(step, equation))
		}
	}
	return total
}

// cancel adds to r the multiple of other that removes the column x.
func (p *problem) cancel(r, other *row, x column) *row {
	return p.sum(r.times(one), other.times(r.at(x).quo(other.at(x)).neg()))
}

// product multiplies two rows.
func (p *problem) product(a, b *row) *row {
	switch {
	case a.relation == zero:
		return p.sum(multiple{a, b.polynomial})
	case b.relation == zero:
		return p.sum(multiple{b, a.polynomial})
	}
	return &row{
		polynomial: p.multiply(a.polynomial, b.polynomial),
		relation:   min(a.relation, b.relation),
		uses:       a.uses | b.uses,
		proof:      func() kernel.Theorem { return p.proveProduct(a.theorem(), b.theorem()) },
	}
}

// square gives 0 ≤ f * f.
func (p *problem) square(f polynomial) *row {
	return &row{polynomial: p.multiply(f, f), relation: nonnegative, proof: func() kernel.Theorem {
		return p.c.Instance("tac_square", p.term(f, kernel.Real()))
	}}
}

// evident gives 0 < c for a positive number, or 0 ≤ 0.
func (p *problem) evident(c rat) *row {
	relation, op := positive, kernel.Lt
	if c.isZero() {
		relation, op = nonnegative, kernel.Le
	}
	return &row{polynomial: constant(c), relation: relation, proof: func() kernel.Theorem { return p.proveSign(op, c) }}
}

// identity gives 0 = f, where the kernel multiplies f out to 0 because it sees inside the atoms.
func (p *problem) identity(f polynomial) *row {
	return &row{polynomial: f, proof: func() kernel.Theorem { return kernel.Identity(realZero, p.term(f, kernel.Real())) }}
}

// squeeze takes 0 ≤ f and 0 ≤ -f to 0 = f.
func (p *problem) squeeze(r, opposite *row) *row {
	return &row{polynomial: r.polynomial, isTight: r.isTight, uses: r.uses | opposite.uses, proof: func() kernel.Theorem {
		th := r.theorem()
		other := restate(opposite.theorem(), kernel.Neg.Of(subject(th)))
		return kernel.ImpElim(p.c.Instance("tac_squeeze", subject(th)), th, other)
	}}
}

// tighten scales r to coprime integer coefficients. If its columns are integers it also rounds the
// constant, which may show an equation to be absurd.
func (p *problem) tighten(r *row) *row {
	unknowns := r.unknowns()
	if r.isTight || len(unknowns) == 0 {
		return r
	}
	if g := unknowns.content(); g != one {
		r = p.sum(r.times(g.inverse()))
	}
	switch c := r.at(unit); {
	case !p.isIntegral(unknowns) || c.isInt() && r.relation != positive:
	case r.relation == zero:
		return p.sum(p.round(r).times(one), r.times(minusOne))
	default:
		r = p.round(r)
	}
	r.isTight = true
	return r
}

// round raises the constant of an integral row until it is whole and the row is strict, and then takes 1 off.
func (p *problem) round(r *row) *row {
	c := r.at(unit)
	raised := c.floor().add(one)
	if r.relation == positive {
		raised = c.ceil()
	}
	gap := raised.sub(c)
	return &row{polynomial: r.shifted(gap.sub(one)), relation: nonnegative, uses: r.uses, proof: func() kernel.Theorem {
		n := p.term(r.shifted(gap), kernel.Int())
		parts := []multiple{r.times(one)}
		if !gap.isZero() {
			parts = append(parts, p.evident(gap).times(one))
		}
		return kernel.ImpElim(p.c.Instance("tac_round", n), restate(p.proveMultiples(parts), kernel.Cast.Of(n)))
	}}
}

// absurd refutes a false row that has no unknowns.
func (p *problem) absurd(r *row) outcome {
	return outcome{refuted: &refutation{r.uses, func() kernel.Theorem {
		th := restate(r.theorem(), numeral(r.at(unit), kernel.Real()))
		return kernel.EqElim(kernel.Calculate(th.Conclusion()), th)
	}}}
}

// splitOnSign considers 0 ≤ f, and then 0 < -f.
func (p *problem) splitOnSign(f polynomial, yes, no func(*row) outcome) outcome {
	on := func() kernel.Term { return kernel.Le.Of(realZero, p.term(f, kernel.Real())) }
	return p.cases(on, func(uses premises) outcome {
		return yes(&row{polynomial: f, relation: nonnegative, uses: uses, proof: func() kernel.Theorem { return kernel.Assume(on()) }})
	}, func(uses premises) outcome {
		denial, _ := p.deny(f, nonnegative)
		return no(denial.under(uses))
	})
}

// quotient gives the h for which f - h * equation is free of the atom x, which is a summand of the
// equation and occurs nowhere else in it.
func (p *problem) quotient(f, equation polynomial, x column) polynomial {
	var h polynomial
	for scale := equation.at(x).inverse(); p.degreeIn(f, x) > 0; {
		step := p.cofactor(f, x).scaled(scale)
		h, f = h.plus(one, step), f.minus(p.multiply(step, equation))
	}
	return h
}

// substitute removes the atom x from r, also inside products, by an equation that gives its value.
func (p *problem) substitute(r, equation *row, x column) *row {
	h := p.quotient(r.polynomial, equation.polynomial, x)
	if len(h) == 0 {
		return r
	}
	return p.sum(r.times(one), multiple{equation, h.scaled(minusOne)})
}

// deny assumes the opposite of an inequality about f, and says how to get the inequality from a refutation.
func (p *problem) deny(f polynomial, claim relation) (denial *row, conclude func(*refutation) *row) {
	op, lemma, opposite := kernel.Le, "tac_not_le", positive
	if claim == positive {
		op, lemma, opposite = kernel.Lt, "tac_not_lt", nonnegative
	}
	statement := func() kernel.Term { return op.Of(realZero, p.term(f, kernel.Real())) }
	denial = &row{polynomial: f.scaled(minusOne), relation: opposite, proof: func() kernel.Theorem {
		return kernel.ImpElim(p.c.Instance(lemma, statement().Args()...), kernel.Assume(p.c.App(logic.Not, statement())))
	}}
	return denial, func(r *refutation) *row {
		return &row{polynomial: f, relation: claim, uses: r.uses, proof: func() kernel.Theorem { return p.c.ByContradiction(statement(), r.proof()) }}
	}
}
