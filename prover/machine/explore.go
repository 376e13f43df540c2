package machine

import (
	"cmp"
	"context"
	"math/big"
	"slices"
)

// A Graph is all the runs of a program, as far as the budget went.
type Graph struct {
	program *Expr
	first   *configuration
	nodes   []node
	*solution
}

type nodeID int32

// The first nodes are fixed: one for each limit, then these two.
const (
	divergesNode = nodeID(limitCount) + iota
	rootNode     // a sample with one outcome, the start of the program
)

func unknownNode(l limit) nodeID { return nodeID(l) }

// A node is a sample or an ending.
type node struct {
	end      *ending
	outcomes int32
	edges    []edge // the outcomes that have been followed
}

// An edge is the outcomes of a sample that lead to one node.
type edge struct {
	to    nodeID
	count int32
	least int32 // the least of those outcomes
}

func (n *node) probability(e edge) *big.Rat { return fraction(e.count, n.outcomes) }

// Explore follows every run of e, nearest samples first, and solves the result.
func Explore(ctx context.Context, e *Expr, options Options) (*Graph, error) {
	work := &meter{Budget: options.Budget.withDefaults(DefaultSteps)}
	g := &Graph{program: e, first: start(e, options.Start, work)}
	for l := range limitCount {
		g.nodes = append(g.nodes, node{end: &ending{event: over(l)}})
	}
	g.nodes = append(g.nodes, node{end: &ending{event: event{kind: diverged}}}, node{outcomes: 1})
	x := explorer{Graph: g, work: work, known: map[fingerprint]nodeID{}}
	if err := x.explore(ctx); err != nil {
		return nil, err
	}
	if err := g.solve(ctx, x.seal()); err != nil {
		return nil, err
	}
	return g, nil
}

// A lead is a run that is yet to be followed, from an outcome of a node.
type lead struct {
	*configuration
	from    nodeID
	outcome int32
}

type explorer struct {
	*Graph
	work    *meter
	known   map[fingerprint]nodeID
	samples []lead // nodes whose outcomes are all still to follow
	// Long runs take turns when nothing else is left, so that one which
	// never ends cannot use up the budget of the others.
	paused []lead
}

func dequeue(queue *[]lead) lead {
	first := (*queue)[0]
	(*queue)[0] = lead{}
	*queue = (*queue)[1:]
	return first
}

func (x *explorer) explore(ctx context.Context) error {
	x.follow(lead{x.first.clone(), rootNode, 0})
	for ctx.Err() == nil && !x.work.exhausted() {
		switch {
		case len(x.samples) > 0 && len(x.known) <= x.work.Configurations:
			sample := dequeue(&x.samples)
			for n := int32(0); n < x.nodes[sample.from].outcomes && ctx.Err() == nil && !x.work.exhausted(); n++ {
				x.follow(lead{sample.branch(int(n)), sample.from, n})
			}
		case len(x.paused) > 0:
			x.follow(dequeue(&x.paused))
		default:
			return nil
		}
	}
	return ctx.Err()
}

func (x *explorer) follow(l lead) {
	happened := l.run()
	if happened.kind == stepped {
		x.paused = append(x.paused, l)
		return
	}
	to := x.nodeAt(l.configuration, happened)
	from := &x.nodes[l.from]
	from.edges = append(from.edges, edge{to: to, count: 1, least: l.outcome})
}

// nodeAt finds or makes the node for where c has stopped.
func (x *explorer) nodeAt(c *configuration, happened event) nodeID {
	var id fingerprint
	var made node
	switch happened.kind {
	case diverged:
		return divergesNode
	case overBudget:
		return unknownNode(happened.limit)
	case gotStuck:
		id = c.pins.stuckFingerprint(c.ending(happened))
	case sampling:
		outcomes, allowed := x.work.outcomes(happened.bound)
		if !allowed {
			return unknownNode(limitOutcomes)
		}
		id, made.outcomes = c.collect(), int32(outcomes)
	default:
		id = c.collect()
	}
	if found, ok := x.known[id]; ok {
		return found
	}
	at := nodeID(len(x.nodes))
	if happened.kind == sampling {
		x.samples = append(x.samples, lead{configuration: c, from: at})
	} else {
		made.end = new(c.ending(happened))
	}
	if happened.kind == returned {
		x.work.spend(costVisit * int(c.focus.size)) // it will be sorted and printed
	}
	x.known[id] = at
	x.nodes = append(x.nodes, made)
	return at
}

// seal sends the outcomes that were not followed to an unknown node, and
// merges parallel edges. It returns the limit to blame if some nodes cannot be solved.
func (x *explorer) seal() (blame nodeID) {
	rest := unknownNode(limitConfigurations)
	if x.work.exhausted() {
		rest = unknownNode(limitSteps)
	}
	blame = unknownNode(limitArithmetic)
	for i := range x.nodes {
		n := &x.nodes[i]
		if missing := n.outcomes - int32(len(n.edges)); missing > 0 {
			n.edges = append(n.edges, edge{to: rest, count: missing, least: leastMissing(n.edges)})
			blame = rest
		}
		n.edges = mergeEdges(n.edges)
	}
	return blame
}

func byOutcome(a, b edge) int { return cmp.Compare(a.least, b.least) }

func leastMissing(edges []edge) int32 {
	slices.SortFunc(edges, byOutcome)
	var n int32
	for int(n) < len(edges) && edges[n].least == n {
		n++
	}
	return n
}

func mergeEdges(edges []edge) []edge {
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(cmp.Compare(a.to, b.to), byOutcome(a, b)) })
	merged := edges[:0]
	for _, e := range edges {
		if last := len(merged) - 1; last >= 0 && merged[last].to == e.to {
			merged[last].count += e.count
		} else {
			merged = append(merged, e)
		}
	}
	slices.SortFunc(merged, byOutcome)
	return merged
}

// Configurations is the number of distinct points at which runs sampled or ended.
func (g *Graph) Configurations() int { return len(g.nodes) - int(rootNode) - 1 }

// Steps is how much of the budget's steps exploring took.
func (g *Graph) Steps() int { return int(g.first.work.spent / costStep) }

// Distribution is the exact distribution of the program.
func (g *Graph) Distribution() *Distribution {
	ended := newTally(g.first)
	for id, mass := range g.masses {
		if mass != nil {
			ended.add(*g.nodes[id].end, mass)
		}
	}
	return ended.distribution()
}
