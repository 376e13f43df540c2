package arith

import (
	"slices"

	"eris-prove/prover/kernel"
)

const (
	maxBranchings     = 60 // of branch and bound, before the Omega test takes over
	maxBranchingDepth = 14
)

// A finisher goes on from inequalities whose model gives the integer column x a fraction.
type finisher func(rows []*row, m *model, x column) outcome

// decide is complete for rows whose columns are independent integers and reals.
func (p *problem) decide(rows []*row) outcome {
	return p.solve(rows, func(rows []*row, m *model, x column) outcome {
		if result := p.branchAndBound(maxBranchings)(rows, m, x); result != (outcome{}) {
			return result
		}
		return p.omega(rows, m, x)
	})
}

// branchAndBound usually ends at once and with a short proof, but need not end: it has a limit.
func (p *problem) branchAndBound(limit int) finisher {
	var finish finisher
	start := p.depth
	finish = func(rows []*row, m *model, x column) outcome {
		if limit--; limit < 0 || p.depth-start >= maxBranchingDepth {
			return outcome{}
		}
		next := func(bound *row) outcome { return p.solve(append(slices.Clip(rows), bound), finish) }
		// The side nearer to 0 comes first, for the sake of small models.
		if value := m.at(x); value.sign() > 0 {
			return p.splitOnSign(single(x, minusOne).shifted(value.floor()), next, next)
		}
		return p.splitOnSign(single(x, one).shifted(m.at(x).ceil().neg()), next, next)
	}
	return finish
}

// solve eliminates the equations, and solves the inequalities over the reals.
func (p *problem) solve(rows []*row, finish finisher) outcome {
	var solved []solution
	for {
		var absurd *row
		if rows, absurd = p.normalize(rows); absurd != nil {
			return p.absurd(absurd)
		}
		if !slices.ContainsFunc(rows, isEquation) {
			break
		}
		for i := range rows {
			for rows[i].relation == zero && len(rows[i].unknowns()) > 0 {
				if rows[i] = p.tighten(rows[i]); rows[i].isAbsurd() {
					return p.absurd(rows[i])
				}
				s := p.solveEquation(rows[i])
				solved = append(solved, s)
				p.eliminate(rows, s)
			}
		}
	}
	result := p.simplex(rows)
	if result.model == nil {
		return result
	}
	if x, ok := p.fractional(result.model); ok {
		result = finish(rows, result.model, x)
	}
	if m := result.model; m != nil {
		for _, s := range slices.Backward(solved) {
			m.set(s.column, m.at(s.column).sub(m.linear(s.equation.polynomial).quo(s.equation.at(s.column))))
		}
	}
	return result
}

func isEquation(r *row) bool { return r.relation == zero }

// fractional finds an integer column whose value is not whole.
func (p *problem) fractional(m *model) (column, bool) {
	for x, value := range m.values {
		if !value.isInt() && p.monomials[x].integer {
			return column(x), true
		}
	}
	return unit, false
}

// A solution is an equation, with the column that it is solved for.
type solution struct {
	column   column
	equation *row
}

func (p *problem) eliminate(rows []*row, s solution) {
	p.spend(len(rows))
	for i, r := range rows {
		if r == s.equation {
			rows[i] = &row{}
		} else if !r.at(s.column).isZero() {
			rows[i] = p.cancel(r, s.equation, s.column)
		}
	}
}

// solveEquation solves a tight equation for a real, or for an integer with coefficient ±1. If there is
// neither, it takes a step of Euclid's algorithm: a change of variable that makes the coefficients smaller.
func (p *problem) solveEquation(equation *row) solution {
	unknowns := equation.unknowns()
	least := unknowns[0]
	for _, s := range slices.Backward(unknowns) {
		if !p.monomials[s.column].integer {
			return solution{s.column, equation}
		}
	}
	for _, s := range unknowns {
		if s.coefficient.abs().compare(least.coefficient.abs()) <= 0 {
			least = s
		}
	}
	if least.coefficient.abs() == one {
		return solution{least.column, equation}
	}
	var nearest []summand
	for _, s := range equation.polynomial {
		nearest = append(nearest, summand{s.column, s.coefficient.quo(least.coefficient).add(fraction(1, 2)).floor()})
	}
	value := collect(nearest)
	p.spend(50 * len(value))
	x := p.newAtom(p.term(value, kernel.Int()))
	p.atom(x).definition = nothing
	return solution{least.column, p.identity(value.minus(single(x, one)))}
}

// normalize gives new, tight rows, with only the strongest of those that are parallel, and an equation
// for two that meet. Or else it finds an absurd row.
func (p *problem) normalize(rows []*row) (kept []*row, absurd *row) {
	kept = make([]*row, 0, len(rows)+1)
	places := make(map[uint64]int, len(rows))
	for _, r := range rows {
		p.spend(4 + len(r.polynomial))
		r = p.tighten(r)
		if holds, known := r.truth(); known && holds {
			continue
		} else if known {
			return nil, r
		}
		if r.relation == zero {
			kept = append(kept, r)
			continue
		}
		direction := r.direction()
		i, ok := places[direction]
		if ok && kept[i] != nil && kept[i].unknowns().equal(r.unknowns()) {
			if order := r.at(unit).compare(kept[i].at(unit)); order > 0 || order == 0 && r.relation <= kept[i].relation {
				continue
			}
			kept[i] = r
		} else {
			i, places[direction], kept = len(kept), len(kept), append(kept, r)
		}
		j, ok := places[-direction]
		if !ok || kept[j] == nil || r.at(unit).add(kept[j].at(unit)).sign() > 0 || len(r.plus(one, kept[j].polynomial).unknowns()) > 0 {
			continue
		}
		if gap := p.sum(r.times(one), kept[j].times(one)); gap.isAbsurd() {
			return nil, gap
		}
		kept = append(kept, p.squeeze(r, kept[j]))
		kept[i], kept[j] = nil, nil
	}
	return slices.DeleteFunc(kept, func(r *row) bool { return r == nil }), nil
}

// direction is a hash of the unknowns, which opposite rows have with opposite signs.
func (r *row) direction() uint64 {
	var hash uint64
	for _, s := range r.unknowns() {
		mixed := uint64(s.column) * 0x9E3779B97F4A7C15
		hash += (mixed ^ mixed>>29) * 0xBF58476D1CE4E5B9 * s.coefficient.hash()
	}
	return hash
}
