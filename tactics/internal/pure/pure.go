// Package pure has the tactics of pure logic, which behave as their namesakes in Coq do.
package pure

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }
