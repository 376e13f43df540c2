package machine

import (
	"maps"
	"slices"
)

// pins are the numbers of blocks and tapes that the caller could have named.
// Those are never renamed or collected.
type pins struct{ blocks, tapes int }

// A numbering renames blocks, or tapes, in the order in which they are met.
type numbering struct {
	pinned int
	met    []int
	later  map[int]int // positions in met, past the first few
}

// fewNames are found faster by searching than in a map.
const fewNames = 8

// position is that of old in n.met, or -1.
func (n *numbering) position(old int) int {
	if i, known := n.later[old]; known {
		return i
	}
	return slices.Index(n.met[:min(len(n.met), fewNames)], old)
}

func (n *numbering) rename(old int) int {
	if old < n.pinned {
		return old
	}
	i := n.position(old)
	if i < 0 {
		i, n.met = len(n.met), append(n.met, old)
		if i == fewNames {
			n.later = map[int]int{}
		}
		if i >= fewNames {
			n.later[old] = i
		}
	}
	return n.pinned + i
}

func (n *numbering) unreachable(old int) bool { return old >= n.pinned && n.position(old) < 0 }

// above is the least name that is above all that were met.
func (n *numbering) above() int {
	least := n.pinned
	for _, old := range n.met {
		least = max(least, old+1)
	}
	return least
}

// A renamer fingerprints trees as if their names were canonical. It enters
// only the parts that hold a name.
type renamer struct {
	blocks, tapes numbering
	done          map[fingerprint]fingerprint // values may share parts exponentially
	work          *meter
}

func newRenamer(p pins, work *meter) renamer {
	return renamer{blocks: numbering{pinned: p.blocks}, tapes: numbering{pinned: p.tapes}, work: work}
}

func (r *renamer) value(v *Value) fingerprint {
	if v == nil {
		return fingerprint{}
	}
	if !v.names {
		return v.id
	}
	r.work.spend(costNode)
	switch v.kind {
	case ValueLoc:
		return combine(tagBlock, ofInt(r.blocks.rename(v.index)), ofNumber(v.number))
	case ValueLabel:
		return combine(tagTape, ofInt(r.tapes.rename(v.index)))
	}
	if v.kind == ValueRec && v.size <= maxOutlined {
		return r.closure(v)
	}
	id, known := r.done[v.id]
	if !known {
		id = combine(tagFreshName+tag(v.kind), r.value(v.left), r.value(v.right), r.expr(v.code))
		if r.done == nil {
			r.done = map[fingerprint]fingerprint{}
		}
		r.done[v.id] = id
	}
	return id
}

// An outline is a closure with its own names canonical, and what those were.
// It saves going through the body of a loop each time round.
type outline struct {
	id            fingerprint
	blocks, tapes []int
}

const (
	maxOutlined = 1000 // the size of a closure; outlines of nested ones repeat each other
	maxOutlines = 4096
)

func (r *renamer) closure(v *Value) fingerprint {
	o, known := r.work.outlines[v.id]
	if !known {
		own := newRenamer(pins{r.blocks.pinned, r.tapes.pinned}, r.work)
		o.id = own.expr(v.code)
		o.blocks, o.tapes = own.blocks.met, own.tapes.met
		if r.work.outlines == nil || len(r.work.outlines) >= maxOutlines {
			r.work.outlines = map[fingerprint]outline{}
		}
		r.work.outlines[v.id] = o
	}
	r.work.spend(costWord * (len(o.blocks) + len(o.tapes)))
	id := tagFreshName.begin().then(o.id)
	for _, name := range o.blocks {
		id = id.then(ofInt(r.blocks.rename(name)))
	}
	for _, name := range o.tapes {
		id = id.then(ofInt(r.tapes.rename(name)))
	}
	return id
}

