package define_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/internal/define"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

var engine = prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})

// theorems derives everything that a meaning offers.
func theorems(m *env.Meaning) (all []kernel.Theorem) {
	switch {
	case m.Type != nil && m.Type.Data != nil:
		data := m.Type.Data
		all = append(all, data.Cases(), data.Induction())
		for i := range data.Constructors {
			for j := range data.Constructors {
				all = append(all, data.Equality(i, j))
			}
		}
	case m.Constant != nil:
		if m.Constant.Unfold != nil {
			all = append(all, m.Constant.Unfold())
		}
		if m.Constant.Equations != nil {
			all = append(all, m.Constant.Equations()...)
		}
		if p := m.Constant.Predicate; p != nil {
			all = append(append(all, p.Rules()...), p.Induction(), p.Inversion())
		}
	case !m.Theorem.IsZero():
		all = append(all, m.Theorem)
	}
	return all
}

// skeleton spells out a term, but for the identities of its constants and the names of its binders.
func skeleton(t kernel.Term) string {
	switch t.Kind() {
	case kernel.KindApply:
		return "(" + skeleton(t.Fun()) + " " + skeleton(t.Arg()) + ")"
	case kernel.KindLambda:
		return "λ" + skeleton(t.Body())
	case kernel.KindConstant:
		return t.Constant().Label().Name + ":" + typeSkeleton(t.Type())
	case kernel.KindBound:
		return fmt.Sprint("^", t.Index())
	case kernel.KindNumeral:
		return t.Value().String() + ":" + typeSkeleton(t.Type())
	}
	return "free " + t.Name()
}

func typeSkeleton(ty kernel.Type) string {
	if name, ok := ty.AsVariable(); ok {
		return name
	}
	head, args, _ := ty.AsApplication()
	text := "(" + head.Label().Name
	for _, arg := range args {
		text += " " + typeSkeleton(arg)
	}
	return text + ")"
}

func meanings(c *goal.Context, command syntax.Command, recorded bool) (all []*env.Meaning) {
	if !recorded {
		return define.Declare(c, command)
	}
	meaning := define.Record(command, func(elaborate func(*goal.Context)) { elaborate(c) })
	for i := range define.Items(command) {
		all = append(all, meaning(i))
	}
	return all
}

// statements declares command, and requires every theorem about it to be closed.
func statements(t *testing.T, e *env.Env, command syntax.Command, recorded bool) (all []string) {
	t.Helper()
	failure := fault.Catch(func() {
		for _, m := range meanings(goal.NewContext(t.Context(), e, engine.Tactics(), pretty.Style{}), command, recorded) {
			for _, th := range theorems(m) {
				if len(th.Hypotheses()) > 0 || th.Conclusion().HasVariables() {
					t.Errorf("not closed: %s", skeleton(th.Conclusion()))
				}
				for _, a := range th.Assumptions() {
					if !recorded && !a.Label().Library {
						t.Errorf("%s is assumed, not proved", a.Label().Name)
					}
				}
				all = append(all, skeleton(th.Conclusion()))
			}
		}
	})
	if failure != nil {
		t.Errorf("line %d: %v", command.Where().Start.Line, failure)
	}
	return all
}

// An ordinary start takes the library's definitions on trust, so it must state just what a replay proves.
func TestRecordedStatesWhatIsProved(t *testing.T) {
	paths, err := filepath.Glob("../../../tactics/testdata/define/*.proof")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no scripts: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			state, _ := engine.Start(t.Context(), path)
			for _, sentence := range syntax.Split(string(text)) {
				if keyword := sentence.Keyword(); slices.Contains([]string{"Definition", "Fixpoint", "Inductive", "Subtype"}, keyword) {
					command, err := syntax.Parse(sentence)
					if err != nil {
						t.Fatal(err)
					}
					if diff := cmp.Diff(statements(t, state.Env(), command, false), statements(t, state.Env(), command, true)); diff != "" {
						t.Errorf("line %d (-proved +recorded):\n%s", sentence.Start.Line, diff)
					}
				}
				state, _ = state.Replay(t.Context(), sentence, pretty.Style{})
			}
		})
	}
}

func TestARecordedNameNeedsOnlyItsSignature(t *testing.T) {
	state, _ := engine.Start(t.Context(), "a.proof")
	c := goal.NewContext(t.Context(), state.Env(), engine.Tactics(), pretty.Style{})
	for text, inside := range map[string]func(meaning func(int) *env.Meaning){
		"Definition f {A} (x : list A) : int := missing.": func(meaning func(int) *env.Meaning) { meaning(0).Constant.Unfold() },
		"Subtype t := missing by also_missing.":           func(meaning func(int) *env.Meaning) { meaning(1) },
	} {
		command, err := syntax.Parse(syntax.Split(text)[0])
		if err != nil {
			t.Fatal(err)
		}
		meaning := define.Record(command, func(elaborate func(*goal.Context)) { elaborate(c) })
		if failure := fault.Catch(func() { meaning(0) }); failure != nil {
			t.Errorf("%s: the name needs the body: %v", text, failure)
		}
		if fault.Catch(func() { inside(meaning) }) == nil {
			t.Errorf("%s: the body is never elaborated", text)
		}
	}
}

