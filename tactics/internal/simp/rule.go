package simp

import (
	"cmp"
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

const (
	maxNesting    = 600
	maxConditions = 3
)

// A rule is ∀ vars, premises → left = right. Or it is a bound: an inequality that arithmetic is told
// wherever it meets an instance of left.
type rule struct {
	*pattern.Schema
	name        string // empty for the equations of definitions, which always end
	premises    int
	left, right kernel.Term
	key         pattern.Key
	arity       int
	isBound     bool
	permutes    bool // its sides are instances of each other, as in commutativity
}

// A statement is one conclusion of a fact, with the variables and premises that it stands under.
type statement struct {
	vars, premises []kernel.Term
	conclusion     kernel.Theorem
}

// statements takes th apart at ∀, → and ∧.
func statements(r logic.Rules, st statement) []statement {
	th := st.conclusion
	if f, ok := logic.All.Unary(th.Conclusion()); ok {
		v, _ := r.Open(f)
		return statements(r, statement{append(slices.Clip(st.vars), v), st.premises, kernel.ForallElim(th, v)})
	}
	if p, _, ok := logic.Implies.Binary(th.Conclusion()); ok {
		return statements(r, statement{st.vars, append(slices.Clip(st.premises), p), kernel.ImpElim(th, kernel.Assume(p))})
	}
	if _, _, ok := logic.And.Binary(th.Conclusion()); ok {
		left, right := r.AndElim(th)
		return append(statements(r, statement{st.vars, st.premises, left}), statements(r, statement{st.vars, st.premises, right})...)
	}
	return []statement{st}
}

func (st statement) isEquation() bool { return logic.Head(st.conclusion.Conclusion()) == logic.Eq }

// rule states conclusion under the variables and premises of st.
func (st statement) rule(name string, conclusion kernel.Theorem) *rule {
	for _, p := range slices.Backward(st.premises) {
		conclusion = kernel.ImpIntro(p, conclusion)
	}
	return &rule{Schema: pattern.NewSchema(kernel.ForallIntro(conclusion, st.vars...)), name: name, premises: len(st.premises)}
}

// triggeredBy sets the left side, and reports whether matching it settles every variable that matters.
func (ru *rule) triggeredBy(left kernel.Term) bool {
	ru.left, ru.key, ru.arity = left, pattern.KeyOf(left), len(left.Args())
	return ru.key != pattern.Key{} && ru.Index(left.Head()) < 0 &&
		!slices.ContainsFunc(ru.Vars, func(v kernel.Term) bool { return ru.Body.Mentions(v) && !left.Mentions(v) })
}

func (st statement) rewriting(r logic.Rules, name string, equation kernel.Theorem) []*rule {
	ru := st.rule(name, equation)
	_, conclusion := ru.Premises()
	left, right, _ := logic.Eq.Binary(conclusion)
	if ru.right = right; !ru.triggeredBy(left) {
		return nil
	}
	ru.permutes = len(ru.Vars) > 1 && pattern.KeyOf(right) == ru.key && ru.Begin(r).Extend(left, right) && ru.Begin(r).Extend(right, left)
	return []*rule{ru}
}

// bounding gives a bound for each unknown of an inequality that has all its variables.
func (st statement) bounding(name string) []*rule {
	whole := st.rule(name, st.conclusion)
	_, conclusion := whole.Premises()
	var rules []*rule
	for _, unknown := range unknowns(conclusion) {
		if bound := *whole; unknown.Kind() == kernel.KindApply && bound.triggeredBy(unknown) {
			bound.isBound = true
			rules = append(rules, &bound)
		}
	}
	// Of length (filter p xs) ≤ length xs only the left is a trigger, and of f (g x) ≤ f x too.
	slices.SortStableFunc(rules, func(a, b *rule) int { return cmp.Compare(pattern.Size(b.left), pattern.Size(a.left)) })
	return rules[:min(len(rules), 1)]
}

// rulesOf makes rules of a fact. An equation rewrites from left to right, ¬ p rewrites p to False, an
// inequality about some function is a bound, and any other p rewrites to True.
func rulesOf(r logic.Rules, name string, th kernel.Theorem, backwards bool) []*rule {
	var rules []*rule
	for _, st := range statements(r, statement{conclusion: th}) {
		var found []*rule
		switch op, args := logic.Split(st.conclusion.Conclusion()); {
		case op == logic.Eq && backwards:
			rules = append(rules, st.rewriting(r, name, kernel.Sym(st.conclusion))...)
			continue
		case backwards:
			continue
		case op == logic.Eq:
			found = st.rewriting(r, name, st.conclusion)
		case op == logic.Le || op == logic.Lt:
			found = st.bounding(name)
		case op == logic.Not:
			rules = append(rules, st.rewriting(r, name, r.EqFalse(st.conclusion))...)
			if logic.Head(args[0]) == logic.Eq {
				rules = append(rules, st.rewriting(r, name, r.EqFalse(flipDisequality(r, st.conclusion)))...)
			}
			continue
		}
		if found == nil {
			found = st.rewriting(r, name, r.EqTrue(st.conclusion))
		}
		rules = append(rules, found...)
	}
	return rules
}

// flipDisequality takes ⊢ a ≠ b to ⊢ b ≠ a.
func flipDisequality(r logic.Rules, th kernel.Theorem) kernel.Theorem {
	a, b, _ := logic.Eq.Binary(th.Conclusion().Arg())
	flipped := kernel.Eq.Of(b, a)
	return r.NotIntro(flipped, r.NotElim(th, kernel.Sym(kernel.Assume(flipped))))
}

// feedsItself reports whether the rule can be applied to its own result or premises.
func (ru *rule) feedsItself(r logic.Rules) bool {
	var feeds func(t kernel.Term) bool
	feeds = func(t kernel.Term) bool {
		if t.Kind() == kernel.KindLambda {
			_, body := r.Open(t)
			return feeds(body)
		}
		return pattern.KeyOf(t) == ru.key && ru.Begin(r).Extend(ru.left, t) || slices.ContainsFunc(t.Args(), feeds)
	}
	premises, _ := ru.Premises()
	return feeds(ru.right) || slices.ContainsFunc(premises, feeds)
}

// Use adds the rules that a fact gives, and reports whether there are any. A search takes only equations
// that cannot go on rewriting their own result.
func (s *Simplifier) Use(name string, th kernel.Theorem, backwards bool) bool {
	rules := rulesOf(s.c.Rules, name, th, backwards)
	if s.style == ForSearch {
		rules = slices.DeleteFunc(rules, func(ru *rule) bool {
			return ru.isBound || logic.True.Is(ru.right) || polynomial.IsOperation(ru.left) || !ru.permutes && ru.feedsItself(s.c.Rules)
		})
	}
	for _, ru := range rules {
		if len(ru.Vars) == 0 && ru.premises == 0 && !ru.isBound && !ru.left.Equal(ru.right) {
			s.Restore(&Fact{Equations: []kernel.Theorem{ru.Theorem}}) // these reach variables, and terms as they were written
		}
	}
	s.given, s.memory = append(s.given, rules...), &memory{}
	return len(rules) > 0
}

// applyLocal tries the rules that were given, and those of quantified facts. A search instantiates such
// facts itself, wherever no bound variable is in the way.
func (s *Simplifier) applyLocal(t kernel.Term) kernel.Theorem {
	if th := s.applyAny(s.given, t); !th.IsZero() || s.style == ForSearch && !s.isUnderBinder(t) {
		return th
	}
	for _, fact := range s.facts {
		if th := s.applyAny(fact.rules, t); !th.IsZero() {
			return th
		}
	}
	return unchanged
}

// applyAny rewrites t by the first rule that fits, and simplifies the result.
func (s *Simplifier) applyAny(rules []*rule, t kernel.Term) kernel.Theorem {
	if len(rules) == 0 {
		return unchanged
	}
	key, args := pattern.KeyOf(t), t.Args()
	for _, ru := range rules {
		if ru.key != key || ru.isBound || ru.arity > len(args) {
			continue
		}
		redex := t
		for range len(args) - ru.arity {
			redex = redex.Fun()
		}
		th, ok := s.instantiate(ru, redex)
		if ok && !logic.Left(th).Equal(redex) {
			var same kernel.Theorem
			if same, ok = s.c.Convert(redex, logic.Left(th), logic.Algebraic, nil); ok {
				th = kernel.Trans(same, th)
			}
		}
		if !ok || logic.Right(th).Equal(redex) || ru.permutes && !precedes(logic.Right(th), redex) {
			continue
		}
		if th = applied(th, args[ru.arity:]); ru.name == "" {
			return s.onward(th)
		}
		return s.nested(ru.name, th)
	}
	return unchanged
}

// precedes orders the terms that a permuting rule takes to each other.
func precedes(a, b kernel.Term) bool {
	return slices.CompareFunc(a.Args(), b.Args(), func(x, y kernel.Term) int {
		return cmp.Or(cmp.Compare(pattern.Size(x), pattern.Size(y)), cmp.Compare(x.Hash(), y.Hash()))
	}) < 0
}

// instantiate matches a rule against t, and proves its premises.
func (s *Simplifier) instantiate(ru *rule, t kernel.Term) (kernel.Theorem, bool) {
	if !ru.mayMatch(t) {
		return unchanged, false
	}
	m := ru.Begin(s.c.Rules)
	if !m.Extend(ru.left, t) {
		return unchanged, false
	}
	th := m.Instance()
	for range ru.premises {
		premise, ok := s.discharge(th.Conclusion().Fun().Arg())
		if !ok {
			return unchanged, false
		}
		th = kernel.ImpElim(th, premise)
	}
	return th, true
}

// mayMatch compares the heads of the arguments, which rules out most rules with no allocation.
func (ru *rule) mayMatch(t kernel.Term) bool {
	for p := ru.left; p.Kind() == kernel.KindApply; p, t = p.Fun(), t.Fun() {
		if t.Kind() != kernel.KindApply {
			return false
		}
		head := p.Arg().Head()
		if head.Kind() == kernel.KindConstant && !logic.Cast.Is(head) && pattern.KeyOf(head) != pattern.KeyOf(t.Arg()) {
			return false
		}
	}
	return true
}

// discharge proves a side condition.
func (s *Simplifier) discharge(p kernel.Term) (kernel.Theorem, bool) {
	if s.conditions == maxConditions {
		return unchanged, false
	}
	deciding := s.deciding
	s.conditions++
	s.deciding = !isArithmetic(p) // nothing is gained by refuting it
	equation := orRefl(s.visit(p), p)
	th, ok := s.c.TrueIntro(), logic.True.Is(logic.Right(equation))
	if !ok && isArithmetic(logic.Right(equation)) {
		th, ok = s.Linear(logic.Right(equation))
	}
	s.conditions--
	if s.deciding = deciding; !ok {
		s.doubts++
		return unchanged, false
	}
	return logic.Back(equation, th), true
}

// nested simplifies the result of a rule that may be part of a loop.
func (s *Simplifier) nested(name string, equation kernel.Theorem) kernel.Theorem {
	if s.nesting++; s.nesting > maxNesting {
		s.looped = true
		fault.Raise(fault.Limit, nil, "the rules seem to loop: %s still applies after %d rewrites of one term. "+
			"Leave a rule out, or use rewrite to apply it once", name, maxNesting)
	}
	equation = s.onward(equation)
	s.nesting--
	return equation
}
