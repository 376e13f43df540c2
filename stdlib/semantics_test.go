package stdlib_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/logic"
	"eris-prove/prover/machine"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// Programs start in this state, written for the logic and for the machine. It has what no program can make:
// tapes with letters on them, one of them with a negative bound.
const startTerm = "(MkState [[#5; #6]] [(1, [1; 0]); (2, [2]); (-1, [7])])"

func startState() machine.State {
	n := big.NewInt
	return machine.State{
		Blocks: [][]*machine.Value{{machine.VInt(n(5)), machine.VInt(n(6))}},
		Tapes: []machine.Tape{
			{Bound: n(1), Letters: []*big.Int{n(1), n(0)}},
			{Bound: n(2), Letters: []*big.Int{n(2)}},
			{Bound: n(-1), Letters: []*big.Int{n(7)}},
		},
	}
}

// A session compares the definitions in model/semantics with the machine.
type session struct {
	*testing.T
	state *prover.State
}

func newSession(t *testing.T) session {
	start, outcome := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}).Start(t.Context(), "semantics.proof")
	if len(outcome.Diagnostics) > 0 {
		t.Fatal(outcome.Diagnostics)
	}
	s, _ := session{t, start}.run("Import model/semantics.")
	return s
}

func (s session) run(sentence string) (session, string) {
	next, outcome := s.state.Step(s.Context(), syntax.Split(sentence)[0], pretty.Style{})
	if outcome.Failed {
		s.Fatalf("%s\n%v", sentence, outcome.Diagnostics)
	}
	return session{s.T, next}, strings.Join(strings.Fields(strings.Join(outcome.Output, " ")), " ")
}

// compare requires the same probabilities, after at most so many steps, of being stuck, of having any value,
// and of having each value that is plain data. The machine renames the locations and labels in a result.
func (s session) compare(program string, steps int) *machine.Distribution {
	s, _ = s.run("Definition subject : expr := <{ " + program + " }>.")
	subject := s.state.Env().Declarations()[0].Meaning().Constant.Constant.Term()
	tree := machine.NewTranslator(logic.New(s.state.Env(), func() {})).Expr(subject)
	d, err := machine.Within(s.Context(), tree, steps, machine.Options{Start: startState()})
	if err != nil {
		s.Fatal(err)
	}
	var payoffs, masses []string
	expect := func(onValue string, onStuck int, mass *big.Rat) {
		payoffs = append(payoffs, fmt.Sprintf("payoff %d (fun v => %s) %d subject %s", steps, onValue, onStuck, startTerm))
		masses = append(masses, mass.RatString())
	}
	returned := new(big.Rat)
	for _, outcome := range d.Values {
		returned.Add(returned, outcome.Mass)
		if term, ok := dataTerm(outcome.Value); ok {
			expect("if v = "+term+" then 1 else 0", 0, outcome.Mass)
		}
	}
	expect("1", 0, returned)
	expect("0", 1, d.Stuck)
	_, got := s.run("Compute [" + strings.Join(payoffs, "; ") + "].")
	if want := "= [" + strings.Join(masses, "; ") + "] : list real"; got != want {
		s.Errorf("%s\n%s\nthe kernel has  %s\nthe machine has %s", program, strings.Join(payoffs, "\n"), got, want)
	}
	return d
}

func dataTerm(v *machine.Value) (string, bool) {
	switch v.Kind() {
	case machine.ValueUnit, machine.ValueBool, machine.ValueInt:
		return fmt.Sprintf("(#(%s))", v), true
	case machine.ValuePair:
		left, right := v.Pair()
		a, isData := dataTerm(left)
		b, alsoData := dataTerm(right)
		return "(VPair " + a + " " + b + ")", isData && alsoData
	case machine.ValueInl:
		payload, isData := dataTerm(v.Payload())
		return "(VInl " + payload + ")", isData
	case machine.ValueInr:
		payload, isData := dataTerm(v.Payload())
		return "(VInr " + payload + ")", isData
	}
	return "", false
}

