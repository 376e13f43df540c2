// Package ipm is the proof mode. Each step applies one small lemma of the library.
package ipm

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
