// Package define turns definitions into kernel constants, types and theorems.
package define

import (
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// An Item is a name that a definition declares.
type Item struct {
	Space  env.Space
	Name   syntax.Ident
	IsFact bool
}

// Items lists what a Definition, Fixpoint, Inductive, Alias, Subtype, Program or Parameter declares,
// without elaborating it.
func Items(command syntax.Command) []Item { panic("pending") }

// Declare elaborates a definition, and gives the meaning of each of its [Items], in order.
//
// If recorded is true, the definition is one of the embedded library that is not being replayed. What is
// costly to derive may then enter as a statement, with the warrant kernel.Recorded.
func Declare(c *goal.Context, command syntax.Command, recorded bool) []*env.Meaning { panic("pending") }
