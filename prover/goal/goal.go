// Package goal says what a goal and a tactic are, and runs tactics.
//
// A tactic proves its goal outright, as a kernel theorem. For what it leaves to the user it calls
// [Context.Defer], which hands it a theorem on credit: one that rests on a tracked assumption. So a step
// returns subgoals and a theorem that says that they imply the goal, and joining two steps is one
// kernel.Discharge, whatever the size of the context.
package goal

import (
	"slices"
	"strconv"
	"strings"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Goal is a sequent with names. It is never changed: the methods give copies that share its slices.
type Goal struct {
	Types      []string      // type variables
	Vars       []kernel.Term // free variables, with distinct names
	Hyps       []Hypothesis
	Conclusion kernel.Term

	spent *spent
}

// A Hypothesis is a named fact of the pure context.
type Hypothesis struct {
	Name string
	Prop kernel.Term
}

// Theorem is h ⊢ h.
func (h Hypothesis) Theorem() kernel.Theorem { return kernel.Assume(h.Prop) }

// With gives g with another conclusion.
func (g *Goal) With(conclusion kernel.Term) *Goal {
	next := *g
	next.Conclusion = conclusion
	return &next
}

// WithContext gives g with other variables and hypotheses.
func (g *Goal) WithContext(vars []kernel.Term, hyps []Hypothesis) *Goal {
	next := *g
	next.Vars, next.Hyps = vars, hyps
	return &next
}

// AddVar gives g with further variables.
func (g *Goal) AddVar(vars ...kernel.Term) *Goal {
	return g.WithContext(append(slices.Clip(g.Vars), vars...), g.Hyps)
}

// AddHyp gives g with a further hypothesis.
func (g *Goal) AddHyp(name string, p kernel.Term) *Goal {
	return g.WithContext(g.Vars, append(slices.Clip(g.Hyps), Hypothesis{name, p}))
}

// RemoveHyp gives g without the hypothesis of this name.
func (g *Goal) RemoveHyp(name string) *Goal {
	return g.WithContext(g.Vars, slices.DeleteFunc(slices.Clone(g.Hyps), func(h Hypothesis) bool { return h.Name == name }))
}

// Hyp finds a hypothesis by name.
func (g *Goal) Hyp(name string) (Hypothesis, bool) {
	if i := slices.IndexFunc(g.Hyps, func(h Hypothesis) bool { return h.Name == name }); i >= 0 {
		return g.Hyps[i], true
	}
	return Hypothesis{}, false
}

// Var finds a variable by name.
func (g *Goal) Var(name string) (kernel.Term, bool) {
	if i := slices.IndexFunc(g.Vars, func(v kernel.Term) bool { return v.Name() == name }); i >= 0 {
		return g.Vars[i], true
	}
	return kernel.Term{}, false
}

// IsTaken reports whether a variable or a hypothesis has this name.
func (g *Goal) IsTaken(name string) bool {
	_, isVar := g.Var(name)
	_, isHyp := g.Hyp(name)
	return isVar || isHyp
}

// FreshName gives the first of name, name0, name1, … that is not taken, as Coq does.
func (g *Goal) FreshName(name string) string {
	if name = logic.PlainName(name); name == "" || name == "_" {
		name = "x"
	}
	if !g.IsTaken(name) {
		return name
	}
	stem, names := strings.TrimRight(name, "0123456789"), g.Names()
	taken := make([]bool, len(names)+1)
	for _, other := range names {
		if suffix, ok := strings.CutPrefix(other, stem); ok && (suffix == "0" || suffix >= "1") {
			if i, err := strconv.Atoi(suffix); err == nil && i < len(taken) {
				taken[i] = true
			}
		}
	}
	return stem + strconv.Itoa(slices.Index(taken, false))
}

// Names lists the variables and the hypotheses of the pure context.
func (g *Goal) Names() []string {
	var names []string
	for _, v := range g.Vars {
		names = append(names, v.Name())
	}
	for _, h := range g.Hyps {
		names = append(names, h.Name)
	}
	return names
}

// Facts gives each hypothesis as a theorem.
func (g *Goal) Facts() []kernel.Theorem {
	facts := make([]kernel.Theorem, len(g.Hyps))
	for i, h := range g.Hyps {
		facts[i] = h.Theorem()
	}
	return facts
}

func (g *Goal) props() []kernel.Term {
	props := make([]kernel.Term, len(g.Hyps))
	for i, h := range g.Hyps {
		props[i] = h.Prop
	}
	return props
}
