package infer

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A heap is an assertion: a tree of ∗. Its leaves are single cells, tapes, and whatever else the precondition
// holds. An address is l, or l + i with a numeral that is not 0.

func (s *solver) leaves(heap kernel.Term, found []kernel.Term) []kernel.Term {
	s.visit(1)
	if left, right, ok := logic.Sep.Binary(heap); ok {
		return s.leaves(right, s.leaves(left, found))
	}
	if heap.Equal(s.empty) {
		return found
	}
	return append(found, heap)
}

func (s *solver) balanced(leaves []kernel.Term) kernel.Term {
	switch half := len(leaves) / 2; len(leaves) {
	case 0:
		return s.empty
	case 1:
		return leaves[0]
	default:
		return s.build(logic.Sep, s.balanced(leaves[:half]), s.balanced(leaves[half:]))
	}
}

// addressOf is the location of a cell, or the label of a tape.
func addressOf(leaf kernel.Term) (kernel.Term, bool) {
	if l, _, ok := logic.PointsTo.Binary(leaf); ok {
		return l, true
	}
	label, _, _, ok := logic.Tape.Ternary(leaf)
	return label, ok
}

func splitAddress(address kernel.Term) (base, offset kernel.Term) {
	if base, offset, ok := logic.LocAdd.Binary(address); ok {
		return base, offset
	}
	return address, logic.Int(0)
}

func baseOf(address kernel.Term) kernel.Term {
	if base, _, ok := logic.LocAdd.Binary(address); ok {
		return base
	}
	return address
}

// A route leads from a leaf up to the root of a heap.
type route struct {
	leaf  kernel.Term
	turns []turn
}

type turn struct {
	left, right kernel.Term
	wentLeft    bool
}

func (s *solver) search(heap kernel.Term, wanted func(leaf kernel.Term) bool) (route, bool) {
	s.visit(1)
	left, right, ok := logic.Sep.Binary(heap)
	if !ok {
		return route{leaf: heap}, wanted(heap)
	}
	r, wentLeft := s.search(left, wanted)
	if !wentLeft {
		if r, ok = s.search(right, wanted); !ok {
			return r, false
		}
	}
	r.turns = append(r.turns, turn{left, right, wentLeft})
	return r, true
}

func (s *solver) locate(heap, address kernel.Term) (route, bool) {
	return s.search(heap, func(leaf kernel.Term) bool {
		at, ok := addressOf(leaf)
		return ok && at.Equal(address)
	})
}

// swap gives ⊢ tac_swaps leaf replacement heap heap'.
func (s *solver) swap(r route, replacement kernel.Term) kernel.Theorem {
	th := s.rule("tac_swaps_leaf", r.leaf, replacement)
	for _, t := range r.turns {
		if changed := th.Conclusion().Arg(); t.wentLeft {
			th = kernel.ImpElim(s.rule("tac_swaps_left", r.leaf, replacement, t.left, changed, t.right), th)
		} else {
			th = kernel.ImpElim(s.rule("tac_swaps_right", r.leaf, replacement, t.right, changed, t.left), th)
		}
	}
	return th
}

// take gives heap ⊢ leaf ∗ rest.
func (s *solver) take(r route) kernel.Theorem {
	if len(r.turns) == 0 {
		return s.rule("tac_leaf_only", r.leaf)
	}
	var th kernel.Theorem
	if t := r.turns[0]; t.wentLeft {
		th = s.rule("entails_refl", s.build(logic.Sep, t.left, t.right))
	} else {
		th = s.rule("tac_leaf_last", r.leaf, t.left)
	}
	for _, t := range r.turns[1:] {
		if t.wentLeft {
			th = kernel.ImpElim(s.rule("tac_leaf_left", r.leaf, t.left, remainder(th), t.right), th)
		} else {
			th = kernel.ImpElim(s.rule("tac_leaf_right", r.leaf, t.right, remainder(th), t.left), th)
		}
	}
	return th
}

func remainder(taking kernel.Theorem) kernel.Term { return consequence(taking).Arg() }

// pick gives heap ⊢ part, where part is any tree of leaves of the heap.
func (s *solver) pick(heap, part kernel.Term) kernel.Theorem {
	th := s.takeTree(heap, part)
	return s.trans(th, s.rule("sep_left", part, remainder(th)))
}

