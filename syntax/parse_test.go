package syntax

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func parseSentence(text string) (Command, error) { return Parse(Split(text)[0]) }

// checkTrees takes pairs of a text and its tree.
func checkTrees[T any](t *testing.T, parse func(string) (T, error), pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		tree, err := parse(pairs[i])
		if err != nil {
			t.Errorf("%s: %v", pairs[i], err)
		} else if got := show(tree); got != pairs[i+1] {
			t.Errorf("%s\n got %s\nwant %s", pairs[i], got, pairs[i+1])
		}
	}
}

// checkSame takes pairs of texts that have one tree.
func checkSame[T any](t *testing.T, parse func(string) (T, error), pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		want, err := parse(pairs[i+1])
		if err != nil {
			t.Errorf("%s: %v", pairs[i+1], err)
			continue
		}
		checkTrees(t, parse, pairs[i], show(want))
	}
}

func TestTermPrecedence(t *testing.T) {
	checkSame(t, ParseTerm,
		"a → b ↔ c -∗ d ⊢ e ⊣⊢ f", "a → (b ↔ (c -∗ (d ⊢ (e ⊣⊢ f))))",
		"a ∨ b ∧ c ∗ d ∨ e → f", "(a ∨ ((b ∧ (c ∗ d)) ∨ e)) → f",
		"¬ a = b ∧ c", "(¬ (a = b)) ∧ c",
		"x ∈ a :: b ++ c", "x ∈ (a :: (b ++ c))",
		"b = x ∈ xs", "b = (x ∈ xs)",
		"a - b + c :: r", "((a - b) + c) :: r",
		"a + b * c / d div e mod f", "a + ((((b * c) / d) div e) mod f)",
		"-a ^ b ^ c * d", "(-(a ^ (b ^ c))) * d",
		"2 ^ -n * 3", "(2 ^ (-n)) * 3",
		"f x - 1", "(f x) - 1",
		"f xs !! g i !! j ^ 2", "(((f xs) !! (g i)) !! j) ^ 2",
		"□ ▷ P x ∗ Q", "(□ (▷ (P x))) ∗ Q",
		"▷ l ↦ v ∗ P", "(▷ (l ↦ v)) ∗ P",
		"↯ ε ∗ l + 1 ↦ #n", "(↯ ε) ∗ ((l + 1) ↦ (#n))",
		"f #x y", "f (#x) y",
		"□ ∀ x, P ∗ Q -∗ R", "□ (∀ x, ((P ∗ Q) -∗ R))",
		"P ∗ [∗ list] x ∈ xs, Q ∗ R", "P ∗ ([∗ list] x ∈ xs, (Q ∗ R))",
		"∑ i ∈ xs, a * i / 2 + b", "(∑ i ∈ xs, (a * i / 2)) + b",
		"∑ i ∈ xs, if c then a else b + 1", "∑ i ∈ xs, (if c then a else (b + 1))",
		"a → ⊢ P -∗ Q", "a → (⊢ (P -∗ Q))",
		"{{ P }} f x {{ v, Q }} ∧ WP e [{ v, Q }] ∨ R", "(({{ P }} f x {{ v, Q }}) ∧ (WP e [{ v, Q }])) ∨ R",
	)
}

func TestSpellings(t *testing.T) {
	checkSame(t, ParseTerm,
		`forall x, exists y, ~ a /\ b \/ c -> d <-> x <> y <= z >= w`, "∀ x, ∃ y, ¬ a ∧ b ∨ c → d ↔ x ≠ y ≤ z ≥ w",
		`x \in a /\ y \notin b /\ \sum i \in c, i = 0`, "x ∈ a ∧ y ∉ b ∧ ∑ i ∈ c, i = 0",
		`l|->v**k|->*vs-*a~>(N;ns)|-\box\later\ec e-||-[|p|]`, "l ↦ v ∗ k ↦∗ vs -∗ a ↪ (N; ns) ⊢ □ ▷ ↯ e ⊣⊢ ⌜p⌝",
		`[** list] i |-> x \in xs, [|-1 < x|]`, "[∗ list] i ↦ x ∈ xs, ⌜-1 < x⌝",
		"[| match x with [] => a | _ => b end |]", "⌜match x with [] => a | _ => b end⌝",
		"↯\u00a0(ϵ − 𝜀′ × 𝑁) −∗ P", "↯ (ε - ε' * N) -∗ P",
		"[{{{P}}e{{v,v=<{1}>}}}]e[{v,WP e{{w,Q}}}]", "[{ {{ P }} e {{ v, v = <{ 1 }> }} }] e [{ v, WP e {{ w, Q }} }]",
		"[{{P}}e{{v,Q}}]", "[ {{ P }} e {{ v, Q }} ]",
		"a (* (* nested *) *) * b", "a * b",
	)
}

