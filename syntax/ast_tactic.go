package syntax

// Tactic is a call of a tactic, or a tactical. Its implementations are pointers.
type Tactic interface {
	Node
	isTactic()
}

type (
	// Call is a tactic's name with its arguments, which [ParseArgs] reads.
	// A question mark directly after the name is part of it, as in wp_auto?.
	Call struct {
		Span
		Name Ident
		Args Tokens
	}
	// Then is a; b. It nests to the left.
	Then struct {
		Span
		First, Next Tactic
	}
	// ThenEach is a; [b | | c]. A nil branch leaves its goal alone.
	ThenEach struct {
		Span
		First    Tactic
		Branches []Tactic
	}
	// ThenFirst is a; first b.
	ThenFirst struct {
		Span
		First, Next Tactic
	}
	// ThenLast is a; last b.
	ThenLast struct {
		Span
		First, Next Tactic
	}
	// Try is try a.
	Try struct {
		Span
		Body Tactic
	}
	// Repeat is repeat a.
	Repeat struct {
		Span
		Body Tactic
	}
	// Do is do 3 a.
	Do struct {
		Span
		Times int
		Body  Tactic
	}
	// FirstOf is first [a | b].
	FirstOf struct {
		Span
		Options []Tactic
	}
	// By is by a; b or now a; b. Body is the whole sequence.
	By struct {
		Span
		Body Tactic
	}
	// OrElse is a || b.
	OrElse struct {
		Span
		Left, Right Tactic
	}
)

// IntroPattern is an introduction pattern of Coq.
type IntroPattern struct {
	Span
	Kind IntroKind
	Name string // of an IntroName
	// Branches are the alternatives of an IntroCases; [] has one, which is empty.
	Branches [][]IntroPattern
	// Items are the parts of an IntroTuple or an IntroInjection.
	Items []IntroPattern
}

// IntroKind tells the forms of an [IntroPattern].
type IntroKind int

// The forms of an introduction pattern.
const (
	IntroName        IntroKind = iota // x
	IntroDrop                         // _
	IntroFresh                        // ?
	IntroAll                          // *
	IntroRewrite                      // ->
	IntroRewriteBack                  // <-
	IntroCases                        // [a b | c]
	IntroTuple                        // (a, b, c), flat; (a & b & c) is read as (a, (b, c))
	IntroInjection                    // [= a b]
)

func (*Call) isTactic()      {}
func (*Then) isTactic()      {}
func (*ThenEach) isTactic()  {}
func (*ThenFirst) isTactic() {}
func (*ThenLast) isTactic()  {}
func (*Try) isTactic()       {}
func (*Repeat) isTactic()    {}
func (*Do) isTactic()        {}
func (*FirstOf) isTactic()   {}
func (*By) isTactic()        {}
func (*OrElse) isTactic()    {}
