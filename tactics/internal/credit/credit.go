// Package credit has the tactics for error credits, sampling, tapes and adequacy.
package credit

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
