package syntax

import "math/big"

// Term is a term of the logic. Its implementations are pointers.
type Term interface {
	Node
	isTerm()
}

// Atom is a [Term] that can be an argument: a name, a numeral, #t or a bracketed term.
type Atom interface{ Term }

type (
	// Var is a variable, a constant or a constructor.
	Var struct {
		Span
		Name string
	}
	// Hole is _ (Name is empty) or ?x (Name is "x").
	Hole struct {
		Span
		Name string
	}
	// Number is a numeral, never negative. Decimal says that it has a point, as 1.0 does.
	Number struct {
		Span
		Value   *big.Rat
		Decimal bool
	}
	// Bool is true, True, false or False.
	Bool struct {
		Span
		Value bool
	}
	// Unit is ().
	Unit struct{ Span }
	// App is f a b, with at least one argument.
	App struct {
		Span
		Fun  Term
		Args []Term
	}
	// Unary is a prefix operator with its operand, or ⌜φ⌝.
	Unary struct {
		Span
		Op      UnaryOp
		Operand Term
	}
	// Binary is an infix operator with its operands.
	Binary struct {
		Span
		Op          BinaryOp
		Left, Right Term
	}
	// Chain is two or more comparisons in a row, as in 0 ≤ i < n.
	// Ops[i] stands between Operands[i] and Operands[i+1]. A single comparison is a Binary.
	Chain struct {
		Span
		Operands []Term
		Ops      []BinaryOp
	}
	// Quantifier is ∀ x (y : T), t or ∃ x, t. In ∀ x ∈ xs, t the Domain is xs; otherwise it is nil.
	Quantifier struct {
		Span
		Exists  bool
		Binders []Binder
		Domain  Term
		Body    Term
	}
	// Fun is fun x (y : T) (a, b) => t.
	Fun struct {
		Span
		Binders []Binder
		Body    Term
	}
	// Let is let p : T := t in u. Type may be nil. In let f x := t in u, Value is a Fun.
	Let struct {
		Span
		Pattern     Pattern
		Type        Type
		Value, Body Term
	}
	// If is if c then t else u.
	If struct {
		Span
		Cond, Then, Else Term
	}
	// Match is match t, u with p, q => v | … end.
	Match struct {
		Span
		Subjects []Term
		Arms     []Arm
	}
	// Tuple is (a, b, c), with at least two items. It means ((a, b), c).
	Tuple struct {
		Span
		Items []Term
	}
	// List is [a; b] or [].
	List struct {
		Span
		Items []Term
	}
	// Range is [lo..hi].
	Range struct {
		Span
		Low, High Term
	}
	// Typed is (t : T).
	Typed struct {
		Span
		Term Term
		Type Type
	}
	// Sum is ∑ x ∈ xs, t. The Binder has one name or a pattern.
	Sum struct {
		Span
		Binder       Binder
		Domain, Body Term
	}
	// BigStar is [∗ list] i ↦ x ∈ xs, P. Index may be nil. The Binder has one name or a pattern.
	BigStar struct {
		Span
		Index        *Ident
		Binder       Binder
		Domain, Body Term
	}
	// Tape is α ↪ (N; ns).
	Tape struct {
		Span
		Label, Bound, Letters Term
	}
	// WP is WP e {{ post }} or, if Total, WP e [{ post }].
	WP struct {
		Span
		Total   bool
		Program Expr
		Post    Post
	}
	// Triple is {{ P }} e {{ post }} or, if Total, [{ P }] e [{ post }].
	Triple struct {
		Span
		Total   bool
		Pre     Term
		Program Expr
		Post    Post
	}
	// Prob is Pr[ e @ σ | v, φ ]. State may be nil.
	Prob struct {
		Span
		Program Expr
		State   Term
		Post    Post
	}
	// Quote is <{ e }>.
	Quote struct {
		Span
		Program Expr
	}
)

// Arm is one case of a [Match], with a pattern for each subject.
// The parser makes one Arm for each alternative of p, q | r, s => t; they share the Body.
type Arm struct {
	Span
	Patterns []Pattern
	Body     Term
}

// Post is a postcondition. If Return is nil it is v, Q, and has one binder with one name.
// Otherwise it is x y, RET t; Q, with any number of binders.
type Post struct {
	Span
	Binders []Binder
	Return  Term
	Body    Term
}

// Binder is x, (x y : T), {A B} or, after fun, ∑ and [∗ list], a tuple (a, b).
type Binder struct {
	Span
	Names   []Ident // a name may be "_"; empty if there is a Pattern
	Type    Type    // nil if not written
	IsType  bool    // {A B}: the names are type variables
	Pattern Pattern // a tuple or (), else nil
}

// UnaryOp is the operator of a [Unary].
type UnaryOp int

// The operators of a [Unary].
const (
	OpNot    UnaryOp = iota // ¬
	OpNeg                   // -
	OpBox                   // □
	OpLater                 // ▷
	OpCredit                // ↯
	OpEmbed                 // #
	OpValid                 // prefix ⊢
	OpPure                  // ⌜ ⌝
)

