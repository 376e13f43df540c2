package wp

import (
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/simp"
)

const (
	updateSymbol logic.Symbol = "update"
	mapSymbol    logic.Symbol = "map"
)

// maxWrittenCells is the longest new array that is written out as a list.
const maxWrittenCells = 16

// A heapStep is a step that uses the heap or allocates a tape.
type heapStep struct {
	*goal.Context
	Focus
	mode ipm.Mode
	// strict steps fail where others would leave a side condition to the user.
	strict bool
}

func (s heapStep) side(p kernel.Term) kernel.Theorem {
	if th, ok := s.try(p); ok {
		return th
	}
	if s.strict {
		refuse(s.Context, "%v needs %v, which the context does not show", s.Redex, p)
	}
	return s.mode.Side(p)
}

func (s heapStep) try(p kernel.Term) (kernel.Theorem, bool) {
	if th, ok := byCalculation(s.Context, p); ok {
		return th, true
	}
	if computed := s.Reduce(p); logic.Right(computed).Equal(s.App(logic.And, kernel.True.Of(), kernel.True.Of())) {
		return logic.Back(computed, s.AndIntro(s.TrueIntro(), s.TrueIntro())), true
	}
	return s.mode.Prove(p)
}

// size proves the bound on the operand of an allocation, and fails if it is a numeral that breaks it.
func (s heapStep) size(p kernel.Term, why string) kernel.Theorem {
	if _, broken := byCalculation(s.Context, s.App(logic.Not, p)); broken {
		refuse(s.Context, "%v is stuck: %s", s.Redex, why)
	}
	return s.side(p)
}

// allocate gives the goal ∀ l, l ↦ v -∗ …, or the same with an array or a tape.
func (s heapStep) allocate() ipm.Mode {
	c, n := s.Context, s.Operand(s.Context, 0, logic.VInt, "an integer")
	if s.Operator() == logic.OAllocTape {
		valid := s.size(kernel.Le.Of(logic.Int(0), n), "the bound of a tape cannot be negative")
		return s.Take(c, s.mode, kernel.ImpElim(c.Instance("prim_alloc_tape", s.Mode, n, s.Continuation(c)), valid))
	}
	v := s.Operands()[1]
	if isNumeral(n, 1) {
		return s.Take(c, s.mode, c.Instance("tac_wp_ref", s.Mode, v, s.Continuation(c)))
	}
	valid, cells := s.size(kernel.Lt.Of(logic.Int(0), n), "an array has at least one cell"), s.replicated(n, v)
	rule := c.Instance("tac_wp_alloc", s.Mode, n, v, logic.Right(cells), s.Continuation(c))
	return s.Take(c, s.mode, kernel.ImpElim(rule, valid, cells))
}

// replicated gives ⊢ replicate n v = the list, written out if it is short.
func (s heapStep) replicated(n, v kernel.Term) kernel.Theorem {
	if _, short := byCalculation(s.Context, kernel.Le.Of(n, logic.Int(maxWrittenCells))); !short {
		return kernel.Refl(s.App("replicate", n, v))
	}
	if isNumeral(n, 0) {
		return s.Instance("tac_replicate_none", v)
	}
	positive, _ := byCalculation(s.Context, kernel.Lt.Of(logic.Int(0), n))
	fewer := kernel.Calculate(kernel.Sub.Of(n, logic.Int(1)))
	rest := s.replicated(logic.Right(fewer), v)
	return kernel.ImpElim(s.Instance("tac_replicate_more", n, logic.Right(fewer), v, logic.Right(rest)), positive, fewer, rest)
}

// A cell is a hypothesis that holds the location that the redex reaches.
type cell struct {
	name            string
	base, contents  kernel.Term
	index           kernel.Term    // zero for a single cell
	address, bounds kernel.Theorem // ⊢ location = base, or = base + index; the bounds, if they are proved
}

