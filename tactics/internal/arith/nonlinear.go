package arith

import "slices"

const (
	maxGuesses        = 3
	maxEnumeratedSpan = 16 // an integer factor with no more values than this is tried at each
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
	if result := p.multiplyFacts(s, core, b.guesses); result.refuted != nil {
		return result
	}
	if f, ok := p.bisection(core.rows); ok {
		return p.splitBranchOnSign(b, f)
	}
	if b.guesses >= maxGuesses {
		return relaxed
	}
	b = b.fork()
	b.guesses++
	inProducts := p.multiplied(b.rows)
	for i, c := range slices.Backward(b.open) {
		if c.uses&negatedGoal != 0 || p.isAbout(c.choice, inProducts) {
			return p.split(b, i)
		}
	}
	if f, ok := p.unsignedFactor(core.rows); ok {
		return p.splitBranchOnSign(b, f)
	}
	return relaxed
}

// isAbout reports whether a choice that the facts brought, not a definition, mentions one of the atoms.
func (p *problem) isAbout(c *choice, atoms columnSet) bool {
	about, aboutPower := false, false
	p.visitAtoms(&formula{choices: []*choice{c}}, func(x column) {
		about, aboutPower = about || atoms.has(x), aboutPower || isPower(p.atom(x))
	})
	return about && !aboutPower
}

func (p *problem) splitBranchOnSign(b *branch, f polynomial) outcome {
	next := func(r *row) outcome { return p.searchWith(b, &formula{rows: []*row{r}}, 0) }
	return p.splitOnSign(f, next, next)
}

// forcedChoice finds a choice with a side that linear arithmetic refutes. The other side may be needed
// as a factor, even though the model satisfies it.
func (p *problem) forcedChoice(b *branch) int {
	linear := slices.DeleteFunc(slices.Clone(b.rows), p.isNonlinear)
	isRefuted := func(f *formula) bool {
		return b.clashes(f) || len(f.rows) > 0 && p.solve(slices.Concat(linear, f.rows), giveUp).refuted != nil
	}
	for i, c := range slices.Backward(b.open) {
		if !c.probed && (isRefuted(&c.no) || isRefuted(&c.yes)) {
			return i
		}
		b.open[i].probed = true
	}
	return -1
}

func giveUp([]*row, *model, column) outcome { return outcome{} }

// multiplyFacts tries ever more products, of the system with and without its denominators.
func (p *problem) multiplyFacts(s, core system, guesses int) outcome {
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
	for _, reach := range []reach{divisors, sameDegrees, higherDegree} {
		if reach == higherDegree && guesses > 1 {
			break
		}
		for _, rows := range variants {
			all := p.multiples(rows, reach)
			if result := p.solve(p.withoutOneSided(all), giveUp); result.refuted != nil {
				return result
			}
			if reach != divisors {
				continue
			}
			// What projection lost about integers may matter now.
			if result := p.solve(slices.Concat(all, s.rows, s.solved), p.branchAndBound(8)); result.refuted != nil {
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

// bisection halves the range of an integer factor that has few values.
func (p *problem) bisection(rows []*row) (polynomial, bool) {
	for _, x := range p.multiplied(rows).members() {
		v := directBounds(rows, x)
		span := v.high.at.sub(v.low.at)
		if p.monomials[x].integer && v.low.exists && v.high.exists && span.sign() > 0 && span.compare(whole(maxEnumeratedSpan)) <= 0 {
			return single(x, minusOne).shifted(v.low.at.add(span.quo(whole(2))).floor()), true
		}
	}
	return nil, false
}

// unsignedFactor finds a linear f for which both 0 ≤ f and f < 0 are possible, among the atoms in
// products, what they are multiplied by, and the opposites of those.
func (p *problem) unsignedFactor(rows []*row) (polynomial, bool) {
	linear := slices.DeleteFunc(slices.Clone(rows), p.isNonlinear)
	var cofactors, atoms []polynomial
	for _, x := range p.multiplied(rows).members() {
		atoms = append(atoms, single(x, one))
		for _, r := range rows {
			if h := p.cofactor(r.polynomial, x); p.degree(h) == 1 && len(h) > 1 && p.isIntegral(h) {
				cofactors = append(cofactors, h)
			}
		}
	}
	isPossible := func(f polynomial, relation relation) bool {
		return p.solve(append(slices.Clip(linear), &row{polynomial: f, relation: relation}), giveUp).refuted == nil
	}
	for _, f := range slices.Concat(cofactors, atoms) {
		for _, f := range []polynomial{f, f.scaled(minusOne)} {
			if isPossible(f, nonnegative) && isPossible(f.scaled(minusOne), positive) {
				return f, true
			}
		}
	}
	return nil, false
}
