package lsp

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/cmd/eris-prove/internal/words"
	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// goal is the proof after the last sentence that is over at the cursor. A cursor on a full stop counts as
// past it, since in some editors it cannot go further.
func (s *server) goal(ctx context.Context, d *document, offset int) (goalAnswer, error) {
	count := d.ended(offset + 1)
	state, err := d.after(ctx, count)
	if err != nil {
		return goalAnswer{}, err
	}
	proof, _ := state.Proof()
	for proof == nil && state.InProof() && state.Previous() != nil { // past a failed step, show where it failed
		state = state.Previous()
		proof, _ = state.Proof()
	}
	if proof == nil {
		return goalAnswer{}, nil
	}
	return goalAnswer{goal.DisplayProof(pretty.Printer{Env: state.Env(), Style: s.style}, proof, nil).String()}, nil
}

func (s *server) classify(ctx context.Context, d *document, index int) ([]words.Word, error) {
	after, err := d.after(ctx, index+1)
	if err != nil {
		return nil, err
	}
	before, err := d.after(ctx, index)
	return words.Classify(d.sentences[index], s.prover.Tactics(), before, after), err
}

func (s *server) wordAt(ctx context.Context, d *document, offset int) (words.Word, error) {
	index := d.ended(offset)
	if index == len(d.sentences) {
		return words.Word{}, nil
	}
	all, err := s.classify(ctx, d, index)
	if i := slices.IndexFunc(all, func(w words.Word) bool {
		return w.Kind == syntax.TokenName && w.Start.Offset <= offset && offset <= w.End.Offset
	}); i >= 0 {
		return all[i], nil
	}
	return words.Word{}, err
}

// hover shows what the word is, and then the goal, so that every editor can show goals with no set-up.
func (s *server) hover(ctx context.Context, d *document, offset int) (*hover, error) {
	word, err := s.wordAt(ctx, d, offset)
	if err != nil {
		return nil, err
	}
	fenced := func(code string) string { return "````\n" + code + "\n````" }
	var parts []string
	if entry := word.Entry; entry != nil && entry.Source != "" {
		parts = append(parts, fenced(entry.Source)+"\n"+strings.Join(strings.Fields(entry.Doc), " "))
	} else if tactic, ok := s.prover.Tactics().Find(word.Text); ok && word.Class == words.Tactic {
		parts = append(parts, fenced(tactic.Usage)+"\n"+tactic.Summary)
	}
	answer, err := s.goal(ctx, d, offset)
	if answer.Text != "" {
		parts = append(parts, fenced(answer.Text))
	}
	if len(parts) == 0 {
		return nil, err
	}
	return &hover{markup{"markdown", strings.Join(parts, "\n\n---\n\n")}}, err
}

func (s *server) definition(ctx context.Context, d *document, offset int) (*location, error) {
	word, err := s.wordAt(ctx, d, offset)
	if word.Entry == nil {
		return nil, err
	}
	label, path := word.Entry.Label, word.Entry.Label.File
	if !label.Library && path == pathOf(d.uri) {
		return &location{d.uri, d.text.rangeOf(word.Entry.Span)}, nil
	}
	if label.Library {
		if path, err = s.copyOut(label.File); err != nil {
			return nil, err
		}
	}
	data, err := check.ReadFile(path)
	if err != nil {
		return nil, err
	}
	other, err := newText(string(data))
	return &location{uriOf(path), other.rangeOf(word.Entry.Span)}, err
}

// libraryCopies is where files of the embedded library are put for an editor to open.
func libraryCopies() string {
	base, err := os.UserCacheDir()
	if err != nil {
		base = store.Folder()
	}
	return filepath.Join(base, "eris-prove", "library")
}

