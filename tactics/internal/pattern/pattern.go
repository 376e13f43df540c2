// Package pattern matches the parts of a quantified fact against terms. It is much cheaper than
// unification, and serves the tactics that try many facts on many terms.
package pattern

import (
	"maps"
	"slices"
	"strconv"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Schema is a theorem ∀ Vars, Body.
type Schema struct {
	Theorem kernel.Theorem
	Vars    []kernel.Term
	Body    kernel.Term
	// fixed takes the type variables that belong to the goal to themselves. The rest may be instantiated.
	fixed kernel.TypeSubstitution
}

// NewSchema opens the leading quantifiers of th. Its variables have names that no other term has.
func NewSchema(th kernel.Theorem) *Schema {
	s := &Schema{Theorem: th, Body: th.Conclusion()}
	if s.Body.IsPolymorphic() {
		s.fixed = kernel.TypeSubstitution{}
		for _, t := range append(th.Hypotheses(), logic.FreeVariables(s.Body)...) {
			for _, name := range t.TypeVariables() {
				s.fixed[name] = kernel.TypeVariable(name)
			}
		}
	}
	for f, ok := logic.All.Unary(s.Body); ok; f, ok = logic.All.Unary(s.Body) {
		v := kernel.Variable(logic.BinderName(f)+"#p"+strconv.Itoa(len(s.Vars)), logic.Domain(f))
		s.Vars, s.Body = append(s.Vars, v), kernel.Apply(f, v)
	}
	return s
}

// Index is the place of t among the variables, or -1.
func (s *Schema) Index(t kernel.Term) int {
	if t.Kind() != kernel.KindVariable {
		return -1
	}
	return slices.IndexFunc(s.Vars, t.Equal)
}

// IsOpen reports whether t mentions a variable of s.
func (s *Schema) IsOpen(t kernel.Term) bool { return slices.ContainsFunc(s.Vars, t.Mentions) }

// IsGeneric reports whether s has a type variable to instantiate.
func (s *Schema) IsGeneric() bool {
	return slices.ContainsFunc(s.Theorem.Conclusion().TypeVariables(), func(name string) bool { return s.fixed[name].IsZero() })
}

// Premises takes the body apart as premises → conclusion.
func (s *Schema) Premises() (premises []kernel.Term, conclusion kernel.Term) {
	conclusion = s.Body
	for p, q, ok := logic.Implies.Binary(conclusion); ok; p, q, ok = logic.Implies.Binary(conclusion) {
		premises, conclusion = append(premises, p), q
	}
	return premises, conclusion
}

// A Match has values for some of a schema's variables and types.
type Match struct {
	*Schema
	Values []kernel.Term // zero where there is none yet
	types  kernel.TypeSubstitution
	rules  logic.Rules
	locals []kernel.Term // for the binders that the pattern is under
}

// Begin gives the match that has no values.
func (s *Schema) Begin(r logic.Rules) *Match {
	return &Match{Schema: s, Values: make([]kernel.Term, len(s.Vars)), types: maps.Clone(s.fixed), rules: r}
}

// Clone gives a match that can be extended apart from m.
func (m *Match) Clone() *Match {
	return &Match{Schema: m.Schema, Values: slices.Clone(m.Values), types: maps.Clone(m.types), rules: m.rules}
}

// Extend chooses values that take pattern to t. After a failure m is of no use. A place that has many
// solutions is passed over, so compare the instance with t.
func (m *Match) Extend(pattern, t kernel.Term) bool {
	if m.Index(pattern.Head()) >= 0 {
		return m.flexible(pattern, t)
	}
	switch pattern.Kind() {
	case kernel.KindApply:
		if logic.Cast.Is(pattern.Fun()) {
			n, ok := logic.Uncast(t)
			return ok && t.Type().Equal(kernel.Real()) && m.Extend(pattern.Arg(), n)
		}
		return t.Kind() == kernel.KindApply && m.Extend(pattern.Fun(), t.Fun()) && m.Extend(pattern.Arg(), t.Arg())
	case kernel.KindConstant:
		return t.Kind() == kernel.KindConstant && pattern.Constant() == t.Constant() && m.matchType(pattern, t)
	case kernel.KindBound:
		return m.local(pattern).Equal(t)
	case kernel.KindLambda:
		if !m.matchType(pattern, t) {
			return false
		}
		v, body := m.rules.Open(t)
		m.locals = append(m.locals, v)
		ok := m.Extend(pattern.Body(), body)
		m.locals = m.locals[:len(m.locals)-1]
		return ok
	default:
		return pattern.Equal(t)
	}
}

func (m *Match) local(bound kernel.Term) kernel.Term { return m.locals[len(m.locals)-1-bound.Index()] }

func (m *Match) matchType(pattern, t kernel.Term) bool {
	if !pattern.Type().IsPolymorphic() {
		return pattern.Type().Equal(t.Type())
	}
	return m.types.Match(pattern.Type(), t.Type())
}

// flexible matches a variable of the schema, which may be applied.
func (m *Match) flexible(pattern, t kernel.Term) bool {
	head, args := pattern.Head(), pattern.Args()
	value := &m.Values[m.Index(head)]
	if slices.ContainsFunc(args, func(arg kernel.Term) bool { return arg.Kind() != kernel.KindBound }) {
		return !value.IsZero() ||
			t.Kind() == kernel.KindApply && m.Extend(pattern.Fun(), t.Fun()) && m.Extend(pattern.Arg(), t.Arg())
	}
	for _, arg := range slices.Backward(args) {
		t = kernel.Lambda(m.local(arg), t)
	}
	if !value.IsZero() {
		return value.Equal(t)
	}
	*value = t
	return !slices.ContainsFunc(m.locals, t.Mentions) && m.matchType(head, t)
}

// Unknowns lists the variables of t that have no value yet.
func (m *Match) Unknowns(t kernel.Term) []kernel.Term {
	var unknowns []kernel.Term
	for i, v := range m.Vars {
		if m.Values[i].IsZero() && t.Mentions(v) {
			unknowns = append(unknowns, v)
		}
	}
	return unknowns
}

// Resolve puts the values that are known into a part of the schema.
func (m *Match) Resolve(t kernel.Term) kernel.Term {
	var vars, values []kernel.Term
	for i, v := range m.Vars {
		if !m.Values[i].IsZero() {
			vars, values = append(vars, v.SubstituteTypes(m.types)), append(values, m.Values[i])
		}
	}
	return t.SubstituteTypes(m.types).Substitute(vars, values)
}

// Instance is the theorem at the values. A variable that has none gets an arbitrary one.
func (m *Match) Instance() kernel.Theorem {
	th := m.Theorem
	if len(m.types) > len(m.fixed) {
		th = kernel.InstType(th, m.types)
	}
	for i, v := range m.Vars {
		if m.Values[i].IsZero() {
			m.Values[i] = m.rules.Fresh(v.Name(), v.Type().Substitute(m.types))
		}
	}
	return kernel.ForallElim(th, m.Values...)
}

// A Key stands for the constant or variable at the head of a term, whatever its type.
type Key struct {
	constant kernel.Constant
	variable string
}

// KeyOf gives the key of t. Numerals and functions have the zero key.
func KeyOf(t kernel.Term) Key {
	switch head := t.Head(); head.Kind() {
	case kernel.KindConstant:
		return Key{constant: head.Constant()}
	case kernel.KindVariable:
		return Key{variable: head.Name()}
	default:
		return Key{}
	}
}

// Contains reports whether part occurs in t.
func Contains(t, part kernel.Term) bool {
	if part.Kind() == kernel.KindVariable {
		return t.Mentions(part)
	}
	found := false
	logic.Visit(t, func(u kernel.Term) bool {
		found = found || u.Equal(part)
		return !found && (u.HasVariables() || !part.HasVariables())
	})
	return found
}

// Find gives the first subterm of t that is wanted, outermost first. It may be loose.
func Find(t kernel.Term, wanted func(kernel.Term) bool) (found kernel.Term, ok bool) {
	logic.Visit(t, func(u kernel.Term) bool {
		if !ok && wanted(u) {
			found, ok = u, true
		}
		return !ok
	})
	return found, ok
}

// Size counts the leaves of t.
func Size(t kernel.Term) int {
	switch t.Kind() {
	case kernel.KindApply:
		return Size(t.Fun()) + Size(t.Arg())
	case kernel.KindLambda:
		return Size(t.Body())
	default:
		return 1
	}
}
