package compute

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A demand is a proposition that must come out one way, or an assertion that must hold.
type demand struct {
	value
	want      truth
	assertion bool
	shared    bool // the assertion stands under □, or may overlap with others
	origin    int  // the premise that it is a part of
}

func (d demand) of(v value) demand {
	d.value = v
	return d
}

// A branch is one line of a search.
type branch struct {
	demands []demand
	owned   []*residual // cells, tapes and credits
	size    int         // what may yet be spent on values that nothing forces
	forced  int         // how many constructors equations have forced
}

// A search fills holes so that demands are met.
type search struct {
	*Evaluator
	first int // of the Evaluator's holes that are its own
	// listing is set if every hole needs a value, smallest first, and not only a verdict.
	listing bool
	// resource takes in an assertion that has no connective of ∃, ∗ or ∨ at its top.
	resource func(b *branch, d demand, r *residual) (progress, ok bool)
	// found is told of each branch that meets all demands, and undecided of each that cannot go on.
	// They return whether to stop.
	found, undecided func(b branch) bool
	cut              bool        // some values were too large to try
	skipped          bool        // some values would not be tried, however small
	unlisted         kernel.Type // a type for which none were
}

const (
	stepsPerBranch = 8
	quantifierSize = 6
	maxForced      = 20_000
	maxRange       = 20_000
)

// quantify decides ∀ or ∃ by looking for a counterexample or a witness. It waits until no hole is empty,
// since a search may fill only its own.
func (e *Evaluator) quantify(op *operation, predicate value) value {
	if e.open > 0 {
		return nil
	}
	want, certain := truth(op.symbol == logic.Exists), true
	s := &search{Evaluator: e, first: len(e.holes), found: func(branch) bool { return true }}
	s.undecided = func(branch) bool { certain = false; return false }
	defer e.drop(len(e.holes))
	body := e.apply(predicate, e.newHole(boundType(op)))
	switch {
	case s.run(branch{demands: []demand{{value: body, want: want}}, size: quantifierSize}):
		return want
	case certain && s.isExhaustive():
		return !want
	}
	return nil
}

func (s *search) isExhaustive() bool { return !s.cut && !s.skipped }

func boundType(quantifier *operation) kernel.Type {
	predicate, _, _ := quantifier.ty.AsArrow()
	ty, _, _ := predicate.AsArrow()
	return ty
}

func (e *Evaluator) newHole(ty kernel.Type) *hole {
	h := &hole{ty: ty}
	e.holes = append(e.holes, h)
	e.open++
	return h
}

// drop forgets all but the first holes.
func (e *Evaluator) drop(keep int) {
	for _, h := range e.holes[keep:] {
		if h.filled == nil {
			e.open--
		}
	}
	e.holes = e.holes[:keep]
}

// try goes on with v in h, and reports whether to stop.
func (s *search) try(b branch, h *hole, v value) bool {
	if n, ok := v.(number); ok && !n.IsInt() && h.ty.Equal(kernel.Int()) {
		return false
	}
	h.filled = v
	s.open--
	s.clock++
	defer func() {
		h.filled = nil
		s.open++
		s.clock++
	}()
	return s.run(b)
}

// run follows b to its ends, and reports whether to stop.
func (s *search) run(b branch) bool {
	s.steps += stepsPerBranch
	if s.tick(); s.listing && s.steps > maxModelSteps {
		return true
	}
	defer s.drop(len(s.holes))
	if !s.simplify(&b) {
		return false
	}
	for _, d := range b.demands {
		if h, v := s.solve(d); h != nil {
			return s.try(b, h, v)
		}
	}
	for i, d := range b.demands {
		if r, ok := d.value.(*residual); ok && (r.symbol == logic.And || r.symbol == logic.Or || r.symbol == logic.IOr) {
			return slices.ContainsFunc(r.args, func(side value) bool {
				b.demands[i] = d.of(side)
				return s.run(b)
			})
		}
	}
	if h := s.nextHole(b); h != nil {
		return s.fill(b, h)
	}
	if len(b.demands) > 0 {
		return s.undecided(b)
	}
	return s.found(b)
}

