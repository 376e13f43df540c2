// Package words says what the words of a sentence are, and what could be typed next. It works on tokens,
// so it also answers for a sentence that does not parse.
package words

import (
	"slices"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A Class is how a word is highlighted.
type Class uint8

// The classes.
const (
	Plain Class = iota
	Command
	Keyword
	Tactic
	Constant
	Fact
	Type
	Variable
	Number
	Quoted
	Comment
	Credit
)

// A Word is a token with what it stands for.
type Word struct {
	syntax.Token
	Class    Class
	Entry    *env.Entry // of a declared name
	Declares bool       // this is where Entry is declared
}

var (
	tacticals       = []string{"try", "repeat", "do", "first", "last", "by", "now", "all"}
	programKeywords = []string{"rec", "rand", "ref", "flip", "allocN", "alloc_tape", "inl", "inr", "true", "false", "True", "False", "Pr", "measure"}
	builtinTypes    = []string{"int", "real", "bool", "Prop"}
)

// Classify reads a sentence, given the states before and after it.
func Classify(sentence syntax.Sentence, table *goal.Table, before, after *prover.State) []Word {
	tokens := syntax.Tokenize(sentence.Text, sentence.Start)
	declaration := prover.Declares(sentence)
	local := slices.Concat(boundNames(tokens, declaration), goalNames(before), goalNames(after))
	words, inType := make([]Word, len(tokens)), false
	for i, token := range tokens {
		word := Word{Token: token, Class: classOf(token)}
		_, isBuiltin := table.Find(token.Text)
		switch previous := textAt(tokens, i-1); {
		case token.Kind != syntax.TokenName:
			inType = token.Text == ":" && i > 0 && tokens[i-1].Kind == syntax.TokenName && slices.Contains(local, previous) ||
				inType && (token.Text == "→" || token.Text == "*" || token.Text == "(")
		case i == 0 && (declaration || token.Text[0] >= 'A' && token.Text[0] <= 'Z'):
			word.Class = Command
		case (!declaration || sentence.Keyword() == "Tactic") && startsTactic(previous) && (isBuiltin || slices.Contains(tacticals, token.Text)):
			word.Class = Tactic
		case declaration && token.Text == sentence.DeclaredName() && i <= 2:
			word = declared(word, after.Env(), sentence)
		case slices.Contains(local, token.Text) && !inType:
			word.Class = Variable
		case slices.Contains(builtinTypes, token.Text):
			word.Class = Type
		case slices.Contains(programKeywords, token.Text):
			word.Class = Keyword
		default:
			word = resolve(word, after.Env(), inType)
		}
		words[i] = word
	}
	return words
}

func classOf(token syntax.Token) Class {
	switch token.Text {
	case "↯":
		return Credit
	case "∀", "∃":
		return Keyword
	}
	return map[syntax.TokenKind]Class{
		syntax.TokenKeyword: Keyword, syntax.TokenNumber: Number, syntax.TokenString: Quoted, syntax.TokenComment: Comment,
	}[token.Kind]
}

func textAt(tokens syntax.Tokens, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].Text
}

func startsTactic(previous string) bool {
	return slices.Contains([]string{"", ";", "[", "|", "||", "(", ":", ":=", "Fail"}, previous) || slices.Contains(tacticals, previous)
}

// declared is the name that a sentence declares. A lemma has no entry until its proof ends.
func declared(word Word, e *env.Env, sentence syntax.Sentence) Word {
	if prover.OpensProof(sentence) {
		word.Class = Fact
	} else if word = resolve(word, e, sentence.Keyword() == "Inductive"); sentence.Keyword() == "Import" {
		return Word{Token: word.Token}
	}
	word.Declares = word.Entry == nil || word.Entry.Span == sentence.Span
	return word
}

func resolve(word Word, e *env.Env, preferType bool) Word {
	spaces := []env.Space{env.Terms, env.Types, env.Tactics}
	if preferType {
		spaces[0], spaces[1] = spaces[1], spaces[0]
	}
	for _, space := range spaces {
		if entry, ok := e.Lookup(space, word.Text); ok {
			word.Entry, word.Class = entry, map[env.Space]Class{env.Terms: Constant, env.Types: Type, env.Tactics: Tactic}[space]
			if entry.IsFact {
				word.Class = Fact
			}
			break
		}
	}
	return word
}

func goalNames(s *prover.State) []string {
	if proof, _ := s.Proof(); proof != nil && len(proof.Goals()) > 0 {
		return proof.Goals()[0].Names()
	}
	return nil
}

// boundNames guesses the names that a sentence binds: those after a binder's keyword, those before the colon
// in (x y : T), and a program's parameters.
func boundNames(tokens syntax.Tokens, declaration bool) (names []string) {
	run := func(from int) (run []string, end int) {
		for end = from; end < len(tokens) && tokens[end].Kind == syntax.TokenName; end++ {
			run = append(run, tokens[end].Text)
		}
		return run, end
	}
	for i, token := range tokens {
		switch token.Text {
		case "∀", "∃", "∑", "fun", "let", "as":
			bound, _ := run(i + 1)
			names = append(names, bound...)
		case "(", "{":
			if bound, end := run(i + 1); textAt(tokens, end) == ":" || token.Text == "{" && textAt(tokens, end) == "}" && declaration {
				names = append(names, bound...)
			}
		case ":=":
			for j := i - 1; textAt(tokens, 0) == "Program" && j > 1 && tokens[j].Kind == syntax.TokenName && textAt(tokens, j-1) != "rec"; j-- {
				names = append(names, tokens[j].Text)
			}
		}
	}
	return names
}