// findCell prefers a hypothesis about the very location, then one that provably holds it, then the last array
// that starts from the same base.
func (s heapStep) findCell(l kernel.Term) cell {
	var near []cell
	for _, h := range s.mode.Hyps() {
		assertion := h.Assertion
		if inner, ok := logic.Later.Unary(assertion); ok && logic.Partial.Is(s.Mode) {
			assertion = inner
		}
		if k, v, ok := logic.PointsTo.Binary(assertion); ok && k.Equal(l) {
			return cell{name: h.Name, base: k, contents: v, address: kernel.Refl(l)}
		} else if ok && baseOf(k).Equal(baseOf(l)) {
			near = append(near, cell{name: h.Name, base: k, contents: v})
		} else if k, vs, ok := logic.Array.Binary(assertion); ok && baseOf(k).Equal(baseOf(l)) {
			near = append(near, cell{name: h.Name, base: k, contents: vs, index: s.distance(k, l)})
		}
	}
	var likely *cell
	for i, candidate := range near {
		var ok bool
		if candidate.index.IsZero() {
			if candidate.address, ok = s.sameLocation(l, candidate.base); ok {
				return candidate
			}
			continue
		}
		likely = &near[i]
		likely.address, _ = s.sameLocation(l, s.App(logic.LocAdd, likely.base, likely.index))
		if len(near) > 1 {
			if bounds, ok := s.try(s.inBounds(likely.contents, likely.index)); ok {
				likely.bounds = bounds
				break
			}
		}
	}
	if likely == nil {
		refuse(s.Context, "%v needs %v ↦ …, and no hypothesis gives it%v", s.Redex, l, func() string { return s.whereCellMayBe(l) })
	}
	return *likely
}

