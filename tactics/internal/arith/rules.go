package arith

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const ruleSet env.Set = "arith"

// maxRuleGeneration bounds a chain of rules, each about a term that the one before brought in.
const maxRuleGeneration = 12

// Rules is the set of lemmas that the arithmetic knows about terms such as length xs.
func Rules() goal.RuleSet {
	return goal.RuleSet{Name: ruleSet, Check: func(c *goal.Context, entry *env.Entry) {
		if !entry.IsFact {
			fault.Raise(fault.Definition, nil, "Register arith: %s is not a lemma", entry.Label.Name)
		}
		if _, ok := newRule(c, entry.Meaning().Theorem); !ok {
			fault.Raise(fault.Definition, nil, "Register arith: the conclusion of %s must have a number, such as length xs, "+
				"that applies a function to all the lemma's variables", entry.Label.Name)
		}
	}}
}

// A rule is a lemma that is instantiated for each atom that matches its trigger.
type rule struct {
	lemma     kernel.Theorem
	variables []kernel.Term
	trigger   kernel.Term
}

// newRule takes for the trigger the first application in the conclusion that settles every variable.
func newRule(c *goal.Context, lemma kernel.Theorem) (rule, bool) {
	r, body := rule{lemma: lemma}, lemma.Conclusion()
	for f, ok := logic.All.Unary(body); ok; f, ok = logic.All.Unary(body) {
		var v kernel.Term
		v, body = c.Open(f)
		r.variables = append(r.variables, v)
	}
	for _, rest, ok := logic.Implies.Binary(body); ok; _, rest, ok = logic.Implies.Binary(body) {
		body = rest
	}
	logic.Visit(body, func(t kernel.Term) bool {
		if !r.trigger.IsZero() || t.IsLoose() {
			return false
		}
		head := t.Head()
		if logic.IsNumber(t.Type()) && head.Kind() == kernel.KindConstant && head.Constant().Builtin() == kernel.NotBuiltin &&
			!slices.Contains([]logic.Symbol{logic.Ite, logic.Min, logic.Max, logic.Abs}, logic.Head(t)) &&
			!slices.ContainsFunc(r.variables, func(v kernel.Term) bool { return !t.Mentions(v) }) {
			r.trigger = t
		}
		return true
	})
	return r, !r.trigger.IsZero()
}

type rulesByHead map[kernel.Constant][]rule

func (p *problem) applyRules(f *formula, a *atom) {
	head := a.term.Head()
	if head.Kind() != kernel.KindConstant || a.generation >= maxRuleGeneration {
		return
	}
	rules := env.Memo(p.c.Env.Cache(), func() rulesByHead {
		rules := rulesByHead{}
		for _, entry := range p.c.Env.Registered(ruleSet) {
			if r, ok := newRule(p.c, entry.Meaning().Theorem); ok {
				rules[r.trigger.Head().Constant()] = append(rules[r.trigger.Head().Constant()], r)
			}
		}
		return rules
	})
	for _, r := range rules[head.Constant()] {
		types, values := kernel.TypeSubstitution{}, make([]kernel.Term, len(r.variables))
		if r.match(r.trigger, a.term, types, values) && !slices.ContainsFunc(values, kernel.Term.IsZero) {
			p.spend(200)
			p.addTheorem(f, kernel.ForallElim(kernel.InstType(r.lemma, types), values...))
		}
	}
}

// match is first-order: it does not go under binders.
func (r rule) match(pattern, t kernel.Term, types kernel.TypeSubstitution, values []kernel.Term) bool {
	switch pattern.Kind() {
	case kernel.KindVariable:
		i := slices.IndexFunc(r.variables, pattern.Equal)
		if values[i].IsZero() {
			values[i] = t
		}
		return values[i].Equal(t) && types.Match(pattern.Type(), t.Type())
	case kernel.KindConstant:
		return t.Kind() == kernel.KindConstant && t.Constant() == pattern.Constant() && types.Match(pattern.Type(), t.Type())
	case kernel.KindApply:
		return t.Kind() == kernel.KindApply && r.match(pattern.Fun(), t.Fun(), types, values) && r.match(pattern.Arg(), t.Arg(), types, values)
	default:
		return !pattern.HasVariables() && pattern.Equal(t)
	}
}
