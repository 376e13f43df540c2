package grade

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
)

// A comparison decides whether a statement of the sheet and one of a submission mean the same. The two files
// declare different constants, so it pairs those off, and compares their definitions all the way down.
// Both use one library, whose constants are simply equal.
type comparison struct {
	sheet, submission *env.Env

	// The pairs made so far. One that is still being compared counts as the same: that is recursion.
	constants pairing[kernel.Constant]
	types     pairing[kernel.TypeConstructor]
	pending   []pendingPair
}

// A pendingPair is a declaration of the sheet whose insides have yet to be compared.
type pendingPair struct {
	name    string
	compare func() bool
}

// A pairing is one to one, or else two unknowns of the sheet could be read as one.
type pairing[T comparable] struct{ forward, backward map[T]T }

func (p *pairing[T]) pair(a, b T) (ok, isNew bool) {
	if p.forward == nil {
		p.forward, p.backward = map[T]T{}, map[T]T{}
	}
	partner, aPaired := p.forward[a]
	_, bPaired := p.backward[b]
	if aPaired || bPaired {
		return aPaired && partner == b, false
	}
	p.forward[a], p.backward[b] = b, a
	return true, true
}

// difference is Passed if the statements are the same. For a changed definition it gives the name too.
func difference(sheet, submission *env.Env, wanted, given kernel.Term) (verdict Verdict, name string) {
	c := &comparison{sheet: sheet, submission: submission}
	if !c.closed(wanted, given) {
		return ChangedStatement, ""
	}
	for i := 0; i < len(c.pending); i++ { // comparing adds more
		if !c.pending[i].compare() {
			return ChangedDefinition, c.pending[i].name
		}
	}
	return Passed, ""
}

// closed compares two closed terms, up to the names of bound variables and of type variables.
func (c *comparison) closed(a, b kernel.Term) bool { return c.term(a, b, &pairing[string]{}) }

func (c *comparison) term(a, b kernel.Term, variables *pairing[string]) bool {
	if a.Kind() != b.Kind() {
		return false
	}
	if a.Kind() == kernel.KindApply {
		return c.term(a.Fun(), b.Fun(), variables) && c.term(a.Arg(), b.Arg(), variables)
	}
	if !c.typ(a.Type(), b.Type(), variables) {
		return false
	}
	switch a.Kind() {
	case kernel.KindLambda:
		return c.term(a.Body(), b.Body(), variables)
	case kernel.KindBound:
		return a.Index() == b.Index()
	case kernel.KindConstant:
		return c.constant(a.Constant(), b.Constant())
	default:
		return a.Equal(b)
	}
}

func (c *comparison) typ(a, b kernel.Type, variables *pairing[string]) bool {
	these, theseArgs, aIsApplied := a.AsApplication()
	those, thoseArgs, bIsApplied := b.AsApplication()
	if !aIsApplied || !bIsApplied {
		x, _ := a.AsVariable()
		y, _ := b.AsVariable()
		ok, _ := variables.pair(x, y)
		return ok && aIsApplied == bIsApplied
	}
	if these != those && these.Label().Name != those.Label().Name {
		return false
	}
	ok, isNew := c.types.pair(these, those)
	if isNew && these != those {
		c.pending = append(c.pending, pendingPair{these.Label().Name, func() bool { return c.sameType(these, those) }})
	}
	return ok && slices.EqualFunc(theseArgs, thoseArgs, func(a, b kernel.Type) bool { return c.typ(a, b, variables) })
}

func (c *comparison) constant(a, b kernel.Constant) bool {
	if a != b && a.Label().Name != b.Label().Name {
		return false
	}
	ok, isNew := c.constants.pair(a, b)
	if isNew && a != b {
		c.pending = append(c.pending, pendingPair{a.Label().Name, func() bool { return c.sameConstant(a, b) }})
	}
	return ok
}

func (c *comparison) sameType(a, b kernel.TypeConstructor) bool {
	if len(a.Params()) != len(b.Params()) {
		return false
	}
	variables := &pairing[string]{}
	for i, param := range a.Params() {
		variables.pair(param, b.Params()[i])
	}
	these, aIsSubtype := a.Carrier()
	those, bIsSubtype := b.Carrier()
	switch {
	case aIsSubtype || bIsSubtype:
		return aIsSubtype && bIsSubtype && c.term(these, those, variables)
	case len(a.Constructors()) == 0 && len(b.Constructors()) == 0:
		return bothUsers(a.Label(), b.Label())
	default:
		return slices.EqualFunc(a.Constructors(), b.Constructors(), func(a, b kernel.Constant) bool {
			return c.term(a.Term(), b.Term(), variables)
		})
	}
}

// bothUsers holds of two Parameters. What the library declares with no body is known by its laws, so a
// Parameter is no copy of it, and it is no copy of a Parameter.
func bothUsers(a, b kernel.Label) bool { return !a.Library && !b.Library }

func (c *comparison) sameConstant(a, b kernel.Constant) bool {
	these, aIsKnown := c.sheet.Describe(a)
	those, bIsKnown := c.submission.Describe(b)
	if !aIsKnown || !bIsKnown || !c.typ(a.Type(), b.Type(), &pairing[string]{}) {
		return false
	}
	// The equation of a function that ends has one solution, and so do the rules of a least predicate.
	sameLaw := func(wanted, given kernel.Theorem) bool {
		return len(foreignAssumptions(given)) == 0 && c.closed(wanted.Conclusion(), given.Conclusion())
	}
	switch {
	case these.Unfold != nil && those.Unfold != nil:
		return sameLaw(these.Unfold(), those.Unfold())
	case these.Role != those.Role:
		return false
	case these.Role == env.Inductive:
		return slices.EqualFunc(these.Predicate.Rules(), those.Predicate.Rules(), sameLaw)
	case these.Role == env.Opaque:
		// The maps into and out of a subtype have laws, and a Parameter has none.
		return bothUsers(a.Label(), b.Label()) && isParameter(c.sheet, a) == isParameter(c.submission, b)
	default: // a constructor or a match, of datatypes that the types have paired
		return these.Index == those.Index
	}
}

func isParameter(e *env.Env, c kernel.Constant) bool {
	entry, _ := e.Declared(env.Terms, c.Label())
	return keyword(entry) == "Parameter"
}
