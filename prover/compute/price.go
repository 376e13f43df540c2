package compute

import (
	"math/big"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Heap gives the contents of a location, if it is allocated.
type Heap func(location kernel.Term) (kernel.Term, bool)

// Price is the least credit with which a closed assertion holds of a heap: 1 if it does not hold.
// What cannot be checked, such as a tape, a wand or a later, counts as true. Then the price is only a lower
// bound, and exact is false.
func (e *Evaluator) Price(assertion kernel.Term, heap Heap) (price *big.Rat, exact bool) {
	defer e.enter()()
	p := &pricing{search: search{Evaluator: e}, heap: heap, least: big.NewRat(1, 1), exact: true}
	p.resource, p.found = p.check, p.settle
	p.undecided = func(b branch) bool {
		p.exact = false
		return p.settle(b)
	}
	isFree := p.run(branch{demands: []demand{{value: e.eval(assertion, nil), want: true, assertion: true}}, size: quantifierSize})
	if !isFree && !p.isExhaustive() {
		return new(big.Rat), false
	}
	return p.least, p.exact
}

type pricing struct {
	search
	heap  Heap
	least *big.Rat
	exact bool
}

// check takes in an assertion that must hold of the heap. It may ask for less than the assertion does.
func (p *pricing) check(b *branch, d demand, r *residual) (progress, ok bool) {
	switch r.symbol {
	case logic.IAnd, logic.Box:
		d.shared = true
		for _, part := range r.args {
			b.demands = append(b.demands, d.of(part))
		}
		return true, true
	case logic.PointsTo:
		location, ok := p.quote(r.args[0], p.rules.Type(logic.LocType))
		if !ok {
			return false, true
		}
		contents, ok := p.heap(location)
		if !ok {
			return true, false
		}
		for _, other := range b.owned {
			if !d.shared && other.symbol == logic.PointsTo && p.equal(other.args[0], r.args[0]) == truth(true) {
				return true, false
			}
		}
		b.demands = append(b.demands, demand{value: p.equal(r.args[1], p.eval(contents, nil)), want: true})
		fallthrough
	case logic.Credit:
		if !d.shared {
			b.owned = append(b.owned, r)
			return true, true
		}
	}
	p.exact = false
	return true, true
}

// settle adds up the credits of a branch, and reports whether no other can be cheaper.
func (p *pricing) settle(b branch) bool {
	sum := new(big.Rat)
	for _, r := range b.owned {
		if r.symbol != logic.Credit {
			continue
		}
		switch amount, ok := p.force(r.args[0]).(number); {
		case !ok:
			p.exact = false
		case amount.Sign() < 0:
			return false
		default:
			sum.Add(sum, amount.Rat)
		}
	}
	if sum.Cmp(p.least) < 0 {
		p.least = sum
	}
	return sum.Sign() == 0
}
