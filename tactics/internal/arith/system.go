package arith

import (
	"cmp"
	"slices"
)

const (
	maxProjectionGrowth = 3
	maxSubstitutedSize  = 400 // summands in a row
)

// A system is a conjunction of rows, on its way to a form in which multiplying them is worth while.
type system struct {
	rows     []*row
	inverses []inverse
	solved   []*row // equations that give the atoms which the rows have lost
}

// multiplied gives the atoms that are factors of products.
func (p *problem) multiplied(rows []*row) columnSet {
	var atoms columnSet
	for _, r := range rows {
		for _, s := range r.polynomial {
			if factors := p.factors(s.column); len(factors) > 1 {
				for _, x := range factors {
					atoms.add(x)
				}
			}
		}
	}
	return atoms
}

func (p *problem) atomsIn(rows []*row) columnSet {
	var atoms columnSet
	for _, r := range rows {
		for x := range p.atomsOf(r.polynomial) {
			atoms.add(x)
		}
	}
	return atoms
}

// normalized keeps just the absurd row, if there is one.
func (p *problem) normalized(rows []*row) []*row {
	rows, absurd := p.normalize(rows)
	if absurd != nil {
		return []*row{absurd}
	}
	return rows
}

// substituted solves each equation that it can for an atom, and puts the value in everywhere.
func (p *problem) substituted(s system) system {
	s.inverses, s.solved = slices.Clone(s.inverses), slices.Clone(s.solved)
	for progress := true; progress; {
		s.rows, progress = p.normalized(s.rows), false
		for i := range s.rows {
			equation := s.rows[i]
			x, ok := p.solvableAtom(equation)
			if !ok || slices.ContainsFunc(s.rows, func(r *row) bool { return p.wouldSwell(r, equation, x) }) {
				continue
			}
			for j, r := range s.solved {
				if !p.wouldSwell(r, equation, x) {
					s.solved[j] = p.substitute(r, equation, x)
				}
			}
			s.rows[i], s.solved, progress = &row{}, append(s.solved, equation), true
			for j, r := range s.rows {
				s.rows[j] = p.substitute(r, equation, x)
			}
			for j, known := range s.inverses {
				s.inverses[j] = inverse{known.atom, p.substitute(known.size, equation, x), p.substitute(known.equation, equation, x)}
			}
		}
	}
	return s
}

func (p *problem) wouldSwell(r, equation *row, x column) bool {
	p.spend(len(r.polynomial))
	size := 1
	for range p.degreeIn(r.polynomial, x) {
		if size *= len(equation.polynomial) - 1; size > maxSubstitutedSize {
			return true
		}
	}
	return false
}

// solvableAtom picks an atom that is a summand of the equation, and no factor in it. It prefers those
// that lose nothing about integers, and then the latest. It leaves an inverse to be cleared.
func (p *problem) solvableAtom(equation *row) (best column, ok bool) {
	if equation.relation != zero {
		return unit, false
	}
	unknowns, inProducts, bestRank := equation.unknowns(), p.multiplied([]*row{equation}), 0
	for _, s := range unknowns {
		if p.atom(s.column) == nil || inProducts.has(s.column) || p.isInverse(s.column) && len(unknowns) > 1 {
			continue
		}
		rank := 0
		if !p.monomials[s.column].integer {
			rank = 2
		} else if s.coefficient.abs() == one {
			rank = 1
		}
		if rank >= bestRank {
			best, bestRank, ok = s.column, rank, true
		}
	}
	return best, ok
}

// projected eliminates the atoms that are in no product, where that does not make many more rows.
// This rids a system of most facts that have nothing to do with its products.
func (p *problem) projected(s system) system {
	inProducts := p.multiplied(s.rows)
	for progress := true; progress; {
		progress = false
		for _, x := range p.atomsIn(s.rows).members() {
			if inProducts.has(x) {
				continue
			}
			p.spend(2 * len(s.rows))
			b := boundsOn(s.rows, x)
			if b.growth() <= maxProjectionGrowth && !slices.ContainsFunc(b.lower, isEquation) && !slices.ContainsFunc(b.upper, isEquation) {
				s.rows, progress = p.shadow(b), true
				if b.growth() > 0 {
					s.rows = p.normalized(s.rows)
				}
			}
		}
	}
	s.rows = p.normalized(s.rows)
	return s
}

// cleared multiplies each row by the denominators in it, outermost first.
func (p *problem) cleared(s system) system {
	rows, inverses := slices.Clone(s.rows), slices.Clone(s.inverses)
	slices.SortFunc(inverses, func(a, b inverse) int { return cmp.Compare(b.atom, a.atom) })
	for _, known := range inverses {
		if p.degreeIn(known.equation.polynomial, known.atom) != 1 || p.degreeIn(known.size.polynomial, known.atom) > 0 {
			continue
		}
		// The size is d or -d, and this equation is size * atom - sign.
		d := p.cofactor(known.equation.polynomial, known.atom)
		scale := known.size.polynomial[0].coefficient.quo(d[0].coefficient)
		for i, r := range rows {
			for range p.degreeIn(r.polynomial, known.atom) {
				h := p.cofactor(r.polynomial, known.atom)
				r = p.sum(p.product(r, known.size).times(one), multiple{known.equation, h.scaled(scale.neg())})
			}
			rows[i] = r
		}
	}
	return p.substituted(system{rows: rows, solved: s.solved})
}

// solveCleared is as far as linear arithmetic goes with a symbolic denominator.
func (p *problem) solveCleared(b *branch) outcome {
	s := p.substituted(system{rows: b.rows, inverses: b.inverses})
	cleared := p.cleared(s)
	if result := p.decide(slices.Concat(s.rows, cleared.rows, cleared.solved)); result.refuted != nil {
		return result
	}
	return p.decide(p.cleared(p.projected(s)).rows)
}

// focused drops the products that have a factor of which the goal does not speak.
func (p *problem) focused(s system) system {
	var fromGoal []*row
	for _, r := range s.rows {
		if r.uses&negatedGoal != 0 {
			fromGoal = append(fromGoal, r)
		}
	}
	atoms := p.atomsIn(fromGoal)
	for _, known := range slices.Backward(s.inverses) {
		if atoms.has(known.atom) {
			for x := range p.atomsOf(known.size.polynomial) {
				atoms.add(x)
			}
		}
	}
	s.rows = slices.DeleteFunc(slices.Clone(s.rows), func(r *row) bool {
		return slices.ContainsFunc(p.multiplied([]*row{r}).members(), func(x column) bool { return !atoms.has(x) })
	})
	return s
}
