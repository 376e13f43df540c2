package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Hyp is a hypothesis of the proof mode.
type Hyp struct {
	Name       string
	Assertion  kernel.Term
	Persistent bool // it stands in the persistent context

	place int // grows from left to right
}

// A tree is a context beside its term. It is never changed, and nil is the empty one. Trees stay shallow, so
// that a step on one hypothesis needs one lemma for each level.
type tree struct {
	term        kernel.Term
	left, right *tree // nil in a leaf
	hyp         *Hyp  // nil in a join
	size        int
	last        int // the place of the rightmost hypothesis
}

func (l laws) leaf(h Hyp) *tree {
	return &tree{term: l.App(logic.Named, logic.EncodeName(h.Name), h.Assertion), hyp: &h, size: 1, last: h.place}
}

func (l laws) join(left, right *tree) *tree {
	return joined(l.App(logic.ContextJoin, left.term, right.term), left, right)
}

func joined(term kernel.Term, left, right *tree) *tree {
	return &tree{term: term, left: left, right: right, size: left.size + right.size, last: right.last}
}

func (l laws) termOf(t *tree) kernel.Term {
	if t == nil {
		return l.App(logic.ContextNil)
	}
	return t.term
}

// code is the numeral that names a leaf.
func (t *tree) code() kernel.Term { return t.term.Fun().Arg() }

// list appends the hypotheses of t to found.
func (t *tree) list(found []Hyp) []Hyp {
	switch {
	case t == nil:
		return found
	case t.hyp != nil:
		return append(found, *t.hyp)
	default:
		return t.right.list(t.left.list(found))
	}
}

// at finds the hypothesis at a place.
func (t *tree) at(place int) (Hyp, bool) {
	for t != nil && t.hyp == nil {
		if place <= t.left.last {
			t = t.left
		} else {
			t = t.right
		}
	}
	if t == nil || t.hyp.place != place {
		return Hyp{}, false
	}
	return *t.hyp, true
}

// extend puts a leaf after all others. It fills a right side until that is as large as the left one.
func (l laws) extend(t, leaf *tree) *tree {
	switch {
	case t == nil:
		return leaf
	case t.hyp == nil && t.right.size < t.left.size:
		return l.join(t.left, l.extend(t.right, leaf))
	default:
		return l.join(t, leaf)
	}
}

// replace puts h where the hypothesis with its place is.
func (l laws) replace(t *tree, h Hyp) *tree {
	switch {
	case t.hyp != nil:
		return l.leaf(h)
	case h.place <= t.left.last:
		return l.join(l.replace(t.left, h), t.right)
	default:
		return l.join(t.left, l.replace(t.right, h))
	}
}

// extract takes h out of t, and gives ⊢ t = h ∗ rest. Adding and replacing are this equation read backwards.
func (l laws) extract(t *tree, h Hyp) (rest *tree, equation kernel.Theorem) {
	if t.hyp != nil {
		return nil, l.Instance("tac_take_only", t.code(), h.Assertion)
	}
	onLeft := h.place <= t.left.last
	switch {
	case onLeft && t.left.hyp != nil:
		return t.right, l.Instance("tac_take_first", t.left.code(), h.Assertion, t.right.term)
	case onLeft:
		rest, equation = l.extract(t.left, h)
		return l.join(rest, t.right), l.by("tac_take_left", h.Assertion, t.left.term, rest.term, t.right.term)(equation)
	case t.right.hyp != nil:
		return t.left, l.Instance("tac_take_last", t.right.code(), h.Assertion, t.left.term)
	default:
		rest, equation = l.extract(t.right, h)
		return l.join(t.left, rest), l.by("tac_take_right", h.Assertion, t.right.term, rest.term, t.left.term)(equation)
	}
}

// separate takes hypotheses, in order, out of t into a context of their own, and gives ⊢ t = part ∗ rest.
func (l laws) separate(t *tree, hyps []Hyp) (part, rest *tree, equation kernel.Theorem) {
	switch {
	case len(hyps) == 0:
		return nil, t, l.Instance("tac_take_none", l.termOf(t))
	case len(hyps) == t.size:
		return t, nil, l.Instance("tac_take_all", t.term)
	case len(hyps) == 1:
		part = l.leaf(hyps[0])
		rest, equation = l.extract(t, hyps[0])
		return part, rest, l.by("tac_take_named", part.code(), hyps[0].Assertion, t.term, rest.term)(equation)
	}
	left, between, first := l.separate(t, hyps[:len(hyps)/2])
	right, rest, second := l.separate(between, hyps[len(hyps)/2:])
	return l.join(left, right), rest, l.by("tac_take_both", left.term, right.term, t.term, between.term, rest.term)(first, second)
}

// A directory is shared by all the modes of one step. It has every place that a name has had; the trees say
// which of them it has now.
type directory struct {
	places    map[string][]int
	count     int
	anonymous int
}

func (d *directory) enter(name string, assertion kernel.Term, persistent bool) Hyp {
	d.count++
	d.places[name] = append(d.places[name], d.count)
	return Hyp{name, assertion, persistent, d.count}
}

// read takes a context apart. It reports false if the term is not one that the tactics build.
func (d *directory) read(term kernel.Term, persistent bool) (*tree, bool) {
	if a, b, ok := logic.ContextJoin.Binary(term); ok {
		left, _ := d.read(a, persistent)
		right, _ := d.read(b, persistent)
		if left == nil || right == nil {
			return nil, false
		}
		return joined(term, left, right), true
	}
	code, assertion, ok := logic.Named.Binary(term)
	if !ok {
		return nil, logic.ContextNil.Is(term)
	}
	name, ok := logic.DecodeName(code)
	if !ok {
		return nil, false
	}
	h := d.enter(name, assertion, persistent)
	return &tree{term: term, hyp: &h, size: 1, last: h.place}, true
}
