package repl

import (
	"slices"
	"strings"

	"github.com/chzyer/readline"

	"eris-prove/cmd/eris-prove/internal/words"
	"eris-prove/syntax"
)

// A completer offers the names that make sense at the cursor.
type completer struct{ session *Session }

// Do gives the rest of each candidate, and the length of what has been typed of it.
func (c completer) Do(line []rune, cursor int) (rests [][]rune, length int) {
	start := words.Start(line, cursor)
	before, word := string(line[:start]), string(line[start:cursor])
	if strings.HasSuffix(before, `\`) {
		return nil, 0 // expandEscape takes it
	}
	for _, candidate := range words.Complete(c.session.prover.Tactics(), c.session.state, c.session.typed.pending()+" "+before, word) {
		rests = append(rests, []rune(candidate[len(word):]))
	}
	return rests, cursor - start
}

// expandEscape turns \ec into ↯ when Tab is pressed after it. A prefix will do if only one symbol has it.
func expandEscape(line []rune, cursor int, key rune) ([]rune, int, bool) {
	start := words.Start(line, cursor) - 1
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
