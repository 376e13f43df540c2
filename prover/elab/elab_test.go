package elab_test

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/elab"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

var update = flag.Bool("update", false, "write the messages in testdata/errors.txt instead of comparing with them")

// library is the standard one, with a smaller prelude.
type library struct{}

func (library) Open(name string) (fs.File, error) {
	if name == "prelude.proof" {
		return os.Open("testdata/prelude.proof")
	}
	return stdlib.Files().Open(name)
}

// start is the state after the prelude and testdata/context.proof.
var start = sync.OnceValue(func() *prover.State {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: library{}})
	state, outcome := p.Start(context.Background(), "test.proof")
	for _, sentence := range syntax.Split(read("testdata/context.proof")) {
		if !outcome.Failed {
			state, outcome = state.Step(context.Background(), sentence, pretty.Style{})
		}
	}
	if outcome.Failed {
		panic(fmt.Sprint(outcome.Diagnostics))
	}
	return state
})

func read(path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func scope() elab.Scope { return elab.Scope{Rules: logic.New(start().Env(), nil)} }

func show(t kernel.Term) string {
	p := pretty.Printer{Env: start().Env()}
	return p.Term(t) + " : " + p.Type(t.Type())
}

func succeed(t testing.TB, source string, f func()) {
	t.Helper()
	if failure := fault.Catch(f); failure != nil {
		t.Fatalf("%.200s: %v", source, failure)
	}
}

func elaborate(t testing.TB, s elab.Scope, source string, expected kernel.Type) (term kernel.Term) {
	t.Helper()
	succeed(t, source, func() {
		tree, err := syntax.ParseTerm(source)
		fault.Must(err)
		term = s.Term(tree, expected)
	})
	return term
}

func infer(t testing.TB, source string) kernel.Term {
	t.Helper()
	return elaborate(t, scope(), source, kernel.Type{})
}

func parse[C syntax.Command](t *testing.T, source string) C {
	t.Helper()
	command, err := syntax.Parse(syntax.Split(source)[0])
	if err != nil {
		t.Fatal(err)
	}
	return command.(C)
}

func TestMeanings(t *testing.T) {
	for i, line := range strings.Split(read("testdata/meanings.txt"), "\n") {
		if source, explicit, ok := strings.Cut(line, " ⟹ "); ok {
			t.Run(fmt.Sprint("line ", i+1), func(t *testing.T) {
				if got, want := infer(t, source), infer(t, explicit); !got.Equal(want) {
					t.Errorf("%s\n got: %s\nwant: %s", source, show(got), show(want))
				}
			})
		}
	}
}

// The explicit sides of meanings.txt are elaborated too, so these tie the numbers to the kernel's own terms.
func TestNumbers(t *testing.T) {
	k := kernel.Variable("k", kernel.Int())
	s := scope()
	s.Vars = []kernel.Term{kernel.Variable("k", kernel.Bool()), k}
	for source, want := range map[string]kernel.Term{
		"-3":        logic.Int(-3),
		"6 / 2":     logic.Real(3),
		"k + 1":     kernel.Add.Of(k, logic.Int(1)),
		"k + 1.0":   kernel.Add.Of(kernel.Cast.Of(k), logic.Real(1)),
		"2.0 ^ k":   kernel.Pow.Of(logic.Real(2), k),
		"k - 1 ≥ 2": kernel.Le.Of(logic.Int(2), kernel.Sub.Of(k, logic.Int(1))),
	} {
		if got := elaborate(t, s, source, kernel.Type{}); !got.Equal(want) {
			t.Errorf("%s is %s, want %s", source, show(got), show(want))
		}
	}
}

func TestErrors(t *testing.T) {
	const path, indent = "testdata/errors.txt", "  "
	lines := strings.Split(strings.TrimSpace(read(path)), "\n")
	var updated []string
	for i, line := range lines {
		if !strings.HasPrefix(line, indent) {
			updated = append(updated, line)
		}
		before, rest, isCase := strings.Cut(line, "«")
		if !isCase || strings.HasPrefix(line, "--") {
			continue
		}
		marked, after, _ := strings.Cut(rest, "»")
		source := before + marked + after
		_, outcome := start().Step(t.Context(), syntax.Split(source)[0], pretty.Style{})
		if !outcome.Failed {
			t.Errorf("%s was accepted", source)
			continue
		}
		d := outcome.Diagnostics[0]
		if from, to := d.Span.Start.Offset, d.Span.End.Offset; from != len(before) || to != len(before+marked) {
			t.Errorf("%s\nwas refused at %q: %s", line, source[from:to], d.Message)
		}
		got := fmt.Sprintf("%s%s: %s", indent, d.Kind, d.Message)
		if updated = append(updated, got); !*update && (i+1 == len(lines) || lines[i+1] != got) {
			t.Errorf("%s\ngave%s", line, got)
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(updated, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSpellings(t *testing.T) {
	for source, want := range map[string]logic.Spelling{
		"n ≥ m": logic.Flipped, "n ≤ m": "", "<{ e && e }>": logic.AsAnd, "<{ e || e }>": logic.AsOr,
		"<{ flip }>": logic.AsFlip, "<{ ref e }>": logic.AsRef, "<{ l[n] }>": logic.AsIndex, "<{ e; e }>": logic.AsStatement,
		"<{ None }>": logic.AsOption, "<{ Some 1 }>": logic.AsOption, "<{ [] }>": logic.AsList, "<{ e :: e }>": logic.AsList,
		"<{ inl () }>": logic.AsSum, "<{ let f x = x in f }>": logic.AsFunction,
		"<{ match e with None => 0 | Some x => x end }>": logic.AsOption,
	} {
		if got := logic.SpellingOf(infer(t, source)); got != want {
			t.Errorf("%s is spelt %q, want %q", source, got, want)
		}
	}
}

func TestBranchesAreNamedAsWrittenOrAsDeclared(t *testing.T) {
	branch := infer(t, "match Leaf with Node _ k _ => k | _ => 0 end").Arg()
	var names []string
	for ; branch.Kind() == kernel.KindLambda; branch = branch.Body() {
		names = append(names, branch.Hint())
	}
	if got := strings.Join(names, " "); got != "left k right" {
		t.Errorf("the fields are named %s", got)
	}
}

func withHoles() elab.Scope {
	s := scope()
	s.Unifier = s.NewUnifier(logic.Syntactic)
	return s
}

func TestHoles(t *testing.T) {
	for _, c := range []struct {
		pattern, term string
		fits          bool
	}{
		{"?x + ?x", "n + n", true},
		{"?x + ?x", "n + m", false},
		{"_ + _", "δ + 1", true},
		{"_ + 1", "n + 1", true},
		{"_ ++ []", "rs ++ []", true},
		{"∑ i ∈ _, _", "∑ i ∈ ns, i * δ", true},
		{"<{ rand _ }>", "<{ rand (n + 1) }>", true},
		{"<{ rand #?k + ?e }>", "<{ rand n + !l }>", true},
		{"<{ Some _ }>", "#(Some n)", true},
		{"<{ uniform _ () }>", "<{ uniform 3 () }>", true},
		{"WP !?v {{ x, ⌜x = ?v⌝ }}", "WP !w {{ x, ⌜x = w⌝ }}", true},
	} {
		s := withHoles()
		pattern, term := elaborate(t, s, c.pattern, kernel.Type{}), infer(t, c.term)
		if got := s.Unifier.UnifyAll([]kernel.Term{pattern}, []kernel.Term{term}); got != c.fits {
			t.Errorf("%s against %s: %v", c.pattern, c.term, got)
		}
	}
}

func TestExpectedTypeMetasAreSolved(t *testing.T) {
	s := withHoles()
	a, b := s.Unifier.NewTypeMeta("A"), s.Unifier.NewTypeMeta("B")
	expected := s.Rules.Type(logic.ProdType, a, s.Rules.Type(logic.ListType, b))
	term := elaborate(t, s, "(1, [])", expected)
	if !s.Unifier.ResolveType(a).Equal(kernel.Int()) || !logic.IsTypeMeta(s.Unifier.ResolveType(b)) || !term.Type().Equal(s.Unifier.ResolveType(expected)) {
		t.Errorf("got %s", show(term))
	}
}

func TestEmbed(t *testing.T) {
	if got, ok := scope().Embed(infer(t, "(n, ns)")); !ok || !got.Equal(infer(t, "VPair (VInt n) (embed_list VInt ns)")) {
		t.Error("a pair was not embedded")
	}
	if _, ok := scope().Embed(infer(t, "rs")); ok {
		t.Error("reals were embedded")
	}
}

func TestProgramDefinition(t *testing.T) {
	for source, want := range map[string]string{
		"Program p := (1, None).":           "<{ (1, None) }>",
		"Program p := (1, coin).":           "EBin OPair (EVal #1) coin",
		"Program rec p (K : int) x := p K.": "fun K : int => <{ rec p x => p K }>",
	} {
		succeed(t, source, func() {
			b := scope().ProgramDefinition(parse[*syntax.Program](t, source))
			if got := logic.Lambdas(b.Params, b.Body); !got.Equal(infer(t, want)) {
				t.Errorf("%s is %s", source, show(got))
			}
		})
	}
}

func TestFunctionsAreTypedTogether(t *testing.T) {
	const source = "Fixpoint f xs := match xs with [] => 0 | x :: r => g x r end with g x r := E x + f r."
	succeed(t, source, func() {
		group := scope().Functions(parse[*syntax.Fixpoint](t, source).Functions)
		f, g := group[0], group[1]
		if !f.Self.Type().Equal(infer(t, "fun _ : list int => δ").Type()) || !f.Body.Mentions(g.Self) || !g.Body.Mentions(f.Self) {
			t.Errorf("f is %s", show(f.Self))
		}
	})
}

// long gives terms of 3,000 parts.
func long() map[string]string {
	const size = 3000
	var binders, uses, lets strings.Builder
	for i := range size {
		fmt.Fprintf(&binders, "x%d ", i)
		fmt.Fprintf(&uses, "x%d ≤ x%d ∧ ", i, (i+1)%size)
		fmt.Fprintf(&lets, "let x%d = rand 3 + x%d in ", i+1, i)
	}
	return map[string]string{
		"program": "<{ let x0 = 0 in " + lets.String() + "x0 }>",
		"star":    strings.Repeat("l ↦ #1 ∗ ", size) + "P",
		"sum":     strings.Repeat("n + ", size) + "δ",
		"list":    "#[" + strings.Repeat("(n, c); ", size) + "(n, c)]",
		"binders": "∀ " + binders.String() + ", " + uses.String() + "x0 = δ",
	}
}

func TestLongTerms(t *testing.T) {
	for name, source := range long() {
		if infer(t, source).HasVariables() {
			t.Errorf("the %s has a free variable", name)
		}
	}
}

func TestExponentialTypeIsRefused(t *testing.T) {
	tree, err := syntax.ParseTerm("fun x => " + strings.Repeat("let x := (x, x) in ", 60) + "True")
	if err != nil {
		t.Fatal(err)
	}
	if failure := fault.Catch(func() { scope().Term(tree, kernel.Type{}) }); failure == nil || failure.Kind != fault.Limit {
		t.Errorf("got %v", failure)
	}
}

func BenchmarkLongTerms(b *testing.B) {
	for name, source := range long() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				infer(b, source)
			}
		})
	}
}