func (s *server) copyOut(name string) (string, error) {
	path := filepath.Join(libraryCopies(), filepath.FromSlash(name))
	data, err := fs.ReadFile(s.library, name)
	if old, _ := os.ReadFile(path); err != nil || slices.Equal(old, data) { // a copy that cannot be read is written anew
		return path, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	return path, store.Write(path, data)
}

func (s *server) completion(ctx context.Context, d *document, offset int) (completionList, error) {
	count := d.ended(offset)
	state, err := d.after(ctx, count)
	if err != nil {
		return completionList{}, err
	}
	from := 0
	if count > 0 {
		from = d.sentences[count-1].End.Offset
	}
	typed := []rune(d.text.decoded[from:offset])
	start := words.Start(typed, len(typed))
	before, word := string(typed[:start]), string(typed[start:])
	line, _ := slices.BinarySearch(d.text.starts, offset+1)
	cursor := d.text.position(syntax.Pos{Line: line, Column: len([]rune(d.text.decoded[d.text.starts[line-1]:offset])) + 1})
	replacing := func(old, text string) textEdit {
		return textEdit{textRange{position{cursor.Line, cursor.Character - len(utf16.Encode([]rune(old)))}, cursor}, text}
	}
	list := completionList{IsIncomplete: word == "", Items: []completionItem{}}
	if strings.HasSuffix(before, `\`) {
		for _, symbol := range syntax.Symbols() {
			for _, escape := range symbol.Escapes {
				if strings.HasPrefix(escape, `\`+word) {
					list.Items = append(list.Items, completionItem{escape, symbol.Unicode, replacing(`\`+word, symbol.Unicode)})
				}
			}
		}
		return list, nil
	}
	for _, name := range words.Complete(s.prover.Tactics(), state, before, word) {
		item := completionItem{Label: name, TextEdit: replacing(word, name)}
		if tactic, ok := s.prover.Tactics().Find(name); ok {
			item.Detail = tactic.Summary
		} else if entry, ok := state.Env().Lookup(env.Terms, name); ok {
			item.Detail = strings.Join(strings.Fields(entry.Source), " ")
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

var symbolKinds = map[string]symbolKind{
	"Definition": symbolFunction, "Fixpoint": symbolFunction, "Program": symbolFunction, "Tactic": symbolFunction,
	"Inductive": symbolStruct, "Type": symbolStruct, "Subtype": symbolStruct, "Parameter": symbolConstant, "Axiom": symbolConstant,
}

// symbols needs no checking, so the outline is there at once. A lemma reaches to the end of its proof.
func (s *server) symbols(_ context.Context, d *document, _ int) ([]documentSymbol, error) {
	symbols, inLemma := []documentSymbol{}, false
	for _, sentence := range d.sentences {
		kind, ok := symbolKinds[sentence.Keyword()]
		if prover.OpensProof(sentence) {
			kind, ok = symbolConstant, true
		}
		place := d.text.rangeOf(sentence.Span)
		if prover.Declares(sentence) {
			inLemma = prover.OpensProof(sentence) && sentence.DeclaredName() != ""
		}
		if ok && sentence.DeclaredName() != "" {
			symbols = append(symbols, documentSymbol{sentence.DeclaredName(), sentence.Keyword(), kind, place, place})
		} else if inLemma {
			symbols[len(symbols)-1].Range.End, inLemma = place.End, !prover.EndsProof(sentence)
		}
	}
	return symbols, nil
}

// tokenType gives each class its place in the legend of capabilities.
var tokenType = map[words.Class]int{
	words.Command: 0, words.Keyword: 0, words.Tactic: 1, words.Constant: 2, words.Fact: 3, words.Type: 4,
	words.Variable: 5, words.Number: 6, words.Quoted: 7, words.Comment: 8, words.Credit: 9,
}

func (s *server) tokens(ctx context.Context, d *document, _ int) (semanticTokens, error) {
	result, last := semanticTokens{Data: []int{}}, position{}
	add := func(span syntax.Span, class words.Class) {
		kind, coloured := tokenType[class]
		whole := d.text.rangeOf(span)
		for line := whole.Start.Line; coloured && line <= whole.End.Line; line++ { // a token may not span lines
			start, end := 0, len(utf16.Encode([]rune(d.text.lines[line])))
			if line == whole.Start.Line {
				start = whole.Start.Character
			}
			if line == whole.End.Line {
				end = whole.End.Character
			}
			if line != last.Line {
				last.Character = 0
			}
			if end > start {
				result.Data, last = append(result.Data, line-last.Line, start-last.Character, end-start, kind, 0), position{line, start}
			}
		}
	}
	at := syntax.Pos{Line: 1, Column: 1}
	comments := func(upTo int) {
		for _, comment := range syntax.Tokenize(d.text.decoded[at.Offset:upTo], at) {
			add(comment.Span, words.Comment)
		}
	}
	for i, sentence := range d.sentences {
		all, err := s.classify(ctx, d, i)
		if err != nil {
			return result, err
		}
		comments(sentence.Start.Offset)
		for _, word := range all {
			add(word.Span, word.Class)
		}
		at = sentence.End
	}
	comments(len(d.text.decoded))
	return result, nil
}
