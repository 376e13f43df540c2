package machine

import (
	"context"
	"errors"
	"math/big"
)

// A solution is a graph with its loops taken out, and where its mass ends up.
type solution struct {
	horizon nodeID           // samples from here on count as unknown
	beyond  nodeID           // the unknown node that stands for them
	order   []nodeID         // the samples, each after all that it leads to
	rows    map[nodeID][]arc // in place of the edges of a node on a loop
	trapped map[nodeID]bool  // samples from which no run ends
	masses  []*big.Rat       // of each ending, or nil
}

type arc struct {
	to          nodeID
	probability *big.Rat
}

const (
	// An answer that is exact may have long fractions.
	exactBits = 1 << 16
	// One that is partly unknown anyway is more use with short ones.
	partialBits = 256
	// The arcs that elimination adds are what takes memory.
	operationsPerArc = 16
)

// solve solves as much of g as the budget allows: if all of it is too much,
// then ever fewer of the nodes that were found first. The others count as beyond.
func (g *Graph) solve(ctx context.Context, beyond nodeID) error {
	operations, bits := g.first.work.Arithmetic, exactBits
	if beyond != unknownNode(limitArithmetic) {
		bits = partialBits
	}
	for samples := nodeID(len(g.nodes)) - rootNode; ; samples /= 4 {
		g.solution = &solution{horizon: rootNode + samples, beyond: beyond, rows: map[nodeID][]arc{}, trapped: map[nodeID]bool{}}
		calc := &calculator{ctx: ctx, operations: operations, arcs: operations / operationsPerArc, bits: bits}
		g.removeLoops(calc)
		g.spreadMass(calc)
		if !errors.Is(calc.err, errArithmetic) {
			return calc.err
		}
		operations, bits = g.first.work.Arithmetic/8, partialBits
	}
}

// isOpen reports whether id is a sample that the solution looks into.
func (g *Graph) isOpen(id nodeID) bool { return id < g.horizon && g.nodes[id].end == nil }

// arcs says where a sample leads. Once the loops are out, it never leads back.
func (g *Graph) arcs(id nodeID) []arc {
	switch {
	case g.trapped[id]:
		return []arc{{divergesNode, big.NewRat(1, 1)}}
	case g.rows[id] != nil:
		return g.rows[id]
	}
	n := &g.nodes[id]
	arcs := make([]arc, len(n.edges))
	for i, e := range n.edges {
		arcs[i] = arc{g.destination(e.to), n.probability(e)}
	}
	return arcs
}

// removeLoops finds the strongly connected components by Tarjan's method,
// which gives each after all that it leads to, and eliminates them.
func (g *Graph) removeLoops(calc *calculator) {
	const finished = 1<<31 - 1
	low := make([]int32, len(g.nodes))
	var open []nodeID
	var visit func(id nodeID)
	visit = func(id nodeID) {
		open = append(open, id)
		position := int32(len(open))
		low[id] = position
		loops := false
		for _, e := range g.nodes[id].edges {
			if !g.isOpen(e.to) {
				continue
			}
			if low[e.to] == 0 {
				visit(e.to)
			}
			loops = loops || low[e.to] != finished
			low[id] = min(low[id], low[e.to])
		}
		if low[id] < position {
			return
		}
		component := open[position-1:]
		for _, member := range component {
			low[member] = finished
		}
		if !loops {
			g.order = append(g.order, id)
		} else if calc.err == nil {
			g.eliminate(component, calc)
		}
		open = open[:position-1]
	}
	for id := rootNode; id < g.horizon; id++ {
		if g.isOpen(id) && low[id] == 0 {
			visit(id)
		}
	}
}

// spreadMass pushes the mass of the root down to the endings.
func (g *Graph) spreadMass(calc *calculator) {
	g.masses = make([]*big.Rat, len(g.nodes))
	g.masses[g.destination(rootNode)] = big.NewRat(1, 1)
	for i := len(g.order) - 1; i >= 0 && calc.err == nil; i-- {
		id := g.order[i]
		if g.masses[id] == nil {
			continue
		}
		for _, a := range g.arcs(id) {
			g.masses[a.to] = calc.addProduct(g.masses[a.to], g.masses[id], a.probability)
		}
		g.masses[id] = nil
	}
}

// destination is the node that stands for id in the solution.
func (g *Graph) destination(id nodeID) nodeID {
	if id >= g.horizon && g.nodes[id].end == nil {
		return g.beyond
	}
	return id
}
