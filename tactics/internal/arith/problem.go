package arith

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A unit of work is about one operation on a small coefficient.
const (
	maxWork  = 6_000_000 // in one search
	maxShare = 600_000   // on one fact, or one set of products
)

// A problem is the state of one search.
type problem struct {
	c      *goal.Context
	method Method
	rounds bool // false only until the library has shown that integers do

	monomials []monomial
	products  map[string]column
	atoms     logic.TermMap[column]
	byHead    map[uint64][]column // the applications, by the hash of their head
	powers    []power

	generation  int // how many definitions deep the term being read lies
	depth       int // of case splits
	work, limit int
}

func newProblem(c *goal.Context, method Method) *problem {
	return &problem{
		c:         c,
		method:    method,
		limit:     maxWork,
		rounds:    c.Has("tac_round"),
		monomials: append(make([]monomial, 0, 32), monomial{integer: true}),
		products:  map[string]column{},
		byHead:    map[uint64][]column{},
	}
}

// outOfWork is the panic that ends a search which has used its budget.
type outOfWork struct{}

func (p *problem) spend(work int) {
	const workPerTick = 256
	before := p.work
	if p.work += work; p.work > p.limit {
		panic(outOfWork{})
	}
	for range p.work/workPerTick - before/workPerTick {
		p.c.Tick()
	}
}

// withinBudget runs f, and reports whether it ended before the work ran out.
func withinBudget(f func()) (finished bool) {
	defer func() {
		if finished {
			return
		}
		if cause := recover(); cause != (outOfWork{}) {
			panic(cause)
		}
	}()
	f()
	return true
}

// withinShare gives up on one part of the search before it uses the work that other parts need.
func (p *problem) withinShare(part func()) (finished bool) {
	outer := p.limit
	p.limit = min(outer, p.work+maxShare)
	finished = withinBudget(part)
	p.limit = outer
	p.spend(0)
	return finished
}

// A proof builds a theorem, once the search has found that it is needed.
type proof func() kernel.Theorem

func proved(th kernel.Theorem) proof { return func() kernel.Theorem { return th } }

func assumed(p kernel.Term) proof { return func() kernel.Theorem { return kernel.Assume(p) } }

// A premises is the set of case splits that something depends on: one bit for each depth.
type premises uint64

// negatedGoal marks what follows from denying the goal.
const negatedGoal premises = 1

// A refutation proves False.
type refutation struct {
	uses  premises
	proof proof
}

// An outcome has a refutation, or a model, or neither if the search gave up.
type outcome struct {
	refuted *refutation
	model   *model
}

// cases splits on a proposition. Each side marks what it assumes with the premises that it is handed,
// so that a refutation which does not need the split stands for both sides.
func (p *problem) cases(on func() kernel.Term, yes, no func(premises) outcome) outcome {
	const deepest = 63 // deeper splits share its bit, which they must therefore leave set
	p.depth++
	defer func() { p.depth-- }()
	p.spend(20)
	bit := premises(1) << min(p.depth, deepest)
	first := yes(bit)
	if first.refuted == nil || first.refuted.uses&bit == 0 {
		return first
	}
	second := no(bit)
	if second.refuted == nil || second.refuted.uses&bit == 0 {
		return second
	}
	uses := first.refuted.uses | second.refuted.uses
	if p.depth <= deepest {
		uses &^= bit
	}
	return outcome{refuted: &refutation{uses, func() kernel.Theorem {
		return p.c.Cases(on(), first.refuted.proof(), second.refuted.proof())
	}}}
}

// A model gives each column a value, by default 0. That of a product need not be the product of the values.
type model struct{ values []rat }

func (m *model) at(x column) rat {
	switch {
	case x == unit:
		return one
	case int(x) < len(m.values):
		return m.values[x]
	}
	return rat{}
}

func (m *model) set(x column, value rat) {
	if missing := int(x) + 1 - len(m.values); missing > 0 {
		m.values = append(m.values, make([]rat, missing)...)
	}
	m.values[x] = value
}

// linear is the value of f, with each column as an unknown.
func (m *model) linear(f polynomial) rat {
	var sum rat
	for _, s := range f {
		sum = sum.add(s.coefficient.mul(m.at(s.column)))
	}
	return sum
}

// value is that of f, with each product multiplied out.
func (p *problem) value(f polynomial, m *model) rat {
	var sum rat
	for _, s := range f {
		product := s.coefficient
		for _, x := range p.factors(s.column) {
			product = product.mul(m.at(x))
		}
		p.spend(1 + product.words())
		sum = sum.add(product)
	}
	return sum
}
