package auto

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// A policy says which terms set off the instantiation of a fact.
type policy uint8

const (
	eagerly   policy = iota // the smallest that settle its variables
	sparingly               // the largest, as befits a lemma that is always in use
	backwards               // its conclusion, where the branch denies that
)

// A quantifier is a universal fact, with the patterns by which it is instantiated.
type quantifier struct {
	*pattern.Schema
	policy   policy
	triggers []trigger
	complete bool // the triggers settle every variable
}

// A trigger has patterns that must all be found. An equation f x = C y among them is found where an
// instance of its left side is known to equal an instance of its right.
type trigger []kernel.Term

func newQuantifier(r logic.Rules, th kernel.Theorem, p policy) *quantifier {
	q := &quantifier{Schema: pattern.NewSchema(th), policy: p}
	candidates := q.candidates(r)
	if p == backwards {
		_, conclusion := q.Premises()
		q.triggers = q.around(conclusion, candidates)
	} else {
		q.triggers = q.choose(candidates)
	}
	q.complete = len(q.triggers) > 0 && len(q.missing(q.triggers[0])) == 0
	return q
}

func isConstructor(r logic.Rules, t kernel.Term) bool {
	info, ok := r.Describe(t)
	return ok && info.Role == env.DataConstructor
}

// candidates lists the patterns of q. Constructors are too common to serve, unless there is nothing else.
func (q *quantifier) candidates(r logic.Rules) []kernel.Term {
	var found, constructed []kernel.Term
	premises, conclusion := q.Premises()
	isKnown := func(head kernel.Term) bool {
		return q.Index(head) < 0 || q.policy == backwards && conclusion.Mentions(head)
	}
	isPattern := func(t kernel.Term) bool { return !t.IsLoose() && isApplication(t) && isKnown(t.Head()) }
	if denied, holds := atom(conclusion); !holds {
		premises = append(premises, denied)
	}
	for _, p := range premises {
		a, b, ok := logic.Eq.Binary(p)
		if ok && isConstructor(r, a) {
			a, b = b, a
		}
		if ok && isConstructor(r, b) && q.IsOpen(b) && !isConstructor(r, a) && (isPattern(a) || !q.IsOpen(a)) {
			found = append(found, kernel.Eq.Of(a, b))
		}
	}
	logic.Visit(q.Body, func(t kernel.Term) bool {
		switch {
		case !isPattern(t) || !q.IsOpen(t) && len(q.Vars) > 0 || slices.ContainsFunc(found, t.Equal):
		case isConstructor(r, t):
			constructed = append(constructed, t)
		default:
			found = append(found, t)
			return q.policy != sparingly
		}
		return !simp.IsAboutAssertions(t)
	})
	if len(q.missing(found)) > 0 {
		return append(found, constructed...)
	}
	return found
}

func (q *quantifier) missing(t trigger) []kernel.Term {
	return slices.DeleteFunc(slices.Clone(q.Vars), func(v kernel.Term) bool {
		return slices.ContainsFunc(t, func(p kernel.Term) bool { return p.Mentions(v) })
	})
}

func (q *quantifier) choose(candidates []kernel.Term) (triggers []trigger) {
	covers := func(t kernel.Term) bool { return len(q.missing(trigger{t})) == 0 }
	for _, t := range candidates {
		hasSmaller := slices.ContainsFunc(candidates, func(u kernel.Term) bool { return !u.Equal(t) && covers(u) && pattern.Contains(t, u) })
		if covers(t) && (!hasSmaller || q.policy == sparingly) {
			triggers = append(triggers, trigger{t})
		}
	}
	if len(triggers) > 0 {
		return triggers
	}
	const maxTriggers = 4
	for _, start := range candidates {
		t := q.extend(trigger{start}, candidates)
		isKnown := slices.ContainsFunc(triggers, func(other trigger) bool {
			return !slices.ContainsFunc(other, func(p kernel.Term) bool {
				return !slices.ContainsFunc(t, func(u kernel.Term) bool { return pattern.Contains(u, p) })
			})
		})
		if !isKnown && len(triggers) < maxTriggers {
			triggers = append(triggers, t)
		}
	}
	return triggers
}

// around gives a trigger for each way of settling the variables that the conclusion leaves open.
func (q *quantifier) around(conclusion kernel.Term, candidates []kernel.Term) (triggers []trigger) {
	open := len(q.missing(trigger{conclusion}))
	for _, candidate := range candidates {
		if t := (trigger{conclusion, candidate}); len(q.missing(t)) < open {
			triggers = append(triggers, q.extend(t, candidates))
		}
	}
	if len(triggers) == 0 {
		return []trigger{{conclusion}}
	}
	return triggers
}

// extend adds the candidate that settles most variables, while there is one that settles any.
func (q *quantifier) extend(t trigger, candidates []kernel.Term) trigger {
	best := t
	for _, candidate := range candidates {
		if longer := append(slices.Clip(t), candidate); len(q.missing(longer)) < len(q.missing(best)) {
			best = longer
		}
	}
	if len(best) == len(t) {
		return t
	}
	return q.extend(best, candidates)
}
