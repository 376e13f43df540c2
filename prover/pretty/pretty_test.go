package pretty_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover/elab"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
)

func parse(t failer, text string) kernel.Term {
	return read(t, elab.Scope{Rules: logic.New(testEnv(), nil)}, text, kernel.Type{})
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestLayout(t *testing.T) {
	term := parse(t, `∀ l, {{ l ↦ #0 ∗ ↯ (1/2) }} let n = rand 9 in l <- n; if n = 0 then !l + !l else (l <- 1; !l) {{ n, RET #n; ⌜n ≠ 0⌝ }}`)
	expect(t, pretty.Printer{Env: testEnv(), Style: pretty.Style{Width: 34}}.Term(term), `∀ l,
  {{ l ↦ #0 ∗ ↯ (1/2) }}
    let n = rand 9 in
    l <- n;
    if n = 0 then !l + !l
    else (l <- 1; !l)
  {{ n, RET #n; ⌜n ≠ 0⌝ }}`)
	expect(t, pretty.Printer{Env: testEnv(), Style: pretty.Style{ASCII: true}}.Term(term), `forall l,
  {{ l |-> #0 ** \ec (1/2) }}
    let n = rand 9 in l <- n; if n = 0 then !l + !l else (l <- 1; !l)
  {{ n, RET #n; [| n <> 0 |] }}`)
}

func TestWideLettersTakeTwoColumns(t *testing.T) {
	printer := pretty.Printer{Env: testEnv(), Style: pretty.Style{Width: 14}}
	expect(t, printer.Term(parse(t, "∀ ab, 0 < ab")), "∀ ab, 0 < ab")
	expect(t, printer.Term(parse(t, "∀ 変数, 0 < 変数")), "∀ 変数,\n  0 < 変数")
}

func TestRedex(t *testing.T) {
	for program, want := range map[string]string{
		"(1 + 2, 3 * 4)":                          "3 * 4",
		"uniform 3 () (rand 1) 2":                 "(rand 1)",
		"uniform 3 () 2":                          "uniform 3 ()",
		"let x = 1 in x + 2":                      "let x = 1 in",
		"if true then 1 else rand 2":              "if true",
		"if flip then 1 else 2":                   "flip",
		"ref 1; (fun x => x) (1 + 1)":             "ref 1",
		"match [] with [] => 0 | _ :: _ => 1 end": "match [] with",
		"3": "",
	} {
		printer := pretty.Printer{Env: testEnv(), Style: pretty.Style{MarkRedex: true}}
		text := printer.TermText(nil, parse(t, "WP "+program+" {{ v, True }}"))
		expect(t, slices.DeleteFunc(text, func(s pretty.Span) bool { return s.Mark != pretty.Redex }).String(), want)
	}
}

func TestConstantsCarryTheirLabels(t *testing.T) {
	text := pretty.Printer{Env: testEnv()}.TermText(nil, parse(t, "length [Leaf]"))
	var files []string
	for _, span := range text {
		if span.Role == pretty.Constant {
			files = append(files, span.Label.File)
		}
	}
	expect(t, strings.Join(files, " "), "math/lists.proof test.proof")
}

func TestVariablesThatUsersCannotWrite(t *testing.T) {
	rules := logic.New(testEnv(), nil)
	u := rules.NewUnifier(logic.Syntactic)
	sum := kernel.Add.Of(u.NewMeta("x", kernel.Int()), u.NewMeta("x", kernel.Int()))
	for _, v := range []kernel.Term{rules.Fresh("x", kernel.Int()), kernel.Variable("x", kernel.Int()), kernel.Variable("a\x1b[2J\u202e", kernel.Int())} {
		sum = kernel.Add.Of(sum, v)
	}
	expect(t, pretty.Printer{Env: testEnv()}.Term(sum), `?x + ?x0 + x0 + x + a\u{1b}[2J\u{202e}`)
}

func TestClosures(t *testing.T) {
	term := parse(t, "<{ #<{ fun x => x }> 1 }>")
	expect(t, pretty.Printer{Env: testEnv()}.Term(term), "<{ #<{ fun x => x }> 1 }>")
	expect(t, pretty.Printer{Env: testEnv(), Style: pretty.Style{PlainClosures: true}}.Term(term), "<{ (fun x => x) 1 }>")
}

func longProgram(t failer, statements int) kernel.Term {
	return parse(t, "WP let l = ref 0 in "+strings.Repeat("l <- !l + 1; ", statements)+"!l {{ v, True }}")
}

func TestLongProgramsAreCutShort(t *testing.T) {
	printer := pretty.Printer{Env: testEnv(), Style: pretty.Style{Width: 40, MaxProgramLines: 3}}
	expect(t, printer.Term(longProgram(t, 100)), `WP let l = ref 0 in
   l <- !l + 1;
   l <- !l + 1;
   …
{{ v, True }}`)
}

func TestHugeTermsAreCutShort(t *testing.T) {
	term := kernel.Variable("n", kernel.Int())
	for range 20 {
		term = kernel.Add.Of(term, term)
	}
	if text := (pretty.Printer{Env: testEnv()}).Term(term); !strings.HasSuffix(text, "…") {
		t.Errorf("it ends with %q", text[len(text)-20:])
	}
}

func BenchmarkProgram(b *testing.B) {
	for _, statements := range []int{300, 3000} {
		term := longProgram(b, statements)
		b.Run(fmt.Sprint(statements), func(b *testing.B) {
			for b.Loop() {
				pretty.Printer{Env: testEnv()}.Term(term)
			}
		})
	}
}
