// Package auto combines simplification, case splits, instantiation and arithmetic.
package auto

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
