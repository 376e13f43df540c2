package compute

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// nextHole chooses the hole to try values for, or nil if none needs one.
func (s *search) nextHole(b branch) *hole {
	var empty []*hole
	for _, h := range s.holes[s.first:] {
		if h.filled == nil {
			empty = append(empty, h)
		}
	}
	if len(empty) == 0 || len(b.demands) == 0 && !s.listing && !slices.ContainsFunc(b.owned, s.isBlocked) {
		return nil
	}
	for _, h := range empty {
		if _, ok := s.keysFor(b, h); ok || s.isEmbedded(b, h) {
			return h
		}
	}
	if s.listing {
		// A variable that an equation defines waits for the others.
		return empty[max(slices.IndexFunc(empty, func(h *hole) bool { return !s.isDefined(b, h) }), 0)]
	}
	for _, h := range empty {
		if low, high := s.bounds(b, h); low != nil && high != nil {
			return h
		}
	}
	for _, d := range b.demands {
		if h := s.blocker(d.value); h != nil {
			return h
		}
	}
	return empty[0]
}

func (s *search) isBlocked(r *residual) bool { return s.blocker(r) != nil }

// equates reports whether some equation that must hold has sides that pass the test.
func (s *search) equates(b branch, test func(one, other value) bool) bool {
	return slices.ContainsFunc(b.demands, func(d demand) bool {
		return slices.ContainsFunc(s.sides(d), func(pair [2]value) bool { return test(pair[0], pair[1]) })
	})
}

func (s *search) isDefined(b branch, h *hole) bool {
	return s.equates(b, func(one, _ value) bool { same, ok := one.(*hole); return ok && same == h })
}

// isEmbedded reports whether h is data in an equation such as #h = v, which leaves one of its constructors.
func (s *search) isEmbedded(b branch, h *hole) bool {
	if _, isData := s.rules.Env.Datatype(h.ty); !isData || b.forced >= maxForced {
		return false
	}
	return s.equates(b, func(one, other value) bool {
		d, ok := other.(*data)
		if !ok || s.blocker(one) != h {
			return false
		}
		result := d.constructor.Type()
		for range d.fields {
			_, result, _ = result.AsArrow()
		}
		return logic.ValType.Is(result) && (!s.listing || s.isKnown(d))
	})
}

// keysFor lists the values of h that an equation xs !! h = Some _ leaves.
func (s *search) keysFor(b branch, h *hole) (keys []value, ok bool) {
	ok = s.equates(b, func(one, other value) bool {
		r, isResidual := one.(*residual)
		found, isData := other.(*data)
		if !isResidual || !isData || len(found.fields) == 0 || r.symbol != logic.ListLookup && r.symbol != logic.MapLookup {
			return false
		}
		if key, ok := s.force(r.args[1]).(*hole); !ok || key != h {
			return false
		}
		if t, ok := s.force(r.args[0]).(*table); ok {
			keys = t.keys
			return s.isKnown(t)
		}
		if r.symbol == logic.MapLookup {
			return false
		}
		items, ok := s.elements(r.args[0])
		keys = nil
		for i := range items {
			keys = append(keys, whole(i))
		}
		return ok
	})
	return keys, ok
}

// bounds are the least and the greatest value that comparisons leave a number, or nil. For a real they may
// themselves be ruled out.
func (s *search) bounds(b branch, h *hole) (low, high *big.Rat) {
	for _, d := range b.demands {
		r, ok := d.value.(*residual)
		if !ok || r.symbol != logic.Le && r.symbol != logic.Lt {
			continue
		}
		for i := range r.args {
			same, isHole := s.force(r.args[i]).(*hole)
			limit, isNumber := s.force(r.args[1-i]).(number)
			if !isHole || same != h || !isNumber {
				continue
			}
			isUpper, isStrict := (i == 0) == bool(d.want), (r.symbol == logic.Lt) == bool(d.want)
			bound := limit.Rat
			if h.ty.Equal(kernel.Int()) {
				bound = nearestWithin(bound, isUpper, isStrict)
			}
			if isUpper && (high == nil || bound.Cmp(high) < 0) {
				high = bound
			} else if !isUpper && (low == nil || bound.Cmp(low) > 0) {
				low = bound
			}
		}
	}
	return low, high
}

// nearestWithin is the integer closest to a bound that respects it.
func nearestWithin(bound *big.Rat, isUpper, isStrict bool) *big.Rat {
	n, one := roundDown(bound), big.NewRat(1, 1)
	switch {
	case isUpper && isStrict && bound.IsInt():
		n.Sub(n, one)
	case !isUpper && (isStrict || !bound.IsInt()):
		n.Add(n, one)
	}
	return n
}

