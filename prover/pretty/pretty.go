// Package pretty turns terms into text, laid out to a width.
//
// What is printed reads back as the same term. A term is first copied into a tree with named variables
// (tree.go), in which values are read as #t (value.go). Then the types and casts that a reader could not
// infer are marked (annotate.go), the tree becomes a document, and the document is laid out (layout.go).
package pretty

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
)

const defaultWidth = 80

// Style is how the reader wants text. The zero value is Unicode in 80 columns, and reads back exactly.
type Style struct {
	Width int
	ASCII bool
	// PlainClosures prints a closure inside a program as (fun …), like the expression that it came from.
	// So too a computed address is l[i], and a substitution that waits at unknown code is e[x := v].
	PlainClosures bool
	// MaxProgramLines, if it is not zero, cuts longer programs short.
	MaxProgramLines int
	// MarkRedex marks the next step of the program, in a term that is a WP.
	MarkRedex bool
}

// Columns is the width to lay out to.
func (s Style) Columns() int {
	if s.Width <= 0 {
		return defaultWidth
	}
	return s.Width
}

// A Printer prints terms as they would be read in Env, where their type is expected.
type Printer struct {
	Env *env.Env
	Style
	scope map[string]kernel.Term
}

// InScope gives p for a place where these variables can be named. Nothing else is given one of their names.
func (p Printer) InScope(vars []kernel.Term) Printer {
	p.scope = make(map[string]kernel.Term, len(vars))
	for _, v := range vars {
		p.scope[v.Name()] = v
	}
	return p
}

// Term prints t.
func (p Printer) Term(t kernel.Term) string { return p.TermText(nil, t).String() }

// Type prints ty.
func (p Printer) Type(ty kernel.Type) string { return p.TypeText(nil, ty).String() }

// TermText prints t after a prefix, such as the name of a hypothesis.
func (p Printer) TermText(prefix Text, t kernel.Term) Text {
	w := p.newWriter()
	return p.after(prefix, w.term(w.prepare(t), anywhere))
}

// TypeText prints ty after a prefix.
func (p Printer) TypeText(prefix Text, ty kernel.Type) Text {
	return p.after(prefix, p.newWriter().typ(ty, typeArrow))
}

// after puts d beside a short prefix, and below a long one unless it fits on the line.
func (p Printer) after(prefix Text, d *doc) Text {
	const shortPrefix = 12
	var parts []*doc
	for _, span := range prefix {
		parts = append(parts, spanDoc(span))
	}
	head := concat(parts...)
	if head.width <= shortPrefix {
		return layout(concat(head, box(d)), p.Style)
	}
	return layout(box(head, nest(softLine, box(d))), p.Style)
}

// A writer prints one term.
type writer struct {
	Printer
	variables map[string]bool // the names of those that are free, or bound at this point
	constants map[string]bool
	suffixes  map[string]int // for each stem, the first suffix that may be free
	program   programScope
}

func (p Printer) newWriter() *writer {
	return &writer{Printer: p, variables: map[string]bool{}, constants: map[string]bool{}, suffixes: map[string]int{}}
}

func (w *writer) prepare(t kernel.Term) *node {
	root := w.copyTerm(t)
	annotate(root)
	if w.MarkRedex {
		markRedex(root)
	}
	return root
}
