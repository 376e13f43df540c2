package query

import (
	"fmt"
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// print shows each declaration of a name: a type and a function may share one.
func (q query) print(name syntax.Ident) {
	var shown []string
	if q.goal.IsTaken(name.Name) {
		shown = append(shown, q.check(&syntax.Var{Span: name.Span, Name: name.Name}))
	}
	for _, space := range []env.Space{env.Types, env.Terms, env.Tactics} {
		if entry, ok := q.Env.Lookup(space, name.Name); ok {
			shown = append(shown, q.declaration(entry))
		}
	}
	for _, text := range slices.Compact(shown) {
		q.Say(text)
	}
	_, isTactic := q.Table.Find(name.Name)
	switch {
	case len(shown) > 0:
	case isTactic:
		q.Say(fmt.Sprintf("%s is a built-in tactic. To read about it: Help %[1]s.", name.Name))
	case slices.Contains([]string{"bool", "Prop", "int", "real"}, name.Name):
		q.Say(name.Name + " is a built-in type.")
	default:
		known := slices.Concat(q.Env.Names(env.Types), q.Env.Names(env.Terms), q.Env.Names(env.Tactics))
		fault.Raise(fault.Type, name, "Print: %s is not declared%s", name.Name, fault.DidYouMean(name.Name, known))
	}
}

func (q query) declaration(entry *env.Entry) string {
	var lines []string
	if entry.Doc != "" {
		lines = append(lines, "(* "+strings.TrimSpace(entry.Doc)+" *)")
	}
	where := "Declared at " + place(entry) + "."
	switch {
	case entry.IsFact:
		lines = append(lines, q.signature("", entry))
		if status := standing(entry); status != "" {
			where += " " + status
		}
	case entry.Space == env.Terms && q.Env.IsSealed(entry.Meaning().Constant.Constant):
		lines = append(lines, q.signature("", entry))
		where += " It is sealed: use the lemmas about it."
	case entry.Space == env.Types && q.Env.IsHidden(entry.Label) && !entry.Meaning().Type.IsAlias:
		lines = append(lines, heading(entry.Label.Name, entry.Meaning().Type.Params)+"Type")
		where += " It is sealed: use the lemmas about it."
	default:
		lines = append(append(lines, q.respell(entry.Source)), q.shadowed(entry)...)
	}
	return pretty.Words(pretty.Plain, strings.ReplaceAll(strings.Join(append(lines, where), "\n"), "\t", "  ")).String()
}

func place(entry *env.Entry) string {
	where := fmt.Sprintf("%s:%d", entry.Label.File, entry.Span.Start.Line)
	if entry.Label.Library {
		where += ", in the library"
	}
	return where
}

// standing says that a fact is not proved, if it is not.
func standing(entry *env.Entry) string {
	for _, a := range entry.Meaning().Theorem.Assumptions() {
		switch {
		case a.Label() != entry.Label:
		case a.Warrant() == kernel.Axiom:
			return "It is an axiom."
		case a.Warrant() == kernel.Admitted:
			return "It is not proved."
		}
	}
	return ""
}

// respell gives source text as it was written, but with ASCII symbols if those were asked for.
func (q query) respell(source string) string {
	if !q.printer.ASCII {
		return source
	}
	var b strings.Builder
	done := 0
	for _, t := range syntax.Tokenize(source, syntax.Pos{}) {
		if ascii := q.printer.Symbol(t.Text); ascii != t.Text && ascii != t.Raw {
			b.WriteString(source[done:t.Start.Offset])
			if done = t.End.Offset; t.Text == "⌝" {
				b.WriteString(" ")
			}
			if b.WriteString(ascii); t.Text != "⌝" && done < len(source) && !strings.ContainsAny(source[done:done+1], " \n") {
				b.WriteString(" ")
			}
		}
	}
	return b.String() + source[done:]
}

// shadowed warns of the names in a definition that no longer mean what they meant in it.
func (q query) shadowed(entry *env.Entry) []string {
	if entry.Space != env.Terms || entry.Meaning().Constant.Unfold == nil {
		return nil
	}
	var notes []string
	for _, c := range constantsOf(entry.Meaning().Constant.Unfold().Conclusion()) {
		label := c.Label()
		if now, ok := q.Env.Lookup(env.Terms, label.Name); ok && now.Label != label && mentionsWord(entry.Source, label.Name) {
			notes = append(notes, fmt.Sprintf("Here %s is the one from %s.", label.Name, label.File))
		}
	}
	return notes
}

func mentionsWord(source, word string) bool {
	return slices.ContainsFunc(syntax.Tokenize(source, syntax.Pos{}), func(t syntax.Token) bool { return t.Text == word })
}

// constantsOf lists the constants of t, in order of first occurrence.
func constantsOf(t kernel.Term) []kernel.Constant {
	var found []kernel.Constant
	logic.Visit(t, func(u kernel.Term) bool {
		if u.Kind() == kernel.KindConstant && !slices.Contains(found, u.Constant()) {
			found = append(found, u.Constant())
		}
		return true
	})
	return found
}
