package arith

import (
	"slices"

	"eris-prove/prover/kernel"
)

// maxRefinements bounds the facts about equal arguments that one branch may take on.
const maxRefinements = 8

// A branch is what is assumed at one place in the search.
type branch struct {
	rows     []*row
	literals []literal
	open     []openChoice
	inverses []inverse
	active   columnSet   // the atoms whose definitions are assumed
	refined  [][2]column // the pairs of atoms whose congruence is assumed
	guesses  int         // splits made only because multiplying facts did not suffice
}

type openChoice struct {
	*choice
	uses   premises
	probed int // how many rows there were when linear arithmetic last refuted neither side
}

// fork gives a copy that can be added to.
func (b *branch) fork() *branch {
	return &branch{
		slices.Clip(b.rows), slices.Clip(b.literals), slices.Clone(b.open), slices.Clip(b.inverses),
		slices.Clone(b.active), slices.Clip(b.refined), b.guesses,
	}
}

func (b *branch) literal(x column) (literal, bool) {
	if i := slices.IndexFunc(b.literals, func(l literal) bool { return l.atom == x }); i >= 0 {
		return b.literals[i], true
	}
	return literal{}, false
}

// assume adds f to b, with the definitions of its atoms. It reports two literals that clash.
func (p *problem) assume(b *branch, f *formula, uses premises) *refutation {
	p.spend(10 + len(f.literals)*len(b.literals))
	for _, l := range f.literals {
		l.uses = uses
		if other, ok := b.literal(l.atom); !ok {
			b.literals = append(b.literals, l)
		} else if other.holds != l.holds {
			if l.holds {
				l, other = other, l
			}
			return &refutation{l.uses | other.uses, func() kernel.Theorem { return p.c.NotElim(l.proof(), other.proof()) }}
		}
	}
	for _, r := range f.rows {
		b.rows = append(b.rows, r.under(uses))
		for x := range p.atomsOf(r.polynomial) {
			if b.active.add(x) {
				if clash := p.assume(b, p.definition(x), 0); clash != nil {
					return clash
				}
			}
		}
	}
	for _, known := range f.inverses {
		b.inverses = append(b.inverses, inverse{known.atom, known.size.under(uses), known.equation.under(uses)})
	}
	for _, c := range f.choices {
		b.open = append(b.open, openChoice{choice: c, uses: uses})
	}
	return nil
}

// searchWith goes on in a copy of b that also assumes f.
func (p *problem) searchWith(b *branch, f *formula, uses premises) outcome {
	b = b.fork()
	if clash := p.assume(b, f, uses); clash != nil {
		return outcome{refuted: clash}
	}
	return p.search(b)
}

// search refutes a branch. It solves the rows, and splits only on a choice that their model violates.
// A model in the outcome satisfies the branch, at least with products taken as unknowns.
func (p *problem) search(b *branch) outcome {
	result := p.relax(b.rows)
	if result.model == nil {
		return result
	}
	isExact := p.satisfiesRows(result.model, b.rows)
	if next, ok := p.repair(b, result.model, isExact); ok {
		return next
	}
	if isExact {
		return result
	}
	if p.method == Nonlinear {
		return p.searchNonlinear(b, result)
	}
	if len(b.inverses) > 0 {
		if cleared := p.solveCleared(b); cleared.refuted != nil {
			return cleared
		}
	}
	if i := p.forcedChoice(b); i >= 0 {
		return p.split(b, i)
	}
	return result
}

// relax decides rows with their products as unknowns, once equations have been put into those.
func (p *problem) relax(rows []*row) outcome {
	p.spend(len(rows))
	if !slices.ContainsFunc(rows, p.isNonlinear) {
		return p.decide(rows)
	}
	s := p.substituted(system{rows: rows})
	return p.decide(append(s.rows, s.solved...))
}

func (p *problem) isNonlinear(r *row) bool { return p.degree(r.polynomial) > 1 }

func (p *problem) satisfiesRows(m *model, rows []*row) bool {
	return !slices.ContainsFunc(rows, func(r *row) bool { return !r.relation.holds(p.value(r.polynomial, m)) })
}

// repair goes on with the search if m violates something that b has not yet looked into. An exact model
// satisfies the rows with their products multiplied out.
func (p *problem) repair(b *branch, m *model, isExact bool) (outcome, bool) {
	violated := -1
	for i, c := range slices.Backward(b.open) {
		if (isExact || !c.isUrgent) && p.satisfiesChoice(b, m, isExact, c.choice) {
			continue
		}
		if b.clashes(&c.yes) || b.clashes(&c.no) {
			violated = i
			break
		}
		if violated < 0 {
			violated = i
		}
	}
	if violated >= 0 {
		return p.split(b, violated), true
	}
	if f, pair := p.refinement(b, m); f != nil {
		b = b.fork()
		b.refined = append(b.refined, pair)
		return p.searchWith(b, f, 0), true
	}
	return outcome{}, false
}

