package kernel_test

import (
	"math/big"
	"strings"
	"testing"

	. "eris-prove/prover/kernel"
)

var (
	typeA   = TypeVariable("A")
	p, q    = Variable("p", Bool()), Variable("q", Bool())
	x, y, z = Variable("x", Int()), Variable("y", Int()), Variable("z", Int())
	r       = Variable("r", Real())
	f       = Variable("f", Arrow(Int(), Int()))
)

func integer(n int64) Term      { return Numeral(big.NewRat(n, 1), Int()) }
func fraction(a, b int64) Term  { return Numeral(big.NewRat(a, b), Real()) }
func named(name string) Label   { return Label{Name: name} }
func all(v, body Term) Term     { return Forall([]Term{v}, body) }
func rightSide(th Theorem) Term { return th.Conclusion().Arg() }

func axiom(statement Term) Theorem {
	th, _ := Postulate(named("axiom"), Axiom, nil, statement)
	return th
}

// looseBool and looseInt are bound variables without their binders.
var (
	looseBool = Lambda(p, p).Body()
	looseInt  = Lambda(x, x).Body()
)

func refused(t *testing.T, reason string, attempt func()) {
	t.Helper()
	if refusal := Try(attempt); refusal == nil {
		t.Errorf("accepted; want the refusal %q", reason)
	} else if !strings.Contains(refusal.Reason, reason) {
		t.Errorf("refused with %q; want %q", refusal.Reason, reason)
	}
}

func proves(t *testing.T, th Theorem, conclusion Term, hypotheses ...Term) {
	t.Helper()
	if !th.Conclusion().Equal(conclusion) {
		t.Error("the conclusion is not the expected one")
	}
	if got := th.Hypotheses(); len(got) != len(hypotheses) {
		t.Fatalf("%d hypotheses; want %d", len(got), len(hypotheses))
	}
	for _, h := range hypotheses {
		th = ImpIntro(h, th)
	}
	if len(th.Hypotheses()) != 0 {
		t.Error("the hypotheses are not the expected ones")
	}
}
