package auto

import (
	"maps"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// An origin says how far a fact is from the problem as it was stated.
type origin struct {
	generation int // rounds of instantiation
	fromGoal   bool
	sought     bool // it denies that a witness exists
	routine    bool // it comes from a registered lemma, so its cases are seldom what a proof needs
	clausified int  // how often, since it last changed
}

// changed is the origin of what a fact is turned into.
func (o origin) changed() origin {
	o.clausified = 0
	return o
}

// A shape tells apart the facts that cannot be taken apart without a choice.
type shape uint8

const (
	literal     shape = iota // an atom or its negation
	disjunction              // needs a case split
	universal
)

// A fact is simplified by all the others of its branch.
type fact struct {
	theorem kernel.Theorem
	origin
	shape      shape
	assumed    *simp.Fact // nil for a disjunction
	quantifier *quantifier
	doubtful   bool // a further literal may simplify it
	checked    int  // how many literals the branch had taken then
}

func (f fact) prop() kernel.Term { return f.theorem.Conclusion() }

// A witness is a variable that stands for the value in an existential fact.
type witness struct {
	exists   kernel.Theorem
	variable kernel.Term
}

// A branch is a set of facts to refute.
type branch struct {
	*search
	simplifier *simp.Simplifier
	facts      []fact
	waiting    []fact // not simplified yet
	witnesses  []witness
	absurd     kernel.Theorem // ⊢ False, once it is found
	cases      []kernel.Term

	literals   int    // taken so far: it changes whenever the branch learns something
	terms      *index // nil when out of date
	generation int    // of the terms that appear next
	born       map[uint64]int
	tried      map[uint64]bool
	progress
}

func (b *branch) clone() *branch {
	clone := *b
	clone.simplifier, clone.facts, clone.waiting = b.simplifier.Clone(), slices.Clone(b.facts), slices.Clone(b.waiting)
	clone.witnesses, clone.cases = slices.Clip(b.witnesses), slices.Clip(b.cases)
	clone.born, clone.tried = maps.Clone(b.born), maps.Clone(b.tried)
	return &clone
}

func (b *branch) add(th kernel.Theorem, o origin) {
	b.waiting = append(b.waiting, fact{theorem: th, origin: o})
}

// isNew reports whether the branch meets this combination of hashes for the first time.
func (b *branch) isNew(hashes ...uint64) bool {
	key := combine(hashes...)
	tried := b.tried[key]
	b.tried[key] = true
	return !tried
}

func combine(hashes ...uint64) (key uint64) {
	const odd = 0x9E3779B97F4A7C15
	for _, hash := range hashes {
		key = (key^hash)*odd + key>>29 + 1
	}
	return key
}

// discharge removes the assumptions about witnesses from a theorem that does not mention them.
func (b *branch) discharge(th kernel.Theorem) kernel.Theorem {
	for _, w := range slices.Backward(b.witnesses) {
		if assumption := kernel.Apply(w.exists.Conclusion().Arg(), w.variable); uses(th, assumption) {
			th = b.c.ExistsElim(w.exists, w.variable, th)
		}
	}
	return th
}

func uses(th kernel.Theorem, assumption kernel.Term) bool {
	return slices.ContainsFunc(th.Hypotheses(), assumption.Equal)
}

// saturate simplifies the facts by each other, and takes apart all that needs no choice.
func (b *branch) saturate() {
	for b.absurd.IsZero() && !b.isExhausted() {
		if len(b.waiting) == 0 && !b.reconsider() {
			return
		}
		next := b.waiting[0]
		b.waiting = b.waiting[1:]
		b.take(next)
	}
}

// reconsider finds a fact with a condition that newer literals decide.
func (b *branch) reconsider() bool {
	for i := range b.facts {
		f := &b.facts[i]
		if !f.doubtful || f.checked == b.literals {
			continue
		}
		if f.assumed != nil {
			b.simplifier.Forget(f.assumed)
		}
		simpler, doubtful := b.simplifier.Fact(f.theorem, f.shape == disjunction)
		if !simpler.Conclusion().Equal(f.prop()) {
			b.add(simpler, f.changed())
			b.facts, b.terms = slices.Delete(b.facts, i, i+1), nil
			return true
		}
		if f.doubtful, f.checked = doubtful, b.literals; f.assumed != nil {
			b.simplifier.Restore(f.assumed)
		}
	}
	return false
}

// withdraw sends facts back to be simplified again, each as change gives it.
func (b *branch) withdraw(change func(f fact) (kernel.Theorem, bool)) {
	b.facts = slices.DeleteFunc(b.facts, func(f fact) bool {
		th, changes := change(f)
		if changes {
			if b.terms = nil; f.assumed != nil {
				b.simplifier.Forget(f.assumed)
			}
			b.add(th, f.changed())
		}
		return changes
	})
}

func (b *branch) take(f fact) {
	b.c.Tick()
	if simp.IsAboutAssertions(f.prop()) {
		return
	}
	original := f.prop()
	f.theorem, f.doubtful = b.simplifier.Fact(f.theorem, false)
	if parts, ok := b.parts(f.theorem); ok {
		for _, part := range parts {
			b.add(part, f.changed())
		}
		return
	}
	const maxClausified = 3
	switch p := f.prop(); {
	case logic.False.Is(p):
		b.absurd = f.theorem
	case isUniversal(p) && (f.clausified == 0 || f.clausified < maxClausified && !p.Equal(original)):
		f.clausified++
		f.sought = f.sought || logic.Head(p) == logic.Not
		for _, clause := range clausify(b.c.Rules, f.theorem) {
			b.add(clause, f.origin)
		}
	case isUniversal(p):
		f.shape, f.quantifier = universal, newQuantifier(b.c.Rules, asForall(b.c.Rules, f.theorem), eagerly)
		b.keep(f)
	case b.isDisjunction(p):
		if f.theorem, f.doubtful = b.simplifier.Fact(f.theorem, true); !f.prop().Equal(p) {
			b.add(f.theorem, f.origin)
		} else if !slices.ContainsFunc(b.facts, func(other fact) bool { return other.prop().Equal(p) }) {
			f.shape, f.checked = disjunction, b.literals
			b.facts = append(b.facts, f)
		}
	default:
		b.keep(f)
	}
}

// keep lets a fact simplify the others.
func (b *branch) keep(f fact) {
	f.assumed = b.simplifier.Assume(f.theorem)
	b.withdraw(func(other fact) (kernel.Theorem, bool) {
		return other.theorem, slices.ContainsFunc(f.assumed.Equations, func(equation kernel.Theorem) bool {
			return pattern.Contains(other.prop(), logic.Left(equation))
		})
	})
	b.literals++
	f.checked = b.literals
	b.facts, b.terms = append(b.facts, f), nil
}

// parts gives the facts that th is the conjunction of, with a witness for an existential.
func (b *branch) parts(th kernel.Theorem) ([]kernel.Theorem, bool) {
	switch op, args := logic.Split(th.Conclusion()); op {
	case logic.True:
		return nil, true
	case logic.And:
		left, right := b.c.AndElim(th)
		return []kernel.Theorem{left, right}, true
	case logic.Exists:
		v, body := b.c.Open(args[0])
		b.witnesses = append(b.witnesses, witness{th, v})
		return []kernel.Theorem{kernel.Assume(body)}, true
	case logic.Not:
		if f, ok := logic.All.Unary(args[0]); ok {
			return []kernel.Theorem{kernel.EqElim(b.c.Instance("not_forall", f), th)}, true
		}
		if f, g, ok := logic.Eq.Binary(args[0]); ok && isFunction(f) {
			return []kernel.Theorem{kernel.ImpElim(b.c.Instance("tac_functions_differ", f, g), th)}, true
		}
		return simp.DenyParts(b.c.Rules, th)
	default:
		return nil, false
	}
}

func isFunction(t kernel.Term) bool {
	_, _, ok := t.Type().AsArrow()
	return ok
}

func isUniversal(p kernel.Term) bool {
	if q, ok := logic.Not.Unary(p); ok {
		return logic.Head(q) == logic.Exists
	}
	return logic.Head(p) == logic.All
}

// isDisjunction is false of an equivalence that defines a variable, which rewrites.
func (b *branch) isDisjunction(p kernel.Term) bool {
	if q, ok := logic.Not.Unary(p); ok {
		return simp.IsConnective(q)
	}
	defines := func(v, t kernel.Term) bool { return v.Kind() == kernel.KindVariable && !t.Mentions(v) }
	if left, right, ok := logic.Eq.Binary(p); ok && (defines(left, right) || defines(right, left)) {
		return false
	}
	return simp.IsConnective(p)
}

// atom gives what a literal affirms or denies.
func atom(p kernel.Term) (q kernel.Term, holds bool) {
	if q, ok := logic.Not.Unary(p); ok {
		return q, false
	}
	return p, true
}