// simplify takes apart all that needs no choice, and reports whether the demands can still be met.
func (s *search) simplify(b *branch) bool {
	todo := slices.Clone(b.demands)
	slices.Reverse(todo)
	b.demands, b.owned = nil, slices.Clip(b.owned)
	for len(todo) > 0 {
		d := todo[len(todo)-1]
		d, todo = d.of(s.force(d.value)), todo[:len(todo)-1]
		if holds, ok := d.value.(truth); ok {
			if holds != d.want {
				return false
			}
			continue
		}
		switch r, ok := d.value.(*residual); {
		case !ok:
			b.demands = append(b.demands, d)
		case r.symbol == logic.Not:
			d.want = !d.want
			todo = append(todo, d.of(r.args[0]))
		case r.symbol == logic.Pure:
			d.assertion = false
			todo = append(todo, d.of(r.args[0]))
		case r.symbol == logic.Sep, r.symbol == logic.And && bool(d.want), r.symbol == logic.Or && !bool(d.want):
			todo = append(todo, d.of(r.args[1]), d.of(r.args[0]))
		case r.symbol == logic.IExists, r.symbol == logic.Exists && bool(d.want), r.symbol == logic.All && !bool(d.want):
			todo = append(todo, d.of(s.apply(r.args[0], s.newHole(boundType(r.operation)))))
		case d.assertion && r.run == nil && r.symbol != logic.IOr:
			waiting := len(b.demands)
			progress, ok := s.resource(b, d, r)
			if !ok {
				return false
			} else if !progress {
				b.demands = append(b.demands, d)
				continue
			}
			todo, b.demands = append(todo, b.demands[waiting:]...), b.demands[:waiting]
		default:
			b.demands = append(b.demands, d)
		}
	}
	return true
}

// sides gives an equation that must hold, both ways round.
func (s *search) sides(d demand) [][2]value {
	if r, ok := d.value.(*residual); ok && r.symbol == logic.Eq && bool(d.want) {
		a, b := s.force(r.args[0]), s.force(r.args[1])
		return [][2]value{{a, b}, {b, a}}
	}
	return nil
}

// solve finds a hole for which d leaves only one value.
func (s *search) solve(d demand) (*hole, value) {
	if h, ok := d.value.(*hole); ok && !d.assertion {
		return h, d.want
	}
	for _, pair := range s.sides(d) {
		if h, v := s.isolate(pair[0], pair[1]); h != nil {
			return h, v
		}
	}
	return nil, nil
}

// isolate solves unknown = known, through sums and differences.
func (s *search) isolate(unknown, known value) (*hole, value) {
	if h, ok := unknown.(*hole); ok && s.isKnown(known) {
		return h, known
	}
	r, isResidual := unknown.(*residual)
	total, isNumber := known.(number)
	if !isResidual || !isNumber || r.symbol != logic.Add && r.symbol != logic.Sub {
		return nil, nil
	}
	for i, arg := range r.args {
		part, ok := s.force(arg).(number)
		if !ok {
			continue
		}
		rest := new(big.Rat)
		switch {
		case r.symbol == logic.Add:
			rest.Sub(total.Rat, part.Rat)
		case i == 0:
			rest.Sub(part.Rat, total.Rat)
		default:
			rest.Add(total.Rat, part.Rat)
		}
		return s.isolate(s.force(r.args[1-i]), number{rest})
	}
	return nil, nil
}

// isKnown reports whether v is a value that no hole can change.
func (e *Evaluator) isKnown(v value) bool {
	e.tick()
	isUnknown := func(part value) bool { return !e.isKnown(part) }
	switch v := e.force(v).(type) {
	case number, truth:
		return true
	case *data:
		return !slices.ContainsFunc(v.fields, isUnknown)
	case *table:
		return !slices.ContainsFunc(v.keys, isUnknown) && !slices.ContainsFunc(v.entries, isUnknown)
	}
	return false
}
