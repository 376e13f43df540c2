package pattern

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// An Outline is the shape of a term as far as its text shows it. A library lemma is elaborated on first
// use, and its outline tells, for much less, that a goal has no use for it.
type Outline struct {
	Head string // as [Spelling] gives it; empty if anything may stand here
	Args []Outline
}

// Spelling is the name that outlines have for the head of t. Constants that share a notation share it.
func Spelling(t kernel.Term) string {
	if head := t.Head(); head.Kind() == kernel.KindConstant {
		return spelling(head.Constant().Label().Name)
	}
	return ""
}

func spelling(name string) string {
	switch logic.Symbol(name) {
	case logic.MapLookup:
		return string(logic.ListLookup)
	case logic.SetElem:
		return string(logic.Elem)
	case logic.IAnd:
		return string(logic.And)
	case logic.IOr:
		return string(logic.Or)
	case logic.IImplies:
		return string(logic.Implies)
	case logic.LocAdd:
		return string(logic.Add)
	default:
		return name
	}
}

// Admits reports whether t may be an instance of the outlined term.
func (o Outline) Admits(t kernel.Term) bool {
	if o.Head == "" || o.IsArithmetic() {
		return true
	}
	if o.Head != Spelling(t) {
		return false
	}
	args := t.Args()
	for i, arg := range o.Args[:min(len(o.Args), len(args))] {
		if !arg.Admits(args[i]) {
			return false
		}
	}
	return true
}

// IsArithmetic reports whether the head is an operation, which casts and the normal form may rearrange.
func (o Outline) IsArithmetic() bool {
	switch logic.Symbol(o.Head) {
	case logic.Add, logic.Sub, logic.Mul, logic.Neg, logic.Divide, logic.Cast:
		return true
	default:
		return false
	}
}

// Functions lists the outermost parts of o that are neither logic nor arithmetic.
func (o Outline) Functions() []Outline {
	switch logic.Symbol(o.Head) {
	case "", logic.Eq, logic.Implies, logic.Not, logic.And, logic.Or, logic.Ite, logic.Le, logic.Lt, logic.True, logic.False:
	default:
		if !o.IsArithmetic() {
			return []Outline{o}
		}
	}
	var functions []Outline
	for _, arg := range o.Args {
		functions = append(functions, arg.Functions()...)
	}
	return functions
}

type statementOutline struct{ Outline }

// OutlineOf reads the statement of a library lemma. The head is empty for any other entry.
func OutlineOf(entry *env.Entry) Outline {
	return env.Memo(entry.Cache(), func() statementOutline {
		if !entry.Label.Library {
			return statementOutline{}
		}
		command, _ := syntax.Parse(syntax.Sentence{Span: entry.Span, Text: entry.Source, Complete: true})
		lemma, ok := command.(*syntax.Lemma)
		if !ok {
			return statementOutline{}
		}
		return statementOutline{scope(nil).with(lemma.Binders).outline(lemma.Statement)}
	}).Outline
}

// A scope lists the bound names.
type scope []string

func (s scope) with(binders []syntax.Binder) scope {
	s = slices.Clip(s)
	for _, binder := range binders {
		for _, name := range binder.Names {
			s = append(s, name.Name)
		}
	}
	return s
}

var operators = map[syntax.BinaryOp]logic.Symbol{
	syntax.OpImplies: logic.Implies, syntax.OpIff: logic.Eq, syntax.OpEq: logic.Eq, syntax.OpEquivalent: logic.Eq,
	syntax.OpOr: logic.Or, syntax.OpAnd: logic.And, syntax.OpLt: logic.Lt, syntax.OpLe: logic.Le,
	syntax.OpIn: logic.Elem, syntax.OpCons: logic.Cons, syntax.OpAppend: logic.Append, syntax.OpLookup: logic.ListLookup,
	syntax.OpAdd: logic.Add, syntax.OpSub: logic.Sub, syntax.OpMul: logic.Mul, syntax.OpDivide: logic.Divide,
	syntax.OpDiv: logic.Div, syntax.OpMod: logic.Mod, syntax.OpPow: logic.Pow,
	syntax.OpStar: logic.Sep, syntax.OpWand: logic.Wand, syntax.OpPointsTo: logic.PointsTo, syntax.OpPointsToArray: logic.Array,
}

func (s scope) node(head logic.Symbol, args ...syntax.Term) Outline {
	o := Outline{Head: spelling(string(head))}
	for _, arg := range args {
		o.Args = append(o.Args, s.outline(arg))
	}
	return o
}

func (s scope) binary(op syntax.BinaryOp, left, right syntax.Term) Outline {
	switch op {
	case syntax.OpNe:
		return Outline{string(logic.Not), []Outline{s.node(logic.Eq, left, right)}}
	case syntax.OpNotIn:
		return Outline{string(logic.Not), []Outline{s.node(logic.Elem, left, right)}}
	case syntax.OpGe:
		return s.node(logic.Le, right, left)
	case syntax.OpGt:
		return s.node(logic.Lt, right, left)
	default:
		return s.node(operators[op], left, right)
	}
}

func (s scope) outline(t syntax.Term) Outline {
	switch t := t.(type) {
	case *syntax.Var:
		if !slices.Contains(s, t.Name) {
			return s.node(logic.Symbol(t.Name))
		}
	case *syntax.App:
		if f := s.outline(t.Fun); f.Head != "" && len(f.Args) == 0 {
			return s.node(logic.Symbol(f.Head), t.Args...)
		}
	case *syntax.Binary:
		return s.binary(t.Op, t.Left, t.Right)
	case *syntax.Chain:
		o := s.node(logic.And)
		for i, op := range t.Ops {
			o.Args = append(o.Args, s.binary(op, t.Operands[i], t.Operands[i+1]))
		}
		return o
	case *syntax.Unary:
		if t.Op == syntax.OpNot {
			return s.node(logic.Not, t.Operand)
		}
	case *syntax.If:
		return s.node(logic.Ite, t.Cond, t.Then, t.Else)
	case *syntax.List:
		if len(t.Items) == 0 {
			return s.node(logic.Nil)
		}
		return s.node(logic.Cons, t.Items[0])
	case *syntax.Range:
		return s.node(logic.Range, t.Low, t.High)
	case *syntax.Sum:
		return s.node(logic.SumOver, t.Domain)
	case *syntax.BigStar:
		return s.node(logic.BigSep, t.Domain)
	case *syntax.Typed:
		return s.outline(t.Term)
	}
	return Outline{}
}
