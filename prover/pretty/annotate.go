package pretty

import "eris-prove/prover/logic"

// An inference finds what package elab would infer from the text of a term. It may find less, which costs an
// annotation, but never more.
type inference struct {
	variables map[*variable]*slot
	binders   []*variable // those that can be given a type, outermost first
	terms     []typing    // innermost first
	casts     []typing    // the silent ones
	flows     [][2]*slot
}

// A typing is a node with the slot of its own type, and for a cast that of its operand.
type typing struct {
	*node
	slot, source *slot
}

// annotate marks what a reader could not infer: the types of binders where that is enough, else casts, else
// the types of terms.
func annotate(root *node) {
	in := &inference{variables: map[*variable]*slot{}}
	in.check(root, newSlot(root.ty, known))
	for _, flow := range in.flows {
		got, want := flow[0].root(), flow[1].root()
		got.into, want.from = append(got.into, want), append(want.from, got)
	}
	spread := map[*slot]bool{}
	for _, flow := range in.flows {
		for _, s := range flow {
			if !spread[s.root()] {
				spread[s.root()] = true
				s.spread()
			}
		}
	}
	for _, t := range in.casts {
		if t.source.has(embedded) {
			t.source.gain(known)
		}
	}
	in.typeBinders(func(s *slot) bool { return s.isOpen() && !s.isInt() })
	in.writeCasts(func(t typing) bool { return !t.slot.has(known) })
	in.typeBinders((*slot).isOpen)
	in.writeCasts(func(t typing) bool { return !t.source.has(known) })
	for _, t := range in.terms {
		if t.isAbbreviated() {
			t.expected = t.slot.has(known)
		} else if t.ascribed = t.slot.some((*slot).isOpen); !t.ascribed {
			continue
		}
		t.slot.learn()
	}
}

// isAbbreviated reports whether n has a shorter form for where its type is known: True, or a bare triple.
func (n *node) isAbbreviated() bool {
	return n.symbol == logic.Pure && n.args[0].isTruth() || n.isValidity() && n.args[1].isTriple()
}

func (in *inference) typeBinders(isMissing func(*slot) bool) {
	for _, v := range in.binders {
		if s := in.variables[v]; s.some(isMissing) {
			v.typed = true
			s.learn()
		}
	}
}

// writeCasts chooses all before it writes any, so that two sides of an equation look alike.
func (in *inference) writeCasts(isNeeded func(typing) bool) {
	for _, t := range in.casts {
		t.explicit = t.explicit || isNeeded(t)
	}
	for _, t := range in.casts {
		if t.explicit {
			t.slot.learn()
			t.source.learn()
		}
	}
}

func (in *inference) check(n *node, want *slot) {
	own := want
	switch {
	case n.elided:
		return
	case n.isFunction():
		want.note(known)
		in.variables[n.binder], in.binders = want.args[0], append(in.binders, n.binder)
		in.check(n.body, want.args[1])
	case n.isNumeral() && n.atom.Value().IsInt():
		want.note(number | fed)
	case n.isNumeral():
		want.note(known)
	case n.reading != nil:
		want.note(known)
		if s := in.embed(n.reading); n.reading.isVariable() && s.isInt() {
			s.note(number)
		}
	case n.isQuotedValue():
		want.note(known)
		in.program(n)
	case n.isProgram():
		if !n.mayBeValue() {
			want.note(known)
		}
		in.program(n)
	case n.symbol == logic.Cast && n.args[0].takesSilentCast():
		source := in.application(n.args[0], nil)
		source.note(number | cast)
		want.note(number | fed)
		in.terms = append(in.terms, typing{node: n.args[0], slot: source})
		in.casts = append(in.casts, typing{n, want, source})
	default:
		n.explicit = n.symbol == logic.Cast
		own = in.application(n, want)
	}
	in.terms = append(in.terms, typing{node: n, slot: own})
}

// takesSilentCast reports whether a real that is expected of the int n is made by casting all of n, and
// not by reading its parts as reals.
func (n *node) takesSilentCast() bool { return !n.isNumeral() && !n.passesTypeOn() }

// passesTypeOn reports whether what is expected of n is expected of its parts, with no cast between.
func (n *node) passesTypeOn() bool {
	switch n.symbol {
	case logic.Add, logic.Sub, logic.Mul, logic.Neg, logic.Pow, logic.Min, logic.Max, logic.Abs, logic.Ite, logic.LetIn:
		return true
	default:
		return n.cases != nil
	}
}

