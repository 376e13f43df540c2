package machine

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
)

var errArithmetic = errors.New("the arithmetic budget is spent")

// A calculator does counted arithmetic on positive fractions.
// Once err is set, its results are to be dropped.
type calculator struct {
	ctx        context.Context
	operations int // left to do
	arcs       int // that elimination may yet add
	bits       int // in a denominator
	err        error
}

func unlimited(ctx context.Context) *calculator {
	return &calculator{ctx: ctx, operations: math.MaxInt, bits: math.MaxInt}
}

func arithmeticCost(x *big.Rat) int {
	words := x.Denom().BitLen() / 64
	return 1 + words/2 + words*words/128
}

func (c *calculator) count(x *big.Rat) *big.Rat {
	c.operations -= arithmeticCost(x)
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	if c.err == nil && (c.operations < 0 || c.arcs < 0 || x.Denom().BitLen() > c.bits) {
		c.err = errArithmetic
	}
	return x
}

// addProduct returns sum + x·y, and overwrites sum. A nil sum is 0.
func (c *calculator) addProduct(sum, x, y *big.Rat) *big.Rat {
	product := fraction(1, 1)
	product.Num().Mul(x.Num(), y.Num())
	product.Denom().Mul(x.Denom(), y.Denom())
	switch {
	case sum == nil:
		return c.count(reduce(product))
	case sum.Sign() == 0:
		return c.count(sum.Set(reduce(product)))
	}
	c.operations -= arithmeticCost(product)
	n, d := sum.Num(), sum.Denom()
	n.Mul(n, product.Denom()).Add(n, product.Num().Mul(product.Num(), d))
	d.Mul(d, product.Denom())
	return c.count(reduce(sum))
}

// fraction is n/d, for positive n and d.
func fraction(n, d int32) *big.Rat {
	// After SetInt64, Num and Denom refer to the fraction's own parts.
	x := new(big.Rat).SetInt64(int64(n))
	x.Denom().SetInt64(int64(d))
	return reduce(x)
}

// reduce puts x in lowest terms. big.Rat does so by a general method that takes
// most of the time here, where most denominators are a word times a power of 2.
func reduce(x *big.Rat) *big.Rat {
	n, d := x.Num(), x.Denom()
	twos := min(n.TrailingZeroBits(), d.TrailingZeroBits())
	n.Rsh(n, twos)
	d.Rsh(d, twos)
	var common big.Int
	switch zeros := d.TrailingZeroBits(); {
	case d.BitLen() == int(zeros)+1:
		return x
	case n.IsUint64() && d.IsUint64():
		g := oddGCD(n.Uint64(), d.Uint64()>>zeros)
		n.SetUint64(n.Uint64() / g)
		d.SetUint64(d.Uint64() / g)
	default:
		common.GCD(nil, nil, n, common.Rsh(d, zeros))
		n.Quo(n, &common)
		d.Quo(d, &common)
	}
	return x
}

func oddGCD(a, odd uint64) uint64 {
	for a != 0 {
		a >>= bits.TrailingZeros64(a)
		a, odd = max(a, odd)-min(a, odd), min(a, odd)
	}
	return odd
}
