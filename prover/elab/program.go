package elab

import (
	"math/big"
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// programs knows the variables of the enclosing programs, and what is left open about quotes.
type programs struct {
	// A program inside a term inside a program is at a deeper level, and cannot use the outer one's variables.
	level         int
	programLevels map[string][]int // the level of each binder of a name; the innermost is last
	quotes        []*quotation
	programHoles  []programHole
}

var (
	unaryOperators = map[syntax.UnaryPrim]logic.Symbol{
		syntax.PrimNeg: logic.ONeg, syntax.PrimNot: logic.ONot, syntax.PrimFst: logic.OFst, syntax.PrimSnd: logic.OSnd,
		syntax.PrimAllocTape: logic.OAllocTape, syntax.PrimLoad: logic.OLoad,
	}
	binaryOperators = map[syntax.BinaryPrim]logic.Symbol{
		syntax.PrimStore: logic.OStore, syntax.PrimEq: logic.OEq, syntax.PrimNe: logic.ONe, syntax.PrimLt: logic.OLt,
		syntax.PrimLe: logic.OLe, syntax.PrimGt: logic.OGt, syntax.PrimGe: logic.OGe, syntax.PrimAdd: logic.OAdd,
		syntax.PrimSub: logic.OSub, syntax.PrimMul: logic.OMul, syntax.PrimDiv: logic.ODiv, syntax.PrimMod: logic.OMod,
		syntax.PrimAllocN: logic.OAlloc,
	}
	matchSpellings = map[syntax.MatchKind]logic.Spelling{
		syntax.MatchSum: logic.AsSum, syntax.MatchOption: logic.AsOption, syntax.MatchList: logic.AsList,
	}
)

// wholeProgram checks a program that stands in a term, as an expr.
func (e *elaborator) wholeProgram(x syntax.Expr) builder {
	e.level++
	build := e.expr(x, nil)
	e.level--
	return func() kernel.Term { return e.withValueArguments(build()) }
}

// expr checks a program. The builder gives an expr. If q is not nil, only value formers lie between q and x.
func (e *elaborator) expr(x syntax.Expr, q *quotation) builder {
	e.visit()
	if build, ok := e.valueFormer(x, q); ok {
		return build
	}
	if build, ok := e.splice(x, q); ok {
		return build
	}
	q.computes(x)
	switch x := x.(type) {
	case *syntax.VarExpr:
		return e.app(logic.EVar, fixed(logic.EncodeName(x.Name)))
	case *syntax.FlipExpr:
		one := e.intLiteral(big.NewInt(1))
		return spelt(logic.AsFlip, e.binaryOp(logic.OEq, e.unaryOp(logic.ORand, one), one))
	case *syntax.AppExpr:
		return e.applyProgram(e.expr(x.Fun, nil), x.Args)
	case *syntax.UnaryExpr:
		operand := e.expr(x.Operand, nil)
		if x.Op == syntax.PrimRef {
			return spelt(logic.AsRef, e.binaryOp(logic.OAlloc, e.intLiteral(big.NewInt(1)), operand))
		}
		return e.unaryOp(unaryOperators[x.Op], operand)
	case *syntax.BinaryExpr:
		return e.binaryExpr(x)
	case *syntax.RandExpr:
		if x.Tape == nil {
			return e.unaryOp(logic.ORand, e.expr(x.Bound, nil))
		}
		return e.binaryOp(logic.ORandTape, e.expr(x.Tape, nil), e.expr(x.Bound, nil))
	case *syntax.IfExpr:
		return e.app(logic.EIf, e.expr(x.Cond, nil), e.expr(x.Then, nil), e.expr(x.Else, nil))
	case *syntax.SeqExpr:
		return spelt(logic.AsStatement, e.app(logic.ELet, e.app(logic.PAny), e.expr(x.First, nil), e.expr(x.Next, nil)))
	case *syntax.LetExpr:
		return e.letExpr(x)
	case *syntax.MatchExpr:
		subject := e.expr(x.Subject, nil)
		p, left := e.programArm(x.Left)
		r, right := e.programArm(x.Right)
		return spelt(matchSpellings[x.Kind], e.app(logic.ECase, subject, p, left, r, right))
	}
	fault.Raise(fault.Internal, x, "this form of program is not known")
	return nil
}

// valueFormer checks the forms that are values if their parts are.
func (e *elaborator) valueFormer(x syntax.Expr, q *quotation) (builder, bool) {
	if n, ok := integerLiteral(x); ok {
		return e.intLiteral(n), true
	}
	switch x := x.(type) {
	case *syntax.BoolExpr:
		return e.boolLiteral(x.Value), true
	case *syntax.UnitExpr:
		return e.app(logic.EVal, e.app(logic.VUnit)), true
	case *syntax.NoneExpr:
		return e.nothing(logic.AsOption), true
	case *syntax.ListExpr:
		list := e.nothing(logic.AsList)
		for _, item := range slices.Backward(e.exprs(x.Items, q)) {
			list = e.consExpr(item, list)
		}
		return list, true
	case *syntax.TupleExpr:
		items := e.exprs(x.Items, q)
		tuple := items[0]
		for _, item := range items[1:] {
			tuple = e.binaryOp(logic.OPair, tuple, item)
		}
		return tuple, true
	case *syntax.FunExpr:
		return e.closure(x.Self, x.Params, x.Body), true
	case *syntax.BinaryExpr:
		if x.Op == syntax.PrimCons {
			return e.consExpr(e.expr(x.Left, q), e.expr(x.Right, q)), true
		}
	case *syntax.UnaryExpr:
		switch x.Op {
		case syntax.PrimInl:
			return spelt(logic.AsSum, e.unaryOp(logic.OInl, e.expr(x.Operand, q))), true
		case syntax.PrimInr:
			return spelt(logic.AsSum, e.unaryOp(logic.OInr, e.expr(x.Operand, q))), true
		case syntax.PrimSome:
			return spelt(logic.AsOption, e.unaryOp(logic.OInr, e.expr(x.Operand, q))), true
		}
	}
	return nil, false
}

func integerLiteral(x syntax.Expr) (*big.Int, bool) {
	switch x := x.(type) {
	case *syntax.IntExpr:
		return x.Value, true
	case *syntax.UnaryExpr:
		if n, ok := x.Operand.(*syntax.IntExpr); ok && x.Op == syntax.PrimNeg {
			return new(big.Int).Neg(n.Value), true
		}
	}
	return nil, false
}

func (e *elaborator) exprs(items []syntax.Expr, q *quotation) []builder {
	builders := make([]builder, len(items))
	for i, item := range items {
		builders[i] = e.expr(item, q)
	}
	return builders
}

func (e *elaborator) intLiteral(n *big.Int) builder {
	return e.app(logic.EVal, e.app(logic.VInt, fixed(integer(n))))
}

func (e *elaborator) boolLiteral(value bool) builder {
	return e.app(logic.EVal, e.app(logic.VBool, fixed(truth(value))))
}

// nothing is None or [].
func (e *elaborator) nothing(spelling logic.Spelling) builder {
	return spelt(spelling, e.app(logic.EVal, spelt(spelling, e.app(logic.VInl, e.app(logic.VUnit)))))
}

func (e *elaborator) unaryOp(op logic.Symbol, operand builder) builder {
	return e.app(logic.EUn, e.app(op), operand)
}

func (e *elaborator) binaryOp(op logic.Symbol, left, right builder) builder {
	return e.app(logic.EBin, e.app(op), left, right)
}

func (e *elaborator) consExpr(head, tail builder) builder {
	return spelt(logic.AsList, e.unaryOp(logic.OInr, e.binaryOp(logic.OPair, head, tail)))
}

func (e *elaborator) applyProgram(f builder, args []syntax.Expr) builder {
	for _, arg := range args {
		f = e.binaryOp(logic.OApp, f, e.expr(arg, nil))
	}
	return f
}

func (e *elaborator) binaryExpr(x *syntax.BinaryExpr) builder {
	left, right := e.expr(x.Left, nil), e.expr(x.Right, nil)
	switch x.Op {
	case syntax.PrimAnd:
		return spelt(logic.AsAnd, e.app(logic.EIf, left, right, e.boolLiteral(false)))
	case syntax.PrimOr:
		return spelt(logic.AsOr, e.app(logic.EIf, left, e.boolLiteral(true), right))
	case syntax.PrimIndex:
		return spelt(logic.AsIndex, e.binaryOp(logic.OAdd, left, right))
	default:
		return e.binaryOp(binaryOperators[x.Op], left, right)
	}
}

func (e *elaborator) letExpr(x *syntax.LetExpr) builder {
	var self *syntax.Ident
	if name, ok := x.Pattern.(*syntax.NamePattern); ok && x.Rec {
		self = &name.Name
	}
	value := e.closure(self, x.Params, x.Value)
	p, body := e.binding(x.Pattern, func() builder { return e.expr(x.Body, nil) })
	if len(x.Params) > 0 {
		return spelt(logic.AsFunction, e.app(logic.ELet, p, value, body))
	}
	return e.app(logic.ELet, p, value, body)
}

// closure checks rec self params => body. With no parameters, it is the body.
func (e *elaborator) closure(self *syntax.Ident, params []syntax.Pattern, body syntax.Expr) builder {
	if len(params) == 0 {
		if self != nil {
			fault.Raise(fault.Definition, *self, "%s is recursive, so it needs an argument: write %[1]s _ if it has no use for one", self.Name)
		}
		return e.expr(body, nil)
	}
	var selfPattern syntax.Pattern = &syntax.Wildcard{}
	if self != nil {
		selfPattern = &syntax.NamePattern{Span: self.Span, Name: *self}
	}
	var param builder
	name, inside := e.binding(selfPattern, func() (inside builder) {
		param, inside = e.binding(params[0], func() builder { return e.closure(nil, params[1:], body) })
		return inside
	})
	return e.app(logic.ERec, name, param, inside)
}

func (e *elaborator) programArm(arm syntax.ExprArm) (pat, body builder) {
	var p syntax.Pattern = &syntax.TuplePattern{Span: arm.Span, Items: arm.Patterns}
	switch len(arm.Patterns) {
	case 0:
		p = &syntax.UnitPattern{Span: arm.Span}
	case 1:
		p = arm.Patterns[0]
	}
	return e.binding(p, func() builder { return e.expr(arm.Body, nil) })
}

// binding checks a pattern of a program, and what is under it.
func (e *elaborator) binding(p syntax.Pattern, check func() builder) (pat, body builder) {
	bound := map[string]bool{}
	pat = e.programPattern(p, bound)
	if e.programLevels == nil {
		e.programLevels = map[string][]int{}
	}
	for name := range bound {
		e.programLevels[name] = append(e.programLevels[name], e.level)
	}
	body = check()
	for name := range bound {
		e.programLevels[name] = e.programLevels[name][:len(e.programLevels[name])-1]
	}
	return pat, body
}

func (e *elaborator) programPattern(p syntax.Pattern, bound map[string]bool) builder {
	switch p := p.(type) {
	case *syntax.Wildcard:
		return e.app(logic.PAny)
	case *syntax.UnitPattern:
		return e.app(logic.PUnit)
	case *syntax.NamePattern:
		name := p.Name.Name
		if name == wildcard {
			return e.app(logic.PAny)
		}
		if bound[name] {
			fault.Raise(fault.Type, p, "%s is bound twice in this pattern", name)
		}
		if bound[name] = true; len(p.Args) == 0 {
			return e.app(logic.PVar, func() kernel.Term { return logic.EncodeName(name) })
		}
	case *syntax.TuplePattern:
		tuple := e.programPattern(p.Items[0], bound)
		for _, item := range p.Items[1:] {
			tuple = e.app(logic.PPair, tuple, e.programPattern(item, bound))
		}
		return tuple
	}
	fault.Raise(fault.Type, p, "a pattern in a program is a name, _, () or a tuple of these")
	return nil
}
