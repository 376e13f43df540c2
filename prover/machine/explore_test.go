package machine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
)

func brief(d *Distribution) string {
	var parts []string
	for _, o := range d.Values {
		parts = append(parts, o.Value.String()+": "+o.Mass.RatString())
	}
	all := masses(d)
	for _, name := range []string{"stuck", "diverges", "unknown"} {
		if all[name] != nil {
			parts = append(parts, name+": "+all[name].RatString())
		}
	}
	return strings.Join(parts, "; ")
}

func TestDistribution(t *testing.T) {
	coin := eq(roll(2), num(0))
	for _, c := range []struct {
		name    string
		program *Expr
		want    string
	}{
		{"figure 1", figure1, "false: 1/4; true: 5/8; diverges: 1/8"},
		{"rejection", rejection, "0: 1/3; 1: 1/3; 2: 1/3"},
		{"von Neumann", iterate(unit, let("a", coin, EIf(eq(v("a"), coin), again(unit), v("a")))), "false: 1/2; true: 1/2"},
		{"ruin", ruin(2, 5), "0: 3/5; 5: 2/5"},
		{"long ruin", ruin(1, 2000), "0: 1999/2000; 2000: 1/2000"},
		{"random loop without exit", EIf(flip, unit, iterate(num(0), again(roll(2)))), "(): 1/2; diverges: 1/2"},
		{"loop that makes garbage", iterate(ref(num(0)), EIf(flip, load(v("n")), again(ref(roll(1))))), "0: 3/4; 1: 1/4"},
		{"loop that makes tapes", iterate(unit, EIf(eq(EBin(ORandTape, EUn(OAllocTape, num(1)), num(1)), num(0)), unit, again(unit))), "(): 1"},
		{"endless garbage", iterate(ref(unit), again(ref(unit))), "diverges: 1"},
		{"cycle in a cell", let("l", ref(num(0)), iterate(unit, again(store(v("l"), EBin(OMod, add(load(v("l")), num(1)), num(97)))))), "diverges: 1"},
		{"counting in a cell is no loop", let("l", ref(num(0)), iterate(unit, EIf(eq(load(v("l")), num(500)), yes, again(store(v("l"), add(load(v("l")), num(1))))))), "true: 1"},
		{"aliases stay apart", let("a", ref(unit), let("b", EIf(flip, v("a"), ref(unit)), seq(flip, eq(v("a"), v("b"))))), "false: 1/2; true: 1/2"},
		{"aliases in closures stay apart", let("a", ref(no), let("b", EIf(flip, v("a"), ref(no)), let("get", rec("_", "_", load(v("a"))),
			seq(flip, seq(store(v("b"), yes), app(v("get"), unit)))))), "false: 1/2; true: 1/2"},
		{"chain of cells", let("l", ref(unit), repeat(20, store(v("l"), ref(load(v("l")))), iterate(unit, EIf(flip, load(load(v("l"))), again(unit))))), "loc0: 1"},
		{"operands of a frame stay apart", EIf(flip, sub(roll(0), num(1)), sub(num(1), roll(0))), "-1: 1/2; 1: 1/2"},
		{"names are canonical", seq(EIf(flip, ref(unit), unit), pair(ref(unit), ref(unit))), "(loc0, loc1): 1"},
		{"right to left", let("l", ref(num(0)), pair(load(v("l")), store(v("l"), num(1)))), "(1, ()): 1"},
		{"argument shadows function", app(rec("f", "f", v("f")), num(1)), "1: 1"},
		{"right name shadows left", ELet(PPair(PVar("x"), PVar("x")), pair(num(1), num(2)), v("x")), "2: 1"},
		{"values are closed to substitution", let("x", num(1), app(EVal(VRec(PAny(), PAny(), v("x"))), unit)), "stuck: 1"},
		{"Euclidean division", pair(EBin(ODiv, num(-7), num(-2)), EBin(OMod, num(-7), num(-2))), "(4, 1): 1"},
		{"one closure compares", eq(rec("_", "x", v("x")), num(1)), "false: 1"},
		{"numbers sort by size", EBin(OMul, sub(roll(3), num(1)), num(5)), "-5: 1/4; 0: 1/4; 5: 1/4; 10: 1/4"},
		{"flat tuples and sums", pair(pair(EUn(OInl, unit), EUn(OInr, num(-3))), pair(yes, no)), "(inl (), inr (-3), (true, false)): 1"},
		{"deep recursion", sumTo(100_000, num(0)), "5000050000: 1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := brief(explore(t, c.program, Options{}).Distribution()); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestJSON(t *testing.T) {
	got, err := json.Marshal(explore(t, figure1, Options{}).Distribution())
	want := `{"values":{"false":"1/4","true":"5/8"},"stuck":"0","diverges":"1/8","unknown":"0"}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestStuck(t *testing.T) {
	id := rec("_", "x", v("x"))
	for want, program := range map[string]*Expr{
		"1 div 0: division by zero":                                    add(num(1), EBin(ODiv, num(1), num(0))),
		"x: the variable x is not bound":                               v("x"),
		"if 1 then () else (): if needs a boolean":                     EIf(num(1), unit, unit),
		"1 2: only a function can be applied":                          app(num(1), num(2)),
		"!loc0[1]: the cell is outside its block":                      load(add(ref(unit), num(1))),
		"loc7 <- (): the location is not allocated":                    store(EVal(VLoc(7, new(big.Int))), unit),
		"allocN 0 (): allocN needs a length of at least 1":             EBin(OAlloc, num(0), unit),
		"rand (-1): rand has a negative bound":                         roll(-1),
		"alloc_tape (-1): alloc_tape has a negative bound":             EUn(OAllocTape, num(-1)),
		"rand[tape0] 1: the tape is not allocated":                     EBin(ORandTape, EVal(VLabel(0)), num(1)),
		"fst 1: fst needs a pair":                                      EUn(OFst, num(1)),
		"let () = 1 in 2: the value does not fit the pattern ()":       ELet(PUnit(), num(1), num(2)),
		"(fun x => x) = (fun x => x): both sides of = hold a function": eq(id, id),
		"1 + loc0: + needs two integers, or a location and an integer": add(num(1), ref(unit)),
	} {
		d := explore(t, program, Options{}).Distribution()
		if brief(d) != "stuck: 1" || len(d.StuckOn) != 1 {
			t.Errorf("%s gives %s", program, brief(d))
		} else if got := d.StuckOn[0].Redex.String() + ": " + d.StuckOn[0].Reason; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestStartState(t *testing.T) {
	cell, tape := VLoc(0, new(big.Int)), EVal(VLabel(0))
	state := State{Blocks: [][]*Value{{smallInteger(5)}}, Tapes: []Tape{{big.NewInt(3), []*big.Int{big.NewInt(2)}}}}
	// Another bound leaves the tape alone; then it is popped; then it is empty.
	program := seq(store(EVal(cell), EBin(ORandTape, tape, num(1))), sub(EBin(ORandTape, tape, num(3)), EBin(ORandTape, tape, num(3))))
	g := explore(t, program, Options{Start: state})
	if got := brief(g.Distribution()); got != "-2: 1/4; -1: 1/4; 0: 1/4; 1: 1/4" {
		t.Error(got)
	}
	credit, err := g.Credit(t.Context(), func(_ *Value, m *Memory) bool {
		contents, allocated := m.Load(cell)
		return allocated && contents.Equal(smallInteger(1))
	})
	if err != nil || credit.Partial.RatString() != "1/2" {
		t.Errorf("got %v, %v", credit, err)
	}
	if state.Blocks[0][0].String() != "5" || len(state.Tapes[0].Letters) != 1 {
		t.Error("the start state changed")
	}
}

var runaways = []struct {
	name, limit string
	program     *Expr
}{
	{"counter", "steps", counter},
	{"wide sample", "outcomes", EUn(ORand, power(64))},
	{"huge block", "cells", EBin(OAlloc, num(1e12), unit)},
	{"squaring", "bits", iterate(num(2), again(EBin(OMul, v("n"), v("n"))))},
	{"endless recursion", "deep", iterate(unit, add(num(1), again(unit)))},
	{"huge result", "parts", let("l", ref(unit), repeat(99, store(v("l"), pair(load(v("l")), load(v("l")))), load(v("l"))))},
	{"endless walk", "configurations", iterate(num(0), again(add(v("n"), roll(1))))},
	{"endless list", "nested", iterate(unit, again(EUn(OInr, pair(ref(unit), v("n")))))},
}

var small = Options{Budget: Budget{Configurations: 2000, Steps: 100_000, Depth: 1000}}

func TestBudgetLeavesTheRestExact(t *testing.T) {
	for _, c := range runaways {
		t.Run(c.name, func(t *testing.T) {
			d := explore(t, EIf(flip, rejection, c.program), small).Distribution()
			if got := brief(d); got != "0: 1/6; 1: 1/6; 2: 1/6; unknown: 1/2" {
				t.Error(got)
			}
			if !strings.Contains(strings.Join(d.Limits, ";"), c.limit) {
				t.Errorf("limits %q do not mention %s", d.Limits, c.limit)
			}
		})
	}
}

func TestGeometricIsExactUpToATinyRest(t *testing.T) {
	d := explore(t, geometric, small).Distribution()
	requireWhole(t, d)
	want := big.NewRat(1, 1)
	for _, o := range d.Values {
		if want.Quo(want, big.NewRat(2, 1)); o.Mass.Cmp(want) != 0 {
			t.Fatalf("%s has %s", o.Value, o.Mass)
		}
	}
	if len(d.Values) < 20 || d.Unknown.Cmp(want) != 0 {
		t.Errorf("%d values, and %s unknown", len(d.Values), d.Unknown)
	}
}

func TestArithmeticBudgetGivesLowerBounds(t *testing.T) {
	for _, operations := range []int{1, 500} {
		d := explore(t, ruin(1, 500), Options{Budget: Budget{Arithmetic: operations}}).Distribution()
		requireWhole(t, d)
		if lost := masses(d)["0"]; d.Unknown.Sign() == 0 || (lost != nil && lost.Cmp(big.NewRat(499, 500)) > 0) {
			t.Error(brief(d))
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, sampled := Sample(ctx, flip, 10, SampleOptions{Progress: func(int) { cancel() }})
	_, explored := Explore(ctx, counter, Options{})
	_, within := Within(ctx, counter, 1e9, Options{})
	_, tree := explore(t, figure1, Options{}).Tree(ctx, TreeOptions{})
	for i, err := range []error{sampled, explored, within, tree} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d gave %v", i, err)
		}
	}
}

func TestCounterexample(t *testing.T) {
	anything := func(*Value, *Memory) bool { return true }
	for _, c := range []struct {
		program     *Expr
		post        Postcondition
		correctness Correctness
		want        *Run
	}{
		{figure1, isTrue, Partial, &Run{Draws: []Draw{{3, 2}, {1, 1}}, Fate: Returns}},
		{figure1, anything, Partial, nil},
		{figure1, anything, Total, &Run{Draws: []Draw{{3, 3}, {1, 1}}, Fate: Diverges}},
		{EBin(ODiv, num(1), sub(roll(5), num(4))), anything, Partial, &Run{Draws: []Draw{{5, 4}}, Fate: Sticks}},
		{EIf(flip, iterate(unit, again(flip)), unit), anything, Total, &Run{Draws: []Draw{{1, 1}}, Fate: Diverges}},
		{no, isTrue, Partial, &Run{Fate: Returns}},
		{rejection, anything, Total, nil},
		{counter, isTrue, Total, nil},
	} {
		got := explore(t, c.program, small).Counterexample(c.post, c.correctness)
		if (got == nil) != (c.want == nil) || (got != nil && (got.Fate != c.want.Fate || !slices.Equal(got.Draws, c.want.Draws))) {
			t.Errorf("%s: got %v, want %v", c.program, got, c.want)
		}
	}
}

func TestSample(t *testing.T) {
	calls := 0
	sample := func(e *Expr, runs int, seed uint64) *Histogram {
		h, err := Sample(t.Context(), e, runs, SampleOptions{Options: small, Seed: seed, Progress: func(int) { calls++ }})
		if err != nil {
			t.Fatal(err)
		}
		requireWhole(t, h.Frequencies)
		return h
	}
	h := sample(figure1, 4000, 1)
	for name, want := range map[string]int{"true": 2500, "false": 1000, "diverges": 500} {
		if got := h.Count(masses(h.Frequencies)[name]); got < want-120 || got > want+120 {
			t.Errorf("%s came %d times", name, got)
		}
	}
	if calls != 4000 {
		t.Errorf("progress was reported %d times", calls)
	}
	wide := func(seed uint64) string { return brief(sample(EUn(ORand, power(70)), 3, seed).Frequencies) }
	if first := wide(1); first != wide(1) || first == wide(2) {
		t.Error("the seed does not decide the runs")
	}
	if got := brief(sample(iterate(unit, again(flip)), 2, 1).Frequencies); got != "unknown: 1" {
		t.Error(got)
	}
}

func BenchmarkExplore(b *testing.B) {
	bump := store(v("l"), add(load(v("l")), roll(1)))
	run := func(name string, e *Expr) {
		b.Run(name, func(b *testing.B) {
			var g *Graph
			for b.Loop() {
				g = explore(b, e, Options{})
				g.Distribution()
			}
			unknown, _ := g.Distribution().Unknown.Float64()
			b.ReportMetric(float64(g.Configurations()), "configurations")
			b.ReportMetric(unknown, "unknown")
		})
	}
	run("ruin", ruin(50_000, 100_000))
	run("binomial", let("l", ref(num(0)), repeat(446, bump, load(v("l")))))
	run("wide", pair(roll(315), roll(315)))
	run("million steps", repeat(200_000, unit, unit))
	for _, depth := range []int{10_000, 100_000} {
		run(fmt.Sprint("deep ", depth), let("l", ref(num(0)), iterate(num(depth),
			EIf(eq(v("n"), num(0)), num(0), add(load(v("l")), again(sub(v("n"), num(1))))))))
	}
	run("geometric", geometric)
	run("dense", iterate(num(1), EIf(eq(v("n"), num(0)), unit, again(EBin(OMod, add(EBin(OMul, v("n"), v("n")), roll(3)), num(20_011))))))
	for _, c := range runaways {
		run(c.name, c.program)
	}
}
