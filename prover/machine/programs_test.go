package machine

import (
	"math/big"
	"testing"
)

var (
	unit = EVal(VUnit())
	yes  = EVal(VBool(true))
	no   = EVal(VBool(false))
	flip = eq(roll(1), num(1))
	loop = app(rec("loop", "_", app(v("loop"), unit)), unit)
)

func name(x string) *Pattern {
	if x == "_" {
		return PAny()
	}
	return PVar(x)
}

func num(n int) *Expr                   { return EVal(smallInteger(n)) }
func v(x string) *Expr                  { return EVar(x) }
func let(x string, e, body *Expr) *Expr { return ELet(name(x), e, body) }
func seq(a, b *Expr) *Expr              { return ELet(PAny(), a, b) }
func rec(f, x string, body *Expr) *Expr { return ERec(name(f), name(x), body) }
func app(f, x *Expr) *Expr              { return EBin(OApp, f, x) }
func add(a, b *Expr) *Expr              { return EBin(OAdd, a, b) }
func sub(a, b *Expr) *Expr              { return EBin(OSub, a, b) }
func eq(a, b *Expr) *Expr               { return EBin(OEq, a, b) }
func le(a, b *Expr) *Expr               { return EBin(OLe, a, b) }
func pair(a, b *Expr) *Expr             { return EBin(OPair, a, b) }
func roll(n int) *Expr                  { return EUn(ORand, num(n)) }
func ref(e *Expr) *Expr                 { return EBin(OAlloc, num(1), e) }
func load(l *Expr) *Expr                { return EUn(OLoad, l) }
func store(l, e *Expr) *Expr            { return EBin(OStore, l, e) }
func power(n uint) *Expr                { return EVal(VInt(new(big.Int).Lsh(big.NewInt(1), n))) }

// iterate is (rec f n => body) from.
func iterate(from, body *Expr) *Expr { return app(rec("f", "n", body), from) }
func again(e *Expr) *Expr            { return app(v("f"), e) }

var (
	figure1 = let("n", roll(3), EIf(le(v("n"), num(1)), yes,
		let("k", roll(1), EIf(le(add(v("n"), v("k")), num(2)), yes,
			EIf(eq(add(v("n"), v("k")), num(3)), no, loop)))))
	rejection = iterate(unit, let("v", roll(4), EIf(le(v("v"), num(2)), v("v"), again(unit))))
	geometric = iterate(num(0), EIf(flip, v("n"), again(add(v("n"), num(1)))))
	counter   = iterate(num(0), again(add(v("n"), num(1))))
)

func ruin(from, goal int) *Expr {
	return iterate(num(from), EIf(EIf(eq(v("n"), num(0)), yes, eq(v("n"), num(goal))), v("n"),
		again(sub(add(v("n"), EBin(OMul, num(2), roll(1))), num(1)))))
}

// sumTo adds 1..n without tail calls, and ends in last.
func sumTo(n int, last *Expr) *Expr {
	return iterate(num(n), EIf(eq(v("n"), num(0)), last, add(v("n"), again(sub(v("n"), num(1))))))
}

// repeat runs body n times, then last.
func repeat(n int, body, last *Expr) *Expr {
	return iterate(num(n), EIf(eq(v("n"), num(0)), last, seq(body, again(sub(v("n"), num(1))))))
}

func isTrue(result *Value, _ *Memory) bool { return result.Bool() }

func explore(t testing.TB, e *Expr, options Options) *Graph {
	t.Helper()
	g, err := Explore(t.Context(), e, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// masses lists the masses that are not 0, by name.
func masses(d *Distribution) map[string]*big.Rat {
	all := map[string]*big.Rat{}
	for _, o := range d.Values {
		all[o.Value.String()] = o.Mass
	}
	for name, mass := range map[string]*big.Rat{"stuck": d.Stuck, "diverges": d.Diverges, "unknown": d.Unknown} {
		if mass.Sign() != 0 {
			all[name] = mass
		}
	}
	return all
}

func requireWhole(t testing.TB, d *Distribution) {
	t.Helper()
	sum := new(big.Rat)
	for _, mass := range masses(d) {
		sum.Add(sum, mass)
	}
	if sum.RatString() != "1" {
		t.Fatalf("the masses add up to %s", sum)
	}
}