func TestTerms(t *testing.T) {
	checkTrees(t, ParseTerm,
		"0 ≤ i < n", "(Chain [0 i n] [≤ <])",
		"f 0.25 18446744073709551617 010", "(f [1/4 18446744073709551617 10])",
		"[0..N]", "(Range 0 N)",
		"f _ ?x () [] [a; b] (a, b, c) True", "(f [Hole (Hole x) Unit List (List [a b]) (Tuple [a b c]) (Bool :Value)])",
		"(x : A * B * list C → D → _)", "(Typed x (ArrowType (ProductType (ProductType A B) (list [C])) (ArrowType D HoleType)))",
		"∀ x y : int, P", "(Quantifier [([x y] int)] P)",
		"∃ (x y : int) z ∈ xs, P", "(Quantifier :Exists [([x y] int) [z]] xs P)",
		"fun (a, b) _ => a", "(Fun [(TuplePattern [a b]) [_]] a)",
		"let (a, _) := p in a", "(Let (TuplePattern [a Wildcard]) p a)",
		"let f x : int := x in f", "(Let f (Fun [[x]] (Typed x int)) f)",
		"match a, b with | 0, [] | -1, [_] => x | (A | B y), true :: r => z end",
		"(Match [a b] [([0 ListPattern] x) ([-1 (ListPattern [Wildcard])] x) ([(OrPattern [A (B [y])]) (ConsPattern (BoolPattern :Value) r)] z)])",
		"[∗ list] i ↦ x ∈ xs, P", "(BigStar i [x] xs P)",
		"α ↪ (N; n :: ns)", "(Tape α N (:: n ns))",
		"[{ P }] a; b [{ x (y : int), RET #x; Q }]", "(Triple :Total P (Seq a b) ([[x] ([y] int)] (# x) Q))",
		"WP e {{ RET v; Q }}", "(WP e (v Q))",
		"Pr[ a || b @ σ | v, p ]", "(Prob (|| a b) σ ([[v]] p))",
	)
}

func TestProgramPrecedence(t *testing.T) {
	checkSame(t, ParseProgram,
		"a; b;; c", "a; (b; c)",
		"if a then b else c; d", "(if a then b else c); d",
		"if a then l <- 1 else l <- 2; d", "(if a then (l <- 1) else (l <- 2)); d",
		"if a then b else let x = 1 in c; d", "if a then b else (let x = 1 in (c; d))",
		"l <- a || b && c == d; e", "(l <- (a || (b && (c = d)))); e",
		"a :: b + c * -d :: r <> s", "(a :: ((b + (c * (-d))) :: r)) ≠ s",
		"a - b - c div d mod e", "(a - b) - ((c div d) mod e)",
		"rand 5 + rand n * 2", "(rand 5) + ((rand n) * 2)",
		"not b :: r", "(not b) :: r",
		"fst p x", "(fst p) x",
		"f !l[i] !!k", "f (!(l[i])) (!(!k))",
		"!r ()", "(!r) ()",
		"(fun x => a; b, c)", "((fun x => (a; b)), c)",
	)
}

func TestPrograms(t *testing.T) {
	checkTrees(t, ParseProgram,
		"f l[i] [j]", "(f [([] l i) (List [j])])",
		"rand[α] N", "(Rand α N)",
		"(flip, None, Some 1, [], [a; b], #(n + 1))", "(Tuple [Flip None (Some 1) List (List [a b]) (Embed (+ n 1))])",
		"allocN n (ref ())", "(allocN n (ref Unit))",
		"let rec f x (a, _) = x in f", "(Let :Rec f [x (TuplePattern [a Wildcard])] x f)",
		"rec f () => 0", "(Fun f [UnitPattern] 0)",
		"match e with inl x => a | inr _ => b end", "(Match e ([x] a) ([Wildcard] b))",
		"match e with | Some x => a | None => b end", "(Match 1 e b ([x] a) :RightFirst)",
		"match e with [] => a; b | (k, v) :: r => c end", "(Match 2 e (Seq a b) ([(TuplePattern [k v]) r] c))",
	)
}

