package kernel

import "slices"

// rebuild copies t, depth binders down, with the subterms for which replace answers replaced by terms of
// the same type. It goes through apply and lambda, so the copy is normal again. That ends because
// terms are simply typed.
func (t Term) rebuild(depth int32, replace func(t Term, depth int32) (Term, bool)) Term {
	if u, ok := replace(t, depth); ok {
		return u
	}
	switch t.kind {
	case KindApply:
		return t.withParts(t.fun.rebuild(depth, replace), t.arg.rebuild(depth, replace))
	case KindLambda:
		return t.withBody(t.arg.rebuild(depth+1, replace))
	default:
		return t
	}
}

func (t Term) withParts(f, a Term) Term {
	if f == t.fun && a == t.arg {
		return t
	}
	return apply(f, a, t.hint)
}

func (t Term) withBody(body Term) Term {
	if body == t.arg {
		return t
	}
	return lambda(t.hint, t.ty.args[0], body)
}

// shift renumbers the loose variables of t, for a move under (or out from under) binders.
func (t Term) shift(by int32) Term {
	if by == 0 || t.loose == 0 {
		return t
	}
	return t.rebuild(0, func(u Term, depth int32) (Term, bool) {
		if u.kind == KindBound && u.loose > depth {
			return bound(u.loose-1+by, u.ty), true
		}
		return u, u.loose <= depth
	})
}

// fill removes len(values) binders from around t. The outermost gets values[0].
func (t Term) fill(values []Term) Term {
	count := int32(len(values))
	return t.rebuild(0, func(u Term, depth int32) (Term, bool) {
		switch {
		case u.kind != KindBound || u.loose <= depth:
			return u, u.loose <= depth
		case u.loose <= depth+count:
			return values[depth+count-u.loose].shift(depth), true
		default:
			return bound(u.loose-1-count, u.ty), true
		}
	})
}

// replaceVariables puts value(i, depth) for vars[i]. Of two equal variables, the later counts.
func (t Term) replaceVariables(vars []Term, value func(i int, depth int32) Term) Term {
	const worthAnIndex = 8
	var mask uint64
	for _, v := range vars {
		mask |= v.expect(KindVariable).variables
	}
	var lastWithHash map[uint64]int
	if len(vars) >= worthAnIndex {
		lastWithHash = make(map[uint64]int, len(vars))
		for i, v := range vars {
			lastWithHash[v.hash] = i + 1
		}
	}
	return t.rebuild(0, func(u Term, depth int32) (Term, bool) {
		if u.kind != KindVariable {
			return u, u.variables&mask == 0
		}
		candidates := vars
		if lastWithHash != nil {
			candidates = vars[:lastWithHash[u.hash]]
		}
		for i, v := range slices.Backward(candidates) {
			if v.Equal(u) {
				return value(i, depth), true
			}
		}
		return u, true
	})
}

// bind puts t under one lambda for each of vars, and passes each lambda through wrap.
func (t Term) bind(vars []Term, wrap func(Term) Term) Term {
	require(t.loose == 0, "lambda", "the body has a loose bound variable")
	t = t.replaceVariables(vars, func(i int, depth int32) Term {
		return bound(depth+int32(len(vars)-1-i), vars[i].ty)
	})
	for _, v := range slices.Backward(vars) {
		t = wrap(lambda(v.leaf.name, v.ty, t))
	}
	return t
}

// Substitute puts values for the free variables vars, all at once.
func (t Term) Substitute(vars, values []Term) Term {
	require(len(vars) == len(values), "substitution", "there must be one value for each variable")
	for i, value := range values {
		require(value.loose == 0, "substitution", "a value has a loose bound variable")
		require(value.ty.Equal(vars[i].ty), "substitution", "a value has another type than its variable")
	}
	return t.replaceVariables(vars, func(i int, _ int32) Term { return values[i] })
}

// SubstituteTypes applies s to every type in t. Bound variables have no names, so none is captured.
func (t Term) SubstituteTypes(s TypeSubstitution) Term {
	if !t.polymorphic || len(s) == 0 {
		return t
	}
	switch t.kind {
	case KindVariable:
		return Variable(t.leaf.name, t.ty.Substitute(s)).WithHint(t.hint)
	case KindBound:
		return bound(t.loose-1, t.ty.Substitute(s))
	case KindConstant:
		return t.leaf.constant.at(t.ty.Substitute(s)).WithHint(t.hint)
	case KindApply:
		return apply(t.fun.SubstituteTypes(s), t.arg.SubstituteTypes(s), t.hint)
	default:
		return lambda(t.hint, t.ty.args[0].Substitute(s), t.arg.SubstituteTypes(s))
	}
}
