package infer

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A loopWatch notices a call that comes to itself, with the same heap, before it has returned. Every loop has
// one, even if its stack grows. As in Brent's method, it keeps one call at a time, for longer and longer.
type loopWatch struct {
	call          state // zero if none is kept
	form          *normalForm
	depth         int
	calls, window int
}

// repeats looks at the redex in focus.
func (w *loopWatch) repeats(r *run) bool {
	if r.depth < w.depth {
		w.call = state{}
	}
	if operator(r.expr) != logic.OApp {
		return false
	}
	call := state{r.heap, r.expr, r.anyPost}
	if !w.call.expr.IsZero() && r.alike(w.call.expr, call.expr) {
		if w.form == nil {
			form := r.normalize(w.call)
			w.form = &form
		}
		if r.normalize(call).same(w.form.state) {
			return true
		}
	}
	if w.calls++; w.calls > w.window {
		w.call, w.calls, w.window = state{}, 0, 2*w.window+1
	}
	if w.call.expr.IsZero() {
		w.call, w.form, w.depth = call, nil, r.depth
	}
	return false
}

func (a state) same(b state) bool {
	return a.expr.Equal(b.expr) && a.heap.Equal(b.heap) && a.stack.Equal(b.stack)
}

// alike reports whether two terms may differ only in the names of their variables.
func (s *solver) alike(a, b kernel.Term) bool {
	s.visit(1)
	switch {
	case a == b:
		return true
	case !a.HasVariables() || !b.HasVariables():
		return a.Equal(b)
	case a.Kind() == kernel.KindApply && b.Kind() == kernel.KindApply:
		return s.alike(a.Arg(), b.Arg()) && s.alike(a.Fun(), b.Fun())
	default:
		return a.Kind() == b.Kind()
	}
}

// enterLoop ends a run at a call that never returns.
func (r *run) enterLoop(start state) *path {
	s := r.solver
	p := r.arrive(start, state{r.heap, r.expr, s.anyPost}, func(n *node, names int) {
		n.isLoop = true
		if logic.Total.Is(s.mode) {
			n.cost, n.failure = big.NewRat(1, 1), s.failing(endless, "%v never returns", n.expr)
		} else {
			n.cost, n.derive = new(big.Rat), func() kernel.Theorem { return s.proveLoop(n.state, names) }
		}
	})
	p.named, p.actual = append(p.named, s.anyPost), append(p.actual, r.stack)
	return p
}

// proveLoop goes round once, by Löb induction for every postcondition and all names of the cells.
func (s *solver) proveLoop(call state, names int) kernel.Theorem {
	r := &run{solver: s, state: call, allocated: names}
	var again normalForm
	for again.expr.IsZero() || !again.same(call) {
		r.contract()
		if r.focus(); operator(r.expr) == logic.OApp && s.alike(r.expr, call.expr) {
			again = s.normalize(state{r.heap, r.expr, s.anyPost})
		}
	}
	r.keep(again.kept)
	vars, claim := append(again.named, s.anyPost), s.runs(call)
	predicates := make([]kernel.Term, len(vars))
	for i, v := range slices.Backward(vars) {
		predicates[i] = kernel.Lambda(v, claim)
		claim = s.App(logic.IAll, predicates[i])
	}
	round := s.back(r.steps[1:], s.specialize(claim, append(again.actual, r.stack)))
	entering := r.steps[0]
	round = kernel.ImpElim(s.rule("tac_runs_later", append([]kernel.Term{claim}, entering.terms...)...), entering.premises[0], round)
	for i, v := range slices.Backward(vars) {
		round = kernel.ImpElim(s.Instance("iforall_intro", premise(round), predicates[i]), kernel.ForallIntro(round, v))
	}
	forever := kernel.ImpElim(s.rule("tac_runs_forever", s.build(logic.Credit, logic.Real(0)), claim), round)
	return s.trans(forever, s.specialize(claim, vars))
}

// specialize gives (∀ xs, P xs) ⊢ P values.
func (s *solver) specialize(claim kernel.Term, values []kernel.Term) kernel.Theorem {
	th := s.rule("entails_refl", claim)
	for _, value := range values {
		th = s.trans(th, s.Instance("iforall_elim", consequence(th).Arg(), value))
	}
	return th
}
