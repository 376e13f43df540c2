package simp

import (
	"slices"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

// Set holds the rules that are always in use, and the definitions that are always unfolded.
const Set env.Set = "simp"

// RuleSet lets Register add to [Set].
func RuleSet() goal.RuleSet {
	return goal.RuleSet{Name: Set, Check: func(c *goal.Context, entry *env.Entry) {
		if c.Env.IsLibrary() {
			return // checking would elaborate every rule at each start
		}
		name := entry.Label.Name
		if !entry.IsFact {
			if info := entry.Meaning().Constant; info.Role != env.Plain {
				fault.Raise(fault.Definition, nil, "Register: %s is neither a lemma nor a Definition", name)
			}
			return
		}
		rules := rulesOfEntry(c.Rules, entry)
		if len(rules) == 0 {
			fault.Raise(fault.Definition, nil, "Register: %s %s", name, isNoRule)
		}
		if slices.ContainsFunc(rules, func(ru *rule) bool { return !ru.isBound && ru.premises == 0 && !ru.permutes && ru.feedsItself(c.Rules) }) {
			fault.Raise(fault.Definition, nil, "Register: %s would rewrite its own result for ever", name)
		}
	}}
}

const isNoRule = "cannot rewrite: its left side must start with a function, and mention each of its variables"

// A registry indexes the registered lemmas by the spelling of the head that they are about.
type registry struct {
	rewrites, bounds map[string][]candidate // the latest first
	unread           []*env.Entry           // those whose text does not show a head
	normal           map[string][]candidate
	unfolded         map[kernel.Label]bool
}

type candidate struct {
	entry *env.Entry
	left  pattern.Outline
}

// registry is read on first use: many a goal of done needs no rule.
func (s *shared) registry() *registry {
	if s.rules == nil {
		s.rules = registered(s.c.Env)
	}
	return s.rules
}

func registered(e *env.Env) *registry {
	return env.Memo(e.Cache(), func() *registry {
		r := &registry{rewrites: map[string][]candidate{}, bounds: map[string][]candidate{}, normal: map[string][]candidate{},
			unfolded: map[kernel.Label]bool{}}
		entries := e.Registered(Set)
		// Outlines are remembered, so a second core that reads them from the other end halves the first wait.
		var reading sync.WaitGroup
		defer reading.Wait()
		reading.Go(func() {
			for _, entry := range entries {
				pattern.OutlineOf(entry)
			}
		})
		for _, entry := range slices.Backward(entries) {
			if !entry.IsFact {
				r.unfolded[entry.Label] = true
			} else if !r.index(r.rewrites, entry, pattern.OutlineOf(entry)) {
				r.unread = append(r.unread, entry)
			}
		}
		for _, entry := range e.Registered(env.Normal) {
			if !r.index(r.normal, entry, pattern.OutlineOf(entry)) {
				r.normal[""] = append(r.normal[""], candidate{entry: entry})
			}
		}
		return r
	})
}

// index files an entry as [rulesOf] will read it, and reports whether the outline was enough for that.
func (r *registry) index(rewrites map[string][]candidate, entry *env.Entry, o pattern.Outline) bool {
	switch logic.Symbol(o.Head) {
	case logic.Implies:
		return r.index(rewrites, entry, o.Args[1])
	case logic.And:
		return !slices.ContainsFunc(o.Args, func(part pattern.Outline) bool { return !r.index(rewrites, entry, part) })
	case logic.Le, logic.Lt:
		for _, f := range o.Functions() {
			r.bounds[f.Head] = append(r.bounds[f.Head], candidate{entry, f})
		}
	case logic.Eq:
		o = o.Args[0]
	case logic.Not:
		if o = o.Args[0]; logic.Symbol(o.Head) == logic.Eq {
			flipped := pattern.Outline{Head: o.Head, Args: []pattern.Outline{o.Args[1], o.Args[0]}}
			rewrites[o.Head] = append(rewrites[o.Head], candidate{entry, flipped})
		}
	}
	rewrites[o.Head] = append(rewrites[o.Head], candidate{entry, o})
	return o.Head != ""
}

type entryRules []*rule

func rulesOfEntry(r logic.Rules, entry *env.Entry) []*rule {
	return env.Memo(entry.Cache(), func() entryRules { return rulesOf(r, entry.Label.Name, entry.Meaning().Theorem, false) })
}

// A head is what the simplifier knows of one constant.
type head struct {
	info             *env.Constant // nil for a variable or a built-in constant
	entry            *env.Entry
	r                logic.Rules
	normal           []*rule
	rewrites, bounds []candidate
	unread           []*rule
}

var variableHead = &head{}

func (s *shared) head(t kernel.Term) *head {
	if t = t.Head(); t.Kind() != kernel.KindConstant {
		return variableHead
	}
	h, ok := s.heads[t.Constant()]
	if ok {
		return h
	}
	name, key := pattern.Spelling(t), pattern.KeyOf(t)
	h = &head{r: s.c.Rules, rewrites: s.registry().rewrites[name], bounds: s.registry().bounds[name]}
	if h.info, ok = s.c.Describe(t); ok {
		h.entry, _ = s.c.Env.Declared(env.Terms, t.Constant().Label())
	}
	about := func(entry *env.Entry) []*rule {
		return slices.DeleteFunc(slices.Clone(rulesOfEntry(s.c.Rules, entry)), func(ru *rule) bool { return ru.key != key })
	}
	for _, normal := range slices.Concat(s.registry().normal[name], s.registry().normal[""]) {
		h.normal = append(h.normal, about(normal.entry)...)
	}
	for _, entry := range s.registry().unread {
		h.unread = append(h.unread, about(entry)...)
	}
	s.heads[t.Constant()] = h
	return h
}

func (h *head) is(role env.Role) bool { return h.info != nil && h.info.Role == role }

func (h *head) isConstructor() bool { return h.is(env.DataConstructor) }

type definingRules []*rule

// equations compute a structural recursion or a match.
func (h *head) equations() []*rule {
	if h.info == nil || h.info.Equations == nil || h.r.Env.IsSealed(h.info.Constant) {
		return nil
	}
	return env.Memo(h.entry.Cache(), func() (rules definingRules) {
		for _, th := range h.info.Equations() {
			rules = append(rules, rulesOf(h.r, "", th, false)...)
		}
		return rules
	})
}

func (s *Simplifier) applyRegistered(h *head, t kernel.Term) kernel.Theorem {
	if !s.Only {
		if th := s.applyAny(h.unread, t); !th.IsZero() {
			return th
		}
	}
	for _, candidate := range h.rewrites {
		if candidate.left.Admits(t) && (!s.Only || len(candidate.left.Functions()) == 0) {
			if th := s.applyAny(rulesOfEntry(h.r, candidate.entry), t); !th.IsZero() {
				return th
			}
		}
	}
	return unchanged
}
