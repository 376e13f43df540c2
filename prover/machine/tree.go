package machine

import (
	"cmp"
	"context"
	"math"
	"math/big"
)

// TreeOptions say how much of the execution tree to build.
// A bound that is not positive takes its default.
type TreeOptions struct {
	Depth int // samples along one path; the default is 6
	Width int // branches of one sample; the default is 8
	Nodes int // no sample is opened once there are so many nodes; the default is 100
	// Post, if set, gives every node its Credit.
	Post Postcondition
}

// A Tree is a point at which a run samples or ends, with what follows it.
type Tree struct {
	Fate Fate
	// Expr is what is left to run: the program at the root, else the result,
	// the redex that is stuck, or the whole expression that samples or loops.
	Expr   *Expr
	Reason string   // why it Sticks or is Unknown
	Reach  *big.Rat // the probability of the path from the root
	Credit *Credit  // what is needed from here on; nil without a postcondition

	// A node that Samples has Branches, or Repeats an ancestor, or was cut off.
	Bound    int
	Branches []Branch
	Repeats  *Tree
	Omitted  *big.Rat // the probability of the branches left out, or nil
}

// A Branch is the outcomes of a sample that lead to the same configuration.
type Branch struct {
	Probability *big.Rat
	Outcomes    int // how many they are
	Least       int // the least of them
	To          *Tree
}

// A bud is a sample in the tree that may yet get its branches.
type bud struct {
	tree   *Tree
	id     nodeID
	at     *configuration
	parent *bud
	depth  int
}

type treeBuilder struct {
	*Graph
	ctx     context.Context
	credits []Credit
	buds    []*bud
	size    int
}

// Tree unfolds the graph from its root, as in Figure 1 of the Eris paper.
// Credits are those of the whole graph, however little of it is shown.
func (g *Graph) Tree(ctx context.Context, options TreeOptions) (*Tree, error) {
	depth, width, nodes := cmp.Or(max(options.Depth, 0), 6), cmp.Or(max(options.Width, 0), 8), cmp.Or(max(options.Nodes, 0), 100)
	b := treeBuilder{Graph: g, ctx: ctx}
	if options.Post != nil {
		var err error
		if b.credits, err = g.credits(ctx, options.Post); err != nil {
			return nil, err
		}
	}
	// The graph keeps no configurations, so its paths are run again. Each is known to reach its node.
	replay := *g.first
	replay.work = &meter{Budget: g.first.work.Budget, spent: math.MinInt64 / 2}
	root, err := b.grow(nil, g.nodes[rootNode].edges[0].to, replay.clone(), big.NewRat(1, 1))
	if err != nil {
		return nil, err
	}
	if root.Fate == Samples {
		root.Expr = g.program
	}
	for i := 0; i < len(b.buds); i++ {
		shown := width
		if b.buds[i].depth >= depth || b.size >= nodes {
			shown = 0
		}
		if err := b.open(b.buds[i], shown); err != nil {
			return nil, err
		}
	}
	return root, nil
}

// grow makes the tree node for id, to which c is on its way.
func (b *treeBuilder) grow(parent *bud, id nodeID, c *configuration, reach *big.Rat) (*Tree, error) {
	b.size++
	t := &Tree{Reach: reach}
	if b.credits != nil {
		t.Credit = new(b.credits[b.destination(id)])
	}
	if end := b.nodes[id].end; end != nil {
		t.Fate, t.Expr, t.Reason = end.fate(), end.expr, end.reason
		if t.Expr == nil {
			t.Expr = c.expr()
		}
		if t.Fate == Unknown {
			t.Reason = c.work.describe(end.limit)
		}
		return t, nil
	}
	if _, err := c.runToChoice(b.ctx); err != nil {
		return nil, err
	}
	t.Expr, t.Bound = c.expr(), int(b.nodes[id].outcomes)-1
	depth := 0
	for above := parent; above != nil; above = above.parent {
		if above.id == id {
			t.Repeats = above.tree
			return t, nil
		}
		depth++
	}
	b.buds = append(b.buds, &bud{tree: t, id: id, at: c, parent: parent, depth: depth})
	return t, nil
}

func (b *treeBuilder) open(from *bud, width int) error {
	n, t := &b.nodes[from.id], from.tree
	omitted := edge{count: n.outcomes}
	for _, e := range n.edges[:min(width, len(n.edges))] {
		p := n.probability(e)
		child, err := b.grow(from, e.to, from.at.branch(int(e.least)), new(big.Rat).Mul(t.Reach, p))
		if err != nil {
			return err
		}
		t.Branches = append(t.Branches, Branch{Probability: p, Outcomes: int(e.count), Least: int(e.least), To: child})
		omitted.count -= e.count
	}
	if omitted.count > 0 {
		t.Omitted = n.probability(omitted)
	}
	return nil
}
