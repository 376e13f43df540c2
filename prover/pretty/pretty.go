// Package pretty turns terms into text, laid out to a width.
package pretty

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
)

// Style is how the reader wants text. The zero value is Unicode in 80 columns.
type Style struct {
	Width int
	ASCII bool
}

// A Printer prints terms as they would be read in Env.
type Printer struct {
	Env *env.Env
	Style
}

// Term prints t.
func (p Printer) Term(t kernel.Term) string { return "pending" }

// Type prints ty.
func (p Printer) Type(ty kernel.Type) string { return "pending" }
