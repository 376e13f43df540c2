package prover_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics"
)

// These tests write, as a user could, the mistakes that have made other provers unsound.

// ends requires that text has no error but in its last sentence, and that what that says contains want.
func ends(t *testing.T, from *prover.State, text string, fails bool, want string) {
	t.Helper()
	setUp, last := "", text
	if i := strings.LastIndex(text, "\n"); i >= 0 {
		setUp, last = text[:i], text[i+1:]
	}
	for _, line := range strings.Split(setUp, "\n") {
		var outcome prover.Outcome
		if from, outcome = stepAll(t.Context(), from, line); outcome.Failed {
			t.Fatalf("%s: %v", line, outcome.Diagnostics)
		}
	}
	_, outcome := stepAll(t.Context(), from, last)
	said := strings.Join(outcome.Output, "\n")
	for _, d := range outcome.Diagnostics {
		said += d.Message
	}
	if outcome.Failed != fails || !strings.Contains(said, want) {
		t.Errorf("%s\nfailed: %t, and said: %s\nwant: %s", last, outcome.Failed, said, want)
	}
}

func begin(t *testing.T, files map[string]string) *prover.State {
	s, _ := newProver(tactics.Table(), files).Start(t.Context(), "a.proof")
	return s
}

func refuses(t *testing.T, text, want string) {
	t.Helper()
	ends(t, begin(t, nil), text, true, want)
}

func answers(t *testing.T, text, want string) {
	t.Helper()
	ends(t, begin(t, nil), text, false, want)
}

func TestInstantiationDoesNotCapture(t *testing.T) {
	const above = "Lemma above (x : int) : ∃ y, x < y. Proof. exists (x + 1). lia. Qed.\n"
	refuses(t, above+"Lemma no (y : int) : ∃ y : int, y < y.\nexact (above y).", "exact")
	answers(t, above+"Lemma shown (y : int) : True. pose proof (above y) as H.\nShow.", "∃ y0, y < y0")
}

func TestADefinitionHidesNoVariable(t *testing.T) {
	refuses(t, "Definition c : int := n.", "n is not defined")
	refuses(t, "Definition c : int := _.", "nothing would fill it in")
	refuses(t, "Definition single {A} : bool := ∀ x y : A, x = y.", "uses the type variable A")
	refuses(t, "Inductive many {A} : bool := two (x y : A) : x ≠ y → many.", "uses the type variable A")
}

func TestNoTypeIsEmpty(t *testing.T) {
	refuses(t, "Inductive t := C (x : int * t).", "is empty")
	refuses(t, "Lemma one : ∃ n, 0 < n. Proof. exists 1. lia. Qed.\nSubtype t := fun n : int => n < n by one.", "cannot be empty")
	answers(t, "Axiom wish : ∃ n : int, n < n.\nSubtype t := fun n : int => n < n by wish.\nPrint Assumptions t_rep_abs.", "wish")
}

func TestANegativeOccurrenceCannotHide(t *testing.T) {
	refuses(t, "Inductive test {A} := Test (f : A → bool).\nInductive t := Base | C (x : list (test t)).", "strictly positive")
	refuses(t, "Type set {A} := A → bool.\nInductive t := Base | C (x : set t).", "strictly positive")
	refuses(t, "Inductive t := Base | C (x : fset t).", "not a datatype")
	refuses(t, "Definition never (p : bool) : bool := ¬ p.\nInductive liar : bool := lie : never liar → liar.", "liar")
}

func TestARecursiveCallCannotHideInAnArgument(t *testing.T) {
	const on = "Definition on (g : list int → int) (xs : list int) : int := g xs.\n"
	refuses(t, on+"Fixpoint f (xs : list int) : int := 1 + on f xs.", "f")
	refuses(t, on+"Fixpoint f (xs : list int) : int := match xs with [] => 0 | _ :: r => 1 + on (fun r => f r) xs end.", "f r")
	refuses(t, "Fixpoint f (xs : list int) (n : int) : int := match xs with [] => n | _ :: r => f r (1 + f xs n) end.", "f xs n")
	refuses(t, "Fixpoint f (n a : int) {measure n} : int := if n ≤ 0 then a else f (n - 1) (1 + f n a).", "f n a")
}

