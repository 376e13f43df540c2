package arith

import "slices"

const (
	maxProducts = 700
	maxSquares  = 8 // from completing one row
)

// A reach says which products of rows are tried.
type reach uint8

const (
	divisors     reach = iota // those whose monomials all divide one that the rows have
	sameDegrees               // those of no higher degree than the rows, in total and in each atom
	higherDegree              // those of one degree more, and every product of two
)

// multiples gives the rows with squares, and with the products of those that are within reach.
func (p *problem) multiples(rows []*row, reach reach) []*row {
	var present columnSet
	highest, powers := 0, map[column]int{}
	for _, r := range rows {
		for _, s := range r.polynomial {
			p.addDivisors(&present, s.column)
		}
		for x := range p.atomsOf(r.polynomial) {
			powers[x] = max(powers[x], p.degreeIn(r.polynomial, x))
		}
		highest = max(highest, p.degree(r.polynomial))
	}
	isWithin := func(x column) bool {
		factors := p.factors(x)
		return reach == higherDegree || present.has(x) || reach == sameDegrees &&
			!slices.ContainsFunc(factors, func(y column) bool { return p.degreeIn(polynomial{{x, one}}, y) > powers[y] })
	}
	fits := func(f, g polynomial, count int) bool {
		degree := p.degree(f) + p.degree(g)
		if reach == higherDegree {
			return degree <= highest+1 || count == 2 && len(f)*len(g) <= maxSubstitutedSize/4
		}
		return degree <= highest && !slices.ContainsFunc(f, func(a summand) bool {
			return slices.ContainsFunc(g, func(b summand) bool { return !isWithin(p.times(a.column, b.column)) })
		})
	}

	// A product extends only by factors from its own last one on, so that each is made once.
	type partial struct {
		row  *row
		last int
	}
	atoms := p.atomsIn(rows).members()
	factors := slices.Concat(slices.DeleteFunc(slices.Clone(rows), isEquation), p.squares(rows, present, reach))
	all := slices.Concat(factors, slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return !isEquation(r) }))
	level := make([]partial, len(all))
	for i, r := range all {
		if level[i].row = r; !isEquation(r) {
			level[i].last = i
		}
	}
	for count := 2; len(level) > 0; count++ {
		var next []partial
		for _, product := range level {
			p.spend(len(factors))
			if len(all)+len(next) > maxProducts {
				break
			}
			if isEquation(product.row) {
				for i := product.last; i < len(atoms); i++ {
					if by := single(atoms[i], one); fits(product.row.polynomial, by, count) {
						next = append(next, partial{p.sum(multiple{product.row, by}), i})
					}
				}
				continue
			}
			for i := product.last; i < len(factors); i++ {
				if fits(product.row.polynomial, factors[i].polynomial, count) {
					next = append(next, partial{p.product(product.row, factors[i]), i})
				}
			}
		}
		for _, product := range next {
			all = append(all, product.row)
		}
		level = next
	}
	return all
}

func (p *problem) addDivisors(set *columnSet, x column) {
	if set.add(x) {
		p.spend(10 * len(p.factors(x)))
		for _, factor := range p.factors(x) {
			rest, _ := p.over(x, factor)
			p.addDivisors(set, rest)
		}
	}
}

// squares gives those of atoms, of their sums and differences, and those that complete the rows.
func (p *problem) squares(rows []*row, present columnSet, reach reach) []*row {
	var roots []polynomial
	var squared []column
	for _, x := range p.multiplied(rows).members() {
		if present.has(p.times(x, x)) {
			for _, y := range squared {
				roots = append(roots, polynomial{{y, one}, {x, minusOne}}, polynomial{{y, one}, {x, one}})
			}
			squared = append(squared, x)
		} else if reach != higherDegree {
			continue
		}
		roots = append(roots, single(x, one))
	}
	for _, r := range rows {
		roots = append(roots, p.squaresBeside(r.scaled(minusOne), rows, reach)...)
		if isEquation(r) {
			roots = append(roots, p.squaresBeside(r.polynomial, rows, reach)...)
		}
	}
	var squares []*row
	for _, root := range roots {
		square := p.square(root)
		if !slices.ContainsFunc(squares, func(other *row) bool { return other.equal(square.polynomial) }) {
			squares = append(squares, square)
		}
	}
	return squares
}

