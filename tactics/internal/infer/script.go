package infer

import (
	"fmt"
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/wp"
)

// A script is written by running it: each tactic is tried on the goal that the ones before it left, and the
// solver is only asked what the states need. So the script cannot drift from what the tactics do.

// script writes a proof of g, which wp_auto has proved.
func script(c *goal.Context, g *goal.Goal) string {
	return driver{c}.whole(g).String()
}

type driver struct{ *goal.Context }

// try gives the goals that a tactic leaves, or reports that it fails.
func (d driver) try(g *goal.Goal, tactic string) (goals []*goal.Goal, ok bool) {
	_, failure := d.Attempt(func() kernel.Theorem {
		th, subgoals := d.Collect(interpret(d.Context, tactic), g)
		for _, s := range subgoals {
			goals = append(goals, s.Goal)
		}
		return th
	})
	return goals, failure == nil
}

func (d driver) giveUp(g *goal.Goal) {
	d.Failf("wp_auto proves the goal, but no script was found for this part of it:\n%s", goal.Display(d.Printer, g, nil))
}

// do writes a tactic that must work, and gives the goals that it leaves.
func (d driver) do(p *proof, g *goal.Goal, tactic string) []*goal.Goal {
	goals, ok := d.try(g, tactic)
	if !ok {
		d.giveUp(g)
	}
	p.add(tactic)
	return goals
}

// step is do for a tactic that leaves one goal.
func (d driver) step(p *proof, g *goal.Goal, tactic string) *goal.Goal {
	goals := d.do(p, g, tactic)
	if len(goals) != 1 {
		d.giveUp(g)
	}
	return goals[0]
}

// closes writes the first of the tactics that proves g, if any does.
func (d driver) closes(p *proof, g *goal.Goal, tactics ...string) bool {
	for _, tactic := range tactics {
		if goals, ok := d.try(g, tactic); ok && len(goals) == 0 {
			p.add(tactic)
			return true
		}
	}
	return false
}

func (d driver) finish(p *proof, g *goal.Goal, tactics ...string) {
	if !d.closes(p, g, tactics...) {
		d.giveUp(g)
	}
}

// whole prepares g, and proves what that leaves.
func (d driver) whole(g *goal.Goal) *proof {
	p := &proof{}
	g, ok := d.prepare(p, g, d.whole)
	if !ok {
		return p
	}
	if _, inMode := logic.AsProofMode(g.Conclusion); !inMode {
		d.finish(p, g, "auto")
		return p
	}
	_, focus := wp.Current(d.Context, ipm.Enter(d.Context, g))
	w := &writer{driver: d, solver: newSolver(d.Context, g, focus.Mode, focus.Post), root: g, lemmas: map[*node]*goal.Hypothesis{}}
	for _, credit := range w.solver.kept {
		sign := d.Sprintf("iAssert ⌜0 ≤ %v⌝ as %%?; [ done | ]", credit.Arg())
		if goals, ok := d.try(g, sign); ok {
			p.add(sign)
			g, w.root = goals[0], goals[0]
		}
	}
	w.read(g) // which explores every state, and so finds those that are shared
	w.solver.explored = true
	body := w.from(g)
	p.items, p.cases = slices.Concat(p.items, w.asserts, body.items), body.cases
	return p
}

// prepare writes the preparation of g. If that leaves several goals, each goes to next, and it reports false.
func (d driver) prepare(p *proof, g *goal.Goal, next func(*goal.Goal) *proof) (*goal.Goal, bool) {
	for tactic, ok := preparation(d.Context, g); ok; tactic, ok = preparation(d.Context, g) {
		goals := d.do(p, g, tactic)
		if len(goals) != 1 {
			for _, g := range goals {
				p.cases = append(p.cases, next(g))
			}
			return nil, false
		}
		g = goals[0]
	}
	return g, true
}

// A writer writes the proof of one prepared goal.
type writer struct {
	driver
	solver  *solver
	root    *goal.Goal
	lemmas  map[*node]*goal.Hypothesis
	asserts []item // each after those that it uses
}

func (w *writer) stateOf(g *goal.Goal) state {
	m, _ := wp.Current(w.Context, ipm.Enter(w.Context, g))
	_, hyps := holdings(m)
	_, program, post, _ := logic.WP.Ternary(m.Goal)
	return state{logic.Right(w.solver.spelledOut(w.solver.joined(hyps))), program, post}
}

func (w *writer) read(g *goal.Goal) *path { return w.solver.follow(w.stateOf(g), 0) }

func (w *writer) focus(g *goal.Goal) (wp.Focus, bool) {
	mode, _ := logic.AsProofMode(g.Conclusion)
	if mode.Goal.IsZero() {
		return wp.Focus{}, false
	}
	f, running := wp.Split(exposed(w.Context, mode.Goal))
	for running && !f.IsValue() && !slices.Contains(constructors, logic.Head(f.Redex)) {
		unfolding, ok := wp.Unfold(w.Context, f.Redex)
		if !ok {
			break
		}
		f, _ = wp.Split(w.App(logic.WP, f.Mode, f.Fill(logic.Right(unfolding)), f.Post))
	}
	return f, running
}