func (s heapStep) whereCellMayBe(l kernel.Term) string {
	var names []string
	for _, h := range s.mode.Hyps() {
		if isGuarded(h) && logic.Head(h.Assertion.Arg()) == logic.PointsTo && h.Assertion.Arg().Fun().Arg().Equal(l) {
			return `; "` + h.Name + `" is under a later, which a step of a total WP does not strip`
		}
		if head, base := logic.Head(h.Assertion), baseOf(l); head != logic.PointsTo && base.Kind() == kernel.KindVariable && h.Assertion.Mentions(base) {
			names = append(names, `"`+h.Name+`"`)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "; if it is inside " + strings.Join(names, " or ") + ", take it out with iDestruct first"
}

func baseOf(l kernel.Term) kernel.Term {
	for inner, _, ok := logic.LocAdd.Binary(l); ok; inner, _, ok = logic.LocAdd.Binary(l) {
		l = inner
	}
	return l
}

// distance is the index of l in an array that starts at start. The two have one base.
func (s heapStep) distance(start, l kernel.Term) kernel.Term {
	from, to := logic.Right(asOffset(s.Context, start)).Arg(), logic.Right(asOffset(s.Context, l)).Arg()
	if from.Kind() == kernel.KindNumeral {
		return logic.Right(tidy(kernel.Sub.Of(to, from)))
	}
	return logic.Right(arith.Tidy(s.Context, kernel.Sub.Of(to, from)))
}

// sameLocation proves l = k for two locations with one base.
func (s heapStep) sameLocation(l, k kernel.Term) (kernel.Theorem, bool) {
	left, right := asOffset(s.Context, l), asOffset(s.Context, k)
	i, j := logic.Right(left).Arg(), logic.Right(right).Arg()
	if i.Kind() == kernel.KindNumeral && j.Kind() == kernel.KindNumeral && !i.Equal(j) {
		return kernel.Theorem{}, false
	}
	offsets, ok := s.Convert(i, j, logic.Algebraic, s.mode.Prove)
	if !ok {
		return offsets, false
	}
	return logic.Chain(left, logic.CongArgs(logic.Right(left).Fun(), offsets), kernel.Sym(right)), true
}

func (s heapStep) inBounds(xs, i kernel.Term) kernel.Term {
	return s.App(logic.And, kernel.Le.Of(logic.Int(0), i), kernel.Lt.Of(i, s.App(logic.Length, xs)))
}

func (s heapStep) proveBounds(found cell) kernel.Theorem {
	if !found.bounds.IsZero() {
		return found.bounds
	}
	bounds := s.inBounds(found.contents, found.index)
	for _, part := range logic.Right(s.Reduce(bounds)).Args() {
		if logic.False.Is(part) {
			refuse(s.Context, "%v is outside the array \"%s\", which has %v cells", s.Redex, found.name, logic.Right(s.Reduce(s.App(logic.Length, found.contents))))
		}
	}
	return s.side(bounds)
}

func (s heapStep) load() ipm.Mode {
	l := s.Operand(s.Context, 0, logic.VLoc, "a location")
	found := s.findCell(l)
	v := found.contents
	var access kernel.Theorem
	if found.index.IsZero() {
		access = kernel.ImpElim(s.Instance("tac_cell_read", l, found.base, v), found.address)
	} else {
		var lookup kernel.Theorem
		s.mode, lookup = s.element(found)
		v = outcome(lookup)
		access = kernel.ImpElim(s.Instance("tac_array_read", l, found.base, found.index, found.contents, v), found.address, lookup)
	}
	rule := s.inContext(s.Context, "tac_wp_load", s.App(logic.EVal, v), l, v, stronger(access))
	return s.exchange(kernel.ImpElim(rule, access), found)
}

// element gives ⊢ contents !! index = Some v. If v is not known, it is a new variable, and that is a new hypothesis.
func (s heapStep) element(found cell) (ipm.Mode, kernel.Theorem) {
	if th, ok := s.knownElement(found.contents, found.index); ok {
		return s.mode, th
	}
	f, xs, mapped := mapSymbol.Binary(found.contents)
	if mapped {
		found.contents, found.bounds = xs, kernel.Theorem{}
	}
	m := s.mode
	th, ok := s.knownElement(found.contents, found.index)
	if !ok {
		naming := s.Instance("tac_wp_element", found.contents, found.index, m.Goal)
		var v kernel.Term
		m = m.Backward(kernel.ImpElim(naming, s.proveBounds(found)))
		m, v = m.Fix(syntax.Ident{})
		th = kernel.Assume(m.Goal.Fun().Arg().Arg())
		m = m.Suppose(syntax.Ident{Name: m.Sequent().FreshName("H" + v.Name())})
	}
	if mapped {
		th = s.NormalizeTheorem(kernel.ImpElim(s.Instance("tac_lookup_map", f, xs, found.index, outcome(th)), th))
	}
	return m, th
}

func (s heapStep) knownElement(xs, i kernel.Term) (kernel.Theorem, bool) {
	lookup, g := s.App(logic.ListLookup, xs, i), s.mode.Sequent()
	th, ok := knownEqual(g, lookup)
	if !ok && isWrittenAt(xs, i) {
		th = s.onSpine(lookup)
	} else if !ok {
		th = simp.Simplify(s.Context, facts(g), lookup)
	}
	return th, logic.Head(logic.Right(th)) == logic.Some
}

// isWrittenAt reports whether i is a numeral, and xs is written out as far as that.
func isWrittenAt(xs, i kernel.Term) bool {
	if i.Kind() != kernel.KindNumeral || i.Value().Sign() < 0 || !i.Value().Num().IsInt64() {
		return false
	}
	for left := i.Value().Num().Int64(); logic.Head(xs) == logic.Cons; left-- {
		if left == 0 {
			return true
		}
		xs = xs.Arg()
	}
	return false
}

// onSpine computes a lookup or an update in a written list, and leaves its elements as they are.
func (s heapStep) onSpine(t kernel.Term) kernel.Theorem {
	return s.Evaluate(t, func(constant kernel.Constant) kernel.Plan {
		plan := s.ReducePlan(constant)
		switch logic.Head(constant.Term()) {
		case logic.Ite:
			plan.Lazy = true
		case logic.ListLookup, updateSymbol, logic.Cons, logic.Eq, logic.Sub:
		default:
			return kernel.Plan{Inert: true}
		}
		return plan
	})
}

func (s heapStep) store() ipm.Mode {
	l, w := s.Operand(s.Context, 0, logic.VLoc, "a location"), s.Operands()[1]
	found := s.findCell(l)
	var access kernel.Theorem
	if found.index.IsZero() {
		access = kernel.ImpElim(s.Instance("tac_cell_write", l, found.base, found.contents, w), found.address)
	} else {
		updated := kernel.Refl(s.App(updateSymbol, found.contents, found.index, w))
		if isWrittenAt(found.contents, found.index) {
			updated = s.onSpine(logic.Left(updated))
		}
		rule := s.Instance("tac_array_write", l, found.base, found.index, found.contents, w, logic.Right(updated))
		access = kernel.ImpElim(rule, found.address, s.proveBounds(found), updated)
	}
	after := weaker(access).Arg() // of tac_writable l w P'
	rule := s.inContext(s.Context, "tac_wp_store", s.App(logic.EVal, s.App(logic.VUnit)), l, w, stronger(access), after)
	return s.exchange(kernel.ImpElim(rule, access), found)
}

// exchange takes a step whose premise is P ∗ (P' -∗ …), where P is the cell.
func (s heapStep) exchange(rule kernel.Theorem, found cell) ipm.Mode {
	m := Step(s.Context, s.mode, rule)
	h, _ := m.Lookup(found.name)
	return m.Exchange(h)
}

// nameAllocated introduces what an allocation gives. Names that are empty are made up.
func nameAllocated(m ipm.Mode, name syntax.Ident) ipm.Mode {
	m, l := m.Fix(name)
	return m.Assume(syntax.Ident{Name: m.FreshName("H" + l.Name())})
}
