package prover

import (
	"context"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/internal/define"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// record loads a file without replaying it: one of the library, which the tests and Config.Fresh replay, or one that
// the [Cache] vouches for. A lemma enters as a statement with the warrant kernel.Recorded, and nothing is
// elaborated until it is used.
func (p *Prover) record(file *source) *env.Env {
	e := env.New(file.path, file.library)
	if !file.library {
		e = e.Import(p.load(context.Background(), p.librarySource(preludeName, nil)).Env, false)
	}
	for i, sentence := range file.sentences {
		switch keyword := commandOf(sentence); {
		case keyword == "" || keyword == "Proof" || keyword == "Qed":
		case keyword == "Axiom":
			e = p.recordFact(e, sentence, kernel.Axiom)
		case keyword == "Definition" || keyword == "Program" || keyword == "Fixpoint" && isAlone(sentence):
			e = p.recordConstant(e, sentence)
		case keyword == "Import" || keyword == "Private":
			for _, imported := range file.imports {
				if imported.sentence == i {
					e = e.Import(p.load(context.Background(), imported.source).Env, keyword == "Private")
				}
			}
		case opensProof(keyword):
			switch endOfProof(file.sentences[i:]) {
			case "Qed":
				e = p.recordFact(e, sentence, kernel.Recorded)
			case "Abort":
			default:
				e = p.recordFact(e, sentence, kernel.Admitted)
			}
		case Declares(sentence):
			inLibrary(e, sentence, func() { e = p.recordDeclaration(e, sentence) })
		}
	}
	return e
}

// commandOf is the keyword of a sentence, but empty for most tactics, which it passes over at a glance.
func commandOf(sentence syntax.Sentence) string {
	if text := sentence.Text; text != "" && 'a' <= text[0] && text[0] <= 'z' {
		return ""
	}
	return sentence.Keyword()
}

func endOfProof(sentences []syntax.Sentence) string {
	for _, sentence := range sentences {
		if keyword := commandOf(sentence); endsProof(keyword) {
			return keyword
		}
	}
	return ""
}

// isAlone reports whether a Fixpoint plainly defines one function: each has a := of its own.
func isAlone(sentence syntax.Sentence) bool { return strings.Count(sentence.Text, ":=") == 1 }

func (p *Prover) recordFact(e *env.Env, sentence syntax.Sentence, warrant kernel.Warrant) *env.Env {
	return e.Declare(factEntry(e, sentence.DeclaredName(), sentence, define.Later(p.inPlace(e, sentence), func(c *goal.Context) *env.Meaning {
		command := parse(sentence)
		if axiom, ok := command.(*syntax.Axiom); ok {
			return postulate(c, axiom.Name, axiom.Binders, axiom.Statement, warrant)
		}
		lemma := command.(*syntax.Lemma)
		return postulate(c, lemma.Name, lemma.Binders, lemma.Statement, warrant)
	})))
}

// recordConstant is for a sentence that declares one name, and so need not even be parsed yet.
func (p *Prover) recordConstant(e *env.Env, sentence syntax.Sentence) *env.Env {
	place := p.inPlace(e, sentence)
	meaning := define.Later(place, func(*goal.Context) func(int) *env.Meaning { return define.Record(parse(sentence), place) })
	return e.Declare(newEntry(e, env.Terms, sentence.DeclaredName(), sentence, func() *env.Meaning { return meaning()(0) }))
}

func (p *Prover) recordDeclaration(e *env.Env, sentence syntax.Sentence) *env.Env {
	unchecked := func(*env.Entry) {}
	switch command := parse(sentence).(type) {
	case *syntax.Register:
		return register(e, env.Set(command.Set.Name), command.Names, unchecked)
	case *syntax.Export:
		return export(e, command.Names)
	case *syntax.Seal:
		return register(e, env.Sealed, command.Names, unchecked)
	case *syntax.TacticDefinition:
		return declareTactic(e, command, sentence)
	default:
		return declareItems(e, define.Items(command), sentence, define.Record(command, p.inPlace(e, sentence)))
	}
}

func parse(sentence syntax.Sentence) syntax.Command {
	command, err := syntax.Parse(sentence)
	fault.Must(err)
	return command
}

// inPlace elaborates some part of a sentence where it stands. Ctrl-C cannot leave it half done.
func (p *Prover) inPlace(e *env.Env, sentence syntax.Sentence) define.Place {
	return func(elaborate func(*goal.Context)) {
		inLibrary(e, sentence, func() { elaborate(goal.NewContext(context.Background(), e, p.config.Tactics, pretty.Style{})) })
	}
}

// inLibrary places a failure in the library, and not in the file of the user who met it.
func inLibrary(e *env.Env, sentence syntax.Sentence, f func()) {
	if failure := fault.Catch(f); failure != nil {
		line := max(sentence.Start.Line, failure.Span.Start.Line)
		what := "the library is faulty"
		if !e.IsLibrary() {
			what = "a cached import does not load (--fresh does without the cache)"
		}
		fault.Raise(fault.Internal, nil, "%s at %s:%d: %s", what, e.Label("").File, line, failure.Message())
	}
}