func (r *renamer) expr(e *Expr) fingerprint {
	switch {
	case e == nil:
		return fingerprint{}
	case !e.names:
		return e.id
	case e.kind == ExprVal:
		return r.value(e.value)
	}
	r.work.spend(costNode)
	id := e.shape()
	for _, part := range e.parts {
		id = id.then(r.expr(part))
	}
	return id
}

func (r *renamer) stack(f *frame) fingerprint {
	var id fingerprint
	for ; f != nil && f.names; f = f.next {
		r.work.spend(costWord)
		id = combine(tagFrame, id, r.expr(&f.around))
	}
	if f != nil {
		id = combine(tagFrame+1, id, f.id)
	}
	return id
}

// memory follows every name met so far, and the pinned ones.
func (r *renamer) memory(m *Memory) fingerprint {
	blocks, tapes := min(r.blocks.pinned, m.nextBlock), min(r.tapes.pinned, m.nextTape)
	id := fingerprint{uint64(blocks), uint64(tapes)}
	for name := range blocks {
		id = r.block(id, m.blocks[name])
	}
	for i := 0; i < len(r.blocks.met); i++ {
		id = r.block(id, m.blocks[r.blocks.met[i]])
	}
	for name := range tapes {
		id = r.tape(id, m.tapes[name])
	}
	for _, name := range r.tapes.met {
		if tape, allocated := m.tapes[name]; allocated {
			id = r.tape(id, tape)
		}
	}
	return id
}

func (r *renamer) block(id fingerprint, cells []*Value) fingerprint {
	r.work.spend(costWord * len(cells))
	id = combine(tagBlock+1, id)
	for _, v := range cells {
		id = combine(tagBlock+2, id, r.value(v))
	}
	return id
}

func (r *renamer) tape(id fingerprint, t Tape) fingerprint {
	r.work.spend(costWord)
	// Letters are only ever popped, from tapes that are pinned: their count tells which are left.
	return combine(tagTape+1, id, ofNumber(t.Bound), ofInt(len(t.Letters)))
}

// collect drops the unreachable cells and tapes, and returns a fingerprint of
// the configuration that does not depend on the names the run allocated.
func (c *configuration) collect() fingerprint {
	r := newRenamer(c.pins, c.work)
	m := &c.memory
	id := combine(tagConfiguration, r.expr(c.redex()), r.stack(c.stack), r.memory(m))
	maps.DeleteFunc(m.blocks, func(name int, cells []*Value) bool {
		dead := r.blocks.unreachable(name)
		if dead {
			m.cells -= len(cells)
		}
		return dead
	})
	maps.DeleteFunc(m.tapes, func(name int, _ Tape) bool {
		dead := r.tapes.unreachable(name)
		if dead {
			m.cells--
		}
		return dead
	})
	return id
}

// pinsOf covers the start state, and any unallocated name that is mentioned.
func pinsOf(e *Expr, m *Memory) pins {
	r := newRenamer(pins{m.nextBlock, m.nextTape}, &meter{})
	r.expr(e)
	r.memory(m)
	return pins{r.blocks.above(), r.tapes.above()}
}

// canonical numbers the names that a run allocated from left to right in v.
func (p pins) canonical(v *Value) *Value {
	r := newRenamer(p, nil)
	return r.rebuildValue(v)
}

func (r *renamer) rebuildValue(v *Value) *Value {
	if v == nil || !v.names {
		return v
	}
	switch v.kind {
	case ValueLoc:
		return location(r.blocks.rename(v.index), v.number)
	case ValueLabel:
		return VLabel(r.tapes.rename(v.index))
	}
	return newValue(Value{kind: v.kind, left: r.rebuildValue(v.left), right: r.rebuildValue(v.right), code: r.rebuildExpr(v.code)})
}

func (r *renamer) rebuildExpr(e *Expr) *Expr {
	if e == nil || !e.names {
		return e
	}
	if e.kind == ExprVal {
		return EVal(r.rebuildValue(e.value))
	}
	renamed := *e
	for i, part := range e.parts {
		renamed.parts[i] = r.rebuildExpr(part)
	}
	return build(renamed)
}
