package compute

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	floor       logic.Symbol = "floor"
	probStuck   logic.Symbol = "prob_stuck"
	locOf       logic.Symbol = "Loc"
	labelOf     logic.Symbol = "Label"
	permutation logic.Symbol = "Permutation"
)

// inert are the constants that only a search, or the caller, gives a meaning.
var inert = []logic.Symbol{logic.Choice, logic.Entails, logic.Pure, logic.IAnd, logic.IOr, logic.IImplies, logic.IAll,
	logic.IExists, logic.Sep, logic.Wand, logic.Box, logic.Later, logic.PointsTo, logic.Tape, logic.Credit, logic.WP,
	logic.Prob, probStuck, logic.EmptyState}

// definePrimitive gives op its algorithm, if its definition in the logic is not one.
func (e *Evaluator) definePrimitive(op *operation) bool {
	switch s := op.symbol; s {
	case logic.True, logic.False:
		op.run = func([]value) value { return truth(s == logic.True) }
	case logic.Not:
		op.arity, op.run = 1, func(args []value) value { return e.not(args[0]) }
	case logic.And, logic.Or:
		op.arity, op.lazy, op.run = 2, true, func(args []value) value { return e.connect(s, args[0], args[1]) }
	case logic.Implies:
		op.arity, op.lazy, op.run = 2, true, func(args []value) value { return e.connect(logic.Or, e.not(args[0]), args[1]) }
	case logic.Eq:
		op.arity, op.run = 2, func(args []value) value { return e.equal(args[0], args[1]) }
	case logic.Ite:
		op.arity, op.lazy, op.run = 3, true, e.choose
	case logic.All, logic.Exists:
		op.arity, op.run = 1, func(args []value) value { return e.quantify(op, args[0]) }
	case logic.Cast:
		op.arity, op.run = 1, func(args []value) value { return args[0] }
	case logic.Neg, floor:
		op.arity, op.run = 1, func(args []value) value { return e.unary(s, args[0]) }
	case logic.Add, logic.Sub, logic.Mul, logic.Divide, logic.Div, logic.Mod, logic.Pow, logic.Le, logic.Lt:
		op.arity, op.run = 2, func(args []value) value { return e.binary(op, args[0], args[1]) }
	default:
		if !slices.Contains(inert, s) {
			return e.defineCollection(op)
		}
		op.arity = arity(e.rules.Constant(s).Type())
	}
	return true
}

// primitive is the operation of a symbol whose algorithm does not depend on its type.
func (e *Evaluator) primitive(s logic.Symbol) *operation {
	return e.operation(e.rules.Constant(s).Term())
}

func (e *Evaluator) not(p value) value {
	if holds, ok := e.force(p).(truth); ok {
		return !holds
	}
	return e.stay(e.primitive(logic.Not), p)
}

// connect is ∧ or ∨. Either operand can settle it, and the second is not evaluated if the first does.
func (e *Evaluator) connect(connective logic.Symbol, p, q value) value {
	settling := truth(connective == logic.Or)
	if p = e.force(p); p == settling {
		return p
	}
	switch q = e.force(q); {
	case p == !settling || q == settling:
		return q
	case q == !settling:
		return p
	}
	return e.stay(e.primitive(connective), p, q)
}

func (e *Evaluator) choose(args []value) value {
	switch e.force(args[0]) {
	case truth(true):
		return e.force(args[1])
	case truth(false):
		return e.force(args[2])
	}
	return nil
}

// equal leaves, of two trees, only the equations between their unknown parts.
func (e *Evaluator) equal(a, b value) value {
	e.tick()
	a, b = e.force(a), e.force(b)
	if _, ok := b.(truth); ok {
		a, b = b, a
	}
	switch a := a.(type) {
	case truth:
		if a {
			return b
		}
		return e.not(b)
	case number:
		if b, ok := b.(number); ok {
			return truth(a.Cmp(b.Rat) == 0)
		}
	case *data:
		if b, ok := b.(*data); ok {
			return e.equalData(a, b)
		}
	case *table:
		if b, ok := b.(*table); ok {
			if same := e.equalTables(a, b); same != nil {
				return same
			}
		}
	}
	return e.stay(e.primitive(logic.Eq), a, b)
}

func (e *Evaluator) equalData(a, b *data) value {
	var same value = truth(a.index == b.index)
	for i := 0; a != b && same != truth(false) && i < len(a.fields); i++ {
		same = e.connect(logic.And, same, e.equal(a.fields[i], b.fields[i]))
	}
	return same
}

func (e *Evaluator) unary(s logic.Symbol, arg value) value {
	x, ok := e.force(arg).(number)
	switch {
	case !ok:
		return nil
	case s == floor:
		return number{roundDown(x.Rat)}
	}
	return number{new(big.Rat).Neg(x.Rat)}
}

func roundDown(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func (e *Evaluator) binary(op *operation, left, right value) value {
	x, known := e.force(left).(number)
	y, alsoKnown := e.force(right).(number)
	if !known || !alsoKnown {
		return nil
	}
	z := new(big.Rat)
	switch s := op.symbol; {
	case s == logic.Le:
		return truth(x.Cmp(y.Rat) <= 0)
	case s == logic.Lt:
		return truth(x.Cmp(y.Rat) < 0)
	case s == logic.Add:
		z.Add(x.Rat, y.Rat)
	case s == logic.Sub:
		z.Sub(x.Rat, y.Rat)
	case s == logic.Mul:
		z.Mul(x.Rat, y.Rat)
	case s == logic.Pow:
		base, _, _ := op.ty.AsArrow()
		z = power(x.Rat, y.Num(), base.Equal(kernel.Int()))
	case y.Sign() == 0 && s == logic.Mod:
		return x
	case y.Sign() == 0:
	case s == logic.Divide:
		z.Quo(x.Rat, y.Rat)
	case s == logic.Div:
		z.SetInt(new(big.Int).Div(x.Num(), y.Num()))
	default:
		z.SetInt(new(big.Int).Mod(x.Num(), y.Num()))
	}
	size := bits(z)
	if size > kernel.MaxNumeralBits {
		tooLong()
	}
	e.steps += size / 16
	return number{z}
}

func bits(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }

func tooLong() { tooMuch("a number of more than %d bits", kernel.MaxNumeralBits) }

func power(x *big.Rat, n *big.Int, isInt bool) *big.Rat {
	if n.Sign() < 0 && (isInt || x.Sign() == 0) {
		return new(big.Rat)
	}
	size := new(big.Int).Abs(n)
	if new(big.Int).Mul(size, big.NewInt(int64(bits(x)-1))).Cmp(big.NewInt(kernel.MaxNumeralBits)) > 0 {
		tooLong()
	}
	above, below := new(big.Int).Exp(x.Num(), size, nil), new(big.Int).Exp(x.Denom(), size, nil)
	if n.Sign() < 0 {
		above, below = below, above
	}
	return new(big.Rat).SetFrac(above, below)
}
