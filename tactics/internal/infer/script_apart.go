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

// tellApart writes down that the addresses which g compares differ, where it owns both. It reports whether
// there were any such.
func (w *writer) tellApart(p *proof, g *goal.Goal) (*goal.Goal, bool) {
	var compared [][2]kernel.Term
	logic.Visit(g.Conclusion, func(t kernel.Term) bool {
		if a, b, ok := logic.Eq.Binary(t); ok && !t.IsLoose() && isAddress(a) {
			compared = append(compared, [2]kernel.Term{a, b})
		}
		return t.HasVariables()
	})
	learnt := false
	for _, pair := range compared {
		fact := w.App(logic.Not, kernel.Eq.Of(pair[0], pair[1]))
		if slices.ContainsFunc(g.Hyps, func(h goal.Hypothesis) bool { return h.Prop.Equal(fact) }) {
			continue
		}
		first, openFirst := w.owner(g, pair[0], "Hfirst")
		second, openSecond := w.owner(g, pair[1], "Hsecond")
		lemma := "pointsto_distinct"
		if logic.LabelType.Is(pair[0].Type()) {
			lemma = "tape_distinct"
		}
		tactic := w.Sprintf(`iAssert ⌜%v⌝ as %%?; [ %s%siDestruct (%s with "[$%s $%s]") as %%?; auto | ]`, fact, openFirst, openSecond, lemma, first, second)
		if goals, ok := w.try(g, tactic); ok && len(goals) == 1 {
			p.add(tactic)
			g, learnt = goals[0], true
		}
	}
	return g, learnt
}

// owner names the hypothesis that holds an address. A cell of an array gets the spare name, by the tactic open.
func (w *writer) owner(g *goal.Goal, address kernel.Term, spare string) (name, open string) {
	s := w.solver
	address = logic.Right(s.compute(address))
	_, hyps := holdings(ipm.Enter(w.Context, g))
	for _, h := range hyps {
		index := slices.IndexFunc(s.leaves(logic.Right(s.spelledOut(h.Assertion)), nil), func(leaf kernel.Term) bool {
			at, ok := addressOf(leaf)
			return ok && at.Equal(address)
		})
		switch {
		case index < 0:
		case logic.Head(h.Assertion) == logic.Array:
			return spare, fmt.Sprintf(`iDestruct "%s" as "(%s%s & _)"; `, h.Name, strings.Repeat("_ & ", index), spare)
		default:
			return h.Name, ""
		}
	}
	return spare, ""
}
