package syntax

import (
	"sync"
	"testing"
)

func TestTacticals(t *testing.T) {
	checkTrees(t, ParseTactic,
		"a x; b; c", "(Then (Then (a «x») b) c)",
		"a; [b; c | | d]", "(ThenEach a [(Then b c) nil d])",
		"a; [||b||]", "(ThenEach a [nil nil b nil nil])",
		"try a || b; repeat c", "(Then (Try (OrElse a b)) (Repeat c))",
		"do 3 (a; b)", "(Do 3 (Then a b))",
		"a; first [b | c]", "(Then a (FirstOf [b c]))",
		"a; first b; last by c; d", "(ThenLast (ThenFirst a b) (By (Then c d)))",
		"now a; b", "(By (Then a b))",
		"exists 1, 2; wp_auto?", "(Then (exists «1, 2») wp_auto?)",
		`a [x; y] ⌜p⌝ match x with A => 1 | B => 2 end "; |"; b`, `(Then (a «[x; y] ⌜p⌝ match x with A => 1 | B => 2 end "; |"») b)`,
	)
}

type clauseArgs struct {
	Back   bool           `parser:"@'<-'?"`
	Terms  []Term         `parser:"@@ (',' @@)*"`
	Atoms  []Atom         `parser:"('$!' @@+)?"`
	With   *Quoted        `parser:"('with' @@)?"`
	As     []IntroPattern `parser:"('as' @@+)?"`
	Eqn    *Ident         `parser:"('eqn' ':' @@)?"`
	Forall []Ident        `parser:"('forall' @@+)?"`
	At     []int          `parser:"('at' @Number+)?"`
	By     Tactic         `parser:"('by' @@)?"`
}

type assertArgs struct {
	Name *Ident `parser:"( '(' @@ ':'"`
	Fact Term   `parser:"  @@ ')'"`
	Bare Term   `parser:"| @@ )"`
	Type Type   `parser:"(':' @@)?"`
	Expr Expr   `parser:"('in' @@)?"`
}

func argsOf[T any](text string) (*T, error) {
	tactic, err := ParseTactic(text)
	if err != nil {
		return nil, err
	}
	return ParseArgs[T](tactic.(*Call))
}

func TestParseArgs(t *testing.T) {
	checkTrees(t, argsOf[clauseArgs],
		`t <- f x, g $! 1 (a + b) with "H"`, `(clauseArgs :Back [(f [x]) g] [1 (+ a b)] "H")`,
		"t f (by at) eqn:H ∀ x y at 1 010 by (a; b)", "(clauseArgs [(f [(by [at])])] H [x y] [1 10] (Then a b))",
		"t forall x, p x forall y", "(clauseArgs [(Quantifier [[x]] (p [x]))] [y])",
		"t x as a _ ? * -> <- by b", "(clauseArgs [x] [a _ ? * -> <-] b)",
		"t x as [|x r] [] [a||b] [H|->]", "(clauseArgs [x] [(cases [[] [x r]]) (cases [[]]) (cases [[a] [] [b]]) (cases [[H] [->]])])",
		"t x as (a, b, c) (a & b & c) [= a b]", "(clauseArgs [x] [(tuple [a b c]) (tuple [a (tuple [b c])]) (= [a b])])",
	)
	checkTrees(t, argsOf[assertArgs],
		"t (H : x ≤ y)", "(assertArgs H (≤ x y))",
		"t (f x) : list int in rand _", "(assertArgs (f [x]) (list [int]) (Rand Hole))",
	)
	checkTrees(t, argsOf[struct{}], "t", "")
}

func TestParseArgsErrors(t *testing.T) {
	checkErrors(t, argsOf[clauseArgs],
		"t", "1:2 t: expected a term, but found the end of the tactic",
		"t x with H", "1:10 t: expected a string in double quotes, but found `H`",
		"t (x +) as y", "1:7 t: expected a term, but found `)`",
		"t x eqn: 1", "1:10 t: expected a name, but found `1`",
		`t x "H"`, "1:5 t: unexpected `\"H\"`",
		"t x at y", "1:8 t: expected a number, but found `y`",
		"t x at 99999999999999999999", "1:8 t: expected a small whole number, but found `99999999999999999999`",
	)
	checkErrors(t, argsOf[struct{}], "t x", "1:3 t: unexpected `x`")
}

func TestParseArgsConcurrently(t *testing.T) {
	type names struct {
		Names []Ident `parser:"@@*"`
	}
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() { checkTrees(t, argsOf[names], "t a b", "(names [a b])", "t", "names") })
	}
	group.Wait()
}

func TestSubstitute(t *testing.T) {
	atoms := SplitArguments(Tokenize(`(a + b) "H" #1 (try c; d)`, startOfText))
	if got, want := show(atoms), `[«(a + b)» «"H"» «#1» «(try c; d)»]`; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	args := map[string]Tokens{"x": atoms[0], "h": atoms[1], "tac": atoms[3]}
	const body = `use (f x) with h "x"; [tac | ]`
	tactic, err := ParseTactic(body)
	if err != nil {
		t.Fatal(err)
	}
	checkTrees(t, ParseTactic,
		`use (f (a + b)) with "H" "x"; [(try c; d) | ]`, show(Substitute(tactic, args)),
		body, show(tactic),
	)
}
