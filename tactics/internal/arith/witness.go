package arith

import (
	"math/rand/v2"
	"slices"
)

const witnessAttempts = 40

var likelyValues = []rat{{}, one, whole(2), fraction(1, 2), minusOne, whole(3), whole(5), whole(-2), fraction(1, 10), whole(10), whole(-10), whole(100)}

// witness tries small values for the atoms of core, which is what the rows of b say about their products.
// It gives a model that satisfies those rows exactly, or nil. This is what makes a false goal fail fast.
func (p *problem) witness(b *branch, core []*row) *model {
	if slices.ContainsFunc(core, (*row).isAbsurd) {
		return nil
	}
	random := rand.New(rand.NewPCG(1, 1)) // seeded, so that every run is the same
	var order, inverses []column
	for _, x := range p.atomsIn(core).members() {
		if p.isInverse(x) {
			inverses = append(inverses, x)
		} else {
			order = append(order, x)
		}
	}
	free := len(order)
	order = append(order, inverses...)
	inProducts, completions := p.multiplied(core).members(), 0
	for attempt := range witnessAttempts {
		if attempt%2 == 1 {
			random.Shuffle(free, func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
		point := p.guessPoint(core, order, func() rat { return likelyValues[random.IntN(min(2+attempt, len(likelyValues)))] })
		if point == nil {
			continue
		}
		rows := slices.Clone(b.rows)
		for _, x := range inProducts {
			rows = append(rows, &row{polynomial: single(x, minusOne).shifted(point.at(x))})
		}
		if m := p.relax(rows).model; m != nil && p.satisfiesRows(m, b.rows) {
			return m
		}
		if completions++; completions > 2 {
			break
		}
	}
	return nil
}

// guessPoint gives each atom in turn a value that the rows in which it is the last allow.
func (p *problem) guessPoint(rows []*row, order []column, wanted func() rat) *model {
	place := make(map[column]int, len(order))
	for i, x := range order {
		place[x] = i
	}
	due := make([][]*row, len(order))
	for _, r := range rows {
		last := 0
		for x := range p.atomsOf(r.polynomial) {
			last = max(last, place[x])
		}
		due[last] = append(due[last], r)
	}
	m := &model{}
	for i, x := range order {
		var allowed interval
		for _, r := range due[i] {
			if p.degreeIn(r.polynomial, x) == 1 {
				m.set(x, rat{})
				offset := p.value(r.polynomial, m)
				m.set(x, one)
				if slope := p.value(r.polynomial, m).sub(offset); !slope.isZero() {
					allowed.require(slope, offset, r.relation)
				}
			}
		}
		target := wanted()
		if p.monomials[x].integer {
			target = target.ceil()
		}
		if !allowed.has(target) && allowed.low.exists && !allowed.high.exists {
			target = allowed.low.at.floor().add(target.abs())
		}
		value, ok := allowed.nearest(target, p.monomials[x].integer)
		if m.set(x, value); !ok || !p.satisfiesRows(m, due[i]) {
			return nil
		}
	}
	return m
}
