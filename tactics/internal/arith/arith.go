// Package arith decides arithmetic. It searches outside the kernel, and comes back with a certificate.
package arith

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
