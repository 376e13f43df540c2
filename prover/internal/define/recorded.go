package define

import (
	"slices"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A Place runs a function in the context of one sentence, at any later time.
type Place func(elaborate func(*goal.Context))

// Later elaborates something on first use.
func Later[T any](place Place, elaborate func(*goal.Context) T) func() T {
	return sync.OnceValue(func() (result T) {
		place(func(c *goal.Context) { result = elaborate(c) })
		return result
	})
}

func later[T any](place Place, elaborate func(declaration) T) func() T {
	return Later(place, func(c *goal.Context) T { return elaborate(declaration{Context: c, recorded: true}) })
}

// Record is [Declare] for a definition of the library, or of a cached import, that is not being replayed. It gives the meaning
// of each item on first use. What is costly to derive enters as a statement, with the warrant kernel.Recorded.
//
// A name is declared from its signature where that is enough, so that to use it does not elaborate all that its
// body rests on: a proof about programs never loads the model.
func Record(command syntax.Command, place Place) func(item int) *env.Meaning {
	switch command := command.(type) {
	case *syntax.Definition:
		if hasSignature(command) {
			meaning := later(place, func(d declaration) *env.Meaning { return d.recordDefinition(command, place) })
			return func(int) *env.Meaning { return meaning() }
		}
	case *syntax.Subtype:
		return recordSubtype(command, place)
	}
	meanings := later(place, func(d declaration) []*env.Meaning { return d.declare(command) })
	return func(item int) *env.Meaning { return meanings()[item] }
}

func hasSignature(command *syntax.Definition) bool {
	return isWrittenOut(command.Result) &&
		!slices.ContainsFunc(command.Binders, func(b syntax.Binder) bool { return !b.IsType && !isWrittenOut(b.Type) })
}

func isWrittenOut(t syntax.Type) bool {
	switch t := t.(type) {
	case *syntax.ArrowType:
		return isWrittenOut(t.From) && isWrittenOut(t.To)
	case *syntax.ProductType:
		return isWrittenOut(t.Left) && isWrittenOut(t.Right)
	case *syntax.NamedType:
		return !slices.ContainsFunc(t.Args, func(arg syntax.Type) bool { return !isWrittenOut(arg) })
	}
	return false
}

func (d declaration) recordDefinition(command *syntax.Definition, place Place) *env.Meaning {
	signature := d.scope().Signature(command.Binders, command.Result)
	constant := kernel.DeclareConstant(d.Env.Label(command.Name.Name), kernel.Arrows(typesOf(signature.Params), signature.Body.Type()))
	unfold := later(place, func(d declaration) kernel.Theorem {
		bound := d.scope().Under(command.Binders, command.Result, command.Body)
		return record(constant.Label(), kernel.Forall(bound.Params, kernel.Eq.Of(kernel.Apply(constant.Term(), bound.Params...), bound.Body)))
	})
	return &env.Meaning{Constant: &env.Constant{Constant: constant, Role: env.Plain, Params: namesOf(signature.Params), Unfold: unfold}}
}

// recordSubtype declares the type at once, and its maps and their laws when one of those is used.
func recordSubtype(command *syntax.Subtype, place Place) func(item int) *env.Meaning {
	subtype := later(place, func(d declaration) *env.Meaning {
		return &env.Meaning{Type: ownType(kernel.DeclareType(d.Env.Label(command.Name.Name), d.typeParams(command.Params)...))}
	})
	rest := later(place, func(d declaration) []*env.Meaning {
		items, own := subtypeItems(command.Name)[1:], subtype().Type
		label := func(i int) kernel.Label { return d.Env.Label(items[i].Name.Name) }
		predicate := d.scope(own.Params...).Term(command.Predicate, kernel.Type{})
		a, r := kernel.Variable("a", own.Body), kernel.Variable("r", logic.Domain(predicate))
		abs := kernel.DeclareConstant(label(0), kernel.Arrow(r.Type(), a.Type()))
		rep := kernel.DeclareConstant(label(1), kernel.Arrow(a.Type(), r.Type()))
		roundTrip := func(back, forth kernel.Constant, x kernel.Term) kernel.Term {
			return kernel.Eq.Of(kernel.Apply(back.Term(), kernel.Apply(forth.Term(), x)), x)
		}
		return []*env.Meaning{opaque(abs), opaque(rep),
			{Theorem: record(label(2), kernel.Forall([]kernel.Term{a}, roundTrip(abs, rep, a)))},
			{Theorem: record(label(3), kernel.Forall([]kernel.Term{r}, kernel.Eq.Of(kernel.Apply(predicate, r), roundTrip(rep, abs, r))))}}
	})
	return func(item int) *env.Meaning {
		if item == 0 {
			return subtype()
		}
		return rest()[item-1]
	}
}
