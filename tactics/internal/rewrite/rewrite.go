// Package rewrite has the tactics that rewrite, unfold and simplify.
package rewrite

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
