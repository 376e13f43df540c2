package kernel

import (
	"slices"
	"strconv"
)

// A DatatypeSpec describes one type of a mutual group.
type DatatypeSpec struct {
	Label        Label
	Constructors []ConstructorSpec
}

// A ConstructorSpec describes a constructor. In Fields, the type variable that has the name of a type
// of the group stands for that type, applied to the group's parameters.
type ConstructorSpec struct {
	Label  Label
	Fields []Type
}

// A Member is a type that the induction and recursion of a group run over: first the new types, then
// each older datatype that one of them is nested in, such as list tree.
type Member struct {
	Type         Type
	Constructors []Term
	// Induction is ⊢ ∀ P₁ … Pₙ, case → … → ∀ x, Pᵢ x. There is a P for each member, and for each
	// constructor of each member a case: ∀ fields, P field → … → P (C fields).
	Induction Theorem
	// Recursor takes a function for each constructor of each member, and then the value.
	Recursor Constant
	// Recursion has, for each constructor, ⊢ ∀ fs fields, rec fs (C fields) = f fields (rec fs field) ….
	Recursion []Theorem
}

// DefineDatatypes makes the least types closed under the constructors. They exist because recursion is
// strictly positive, and they are types because each is inhabited. That constructors are distinct and
// injective follows from recursion, outside the kernel.
func DefineDatatypes(params []string, specs []DatatypeSpec) []Member {
	g := &group{params: slices.Clone(params)}
	g.declare(specs)
	for i := 0; i < len(g.members); i++ { // admit adds the nested members
		for _, c := range g.members[i].Constructors {
			fields, _ := splitArrows(c.ty)
			for _, field := range fields {
				g.admit(field, c.leaf.constant.label.Name)
			}
		}
	}
	g.requireInhabited()
	g.stateInduction()
	g.stateRecursion()
	return g.members
}

const datatypeRule = "DefineDatatypes"

type group struct {
	params  []string
	fresh   []TypeConstructor
	members []Member
}

func (g *group) declare(specs []DatatypeSpec) {
	names, self := slices.Clone(g.params), TypeSubstitution{}
	for _, spec := range specs {
		c := DeclareType(spec.Label, g.params...)
		g.fresh, names = append(g.fresh, c), append(names, spec.Label.Name)
		self[spec.Label.Name] = c.Apply(typeVariables(g.params)...)
	}
	require(distinct(names), datatypeRule, "a type or type parameter is named twice")
	for i, spec := range specs {
		for _, c := range spec.Constructors {
			ty := Arrows(c.Fields, TypeVariable(spec.Label.Name))
			require(subset(ty.Variables(), names), datatypeRule, c.Label.Name+" uses a type variable that is no parameter")
			g.fresh[i].constructors = append(g.fresh[i].constructors, DeclareConstant(c.Label, ty.Substitute(self)))
		}
		g.addMember(self[spec.Label.Name])
	}
}

func (g *group) addMember(ty Type) {
	s, member := TypeSubstitution{}, Member{Type: ty}
	for i, param := range ty.constructor.params {
		s[param] = ty.args[i]
	}
	for _, c := range ty.constructor.constructors {
		member.Constructors = append(member.Constructors, c.at(c.generic.Substitute(s)))
	}
	g.members = append(g.members, member)
}

// admit checks that a new type occurs in field only as a result, or inside an older datatype. That
// datatype then joins the group, so that its own fields are checked at this instance.
func (g *group) admit(field Type, constructor string) {
	inputs, result := splitArrows(field)
	require(!slices.ContainsFunc(inputs, g.isRecursive), datatypeRule,
		"the type is not strictly positive: it occurs to the left of an arrow in "+constructor)
	if !g.isRecursive(result) || g.index(result) >= 0 {
		return
	}
	require(len(result.constructor.constructors) > 0, datatypeRule,
		constructor+" recurses through "+result.constructor.label.Name+", which is not a datatype")
	g.addMember(result)
	for _, arg := range result.args {
		g.admit(arg, constructor)
	}
}

func (g *group) isRecursive(ty Type) bool {
	return slices.Contains(g.fresh, ty.constructor) || slices.ContainsFunc(ty.args, g.isRecursive)
}

func (g *group) index(ty Type) int {
	return slices.IndexFunc(g.members, func(m Member) bool { return m.Type.Equal(ty) })
}

