package machine

import (
	"cmp"
	"container/heap"
	"math/big"
	"slices"
)

// An equation is a node of a component that is being eliminated.
type equation struct {
	id       nodeID
	out      map[nodeID]*big.Rat
	in       map[nodeID]*equation // the others that lead here
	fill     int64                // bounds the arcs that eliminating it adds
	position int                  // in the queue
}

func (q *equation) countFill() int64 { return int64(len(q.in)) * int64(len(q.out)) }

// eliminate takes the loops out of a strongly connected component. It bypasses
// one node after another, cheapest first. Each is left with a row that says
// where its runs first meet a node that was still there, so rows form no loop.
func (g *Graph) eliminate(component []nodeID, calc *calculator) {
	members := make(map[nodeID]*equation, len(component))
	queue := make(equationQueue, len(component))
	for i, id := range component {
		queue[i] = &equation{id: id, out: map[nodeID]*big.Rat{}, in: map[nodeID]*equation{}, position: i}
		members[id] = queue[i]
	}
	closed := true
	for _, q := range queue {
		for _, a := range g.arcs(q.id) {
			if sum := q.out[a.to]; sum != nil {
				a.probability.Add(a.probability, sum)
			}
			q.out[a.to] = a.probability
			if target := members[a.to]; target == nil {
				closed = false
			} else if target != q {
				target.in[q.id] = q
			}
		}
	}
	if closed {
		for _, id := range component {
			g.trapped[id] = true
		}
		g.order = append(g.order, component...)
		return
	}
	for _, q := range queue {
		q.fill = q.countFill()
	}
	heap.Init(&queue)
	first := len(g.order)
	for len(queue) > 0 && calc.err == nil {
		q := heap.Pop(&queue).(*equation)
		delete(members, q.id)
		g.rows[q.id] = q.row(calc)
		g.order = append(g.order, q.id)
		q.bypass(g.rows[q.id], members, &queue, calc)
	}
	slices.Reverse(g.order[first:])
}

// row is where q leads, given that it does not lead to itself.
func (q *equation) row(calc *calculator) []arc {
	var visits *big.Rat // expected, before it leaves
	if stays := q.out[q.id]; stays != nil {
		stays.Num().Sub(stays.Denom(), stays.Num()) // still in lowest terms
		visits = stays.Inv(stays)
		delete(q.out, q.id)
		calc.arcs++
	}
	row := make([]arc, 0, len(q.out))
	for to, p := range q.out {
		if visits != nil {
			p = calc.addProduct(nil, p, visits)
		}
		row = append(row, arc{to, p})
	}
	q.out = nil
	slices.SortFunc(row, func(a, b arc) int { return cmp.Compare(a.to, b.to) })
	return row
}

// bypass replaces each arc into q by arcs to where q leads.
func (q *equation) bypass(row []arc, members map[nodeID]*equation, queue *equationQueue, calc *calculator) {
	for _, source := range q.in {
		if calc.err != nil {
			return
		}
		through := source.out[q.id]
		delete(source.out, q.id)
		calc.arcs++
		for _, a := range row {
			sum := source.out[a.to]
			if sum == nil {
				calc.arcs--
			}
			source.out[a.to] = calc.addProduct(sum, through, a.probability)
		}
		queue.update(source)
	}
	for _, a := range row {
		target := members[a.to]
		if target == nil {
			continue
		}
		delete(target.in, q.id)
		for id, source := range q.in {
			if source != target {
				target.in[id] = source
			}
		}
		queue.update(target)
	}
}

// equationQueue is a heap with the least fill first.
type equationQueue []*equation

func (h *equationQueue) update(q *equation) {
	if fill := q.countFill(); fill != q.fill {
		q.fill = fill
		heap.Fix(h, q.position)
	}
}

func (h equationQueue) Len() int { return len(h) }

func (h equationQueue) Less(i, j int) bool {
	return h[i].fill < h[j].fill || (h[i].fill == h[j].fill && h[i].id > h[j].id)
}

func (h equationQueue) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].position, h[j].position = i, j
}

func (h *equationQueue) Push(x any) {
	q := x.(*equation)
	q.position = len(*h)
	*h = append(*h, q)
}

func (h *equationQueue) Pop() any {
	last := len(*h) - 1
	q := (*h)[last]
	(*h)[last] = nil
	*h = (*h)[:last]
	return q
}
