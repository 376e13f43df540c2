package infer

import (
	"fmt"
	"slices"
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/ipm"
)

// isShared reports whether a sample is better stated once than proved wherever it is reached.
func isShared(n *node) bool {
	goesOn := func(branch *path) bool { return branch.to.branches != nil }
	return n.entries > 1 && (len(n.branches) > 2 || slices.ContainsFunc(n.branches, goesOn))
}

// byLemma proves g, which stands at the sample n, by the lemma for n.
func (w *writer) byLemma(p *proof, g *goal.Goal, n *node) bool {
	if w.lemmas[n] == nil {
		at := w.stateOf(g)
		w.assert(n, "state", w.triple(g, at, n), func(p *proof, g *goal.Goal) { w.sample(p, w.advance(p, g), n) })
	}
	lemma := w.lemmas[n]
	return w.closes(p, g.AddHyp(lemma.Name, lemma.Prop), "iApply "+lemma.Name+"; iFrame", "iApply "+lemma.Name+"; done", "wp_apply "+lemma.Name+"; auto")
}

// triple is the claim that a state of g needs the cost of n, for all names of what it can reach.
func (w *writer) triple(g *goal.Goal, at state, n *node) kernel.Term {
	s := w.solver
	form := s.normalize(at)
	var parts []kernel.Term
	if n.cost.Sign() > 0 || len(s.kept) > 0 && !n.isLoop {
		parts = append(parts, s.build(logic.Credit, s.price(n.cost)))
	}
	_, hyps := holdings(ipm.Enter(w.Context, g))
	for _, h := range hyps {
		isUnreachable := func(v kernel.Term) bool { return !slices.ContainsFunc(form.actual, v.Equal) }
		if !slices.ContainsFunc(s.allocatedIn(h.Assertion), isUnreachable) {
			parts = append(parts, h.Assertion)
		}
	}
	pre := s.empty
	for i, part := range slices.Backward(parts) {
		if i < len(parts)-1 {
			part = s.build(logic.Sep, part, pre)
		}
		pre = part
	}
	triple := s.build(logic.Box, s.build(logic.Wand, pre, s.build(logic.WP, s.mode, at.expr, at.stack)))
	return kernel.Forall(form.actual, s.build(logic.Entails, s.empty, triple))
}

// assert writes the lemma for a node. It stands at the top of the script, so it sees only the root's context.
func (w *writer) assert(n *node, kind string, claim kernel.Term, prove func(p *proof, g *goal.Goal)) {
	lemma := &goal.Hypothesis{Name: w.root.FreshName(fmt.Sprint(kind, len(w.lemmas)+1))}
	w.lemmas[n] = lemma
	printer := w.Printer.InScope(w.root.Vars)
	printer.Width = lemmaWidth
	stating := &proof{}
	goals := w.do(stating, w.root, fmt.Sprintf("assert (%s : %s)", lemma.Name, printer.Term(claim)))
	lemma.Prop = goals[0].Conclusion
	body, g := &proof{}, goals[0]
	if logic.Head(claim) == logic.All {
		g = w.step(body, g, "intros")
	}
	if g, ok := w.prepare(body, g, w.from); ok {
		prove(body, g)
	}
	w.asserts = append(w.asserts, item{tactic: stating.items[0].tactic, times: 1, inner: body})
}

// loop proves a goal whose program enters a loop, by a lemma that says of some call that it never returns.
func (w *writer) loop(p *proof, g *goal.Goal, n *node) {
	if lemma := w.lemmas[n]; lemma != nil && w.byLoop(p, g.AddHyp(lemma.Name, lemma.Prop), lemma.Name) {
		return
	}
	head := w.loopHead(g)
	g, call := w.stepTo(p, g, head)
	if w.lemmas[n] == nil || !w.byLoop(&proof{}, g.AddHyp(w.lemmas[n].Name, w.lemmas[n].Prop), w.lemmas[n].Name) {
		if w.lemmas[n] != nil {
			n = &node{cost: n.cost, isLoop: true}
		}
		w.assert(n, "loop", w.triple(g, call, n), func(p *proof, g *goal.Goal) { w.round(p, g, head) })
	}
	if lemma := w.lemmas[n]; !w.byLoop(p, g.AddHyp(lemma.Name, lemma.Prop), lemma.Name) {
		w.giveUp(g)
	}
}

func (w *writer) byLoop(p *proof, g *goal.Goal, lemma string) bool {
	f, _ := w.focus(g)
	return f.Operator() == logic.OApp && w.closes(p, g, "wp_apply "+lemma+"; done")
}

// round goes once round a loop, by Löb induction.
func (w *writer) round(p *proof, g *goal.Goal, head state) {
	induction := `iLöb as "IH"`
	if names := g.Vars[len(w.root.Vars):]; len(names) > 0 {
		var list []string
		for _, v := range names {
			list = append(list, v.Name())
		}
		induction += " forall (" + strings.Join(list, " ") + ")"
	}
	g = w.single(p, w.step(p, g, induction))
	g, _ = w.stepTo(p, g, head)
	w.finish(p, g, `iApply "IH"; iFrame`, `wp_apply "IH"; done`, `wp_apply ("IH" with "[$]"); done`)
}

func (w *writer) single(p *proof, g *goal.Goal) *goal.Goal {
	f, _ := w.focus(g)
	if f.Operator() == logic.OApp {
		return w.step(p, g, singleStep(f)) // which may come straight back to g
	}
	return w.move(p, g, singleStep(f))
}

// loopHead is the normal form of the first call that comes round again and never returns.
func (w *writer) loopHead(g *goal.Goal) state {
	var visits logic.TermMap[int]
	for ; ; g = w.single(&proof{}, g) {
		call, ok := w.call(g)
		if !ok {
			continue
		}
		form := w.solver.normalize(call).state
		count, _ := visits.Get(w.solver.runs(form))
		visits.Set(w.solver.runs(form), count+1)
		if count == 1 && w.solver.follow(call, 0).to.isLoop {
			return form
		}
	}
}

func (w *writer) stepTo(p *proof, g *goal.Goal, head state) (*goal.Goal, state) {
	for ; ; g = w.single(p, g) {
		if call, ok := w.call(g); ok && w.solver.normalize(call).same(head) {
			return g, call
		}
	}
}

// call is the call that g is about to make, with all its curried arguments, and the postcondition False.
func (w *writer) call(g *goal.Goal) (state, bool) {
	f, _ := w.focus(g)
	if f.Operator() != logic.OApp {
		return state{}, false
	}
	return state{w.stateOf(g).heap, f.Call(), w.never()}, true
}

func (w *writer) never() kernel.Term {
	return kernel.Lambda(kernel.Variable("v", w.Type(logic.ValType)), w.App(logic.Pure, kernel.False.Of()))
}
