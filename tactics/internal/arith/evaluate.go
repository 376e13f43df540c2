package arith

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// maxEvaluatedBits bounds a power that is computed only to try values.
const maxEvaluatedBits = 4096

// A valuation gives values to the unknowns of some terms. A proposition has the value 0 or 1. It shares
// nothing with the search, so a counterexample that it confirms is one.
type valuation struct {
	unknowns []kernel.Term
	values   []rat
	places   logic.TermMap[int]
	tooLarge bool // a power was not computed, so the last value means nothing
}

// operands gives the arguments of t, if it is an operation that can be computed.
func operands(t kernel.Term) ([]kernel.Term, bool) {
	if t.Kind() == kernel.KindNumeral {
		return nil, true
	}
	switch symbol, args := logic.Split(t); symbol {
	case logic.True, logic.False, logic.Not, logic.And, logic.Or, logic.Implies, logic.Add, logic.Sub, logic.Mul, logic.Neg,
		logic.Divide, logic.Div, logic.Mod, logic.Pow, logic.Cast, logic.Min, logic.Max, logic.Abs, logic.Ite, logic.Le, logic.Lt:
		return args, !slices.ContainsFunc(args, func(arg kernel.Term) bool { return !hasValue(arg) })
	case logic.Eq:
		return args, hasValue(args[0])
	}
	return nil, false
}

func hasValue(t kernel.Term) bool { return logic.IsNumber(t.Type()) || logic.IsBool(t.Type()) }

// declare takes note of the unknowns of t, and adds their places to found.
func (v *valuation) declare(t kernel.Term, found []int) []int {
	args, ok := operands(t)
	if ok {
		for _, arg := range args {
			found = v.declare(arg, found)
		}
		return found
	}
	place, ok := v.places.Get(t)
	if !ok {
		place = len(v.unknowns)
		v.places.Set(t, place)
		v.unknowns, v.values = append(v.unknowns, t), append(v.values, rat{})
	}
	return append(found, place)
}

func (v *valuation) holds(t kernel.Term) bool {
	v.tooLarge = false
	return !v.value(t).isZero() && !v.tooLarge
}

func truthValue(holds bool) rat {
	if holds {
		return one
	}
	return rat{}
}

func (v *valuation) value(t kernel.Term) rat {
	if t.Kind() == kernel.KindNumeral {
		return fromBig(t.Value())
	}
	args, ok := operands(t)
	if !ok {
		place, _ := v.places.Get(t)
		return v.values[place]
	}
	var values [3]rat
	for i, arg := range args {
		values[i] = v.value(arg)
	}
	a, b := values[0], values[1]
	switch symbol := logic.Head(t); symbol {
	case logic.True, logic.False:
		return truthValue(symbol == logic.True)
	case logic.Not:
		return truthValue(a.isZero())
	case logic.And, logic.Mul:
		return a.mul(b)
	case logic.Or:
		return truthValue(!a.isZero() || !b.isZero())
	case logic.Implies, logic.Le:
		return truthValue(a.compare(b) <= 0)
	case logic.Lt:
		return truthValue(a.compare(b) < 0)
	case logic.Eq:
		return truthValue(a.equal(b))
	case logic.Add:
		return a.add(b)
	case logic.Sub:
		return a.sub(b)
	case logic.Neg:
		return a.neg()
	case logic.Divide:
		return a.quo(b)
	case logic.Abs:
		return a.abs()
	case logic.Min, logic.Max:
		if (a.compare(b) <= 0) == (symbol == logic.Min) {
			return a
		}
		return b
	case logic.Ite:
		if a.isZero() {
			return values[2]
		}
		return b
	case logic.Pow:
		if n, ok := b.abs().small(); !ok || n*(a.big().Num().BitLen()+a.big().Denom().BitLen()) > maxEvaluatedBits {
			v.tooLarge = true
			return rat{}
		}
		fallthrough
	case logic.Div, logic.Mod:
		return fromBig(logic.Right(kernel.Calculate(kernel.Apply(t.Head(), numeral(a, t.Type()), numeral(b, kernel.Int())))).Value())
	}
	return a // a cast
}
