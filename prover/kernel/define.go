package kernel

import "slices"

// Define makes a new constant c, and gives ⊢ c = body. The constant is new, so body cannot mention it,
// and c can always be read as an abbreviation.
func Define(label Label, body Term) (Constant, Theorem) {
	requireSelfContained(body, body.ty.Variables(), "Define")
	c := DeclareConstant(label, body.ty)
	c.definition = body
	return c, conclude(Eq.Of(c.Term(), body))
}

// requireSelfContained checks that t depends on nothing but the type variables that the new name will
// show. Otherwise two instances of a definition would give one name two meanings.
func requireSelfContained(t Term, shown []string, rule string) {
	requireClosed(t, rule)
	require(t.variables == 0, rule, "the definition has a free variable")
	require(subset(t.TypeVariables(), shown), rule, "the definition uses a type variable that its type does not show")
}

// A Subtype is a new type in bijection with the values that satisfy a predicate P.
type Subtype struct {
	Type     TypeConstructor
	Abs, Rep Constant // into the new type, and out of it
	AbsRep   Theorem  // ⊢ ∀ a, abs (rep a) = a
	RepAbs   Theorem  // ⊢ ∀ r, P r = (rep (abs r) = r)
}

// DefineSubtype cuts a type out of predicate's domain. Types are inhabited, so it needs
// inhabited: ⊢ predicate witness.
func DefineSubtype(label, absLabel, repLabel Label, params []string, predicate, witness Term, inhabited Theorem) Subtype {
	const rule = "DefineSubtype"
	params = slices.Clone(params)
	require(distinct(params), rule, "a type parameter is repeated")
	requireSelfContained(predicate, params, rule)
	require(inhabited.conclusion.Equal(Apply(predicate, witness)), rule, "the theorem does not show that the subtype has a member")
	require(len(inhabited.hypotheses) == 0, rule, "the subtype has a member only under a hypothesis")

	s := Subtype{Type: DeclareType(label, params...)}
	s.Type.carrier = predicate
	subtype := s.Type.Apply(typeVariables(params)...)
	s.Abs = DeclareConstant(absLabel, Arrow(witness.ty, subtype))
	s.Rep = DeclareConstant(repLabel, Arrow(subtype, witness.ty))
	abs, rep := s.Abs.Term(), s.Rep.Term()
	a, r := Variable("a", subtype), Variable("r", witness.ty)
	s.AbsRep = conclude(Forall([]Term{a}, Eq.Of(Apply(abs, Apply(rep, a)), a)), inhabited)
	s.RepAbs = conclude(Forall([]Term{r}, Eq.Of(Apply(predicate, r), Eq.Of(Apply(rep, Apply(abs, r)), r))), inhabited)
	return s
}

func typeVariables(names []string) []Type {
	types := make([]Type, len(names))
	for i, name := range names {
		types[i] = TypeVariable(name)
	}
	return types
}