func (s *solver) takeTree(heap, part kernel.Term) kernel.Theorem {
	s.Tick()
	if part.Equal(s.empty) {
		return s.rule("tac_leaf_none", heap)
	}
	left, right, ok := logic.Sep.Binary(part)
	if !ok {
		r, _ := s.search(heap, part.Equal)
		return s.take(r)
	}
	first := s.takeTree(heap, left)
	second := s.takeTree(remainder(first), right)
	return kernel.ImpElim(s.rule("tac_leaf_both", heap, left, remainder(first), right, remainder(second)), first, second)
}

// spelledOut gives ⊢ assertion = the same as a heap: arrays become cells, and addresses and tapes are computed.
func (s *solver) spelledOut(assertion kernel.Term) kernel.Theorem {
	switch head, args := logic.Split(assertion); head {
	case logic.Sep:
		return logic.CongArgs(assertion.Head(), s.spelledOut(args[0]), s.spelledOut(args[1]))
	case logic.PointsTo:
		return logic.CongArgs(assertion.Head(), s.compute(args[0]), kernel.Refl(args[1]))
	case logic.Tape:
		return logic.CongArgs(assertion.Head(), s.compute(args[0]), s.compute(args[1]), s.compute(args[2]))
	case logic.Array:
		th := logic.CongArgs(assertion.Head(), s.compute(args[0]), s.computeList(args[1]))
		if l, values, _ := logic.Array.Binary(logic.Right(th)); isList(values) {
			return kernel.Trans(th, s.cells(l, values))
		}
	}
	return kernel.Refl(assertion)
}

func (s *solver) computeList(list kernel.Term) kernel.Theorem {
	if isList(list) {
		return kernel.Refl(list)
	}
	return s.compute(list)
}

// isList reports whether the list's length is in plain sight.
func isList(list kernel.Term) bool {
	for logic.Head(list) == logic.Cons {
		list = list.Arg()
	}
	return logic.Nil.Is(list)
}

func (s *solver) cells(l, values kernel.Term) kernel.Theorem {
	s.work(workOfReducing)
	v, rest, ok := logic.Cons.Binary(values)
	if !ok {
		return s.rule("array_nil", l)
	}
	next := s.compute(s.build(logic.LocAdd, l, logic.Int(1)))
	others := s.cells(logic.Right(next), rest)
	return kernel.ImpElim(s.rule("tac_array_cells", l, logic.Right(next), v, rest, logic.Right(others)), next, others)
}

// A normalForm is a state without what the program cannot reach, and with its allocations named in order.
type normalForm struct {
	state
	kept          kernel.Term   // the reachable heap, before renaming
	actual, named []kernel.Term // the variables, before and after
}

func (s *solver) normalize(at state) normalForm {
	var n normalForm
	var kept []kernel.Term
	blocks, seen := map[string][]kernel.Term{}, map[string]bool{}
	scan := func(t kernel.Term) {
		logic.Visit(t, func(u kernel.Term) bool {
			s.visit(1)
			if u.Kind() == kernel.KindVariable && !seen[u.Name()] && s.isAllocated(u) {
				seen[u.Name()] = true
				n.actual, n.named = append(n.actual, u), append(n.named, s.name(len(n.named), u.Type()))
			}
			return u.HasVariables()
		})
	}
	for _, leaf := range s.leaves(at.heap, nil) {
		if address, ok := addressOf(leaf); ok && s.isAllocated(baseOf(address)) {
			name := baseOf(address).Name()
			blocks[name] = append(blocks[name], leaf)
		} else {
			kept = append(kept, leaf)
			scan(leaf)
		}
	}
	scan(at.expr)
	scan(at.stack)
	for i := 0; i < len(n.actual); i++ {
		for _, leaf := range blocks[n.actual[i].Name()] {
			kept = append(kept, leaf)
			scan(leaf.Arg())
		}
	}
	s.work(len(kept)/4 + len(n.actual))
	n.kept = s.balanced(kept)
	rename := func(t kernel.Term) kernel.Term { return t.Substitute(n.actual, n.named) }
	n.state = state{rename(n.kept), rename(at.expr), rename(at.stack)}
	return n
}
