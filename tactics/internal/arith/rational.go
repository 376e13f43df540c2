package arith

import (
	"cmp"
	"math"
	"math/big"
)

// A rat is an exact rational that allocates nothing while it is small. The zero value is 0.
type rat struct {
	num, denLess1 int32
	large         *big.Rat // set only if the fields above cannot hold the value; never written to
}

var (
	one      = rat{num: 1}
	minusOne = rat{num: -1}
)

func whole(n int) rat { return fraction(int64(n), 1) }

// fraction needs den > 0.
func fraction(num, den int64) rat {
	if den != 1 {
		g := gcd(num, den)
		num, den = num/g, den/g
	}
	if -math.MaxInt32 <= num && num <= math.MaxInt32 && den <= math.MaxInt32 {
		return rat{num: int32(num), denLess1: int32(den - 1)}
	}
	return rat{large: big.NewRat(num, den)}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

func fromBig(q *big.Rat) rat {
	switch {
	case q.Num().BitLen() > 31:
	case q.IsInt():
		return rat{num: int32(q.Num().Int64())}
	case q.Denom().BitLen() <= 31:
		return rat{num: int32(q.Num().Int64()), denLess1: int32(q.Denom().Int64() - 1)}
	}
	return rat{large: q}
}

func (a rat) parts() (num, den int64) { return int64(a.num), int64(a.denLess1) + 1 }

func (a rat) big() *big.Rat {
	if a.large != nil {
		return a.large
	}
	return big.NewRat(a.parts())
}

func (a rat) add(b rat) rat {
	if a.large != nil || b.large != nil {
		return fromBig(new(big.Rat).Add(a.big(), b.big()))
	}
	an, ad := a.parts()
	bn, bd := b.parts()
	return fraction(an*bd+bn*ad, ad*bd)
}

func (a rat) mul(b rat) rat {
	if a.large != nil || b.large != nil {
		return fromBig(new(big.Rat).Mul(a.big(), b.big()))
	}
	an, ad := a.parts()
	bn, bd := b.parts()
	return fraction(an*bn, ad*bd)
}

func (a rat) neg() rat {
	if a.large != nil {
		return rat{large: new(big.Rat).Neg(a.large)}
	}
	a.num = -a.num
	return a
}

// inverse takes 0 to 0, as the logic does.
func (a rat) inverse() rat {
	switch num, den := a.parts(); {
	case a.large != nil:
		return fromBig(new(big.Rat).Inv(a.large))
	case num > 0:
		return fraction(den, num)
	case num < 0:
		return fraction(-den, -num)
	}
	return a
}

func (a rat) sub(b rat) rat { return a.add(b.neg()) }
func (a rat) quo(b rat) rat { return a.mul(b.inverse()) }
func (a rat) isZero() bool  { return a.num == 0 && a.large == nil }

func (a rat) isInt() bool {
	if a.large != nil {
		return a.large.IsInt()
	}
	return a.denLess1 == 0
}

func (a rat) sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.num, 0)
}

func (a rat) abs() rat {
	if a.sign() < 0 {
		return a.neg()
	}
	return a
}

func (a rat) compare(b rat) int {
	if a.large != nil || b.large != nil {
		return a.big().Cmp(b.big())
	}
	an, ad := a.parts()
	bn, bd := b.parts()
	return cmp.Compare(an*bd, bn*ad)
}

func (a rat) equal(b rat) bool {
	return a == b || a.large != nil && b.large != nil && a.compare(b) == 0
}

func (a rat) floor() rat {
	if a.isInt() {
		return a
	}
	if a.large != nil {
		return fromBig(new(big.Rat).SetInt(new(big.Int).Div(a.large.Num(), a.large.Denom())))
	}
	num, den := a.parts()
	if num < 0 {
		num -= den - 1
	}
	return fraction(num/den, 1)
}

func (a rat) ceil() rat { return a.neg().floor().neg() }

func (a rat) denominator() rat {
	if a.large != nil {
		return fromBig(new(big.Rat).SetInt(a.large.Denom()))
	}
	return whole(int(a.denLess1) + 1)
}

// common is the largest rational of which both a and b are whole multiples.
func (a rat) common(b rat) rat {
	if a.large != nil || b.large != nil {
		x, y := a.big(), b.big()
		g := new(big.Int).GCD(nil, nil, new(big.Int).Mul(x.Num(), y.Denom()), new(big.Int).Mul(y.Num(), x.Denom()))
		return fromBig(new(big.Rat).SetFrac(g, new(big.Int).Mul(x.Denom(), y.Denom())))
	}
	an, ad := a.parts()
	bn, bd := b.parts()
	return fraction(gcd(an*bd, bn*ad), ad*bd)
}

// small gives a as an int, if it is a whole number of modest size.
func (a rat) small() (int, bool) { return int(a.num), a.large == nil && a.denLess1 == 0 }

// words is the cost of computing with a, beyond that of a small number.
func (a rat) words() int {
	if a.large == nil {
		return 0
	}
	n := len(a.large.Num().Bits()) + len(a.large.Denom().Bits())
	return 10*n + n*n/8
}

// hash is odd: that of -a is minus that of a.
func (a rat) hash() uint64 {
	if a.large != nil {
		return uint64(a.sign()) * (uint64(a.large.Num().Bits()[0]) + uint64(a.large.Num().BitLen()))
	}
	return uint64(a.num) * (2*uint64(a.denLess1) + 1)
}
