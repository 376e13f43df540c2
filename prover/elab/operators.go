package elab

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// The operators that stand for one symbol, whose type says all there is to check.
var (
	plainUnary = map[syntax.UnaryOp]logic.Symbol{
		syntax.OpBox: logic.Box, syntax.OpLater: logic.Later, syntax.OpCredit: logic.Credit, syntax.OpPure: logic.Pure,
	}
	plainBinary = map[syntax.BinaryOp]logic.Symbol{
		syntax.OpEntails: logic.Entails, syntax.OpStar: logic.Sep, syntax.OpPointsTo: logic.PointsTo,
		syntax.OpPointsToArray: logic.Array, syntax.OpCons: logic.Cons, syntax.OpAppend: logic.Append,
		syntax.OpDivide: logic.Divide, syntax.OpDiv: logic.Div, syntax.OpMod: logic.Mod,
	}
)

func (e *elaborator) unary(t *syntax.Unary, want *ty) builder {
	switch t.Op {
	case syntax.OpNot:
		return e.negation(t, want)
	case syntax.OpNeg:
		e.restrict(t, number, want)
		return e.app(logic.Neg, e.term(t.Operand, want))
	case syntax.OpEmbed:
		e.equate(t, e.library(logic.ValType), want)
		return e.embed(t.Operand, e.embeddable(t.Operand))
	case syntax.OpValid:
		e.equate(t, e.boolType, want)
		return e.valid(e.term(t.Operand, e.library(logic.IPropType)))
	default:
		return e.notation(t, want, plainUnary[t.Op], t.Operand)
	}
}

func (e *elaborator) binary(t *syntax.Binary, want *ty) builder {
	if symbol, ok := plainBinary[t.Op]; ok {
		if t.Op == syntax.OpStar && classOf(want) == number {
			fault.Raise(fault.Type, t, "∗ joins assertions, but a number is expected here: a product is written with *")
		}
		return e.notation(t, want, symbol, t.Left, t.Right)
	}
	switch t.Op {
	case syntax.OpImplies:
		return e.connective(t, implication, want)
	case syntax.OpAnd:
		return e.connective(t, conjunction, want)
	case syntax.OpOr:
		return e.connective(t, disjunction, want)
	case syntax.OpWand:
		assertion := e.library(logic.IPropType)
		return e.specification(t, want, func() builder {
			return e.app(logic.Wand, e.term(t.Left, assertion), e.term(t.Right, assertion))
		})
	case syntax.OpAdd:
		return e.addition(t, want)
	case syntax.OpSub:
		return e.arithmetic(t, logic.Sub, want, want)
	case syntax.OpMul:
		return e.arithmetic(t, logic.Mul, want, want)
	case syntax.OpPow:
		return e.arithmetic(t, logic.Pow, want, e.intType)
	case syntax.OpLookup:
		return e.lookupIn(t, want)
	default:
		e.equate(t, e.boolType, want)
		return e.relation(t, t.Op, t.Left, t.Right)
	}
}

func (e *elaborator) numeral(t *syntax.Number, want *ty) builder {
	if t.Decimal {
		return e.coerce(t, e.realType, want, fixed(kernel.Numeral(t.Value, kernel.Real())))
	}
	e.restrict(t, number, want.mark(fed|definite))
	return func() kernel.Term {
		resolved := e.resolve(want, t, describe(t))
		if !logic.IsNumber(resolved) {
			e.mismatch(t, e.intType, want)
		}
		return kernel.Numeral(t.Value, resolved)
	}
}

func (e *elaborator) arithmetic(t *syntax.Binary, symbol logic.Symbol, want, right *ty) builder {
	e.restrict(t, number, want)
	return e.app(symbol, e.term(t.Left, want), e.term(t.Right, right))
}

// addition is of two numbers, or of a location and an offset.
func (e *elaborator) addition(t *syntax.Binary, want *ty) builder {
	isOpen := func() bool { return want.isUnknown() && classOf(want) == anything }
	if !isOpen() && want.name() != logic.LocType {
		return e.arithmetic(t, logic.Add, want, want)
	}
	left, offset := e.term(t.Left, want), unknown()
	e.wait(func() bool {
		switch {
		case isOpen():
			return false
		case want.name() == logic.LocType:
			e.equate(t.Right, offset, e.intType)
		case !e.admits(number, want):
			e.mismatch(t.Left, want, &ty{doubt: &doubt{class: number}})
		default:
			e.equate(t.Right, offset, want)
		}
		return true
	}, want)
	e.choices = append(e.choices, func() {
		if isOpen() {
			e.restrict(t, number, want)
		}
	})
	right := e.term(t.Right, offset)
	return func() kernel.Term {
		if want.name() == logic.LocType {
			return e.App(logic.LocAdd, left(), right())
		}
		return kernel.Add.Of(left(), right())
	}
}

