package stdlib_test

import (
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

const exportedByTheModel = "iProp entails ipure iand ior iimplies iforall iexists sep wand box later pointsto tape credit wp " +
	"state empty_state prob prob_stuck"

// Completion, Search and "did you mean" offer what is visible.
func TestOnlyTheVocabularyOfTheModelIsVisible(t *testing.T) {
	state, _ := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}).Start(t.Context(), "a.proof")
	unseen := map[string]bool{}
	for name := range strings.FieldsSeq(exportedByTheModel) {
		unseen[name] = true
	}
	for _, space := range []env.Space{env.Types, env.Terms, env.Tactics} {
		for _, entry := range state.Env().Visible(space) {
			if !strings.HasPrefix(entry.Label.File, "model/") {
				continue
			}
			name := entry.Label.Name
			if !unseen[name] {
				t.Errorf("%s of %s is visible", name, entry.Label.File)
			}
			delete(unseen, name)
			if shown := answer(t, state, "Print "+name+"."); strings.Contains(shown, ":=") || !strings.Contains(shown, "sealed") {
				t.Errorf("Print %s shows:\n%s", name, shown)
			}
		}
	}
	if len(unseen) > 0 {
		t.Errorf("not visible: %v", unseen)
	}
}

func TestTheRulesOfErisRestOnTheFoundationAlone(t *testing.T) {
	state, _ := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}).Start(t.Context(), "a.proof")
	shown := answer(t, state, "Print Assumptions total_adequacy.")
	if strings.Count(shown, ".proof") != 1 || !strings.Contains(shown, "foundation.proof") {
		t.Error(shown)
	}
}

func answer(t *testing.T, state *prover.State, sentence string) string {
	t.Helper()
	_, outcome := state.Replay(t.Context(), syntax.Split(sentence)[0], pretty.Style{})
	if len(outcome.Diagnostics) > 0 {
		t.Fatal(outcome.Diagnostics)
	}
	return strings.Join(outcome.Output, "\n")
}
