package logic

import (
	"math/big"
	"strings"

	"eris-prove/prover/kernel"
)

// A Symbol is the name of a built-in or library constant. Go code knows constants by these, so a user
// who shadows a name disturbs no notation and no tactic.
type Symbol string

// Built into the kernel.
const (
	Eq      Symbol = "=" // also ↔, at bool, and ⊣⊢, at iProp
	Implies Symbol = "→"
	All     Symbol = "∀"
	True    Symbol = "True"
	False   Symbol = "False"
	Add     Symbol = "+"
	Sub     Symbol = "-"
	Mul     Symbol = "*"
	Neg     Symbol = "-_"
	Pow     Symbol = "^"
	Le      Symbol = "≤" // a ≥ b is b ≤ a, with the hint [Flipped]
	Lt      Symbol = "<"
	Divide  Symbol = "/"
	Div     Symbol = "div"
	Mod     Symbol = "mod"
	Cast    Symbol = "real"
)

// Logic and mathematics.
const (
	Not        Symbol = "not" // a ≠ b is ¬ (a = b)
	And        Symbol = "and"
	Or         Symbol = "or"
	Exists     Symbol = "ex"
	Choice     Symbol = "choice"
	Ite        Symbol = "ite"    // c a b
	LetIn      Symbol = "let_in" // value (fun x => body)
	Min        Symbol = "min"
	Max        Symbol = "max"
	Abs        Symbol = "abs"
	Unit       Symbol = "tt"
	Pair       Symbol = "pair"
	Fst        Symbol = "fst"
	Snd        Symbol = "snd"
	None       Symbol = "None"
	Some       Symbol = "Some"
	Nil        Symbol = "nil"
	Cons       Symbol = "cons"
	Append     Symbol = "append"
	Length     Symbol = "length"
	Elem       Symbol = "elem"        // x xs
	Range      Symbol = "range"       // lo hi
	SumOver    Symbol = "sum_over"    // xs f
	ListLookup Symbol = "lookup"      // xs i
	MapLookup  Symbol = "fmap_lookup" // m k
	SetElem    Symbol = "fset_elem"   // x s
)

// Assertions. True and False are Pure of them, ⊢ P is Entails ⌜True⌝ P, and a triple is Box (Wand P (WP …)).
const (
	Entails    Symbol = "entails"
	Pure       Symbol = "ipure"
	IAnd       Symbol = "iand"
	IOr        Symbol = "ior"
	IImplies   Symbol = "iimplies"
	IAll       Symbol = "iforall"
	IExists    Symbol = "iexists"
	Sep        Symbol = "sep"
	Wand       Symbol = "wand"
	Box        Symbol = "box"
	Later      Symbol = "later"
	BigSep     Symbol = "big_sep"  // xs (fun i x => P)
	PointsTo   Symbol = "pointsto" // l v
	Array      Symbol = "array"    // l vs
	Tape       Symbol = "tape"     // α N ns
	Credit     Symbol = "credit"
	WP         Symbol = "wp" // mode e Q
	Partial    Symbol = "Partial"
	Total      Symbol = "Total"
	Prob       Symbol = "prob" // e σ φ
	EmptyState Symbol = "empty_state"
)

// The goal of the proof mode: see [AsProofMode].
const (
	ProofModeGoal Symbol = "proof_mode" // persistent spatial goal
	ContextNil    Symbol = "ctx_nil"
	ContextJoin   Symbol = "ctx_join"
	Named         Symbol = "named" // name P
)

// Programs, as the library's datatypes have them.
const (
	EVal  Symbol = "EVal"
	EVar  Symbol = "EVar"
	ERec  Symbol = "ERec"
	ELet  Symbol = "ELet"
	EUn   Symbol = "EUn"
	EBin  Symbol = "EBin"
	EIf   Symbol = "EIf"
	ECase Symbol = "ECase"

	Substitute Symbol = "substitute"

	VInt   Symbol = "VInt"
	VBool  Symbol = "VBool"
	VUnit  Symbol = "VUnit"
	VLoc   Symbol = "VLoc"
	VLabel Symbol = "VLabel"
	VRec   Symbol = "VRec"
	VPair  Symbol = "VPair"
	VInl   Symbol = "VInl"
	VInr   Symbol = "VInr"
	PAny   Symbol = "PAny"
	PVar   Symbol = "PVar"
	PUnit  Symbol = "PUnit"
	PPair  Symbol = "PPair"

	ONeg       Symbol = "ONeg"
	ONot       Symbol = "ONot"
	OFst       Symbol = "OFst"
	OSnd       Symbol = "OSnd"
	OInl       Symbol = "OInl"
	OInr       Symbol = "OInr"
	OLoad      Symbol = "OLoad"
	ORand      Symbol = "ORand"
	OAllocTape Symbol = "OAllocTape"
	OAdd       Symbol = "OAdd"
	OSub       Symbol = "OSub"
	OMul       Symbol = "OMul"
	ODiv       Symbol = "ODiv"
	OMod       Symbol = "OMod"
	OEq        Symbol = "OEq"
	ONe        Symbol = "ONe"
	OLt        Symbol = "OLt"
	OLe        Symbol = "OLe"
	OGt        Symbol = "OGt"
	OGe        Symbol = "OGe"
	OPair      Symbol = "OPair"
	OApp       Symbol = "OApp"
	OAlloc     Symbol = "OAlloc"
	OStore     Symbol = "OStore"
	ORandTape  Symbol = "ORandTape"

	LocAdd      Symbol = "loc_add"
	EmbedPair   Symbol = "embed_pair"   // f g p
	EmbedOption Symbol = "embed_option" // f o
	EmbedList   Symbol = "embed_list"   // f xs
)

