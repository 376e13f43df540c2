package infer

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// witnesses lists the values that are worth trying for ∃ x, predicate x. It reports false if it cannot tell.
func (j *judge) witnesses(heap, predicate kernel.Term) ([]kernel.Term, bool) {
	m := matching{judge: j, u: j.NewUnifier(logic.Computational), heap: heap}
	x := m.u.NewMeta(logic.BinderName(predicate), logic.Domain(predicate))
	m.gather(kernel.Apply(predicate, x))
	for progress := true; progress && !m.u.IsSolved(x) && !m.clashes; {
		waiting := m.waiting
		m.waiting, progress = nil, false
		for _, p := range waiting {
			progress = m.match(m.u.Resolve(p)) || progress
		}
	}
	switch {
	case m.clashes:
		return nil, true
	case m.u.IsSolved(x):
		return []kernel.Term{logic.Right(j.Normalize(m.u.Resolve(x)))}, true
	}
	var addresses []kernel.Term
	for _, leaf := range j.leaves(heap, nil) {
		if address, ok := addressOf(leaf); ok && address.Type().Equal(x.Type()) {
			addresses = append(addresses, address)
		}
	}
	return addresses, len(addresses) > 0
}

// A matching learns witnesses from the equations and the cells that an assertion asks for.
type matching struct {
	*judge
	u       *logic.Unifier
	heap    kernel.Term
	waiting []kernel.Term
	clashes bool // an equation is false whatever the witnesses are
}

func (m *matching) gather(p kernel.Term) {
	switch head, args := logic.Split(p); head {
	case logic.Sep, logic.IAnd, logic.And, logic.Pure, logic.Later:
		for _, part := range args {
			m.gather(part)
		}
	case logic.IExists, logic.Exists:
		m.gather(kernel.Apply(args[0], m.u.NewMeta(logic.BinderName(args[0]), logic.Domain(args[0]))))
	default:
		m.waiting = append(m.waiting, p)
	}
}

// match reports whether it is done with p. Otherwise p waits until more is known.
func (m *matching) match(p kernel.Term) bool {
	m.work(workOfReducing)
	switch head, args := logic.Split(p); {
	case m.u.IsSolved(p):
		return true
	case head == logic.Eq:
		if m.u.Unify(args[0], args[1]) {
			return true
		}
		m.clashes = m.clashes || logic.False.Is(logic.Right(m.compute(p)))
	case head == logic.PointsTo || head == logic.Tape || head == logic.Array:
		if m.u.IsSolved(args[0]) {
			m.matchContents(head, logic.Right(m.compute(args[0])), args[1:])
			return true
		}
	default:
		if opened, ok := m.Expose(p); ok {
			m.gather(logic.Right(opened))
			return true
		}
	}
	m.waiting = append(m.waiting, p)
	return false
}

func (m *matching) matchContents(kind logic.Symbol, address kernel.Term, contents []kernel.Term) {
	found, ok := m.locate(m.heap, address)
	if kind != logic.Array {
		if m.clashes = m.clashes || !ok; ok {
			for i, has := range found.leaf.Args()[1:] {
				m.waiting = append(m.waiting, kernel.Eq.Of(has, contents[i]))
			}
		}
		return
	}
	if isList(contents[0]) {
		m.gather(logic.Right(m.cells(address, contents[0])))
		return
	}
	var values []kernel.Term
	for ; ok; found, ok = m.locate(m.heap, address) {
		values = append(values, found.leaf.Arg())
		address = logic.Right(m.compute(m.build(logic.LocAdd, address, logic.Int(1))))
	}
	m.u.Unify(m.List(m.Type(logic.ValType), values...), contents[0])
}
