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
	if length(sum)+length(x)+length(y) < 64 {
		n, d := x.Num().Uint64()*y.Num().Uint64(), x.Denom().Uint64()*y.Denom().Uint64()
		if sum == nil {
			return c.count(setFraction(new(big.Rat), n, d))
		}
		return c.count(setFraction(sum, n*sum.Denom().Uint64()+d*sum.Num().Uint64(), d*sum.Denom().Uint64()))
	}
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

// length is the bits in the longer part of x.
func length(x *big.Rat) int {
	if x == nil {
		return 0
	}
	return max(x.Num().BitLen(), x.Denom().BitLen())
}

// fraction is n/d, for positive n and d.
func fraction(n, d int32) *big.Rat { return setFraction(new(big.Rat), uint64(n), uint64(d)) }

func setFraction(x *big.Rat, n, d uint64) *big.Rat {
	common := oddGCD(n, d>>bits.TrailingZeros64(d)) << bits.TrailingZeros64(n|d)
	// After SetUint64, Num and Denom refer to the fraction's own parts.
	x.SetUint64(n / common).Denom().SetUint64(d / common)
	return x
}

// reduce puts x in lowest terms. big.Rat does so by a general method that is slow
// on the commonest denominators here, which are mostly a power of 2.
func reduce(x *big.Rat) *big.Rat {
	n, d := x.Num(), x.Denom()
	twos := min(n.TrailingZeroBits(), d.TrailingZeroBits())
	n.Rsh(n, twos)
	d.Rsh(d, twos)
	if zeros := d.TrailingZeroBits(); d.BitLen() > int(zeros)+1 {
		common := new(big.Int).GCD(nil, nil, n, new(big.Int).Rsh(d, zeros))
		n.Quo(n, common)
		d.Quo(d, common)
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
