package query

import (
	"maps"
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// An audit gathers what a theorem or a definition takes on trust.
type audit struct {
	query
	axioms, unproved []kernel.Assumption   // the user's axioms; admitted and failed lemmas
	parameters       []*env.Entry          // the user's
	library          map[kernel.Label]bool // its axioms and parameters
	isExact          bool

	terms map[kernel.Term]bool
	types map[kernel.TypeConstructor]bool
}

func (q query) assumptions(name syntax.Ident) string {
	entry, ok := q.Env.Lookup(env.Terms, name.Name)
	if !ok {
		fault.Raise(fault.Type, name, "Print Assumptions: %s is not a lemma or a definition%s", name.Name, fault.DidYouMean(name.Name, q.Env.Names(env.Terms)))
	}
	a := &audit{query: q, isExact: true, library: map[kernel.Label]bool{}, terms: map[kernel.Term]bool{}, types: map[kernel.TypeConstructor]bool{}}
	if entry.IsFact {
		a.theorem(entry.Meaning().Theorem)
	} else {
		a.term(entry.Meaning().Constant.Constant.Term())
	}
	return a.report(name.Name)
}

func (a *audit) theorem(th kernel.Theorem) {
	a.term(th.Conclusion())
	assumptions := th.Assumptions()
	slices.SortStableFunc(assumptions, func(x, y kernel.Assumption) int { return strings.Compare(x.Label().Name, y.Label().Name) })
	recorded := map[kernel.Label]bool{}
	for _, assumption := range assumptions {
		switch {
		case assumption.Warrant() == kernel.Recorded:
			recorded[assumption.Label()], a.isExact = true, false
			continue
		case assumption.Warrant() != kernel.Axiom:
			a.unproved = append(a.unproved, assumption)
		case assumption.Label().Library:
			a.library[assumption.Label()] = true
		default:
			a.axioms = append(a.axioms, assumption)
		}
		a.term(assumption.Conclusion())
	}
	a.everythingBefore(recorded)
}

// everythingBefore takes in all that lemmas could rest on whose proofs were not replayed.
func (a *audit) everythingBefore(recorded map[kernel.Label]bool) {
	include := func(entries []*env.Entry) {
		for _, entry := range entries {
			if entry.Label.Library && (declaredBy(entry, "Axiom") || declaredBy(entry, "Parameter")) {
				a.library[entry.Label] = true
			}
		}
	}
	under := map[*env.Env]bool{}
	for _, file := range slices.Backward(a.Env.Imported()) {
		entries := file.Declarations()
		for !under[file] && len(entries) > 0 && !recorded[entries[len(entries)-1].Label] {
			entries = entries[:len(entries)-1]
		}
		if include(entries); len(entries) > 0 {
			for _, imported := range file.Imported() {
				under[imported] = true
			}
		}
	}
}

func declaredBy(entry *env.Entry, keyword string) bool {
	return strings.HasPrefix(entry.Source, keyword)
}

// term finds the parameters that t mentions, directly or through definitions.
func (a *audit) term(t kernel.Term) {
	if a.terms[t] {
		return
	}
	a.Tick()
	a.terms[t] = true
	switch t.Kind() {
	case kernel.KindApply:
		a.term(t.Fun())
		a.term(t.Arg())
	case kernel.KindLambda:
		a.typ(t.Type())
		a.term(t.Body())
	case kernel.KindConstant:
		a.typ(t.Type())
		if body, ok := t.Constant().Definition(); ok {
			a.term(body)
		} else {
			a.opaque(env.Terms, t.Constant().Label())
		}
	}
}

func (a *audit) typ(ty kernel.Type) {
	c, args, ok := ty.AsApplication()
	for _, arg := range args {
		a.typ(arg)
	}
	if !ok || a.types[c] {
		return
	}
	a.types[c] = true
	a.opaque(env.Types, c.Label())
	if carrier, ok := c.Carrier(); ok {
		a.term(carrier)
	}
	for _, constructor := range c.Constructors() {
		a.typ(constructor.Type())
	}
}

func (a *audit) opaque(space env.Space, label kernel.Label) {
	switch entry, ok := a.Env.Declared(space, label); {
	case !ok || !declaredBy(entry, "Parameter"):
	case label.Library:
		a.library[label] = true
	case !slices.Contains(a.parameters, entry):
		a.parameters = append(a.parameters, entry)
	}
}

func (a *audit) report(name string) string {
	var lines []string
	section := func(title string, assumptions []kernel.Assumption) {
		if len(assumptions) > 0 {
			lines = append(lines, title)
		}
		for _, assumption := range assumptions {
			prefix := pretty.Words(pretty.Plain, "  "+heading(assumption.Label().Name, nil))
			lines = append(lines, a.Printer.TermText(prefix, assumption.Conclusion()).String())
		}
	}
	section("Axioms:", a.axioms)
	section("Lemmas that are admitted, or whose proofs failed:", a.unproved)
	if len(a.parameters) > 0 {
		lines = append(lines, "Parameters:")
	}
	for _, entry := range a.parameters {
		if entry.Space == env.Types {
			lines = append(lines, "  "+heading(entry.Label.Name, entry.Meaning().Type.Params)+"Type")
		} else {
			lines = append(lines, a.signature("  ", entry))
		}
	}
	switch {
	case len(lines) == 0 && len(a.library) == 0:
		return name + " assumes nothing."
	case len(lines) == 0:
		lines = append(lines, name+" assumes nothing beyond the library.")
	}
	return strings.Join(append(lines, a.libraryReport()...), "\n")
}

func (a *audit) libraryReport() []string {
	byFile := map[string][]string{}
	for label := range a.library {
		byFile[label.File] = append(byFile[label.File], label.Name)
	}
	var lines []string
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		title := "Axioms and parameters of the library's " + file
		if !a.isExact {
			title += ", at most"
		}
		slices.Sort(byFile[file])
		lines = append(append(lines, title+":"), wrap(byFile[file], a.printer.Columns())...)
	}
	if !a.isExact {
		lines = append(lines, "The library's proofs were not replayed; --fresh gives the exact list.")
	}
	return lines
}

// wrap fills indented lines with words.
func wrap(words []string, width int) []string {
	lines := []string{" "}
	for _, word := range words {
		if last := lines[len(lines)-1]; last != " " && len(last)+len(word) >= width {
			lines = append(lines, " ")
		}
		lines[len(lines)-1] += " " + word
	}
	return lines
}
