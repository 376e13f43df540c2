package machine

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"testing"
)

// A generator makes programs that mostly give integers. The variables x and y
// hold integers, l and m locations, and t a tape.
type generator struct{ *rand.Rand }

func (g generator) pick(names ...string) string { return names[g.IntN(len(names))] }

func (g generator) program() *Expr {
	return let("x", num(1), let("y", num(2), let("t", EUn(OAllocTape, num(1)),
		let("l", ref(num(0)), let("m", EBin(OAlloc, num(2), num(1)), g.expr(4))))))
}

func (g generator) expr(depth int) *Expr {
	x, l := g.pick("x", "y"), g.pick("l", "m")
	if depth == 0 {
		return []*Expr{num(g.IntN(4) - 1), v(x), v(x), load(v(l)), roll(1), EBin(ORandTape, v("t"), num(1))}[g.IntN(6)]
	}
	e := func() *Expr { return g.expr(g.IntN(depth)) }
	switch g.IntN(13) {
	case 0:
		return EBin(OAdd+BinOp(g.IntN(5)), e(), e())
	case 1:
		return EIf(EBin(OEq+BinOp(g.IntN(6)), e(), e()), e(), e())
	case 2:
		return let(x, e(), e())
	case 3:
		return let(l, EIf(flip, ref(e()), v(g.pick("l", "m"))), e())
	case 4:
		return seq(store(add(v(l), num(g.IntN(5)/4)), e()), e())
	case 5:
		return ELet(PPair(PVar(x), name(g.pick("x", "y", "_"))), pair(e(), e()), e())
	case 6:
		return ECase(EIf(flip, EUn(OInl, e()), EUn(OInr, e())), PVar(x), e(), name(g.pick("x", "y", "_")), e())
	case 7:
		return app(rec(g.pick("_", "x", "y"), x, e()), e())
	case 8:
		return app(rec("f", x, EIf(le(e(), e()), e(), again(EBin(OMod, e(), num(3))))), e())
	case 9:
		return EUn(UnOp(g.IntN(9)), EBin(OMod, e(), num(3)))
	case 10:
		return EBin(BinOp(g.IntN(16)), EBin(OMod, e(), num(3)), e())
	case 11:
		return EUn(OFst+UnOp(g.IntN(2)), pair(e(), EIf(EUn(ONot, eq(v("l"), v("m"))), e(), v(l))))
	}
	return add(e(), e())
}

func sameMass(a, b *big.Rat) bool { return a.Cmp(b) == 0 }

func TestAgreesWithNaiveSemantics(t *testing.T) {
	finished := 0
	for seed := range uint64(400) {
		g := generator{rand.New(rand.NewPCG(seed, 0))}
		program := g.program()
		var naive map[string]*big.Rat
		for _, steps := range []int{8 + g.IntN(16), 36} {
			naive = map[string]*big.Rat{}
			naiveRun{e: program}.enumerate(steps, big.NewRat(1, 1), naive)
			d, err := Within(t.Context(), program, steps, Options{})
			if err != nil || !maps.EqualFunc(masses(d), naive, sameMass) {
				t.Fatalf("seed %d, %d steps of %s:\ngot %v, %v\nwant %v", seed, steps, program, masses(d), err, naive)
			}
		}
		d := explore(t, program, small).Distribution()
		requireWhole(t, d)
		if naive["unknown"] == nil {
			finished++
		}
		// Both add up to 1, so these bounds are equations if every run has ended.
		exact := masses(d)
		for name, mass := range naive {
			most := new(big.Rat).Set(d.Unknown)
			if exact[name] != nil {
				most.Add(most, exact[name])
			}
			if name != "unknown" && (mass.Cmp(most) > 0 || (naive["unknown"] == nil && d.Unknown.Sign() > 0)) {
				t.Fatalf("seed %d, %s:\ngot %v\nwant at least %v", seed, program, exact, naive)
			}
		}
	}
	if finished < 200 {
		t.Errorf("only %d programs ended", finished)
	}
}

// On a random chain, the credit at each sample must be the mean of those after
// it. With trapped nodes fixed, those equations have one solution.
func TestLoopsSatisfyTheirEquations(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		states := 2 + random.IntN(12)
		next := func() *Expr {
			if n := random.IntN(states + 3); n >= 3 {
				return again(num(n - 3))
			}
			return []*Expr{yes, no, loop}[random.IntN(3)]
		}
		body := unit
		for state := range states {
			body = EIf(eq(v("n"), num(state)), EIf(eq(roll(1+random.IntN(3)), num(0)), next(), next()), body)
		}
		g := explore(t, iterate(num(0), body), Options{})
		requireWhole(t, g.Distribution())
		credits, err := g.credits(t.Context(), isTrue)
		if err != nil {
			t.Fatal(err)
		}
		same := func(a, b Credit) bool { return sameMass(a.Partial, b.Partial) && sameMass(a.Total, b.Total) }
		for _, id := range g.order {
			mean := noCredit()
			for _, e := range g.nodes[id].edges {
				mean.addShare(g.nodes[id].probability(e), credits[e.to], unlimited(t.Context()))
			}
			if !same(mean, credits[id]) {
				t.Fatalf("seed %d: node %d needs %v, but the mean is %v", seed, id, credits[id], mean)
			}
		}
		if whole, err := g.Credit(t.Context(), isTrue); err != nil || !same(whole, credits[rootNode]) {
			t.Fatalf("seed %d: forwards %v, backwards %v, %v", seed, whole, credits[rootNode], err)
		}
	}
}

func TestAddProductAgreesWithBigRat(t *testing.T) {
	source := rand.NewPCG(1, 2)
	random := rand.New(source)
	number := func(size uint) *big.Int {
		n := uniform(source, new(big.Int).Lsh(big.NewInt(1), random.UintN(size)))
		return n.Add(n, big.NewInt(1)).Lsh(n, random.UintN(size))
	}
	for range 3000 {
		var r [3]*big.Rat
		size := 1 + random.UintN(60)
		for i := range r {
			r[i] = new(big.Rat).SetFrac(number(size), number(size))
		}
		want := new(big.Rat).Mul(r[1], r[2])
		want.Add(want, r[0])
		if got := unlimited(t.Context()).addProduct(r[0], r[1], r[2]); got.String() != want.String() {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