// squaresBeside gives the roots of the squares in f, and of those in f less a multiple of a linear row.
func (p *problem) squaresBeside(f polynomial, rows []*row, reach reach) []polynomial {
	roots, _ := p.completeSquares(f)
	if len(roots) == 0 || reach == divisors || p.degree(f) != 2 {
		return roots
	}
	for _, r := range rows {
		if !p.isNonlinear(r) {
			roots = append(roots, p.tangentSquares(f, r.polynomial)...)
		}
	}
	return roots
}

// tangentSquares completes the squares of f - k * line, for the k that leaves the greatest constant, if that is
// not negative. The constant is quadratic in k, so three of its values settle it.
func (p *problem) tangentSquares(f, line polynomial) []polynomial {
	var left [3]rat
	for k := range left {
		_, rest := p.completeSquares(f.plus(whole(-k), line))
		constant, ok := rest.asConstant()
		if !ok {
			return nil
		}
		left[k] = constant
	}
	curvature := left[0].add(left[2]).sub(left[1].mul(whole(2)))
	if curvature.sign() >= 0 {
		return nil
	}
	best := fraction(1, 2).sub(left[1].sub(left[0]).mul(curvature.inverse()))
	roots, rest := p.completeSquares(f.plus(best.neg(), line))
	if constant, ok := rest.asConstant(); !ok || constant.sign() < 0 {
		return nil
	}
	return roots
}

// completeSquares takes squares out of f, highest first, and gives their roots and the rest. On a quadratic
// form this is the LDLᵀ decomposition, so it finds a sum of squares whenever there is one.
func (p *problem) completeSquares(f polynomial) (roots []polynomial, rest polynomial) {
	for len(roots) < maxSquares {
		var leading summand
		for _, s := range f {
			if root, ok := p.squareRoot(s.column); ok && s.coefficient.sign() > 0 && len(p.factors(root)) > len(p.factors(leading.column)) {
				leading = summand{root, s.coefficient}
			}
		}
		if leading.column == unit {
			break
		}
		half := leading.coefficient.mul(whole(2)).inverse()
		root := p.cofactor(f, leading.column).scaled(half).plus(fraction(1, 2), single(leading.column, one))
		if p.degree(root) > len(p.factors(leading.column)) {
			f = f.minus(single(p.times(leading.column, leading.column), leading.coefficient))
			continue
		}
		f, roots = f.plus(leading.coefficient.neg(), p.multiply(root, root)), append(roots, root)
	}
	return roots, f
}

func (p *problem) squareRoot(x column) (column, bool) {
	var half []column
	for pair := range slices.Chunk(p.factors(x), 2) {
		if len(pair) < 2 || pair[0] != pair[1] {
			return unit, false
		}
		half = append(half, pair[0])
	}
	return p.monomial(half), true
}

// withoutOneSided drops the rows with a column that no other row can cancel. No refutation uses them.
func (p *problem) withoutOneSided(rows []*row) []*row {
	rows = slices.Clone(rows)
	for before := -1; before != len(rows); {
		before = len(rows)
		var above, below columnSet
		for _, r := range rows {
			p.spend(len(r.polynomial))
			for _, s := range r.unknowns() {
				if s.coefficient.sign() > 0 || isEquation(r) {
					above.add(s.column)
				}
				if s.coefficient.sign() < 0 || isEquation(r) {
					below.add(s.column)
				}
			}
		}
		rows = slices.DeleteFunc(rows, func(r *row) bool {
			return slices.ContainsFunc(r.unknowns(), func(s summand) bool { return !above.has(s.column) || !below.has(s.column) })
		})
	}
	return rows
}
