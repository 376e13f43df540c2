package elab

import (
	"math/big"
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A quotation is a program that may turn out to be a val. It notes the parts that could stop it being one.
type quotation struct {
	ty          *ty
	computation syntax.Node // the first part that takes a step
	splices     []spliced
}

type spliced struct {
	where syntax.Node
	ty    *ty
}

// A programHole is an expr, unless it is a part of a value or something else gives it a type.
type programHole struct {
	spliced
	partOf *quotation
}

func (q *quotation) computes(where syntax.Node) {
	if q != nil && q.computation == nil {
		q.computation = where
	}
}

// obstacle is a part of q that is not a value, or nil.
func (q *quotation) obstacle() syntax.Node {
	if i := slices.IndexFunc(q.splices, func(s spliced) bool { return s.ty.name() == logic.ExprType }); i >= 0 && q.computation == nil {
		return q.splices[i].where
	}
	return q.computation
}

func (e *elaborator) programDefinition(p *syntax.Program) builder {
	if !p.Rec && len(p.Params) == 0 {
		return e.quote(p, p.Body, unknown())
	}
	function := &syntax.FunExpr{Span: p.Span, Params: p.Params, Body: p.Body}
	if p.Rec {
		function.Self = &p.Name
	}
	return e.quote(p, function, unknown())
}

// quote checks <{ x }>, which is a val or an expr as wanted.
func (e *elaborator) quote(where syntax.Node, x syntax.Expr, want *ty) builder {
	e.restrict(where, program, want)
	q := &quotation{ty: want}
	e.quotes = append(e.quotes, q)
	e.level++
	build := e.expr(x, q)
	e.level--
	return func() kernel.Term {
		if want.name() == logic.ExprType {
			return build()
		}
		if obstacle := q.obstacle(); obstacle != nil {
			fault.Raise(fault.Type, obstacle, "a value is expected, but this program still has to run; to compute in the logic instead, write #(t)")
		}
		return e.asValue(build())
	}
}

// asValue turns the value formers at the top of an expr into those of val.
func (e *elaborator) asValue(x kernel.Term) kernel.Term {
	symbol, args := logic.Split(x)
	switch {
	case symbol == logic.EVal:
		return args[0]
	case symbol == logic.ERec:
		return e.App(logic.VRec, args...)
	case symbol == logic.EBin:
		return e.App(logic.VPair, e.asValue(args[1]), e.asValue(args[2]))
	case logic.OInl.Is(args[0]):
		return logic.SpellingOf(x).On(e.App(logic.VInl, e.asValue(args[1])))
	default:
		return logic.SpellingOf(x).On(e.App(logic.VInr, e.asValue(args[1])))
	}
}

// settleQuotes makes a val of each quote that can be one, where nothing has said which it is.
func (e *elaborator) settleQuotes() {
	for _, q := range e.quotes {
		if q.ty.isUnknown() && q.obstacle() != nil {
			e.equate(nil, q.ty, e.library(logic.ExprType))
		}
	}
	for _, q := range e.quotes {
		if q.ty.isUnknown() {
			e.equate(nil, q.ty, e.library(logic.ValType))
		}
	}
	for _, h := range e.programHoles {
		switch {
		case !h.ty.isUnknown() || classOf(h.ty) != anything:
		case h.partOf != nil:
			e.equate(h.where, h.ty, h.partOf.ty)
		default:
			e.equate(h.where, h.ty, e.library(logic.ExprType))
		}
	}
}

// splice checks the parts of a program that are logical terms, with any arguments that follow them.
func (e *elaborator) splice(x syntax.Expr, q *quotation) (builder, bool) {
	var r reference
	var rest []syntax.Expr
	switch x := x.(type) {
	case *syntax.EmbedExpr:
		r = e.embeddable(x.Term)
	case *syntax.HoleExpr:
		r = e.hole(x, x.Name)
		e.programHoles = append(e.programHoles, programHole{spliced{x, r.ty}, q})
	default:
		var ok bool
		if r, rest, ok = e.logicalCall(x, nil); !ok {
			return nil, false
		}
	}
	e.embeddings = append(e.embeddings, r.ty)
	if len(rest) > 0 {
		q.computes(x)
	} else if q != nil {
		q.splices = append(q.splices, spliced{x, r.ty})
	}
	value := e.app(logic.EVal, e.embed(x, r))
	return e.applyProgram(func() kernel.Term {
		if r.ty.name() == logic.ExprType {
			return r.build()
		}
		return value()
	}, rest), true
}

func (e *elaborator) isProgramVariable(x *syntax.VarExpr) bool {
	levels := e.programLevels[x.Name]
	if len(levels) > 0 && levels[len(levels)-1] != e.level {
		e.variableOfProgram(x, x.Name)
	}
	return len(levels) > 0
}

// logicalCall checks a logical name with as many arguments as it takes, and gives those that are left.
// In a program it must get them all; as an argument itself, of type want, it may stay a function.
func (e *elaborator) logicalCall(x syntax.Expr, want *ty) (r reference, rest []syntax.Expr, ok bool) {
	head := x
	var layers [][]syntax.Expr
	for app, ok := head.(*syntax.AppExpr); ok; app, ok = head.(*syntax.AppExpr) {
		head, layers = app.Fun, append(layers, app.Args)
	}
	name, ok := head.(*syntax.VarExpr)
	if !ok || e.isProgramVariable(name) {
		return r, nil, false
	}
	slices.Reverse(layers)
	rest = slices.Concat(layers...)
	f := e.lookup(name, name.Name)
	var args []builder
	for r.ty = f.ty; r.ty.name() == arrowName && len(rest) > 0; rest = rest[1:] {
		args = append(args, e.logicalArgument(name, rest[0], r.ty.root().args[0]))
		r.ty = r.ty.root().args[1]
	}
	if r.ty.name() == arrowName && want == nil {
		fault.Raise(fault.Type, x, "%s takes its logical arguments first, and here it lacks one of type %s", name.Name, e.show(r.ty.root().args[0]))
	}
	r.build = func() kernel.Term { return kernel.Apply(f.build(), buildAll(args)...) }
	return r, rest, true
}

// logicalArgument checks what a program gives to a parameter of the logical function f.
func (e *elaborator) logicalArgument(f *syntax.VarExpr, x syntax.Expr, want *ty) builder {
	switch want.name() {
	case logic.ExprType:
		return e.expr(x, nil)
	case logic.ValType:
		return e.quote(x, x, want)
	}
	switch x := x.(type) {
	case *syntax.EmbedExpr:
		return e.term(x.Term, want)
	case *syntax.HoleExpr:
		return e.term(&syntax.Hole{Span: x.Span, Name: x.Name}, want)
	case *syntax.BoolExpr:
		return e.term(&syntax.Bool{Span: x.Span, Value: x.Value}, want)
	case *syntax.UnitExpr:
		return e.term(&syntax.Unit{Span: x.Span}, want)
	}
	if n, ok := integerLiteral(x); ok {
		return e.numeral(&syntax.Number{Span: x.Where(), Value: new(big.Rat).SetInt(n)}, want)
	}
	r, rest, ok := e.logicalCall(x, want)
	if !ok || len(rest) > 0 {
		e.notLogicalArgument(f, x, want)
	}
	return e.coerce(x, r.ty, want, r.build)
}
