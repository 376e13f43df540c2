package kernel_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	. "eris-prove/prover/kernel"
)

// A model is an integer expression with named binders, and a meaning that owes nothing to the kernel.
// Its binder is twice (fun v => body), which means body at v = 1 plus body at v = 2.
type model struct {
	variable, binder string
	number           int64
	left, right      *model
}

var (
	twice      = Variable("twice", Arrow(f.Type(), Int()))
	modelNames = []string{"x", "y", "z"}
)

func randomModel(random *rand.Rand, depth int) *model {
	name := modelNames[random.IntN(len(modelNames))]
	switch choice := random.IntN(2 + 3*min(depth, 1)); choice {
	case 0:
		return &model{number: random.Int64N(5)}
	case 1:
		return &model{variable: name}
	case 2:
		return &model{binder: name, left: randomModel(random, depth-1)}
	default:
		return &model{left: randomModel(random, depth-1), right: randomModel(random, depth-1)}
	}
}

func (m *model) term() Term {
	switch {
	case m.variable != "":
		return Variable(m.variable, Int())
	case m.binder != "":
		return Apply(twice, Lambda(Variable(m.binder, Int()), m.left.term()))
	case m.left != nil:
		return Sub.Of(m.left.term(), m.right.term())
	default:
		return integer(m.number)
	}
}

func (m *model) value(values map[string]int64) (sum int64) {
	switch {
	case m.variable != "":
		return values[m.variable]
	case m.binder != "":
		outer := values[m.binder]
		for values[m.binder] = 1; values[m.binder] <= 2; values[m.binder]++ {
			sum += m.left.value(values)
		}
		values[m.binder] = outer
		return sum
	case m.left != nil:
		return m.left.value(values) - m.right.value(values)
	default:
		return m.number
	}
}

func termValue(t Term, values map[string]int64) int64 {
	if a, b, ok := Sub.Operands(t); ok {
		return termValue(a, values) - termValue(b, values)
	}
	switch t.Kind() {
	case KindVariable:
		return values[t.Name()]
	case KindNumeral:
		return t.Value().Num().Int64()
	default:
		return termValue(Apply(t.Arg(), integer(1)), values) + termValue(Apply(t.Arg(), integer(2)), values)
	}
}

func TestSubstitutionDoesNotCapture(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 2000 {
		body, argument := randomModel(random, 5), randomModel(random, 2)
		values := map[string]int64{"x": 10, "y": 200, "z": 3000}
		want := body.value(map[string]int64{"x": argument.value(values), "y": 200, "z": 3000})
		substituted := body.term().Substitute([]Term{x}, []Term{argument.term()})
		if got := termValue(substituted, values); got != want {
			t.Fatalf("round %d: the substituted term means %d; want %d", round, got, want)
		}
		if !Apply(Lambda(x, body.term()), argument.term()).Equal(substituted) {
			t.Fatalf("round %d: β-reduction and substitution disagree", round)
		}
	}
}

func TestTypeInstantiationDoesNotCapture(t *testing.T) {
	// In ∀ x : A, x:int = 0 the two x's differ only by type. They must stay apart when A becomes int.
	th := InstType(axiom(all(Variable("x", typeA), Eq.Of(x, integer(0)))), TypeSubstitution{"A": Int()})
	proves(t, ForallElim(th, y), Eq.Of(x, integer(0)))
}

func TestNormalForm(t *testing.T) {
	g := Variable("g", Arrow(Int(), f.Type()))
	if eta := Lambda(x, Lambda(y, Apply(g, x, y))); !eta.Equal(g) || eta.Hint() != "x" {
		t.Error("fun x y => g x y is not g with the hint x")
	}
	if Lambda(x, Apply(g, x, x)).Kind() != KindLambda {
		t.Error("fun x => g x x was contracted")
	}
	// Substitution creates an η-redex here: fun x => g (f x) x, with a constant f.
	constant := Lambda(x, Apply(g, Apply(f, x), x)).Substitute([]Term{f}, []Term{Lambda(y, z)})
	if !constant.Equal(Apply(g, z)) {
		t.Error("the result of a substitution is not η-normal")
	}
}

func TestManyVariablesAtOnce(t *testing.T) {
	var vars, values []Term
	sum, want := integer(0), integer(0)
	for i := range int64(100) {
		vars, values = append(vars, Variable("v"+strconv.FormatInt(i, 10), Int())), append(values, integer(i))
		sum, want = Sub.Of(sum, vars[i]), Sub.Of(want, values[i])
	}
	proves(t, ForallElim(ForallIntro(Refl(sum), vars...), values...), Eq.Of(want, want))
}
