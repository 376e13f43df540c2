package define

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

func predicateItems(bodies []syntax.InductiveBody) []Item {
	var items []Item
	for _, body := range bodies {
		items = append(items, constantItem(body.Name))
		for _, rule := range body.Constructors {
			items = append(items, factItem(rule.Name))
		}
		if len(bodies) > 1 {
			items = append(items, factItem(suffixed(body.Name, "_mutind")))
		}
	}
	return items
}

// A system is a group of inductive predicates, with the parameters that they share.
type system struct {
	declaration
	bodies []syntax.InductiveBody
	params []kernel.Term
	vars   []kernel.Term // stand for the predicates, with the parameters already given
	rules  []rule
}

// A rule is ∀ vars, premises → p indices.
type rule struct {
	source    syntax.Constructor
	written   kernel.Term // its statement, where ∀ and → may alternate
	predicate int
	vars      []kernel.Term
	premises  []kernel.Term
	indices   []kernel.Term
}

// principles are the theorems about a system: one for each rule, and one of each other kind for each predicate.
type principles struct{ rules, induction, inversion, mutual []kernel.Theorem }

func (d declaration) predicates(bodies []syntax.InductiveBody) (meanings []*env.Meaning) {
	s := d.elaborateRules(bodies)
	var constants []kernel.Constant
	var proved principles
	if d.recorded {
		constants, proved = s.record()
	} else {
		constants, proved = s.define()
	}
	for i, body := range bodies {
		rules := each(s.rulesOf(i), func(at int) kernel.Theorem { return proved.rules[at] })
		meanings = append(meanings, &env.Meaning{Constant: &env.Constant{Constant: constants[i], Role: env.Inductive, Params: namesOf(s.params),
			Predicate: &env.Predicate{
				RuleNames: each(body.Constructors, func(c syntax.Constructor) string { return c.Name.Name }),
				Rules:     func() []kernel.Theorem { return slices.Clone(rules) },
				Induction: func() kernel.Theorem { return proved.induction[i] },
				Inversion: func() kernel.Theorem { return proved.inversion[i] },
			}}})
		for _, th := range rules {
			meanings = append(meanings, &env.Meaning{Theorem: th})
		}
		if len(bodies) > 1 {
			meanings = append(meanings, &env.Meaning{Theorem: proved.mutual[i]})
		}
	}
	return meanings
}

func (s *system) rulesOf(predicate int) []int {
	return slices.DeleteFunc(indices(s.rules), func(at int) bool { return s.rules[at].predicate != predicate })
}

func (d declaration) elaborateRules(bodies []syntax.InductiveBody) *system {
	group := d.scope().Predicates(bodies)
	s := &system{declaration: d, bodies: bodies, params: group[0].Params}
	var selves, given []kernel.Term
	for i, p := range group {
		if !slices.Equal(namesOf(p.Params), namesOf(s.params)) || !slices.EqualFunc(typesOf(p.Params), typesOf(s.params), kernel.Type.Equal) {
			d.refuse(bodies[i].Name, "%s must have the same parameters as %s, since they are defined together", bodies[i].Name.Name, bodies[0].Name.Name)
		}
		v := d.Fresh(bodies[i].Name.Name, kernel.Apply(p.Self, s.params...).Type())
		if _, result := splitArrows(v.Type()); !logic.IsBool(result) {
			d.refuse(bodies[i].Arity, "the type of an inductive predicate ends in bool, but this one ends in %v", result)
		}
		s.vars, selves, given = append(s.vars, v), append(selves, p.Self), append(given, logic.Lambdas(s.params, v))
	}
	for i, p := range group {
		for k, source := range bodies[i].Constructors {
			statement := p.Rules[k].Substitute(p.Params, s.params)
			s.requireUniform(statement, selves, source)
			s.addRule(i, source, statement.Substitute(selves, given))
		}
	}
	return s
}

// requireUniform checks that in t each predicate is given the parameters, and nothing else in their place.
func (s *system) requireUniform(t kernel.Term, predicates []kernel.Term, source syntax.Constructor) {
	if t.Kind() == kernel.KindLambda {
		_, body := s.Open(t)
		s.requireUniform(body, predicates, source)
		return
	}
	args := t.Args()
	if indexOf(predicates, t.Head()) >= 0 {
		for i, param := range s.params {
			if i >= len(args) || !args[i].Equal(param) {
				s.refuse(placeOf(t, 0, source.Statement), "in its rules, %v must be given its own parameter %v; to let it vary, move it after the colon", t.Head(), param)
			}
		}
	}
	for _, arg := range args {
		if mentionsAny(arg, predicates) {
			s.requireUniform(arg, predicates, source)
		}
	}
}

func (s *system) addRule(predicate int, source syntax.Constructor, statement kernel.Term) {
	r, rest := rule{source: source, written: statement, predicate: predicate}, statement
	for {
		if f, ok := logic.All.Unary(rest); ok {
			var v kernel.Term
			v, rest = s.Open(f)
			r.vars = append(r.vars, v)
		} else if premise, conclusion, ok := logic.Implies.Binary(rest); ok {
			r.premises, rest = append(r.premises, premise), conclusion
		} else {
			break
		}
	}
	name := s.bodies[predicate].Name.Name
	if r.indices = rest.Args(); !rest.Head().Equal(s.vars[predicate]) {
		s.refuse(source.Statement, "the rule %s must conclude that %s holds of something, but it concludes %v", source.Name.Name, name, s.shown(rest))
	}
	if slices.ContainsFunc(r.indices, func(t kernel.Term) bool { return mentionsAny(t, s.vars) }) {
		s.refuse(source.Statement, "in the conclusion of %s, the arguments of %s cannot mention a predicate that is being defined", source.Name.Name, name)
	}
	s.rules = append(s.rules, r)
}

