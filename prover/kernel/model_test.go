package kernel_test

import (
	"maps"
	"slices"

	. "eris-prove/prover/kernel"
)

// A finiteModel gives terms their meaning, with each type variable a small set. It only takes terms apart,
// and uses neither the kernel's substitution nor its equality of terms.
type finiteModel struct {
	sizes map[string]int
	free  map[string]element // by variableKey
	fuel  *int
}

// An element is a function, or else a number. The truth values are 0 and 1.
type element struct {
	number int
	apply  func(element) element
}

// tooLarge is the panic that gives up on a sequent.
type tooLarge struct{}

func truth(holds bool) element {
	if holds {
		return element{number: 1}
	}
	return element{}
}

func curried(f func(a, b element) element) element {
	return element{apply: func(a element) element { return element{apply: func(b element) element { return f(a, b) }} }}
}

func (m finiteModel) size(ty Type) int {
	if name, ok := ty.AsVariable(); ok {
		return m.sizes[name]
	}
	from, to, ok := ty.AsArrow()
	if !ok {
		return 2
	}
	size := 1
	for range m.size(from) {
		if size *= m.size(to); size > 64 {
			panic(tooLarge{})
		}
	}
	return size
}

// element numbers the functions by their tables, read as digits.
func (m finiteModel) element(ty Type, number int) element {
	from, to, ok := ty.AsArrow()
	if !ok {
		return element{number: number}
	}
	return element{apply: func(a element) element {
		digits := number
		for range m.number(from, a) {
			digits /= m.size(to)
		}
		return m.element(to, digits%m.size(to))
	}}
}

func (m finiteModel) number(ty Type, e element) (number int) {
	from, to, ok := ty.AsArrow()
	if !ok {
		return e.number
	}
	m.size(ty)
	for i := m.size(from) - 1; i >= 0; i-- {
		number = number*m.size(to) + m.number(to, e.apply(m.element(from, i)))
	}
	return number
}

func (m finiteModel) every(ty Type, holds func(element) bool) bool {
	for i := range m.size(ty) {
		if !holds(m.element(ty, i)) {
			return false
		}
	}
	return true
}

func (m finiteModel) meaning(t Term, bound []element) element {
	if *m.fuel--; *m.fuel < 0 {
		panic(tooLarge{})
	}
	switch t.Kind() {
	case KindVariable:
		return m.free[variableKey(t)]
	case KindBound:
		return bound[len(bound)-1-t.Index()]
	case KindApply:
		return m.meaning(t.Fun(), bound).apply(m.meaning(t.Arg(), bound))
	case KindLambda:
		return element{apply: func(a element) element { return m.meaning(t.Body(), append(slices.Clip(bound), a)) }}
	default:
		return m.constant(t.Constant(), t.Type())
	}
}

func (m finiteModel) constant(c Constant, ty Type) element {
	operand, _, _ := ty.AsArrow()
	switch c.Builtin() {
	case True, False:
		return truth(c.Builtin() == True)
	case Implies:
		return curried(func(a, b element) element { return truth(a.number <= b.number) })
	case Eq:
		return curried(func(a, b element) element { return truth(m.number(operand, a) == m.number(operand, b)) })
	case All:
		domain, _, _ := operand.AsArrow()
		return element{apply: func(predicate element) element {
			return truth(m.every(domain, func(a element) bool { return predicate.apply(a).number == 1 }))
		}}
	}
	// A type variable that the constant's type hides cannot be told from a use, so it gets a fixed size.
	inner, instance := finiteModel{sizes: map[string]int{"A": 1, "B": 1}, fuel: m.fuel}, TypeSubstitution{}
	instance.Match(c.Type(), ty)
	for name, ty := range instance {
		inner.sizes[name] = m.size(ty)
	}
	body, _ := c.Definition()
	return m.element(ty, inner.number(c.Type(), inner.meaning(body, nil)))
}

func variableKey(v Term) string { return v.Name() + ":" + typeKey(v.Type()) }

func typeKey(ty Type) string {
	if from, to, ok := ty.AsArrow(); ok {
		return "(" + typeKey(from) + " " + typeKey(to) + ")"
	}
	name, _ := ty.AsVariable()
	return name
}

func addFree(t Term, free map[string]Term) {
	switch t.Kind() {
	case KindVariable:
		free[variableKey(t)] = t
	case KindApply:
		addFree(t.Fun(), free)
		addFree(t.Arg(), free)
	case KindLambda:
		addFree(t.Body(), free)
	}
}

// satisfies reports whether th holds for all values of these variables.
func (m finiteModel) satisfies(th Theorem, variables []Term) bool {
	if len(variables) == 0 {
		isFalse := func(t Term) bool { return m.meaning(t, nil).number == 0 }
		return slices.ContainsFunc(th.Hypotheses(), isFalse) || !isFalse(th.Conclusion())
	}
	return m.every(variables[0].Type(), func(e element) bool {
		m.free[variableKey(variables[0])] = e
		return m.satisfies(th, variables[1:])
	})
}

// isValid tries th in each small model, unless that is too much work.
func isValid(th Theorem) (valid, decided bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (tooLarge{}) {
			panic(cause)
		}
	}()
	free, fuel := map[string]Term{}, 5000
	for _, t := range append(th.Hypotheses(), th.Conclusion()) {
		addFree(t, free)
	}
	var variables []Term
	for _, key := range slices.Sorted(maps.Keys(free)) {
		variables = append(variables, free[key])
	}
	for _, sizes := range []map[string]int{{"A": 2, "B": 1}, {"A": 1, "B": 2}, {"A": 2, "B": 2}} {
		if !(finiteModel{sizes, map[string]element{}, &fuel}).satisfies(th, variables) {
			return false, true
		}
	}
	return true, true
}
