package auto

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
	"eris-prove/tactics/internal/simp"
)

const (
	maxGuessed = 80 // instances of one fact in one round
	maxAtHand  = 10 // terms for one variable
)

// enumerate guesses values for the variables that no trigger settles. A denied existential, and a fact that
// has had no instance at all, get guesses for all their variables.
func (b *branch) enumerate() bool {
	if !b.mayGuess(guessedValues) {
		return false
	}
	guess := func(q *quantifier, o origin, unused bool) {
		left := maxGuessed
		try := func(m *pattern.Match, _ int) {
			b.guessValues(m, &left, func(m *pattern.Match) { b.instance(q, m, origin{generation: o.generation + 1, fromGoal: o.fromGoal}) })
		}
		if !q.complete {
			b.matches(q, 0, try)
		}
		if (len(q.triggers) == 0 || unused) && !q.IsGeneric() {
			try(q.Begin(b.c.Rules), 0)
		}
	}
	for q, o := range b.quantifiers() {
		if o.generation <= 1 && q.policy != backwards {
			guess(q, o, o.sought)
		}
	}
	for _, f := range b.facts {
		if len(b.waiting) == 0 && f.quantifier != nil && f.generation <= 1 && !b.tried[f.quantifier.Theorem.Conclusion().Hash()] {
			guess(f.quantifier, f.origin, true)
		}
	}
	return b.age() && b.guessed(guessedValues)
}

func (b *branch) guessValues(m *pattern.Match, left *int, then func(*pattern.Match)) {
	unknowns := m.Unknowns(m.Body)
	if len(unknowns) == 0 {
		*left--
		then(m)
		return
	}
	v, body := m.Resolve(unknowns[0]), m.Resolve(m.Body)
	values := slices.Concat(boundaries(body, v, unknowns[1:]), b.atHand(v.Type(), body, m))
	values = append(values, b.constructed(v.Type(), body, m)...)
	if len(values) == 0 {
		values = []kernel.Term{kernel.Variable("x#any", v.Type())}
	}
	for i, value := range values {
		if next := m.Clone(); *left > 0 && !slices.ContainsFunc(values[:i], value.Equal) && next.Extend(unknowns[0], value) {
			b.guessValues(next, left, then)
		}
	}
}

// boundaries lists the values of the number v at and around which a comparison in body changes.
func boundaries(body, v kernel.Term, others []kernel.Term) (values []kernel.Term) {
	if !logic.IsNumber(v.Type()) {
		return nil
	}
	var roots []kernel.Term
	logic.Visit(body, func(t kernel.Term) bool {
		if simp.IsComparison(t) && !t.IsLoose() && !slices.ContainsFunc(others, t.Mentions) {
			difference, _ := polynomial.Difference(t.Fun().Arg(), t.Arg())
			if root, _, ok := difference.Root(v); ok {
				roots = append(roots, root)
			} else if root, ok := quotientRoot(difference, v); ok {
				roots = append(roots, root)
			}
		}
		return t.Mentions(v)
	})
	one := kernel.Numeral(big.NewRat(1, 1), v.Type())
	values = slices.Clone(roots)
	for i, root := range roots {
		values = append(values, kernel.Add.Of(root, one), kernel.Sub.Of(root, one))
		for _, other := range roots[:i] {
			if v.Type().Equal(kernel.Real()) {
				values = append(values, kernel.Divide.Of(kernel.Add.Of(root, other), logic.Real(2)))
			}
		}
	}
	return append(values, kernel.Numeral(new(big.Rat), v.Type()))
}

// quotientRoot solves slope * v + rest = 0 where the slope is not a numeral.
func quotientRoot(p polynomial.Polynomial, v kernel.Term) (kernel.Term, bool) {
	var slope, rest polynomial.Polynomial
	for _, group := range p.GroupBy(v) {
		switch {
		case len(group.Factors) == 0:
			rest = group.Coefficient
		case len(group.Factors) == 1 && group.Factors[0].Equal(v):
			slope = group.Coefficient
		default:
			return v, false
		}
	}
	rest = rest.Scale(big.NewRat(-1, 1))
	if v.Type().Equal(kernel.Real()) {
		return kernel.Divide.Of(rest.Term(v.Type()), slope.Term(v.Type())), len(slope) > 0
	}
	if len(slope) == 0 || !slope.IsInteger() || !rest.IsInteger() {
		return v, false
	}
	return kernel.Div.Of(rest.Term(v.Type()), slope.Term(v.Type())), true
}

// constructed applies the small constructors of a datatype to terms at hand.
func (b *branch) constructed(ty kernel.Type, body kernel.Term, m *pattern.Match) (values []kernel.Term) {
	const maxFields, perField = 2, 3
	data, ok := b.c.Env.Datatype(ty)
	if !ok || len(data.Group) > 1 {
		return nil
	}
	types := kernel.TypeSubstitution{}
	types.Match(data.Group[data.Index].Type, ty)
	for _, constructor := range data.Constructors {
		if len(constructor.Fields) == 0 || len(constructor.Fields) > maxFields {
			continue
		}
		partial := []kernel.Term{constructor.Constant.Term().SubstituteTypes(types)}
		for range constructor.Fields {
			var longer []kernel.Term
			for _, f := range partial {
				fields := b.atHand(logic.Domain(f), body, m)
				for _, field := range fields[:min(len(fields), perField)] {
					longer = append(longer, kernel.Apply(f, field))
				}
			}
			partial = longer
		}
		values = append(values, partial...)
	}
	return values
}

// atHand lists terms of a type: those in the fact itself, those on the branch, and constants.
func (b *branch) atHand(ty kernel.Type, body kernel.Term, m *pattern.Match) (values []kernel.Term) {
	if logic.IsBool(ty) {
		return []kernel.Term{kernel.True.Of(), kernel.False.Of()}
	}
	offer := func(t kernel.Term) {
		if len(values) < maxAtHand && t.Type().Equal(ty) && !slices.ContainsFunc(values, t.Equal) {
			values = append(values, t)
		}
	}
	unknowns := m.Unknowns(m.Body)
	for i, v := range unknowns {
		unknowns[i] = m.Resolve(v)
	}
	logic.Visit(body, func(t kernel.Term) bool {
		if !t.IsLoose() && !slices.ContainsFunc(unknowns, t.Mentions) {
			offer(t)
		}
		return true
	})
	if data, ok := b.c.Env.Datatype(ty); ok {
		for _, constructor := range data.Constructors {
			if len(constructor.Fields) == 0 {
				offer(constructor.Constant.At(ty))
			}
		}
	}
	for _, o := range b.index().all {
		if o.generation <= 1 && !polynomial.IsOperation(o.term) {
			offer(b.index().value(o.term))
		}
	}
	return values
}
