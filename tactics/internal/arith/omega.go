package arith

import "slices"

// bounds sorts inequalities by how they bound one column.
type bounds struct {
	column             column
	lower, upper, rest []*row
}

func boundsOn(rows []*row, x column) bounds {
	b := bounds{column: x}
	for _, r := range rows {
		switch r.at(x).sign() {
		case 1:
			b.lower = append(b.lower, r)
		case -1:
			b.upper = append(b.upper, r)
		default:
			b.rest = append(b.rest, r)
		}
	}
	return b
}

// shadow eliminates the column as Fourier and Motzkin do.
func (p *problem) shadow(b bounds) []*row {
	rows := slices.Clone(b.rest)
	for _, lower := range b.lower {
		for _, upper := range b.upper {
			rows = append(rows, p.cancel(lower, upper, b.column))
		}
	}
	return rows
}

// margins says how far each of the near bounds must be from tight for an integer to be sure to fit
// between it and the far ones.
func margins(near, far []*row, x column) (each []rat, total rat) {
	steepest := one
	for _, r := range far {
		if k := r.at(x).abs(); k.compare(steepest) > 0 {
			steepest = k
		}
	}
	for _, r := range near {
		k := r.at(x).abs()
		margin := k.sub(k.quo(steepest)).floor()
		each, total = append(each, margin), total.add(margin)
	}
	return each, total
}

// omega is Pugh's Omega test. It eliminates a column, reals first. Where the shadow has a point with no
// integer above it, either a bound is nearly tight, which gives an equation, or the dark shadow decides.
func (p *problem) omega(rows []*row, _ *model, _ column) outcome {
	b := p.easiestColumn(rows)
	lift := func(shadow bounds) outcome {
		result := p.solve(p.shadow(shadow), p.omega)
		if result.model != nil && !p.extend(result.model, b) {
			return outcome{}
		}
		return result
	}
	if result := lift(b); result != (outcome{}) {
		return result
	}
	needed, total := margins(b.lower, b.upper, b.column)
	near, far := b.lower, b.upper
	if other, otherTotal := margins(b.upper, b.lower, b.column); otherTotal.compare(total) < 0 {
		near, far, needed = far, near, other
	}
	var splinter func(near []*row, i int, gained rat) outcome
	splinter = func(near []*row, i int, gained rat) outcome {
		if i == len(near) {
			return lift(bounds{b.column, near, far, b.rest})
		}
		if gained.compare(needed[i]) >= 0 {
			return splinter(near, i+1, rat{})
		}
		all := slices.Concat(near, far, b.rest)
		if result := p.simplex(all); result.refuted != nil {
			return result
		}
		p.spend(500) // also bounds the depth of the stack
		return p.splitOnSign(near[i].scaled(minusOne), func(tight *row) outcome {
			return p.solve(append(all, tight), p.omega)
		}, func(slack *row) outcome {
			raised := slices.Clone(near)
			raised[i] = p.tighten(slack)
			return splinter(raised, i, gained.add(one))
		})
	}
	return splinter(near, 0, rat{})
}

// easiestColumn prefers reals, then few splinters, then a small shadow.
func (p *problem) easiestColumn(rows []*row) bounds {
	var columns columnSet
	for _, r := range rows {
		for _, s := range r.unknowns() {
			columns.add(s.column)
		}
	}
	var best bounds
	var fewest rat
	for _, x := range columns.members() {
		p.spend(4 * len(rows))
		b, splinters := boundsOn(rows, x), minusOne
		if p.monomials[x].integer {
			_, splinters = margins(b.lower, b.upper, x)
			if _, other := margins(b.upper, b.lower, x); other.compare(splinters) < 0 {
				splinters = other
			}
		}
		if order := splinters.compare(fewest); best.column == unit || order < 0 || order == 0 && b.growth() < best.growth() {
			best, fewest = b, splinters
		}
	}
	return best
}

// growth is how many more rows the shadow has.
func (b bounds) growth() int { return len(b.lower)*len(b.upper) - len(b.lower) - len(b.upper) }

// extend gives the column a value within its bounds, if there is one.
func (p *problem) extend(m *model, b bounds) bool {
	m.set(b.column, rat{})
	var allowed interval
	for _, r := range slices.Concat(b.lower, b.upper) {
		allowed.require(r.at(b.column), m.linear(r.polynomial), r.relation)
	}
	value, ok := allowed.nearest(rat{}, p.monomials[b.column].integer)
	m.set(b.column, value)
	return ok
}

// An interval is at first the whole line.
type interval struct{ low, high end }

type end struct {
	at           rat
	exists, open bool
}

// require narrows the interval to the x for which slope * x + offset satisfies the relation.
func (v *interval) require(slope, offset rat, relation relation) {
	e := end{offset.quo(slope).neg(), true, relation == positive}
	if order := e.at.compare(v.low.at); (slope.sign() > 0 || relation == zero) && (!v.low.exists || order > 0 || order == 0 && e.open) {
		v.low = e
	}
	if order := e.at.compare(v.high.at); (slope.sign() < 0 || relation == zero) && (!v.high.exists || order < 0 || order == 0 && e.open) {
		v.high = e
	}
}

func (v interval) isBelow(x rat) bool {
	order := v.high.at.compare(x)
	return v.high.exists && (order < 0 || order == 0 && v.high.open)
}

func (v interval) isAbove(x rat) bool {
	order := v.low.at.compare(x)
	return v.low.exists && (order > 0 || order == 0 && v.low.open)
}

func (v interval) has(x rat) bool { return !v.isBelow(x) && !v.isAbove(x) }

// nearest gives the wanted point, or else a simple one of the interval that is close to it.
func (v interval) nearest(wanted rat, integer bool) (rat, bool) {
	near, step := v.low.at.ceil(), one
	if v.isBelow(wanted) {
		near, step = v.high.at.floor(), minusOne
	}
	for _, x := range []rat{wanted, near, near.add(step), v.low.at.add(v.high.at).quo(whole(2))} {
		if v.has(x) && (!integer || x.isInt()) {
			return x, true
		}
	}
	return rat{}, false
}
