package arith

import "slices"

// A tableau gives each basic variable in terms of the others, which are all 0. The variables are the
// columns, which are free, and one slack for each row, which is nonnegative. A strict row holds with an
// infinitesimal margin.
type tableau struct {
	p      *problem
	rows   []*row
	margin column // the infinitesimal; the slacks come after it
	basic  []column
	lines  []polynomial // owned, and written to
	spare  polynomial
}

// simplex decides inequalities over the reals.
func (p *problem) simplex(rows []*row) outcome {
	t := &tableau{p: p, rows: rows, margin: column(len(p.monomials))}
	t.basic, t.lines = make([]column, len(rows)), make([]polynomial, len(rows))
	const room = 2 // for a line to grow in
	size := 0
	for _, r := range rows {
		size += len(r.polynomial) + room
	}
	store := make(polynomial, size)
	for i, r := range rows {
		n := len(r.polynomial) + room
		t.basic[i], t.lines[i], store = t.margin+1+column(i), append(store[:0:n], r.polynomial...), store[n:]
		if r.relation == positive {
			t.lines[i] = append(t.lines[i], summand{t.margin, minusOne})
		}
	}
	for pivots := 0; ; pivots++ {
		// Short lines make for little work, but only Bland's rule is sure to end.
		i := t.violated(pivots > 2*len(rows))
		if i < 0 {
			return outcome{model: t.model()}
		}
		entering := slices.IndexFunc(t.lines[i], func(s summand) bool {
			return s.column != unit && s.column < t.margin || s.column > t.margin && s.coefficient.sign() > 0
		})
		if entering < 0 {
			return t.refute(i)
		}
		t.pivot(i, t.lines[i][entering])
	}
}

func (t *tableau) violated(bland bool) int {
	t.p.spend(len(t.lines))
	best := -1
	for i, line := range t.lines {
		if t.basic[i] < t.margin {
			continue
		}
		if sign := line.at(unit).sign(); sign > 0 || sign == 0 && line.at(t.margin).sign() >= 0 {
			continue
		}
		if best < 0 || bland && t.basic[i] < t.basic[best] || !bland && len(line) < len(t.lines[best]) {
			best = i
		}
	}
	return best
}

func (t *tableau) pivot(i int, entering summand) {
	// equation is 0, and has the coefficient -1 for the entering variable.
	equation := t.lines[i].plus(minusOne, single(t.basic[i], one)).scaled(entering.coefficient.inverse().neg())
	cost := equation.cost()
	for j, line := range t.lines {
		if k := line.at(entering.column); j != i && !k.isZero() {
			t.p.spend(cost + line.cost())
			t.lines[j], t.spare = appendSum(t.spare[:0], line, k, equation), line
		}
	}
	t.basic[i], t.lines[i] = entering.column, equation.plus(one, single(entering.column, one))
}

// refute reads Farkas's multipliers off a line that no variable can raise.
func (t *tableau) refute(i int) outcome {
	parts := []multiple{t.rows[t.basic[i]-t.margin-1].times(one)}
	for _, s := range t.lines[i] {
		if s.column > t.margin {
			parts = append(parts, t.rows[s.column-t.margin-1].times(s.coefficient.neg()))
		}
	}
	return t.p.absurd(t.p.sum(parts...))
}

func (t *tableau) model() *model {
	margin := one
	for i, line := range t.lines {
		if k := line.at(t.margin); t.basic[i] > t.margin && k.sign() < 0 {
			if room := line.at(unit).quo(k.neg()); room.compare(margin) < 0 {
				margin = room
			}
		}
	}
	m := &model{values: make([]rat, t.margin)}
	for i, line := range t.lines {
		if t.basic[i] < t.margin {
			m.set(t.basic[i], line.at(unit).add(margin.mul(line.at(t.margin))))
		}
	}
	return m
}
