package credit

import (
	"slices"
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
)

// A purse is a hypothesis ↯ amount.
type purse struct {
	name   string
	amount kernel.Term
}

// A tape is a hypothesis label ↪ (bound; letters).
type tape struct {
	name                  string
	label, bound, letters kernel.Term
}

// held is the hypothesis of this name as it stands now.
func held(m ipm.Mode, name string) ipm.Hyp { return m.Find(syntax.Ident{Name: name}) }

// holdings finds the credits and tapes that a tactic works on: those that the user named, or else the only ones.
type holdings struct {
	c     *goal.Context
	mode  ipm.Mode
	named []syntax.Ident
	// delayed is set before a step that strips a later, so that ▷ ↯ ε serves as well.
	delayed bool
}

var nouns = map[logic.Symbol]string{logic.Credit: "credit", logic.Tape: "tape"}

// holdingsOf reads the names, each of which must be of one of these kinds once its definitions are unfolded.
func holdingsOf(c *goal.Context, m ipm.Mode, names *syntax.Quoted, delayed bool, kinds ...logic.Symbol) holdings {
	h := holdings{c: c, mode: m, delayed: delayed}
	if names == nil {
		return h
	}
	for _, name := range ipm.ParseNames(c, *names) {
		if slices.ContainsFunc(h.named, func(other syntax.Ident) bool { return other.Name == name.Name }) {
			c.FailAt(name, `"%s" is named twice`, name.Name)
		}
		h.named = append(h.named, name)
		h.unfold(name, kinds)
	}
	return h
}

func (h *holdings) unfold(name syntax.Ident, kinds []logic.Symbol) {
	hyp := h.mode.Find(name)
	written := hyp.Assertion
	for !slices.Contains(kinds, logic.Head(h.content(hyp))) {
		h.c.Tick()
		unfolding, ok := h.c.Expose(hyp.Assertion)
		if !ok {
			var wanted []string
			for _, kind := range kinds {
				wanted = append(wanted, "a "+nouns[kind])
			}
			h.c.FailAt(name, `"%s" is not %s, but %v`, name.Name, strings.Join(wanted, " or "), written)
		}
		same := logic.CongArgs(h.c.App(logic.Entails, hyp.Assertion), unfolding)
		h.mode = h.mode.Forward(hyp, kernel.EqElim(same, h.c.Instance("entails_refl", hyp.Assertion)))
		hyp = h.mode.Find(name)
	}
}

func (h holdings) content(hyp ipm.Hyp) kernel.Term {
	if inner, ok := logic.Later.Unary(hyp.Assertion); ok && h.delayed {
		return inner
	}
	return hyp.Assertion
}

// all lists the named hypotheses of a kind, or if none is named, every one.
func (h holdings) all(kind logic.Symbol) (found []ipm.Hyp) {
	for _, name := range h.named {
		if hyp := h.mode.Find(name); logic.Head(h.content(hyp)) == kind {
			found = append(found, hyp)
		}
	}
	if len(found) > 0 {
		return found
	}
	return slices.DeleteFunc(h.mode.Hyps(), func(hyp ipm.Hyp) bool { return logic.Head(h.content(hyp)) != kind })
}

// some is all, and fails if there are none.
func (h holdings) some(kind logic.Symbol) []ipm.Hyp {
	found := h.all(kind)
	if len(found) == 0 {
		h.c.Failf("there is no %s in the context%v", nouns[kind], func() string { return h.whereItMayBe(kind) })
	}
	return found
}

func (h holdings) whereItMayBe(kind logic.Symbol) string {
	mentions := func(t kernel.Term) (found bool) {
		logic.Visit(t, func(sub kernel.Term) bool {
			found = found || logic.Head(sub) == kind
			return !found
		})
		return found
	}
	for _, hyp := range h.mode.Hyps() {
		if head := logic.Head(hyp.Assertion); (head == logic.Sep || head == logic.IExists) && mentions(hyp.Assertion) {
			return `; take it out of "` + hyp.Name + `" with iDestruct first`
		}
	}
	if head := logic.Head(h.mode.Goal); (head == logic.Box || head == logic.Wand) && mentions(h.mode.Goal) {
		return "; introduce it with iIntros first"
	}
	return ""
}

func (h holdings) only(kind logic.Symbol) ipm.Hyp {
	found := h.some(kind)
	if len(found) > 1 {
		var names []string
		for _, hyp := range found {
			names = append(names, `"`+hyp.Name+`"`)
		}
		h.c.Failf("it takes one %s; name one of %s", nouns[kind], strings.Join(names, ", "))
	}
	return found[0]
}

func (h holdings) asPurse(hyp ipm.Hyp) purse { return purse{hyp.Name, h.content(hyp).Arg()} }

func (h holdings) asTape(hyp ipm.Hyp) tape {
	args := h.content(hyp).Args()
	return tape{hyp.Name, args[0], args[1], args[2]}
}

func (h holdings) purse() purse { return h.asPurse(h.only(logic.Credit)) }
func (h holdings) tape() tape   { return h.asTape(h.only(logic.Tape)) }

// tapeOf finds the tape with this label.
func (h holdings) tapeOf(label kernel.Term) (tape, bool) {
	for _, hyp := range h.all(logic.Tape) {
		if t := h.asTape(hyp); t.label.Equal(label) {
			return t, true
		}
	}
	return tape{}, false
}

// receive takes the goal P -∗ R to R, with P as a hypothesis of this name, and its last argument rewritten.
func receive(m ipm.Mode, name string, rewrite func(kernel.Term) kernel.Theorem) ipm.Mode {
	premise, rest, _ := logic.Wand.Binary(m.Goal)
	equation := logic.CongArgs(premise.Fun(), rewrite(premise.Arg()))
	m = m.Rewrite(logic.CongArgs(m.Goal.Head(), equation, kernel.Refl(rest)))
	return m.Assume(syntax.Ident{Name: m.FreshName(name)})
}

// nameOr is the name that the user gave, or else a free one like the stem.
func nameOr(given *syntax.Ident, g *goal.Goal, stem string) syntax.Ident {
	if given != nil {
		return *given
	}
	return syntax.Ident{Name: g.FreshName(stem)}
}

// fixPositive takes the goal ∀ ε, ⌜0 < ε⌝ -∗ R to R.
func fixPositive(m ipm.Mode, given *syntax.Ident, stem string) (ipm.Mode, kernel.Term) {
	m, amount := m.Fix(nameOr(given, m.Sequent(), stem))
	return m.Suppose(nameOr(nil, m.Sequent(), "H"+amount.Name())), amount
}
