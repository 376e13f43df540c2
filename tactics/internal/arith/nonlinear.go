package arith

import (
	"slices"

	"eris-prove/prover/kernel"
)

const (
	maxGuesses          = 3
	maxEnumeratedSpan   = 16 // an integer factor with no more values than this is tried at each
	maxEnumeratedPoints = 1000
)

// searchNonlinear goes on from a branch that only fails to be satisfied because of its products.
func (p *problem) searchNonlinear(b *branch, relaxed outcome) outcome {
	s := p.substituted(system{rows: b.rows, inverses: b.inverses})
	core := p.projected(s)
	if m := p.witness(b, core.rows); m != nil {
		if next, ok := p.repair(b, m, true); ok {
			return next
		}
		return outcome{model: m}
	}
	if i := p.forcedChoice(b); i >= 0 {
		return p.split(b, i)
	}
	middle, hasFewValues := p.bisection(core.rows)
	if hasFewValues && p.isFinite(core.rows) {
		return p.splitBranchOnSign(b, middle)
	}
	farthest := higherDegree
	if b.guesses > 1 {
		farthest = sameDegrees
	}
	if result := p.multiplyFacts(s, core, farthest); result.refuted != nil {
		return result
	}
	if hasFewValues {
		return p.splitBranchOnSign(b, middle)
	}
	if b.guesses >= maxGuesses {
		return relaxed
	}
	b = b.fork()
	b.guesses++
	if f, modulus, ok := p.residue(b); ok {
		return p.enumerate(b, f, 0, modulus-1, nil)
	}
	inProducts := p.multiplied(b.rows)
	for i, c := range slices.Backward(b.open) {
		if c.uses&negatedGoal != 0 || !c.isDerived && p.isAbout(c.choice, inProducts) {
			return p.split(b, i)
		}
	}
	if f, ok := p.unsignedFactor(core.rows); ok {
		return p.splitBranchOnSign(b, f)
	}
	return relaxed
}

// isAbout reports whether a choice mentions one of the atoms.
func (p *problem) isAbout(c *choice, atoms columnSet) (about bool) {
	p.visitAtoms(&formula{choices: []*choice{c}}, func(x column) { about = about || atoms.has(x) })
	return about
}

// residue finds a factor of a product that is divided by a small numeral, and gives its own remainder,
// unless b has it already. Trying each of those settles goals such as n * (n + 1) mod 2 = 0.
func (p *problem) residue(b *branch) (remainder polynomial, modulus int, ok bool) {
	for _, x := range b.active.members() {
		a := p.atom(x)
		if builtinAt(a.term) != kernel.Div {
			continue
		}
		divisor, isConstant := a.arguments[1].asConstant()
		if modulus, ok = divisor.small(); !isConstant || !ok || modulus < 2 || modulus > maxEnumeratedSpan {
			continue
		}
		for _, factor := range p.multiplied([]*row{{polynomial: a.arguments[0]}}).members() {
			if pair := [2]column{factor, x}; !slices.Contains(b.refined, pair) {
				b.refined = append(b.refined, pair)
				return p.read(kernel.Mod.Of(p.atom(factor).term, a.term.Arg())), modulus, true
			}
		}
	}
	return nil, 0, false
}

// enumerate tries each value of the integer f from first to last.
func (p *problem) enumerate(b *branch, f polynomial, first, last int, bound []*row) outcome {
	if first == last {
		return p.searchWith(b, &formula{rows: bound}, 0)
	}
	return p.splitOnSign(f.scaled(minusOne).shifted(whole(first)), func(atMost *row) outcome {
		return p.searchWith(b, &formula{rows: append(slices.Clip(bound), atMost)}, 0)
	}, func(above *row) outcome { return p.enumerate(b, f, first+1, last, []*row{above}) })
}

func (p *problem) splitBranchOnSign(b *branch, f polynomial) outcome {
	next := func(r *row) outcome { return p.searchWith(b, &formula{rows: []*row{r}}, 0) }
	return p.splitOnSign(f, next, next)
}

// forcedChoice finds a choice about a factor, with a side that linear arithmetic refutes. The other side
// may be needed inside a product, even though the model satisfies it.
func (p *problem) forcedChoice(b *branch) int {
	if len(b.open) == 0 {
		return -1
	}
	var isRefuted func(rows []*row, f *formula) bool
	isRefuted = func(rows []*row, f *formula) bool {
		rows = slices.Concat(rows, f.rows)
		return b.clashes(f) || len(f.rows) > 0 && p.solve(rows, giveUp).refuted != nil ||
			slices.ContainsFunc(f.choices, func(c *choice) bool { return isRefuted(rows, &c.no) && isRefuted(rows, &c.yes) })
	}
	linear, inProducts := slices.DeleteFunc(slices.Clone(b.rows), p.isNonlinear), p.multiplied(b.rows)
	for _, again := range []bool{false, true} {
		for i, c := range slices.Backward(b.open) {
			if c.probed == len(b.rows) || c.probed > 0 != again || p.method == Linear && !p.isAbout(c.choice, inProducts) {
				continue
			}
			if isRefuted(linear, &c.no) || isRefuted(linear, &c.yes) {
				return i
			}
			b.open[i].probed = len(b.rows)
		}
	}
	return -1
}