func splitArrows(ty Type) (inputs []Type, result Type) {
	for ty.constructor == arrow {
		inputs, ty = append(inputs, ty.args[0]), ty.args[1]
	}
	return inputs, ty
}

// requireInhabited finds, round by round, the members with a constructor that needs only earlier ones.
func (g *group) requireInhabited() {
	inhabited := make([]bool, len(g.members))
	missing := func(field Type) bool {
		_, result := splitArrows(field)
		i := g.index(result)
		return i >= 0 && !inhabited[i]
	}
	for range g.members {
		for i, m := range g.members {
			for _, c := range m.Constructors {
				fields, _ := splitArrows(c.ty)
				inhabited[i] = inhabited[i] || !slices.ContainsFunc(fields, missing)
			}
		}
	}
	for i, m := range g.members {
		require(inhabited[i], datatypeRule, m.Type.constructor.label.Name+" has no values: no constructor can be the first to make one")
	}
}

// parts gives a variable for each field of c, and for each recursive field bind(ys, use(member, field ys)),
// where ys are the field's own inputs.
func (g *group) parts(c Term, use func(member int, value Term) Term, bind func([]Term, Term) Term) (fields, below []Term) {
	types, _ := splitArrows(c.ty)
	fields = numbered("x", types)
	for _, field := range fields {
		inputs, result := splitArrows(field.ty)
		if i := g.index(result); i >= 0 {
			ys := numbered("y", inputs)
			below = append(below, bind(ys, use(i, Apply(field, ys...))))
		}
	}
	return fields, below
}

func numbered(stem string, types []Type) []Term {
	vars := make([]Term, len(types))
	for i, ty := range types {
		vars[i] = Variable(stem+strconv.Itoa(i+1), ty)
	}
	return vars
}

func (g *group) stateInduction() {
	var types []Type
	for _, m := range g.members {
		types = append(types, Arrow(m.Type, boolType))
	}
	predicates := numbered("P", types)
	holds := func(member int, value Term) Term { return Apply(predicates[member], value) }
	var cases []Term
	for i, m := range g.members {
		for _, c := range m.Constructors {
			fields, below := g.parts(c, holds, Forall)
			cases = append(cases, Forall(fields, implications(below, holds(i, Apply(c, fields...)))))
		}
	}
	for i := range g.members {
		g.members[i].Induction = conclude(Forall(predicates, implications(cases, All.Of(predicates[i]))))
	}
}

func implications(premises []Term, conclusion Term) Term {
	for _, p := range slices.Backward(premises) {
		conclusion = Implies.Of(p, conclusion)
	}
	return conclusion
}

func (g *group) stateRecursion() {
	results := make([]Type, len(g.members))
	for i := range results {
		name := "R" + strconv.Itoa(i+1)
		for slices.Contains(g.params, name) {
			name += "'"
		}
		results[i] = TypeVariable(name)
	}
	var stepTypes []Type
	for i, m := range g.members {
		for _, c := range m.Constructors {
			inputs, _ := splitArrows(c.ty)
			for _, field := range slices.Clone(inputs) {
				if from, to := splitArrows(field); g.index(to) >= 0 {
					inputs = append(inputs, Arrows(from, results[g.index(to)]))
				}
			}
			stepTypes = append(stepTypes, Arrows(inputs, results[i]))
		}
	}
	for i, m := range g.members {
		label := g.fresh[0].label
		label.Name += "_rec" + strconv.Itoa(i+1)
		g.members[i].Recursor = DeclareConstant(label, Arrows(stepTypes, Arrow(m.Type, results[i])))
	}

	steps, next := numbered("f", stepTypes), 0
	recurse := func(member int, value Term) Term {
		return Apply(Apply(g.members[member].Recursor.Term(), steps...), value)
	}
	lambdas := func(vars []Term, body Term) Term { return body.bind(vars, func(f Term) Term { return f }) }
	for i, m := range g.members {
		for _, c := range m.Constructors {
			fields, below := g.parts(c, recurse, lambdas)
			equation := Eq.Of(recurse(i, Apply(c, fields...)), Apply(Apply(steps[next], fields...), below...))
			g.members[i].Recursion = append(g.members[i].Recursion, conclude(Forall(slices.Concat(steps, fields), equation)))
			next++
		}
	}
}
