package infer

import "eris-prove/prover/goal"

func script(c *goal.Context, g *goal.Goal) string { return "" }
