package auto

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

// Set holds the lemmas that are always instantiated.
const Set env.Set = "auto"

// RuleSet lets Register add to [Set].
func RuleSet() goal.RuleSet {
	return goal.RuleSet{Name: Set, Check: func(c *goal.Context, entry *env.Entry) {
		switch {
		case !entry.IsFact:
			fault.Raise(fault.Definition, nil, "Register: %s is not a lemma; Register simp takes a definition to unfold", entry.Label.Name)
		case c.Env.IsLibrary(): // checking would elaborate every lemma at each start
		case !slices.ContainsFunc(quantifiersOf(c.Rules, entry), func(q *quantifier) bool { return len(q.triggers) > 0 }):
			fault.Raise(fault.Definition, nil, "Register: auto could not tell when to use %s: it must apply some function "+
				"other than arithmetic to its variables", entry.Label.Name)
		}
	}}
}

// A registry indexes the registered lemmas by the spelling of the functions that they mention.
type registry struct {
	byHead         map[string][]candidate
	unread         []*env.Entry // those whose text was not looked at
	extensionality []*env.Entry
}

type candidate struct {
	entry    *env.Entry
	function pattern.Outline
}

func registered(e *env.Env) *registry {
	return env.Memo(e.Cache(), func() *registry {
		r := &registry{byHead: map[string][]candidate{}}
		for _, entry := range e.Registered(Set) {
			outline := pattern.OutlineOf(entry)
			conclusion := outline
			for logic.Symbol(conclusion.Head) == logic.Implies {
				conclusion = conclusion.Args[1]
			}
			functions := outline.Functions()
			for _, f := range functions {
				r.byHead[f.Head] = append(r.byHead[f.Head], candidate{entry, f})
			}
			if logic.Symbol(conclusion.Head) == logic.Eq && conclusion.Args[0].Head == "" && conclusion.Args[1].Head == "" {
				r.extensionality = append(r.extensionality, entry)
			} else if len(functions) == 0 {
				r.unread = append(r.unread, entry)
			}
		}
		return r
	})
}

type entryQuantifiers []*quantifier

// quantifiersOf prepares a registered lemma, or the rules of an inductive predicate.
func quantifiersOf(r logic.Rules, entry *env.Entry) []*quantifier {
	return env.Memo(entry.Cache(), func() (all entryQuantifiers) {
		if !entry.IsFact {
			for _, rule := range entry.Meaning().Constant.Predicate.Rules() {
				for _, clause := range clausify(r, rule) {
					all = append(all, newQuantifier(r, clause, backwards))
				}
			}
			return all
		}
		for _, clause := range clausify(r, entry.Meaning().Theorem) {
			all = append(all, lemmaQuantifier(r, clause, sparingly))
		}
		return all
	})
}
