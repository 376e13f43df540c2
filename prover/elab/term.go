package elab

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// term checks t against want. The builder gives a term of exactly that type.
func (e *elaborator) term(t syntax.Term, want *ty) builder {
	e.visit()
	switch t := t.(type) {
	case *syntax.Var:
		r := e.lookup(t, t.Name)
		return e.coerce(t, r.ty, want, r.build)
	case *syntax.Hole:
		r := e.hole(t, t.Name)
		if t.Name == "" && r.ty.isUnknown() {
			e.equate(t, r.ty, want)
		}
		return e.coerce(t, r.ty, want, r.build)
	case *syntax.Number:
		return e.numeral(t, want)
	case *syntax.Bool:
		return e.truthValue(t, want)
	case *syntax.Unit:
		return e.notation(t, want, logic.Unit)
	case *syntax.App:
		return e.application(t, want)
	case *syntax.Unary:
		return e.unary(t, want)
	case *syntax.Binary:
		return e.binary(t, want)
	case *syntax.Chain:
		return e.chain(t, want)
	case *syntax.Quantifier:
		return e.quantifier(t, want)
	case *syntax.Fun:
		return e.function(t, want)
	case *syntax.Let:
		return e.let(t, want)
	case *syntax.If:
		return e.app(logic.Ite, e.term(t.Cond, e.boolType), e.term(t.Then, want), e.term(t.Else, want))
	case *syntax.Match:
		return e.match(t, want)
	case *syntax.Tuple:
		return e.tuple(t, t.Items, want)
	case *syntax.List:
		return e.list(t, want)
	case *syntax.Range:
		return e.notation(t, want, logic.Range, t.Low, t.High)
	case *syntax.Typed:
		stated := e.written(t.Type)
		return e.coerce(t, stated, want, e.term(t.Term, stated))
	case *syntax.Sum:
		return e.sum(t, want)
	case *syntax.BigStar:
		return e.bigStar(t, want)
	case *syntax.Tape:
		return e.notation(t, want, logic.Tape, t.Label, t.Bound, t.Letters)
	case *syntax.WP:
		e.equate(t, e.library(logic.IPropType), want)
		return e.weakestPrecondition(t.Total, t.Program, t.Post)
	case *syntax.Triple:
		return e.triple(t, want)
	case *syntax.Prob:
		return e.probability(t, want)
	case *syntax.Quote:
		return e.quote(t, t.Program, want)
	}
	fault.Raise(fault.Internal, t, "this form of term is not known")
	return nil
}

// app applies a library symbol to arguments that are already checked.
func (e *elaborator) app(symbol logic.Symbol, args ...builder) builder {
	return func() kernel.Term { return e.App(symbol, buildAll(args)...) }
}

func buildAll(builders []builder) []kernel.Term {
	terms := make([]kernel.Term, len(builders))
	for i, build := range builders {
		terms[i] = build()
	}
	return terms
}

func spelt(spelling logic.Spelling, build builder) builder {
	return func() kernel.Term { return spelling.On(build()) }
}

// notation checks a notation that stands for a library symbol applied to its operands.
func (e *elaborator) notation(where syntax.Node, want *ty, symbol logic.Symbol, operands ...syntax.Term) builder {
	return e.call(where, where, e.constant(where, e.Constant(symbol)), operands, want)
}

func (e *elaborator) application(t *syntax.App, want *ty) builder {
	head, args := t.Fun, t.Args
	for inner, ok := head.(*syntax.App); ok; inner, ok = head.(*syntax.App) {
		head, args = inner.Fun, slices.Concat(inner.Args, args)
	}
	if name, ok := head.(*syntax.Var); ok {
		return e.call(t, head, e.lookup(name, name.Name), args, want)
	}
	f := reference{ty: unknown()}
	f.build = e.term(head, f.ty)
	return e.call(t, head, f, args, want)
}

func (e *elaborator) call(where, head syntax.Node, f reference, args []syntax.Term, want *ty) builder {
	params, result := make([]*ty, len(args)), f.ty
	for i := range args {
		var ok bool
		if params[i], result, ok = e.splitArrow(result); !ok {
			e.tooManyArguments(head, f.ty, i, args[i])
		}
	}
	// What is wanted helps with the arguments. But a result that cannot fit is best told with their types in it.
	resultFirst := result.isUnknown() || want.isUnknown() || result.root().constructor == want.root().constructor
	if f.isOperator {
		e.equate(where, result, want)
	} else if resultFirst {
		e.flow(where, result, want)
	}
	builders := make([]builder, len(args))
	for i, arg := range args {
		builders[i] = e.term(arg, params[i])
	}
	if !resultFirst {
		e.flow(where, result, want)
	}
	return e.cast(result, want, func() kernel.Term {
		terms := buildAll(builders) // first, so that a type that stays unknown is reported at the innermost term
		return kernel.Apply(f.build(), terms...)
	})
}

// splitArrow takes t as the type of a function.
func (e *elaborator) splitArrow(t *ty) (from, to *ty, ok bool) {
	if t.isUnknown() && classOf(t) == anything {
		e.equate(nil, t, arrow(unknown(), unknown()))
	}
	if t.name() != arrowName {
		return nil, nil, false
	}
	return t.root().args[0], t.root().args[1], true
}

// parts requires that want is an instance of a library type with these many arguments, and gives them.
func (e *elaborator) parts(where syntax.Node, want *ty, name logic.TypeName, arity int) []*ty {
	if want.name() == name {
		return want.root().args
	}
	args := make([]*ty, arity)
	for i := range args {
		args[i] = unknown()
	}
	e.equate(where, e.library(name, args...), want)
	return args
}

func (e *elaborator) tuple(where syntax.Node, items []syntax.Term, want *ty) builder {
	last := len(items) - 1
	if last == 0 {
		return e.term(items[0], want)
	}
	parts := e.parts(where, want, logic.ProdType, 2)
	return e.app(logic.Pair, e.tuple(where, items[:last], parts[0]), e.term(items[last], parts[1]))
}

func (e *elaborator) list(t *syntax.List, want *ty) builder {
	element := e.parts(t, want, logic.ListType, 1)[0]
	items := make([]builder, len(t.Items))
	for i, item := range t.Items {
		items[i] = e.term(item, element)
	}
	return func() kernel.Term {
		terms := buildAll(items)
		e.resolve(want, t, "this list")
		return e.List(e.resolve(element, t, "this list"), terms...)
	}
}
