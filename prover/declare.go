package prover

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/internal/define"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// declare runs a declaration that has no proof.
func (r *step) declare(command syntax.Command, next *State) {
	switch command := command.(type) {
	case *syntax.Axiom:
		r.requireNew(env.Terms, command.Name)
		meaning := postulate(r.Context, command.Name, command.Binders, command.Statement, kernel.Axiom)
		next.env = r.Env.Declare(factEntry(r.Env, command.Name.Name, r.sentence, func() *env.Meaning { return meaning }))
		if !r.Env.IsLibrary() {
			next.unfinished = append(next.unfinished, r.report(Error, fault.Unfinished, command.Name, command.Name.Name+" is an axiom: it is assumed, not proved"))
		}
	case *syntax.TacticDefinition:
		r.requireNew(env.Tactics, command.Name)
		next.env = declareTactic(r.Env, command, r.sentence)
	case *syntax.Register:
		set := r.ruleSet(command.Set)
		next.env = register(r.Env, set.Name, command.Names, func(entry *env.Entry) { set.Check(r.Context, entry) })
	case *syntax.Export:
		next.env = export(r.Env, command.Names)
	case *syntax.Seal:
		next.env = register(r.Env, env.Sealed, command.Names, func(entry *env.Entry) {
			if entry.Label != r.Env.Label(entry.Label.Name) && !r.Env.IsLibrary() || entry.IsFact {
				fault.Raise(fault.Definition, nil, "Seal: %s is not a definition of this file", entry.Label.Name)
			}
		})
	default:
		items := define.Items(command)
		for i, item := range items {
			r.requireNew(item.Space, item.Name)
			if slices.ContainsFunc(items[:i], func(other define.Item) bool { return other.Space == item.Space && other.Name.Name == item.Name.Name }) {
				fault.Raise(fault.Definition, item.Name, "%s is declared twice here", item.Name.Name)
			}
		}
		var meanings []func() *env.Meaning
		for _, meaning := range define.Declare(r.Context, command) {
			meanings = append(meanings, r.state.prover.settling(meaning))
		}
		next.env = declareItems(r.Env, items, r.sentence, func(i int) *env.Meaning { return meanings[i]() })
	}
}

func (r *step) requireNew(space env.Space, name syntax.Ident) {
	if space == env.Terms && slices.Contains([]string{"True", "False", "true", "false"}, name.Name) {
		fault.Raise(fault.Definition, name, "%s is a truth value, and cannot name anything else", name.Name)
	}
	if earlier, ok := r.Env.Own(env.Name{Space: space, Text: name.Name}); ok {
		fault.Raise(fault.Definition, name, "%s is already declared, on line %d", name.Name, earlier.Span.Start.Line)
	}
}

func (r *step) ruleSet(name syntax.Ident) goal.RuleSet {
	if r.Env.IsLibrary() && env.Set(name.Name) == env.Normal {
		return goal.RuleSet{Name: env.Normal, Check: func(_ *goal.Context, entry *env.Entry) { kernel.NewEquation(entry.Meaning().Theorem) }}
	}
	var known []string
	for _, set := range r.Table.Sets {
		if known = append(known, string(set.Name)); set.Name == env.Set(name.Name) {
			return set
		}
	}
	fault.Raise(fault.Definition, name, "there is no rule set %s%s", name.Name, fault.DidYouMean(name.Name, known))
	return goal.RuleSet{}
}

func register(e *env.Env, set env.Set, names []syntax.Ident, check func(*env.Entry)) *env.Env {
	for _, name := range names {
		entry, ok := e.Lookup(env.Terms, name.Name)
		if !ok {
			fault.Raise(fault.Definition, name, "%s is not declared%s", name.Name, fault.DidYouMean(name.Name, e.Names(env.Terms)))
		}
		check(entry)
		e = e.Register(set, entry)
	}
	return e
}

func export(e *env.Env, names []syntax.Ident) *env.Env {
	for _, name := range names {
		found := false
		for _, space := range []env.Space{env.Types, env.Terms, env.Tactics} {
			if entry, ok := e.Lookup(space, name.Name); ok {
				e, found = e.Export(entry), true
			}
		}
		if !found {
			fault.Raise(fault.Definition, name, "Export: %s is not declared%s; to load a file, write Import", name.Name, fault.DidYouMean(name.Name, e.Names(env.Terms)))
		}
	}
	return e
}

func postulate(c *goal.Context, name syntax.Ident, binders []syntax.Binder, statement syntax.Term, warrant kernel.Warrant) *env.Meaning {
	bound := c.Scope(nil, nil).Statement(binders, statement)
	th, _ := kernel.Postulate(c.Env.Label(name.Name), warrant, nil, kernel.Forall(bound.Params, bound.Body))
	return &env.Meaning{Theorem: th}
}

func newEntry(e *env.Env, space env.Space, name string, sentence syntax.Sentence, meaning func() *env.Meaning) *env.Entry {
	return &env.Entry{Label: e.Label(name), Space: space, Span: sentence.Span, Doc: sentence.Doc, Source: sentence.Text, Meaning: meaning}
}

func factEntry(e *env.Env, name string, sentence syntax.Sentence, meaning func() *env.Meaning) *env.Entry {
	entry := newEntry(e, env.Terms, name, sentence, meaning)
	entry.IsFact = true
	return entry
}

func declareTactic(e *env.Env, command *syntax.TacticDefinition, sentence syntax.Sentence) *env.Env {
	return e.Declare(newEntry(e, env.Tactics, command.Name.Name, sentence, func() *env.Meaning { return &env.Meaning{Tactic: command} }))
}

func declareItems(e *env.Env, items []define.Item, sentence syntax.Sentence, meaning func(item int) *env.Meaning) *env.Env {
	for i, item := range items {
		entry := newEntry(e, item.Space, item.Name.Name, sentence, func() *env.Meaning { return meaning(i) })
		entry.IsFact = item.IsFact
		e = e.Declare(entry)
	}
	return e
}