// The forms of a random program, by the letter that stands for them: E mostly gives an integer, A is an atom
// that does, L is a location, T a label, X a variable, and V a value of any kind. O and C are operators.
var forms = map[rune][]string{
	'A': {"0", "1", "2", "(-1)", "X", "X", "(!L)", "(rand 1)", "(rand 2)", "(rand[T] 1)", "(rand[T] 2)"},
	'L': {"#(Loc 0 0)", "#(Loc 0 0)", "#(Loc 0 1)", "l", "l", "l[1]"},
	'T': {"#(Label 0)", "#(Label 0)", "#(Label 1)", "t"},
	'X': {"x", "y"},
	'O': {"+", "+", "-", "*", "div", "mod"},
	'C': {"=", "<>", "<", "<=", ">", ">="},
	'V': {"A", "()", "true", "L", "T", "(A, A)", "(inl A)", "(inr L)", "(fun X => A)", "(1, fun X => A)"},
	'E': {
		"(E O E)", "(- E)", "(if E C E then E else E)", "(if not (V = V) then E else E)",
		"(let X = E in E)", "(let (y, x) = (E, E) in E)", "(fst (E, E))", "(snd (E, E))",
		"(match (if flip then inl E else inr E) with inl X => E | inr X => E end)",
		"((fun X => E) E)", "((rec X X => E) E)", "((rec f X => if A <= A then E else f E) E)",
		"(L <- E; E)", "(l <- E; A)", "(l[A] <- E; !l[A])", "(let l = allocN 2 E in E)", "(let l = allocN A E in E)",
		"(rand A)", "(rand[T] A)", "(let t = alloc_tape A in E)", "(V O V)", "(V; E)",
	},
}

// expand replaces each capital that stands alone by one of its forms.
func expand(random *rand.Rand, form string, depth int) string {
	var text strings.Builder
	for i, letter := range form {
		if letter == 'E' && depth <= 0 {
			letter = 'A'
		}
		choices := forms[letter]
		if choices == nil || strings.HasSuffix(form[:i], "#(") {
			text.WriteRune(letter)
		} else {
			text.WriteString(expand(random, choices[random.IntN(len(choices))], depth-1-random.IntN(2)))
		}
	}
	return text.String()
}

func TestTheSemanticsAgreesWithTheMachineOnRandomPrograms(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	var branching, stuck, running int
	for seed := range uint64(80) {
		random := rand.New(rand.NewPCG(seed, 0))
		// The load comes last, so it sees what E has stored.
		program := expand(random, "let (x, y, l, t) = #(1, 2, #(Loc 0 0), #(Label 0)) in (!l, E)", 2)
		d := s.compare(program, 3+random.IntN(12))
		branching += min(1, len(d.Values)/2)
		stuck += d.Stuck.Sign()
		running += d.Unknown.Sign()
	}
	if min(branching, stuck, running) < 10 {
		t.Errorf("too few kinds of program: %d have several results, %d get stuck, %d are cut short", branching, stuck, running)
	}
}

func TestTheSemanticsAgreesWithTheMachineOnEdgeCases(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	for _, program := range []string{
		"(rand[#(Label 0)] 1, rand[#(Label 0)] 1, rand[#(Label 0)] 1)",
		"(rand[#(Label 1)] 2, rand[#(Label 1)] 1)",
		"rand[#(Label 2)] #(-1)", "rand[#(Label 3)] 1", "rand[#(Label 0)] true", "rand[0] 1",
		"rand 0", "rand #(-1)", "rand true", "alloc_tape #(-1)", "alloc_tape ()",
		"allocN 0 1", "allocN true 1", "!#(Loc 0 2)", "!#(Loc 0 (-1))", "!#(Loc 1 0)", "!1",
		"#(Loc 0 2) <- 1", "#(Loc 0 1) <- 1", "1 <- 1",
		"let l = allocN 2 0 in l[rand 1] <- 3; (!l, !l[1], !#(Loc 0 0))",
		"let t = alloc_tape 1 in (rand[t] 1, rand[t] 2)",
		"ref 1 = ref 1", "alloc_tape 1 = #(Label 0)", "(fun x => x) = (fun x => x)", "(fun x => x) <> 1",
		"(-7 div 2, -7 mod 2)", "7 div -2", "7 mod -2", "1 + #(Loc 0 0)", "#(Loc 0 1) - 1",
		"let () = 1 in 2", "let (x, y) = 1 in 2", "(fun () => 1) 2", "1 2", "fst 1", "not 1", "- true",
		"if 1 then 2 else 3", "match 1 with inl x => 1 | inr y => 2 end",
		"(rec f x => f x) ()", "(rec f n => if flip then n else f (n + 1)) 0",
	} {
		for _, steps := range []int{0, 1, 12} {
			s.compare(program, steps)
		}
	}
}