// Each axiom that speaks of what the kernel calculates is evaluated on numerals, by the kernel alone.
func TestArithmeticAgreesWithTheFoundation(t *testing.T) {
	checked := 0
	for _, file := range begin(t, nil).Env().Imported() {
		for _, entry := range file.Declarations() {
			if strings.HasPrefix(entry.Source, "Axiom") && !beyondNumerals[entry.Label.Name] {
				if checked++; !holdsOnNumerals(entry.Meaning().Theorem.Conclusion()) {
					t.Errorf("%s is false of some numerals", entry.Label.Name)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("found no axiom")
	}
}

var beyondNumerals = map[string]bool{"choice_spec": true, "real_complete": true, "int_generated": true}

func holdsOnNumerals(p kernel.Term) bool {
	if predicate, ok := kernel.All.Operand(p); ok {
		domain, _, _ := predicate.Type().AsArrow()
		return !slices.ContainsFunc(samples(domain), func(v kernel.Term) bool { return !holdsOnNumerals(kernel.Apply(predicate, v)) })
	}
	if a, b, ok := kernel.Implies.Operands(p); ok {
		return !holdsOnNumerals(a) || holdsOnNumerals(b)
	}
	if a, b, ok := kernel.Eq.Operands(p); ok && a.Type().Equal(kernel.Bool()) {
		return holdsOnNumerals(a) == holdsOnNumerals(b)
	}
	switch symbol, args := logic.Split(p); symbol {
	case logic.Not:
		return !holdsOnNumerals(args[0])
	case logic.And:
		return holdsOnNumerals(args[0]) && holdsOnNumerals(args[1])
	case logic.Or:
		return holdsOnNumerals(args[0]) || holdsOnNumerals(args[1])
	}
	value := kernel.Evaluate(p, func(kernel.Constant) kernel.Plan { return kernel.Plan{Calculate: true} }, 100).Conclusion().Arg()
	return value.Constant() == kernel.True.Constant()
}

func samples(ty kernel.Type) (values []kernel.Term) {
	if ty.Equal(kernel.Bool()) {
		return []kernel.Term{kernel.True.Of(), kernel.False.Of()}
	}
	denominator := int64(1)
	if ty.Equal(kernel.Real()) {
		denominator = 2
	}
	for n := int64(-4); n <= 4; n++ {
		values = append(values, kernel.Numeral(big.NewRat(n, denominator), ty))
	}
	return values
}

func TestAHiddenGoalDoesNotPassQed(t *testing.T) {
	table := tactics.Table()
	trade := goal.DefineBare(goal.Help{Name: "trade"}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
		hidden, _ := c.Collect(c.Defer, g)
		easy, shown := c.Collect(c.Defer, &goal.Goal{Conclusion: kernel.True.Of()})
		c.Keep(shown[0])
		c.Keep(shown[0])
		return kernel.ImpElim(kernel.ImpIntro(easy.Conclusion(), hidden), easy)
	})
	p := newProver(goal.NewTable(append(slices.Clone(table.Tactics), trade), table.Queries, table.Sets), nil)
	if got := summary(p.Check(t.Context(), "a.proof", "Lemma absurd : False. trade. all: exact true_intro. Qed.")); got != "1:internal absurd:failed[absurd]" {
		t.Errorf("a goal that was hidden behind one shown twice gave %s", got)
	}
}

func TestAnAssumptionSurvivesEveryKindOfImport(t *testing.T) {
	files := map[string]string{
		"assumes.proof": "Lemma wish : ∃ n : int, n < n. Admitted.\nSubtype t := fun n : int => n < n by wish.\n" +
			"Lemma no : False. Proof. destruct wish as [n H]. lia. Qed.",
		"launders.proof": "Private Import assumes.\nLemma wish : True. Proof. split. Qed.\nExport no t_rep_abs.",
	}
	ends(t, begin(t, files), "Import launders.\nLemma u : False. Proof. exact no. Qed.\nPrint Assumptions u.", false, "wish : ∃ n, n < n")
	ends(t, begin(t, files), "Import launders.\nPrint Assumptions t_rep_abs.", false, "wish : ∃ n, n < n")
}

func TestATrueTheoremDoesNotPrintAsAFalseOne(t *testing.T) {
	refuses(t, "Definition False : bool := True.", "truth value")
	refuses(t, "Inductive answer := true | maybe.", "truth value")
	for _, invisible := range []string{"\ufe00", "\u034f", "\u3164", "\U000e0100"} {
		refuses(t, "Definition False"+invisible+" : bool := True.", "invisible character")
	}
	answers(t, "Definition length (xs : list int) : int := 1.\nCheck length_nil.", "length@lists")
	answers(t, "Type real := int.\nCheck real_le_total.", "real@builtin")
	answers(t, "Check ∃ x : real, 0 < x < 1.", "x : real")
	answers(t, "Check (2 ^ (-1) : real) ≠ 0.", "real")
}

func TestAConstantOfAnEditedImportIsToldFromItsSuccessor(t *testing.T) {
	files := map[string]string{"base.proof": "Inductive t := One. Definition c : int := 1."}
	s, _ := stepAll(t.Context(), begin(t, files), "Import base. Lemma old : c = 1. reflexivity. Qed. "+
		"Lemma single (x y : t) : x = y. destruct x. destruct y. reflexivity. Qed.")
	files["base.proof"] = "Inductive t := One | Two. Definition c : int := 2."
	ends(t, s, "Import base.\nCheck old.", false, "c@base = 1")
	ends(t, s, "Import base.\nCheck single.", false, "t@base")
	ends(t, s, "Import base.\nLemma new : c = 2.\nreflexivity.", false, "")
	ends(t, s, "Import base.\nLemma no : c = 1.\nexact old.", true, "exact")
}