// Split takes t apart as a symbol applied to arguments. If its head is anything else, the symbol is empty.
func Split(t kernel.Term) (Symbol, []kernel.Term) { return Head(t), t.Args() }

// Head is the symbol at the head of t, or empty.
func Head(t kernel.Term) Symbol {
	if head := t.Head(); head.Kind() == kernel.KindConstant && head.Constant().Label().Library {
		return Symbol(head.Constant().Label().Name)
	}
	return ""
}

// Is reports whether t is s with no arguments.
func (s Symbol) Is(t kernel.Term) bool { return t.Kind() == kernel.KindConstant && Head(t) == s }

// Unary takes apart s a.
func (s Symbol) Unary(t kernel.Term) (a kernel.Term, ok bool) {
	if t.Kind() != kernel.KindApply || !s.Is(t.Fun()) {
		return a, false
	}
	return t.Arg(), true
}

// Binary takes apart s a b.
func (s Symbol) Binary(t kernel.Term) (a, b kernel.Term, ok bool) {
	if t.Kind() != kernel.KindApply {
		return a, b, false
	}
	a, ok = s.Unary(t.Fun())
	return a, t.Arg(), ok
}

// Ternary takes apart s a b c.
func (s Symbol) Ternary(t kernel.Term) (a, b, c kernel.Term, ok bool) {
	if t.Kind() != kernel.KindApply {
		return a, b, c, false
	}
	a, b, ok = s.Binary(t.Fun())
	return a, b, t.Arg(), ok
}

// A TypeName is the name of a library type.
type TypeName string

// The library types that Go code mentions.
const (
	UnitType   TypeName = "unit"
	ProdType   TypeName = "prod"
	OptionType TypeName = "option"
	ListType   TypeName = "list"
	MapType    TypeName = "fmap"
	SetType    TypeName = "fset"
	ExprType   TypeName = "expr"
	ValType    TypeName = "val"
	LocType    TypeName = "loc"
	LabelType  TypeName = "label"
	StateType  TypeName = "state"
	IPropType  TypeName = "iProp"
)

// SplitType takes ty apart as a library type applied to arguments. Otherwise the name is empty.
func SplitType(ty kernel.Type) (TypeName, []kernel.Type) {
	if c, args, ok := ty.AsApplication(); ok && c.Label().Library {
		return TypeName(c.Label().Name), args
	}
	return "", nil
}

// Is reports whether ty is an instance of n.
func (n TypeName) Is(ty kernel.Type) bool {
	name, _ := SplitType(ty)
	return name == n
}

// A Spelling is the hint on a term that has several notations, and says which one was written.
type Spelling string

// The spellings. Each sits on the outermost application of its construct.
const (
	Flipped     Spelling = "flipped" // a ≥ b, a > b
	AsIff       Spelling = "iff"     // on an equation between propositions
	AsAnd       Spelling = "&&"      // on EIf
	AsOr        Spelling = "||"      // on EIf
	AsFlip      Spelling = "flip"    // on rand 1 = 1
	AsRef       Spelling = "ref"     // on allocN 1 e
	AsIndex     Spelling = "index"   // on l + i
	AsSum       Spelling = "sum"     // on injections and ECase: inl, inr
	AsOption    Spelling = "option"  // None, Some
	AsList      Spelling = "list"    // [], ::
	AsStatement Spelling = ";"       // on ELet PAny
	AsFunction  Spelling = "let f x" // on ELet of a function
)

// On gives t with this spelling.
func (s Spelling) On(t kernel.Term) kernel.Term { return t.WithHint(string(s)) }

// SpellingOf is the spelling that t was written with, if it is known.
func SpellingOf(t kernel.Term) Spelling { return Spelling(t.Hint()) }

// WithBodySpelling keeps, beside the name of its variable, the spelling of the body that f lost by η.
func WithBodySpelling(f kernel.Term, s Spelling) kernel.Term {
	if s != Flipped && s != AsIff {
		return f
	}
	return f.WithHint(f.Hint() + serialMark + string(s))
}

// BodySpelling reads the hint that [WithBodySpelling] left.
func BodySpelling(hint string) Spelling {
	_, s, _ := strings.Cut(hint, serialMark)
	return Spelling(s)
}

// EncodeName gives the numeral that stands for the name of a program variable or of a hypothesis of the
// proof mode: its UTF-8 bytes, as one number. So the kernel compares names without knowing of strings.
func EncodeName(name string) kernel.Term {
	return kernel.Numeral(new(big.Rat).SetInt(new(big.Int).SetBytes([]byte(name))), kernel.Int())
}

// DecodeName undoes [EncodeName].
func DecodeName(t kernel.Term) (string, bool) {
	if t.Kind() != kernel.KindNumeral || t.Value().Sign() < 0 {
		return "", false
	}
	return string(t.Value().Num().Bytes()), true
}
