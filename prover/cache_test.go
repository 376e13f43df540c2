package prover_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

type memoryCache struct{ keys sync.Map }

func (m *memoryCache) Add(key [32]byte) { m.keys.Store(key, true) }

func (m *memoryCache) Holds(_ string, key [32]byte) bool {
	_, ok := m.keys.Load(key)
	return ok
}

// checkAnew is one run of the program. It gives the report of a.proof, and the files that were replayed.
func checkAnew(t *testing.T, cache prover.Cache, read func(string) ([]byte, error), text string) (*prover.Report, string) {
	var mutex sync.Mutex
	replayed := map[string]bool{}
	report := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Cache: cache, ReadFile: read, Observe: func(event prover.Event) {
		mutex.Lock()
		defer mutex.Unlock()
		replayed[strings.TrimSuffix(event.File, ".proof")] = true
	}}).Check(t.Context(), "a.proof", text)
	return report, strings.Join(slices.Sorted(maps.Keys(replayed)), " ")
}

const everyDeclaration = `
Type row := list int.
Inductive tree := Leaf | Node (l : tree) (x : int) (r : tree).
Fixpoint size (t : tree) : int := match t with Leaf => 0 | Node l _ r => size l + 1 + size r end.
Fixpoint down (n : int) {measure n} : int := if n ≤ 0 then 0 else down (n - 1).
Inductive even : int → Prop := | even_zero : even 0 | even_next (n : int) : even n → even (n + 2).
Definition twice (n : int) : int := 2 * n.
Definition cell (l : loc) : iProp := l ↦ #0.
Definition secret : int := 3.
Program bump l := l <- !l + 1.
Tactic crush := simpl; auto.
Lemma size_nonnegative (t : tree) : 0 ≤ size t. Proof. induction t; crush. Qed.
Register arith size_nonnegative.
Lemma some_positive : ∃ n : int, 0 < n. Proof. exists 1. lia. Qed.
Subtype positive := fun n : int => 0 < n by some_positive.
Lemma given_up : False. Abort.
Seal secret.
`

const usesEveryDeclaration = `Import base.
Lemma a (r : row) : size (Node Leaf 1 Leaf) = 1. Proof. crush. Qed.
Lemma b (t : tree) : size t + 1 > 0. Proof. lia. Qed.
Lemma c : down 0 = 0. Proof. rewrite down_unfold. auto. Qed.
Lemma d (n : int) : even n → 0 ≤ n. Proof. intros H. induction H; lia. Qed.
Lemma e (n : int) : twice n = n + n. Proof. unfold twice. lia. Qed.
Lemma f (l : loc) : {{ cell l }} bump l {{ _, l ↦ #1 }}. Proof. iIntros "H". unfold cell. wp_rec. wp_load. wp_store. done. Qed.
Lemma g : secret = 3. Proof. reflexivity. Qed.
Lemma h : False. Proof. exact given_up. Qed.
Print Assumptions f. Print size. Print positive. Check twice. Compute twice 4.`