// fill tries values for h, smallest first, and reports whether to stop.
func (s *search) fill(b branch, h *hole) bool {
	if keys, ok := s.keysFor(b, h); ok {
		return slices.ContainsFunc(keys, func(key value) bool { return s.try(b, h, key) })
	}
	// offer makes the value only if it is small enough, since making it may open holes.
	offer := func(size int, build func() value) bool {
		if size > b.size {
			s.cut = true
			return false
		}
		defer s.drop(len(s.holes))
		smaller := b
		smaller.size -= size
		return s.try(smaller, h, build())
	}
	switch name, params := logic.SplitType(h.ty); {
	case logic.IsBool(h.ty):
		return s.try(b, h, truth(false)) || offer(s.costOfChoice(), func() value { return truth(true) })
	case h.ty.Equal(kernel.Int()):
		return s.fillInt(b, h)
	case h.ty.Equal(kernel.Real()):
		return s.fillReal(b, h)
	case name == logic.MapType:
		return s.try(b, h, &table{}) || offer(1, func() value {
			return s.call(s.primitive(insert), []value{s.newHole(h.ty), s.newHole(params[0]), s.newHole(params[1])})
		})
	case name == logic.SetType:
		return offer(0, func() value {
			return s.call(s.primitive(setOfList), []value{s.newHole(s.rules.Type(logic.ListType, params[0]))})
		})
	}
	if example := s.example(h); example != nil {
		s.skipped = true
		return offer(0, example)
	}
	datatype, ok := s.rules.Env.Datatype(h.ty)
	if !ok || logic.ExprType.Is(h.ty) {
		s.skipped, s.unlisted = true, h.ty
		return len(b.demands) > 0 && s.undecided(b)
	}
	isForced := s.isEmbedded(b, h)
	if isForced {
		b.forced++
	}
	for i, c := range datatype.Constructors {
		if symbol := logic.Head(c.Constant.Term()); !isForced && (symbol == logic.VRec || symbol == logic.VLoc || symbol == logic.VLabel) {
			s.skipped = true
			continue
		}
		_, types := constructorAt(c.Constant, h.ty)
		size := min(i, s.costOfChoice())
		if isForced {
			size = 0
		} else if len(datatype.Constructors) > 1 && slices.ContainsFunc(types, isCompound) {
			size = 1
		}
		if offer(size, func() value {
			d := &data{constructor: c.Constant, index: i}
			for _, ty := range types {
				d.fields = append(d.fields, s.newHole(ty))
			}
			return d
		}) {
			return true
		}
	}
	return false
}

func isCompound(ty kernel.Type) bool { return !logic.IsNumber(ty) && !logic.IsBool(ty) }

// costOfChoice is the size of any but the first of finitely many values. A verdict needs them all.
func (s *search) costOfChoice() int {
	if s.listing {
		return 1
	}
	return 0
}

// example makes the one value that is tried for a type whose values cannot be listed, if it has one.
func (s *search) example(h *hole) func() value {
	// Each location and label is new.
	fresh := func() value {
		n := 0
		for _, other := range s.holes {
			if other.filled != nil && other.ty.Equal(h.ty) {
				n++
			}
		}
		return whole(n)
	}
	if _, to, ok := h.ty.AsArrow(); ok {
		return func() value { return uniform{s.newHole(to)} }
	}
	switch name, _ := logic.SplitType(h.ty); name {
	case logic.LocType:
		return func() value { return s.construct(locOf, fresh(), whole(0)) }
	case logic.LabelType:
		return func() value { return s.construct(labelOf, fresh()) }
	case logic.StateType:
		return func() value { return s.stay(s.primitive(logic.EmptyState)) }
	case logic.IPropType:
		return func() value { return s.stay(s.primitive(logic.Pure), truth(true)) }
	}
	return nil
}

// fillInt counts away from a bound, or else both ways from 0.
func (s *search) fillInt(b branch, h *hole) bool {
	low, high := s.bounds(b, h)
	isRange := !s.listing && low != nil && high != nil && new(big.Rat).Sub(high, low).Cmp(whole(maxRange).Rat) < 0
	for i := 0; ; i++ {
		n, next := whole(i).Rat, b
		switch {
		case low != nil:
			n.Add(low, n)
		case high != nil:
			n.Sub(high, n)
		}
		if low != nil && high != nil && n.Cmp(high) > 0 {
			return false
		}
		if !isRange {
			next.size -= i
		}
		if next.size < 0 {
			s.cut = true
			return false
		}
		if s.try(next, h, number{n}) {
			return true
		}
		if next.size--; low == nil && high == nil && i > 0 && next.size >= 0 && s.try(next, h, whole(-i)) {
			return true
		}
	}
}

// smallReals are in order of size. Most lie in [0, 1], as credits do.
var smallReals = [][][2]int64{{{0, 1}}, {{1, 2}}, {{1, 4}, {1, 1}}, {{1, 10}, {3, 4}, {-1, 1}}, {{1, 100}, {2, 1}}, {{1, 3}, {-1, 2}}, {{9, 10}, {3, 2}}}

// fillReal tries shares of the range that bounds leave, or distances from the only bound.
func (s *search) fillReal(b branch, h *hole) bool {
	s.skipped = true
	low, high := s.bounds(b, h)
	for size, group := range smallReals {
		if size > b.size {
			s.cut = true
			break
		}
		next := b
		next.size -= size
		for _, parts := range group {
			x := big.NewRat(parts[0], parts[1])
			switch {
			case low != nil && high != nil:
				x.Add(low, x.Mul(x, new(big.Rat).Sub(high, low)))
			case low != nil:
				x.Add(low, x)
			case high != nil:
				x.Sub(high, x)
			}
			if s.try(next, h, number{x}) {
				return true
			}
		}
	}
	return false
}
