package machine

import (
	"context"
	"math/big"
	"slices"
)

// A Postcondition says whether a result is right.
type Postcondition func(result *Value, memory *Memory) bool

// Credit is the least error credit that proves a postcondition.
type Credit struct {
	// Partial is the probability of a wrong result or of getting stuck.
	Partial *big.Rat
	// Total adds the probability of running for ever.
	Total *big.Rat
	// Unknown is the mass past the budget. Each true figure may be that much higher.
	Unknown *big.Rat
}

func noCredit() Credit { return Credit{new(big.Rat), new(big.Rat), new(big.Rat)} }

// credit is what a run needs once it has ended so.
func (end *ending) credit(post Postcondition) Credit {
	c := noCredit()
	switch {
	case end.kind == overBudget:
		c.Unknown.SetInt64(1)
	case end.kind == diverged:
		c.Total.SetInt64(1)
	case end.kind == gotStuck || !post(end.expr.value, end.memory):
		c.Partial.SetInt64(1)
		c.Total.SetInt64(1)
	}
	return c
}

func (c Credit) addShare(share *big.Rat, of Credit, calc *calculator) {
	for _, pair := range [...][2]*big.Rat{{c.Partial, of.Partial}, {c.Total, of.Total}, {c.Unknown, of.Unknown}} {
		if pair[1].Sign() != 0 {
			calc.addProduct(pair[0], share, pair[1])
		}
	}
}

// Credit is what the whole program needs for post.
func (g *Graph) Credit(ctx context.Context, post Postcondition) (Credit, error) {
	sum, calc := noCredit(), unlimited(ctx)
	for id, mass := range g.masses {
		if mass != nil && calc.err == nil {
			sum.addShare(mass, g.nodes[id].end.credit(post), calc)
		}
	}
	return sum, calc.err
}

// credits is what each ending and each solved sample needs for post.
func (g *Graph) credits(ctx context.Context, post Postcondition) ([]Credit, error) {
	credits, calc := make([]Credit, len(g.nodes)), unlimited(ctx)
	for id, n := range g.nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if n.end != nil {
			credits[id] = n.end.credit(post)
		}
	}
	for _, id := range g.order {
		credits[id] = noCredit()
		for _, a := range g.arcs(id) {
			credits[id].addShare(a.probability, credits[a.to], calc)
		}
		if calc.err != nil {
			return nil, calc.err
		}
	}
	return credits, nil
}

// Correctness says whether running for ever is a failure.
type Correctness uint8

// Under Total correctness it is; under Partial it is not.
const (
	Partial Correctness = iota
	Total
)

// Fate is what becomes of a run.
type Fate uint8

// The fates of a run.
const (
	Samples  Fate = iota // it goes on, with a random choice
	Returns              // it ends in a value
	Sticks               // it can take no step
	Diverges             // it never ends
	Unknown              // it passes the budget
)

func (end *ending) fate() Fate {
	switch end.kind {
	case returned:
		return Returns
	case gotStuck:
		return Sticks
	case diverged:
		return Diverges
	}
	return Unknown
}

// A Draw is one random choice: rand Bound gave Result. A letter popped from a tape is not one.
type Draw struct{ Bound, Result int }

// A Run is a sequence of draws and what they lead to.
type Run struct {
	Draws  []Draw
	Fate   Fate   // Returns, Sticks or Diverges
	Expr   *Expr  // the result as an EVal, or the redex that is stuck
	Reason string // why it is stuck
}

// Counterexample returns a failing run with as few draws as any, or nil if no
// explored run fails. After the draws of one that Diverges, no further draws can make it end.
func (g *Graph) Counterexample(post Postcondition, correctness Correctness) *Run {
	return g.findRun(func(end *ending) bool {
		return end.kind == diverged && correctness == Total || end.credit(post).Partial.Sign() > 0
	})
}

// Example returns a run whose result satisfies post, with as few draws as any, or nil if no explored run has one.
func (g *Graph) Example(post Postcondition) *Run {
	return g.findRun(func(end *ending) bool { return end.kind == returned && post(end.expr.value, end.memory) })
}

func (g *Graph) findRun(wanted func(*ending) bool) *Run {
	cameBy := map[nodeID]arrival{}
	for queue := []nodeID{rootNode}; len(queue) > 0; queue = queue[1:] {
		id, end := queue[0], g.nodes[queue[0]].end
		if g.trapped[id] {
			end = g.nodes[divergesNode].end
		}
		if end != nil && wanted(end) {
			run := &Run{Fate: end.fate(), Expr: end.expr, Reason: end.reason}
			for at := cameBy[id]; id != rootNode && at.from != rootNode; at = cameBy[at.from] {
				run.Draws = append(run.Draws, Draw{int(g.nodes[at.from].outcomes) - 1, int(at.outcome)})
			}
			slices.Reverse(run.Draws)
			return run
		}
		for _, e := range g.nodes[id].edges {
			if _, seen := cameBy[e.to]; !seen {
				cameBy[e.to] = arrival{id, e.least}
				queue = append(queue, e.to)
			}
		}
	}
	return nil
}

type arrival struct {
	from    nodeID
	outcome int32
}

// An End is one way for runs to end, with its probability.
type End struct {
	Fate   Fate
	Mass   *big.Rat // do not change it
	Result *Value   // if it Returns
	Memory *Memory  // likewise
}

// Ends lists the ways in which runs end. Their masses add up to 1.
func (g *Graph) Ends() []End {
	var ends []End
	for id, mass := range g.masses {
		if end := g.nodes[id].end; mass != nil && end.kind == returned {
			ends = append(ends, End{Returns, mass, end.expr.value, end.memory})
		} else if mass != nil {
			ends = append(ends, End{Fate: end.fate(), Mass: mass})
		}
	}
	return ends
}