func TestTheCacheChangesNoVerdict(t *testing.T) {
	const uses = "Import base. Lemma u : False. Proof. exact t. Qed. Print Assumptions u."
	for name, c := range map[string]struct {
		files          map[string]string
		text           string
		want, replayed string
	}{
		"every declaration": {map[string]string{"base.proof": everyDeclaration}, usesEveryDeclaration,
			"8:tactic 9:tactic a:proved[] b:proved[] c:proved[] d:proved[] e:proved[] f:proved[] g:failed[g] h:failed[h]", "a"},
		"a diamond": {map[string]string{"base.proof": "Definition c : int := 1.", "left.proof": "Import base. Lemma t : c = 1. reflexivity. Qed.",
			"right.proof": "Import base. Definition d : int := c. Undo 0."}, "Import left right. Lemma u : d = 1. exact t. Qed.", "u:proved[]", "a right"},
		"a private import": {map[string]string{"inner.proof": "Definition c : int := 1.", "base.proof": "Private Import inner."}, "Import base. Check c.", "1:type", "a"},
		"a failure":        {map[string]string{"base.proof": "Lemma t : False. auto. Qed."}, uses, "1:import u:proved[t]", "a base"},
		"an admission":     {map[string]string{"base.proof": "Lemma t : False. Admitted."}, uses, "1:unfinished u:proved[t]", "a base"},
		"an axiom below": {map[string]string{"inner.proof": "Axiom no : False.", "base.proof": "Import inner. Lemma t : False. exact no. Qed."},
			uses, "1:unfinished u:proved[no]", "a base inner"},
		"an undone axiom": {map[string]string{"base.proof": "Axiom t : False. Undo."}, "Import base. Check t.", "1:type", "a base"},
		"a parameter below": {map[string]string{"inner.proof": "Parameter p : int.", "base.proof": "Import inner. Definition d : int := p."},
			"Import base. Print Assumptions d.", "", "a base inner"},
		"a file that must be missing": {map[string]string{"base.proof": "Fail Import missing."}, "Import base.", "", "a base"},
	} {
		t.Run(name, func(t *testing.T) {
			cache := &memoryCache{}
			cold, _ := checkAnew(t, cache, reader(c.files), c.text)
			warm, replayed := checkAnew(t, cache, reader(c.files), c.text)
			if got := summary(warm); got != c.want || replayed != c.replayed {
				t.Errorf("got %s, replaying %s; want %s, replaying %s\n%v", got, replayed, c.want, c.replayed, warm.Diagnostics)
			}
			shown := func(r *prover.Report) string { return fmt.Sprint(r.Diagnostics, r.Theorems, r.Output) }
			if diff := cmp.Diff(shown(cold), shown(warm)); diff != "" {
				t.Errorf("(-cold +warm):\n%s", diff)
			}
		})
	}
}

const (
	middle     = "Import base. Lemma t : c = 1. reflexivity. Qed."
	usesMiddle = "Import middle. Lemma u : c = 1. exact t. Qed."
)

func TestAChangeBelowMissesTheCache(t *testing.T) {
	cache, files := &memoryCache{}, map[string]string{"middle.proof": middle, "base.proof": "Definition c : int := 1."}
	checkAnew(t, cache, reader(files), usesMiddle)
	files["base.proof"] = "Definition c : int := 2."
	if report, _ := checkAnew(t, cache, reader(files), usesMiddle); summary(report) != "1:import u:proved[t]" {
		t.Errorf("got %s", summary(report))
	}
}

func TestASaveDuringACheckDoesNotPoisonTheCache(t *testing.T) {
	cache, files := &memoryCache{}, map[string]string{"middle.proof": middle, "base.proof": "Definition c : int := 2."}
	var mutex sync.Mutex
	saved := maps.Clone(files)
	checkAnew(t, cache, func(path string) ([]byte, error) {
		mutex.Lock()
		defer mutex.Unlock()
		data, err := reader(saved)(path)
		if path == "base.proof" {
			saved[path] = "Definition c : int := 1."
		}
		return data, err
	}, usesMiddle)
	if report, _ := checkAnew(t, cache, reader(files), usesMiddle); summary(report) != "1:import u:proved[t]" {
		t.Errorf("got %s", summary(report))
	}
}

type credulousCache struct{}

func (credulousCache) Add([32]byte)                {}
func (credulousCache) Holds(string, [32]byte) bool { return true }

func TestFreshAsksNoCache(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: fstest.MapFS{"prelude.proof": {}}, Fresh: true,
		Cache: credulousCache{}, ReadFile: reader(map[string]string{"base.proof": "Lemma t : False. Qed."})})
	if got := summary(p.Check(t.Context(), "a.proof", "Import base.")); got != "1:import" {
		t.Errorf("got %q", got)
	}
}

func TestTheCheckedFileIsAlwaysReplayed(t *testing.T) {
	const wrong = "Lemma t : False. auto. Qed."
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Cache: credulousCache{}, ReadFile: reader(map[string]string{"base.proof": wrong})})
	if got := summary(p.Check(t.Context(), "a.proof", "Import base.")); got != "" {
		t.Fatalf("the cache was not asked: %s", got)
	}
	if got := summary(p.Check(t.Context(), "base.proof", wrong)); got != "1:tactic t:failed[t]" {
		t.Errorf("got %s", got)
	}
}
