package wp

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// An Obstacle is why a program takes no further pure step.
type Obstacle struct {
	Kind ObstacleKind
	// Why names the redex, and the tactic to use next.
	Why func() string
}

// An ObstacleKind classifies an [Obstacle].
type ObstacleKind uint8

// The kinds of obstacle.
const (
	Finished  ObstacleKind = iota // the program is a value
	Effect                        // the redex uses the heap, a tape or chance
	Call                          // it calls a named or recursive function
	Condition                     // it is an if on a symbolic boolean
	Match                         // it is a match on symbolic data
	Unproved                      // it has a side condition that the context does not show
	Unknown                       // too little is known of it or its operands
	Stuck                         // it has no step at all
	Endless                       // there are more steps than the budget allows
)

var endless = &Obstacle{Endless, func() string { return "the steps of the program do not seem to end" }}

var effectTactics = map[logic.Symbol]string{
	logic.OLoad:      "wp_load",
	logic.OStore:     "wp_store",
	logic.OAlloc:     "wp_alloc",
	logic.OAllocTape: "wp_alloc_tape",
	logic.ORand:      "wp_rand, wp_rand_exp or wp_rand_avoid",
	logic.ORandTape:  "wp_rand, wp_rand_exp or wp_rand_avoid",
}

// refuse fails without the tactic's name, which is added later unless the failure becomes an [Obstacle].
func refuse(c *goal.Context, format string, args ...any) {
	panic(&fault.Error{Kind: fault.Tactic, Message: func() string { return c.Sprintf(format, args...) }})
}

func (r reducer) blocked(kind ObstacleKind, format string, args ...any) (kernel.Theorem, *Obstacle) {
	return kernel.Theorem{}, &Obstacle{kind, func() string { return r.Sprintf(format, args...) }}
}

// needs is the obstacle of an operand that is not what the redex needs, or not known to be.
func (r reducer) needs(what string, v kernel.Term) (kernel.Theorem, *Obstacle) {
	if isConstructed(v) || isEmbedding(v) {
		return r.blocked(Stuck, "%v is stuck: %v is not %s", r.brief(), v, what)
	}
	return r.blocked(Unknown, "%v needs %s, and the context does not show that %v is one", r.brief(), what, v)
}

// brief names the redex without the rest of the program that it may hold.
func (r reducer) brief() func() string {
	return func() string {
		switch operator(r.redex) {
		case logic.ELet:
			return "the next let"
		case logic.EIf:
			return "the next if"
		case logic.ECase:
			return "the next match"
		default:
			return r.Sprintf("%v", r.redex)
		}
	}
}
