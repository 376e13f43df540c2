package machine

import (
	"context"
	"math/big"
)

// A frame is one layer of an evaluation context, with those around it.
// Frames are shared between configurations.
type frame struct {
	around Expr // with nil at the hole
	next   *frame
	id     fingerprint // of the whole context
	depth  int32
	hole   uint8
	names  bool // some layer holds a location or a label
}

// A configuration is a program in mid-run. Keeping the context as a stack
// makes the cost of a step independent of its depth.
type configuration struct {
	focus  *Expr // the redex, or the result once the stack is empty
	filled Expr  // a frame with its hole filled and no summary; the focus may point here
	stack  *frame
	memory Memory
	pins   pins
	work   *meter
	loop   loopDetector
}

func start(e *Expr, s State, work *meter) *configuration {
	c := &configuration{memory: newMemory(s), work: work}
	c.pins = pinsOf(e, &c.memory)
	c.continueWith(e)
	return c
}

// nextOperand is the part of e to evaluate first, or -1 if e is a redex.
func nextOperand(e *Expr) int {
	switch {
	case e.kind == ExprVar || e.kind == ExprRec:
		return -1
	case e.kind == ExprBin && e.parts[1].kind != ExprVal:
		return 1
	case e.parts[0].kind != ExprVal:
		return 0
	}
	return -1
}

// continueWith puts e in place of the redex, and finds the next one.
func (c *configuration) continueWith(e *Expr) {
	if e.kind == ExprVal {
		if c.stack == nil {
			c.focus = e
			return
		}
		c.filled = c.stack.around
		c.filled.parts[c.stack.hole] = e
		e, c.stack = &c.filled, c.stack.next
	}
	for hole := nextOperand(e); hole >= 0; hole = nextOperand(e) {
		c.push(e, hole)
		e = e.parts[hole]
	}
	c.focus = e
}

func (c *configuration) push(e *Expr, hole int) {
	f := &frame{around: *e, hole: uint8(hole), next: c.stack, depth: 1}
	f.around.parts[hole] = nil
	f.around.summarize()
	f.id, f.names = f.around.id, f.around.names
	if f.next != nil {
		f.id = combine(tagFrame+2, f.id, f.next.id)
		f.names = f.names || f.next.names
		f.depth += f.next.depth
	}
	c.stack = f
}

// redex is the focus, fit to be kept. Most are gone after one step, and never built.
func (c *configuration) redex() *Expr {
	if c.focus == &c.filled {
		c.focus, c.filled = build(c.filled), Expr{}
	}
	return c.focus
}

// expr is the whole program that is left to run.
func (c *configuration) expr() *Expr {
	e := c.redex()
	for f := c.stack; f != nil; f = f.next {
		e = f.around.withPart(int(f.hole), e)
	}
	return e
}

func (c *configuration) clone() *configuration {
	return &configuration{focus: c.redex(), stack: c.stack, memory: c.memory.clone(c.work), pins: c.pins, work: c.work}
}

// draw takes the step of a sample that gave n.
func (c *configuration) draw(n *Value) {
	c.loop = loopDetector{due: c.loop.due}
	c.continueWith(EVal(n))
}

// branch is a copy of c after its sample gave n.
func (c *configuration) branch(n int) *configuration {
	c.work.spend(costStep)
	next := c.clone()
	next.draw(smallInteger(n))
	return next
}

type eventKind uint8

const (
	stepped eventKind = iota
	sampling
	returned
	gotStuck
	diverged
	overBudget
)

// An event is what came of trying to take a step.
type event struct {
	kind   eventKind
	limit  limit    // if overBudget
	bound  *big.Int // if sampling
	reason string   // if gotStuck
}

func stuck(reason string) event { return event{kind: gotStuck, reason: reason} }

func over(l limit) event { return event{kind: overBudget, limit: l} }

// outcomes is the number of results of a sample, if the budget allows so many.
func (b Budget) outcomes(bound *big.Int) (int, bool) {
	return int(bound.Int64()) + 1, bound.IsInt64() && bound.Int64() < int64(b.Configurations)
}

// runSlice is the work that one run does before others, and Ctrl-C, get a turn.
const runSlice = 4096 * costStep

// run takes steps that need no choice, for one slice at most.
func (c *configuration) run() event {
	began := c.work.spent
	for c.work.spent-began < runSlice {
		if c.focus.kind == ExprBin && c.focus.BinOp() == OApp && c.loop.repeats(c) {
			return event{kind: diverged}
		}
		before := c.work.spent
		if happened := c.step(); happened.kind != stepped {
			return happened
		}
		c.loop.due -= c.work.spent - before
	}
	return event{kind: stepped}
}

// runToChoice runs until c samples or ends.
func (c *configuration) runToChoice(ctx context.Context) (event, error) {
	for ctx.Err() == nil {
		if happened := c.run(); happened.kind != stepped {
			return happened, nil
		}
	}
	return event{}, ctx.Err()
}

// A loopDetector finds a run that repeats itself between two samples, by
// Brent's method. Every loop passes through a call, so it looks only at calls,
// and at so few of them that looking costs less than running.
type loopDetector struct {
	saved        fingerprint
	looks, renew int32
	due          int64 // work until the next look, less shortRun
}

// shortRun is more work than usually lies between two samples.
const shortRun = 48 * costStep

func (d *loopDetector) repeats(c *configuration) bool {
	if d.due > -shortRun {
		return false
	}
	before := c.work.spent
	id := c.collect()
	d.due = 8*(c.work.spent-before) - shortRun
	if id == d.saved {
		return true
	}
	if d.looks++; d.looks > d.renew {
		d.saved, d.renew = id, 2*d.looks
	}
	return false
}
