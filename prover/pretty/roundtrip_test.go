package pretty_test

import (
	"context"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"eris-prove/prover"
	"eris-prove/prover/elab"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "600", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

var engine = prover.New(prover.Config{Tactics: goal.NewTable(nil, nil, nil), Library: stdlib.Files()})

const declarations = `
Inductive tree := Leaf | Twig (x : int) | Node (l r : tree).
Parameter anything {A} : A.
Definition same {A} (x : A) : A := x.
Program uniform (N : int) _ := rand N.
Program twice (f : val) (ε : real) x := f (f x).
Program coin := flip.`

var testEnv = sync.OnceValue(func() *env.Env {
	report := engine.Check(context.Background(), "test.proof", declarations)
	if len(report.Diagnostics) > 0 {
		panic(report.Diagnostics[0].String())
	}
	return report.Env
})

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func read(t failer, scope elab.Scope, text string, expected kernel.Type) (term kernel.Term) {
	t.Helper()
	if failure := fault.Catch(func() {
		command, err := syntax.Parse(syntax.Split("Check " + text + " .")[0])
		fault.Must(err)
		term = scope.Term(command.(*syntax.Check).Term, expected)
	}); failure != nil {
		t.Fatalf("%s\ndoes not read back: %v", text, failure)
	}
	return term
}

func roundTrip(t failer, e *env.Env, term kernel.Term) {
	t.Helper()
	scope := elab.Scope{Rules: logic.New(e, nil), Types: term.TypeVariables(), Vars: logic.FreeVariables(term)}
	// The equations that define the normal form are not in it themselves.
	normal := logic.Right(scope.Normalize(term))
	for _, style := range []pretty.Style{{}, {ASCII: true, Width: 30}} {
		printer := pretty.Printer{Env: e, Style: style}
		text := printer.Term(term)
		if back := read(t, scope, text, term.Type()); !back.Equal(normal) {
			x, y, _ := scope.FirstDifference(normal, back)
			t.Fatalf("%s\nreads back as\n%s\nwith %s : %s for %s : %s", text, printer.Term(back),
				printer.Term(y), printer.Type(y.Type()), printer.Term(x), printer.Type(x.Type()))
		}
	}
}

func TestRandomTermsReadBack(t *testing.T) {
	rules := logic.New(testEnv(), nil)
	for name, ty := range map[string]kernel.Type{
		"propositions": kernel.Bool(), "numbers": kernel.Real(), "assertions": rules.Type(logic.IPropType),
		"programs": rules.Type(logic.ExprType), "values": rules.Type(logic.ValType),
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			term := newGenerator(t, rules).term(ty, rapid.IntRange(1, 5).Draw(t, "depth"))
			roundTrip(t, rules.Env, logic.Right(rules.Normalize(term)))
		}))
	}
}

// readBackAll prints every statement and definition of a file where it is written.
func readBackAll(t *testing.T, file *env.Env) {
	for _, entry := range file.Declarations() {
		t.Run(entry.Label.Name, func(t *testing.T) {
			switch meaning := entry.Meaning(); {
			case strings.Contains(entry.Source, string(logic.ProofModeGoal)):
				t.Skip("a goal of the proof mode is shown as the entailment that it stands for")
			case entry.IsFact:
				roundTrip(t, file, meaning.Theorem.Conclusion())
			case meaning.Constant != nil && meaning.Constant.Unfold != nil:
				roundTrip(t, file, meaning.Constant.Unfold().Conclusion())
			}
		})
	}
}

func TestLibraryReadsBack(t *testing.T) {
	var imports []string
	if err := fs.WalkDir(stdlib.Files(), ".", func(path string, _ fs.DirEntry, err error) error {
		if name, ok := strings.CutSuffix(path, ".proof"); ok {
			imports = append(imports, name)
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	files := engine.Check(t.Context(), "all.proof", "Import "+strings.Join(imports, " ")+".").Env.Imported()
	if len(files) != len(imports) {
		t.Fatalf("loaded %d of %d files", len(files), len(imports))
	}
	for _, file := range files {
		readBackAll(t, file)
	}
}

func TestSheetsReadBack(t *testing.T) {
	paths, err := filepath.Glob("../../syntax/testdata/sheets/*.proof")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no sheets: %v", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		report := engine.Check(t.Context(), path, string(text))
		if i := slices.IndexFunc(report.Diagnostics, func(d prover.Diagnostic) bool { return d.Kind != fault.Unfinished }); i >= 0 {
			t.Error(report.Diagnostics[i])
		}
		readBackAll(t, report.Env)
	}
}