func TestCommands(t *testing.T) {
	checkTrees(t, parseSentence,
		"Import a eris/lang my-file.", "(Import [a eris/lang my-file])",
		"Private Import a.", "(Import [a] :Private)",
		"Definition f {A} (x y : A) z := x.", "(Definition f [([A] :IsType) ([x y] A) [z]] x)",
		"Fixpoint f n {measure n + 1} : int := g n with g n {struct n} := 0.",
		"(Fixpoint [(Function f [[n]] (+ n 1) int (g [n])) (Function g [[n]] n 0)])",
		"Inductive t {A} : Type := | L | N (l r : t A) int | C : A → t A with u := U.",
		"(Inductive [(InductiveBody t [([A] :IsType)] [L (N [([l r] (t [A])) ([_] int)]) (C [([_] A)])]) (InductiveBody u [U])])",
		"Inductive p : int → bool := z : p 0 | s n : p n.", "(Inductive [(InductiveBody p (ArrowType int bool) [(z (p [0])) (s [[n]] (p [n]))])])",
		"Type path {A} := list A.", "(Alias path [A] (list [A]))",
		"Subtype s {K V} := finite f by ok.", "(Subtype s [K V] (finite [f]) ok)",
		"Program rec f (N : int) x (a, b) := x.", "(Program :Rec f [([N] int)] [x (TuplePattern [a b])] x)",
		"Theorem t (x : int) : left = at.", "(Lemma Theorem t [([x] int)] (= left at))",
		"Axiom a : p.", "(Axiom a p)",
		"Parameter c {A} : A.", "(Parameter c [A] A)",
		"Parameter t : Type.", "(Parameter t)",
		"Register simp a b.", "(Register simp [a b])",
		"Seal a b.", "(Seal [a b])",
		"Tactic go x := a x; b.", "(TacticDefinition go [x] (Then (a «x») b))",
		"Proof.", "Proof", "Qed.", "Qed", "Admitted.", "Admitted", "Abort.", "Abort",
		"Hint.", "Hint", "Quit.", "Quit", "Refute.", "Refute",
		"--", "(Bullet --)", "{", "OpenBrace", "}", "CloseBrace",
		"Check 1.", "(Check 1)", "Compute 1.5.", "(Compute 3/2)",
		"Print a.", "(Print a)", "Print Assumptions a.", "(PrintAssumptions a)",
		`Search length "app" (_ ++ _) goal.`, "(Search [length app (++ Hole Hole) :Goal])",
		"Search length _ = ?n.", "(Search [(= (length [Hole]) (Hole n))])",
		"Search ↯.", "(Search [(↯ Hole)])",
		"Show.", "Show", "Show 2.", "(Show 2)", "Undo.", "(Undo 1)", "Undo 3.", "(Undo 3)",
		"Fail Check x.", "(Fail (Check x))",
		"Help.", "Help", "Help wp_auto?.", "(Help wp_auto?)", "Help exists.", "(Help exists)",
		`Save "a b.proof".`, "(Save a b.proof)",
		"Dist rand 1.", "(Dist (Rand 1))", "Sample 10 flip.", "(Sample 10 Flip)",
		"Tree flip | v, p.", "(Tree Flip ([[v]] p))",
		"all: a.", "(Run :All a)", "2: a.", "(Run 2 a)",
	)
}

func TestSpans(t *testing.T) {
	const text = "Proof.\n  (* ε *) Check ↯ (a + b) ∗\n   (P) x."
	command, err := Parse(Split(text)[1])
	if err != nil {
		t.Fatal(err)
	}
	star := command.(*Check).Term.(*Binary)
	for want, node := range map[string]Node{
		"2:11 Check ↯ (a + b) ∗\n   (P) x.": command,
		"2:17 ↯ (a + b)":                    star.Left,
		"2:20 a + b":                        star.Left.(*Unary).Operand,
		"3:4 (P) x":                         star.Right,
	} {
		s := node.Where()
		if got := fmt.Sprintf("%d:%d %s", s.Start.Line, s.Start.Column, text[s.Start.Offset:s.End.Offset]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func readSheets(t testing.TB) string {
	t.Helper()
	paths, err := filepath.Glob("testdata/sheets/*.proof")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no sheets: %v", err)
	}
	var all strings.Builder
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all.Write(data)
	}
	return all.String()
}

func TestSheetsParseInBothNotations(t *testing.T) {
	for _, s := range Split(readSheets(t)) {
		ascii := Tokenize(s.Text, s.Start)
		for i := range ascii {
			for _, symbol := range Symbols() {
				if symbol.Unicode == ascii[i].Text && symbol.ASCII != "" {
					ascii[i].Raw = " " + symbol.ASCII + " "
				}
			}
		}
		checkSame(t, parseSentence, ascii.String(), s.Text)
	}
}

func BenchmarkSplit(b *testing.B) {
	text := readSheets(b)
	text = strings.Repeat(text, 10_000/strings.Count(text, "\n")+1)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Split(text)
	}
}

// BenchmarkParse measures one sentence of the sheets, on average.
func BenchmarkParse(b *testing.B) {
	sentences := Split(readSheets(b))
	for i := 0; b.Loop(); i++ {
		if _, err := Parse(sentences[i%len(sentences)]); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkBuildGrammar(b *testing.B) {
	for b.Loop() {
		if _, err := buildGrammar[fixpointGrammar](); err != nil {
			b.Fatal(err)
		}
	}
}