// String returns the operator's symbol.
func (op UnaryOp) String() string {
	return [...]string{"¬", "-", "□", "▷", "↯", "#", "⊢", "⌜"}[op]
}

// BinaryOp is the operator of a [Binary] or a [Chain].
type BinaryOp int

// The infix operators of terms.
const (
	OpImplies       BinaryOp = iota // →
	OpIff                           // ↔
	OpWand                          // -∗
	OpEntails                       // ⊢
	OpEquivalent                    // ⊣⊢
	OpOr                            // ∨
	OpAnd                           // ∧
	OpStar                          // ∗
	OpEq                            // =
	OpNe                            // ≠
	OpLt                            // <
	OpLe                            // ≤
	OpGt                            // >
	OpGe                            // ≥
	OpIn                            // ∈
	OpNotIn                         // ∉
	OpPointsTo                      // ↦
	OpPointsToArray                 // ↦∗
	OpCons                          // ::
	OpAppend                        // ++
	OpAdd                           // +
	OpSub                           // -
	OpMul                           // *
	OpDivide                        // /
	OpDiv                           // div
	OpMod                           // mod
	OpPow                           // ^
	OpLookup                        // !!
)

// String returns the operator's symbol.
func (op BinaryOp) String() string {
	return [...]string{
		"→", "↔", "-∗", "⊢", "⊣⊢", "∨", "∧", "∗", "=", "≠", "<", "≤", ">", "≥", "∈", "∉", "↦", "↦∗",
		"::", "++", "+", "-", "*", "/", "div", "mod", "^", "!!",
	}[op]
}

// Type is a type of the logic. Its implementations are pointers.
type Type interface {
	Node
	isType()
}

type (
	// NamedType is a type constructor with its arguments, an alias, or a type variable.
	// Prop and Type are names like any other.
	NamedType struct {
		Span
		Name Ident
		Args []Type
	}
	// ArrowType is A → B.
	ArrowType struct {
		Span
		From, To Type
	}
	// ProductType is A * B.
	ProductType struct {
		Span
		Left, Right Type
	}
	// HoleType is _.
	HoleType struct{ Span }
)

// Pattern is a pattern of a term or a program. Its implementations are pointers.
// Programs use only NamePattern without arguments, Wildcard, UnitPattern and TuplePattern.
type Pattern interface {
	Node
	isPattern()
}

type (
	// NamePattern is a constructor with its arguments. With none, it may be a variable.
	NamePattern struct {
		Span
		Name Ident
		Args []Pattern
	}
	// Wildcard is _.
	Wildcard struct{ Span }
	// UnitPattern is ().
	UnitPattern struct{ Span }
	// NumberPattern is an integer, which may be negative.
	NumberPattern struct {
		Span
		Value *big.Int
	}
	// BoolPattern is true or false.
	BoolPattern struct {
		Span
		Value bool
	}
	// TuplePattern is (p, q, r), with at least two items. It means ((p, q), r).
	TuplePattern struct {
		Span
		Items []Pattern
	}
	// ListPattern is [p; q] or [].
	ListPattern struct {
		Span
		Items []Pattern
	}
	// ConsPattern is p :: q.
	ConsPattern struct {
		Span
		Head, Tail Pattern
	}
	// OrPattern is (p | q), in parentheses.
	OrPattern struct {
		Span
		Options []Pattern
	}
)

func (*Var) isTerm()        {}
func (*Hole) isTerm()       {}
func (*Number) isTerm()     {}
func (*Bool) isTerm()       {}
func (*Unit) isTerm()       {}
func (*App) isTerm()        {}
func (*Unary) isTerm()      {}
func (*Binary) isTerm()     {}
func (*Chain) isTerm()      {}
func (*Quantifier) isTerm() {}
func (*Fun) isTerm()        {}
func (*Let) isTerm()        {}
func (*If) isTerm()         {}
func (*Match) isTerm()      {}
func (*Tuple) isTerm()      {}
func (*List) isTerm()       {}
func (*Range) isTerm()      {}
func (*Typed) isTerm()      {}
func (*Sum) isTerm()        {}
func (*BigStar) isTerm()    {}
func (*Tape) isTerm()       {}
func (*WP) isTerm()         {}
func (*Triple) isTerm()     {}
func (*Prob) isTerm()       {}
func (*Quote) isTerm()      {}

func (*NamedType) isType()   {}
func (*ArrowType) isType()   {}
func (*ProductType) isType() {}
func (*HoleType) isType()    {}

func (*NamePattern) isPattern()   {}
func (*Wildcard) isPattern()      {}
func (*UnitPattern) isPattern()   {}
func (*NumberPattern) isPattern() {}
func (*BoolPattern) isPattern()   {}
func (*TuplePattern) isPattern()  {}
func (*ListPattern) isPattern()   {}
func (*ConsPattern) isPattern()   {}
func (*OrPattern) isPattern()     {}
