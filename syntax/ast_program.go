package syntax

import "math/big"

// Expr is a program, as it was written. Its implementations are pointers.
type Expr interface {
	Node
	isExpr()
}

type (
	// VarExpr is a name: a variable of the program, or else a logical one.
	VarExpr struct {
		Span
		Name string
	}
	// HoleExpr is _ (Name is empty) or ?e, in a pattern such as wp_bind's.
	HoleExpr struct {
		Span
		Name string
	}
	// IntExpr is a numeral, never negative: -1 is a UnaryExpr.
	IntExpr struct {
		Span
		Value *big.Int
	}
	// BoolExpr is true or false.
	BoolExpr struct {
		Span
		Value bool
	}
	// UnitExpr is ().
	UnitExpr struct{ Span }
	// FlipExpr is flip.
	FlipExpr struct{ Span }
	// NoneExpr is None.
	NoneExpr struct{ Span }
	// ListExpr is [a; b] or [].
	ListExpr struct {
		Span
		Items []Expr
	}
	// TupleExpr is (a, b, c), with at least two items. It means ((a, b), c).
	TupleExpr struct {
		Span
		Items []Expr
	}
	// EmbedExpr is #t. Term is t, without the #.
	EmbedExpr struct {
		Span
		Term Term
	}
	// AppExpr is f a b, with at least one argument.
	AppExpr struct {
		Span
		Fun  Expr
		Args []Expr
	}
	// UnaryExpr is a primitive with one operand.
	UnaryExpr struct {
		Span
		Op      UnaryPrim
		Operand Expr
	}
	// BinaryExpr is a primitive with two operands.
	BinaryExpr struct {
		Span
		Op          BinaryPrim
		Left, Right Expr
	}
	// RandExpr is rand N or rand[α] N. Tape may be nil.
	RandExpr struct {
		Span
		Tape, Bound Expr
	}
	// IfExpr is if c then a else b.
	IfExpr struct {
		Span
		Cond, Then, Else Expr
	}
	// SeqExpr is a; b. It nests to the right.
	SeqExpr struct {
		Span
		First, Next Expr
	}
	// LetExpr is let p = e in b. With Params it is let f x y = e in b,
	// or let rec f x y = e in b, and Pattern is the name f.
	LetExpr struct {
		Span
		Rec         bool
		Pattern     Pattern
		Params      []Pattern
		Value, Body Expr
	}
	// FunExpr is fun p q => e or, if Self is not nil, rec f p q => e. It has at least one parameter.
	FunExpr struct {
		Span
		Self   *Ident
		Params []Pattern
		Body   Expr
	}
	// MatchExpr is match e with … end. Left is the arm for inl, None or [], and Right
	// the arm for inr, Some or ::. RightFirst says that they were written the other way round.
	MatchExpr struct {
		Span
		Kind        MatchKind
		Subject     Expr
		Left, Right ExprArm
		RightFirst  bool
	}
)

// ExprArm is one case of a [MatchExpr]. Patterns holds what stands under the constructor:
// nothing for None and [], the head and the tail for ::, and otherwise one pattern.
type ExprArm struct {
	Span
	Patterns []Pattern
	Body     Expr
}

// MatchKind tells the constructors of a [MatchExpr].
type MatchKind int

// The pairs of constructors.
const (
	MatchSum    MatchKind = iota // inl p, inr p
	MatchOption                  // None, Some p
	MatchList                    // [], p :: p
)

// UnaryPrim is the operator of a [UnaryExpr].
type UnaryPrim int

// The primitives with one operand.
const (
	PrimNeg       UnaryPrim = iota // -e
	PrimNot                        // not e
	PrimFst                        // fst e
	PrimSnd                        // snd e
	PrimInl                        // inl e
	PrimInr                        // inr e
	PrimSome                       // Some e
	PrimRef                        // ref e
	PrimAllocTape                  // alloc_tape e
	PrimLoad                       // !e
)

// String returns the primitive's symbol or keyword.
func (op UnaryPrim) String() string {
	return [...]string{"-", "not", "fst", "snd", "inl", "inr", "Some", "ref", "alloc_tape", "!"}[op]
}

// BinaryPrim is the operator of a [BinaryExpr].
type BinaryPrim int

// The primitives with two operands.
const (
	PrimStore  BinaryPrim = iota // a <- b
	PrimOr                       // a || b
	PrimAnd                      // a && b
	PrimEq                       // a = b
	PrimNe                       // a <> b
	PrimLt                       // a < b
	PrimLe                       // a <= b
	PrimGt                       // a > b
	PrimGe                       // a >= b
	PrimCons                     // a :: b
	PrimAdd                      // a + b
	PrimSub                      // a - b
	PrimMul                      // a * b
	PrimDiv                      // a div b
	PrimMod                      // a mod b
	PrimIndex                    // a[b]
	PrimAllocN                   // allocN a b
)

// String returns the primitive's symbol or keyword.
func (op BinaryPrim) String() string {
	return [...]string{
		"<-", "||", "&&", "=", "<>", "<", "<=", ">", ">=", "::", "+", "-", "*", "div", "mod", "[]", "allocN",
	}[op]
}

func (*VarExpr) isExpr()    {}
func (*HoleExpr) isExpr()   {}
func (*IntExpr) isExpr()    {}
func (*BoolExpr) isExpr()   {}
func (*UnitExpr) isExpr()   {}
func (*FlipExpr) isExpr()   {}
func (*NoneExpr) isExpr()   {}
func (*ListExpr) isExpr()   {}
func (*TupleExpr) isExpr()  {}
func (*EmbedExpr) isExpr()  {}
func (*AppExpr) isExpr()    {}
func (*UnaryExpr) isExpr()  {}
func (*BinaryExpr) isExpr() {}
func (*RandExpr) isExpr()   {}
func (*IfExpr) isExpr()     {}
func (*SeqExpr) isExpr()    {}
func (*LetExpr) isExpr()    {}
func (*FunExpr) isExpr()    {}
func (*MatchExpr) isExpr()  {}