// shown is t as the user wrote it, with the parameters after each predicate.
func (s *system) shown(t kernel.Term) kernel.Term {
	return t.Substitute(s.vars, each(s.vars, func(v kernel.Term) kernel.Term {
		return kernel.Apply(kernel.Variable(logic.PlainName(v.Name()), kernel.Arrows(typesOf(s.params), v.Type())), s.params...)
	}))
}

// applied gives each constant with the parameters.
func (s *system) applied(constants []kernel.Constant) []kernel.Term {
	return each(constants, func(c kernel.Constant) kernel.Term { return kernel.Apply(c.Term(), s.params...) })
}

// premisesOf gives the premises of r, about other predicates.
func (s *system) premisesOf(r rule, predicates []kernel.Term) []kernel.Term {
	return each(r.premises, func(p kernel.Term) kernel.Term { return p.Substitute(s.vars, predicates) })
}

// An induction is the statement of an induction principle, with a motive for some of the predicates.
type induction struct {
	*system
	predicates []kernel.Term
	over       []int         // the predicates that have a motive
	motives    []kernel.Term // for any other, the predicate itself
}

func (s *system) induction(predicates []kernel.Term, over ...int) induction {
	in := induction{s, predicates, over, slices.Clone(predicates)}
	for _, i := range over {
		name := "P"
		if len(over) > 1 {
			name += "_" + s.bodies[i].Name.Name
		}
		in.motives[i] = s.Fresh(name, s.vars[i].Type())
	}
	return in
}

func (in induction) variables() []kernel.Term {
	return slices.Concat(in.params, each(in.over, func(i int) kernel.Term { return in.motives[i] }))
}

// isRecursive reports whether a premise gives an induction hypothesis.
func (in induction) isRecursive(premise kernel.Term) bool {
	return slices.ContainsFunc(in.over, func(i int) bool { return premise.Mentions(in.vars[i]) })
}

// hypothesesOf gives the premises of r, each recursive one followed by its induction hypothesis.
func (in induction) hypothesesOf(r rule) (premises []kernel.Term) {
	for _, p := range r.premises {
		if premises = append(premises, p.Substitute(in.vars, in.predicates)); in.isRecursive(p) {
			premises = append(premises, p.Substitute(in.vars, in.motives))
		}
	}
	return premises
}

func (in induction) caseOf(r rule) kernel.Term {
	return kernel.Forall(r.vars, implications(in.hypothesesOf(r), kernel.Apply(in.motives[r.predicate], r.indices...)))
}

func (in induction) cases() (cases []kernel.Term) {
	for _, r := range in.rules {
		if slices.Contains(in.over, r.predicate) {
			cases = append(cases, in.caseOf(r))
		}
	}
	return cases
}

func (in induction) statement(predicate int) kernel.Term {
	return kernel.Forall(in.variables(), implications(in.cases(), included(in.Rules, in.predicates[predicate], in.motives[predicate])))
}

// included is ∀ xs, p xs → q xs.
func included(r logic.Rules, p, q kernel.Term) kernel.Term {
	xs := inputsOf(r, "x", p)
	return kernel.Forall(xs, kernel.Implies.Of(kernel.Apply(p, xs...), kernel.Apply(q, xs...)))
}

// alternatives gives, for each rule of a predicate, the statement that this rule applies to xs.
func (s *system) alternatives(predicate int, predicates, xs []kernel.Term) []kernel.Term {
	return each(s.rulesOf(predicate), func(at int) kernel.Term {
		r := s.rules[at]
		return existential(s.Rules, r.vars, conjunction(s.Rules, slices.Concat(equations(xs, r.indices), s.premisesOf(r, predicates))))
	})
}

// disjunction is p₁ ∨ p₂ ∨ …, or False.
func disjunction(r logic.Rules, parts []kernel.Term) kernel.Term {
	switch len(parts) {
	case 0:
		return kernel.False.Of()
	case 1:
		return parts[0]
	}
	return r.App(logic.Or, parts[0], disjunction(r, parts[1:]))
}

// record states what define proves.
func (s *system) record() (constants []kernel.Constant, stated principles) {
	for i, body := range s.bodies {
		constants = append(constants, kernel.DeclareConstant(s.Env.Label(body.Name.Name), kernel.Arrows(typesOf(s.params), s.vars[i].Type())))
	}
	predicates := s.applied(constants)
	state := func(name string, statement kernel.Term) kernel.Theorem { return record(s.Env.Label(name), statement) }
	for _, r := range s.rules {
		stated.rules = append(stated.rules, state(r.source.Name.Name, kernel.Forall(s.params, r.written.Substitute(s.vars, predicates))))
	}
	for i, body := range s.bodies {
		name, xs := body.Name.Name, inputsOf(s.Rules, "x", s.vars[i])
		inversion := kernel.Eq.Of(kernel.Apply(predicates[i], xs...), disjunction(s.Rules, s.alternatives(i, predicates, xs)))
		stated.inversion = append(stated.inversion, state(name, kernel.Forall(slices.Concat(s.params, xs), inversion)))
		stated.induction = append(stated.induction, state(name, s.induction(predicates, i).statement(i)))
		if len(s.bodies) > 1 {
			stated.mutual = append(stated.mutual, state(name+"_mutind", s.induction(predicates, indices(predicates)...).statement(i)))
		}
	}
	return constants, stated
}
