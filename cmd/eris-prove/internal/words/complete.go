package words

import (
	"slices"
	"strings"
	"unicode"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// Complete lists, in order, the names that start with word and make sense after the text before it.
func Complete(table *goal.Table, state *prover.State, before, word string) []string {
	names := slices.DeleteFunc(candidates(table, state, before, word), func(name string) bool { return !strings.HasPrefix(name, word) })
	slices.Sort(names)
	return slices.Compact(names)
}

// Start is where the word that ends at the cursor begins.
func Start(line []rune, cursor int) int {
	for cursor > 0 && (unicode.IsLetter(line[cursor-1]) || unicode.IsDigit(line[cursor-1]) || strings.ContainsRune("_'", line[cursor-1])) {
		cursor--
	}
	return cursor
}

func candidates(table *goal.Table, state *prover.State, before, word string) []string {
	sentence := ""
	if sentences := syntax.Split(before + " "); len(sentences) > 0 && !sentences[len(sentences)-1].Complete {
		sentence = strings.TrimSpace(sentences[len(sentences)-1].Text)
	}
	var pure, resources []string
	proof, _ := state.Proof()
	if proof != nil && len(proof.Goals()) > 0 {
		g := proof.Goals()[0]
		pure = g.Names()
		if mode, ok := logic.AsProofMode(g.Conclusion); ok {
			for _, r := range append(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial)...) {
				resources = append(resources, r.Name)
			}
		}
	}
	tacticNames := append(table.Names(), state.Env().Names(env.Tactics)...)
	switch {
	case strings.Count(sentence, `"`)%2 == 1:
		return resources
	case sentence == "" && proof == nil:
		return tactics.Commands()
	case sentence == "" || sentence == "Help":
		return append(tacticNames, tactics.Commands()...)
	case proof != nil && awaitsTactic(sentence):
		return tacticNames
	case word == "":
		return pure
	default:
		declared := append(state.Env().Names(env.Terms), state.Env().Names(env.Types)...)
		return append(pure, slices.DeleteFunc(declared, func(name string) bool { return strings.HasPrefix(name, "tac_") })...)
	}
}

func awaitsTactic(sentence string) bool {
	words := strings.Fields(sentence)
	last := words[len(words)-1]
	return strings.HasSuffix(last, ";") || slices.Contains([]string{"try", "repeat", "by", "all:", "Fail", "[", "|", "||"}, last)
}
