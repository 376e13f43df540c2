// Package wp executes programs symbolically.
package wp

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
