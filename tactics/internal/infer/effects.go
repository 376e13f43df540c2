package infer

import (
	"math/big"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/wp"
)

// operand gives what the redex's i-th operand embeds by a constructor.
func (r *run) operand(i int, constructor logic.Symbol, what string) (kernel.Term, *failure) {
	v := r.expr.Args()[i+1].Arg()
	if t, ok := constructor.Unary(v); ok {
		return t, nil
	}
	viewed := logic.Right(wp.View(r.Context, r.g, v))
	if info, ok := r.Describe(viewed); !ok || info.Data == nil {
		r.symbolic("%v needs %s, and nothing is known of %v", r.expr, what, v)
	}
	return v, r.failing(stuck, "%v is stuck: %v is not %s", r.expr, v, what)
}

// count gives an operand that must be an integer, and no less than least.
func (r *run) count(i int, least int64) (kernel.Term, *failure) {
	n, failed := r.operand(i, logic.VInt, "an integer")
	switch {
	case failed != nil:
	case n.Kind() != kernel.KindNumeral:
		r.symbolic("the next step is %v, and %v is not a number", r.expr, n)
	case n.Value().Cmp(big.NewRat(least, 1)) < 0:
		failed = r.failing(stuck, "%v is stuck: %v is less than %d", r.expr, n, least)
	}
	return n, failed
}

func (r *run) owned(constructor logic.Symbol, what string) (route, *failure) {
	address, failed := r.operand(0, constructor, what)
	if failed != nil {
		return route{}, failed
	}
	found, ok := r.locate(r.heap, address)
	switch base, offset := splitAddress(address); {
	case ok:
		return found, nil
	case offset.Kind() != kernel.KindNumeral:
		r.symbolic("the next step is %v, and %v is not a number", r.expr, offset)
	case r.isAllocated(base):
		return found, r.failing(stuck, "%v is stuck: the cell lies outside its block", r.expr)
	}
	return found, r.failing(undecided, "%v needs %v, and the precondition does not give its contents", r.expr, address)
}

// exchange takes a step that replaces a leaf of the heap.
func (r *run) exchange(rule kernel.Theorem, at route, replacement, result kernel.Term) {
	swap := r.swap(at, replacement)
	heap := swap.Conclusion().Arg()
	r.record("tac_runs_swap", []kernel.Theorem{rule, swap}, at.leaf, replacement, heap, result)
	r.heap, r.expr = heap, r.build(logic.EVal, result)
	r.progress++
}

func (r *run) access() *failure {
	cell, failed := r.owned(logic.VLoc, "a location")
	if failed != nil {
		return failed
	}
	l, v, _ := logic.PointsTo.Binary(cell.leaf)
	if operator(r.expr) == logic.OLoad {
		r.exchange(r.rule("prim_load", r.mode, l, v, r.stack), cell, cell.leaf, v)
	} else {
		w := r.expr.Arg().Arg()
		r.exchange(r.rule("prim_store", r.mode, l, v, w, r.stack), cell, r.build(logic.PointsTo, l, w), r.build(logic.VUnit))
	}
	return nil
}

// create takes a step that adds to the heap, and gives what it added.
func (r *run) create(rule kernel.Theorem, constructor logic.Symbol) kernel.Term {
	embed := r.build(constructor)
	address := r.name(r.allocated, logic.Domain(embed))
	added, _, _ := logic.Wand.Binary(kernel.Apply(premise(rule).Arg().Arg(), address))
	r.record("tac_runs_new", []kernel.Theorem{rule}, kernel.Lambda(address, added), embed).fixed = address
	r.heap, r.expr = r.build(logic.Sep, r.heap, added), r.build(logic.EVal, kernel.Apply(embed, address))
	r.allocated++
	r.progress++
	return added
}

func (r *run) allocate() *failure {
	n, failed := r.count(0, 1)
	if failed != nil {
		return failed
	}
	v, before := r.expr.Arg().Arg(), r.heap
	if n.Equal(logic.Int(1)) {
		r.create(r.rule("tac_wp_ref", r.mode, v, r.stack), logic.VLoc)
		return nil
	}
	if n.Value().Cmp(big.NewRat(maxCells, 1)) > 0 {
		r.tooLarge("it allocates an array of more than %d cells", maxCells)
	}
	positive := r.calculated(kernel.Lt.Of(logic.Int(0), n))
	array := r.create(kernel.ImpElim(r.rule("prim_alloc", r.mode, n, v, r.stack), positive), logic.VLoc)
	cells := r.asHeap(array)
	r.weaken(kernel.ImpElim(r.rule("sep_mono_right", before, array, consequence(cells)), cells))
	return nil
}

// asHeap gives assertion ⊢ a balanced heap.
func (s *solver) asHeap(assertion kernel.Term) kernel.Theorem {
	th := s.entailing(s.spelledOut(assertion))
	return s.trans(th, s.pick(consequence(th), s.balanced(s.leaves(consequence(th), nil))))
}

func (r *run) allocateTape() *failure {
	bound, failed := r.count(0, 0)
	if failed == nil {
		valid := r.calculated(kernel.Le.Of(logic.Int(0), bound))
		r.create(kernel.ImpElim(r.rule("prim_alloc_tape", r.mode, bound, r.stack), valid), logic.VLabel)
	}
	return failed
}

// A draw is a random choice from 0..bound.
type draw struct{ bound kernel.Term }

// sample pops a tape, or else gives the choice that the run has come to.
func (r *run) sample() (*draw, *failure) {
	bound, failed := r.count(len(r.expr.Args())-2, 0)
	if failed != nil {
		return nil, failed
	}
	if operator(r.expr) == logic.ORand {
		return &draw{bound}, nil
	}
	tape, failed := r.owned(logic.VLabel, "a tape")
	if failed != nil {
		return nil, failed
	}
	label, tapeBound, letters, _ := logic.Tape.Ternary(tape.leaf)
	letter, rest, hasLetter := logic.Cons.Binary(letters)
	switch {
	case logic.Nil.Is(letters), tapeBound.Kind() == kernel.KindNumeral && !tapeBound.Equal(bound):
		return &draw{bound}, nil
	case !hasLetter || !tapeBound.Equal(bound):
		r.symbolic("the next step is %v, and too little is known of %v", r.expr, tape.leaf)
	}
	rule := r.rule("prim_rand_tape", r.mode, label, bound, letter, rest, r.stack)
	r.exchange(rule, tape, r.build(logic.Tape, label, bound, rest), r.build(logic.VInt, letter))
	return nil, nil
}

// drawRule gives 0 ≤ bound → total / (bound + 1) = mean → tac_outcomes … → (↯ mean ⊢ tac_runs at).
func (s *solver) drawRule(at state, bound, total, mean kernel.Term) kernel.Theorem {
	terms := []kernel.Term{s.mode, at.heap, at.stack, bound, total, mean}
	if operator(at.expr) == logic.ORand {
		return s.rule("tac_runs_rand", terms...)
	}
	tape, _ := s.locate(at.heap, at.expr.Args()[1].Arg().Arg())
	rule := s.rule("tac_runs_rand_past", append(terms, tape.leaf.Args()...)...)
	isEmpty, otherBound, _ := logic.Or.Binary(rule.Conclusion().Fun().Arg())
	var past kernel.Theorem
	if letters := tape.leaf.Arg(); logic.Nil.Is(letters) {
		past = s.OrLeft(kernel.Refl(letters), otherBound)
	} else {
		past = s.OrRight(isEmpty, s.FromEqFalse(kernel.Calculate(otherBound.Arg())))
	}
	return kernel.ImpElim(rule, past, s.swap(tape, tape.leaf))
}