func TestDerivedTheorems(t *testing.T) {
	const tree = "Inductive tree := Leaf (x : int) | Node (l r : tree). "
	for _, test := range []struct {
		name, text string
		space      env.Space
		want       []string // among the theorems about the name
	}{
		{"tree", tree, env.Types, []string{
			"∀ P, (∀ x, P (Leaf x)) → (∀ l r, P (Node l r)) → ∀ x, P x",
			"∀ P, (∀ x, P (Leaf x)) → (∀ l r, P l → P r → P (Node l r)) → ∀ x, P x",
			"∀ x l r, Leaf x = Node l r ↔ False",
			"∀ l r l0 r0, Node l r = Node l0 r0 ↔ l = l0 ∧ r = r0",
		}},
		{"f", tree + "Fixpoint f (t : tree) (p : list bool) : int := match t, p with Leaf y, _ => y | Node a b, left :: rest => f (if left then a else b) rest | _, _ => 0 end.",
			env.Terms, []string{
				"∀ y p, f (Leaf y) p = y",
				"∀ a b, f (Node a b) [] = 0",
				"∀ a b left rest, f (Node a b) (left :: rest) = f (if left then a else b) rest",
			}},
		{"f", "Fixpoint f (n : int) (xs : list int) : int := if n = 0 then 0 else match xs with [] => 1 | y :: r => 1 + f y r end.",
			env.Terms, []string{
				"∀ n, f n [] = if n = 0 then 0 else 1",
				"∀ n y r, f n (y :: r) = if n = 0 then 0 else 1 + f y r",
			}},
		{"f", "Fixpoint f (xs : list int) : int := match xs with [] => 0 | y :: r => y + match r with [] => 1 | z :: s => f (z :: s) end end.",
			env.Terms, []string{
				"f [] = 0",
				"∀ y, f [y] = y + 1",
				"∀ y z s, f (y :: z :: s) = y + f (z :: s)",
			}},
		{"le", "Inductive le (m : int) : int → bool := le_same : le m m | le_next (n : int) : le m n → le m (n + 1).",
			env.Terms, []string{
				"∀ m P, P m → (∀ n, le m n → P n → P (n + 1)) → ∀ x, le m x → P x",
				"∀ m x, le m x ↔ x = m ∨ ∃ n, x = n + 1 ∧ le m n",
			}},
	} {
		report := engine.Check(t.Context(), "test.proof", test.text)
		entry, ok := report.Env.Lookup(test.space, test.name)
		if len(report.Diagnostics) > 0 || !ok {
			t.Fatalf("%s: %v", test.text, report.Diagnostics)
		}
		var got []string
		for _, th := range theorems(entry.Meaning()) {
			got = append(got, strings.Join(strings.Fields(pretty.Printer{Env: report.Env}.Term(th.Conclusion())), " "))
		}
		for _, want := range test.want {
			if !slices.Contains(got, want) {
				t.Errorf("%s\nlacks %s, and has:\n%s", test.text, want, strings.Join(got, "\n"))
			}
		}
	}
}

func TestRefusalsArePlaced(t *testing.T) {
	for _, test := range []struct{ before, culprit, after string }{
		{"Definition f (n : int) : int := 1 + ", "f", " n."},
		{"Inductive t := A (n : int) | B (f : ", "t → bool", ")."},
		{"Inductive t := A (x : u) | B with u := C (x : t) with ", "v", " := D (x : v)."},
		{"Inductive p : int → bool := r (n : int) : p 0 → ¬ ", "p n", " → p (n + 1)."},
		{"Fixpoint f (xs : list int) : int := match xs with [] => 0 | _ :: r => f r + ", "f xs", " + f r end."},
		{"Fixpoint f (xs : list int) : int := match xs with _ :: r => f r | [] => ", "f []", " end."},
		{"Fixpoint f (n : int) {measure n} : int := if n ≤ 0 then 0 else f (n - 1) + ", "f (n + 1)", "."},
	} {
		text := test.before + test.culprit + test.after
		diagnostics := engine.Check(t.Context(), "test.proof", text).Diagnostics
		if len(diagnostics) != 1 || diagnostics[0].Kind != fault.Definition {
			t.Errorf("%s: got %v, want one refusal", text, diagnostics)
		} else if span := diagnostics[0].Span; span.Start.Offset != len(test.before) || text[span.Start.Offset:span.End.Offset] != test.culprit {
			t.Errorf("%s: blames %q at byte %d", text, text[span.Start.Offset:span.End.Offset], span.Start.Offset)
		}
	}
}

func BenchmarkRecordedLanguage(b *testing.B) {
	for b.Loop() {
		state, _ := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}).Start(b.Context(), "start.proof")
		for _, name := range []string{"binds", "substitute", "fits", "bind_pat", "closure_free", "fill"} {
			entry, _ := state.Env().Library(env.Terms, name)
			entry.Meaning().Constant.Equations()
		}
	}
}
