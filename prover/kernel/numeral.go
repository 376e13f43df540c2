package kernel

import "math/big"

// MaxNumeralBits bounds the numerator and the denominator of a numeral.
const MaxNumeralBits = 1 << 20

const numeralTooLarge = "a number would have more than 2^20 bits"

// Numeral makes the int or real with this value. The value is copied, so the caller cannot change it.
func Numeral(value *big.Rat, ty Type) Term {
	require(ty.Equal(realType) || ty.Equal(intType) && value.IsInt(), "Numeral", "the type has no such number")
	// Going through SetFrac also restores lowest terms, which a caller can break through Num.
	return numeral(new(big.Rat).SetFrac(value.Num(), value.Denom()), ty)
}

func numeral(value *big.Rat, ty Type) Term {
	h := ty.hash + uint64(bounded(value).Sign())
	for _, word := range value.Num().Bits() {
		h = mix(h, uint64(word))
	}
	if !value.IsInt() {
		h = mix(h, uint64(value.Denom().Bits()[0]))
	}
	return Term{&node{kind: KindNumeral, ty: ty, leaf: &leaf{value: value}, hash: h}}
}

func bitLength(q *big.Rat) int {
	if q.IsInt() {
		return q.Num().BitLen()
	}
	return max(q.Num().BitLen(), q.Denom().BitLen())
}

func bounded(q *big.Rat) *big.Rat {
	within(bitLength(q) <= MaxNumeralBits, "Numeral", numeralTooLarge)
	return q
}

// Value is a copy of a numeral's value.
func (t Term) Value() *big.Rat { return new(big.Rat).Set(t.expect(KindNumeral).leaf.value) }

// Calculate gives ⊢ t = result, where t is a built-in operation or comparison applied to numerals.
func Calculate(t Term) Theorem {
	result, ok := calculate(t)
	require(ok, "Calculate", "the term is not an operation on numerals")
	return conclude(Eq.Of(t, result))
}

func calculate(t Term) (Term, bool) {
	head := t.Head()
	if head.kind != KindConstant || t.kind != KindApply || t.ty.constructor == arrow {
		return Term{}, false
	}
	var values []*big.Rat
	for _, arg := range t.Args() {
		if arg.kind != KindNumeral {
			return Term{}, false
		}
		values = append(values, arg.leaf.value)
	}
	// The first argument is a numeral, so a polymorphic operation is at int or real.
	a, b := values[0], values[len(values)-1]
	switch op := head.leaf.constant.builtin; op {
	case Eq:
		return truthValue(a.Cmp(b) == 0), true
	case Le:
		return truthValue(a.Cmp(b) <= 0), true
	case Lt:
		return truthValue(a.Cmp(b) < 0), true
	case Cast:
		return numeral(a, realType), true
	case Neg:
		return numeral(new(big.Rat).Neg(a), t.ty), true
	case Add, Sub, Mul, Divide, Div, Mod, Pow:
		return numeral(operate(op, a, b, t.ty), t.ty), true
	default:
		return Term{}, false
	}
}

func truthValue(holds bool) Term {
	if holds {
		return True.Of()
	}
	return False.Of()
}

// operate agrees with the foundation's axioms: x / 0 = 0, x div 0 = 0, x mod 0 = x, and otherwise
// div and mod are Euclidean, as those of math/big are.
func operate(op Builtin, a, b *big.Rat, ty Type) *big.Rat {
	result := new(big.Rat)
	switch {
	case op == Add:
		return result.Add(a, b)
	case op == Sub:
		return result.Sub(a, b)
	case op == Mul:
		return result.Mul(a, b)
	case op == Pow:
		return power(a, b.Num(), ty)
	case b.Sign() == 0 && op == Mod:
		return a
	case b.Sign() == 0:
		return result
	case op == Divide:
		return result.Quo(a, b)
	case op == Div:
		return result.SetInt(new(big.Int).Div(a.Num(), b.Num()))
	default:
		return result.SetInt(new(big.Int).Mod(a.Num(), b.Num()))
	}
}

// power has x ^ 0 = 1 for every x. For n < 0, x ^ n is 0 on integers and 1 / x ^ (-n) on reals.
func power(x *big.Rat, n *big.Int, ty Type) *big.Rat {
	if n.Sign() < 0 {
		if ty.Equal(intType) {
			return new(big.Rat)
		}
		return operate(Divide, big.NewRat(1, 1), power(x, new(big.Int).Neg(n), ty), ty)
	}
	if growth := bitLength(x) - 1; growth > 0 {
		within(n.Cmp(big.NewInt(int64(MaxNumeralBits/growth))) <= 0, "Calculate", numeralTooLarge)
	} else if n.Sign() > 0 { // x is -1, 0 or 1: only the parity of n matters
		n = big.NewInt(int64(2 - n.Bit(0)))
	}
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), n, nil), new(big.Int).Exp(x.Denom(), n, nil))
}
