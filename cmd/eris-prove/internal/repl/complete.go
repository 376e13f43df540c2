package repl

import (
	"slices"
	"strings"
	"unicode"

	"github.com/chzyer/readline"

	"eris-prove/prover/env"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// A completer offers the names that make sense at the cursor.
type completer struct{ session *Session }

// Do gives the rest of each candidate, and the length of what has been typed of it.
func (c completer) Do(line []rune, cursor int) (rests [][]rune, length int) {
	start := wordStart(line, cursor)
	before, word := string(line[:start]), string(line[start:cursor])
	if strings.HasSuffix(before, `\`) {
		return nil, 0 // expandEscape takes it
	}
	candidates := c.session.candidates(c.session.typed.pending()+" "+before, word)
	slices.Sort(candidates)
	for _, candidate := range slices.Compact(candidates) {
		if rest, ok := strings.CutPrefix(candidate, word); ok {
			rests = append(rests, []rune(rest))
		}
	}
	return rests, cursor - start
}

func wordStart(line []rune, cursor int) int {
	for cursor > 0 && (unicode.IsLetter(line[cursor-1]) || unicode.IsDigit(line[cursor-1]) || strings.ContainsRune("_'", line[cursor-1])) {
		cursor--
	}
	return cursor
}

func (s *Session) candidates(before, word string) []string {
	sentence := ""
	if sentences := syntax.Split(before + " "); len(sentences) > 0 && !sentences[len(sentences)-1].Complete {
		sentence = strings.TrimSpace(sentences[len(sentences)-1].Text)
	}
	var pure, resources []string
	proof, _ := s.state.Proof()
	if proof != nil && len(proof.Goals()) > 0 {
		g := proof.Goals()[0]
		pure = g.Names()
		if mode, ok := logic.AsProofMode(g.Conclusion); ok {
			for _, r := range append(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial)...) {
				resources = append(resources, r.Name)
			}
		}
	}
	tacticNames := append(s.prover.Tactics().Names(), s.state.Env().Names(env.Tactics)...)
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
		declared := append(s.state.Env().Names(env.Terms), s.state.Env().Names(env.Types)...)
		return append(pure, slices.DeleteFunc(declared, func(name string) bool { return strings.HasPrefix(name, "tac_") })...)
	}
}

func awaitsTactic(sentence string) bool {
	words := strings.Fields(sentence)
	last := words[len(words)-1]
	return strings.HasSuffix(last, ";") || slices.Contains([]string{"try", "repeat", "by", "all:", "Fail", "[", "|", "||"}, last)
}

// expandEscape turns \ec into ↯ when Tab is pressed after it. A prefix will do if only one symbol has it.
func expandEscape(line []rune, cursor int, key rune) ([]rune, int, bool) {
	start := wordStart(line, cursor) - 1
	if key != readline.CharTab || start < 0 || line[start] != '\\' {
		return nil, 0, false
	}
	typed := string(line[start:cursor])
	var matches []string
	for _, symbol := range syntax.Symbols() {
		if slices.Contains(symbol.Escapes, typed) {
			matches = []string{symbol.Unicode}
			break
		}
		if slices.ContainsFunc(symbol.Escapes, func(escape string) bool { return strings.HasPrefix(escape, typed) }) {
			matches = append(matches, symbol.Unicode)
		}
	}
	if len(matches) != 1 {
		return nil, 0, false
	}
	symbol := []rune(matches[0])
	return slices.Concat(line[:start], symbol, line[cursor:]), start + len(symbol), true
}