func giveUp([]*row, *model, column) outcome { return outcome{} }

// multiplyFacts tries ever more products, of the system with and without its denominators.
func (p *problem) multiplyFacts(s, core system, farthest reach) outcome {
	var variants [][]*row
	if focused := p.focused(s); len(focused.rows) < len(s.rows) {
		variants = append(variants, p.projected(p.cleared(p.projected(focused))).rows)
	}
	cleared := p.projected(p.cleared(core))
	variants = append(variants, cleared.rows)
	if len(s.inverses) > 0 {
		variants = append(variants, core.rows)
	}
	for i, rows := range variants {
		if result := p.solve(rows, giveUp); result.refuted != nil {
			return result
		}
		variants[i] = append(rows, p.signs(rows)...)
	}
	for reach := divisors; reach <= farthest; reach++ {
		for _, rows := range variants {
			var result outcome
			p.withinShare(func() {
				all := p.multiples(rows, reach)
				if result = p.solve(p.withoutOneSided(all), giveUp); result.refuted == nil && reach == divisors {
					// What projection lost about integers may matter now.
					result = p.solve(slices.Concat(all, s.rows, s.solved), p.branchAndBound(8))
				}
			})
			if result.refuted != nil {
				return result
			}
		}
	}
	return outcome{}
}

// signs gives the signs of factors that follow from several linear rows together.
func (p *problem) signs(rows []*row) []*row {
	linear := slices.DeleteFunc(slices.Clone(rows), p.isNonlinear)
	var found []*row
	for _, x := range p.multiplied(rows).members() {
		if v := directBounds(linear, x); v.isAbove(rat{}) || v.isBelow(rat{}) || v.low.exists && v.low.at.isZero() {
			continue
		}
		for _, sign := range []rat{one, minusOne} {
			if r := p.implied(linear, single(x, sign)); r != nil {
				found = append(found, r)
				break
			}
		}
	}
	return found
}

// implied derives 0 < f, or else 0 ≤ f, from linear rows. It is nil if neither follows.
func (p *problem) implied(rows []*row, f polynomial) *row {
	var best *row
	for _, relation := range []relation{nonnegative, positive} {
		denial, conclude := p.deny(f, relation)
		result := p.solve(append(slices.Clip(rows), denial), giveUp)
		if result.refuted == nil {
			break
		}
		best = conclude(result.refuted)
	}
	return best
}

// directBounds gives the interval that the rows about x alone allow.
func directBounds(rows []*row, x column) interval {
	var v interval
	for _, r := range rows {
		if unknowns := r.unknowns(); len(unknowns) == 1 && unknowns[0].column == x {
			v.require(unknowns[0].coefficient, r.at(unit), r.relation)
		}
	}
	return v
}

// fewValues gives the range of x, if x is an integer and that is short.
func (p *problem) fewValues(rows []*row, x column) (low rat, span int, ok bool) {
	v := directBounds(rows, x)
	span, ok = v.high.at.sub(v.low.at).small()
	return v.low.at, span, ok && p.monomials[x].integer && v.low.exists && v.high.exists && span <= maxEnumeratedSpan
}

// isFinite reports whether the factors have so few values that trying them beats multiplying rows.
func (p *problem) isFinite(rows []*row) bool {
	points := 1
	return !slices.ContainsFunc(p.multiplied(rows).members(), func(x column) bool {
		_, span, ok := p.fewValues(rows, x)
		points *= span + 1
		return !ok || points > maxEnumeratedPoints
	})
}

// bisection halves the range of an integer factor that has few values.
func (p *problem) bisection(rows []*row) (polynomial, bool) {
	for _, x := range p.multiplied(rows).members() {
		if low, span, ok := p.fewValues(rows, x); ok && span > 0 {
			return single(x, minusOne).shifted(low.add(whole(span / 2))), true
		}
	}
	return nil, false
}

// unsignedFactor finds a linear f for which both 0 ≤ f and f < 0 are possible, among what the atoms
// in products are multiplied by, those atoms, and their distances from a bound.
func (p *problem) unsignedFactor(rows []*row) (polynomial, bool) {
	linear := slices.DeleteFunc(slices.Clone(rows), p.isNonlinear)
	var cofactors, atoms, ends []polynomial
	for _, x := range p.multiplied(rows).members() {
		atoms = append(atoms, single(x, one))
		if v := directBounds(linear, x); p.monomials[x].integer && v.low.exists {
			ends = append(ends, single(x, minusOne).shifted(v.low.at))
		} else if p.monomials[x].integer && v.high.exists {
			ends = append(ends, single(x, one).shifted(v.high.at.neg()))
		}
		for _, r := range rows {
			if h := p.cofactor(r.polynomial, x); p.degree(h) == 1 && len(h) > 1 && p.isIntegral(h) {
				cofactors = append(cofactors, h)
			}
		}
	}
	isPossible := func(f polynomial, relation relation) bool {
		return p.solve(append(slices.Clip(linear), &row{polynomial: f, relation: relation}), giveUp).refuted == nil
	}
	for _, f := range slices.Concat(cofactors, atoms, ends) {
		for _, f := range []polynomial{f, f.scaled(minusOne)} {
			if isPossible(f, nonnegative) && isPossible(f.scaled(minusOne), positive) {
				return f, true
			}
		}
	}
	return nil, false
}