// application checks a head with its arguments, and gives the slot of its result. want may be nil.
func (in *inference) application(n *node, want *slot) *slot {
	result := in.head(n)
	params := make([]*slot, len(n.args))
	for i := range n.args {
		result.note(known)
		params[i], result = result.args[0], result.args[1]
	}
	n.overload(params, result)
	switch {
	case want == nil:
	case logic.IsNumber(n.ty) && !n.passesTypeOn():
		want.note(fed)
		in.flows = append(in.flows, [2]*slot{result, want})
	default:
		merge(result, want)
	}
	for i, arg := range n.args {
		switch {
		case n.cases != nil && i > 0:
			in.branch(arg, params[i], len(domains(n.cases.Constructors[i-1].Constant.Type())))
		case (n.isWP() || n.symbol == logic.Prob || n.isCall) && arg.isCode():
			in.program(arg)
		default:
			in.check(arg, params[i])
		}
	}
	return result
}

// branch checks the function of a match, whose variables stand in a pattern and can have no types.
func (in *inference) branch(f *node, want *slot, fields int) {
	for range fields {
		in.variables[f.binder] = want.args[0]
		f, want = f.body, want.args[1]
	}
	in.check(f, want)
}

func (in *inference) head(n *node) *slot {
	switch {
	case n.fun != nil:
		s := newSlot(n.fun.ty, 0)
		in.check(n.fun, s)
		return s
	case n.defaulted:
		return newSlot(n.ty, known)
	case n.variable == nil:
		return instance(n.atom.Constant().Type(), n.atom.Type(), map[string]*slot{})
	case n.variable.free:
		return newSlot(n.variable.ty, known)
	default:
		return in.variables[n.variable]
	}
}

// overload takes back what the type of a constant says but its notation does not, and adds the reverse.
func (n *node) overload(params []*slot, result *slot) {
	// alike makes one unknown of slots that the constant's type fixes.
	alike := func(f facts, slots ...*slot) {
		for _, s := range slots {
			s.facts = f
			merge(s, slots[0])
		}
	}
	switch n.symbol {
	case logic.Add, logic.Sub, logic.Mul, logic.Neg, logic.Pow, logic.Min, logic.Max, logic.Abs, logic.Le, logic.Lt:
		params[0].note(number)
	case logic.LocAdd:
		alike(0, result, params[0])
	case logic.Eq:
		if equalitySign(n).text != "=" {
			params[0].note(known)
		}
	case logic.True, logic.False, logic.Not, logic.And, logic.Or, logic.Implies, logic.IAnd, logic.IOr, logic.IImplies:
		alike(proposition, append(params, result)...)
	case logic.All, logic.Exists, logic.IAll, logic.IExists:
		alike(proposition, result, params[0].args[1])
	case logic.Elem, logic.SetElem:
		params[1].facts = 0
	case logic.ListLookup, logic.MapLookup:
		params[0].facts = 0
	case logic.Pure, logic.Entails:
		if n.isAbbreviated() {
			result.facts = 0
		}
	}
}

func (in *inference) embed(t *node) *slot {
	s := newSlot(t.ty, embedded)
	in.check(t, s)
	return s
}

// program checks the terms of the logic in a program, or in a value that is written as one.
func (in *inference) program(n *node) {
	switch {
	case n.isQuotedValue() || n.isProgram():
		for _, arg := range n.args {
			if n.isQuotedValue() && !n.isClosure() {
				in.valuePart(arg)
			} else if arg.isCode() {
				in.program(arg)
			}
		}
	case n.reading != nil:
		in.embed(n.reading)
	default:
		in.embed(n)
	}
}

// valuePart checks a part of a quoted value, where pairs and injections are written out even if # could embed them.
func (in *inference) valuePart(n *node) {
	if n.symbol != logic.VPair && n.symbol != logic.VInl && n.symbol != logic.VInr {
		in.program(n)
		return
	}
	for _, arg := range n.args {
		in.valuePart(arg)
	}
}

func (n *node) isCode() bool { return logic.ExprType.Is(n.ty) || logic.ValType.Is(n.ty) }

// mayBeValue reports whether the program n, when quoted, could be taken for a val.
func (n *node) mayBeValue() bool {
	return n.symbol == logic.EVal || n.symbol == logic.ERec || n.isUnary(logic.OInl) || n.isUnary(logic.OInr) || n.isBinary(logic.OPair)
}
