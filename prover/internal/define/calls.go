package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A call is a recursive call, with what is known where it stands.
type call struct {
	callee int
	args   []kernel.Term // one for each parameter
	facts  []fact
}

// A fact is a condition around a call.
type fact struct {
	kernel.Term
	origin origin
}

type origin uint8

const (
	fromTest  origin = iota // any proposition
	fromMatch               // subject = pattern
	fromLet                 // variable = value
)

func (c conditional) fact(a arm) fact {
	switch {
	case c.match != nil:
		return fact{a.condition, fromMatch}
	case logic.LetIn.Is(c.head):
		return fact{a.condition, fromLet}
	}
	return fact{a.condition, fromTest}
}

// A congruence proves that a term keeps its value when its twin replaces each function being defined.
// It takes a proof for each call, under the call's facts, that the function and its twin agree there.
type congruence func(agree []kernel.Theorem) kernel.Theorem

// A guard is an operator whose one argument says where the other matters. Its lemma has the form
// ∀ test f g, (∀ xs, condition → f xs = g xs) → op test f = op test g.
type guard struct {
	lemma      string
	test, body int
}

var guards = map[logic.Symbol]guard{
	logic.And:     {"tac_and_guard", 0, 1},
	logic.Or:      {"tac_or_guard", 0, 1},
	logic.Implies: {"tac_implies_guard", 0, 1},
	logic.SumOver: {"tac_sum_guard", 0, 1},
	logic.BigSep:  {"tac_big_sep_guard", 0, 1},
	"map":         {"tac_map_guard", 1, 0},
}

// A callFinder goes through the body of one function.
type callFinder struct {
	*recursion
	calls []call
}

func (w *callFinder) twin(t kernel.Term) kernel.Term { return t.Substitute(w.vars, w.twins) }

func (w *callFinder) walk(t kernel.Term, facts []fact) congruence {
	w.Tick()
	if !mentionsAny(t, w.vars) {
		return func([]kernel.Theorem) kernel.Theorem { return kernel.Refl(t) }
	}
	if _, _, ok := t.Type().AsArrow(); ok {
		v, body := w.Open(t)
		inside := w.walk(body, facts)
		return func(agree []kernel.Theorem) kernel.Theorem { return kernel.Abstract(v, inside(agree)) }
	}
	if c, ok := asConditional(w.Rules, t); ok {
		return w.conditional(c, facts)
	}
	head, args := t.Head(), t.Args()
	if g, ok := guards[logic.Head(t)]; ok && len(args) == 2 && mentionsAny(args[g.body], w.vars) && w.Has(g.lemma) {
		return w.guarded(head, args, g, facts)
	}
	callee, at := indexOf(w.vars, head), len(w.calls)
	if callee >= 0 {
		w.calls = append(w.calls, call{callee, args[:len(w.functions[callee].Params)], facts})
	}
	inside := each(args, func(arg kernel.Term) congruence { return w.walk(arg, facts) })
	return func(agree []kernel.Theorem) kernel.Theorem {
		th := logic.CongArgs(w.twin(head), each(inside, func(prove congruence) kernel.Theorem { return prove(agree) })...)
		if callee < 0 {
			return th
		}
		return kernel.Trans(applyBoth(agree[at], args[len(w.calls[at].args):]...), th)
	}
}

func (w *callFinder) conditional(c conditional, facts []fact) congruence {
	subject, arms := w.walk(c.subject, facts), c.arms()
	bodies := each(arms, func(a arm) congruence { return w.walk(a.body, append(slices.Clip(facts), c.fact(a))) })
	return func(agree []kernel.Theorem) kernel.Theorem {
		twin := c.substituted(w.vars, w.twins)
		branches := c.byCases(arms, func(a arm) kernel.Theorem {
			return logic.Chain(c.takes(a), bodies[a.index](agree), kernel.Sym(twin.takes(a)))
		})
		return kernel.Trans(branches, applyBoth(logic.CongArgs(c.head, subject(agree)), twin.rest...))
	}
}

func (w *callFinder) guarded(head kernel.Term, args []kernel.Term, g guard, facts []fact) congruence {
	twin := w.twin(args[g.body])
	lemma := w.Instance(g.lemma, args[g.test], args[g.body], twin)
	premise, _, _ := logic.Implies.Binary(lemma.Conclusion())
	var vars []kernel.Term
	for f, ok := logic.All.Unary(premise); ok; f, ok = logic.All.Unary(premise) {
		var v kernel.Term
		if v, premise = w.Open(f); len(vars) == 0 && args[g.body].Hint() != "" {
			v = w.Fresh(args[g.body].Hint(), v.Type())
			premise = kernel.Apply(f, v)
		}
		vars = append(vars, v)
	}
	condition, _, _ := logic.Implies.Binary(premise)
	test := w.walk(args[g.test], facts)
	body := w.walk(kernel.Apply(args[g.body], vars...), append(slices.Clip(facts), fact{condition, fromTest}))
	return func(agree []kernel.Theorem) kernel.Theorem {
		sides := make([]kernel.Theorem, 2)
		sides[g.test], sides[g.body] = test(agree), kernel.Refl(twin)
		return kernel.Trans(kernel.ImpElim(lemma, generalize(body(agree), vars, condition)), logic.CongArgs(head, sides...))
	}
}