// chain checks each comparison by itself, so that in 0 ≤ n < ε the first is between integers.
func (e *elaborator) chain(t *syntax.Chain, want *ty) builder {
	e.equate(t, e.boolType, want)
	links := make([]builder, len(t.Ops))
	for i, op := range t.Ops {
		links[i] = e.relation(t, op, t.Operands[i], t.Operands[i+1])
	}
	all := links[len(links)-1]
	for _, link := range slices.Backward(links[:len(links)-1]) {
		all = e.app(logic.And, link, all)
	}
	return all
}

func (e *elaborator) relation(where syntax.Node, op syntax.BinaryOp, left, right syntax.Term) builder {
	side := unknown()
	switch op {
	case syntax.OpIn, syntax.OpNotIn:
		element, contains := e.collection(right)
		member := contains(e.term(left, element))
		if op == syntax.OpNotIn {
			return e.app(logic.Not, member)
		}
		return member
	case syntax.OpIff:
		side = e.boolType
	case syntax.OpEquivalent:
		side = e.library(logic.IPropType)
	case syntax.OpLt, syntax.OpLe, syntax.OpGt, syntax.OpGe:
		e.restrict(where, number, side)
	}
	a, b := e.term(left, side), e.term(right, side)
	switch op {
	case syntax.OpLt:
		return e.app(logic.Lt, a, b)
	case syntax.OpLe:
		return e.app(logic.Le, a, b)
	case syntax.OpGt:
		return spelt(logic.Flipped, e.app(logic.Lt, b, a))
	case syntax.OpGe:
		return spelt(logic.Flipped, e.app(logic.Le, b, a))
	case syntax.OpIff:
		return spelt(logic.AsIff, e.app(logic.Eq, a, b))
	case syntax.OpNe:
		return e.app(logic.Not, e.app(logic.Eq, a, b))
	default:
		return e.app(logic.Eq, a, b)
	}
}

// collection checks the right side of ∈: a list, unless it is known to be a set.
func (e *elaborator) collection(t syntax.Term) (element *ty, contains func(member builder) builder) {
	whole, element := unknown(), unknown()
	build := e.term(t, whole)
	e.wait(func() bool {
		switch {
		case whole.isUnknown():
			return false
		case whole.name() == logic.SetType:
			e.equate(t, whole, e.library(logic.SetType, element))
		case whole.name() == logic.ListType:
			e.equate(t, whole, e.library(logic.ListType, element))
		default:
			e.wrongContainer(t, whole, "∈ needs a list or a set on its right")
		}
		return true
	}, whole)
	e.choices = append(e.choices, func() {
		if whole.isUnknown() {
			e.equate(t, whole, e.library(logic.ListType, element))
		}
	})
	return element, func(member builder) builder {
		return func() kernel.Term {
			if whole.name() == logic.SetType {
				return e.App(logic.SetElem, member(), build())
			}
			return e.App(logic.Elem, member(), build())
		}
	}
}

// lookupIn checks xs !! i, where xs is a list unless it, or the key, says that it is a map.
func (e *elaborator) lookupIn(t *syntax.Binary, want *ty) builder {
	whole, key, value := unknown(), unknown(), unknown()
	container := e.term(t.Left, whole)
	e.wait(func() bool {
		switch {
		case whole.isUnknown():
			return false
		case whole.name() == logic.MapType:
			e.equate(t.Left, whole, e.library(logic.MapType, key, value))
		case whole.name() == logic.ListType:
			e.equate(t.Left, whole, e.library(logic.ListType, value))
			e.equate(t.Right, key, e.intType)
		default:
			e.wrongContainer(t.Left, whole, "!! needs a list or a map on its left")
		}
		return true
	}, whole)
	e.choices = append(e.choices, func() {
		switch {
		case !whole.isUnknown():
		case mayBe(key, intName):
			e.equate(t.Left, whole, e.library(logic.ListType, value))
		default:
			e.equate(t.Left, whole, e.library(logic.MapType, key, value))
		}
	})
	index := e.term(t.Right, key)
	e.equate(t, e.library(logic.OptionType, value), want)
	return func() kernel.Term {
		if whole.name() == logic.MapType {
			return e.App(logic.MapLookup, container(), index())
		}
		return e.App(logic.ListLookup, container(), index())
	}
}
