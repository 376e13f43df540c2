package elab

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// A Function is one function of a Fixpoint.
type Function struct {
	Bound
	Self    kernel.Term // the variable that stands for the function in every body of the group; it takes all Params
	Measure kernel.Term // an int over Params; zero if none was written
}

// Functions elaborates a group of functions that may call one another. Their types are solved together.
func (s Scope) Functions(functions []syntax.Function) []Function {
	type pending struct {
		header
		self          *local
		result        *ty
		body, measure builder
	}
	e := s.begin()
	group := make([]pending, len(functions))
	for i, f := range functions {
		p := &group[i]
		p.header = e.header(f.Binders)
		p.result = e.written(f.Result)
		p.self = e.self(f.Name, p.header, p.result)
		e.Types = e.Types[:len(s.Types)]
	}
	for i, f := range functions {
		p := &group[i]
		e.Types = append(e.Types[:len(s.Types)], p.types...)
		e.enter(p.params...)
		if f.Measure != nil {
			p.measure = e.term(f.Measure, e.intType)
		}
		p.body = e.term(f.Body, p.result)
		e.leave(p.params...)
	}
	e.solve()
	results := make([]Function, len(group))
	for i, p := range group {
		e.parameters(p.header)
		results[i].Self = e.open(p.self)
	}
	for i, p := range group {
		results[i].Bound = e.bound(p.header, p.body)
		if p.measure != nil {
			results[i].Measure = e.finish(p.measure)
		}
	}
	return results
}

// A Predicate is one predicate of an Inductive.
type Predicate struct {
	Types  []string
	Params []kernel.Term
	Self   kernel.Term // the variable that stands for the predicate in every rule of the group; it takes Params, then the indices
	// Rules are propositions over Params and the group's Self variables, with their own binders under ∀.
	Rules []kernel.Term
}

// Predicates elaborates the rules of a group of inductive predicates. Their types are solved together.
func (s Scope) Predicates(bodies []syntax.InductiveBody) []Predicate {
	type pending struct {
		header
		self  *local
		rules []builder
	}
	e := s.begin()
	group := make([]pending, len(bodies))
	for i, body := range bodies {
		p := &group[i]
		p.header = e.header(body.Binders)
		p.self = e.self(body.Name, p.header, e.written(body.Arity))
		e.Types = e.Types[:len(s.Types)]
	}
	for i, body := range bodies {
		p := &group[i]
		e.Types = append(e.Types[:len(s.Types)], p.types...)
		e.enter(p.params...)
		for _, rule := range body.Constructors {
			if rule.Statement == nil {
				fault.Raise(fault.Definition, rule, "the rule %s needs a statement, after a colon", rule.Name.Name)
			}
			closed := &syntax.Quantifier{Span: rule.Span, Binders: rule.Binders, Body: rule.Statement}
			p.rules = append(p.rules, e.term(closed, e.boolType))
		}
		e.leave(p.params...)
	}
	e.solve()
	results := make([]Predicate, len(group))
	for i, p := range group {
		results[i] = Predicate{Types: p.types, Params: e.parameters(p.header), Self: e.open(p.self)}
	}
	for i, p := range group {
		for _, rule := range p.rules {
			results[i].Rules = append(results[i].Rules, e.finish(rule))
		}
	}
	return results
}

// self brings into scope the variable for what is being defined.
func (e *elaborator) self(name syntax.Ident, h header, result *ty) *local {
	for i := len(h.params) - 1; i >= 0; i-- {
		result = arrow(h.params[i].ty, result)
	}
	self := &local{name: name, ty: result}
	e.enter(self)
	return self
}