func (b *branch) clashes(f *formula) bool {
	return slices.ContainsFunc(f.literals, func(l literal) bool {
		other, ok := b.literal(l.atom)
		return ok && other.holds != l.holds
	})
}

func (p *problem) satisfiesChoice(b *branch, m *model, isExact bool, c *choice) bool {
	return p.satisfies(b, m, isExact, &c.yes) || p.satisfies(b, m, isExact, &c.no)
}

// satisfies takes a proposition that b does not settle to be false. It does not trust m about an atom
// whose definition m has not seen.
func (p *problem) satisfies(b *branch, m *model, isExact bool, f *formula) bool {
	for _, l := range f.literals {
		if known, _ := b.literal(l.atom); known.holds != l.holds {
			return false
		}
	}
	for _, r := range f.rows {
		if !isExact && p.isNonlinear(r) || !r.relation.holds(p.value(r.polynomial, m)) {
			return false
		}
		for x := range p.atomsOf(r.polynomial) {
			if !b.active.has(x) && !p.definition(x).isEmpty() {
				return false
			}
		}
	}
	return !slices.ContainsFunc(f.choices, func(c *choice) bool { return !p.satisfiesChoice(b, m, isExact, c) })
}

func (p *problem) split(b *branch, i int) outcome {
	c, rest := b.open[i], *b
	rest.open = slices.Delete(slices.Clone(b.open), i, i+1)
	p.spend(len(b.open) + len(b.rows))
	return p.cases(func() kernel.Term { return c.on },
		func(uses premises) outcome { return p.searchWith(&rest, &c.yes, uses|c.uses) },
		func(uses premises) outcome { return p.searchWith(&rest, &c.no, uses|c.uses) })
}

// refinement finds two applications of one function to which m gives equal arguments and different
// values, or else a power that has not been computed at its exponent.
func (p *problem) refinement(b *branch, m *model) (*formula, [2]column) {
	if len(b.refined) >= maxRefinements || len(p.byHead) == 0 {
		return nil, [2]column{}
	}
	for _, x := range b.active.members() {
		a := p.atom(x)
		if !a.isFunctional() {
			continue
		}
		for _, y := range p.byHead[a.term.Head().Hash()] {
			pair := [2]column{x, y}
			if y > x || !b.active.has(y) || slices.Contains(b.refined, pair) {
				continue
			}
			var f *formula
			if x == y {
				f = p.powerAt(a, m)
			} else if !m.at(x).equal(m.at(y)) {
				f = p.congruence(a, p.atom(y), m)
			}
			if f != nil {
				return f, pair
			}
		}
	}
	return nil, [2]column{}
}

// groups sorts formulas into groups that share no atom, so that each can be searched alone. A group
// lists places in formulas, in order. That of the last formula comes first.
func (p *problem) groups(formulas []*formula) [][]int {
	leader := make([]int, len(formulas))
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	owner := make(map[column]int, len(p.monomials))
	var current int
	var claim func(x column)
	claim = func(x column) {
		if other, ok := owner[x]; ok {
			leader[find(other)] = current
			return
		}
		owner[x] = current
		p.visitAtoms(p.definition(x), claim)
		if a := p.atom(x); a.isFunctional() {
			claim(p.byHead[a.term.Head().Hash()][0])
			for _, argument := range a.arguments {
				for y := range p.atomsOf(argument) {
					claim(y)
				}
			}
		}
	}
	for current = range formulas {
		leader[current] = current
	}
	for current = range formulas {
		p.visitAtoms(formulas[current], claim)
	}
	groups := make([][]int, len(formulas))
	for i := range formulas {
		groups[find(i)] = append(groups[find(i)], i)
	}
	slices.Reverse(groups)
	return slices.DeleteFunc(groups, func(group []int) bool { return group == nil })
}

// searchGroup searches some of the formulas. The last of all is the denied goal.
func (p *problem) searchGroup(formulas []*formula, group []int) outcome {
	b := &branch{}
	for _, i := range group {
		var uses premises
		if i == len(formulas)-1 {
			uses = negatedGoal
		}
		if clash := p.assume(b, formulas[i], uses); clash != nil {
			return outcome{refuted: clash}
		}
	}
	return p.search(b)
}
