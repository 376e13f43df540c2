package elab

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A solver holds what is still to be decided about the types.
type solver struct {
	boolType, intType, realType *ty

	ground     map[kernel.Type]*ty
	metas      []typeMeta
	awake      []*constraint
	choices    []func() // each settles an overloaded notation that nothing else has
	flows      []flow   // those that were undecided when they were met
	intoReal   []*ty    // unknown numbers that stand where a real is wanted
	embeddings []*ty
	visits     int
}

type typeMeta struct {
	meta kernel.Type
	ty   *ty
}

// A constraint waits for unknowns. It is tried again whenever more is known of one of them.
type constraint struct {
	try  func() (done bool)
	done bool
}

// A flow says that a term of type got stands where want is expected: they are equal, or int and real.
type flow struct {
	where     syntax.Node
	got, want *ty
}

// wait runs try now, and then as the unknowns change, until it reports that it is done.
func (e *elaborator) wait(try func() bool, unknowns ...*ty) {
	c := &constraint{try: try}
	if c.done = try(); c.done {
		return
	}
	for _, u := range unknowns {
		if u = u.root(); u.doubt != nil {
			u.watchers = append(u.watchers, c)
		}
	}
}

func (e *elaborator) propagate() {
	for len(e.awake) > 0 {
		c := e.awake[0]
		if e.awake = e.awake[1:]; !c.done && c.try() {
			c.done = true
		}
	}
}

// visit counts a step. Types, chained comparisons and matches can all expand exponentially.
func (e *elaborator) visit() {
	const visitsPerTick, maxVisits = 1024, 4_000_000
	if e.visits++; e.visits%visitsPerTick == 0 {
		e.Tick()
	}
	if e.visits > maxVisits {
		fault.Raise(fault.Limit, nil, "this term is too large once its notations are written out: give parts of it names, with Definition")
	}
}

// equate requires that the term at where, of type got, has exactly the type want.
func (e *elaborator) equate(where syntax.Node, got, want *ty) {
	if !e.unify(got, want) {
		e.mismatch(where, got, want)
	}
	e.propagate()
}

// restrict requires that want, the type of the term at where, lies in a class.
func (e *elaborator) restrict(where syntax.Node, c class, want *ty) {
	if !e.admits(c, want) {
		e.equate(where, &ty{doubt: &doubt{class: c}}, want)
	}
}

func (e *elaborator) admits(c class, t *ty) bool {
	// The library defines min and max once, for int and real together.
	return c == anything || c == classOf(t) || c == number && t.isVariable() && e.Env.IsLibrary()
}

func (e *elaborator) unify(a, b *ty) bool {
	e.visit()
	a, b = a.root(), b.root()
	switch {
	case a == b:
		return true
	case a.doubt != nil && b.doubt != nil:
		return e.merge(a, b)
	case a.doubt != nil:
		return e.assign(a, b)
	case b.doubt != nil:
		return e.assign(b, a)
	case !a.solved.IsZero() && !b.solved.IsZero():
		return a.solved.Equal(b.solved)
	}
	return a.constructor == b.constructor && slices.EqualFunc(a.args, b.args, e.unify)
}

func (e *elaborator) merge(a, b *ty) bool {
	if a.class != b.class && a.class != anything && b.class != anything {
		return false
	}
	if len(a.watchers)+len(a.sources) > len(b.watchers)+len(b.sources) {
		a, b = b, a
	}
	merged := max(a.class, b.class)
	for _, side := range []*ty{a, b} {
		if side.class != merged {
			e.awake = append(e.awake, side.watchers...)
		}
	}
	if b.meta.IsZero() {
		b.meta = a.meta
	}
	b.class, b.traits = merged, a.traits|b.traits
	b.watchers, b.sources = append(b.watchers, a.watchers...), append(b.sources, a.sources...)
	a.link = b
	return true
}

func (e *elaborator) assign(u, t *ty) bool {
	if !e.admits(u.class, t) || e.occurs(u, t) {
		return false
	}
	u.link, e.awake = t, append(e.awake, u.watchers...)
	return true
}

func (e *elaborator) occurs(u, t *ty) bool {
	e.visit()
	t = t.root()
	return t == u || t.solved.IsZero() && slices.ContainsFunc(t.args, func(arg *ty) bool { return e.occurs(u, arg) })
}

// coerce fits a term of type got to want, by a cast if they turn out to be int and real.
func (e *elaborator) coerce(where syntax.Node, got, want *ty, build builder) builder {
	e.flow(where, got, want)
	return e.cast(got, want, build)
}

func (e *elaborator) cast(got, want *ty, build builder) builder {
	if got.root() == want.root() {
		return build
	}
	return func() kernel.Term {
		t := build()
		if got.name() == intName && want.name() == realName {
			return kernel.Cast.Of(t)
		}
		return t
	}
}

func (e *elaborator) flow(where syntax.Node, got, want *ty) {
	f := flow{where, got, want}
	if e.advance(f) {
		return
	}
	if root := want.root(); root.doubt != nil {
		root.traits, root.sources = root.traits|fed, append(root.sources, got)
	}
	e.flows = append(e.flows, f)
	e.wait(func() bool { return e.advance(f) }, got, want)
}

// advance draws the conclusions that hold whether or not a cast will be needed.
func (e *elaborator) advance(f flow) (done bool) {
	got, want := f.got.root(), f.want.root()
	if got == want || got.name() == intName && want.name() == realName {
		return true
	}
	if !mayBe(got, intName) || !mayBe(want, realName) {
		e.equate(f.where, got, want)
		return true
	}
	if classOf(got) == number || classOf(want) == number {
		e.restrict(f.where, number, got)
		e.restrict(f.where, number, want)
	}
	if want.name() == realName {
		e.intoReal = append(e.intoReal, got)
	}
	return false
}

func mayBe(t *ty, numeric logic.TypeName) bool {
	return t.name() == numeric || t.isUnknown() && (classOf(t) == anything || classOf(t) == number)
}

// solve decides what the whole tree has left open, but for the unknowns that have a default of their own.
func (e *elaborator) solve() {
	for _, choose := range e.choices {
		choose()
	}
	e.settleQuotes()
	for _, t := range e.embeddings {
		e.markEmbedded(t)
	}
	e.widenSources()
	for _, f := range e.flows {
		if f.got.isUnknown() || f.want.isUnknown() {
			if f.want.name() == realName {
				f.want = e.intType
			}
			e.equate(f.where, f.got, f.want)
		}
	}
	for _, m := range e.metas {
		if solved, _ := e.settle(m.ty); !e.Unifier.UnifyTypes(m.meta, solved) {
			fault.Raise(fault.Type, nil, "the type of this term would have to contain itself")
		}
	}
}

// markEmbedded notes that t is embedded in val, which has no reals.
func (e *elaborator) markEmbedded(t *ty) {
	e.visit()
	if t = t.root(); t.doubt != nil && t.class == number {
		e.equate(nil, t, e.intType)
	}
	if t.mark(embedded); t.solved.IsZero() {
		for _, arg := range t.args {
			e.markEmbedded(arg)
		}
	}
}

// widenSources makes a real of each variable that is used as one, and never as an int. A type that terms
// stand at, such as that of a let or a list's elements, follows those terms instead.
func (e *elaborator) widenSources() {
	for i := 0; i < len(e.intoReal); i++ {
		switch t := e.intoReal[i].root(); {
		case t.doubt == nil || t.traits&traced != 0:
		case t.traits&fed == 0:
			e.equate(nil, t, e.realType)
		default:
			t.traits |= traced
			e.intoReal = append(e.intoReal, t.sources...)
		}
	}
}