// from proves a goal whose credit is known to suffice.
func (w *writer) from(g *goal.Goal) *proof {
	p := &proof{}
	if _, running := w.focus(g); !running {
		w.conclude(p, g)
		return p
	}
	switch to := w.read(g).to; {
	case isWhole(to.cost):
		w.finish(p, g, "ec_contradict", "ec_contradict; auto")
	case to.isLoop:
		w.loop(p, g, to)
	case to.branches == nil:
		w.conclude(p, w.advance(p, g))
	default:
		if g = w.advance(p, g); !isShared(to) || !w.byLemma(p, g, to) {
			w.sample(p, g, to)
		}
	}
	return p
}

func (w *writer) conclude(p *proof, g *goal.Goal) {
	if w.closes(p, g, "done") {
		return
	}
	g, _ = w.tellApart(p, g)
	w.finish(p, g, "done", "auto", "simpl; auto", "iFrame; auto", w.unfolding(g))
}

// unfolding is auto with the definitions that the goal mentions.
func (w *writer) unfolding(g *goal.Goal) string {
	var names []string
	for queue := []kernel.Term{g.Conclusion}; len(queue) > 0; queue = queue[1:] {
		logic.Visit(queue[0], func(t kernel.Term) bool {
			if t.Kind() != kernel.KindConstant {
				return true
			}
			label := t.Constant().Label()
			info, _ := w.Describe(t)
			if label.Library || info == nil || info.Role == env.Program || slices.Contains(names, label.Name) {
				return false
			}
			if th, ok := w.Env.Unfolding(t.Constant()); ok {
				names, queue = append(names, label.Name), append(queue, th.Conclusion())
			}
			return false
		})
	}
	if len(names) == 0 {
		return "auto"
	}
	return "auto [" + strings.Join(names, "; ") + "]"
}

// advance steps to the next sample, or to the postcondition.
func (w *writer) advance(p *proof, g *goal.Goal) *goal.Goal {
	for {
		f, running := w.focus(g)
		if !running {
			return g
		}
		if op := f.Operator(); (op == logic.ORand || op == logic.ORandTape) && w.read(g).progress == 0 {
			return g
		}
		g = w.move(p, g, "wp_steps", singleStep(f))
	}
}

// move writes the first of the tactics that gets further, or else one that computes what stands in the way.
func (w *writer) move(p *proof, g *goal.Goal, tactics ...string) *goal.Goal {
	automation := w.unfolding(g)
	for _, tactic := range append(tactics, "simpl", "wp_pure; [ | "+automation+" ]", "wp_if; try (exfalso; "+automation+")") {
		if goals, ok := w.try(g, tactic); ok && len(goals) == 1 && !goals[0].Conclusion.Equal(g.Conclusion) {
			p.add(tactic)
			return goals[0]
		}
	}
	g, learnt := w.tellApart(p, g)
	if !learnt {
		w.giveUp(g)
	}
	return g
}

func singleStep(f wp.Focus) string {
	switch f.Operator() {
	case logic.OApp:
		return "wp_rec"
	case logic.OLoad:
		return "wp_load"
	case logic.OStore:
		return "wp_store"
	case logic.OAlloc:
		return "wp_alloc"
	case logic.OAllocTape:
		return "wp_alloc_tape"
	case logic.ORandTape:
		return "wp_rand"
	default:
		return "wp_pure"
	}
}

// sample shares the credit among the outcomes, and proves each.
func (w *writer) sample(p *proof, g *goal.Goal, n *node) {
	credits, _ := holdings(ipm.Enter(w.Context, g))
	if len(credits) > 1 {
		g = w.step(p, g, "ec_combine")
	}
	outcome, arithmetic := g.FreshName("n"), "lia"
	if f, _ := w.focus(g); !isPlain(f.Redex.Arg().Arg().Arg()) {
		arithmetic = w.unfolding(g)
	}
	draw := "wp_rand as " + outcome
	function, varies := creditFunction(n, outcome)
	for _, credit := range w.solver.kept {
		function = w.Sprintf("(%s) + (%v)", function, credit.Arg())
	}
	if varies {
		draw = fmt.Sprintf("wp_rand_exp (fun %s => %s) as %s", outcome, function, outcome)
	}
	if goals, ok := w.try(g, draw); ok && len(goals) > 1 {
		draw += "; [ " + strings.Repeat("| "+w.unfolding(g)+" ", len(goals)-1) + "]"
	}
	g = w.step(p, g, draw)
	equations := make([]string, len(n.branches))
	for i := range equations {
		equations[i] = fmt.Sprintf("%s = %d", outcome, i)
	}
	pattern := "->"
	if len(equations) > 1 {
		pattern = "[" + strings.Repeat("-> | ", len(equations)-1) + "->]"
	}
	split := fmt.Sprintf("assert (%s) as %s by %s", strings.Join(equations, " ∨ "), pattern, arithmetic)
	if varies {
		split = "(" + split + "); ec_simpl"
	}
	for _, g := range w.do(p, g, split) {
		p.cases = append(p.cases, w.from(g))
	}
}

// creditFunction gives each outcome what it needs. Neighbours that need the same share a test.
func creditFunction(n *node, outcome string) (function string, varies bool) {
	var text strings.Builder
	first := 0
	for i, branch := range n.branches[:len(n.branches)-1] {
		if cost := branch.to.cost; cost.Cmp(n.branches[i+1].to.cost) != 0 {
			comparison := "≤"
			if first == i {
				comparison = "="
			}
			fmt.Fprintf(&text, "if %s %s %d then %s else ", outcome, comparison, i, cost.RatString())
			first = i + 1
		}
	}
	return text.String() + n.branches[len(n.branches)-1].to.cost.RatString(), first > 0
}
