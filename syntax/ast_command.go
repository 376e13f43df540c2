package syntax

// Command is a parsed sentence. Its implementations are pointers, and span the whole sentence.
type Command interface {
	Node
	isCommand()
}

// Declarations.
type (
	// Import is Import a eris/lang. A Private Import is not passed on to importers.
	Import struct {
		Span
		Names   []Ident
		Private bool
	}
	// Definition is Definition f {A} (x : T) : U := t. Result may be nil.
	Definition struct {
		Span
		Name    Ident
		Binders []Binder
		Result  Type
		Body    Term
	}
	// Fixpoint is one or more recursive functions, joined by with.
	Fixpoint struct {
		Span
		Functions []Function
	}
	// Inductive is one or more datatypes or predicates, joined by with.
	Inductive struct {
		Span
		Bodies []InductiveBody
	}
	// Alias is Type path {A} := T.
	Alias struct {
		Span
		Name   Ident
		Params []Ident
		Body   Type
	}
	// Subtype is Subtype fmap {K V} := predicate by lemma.
	Subtype struct {
		Span
		Name      Ident
		Params    []Ident
		Predicate Term
		Witness   Ident
	}
	// Program is Program rec f (N : int) x (a, b) := e.
	// Binders are the logical parameters, and Params the program's own.
	Program struct {
		Span
		Rec     bool
		Name    Ident
		Binders []Binder
		Params  []Pattern
		Body    Expr
	}
	// Lemma opens a proof. Keyword is Lemma, Theorem, Corollary or Example.
	Lemma struct {
		Span
		Keyword   string
		Name      Ident
		Binders   []Binder
		Statement Term
	}
	// Axiom is Axiom a (x : T) : t.
	Axiom struct {
		Span
		Name      Ident
		Binders   []Binder
		Statement Term
	}
	// Parameter is Parameter c {A} : T. For Parameter t {A} : Type, which declares a type, Type is nil.
	Parameter struct {
		Span
		Name   Ident
		Params []Ident
		Type   Type
	}
	// Register is Register simp a b, which adds lemmas or definitions to a rule set.
	Register struct {
		Span
		Set   Ident
		Names []Ident
	}
	// Export is Export a b, which passes on names of a private import.
	Export struct {
		Span
		Names []Ident
	}
	// Seal is Seal a b, after which importers cannot unfold a and b.
	Seal struct {
		Span
		Names []Ident
	}
	// TacticDefinition is Tactic name x y := tac.
	TacticDefinition struct {
		Span
		Name   Ident
		Params []Ident
		Body   Tactic
	}
)

// Function is one function of a [Fixpoint].
// Result, Measure (from {measure t}) and Struct (from {struct x}) may be nil.
type Function struct {
	Span
	Name    Ident
	Binders []Binder
	Measure Term
	Struct  *Ident
	Result  Type
	Body    Term
}

// InductiveBody is one definition of an [Inductive]. Arity is what follows the colon in
// a predicate, such as int → bool. It is nil for a datatype, also one declared : Type.
type InductiveBody struct {
	Span
	Name         Ident
	Binders      []Binder
	Arity        Type
	Constructors []Constructor
}

// Constructor is C (x : T) of a datatype, or the rule r (x : T) : t of a predicate.
// In a datatype, Statement is nil, and an argument written as a bare type (C int, or
// C : int → t) is a binder named "_".
type Constructor struct {
	Span
	Name      Ident
	Binders   []Binder
	Statement Term
}

// Steps of a proof.
type (
	// Proof is Proof.
	Proof struct{ Span }
	// Qed is Qed.
	Qed struct{ Span }
	// Admitted is Admitted.
	Admitted struct{ Span }
	// Abort is Abort.
	Abort struct{ Span }
	// Bullet is a run of -, + or *.
	Bullet struct {
		Span
		Mark string
	}
	// OpenBrace is { or 2: {.
	OpenBrace struct {
		Span
		Goal int // from 1; 0 if there is no selector
	}
	// CloseBrace is }.
	CloseBrace struct{ Span }
	// Run is a tactic: for the first goal, for all (all: tac), or for one (2: tac).
	Run struct {
		Span
		All    bool
		Goal   int // from 1; 0 if there is no selector
		Tactic Tactic
	}
)

// Queries and commands of a session.
type (
	// Check is Check t.
	Check struct {
		Span
		Term Term
	}
	// Print is Print name.
	Print struct {
		Span
		Name Ident
	}
	// PrintAssumptions is Print Assumptions name.
	PrintAssumptions struct {
		Span
		Name Ident
	}
	// Search is Search with one or more items, which must all match.
	Search struct {
		Span
		Items []SearchItem
	}
	// Compute is Compute t.
	Compute struct {
		Span
		Term Term
	}
	// Show is Show or Show 2.
	Show struct {
		Span
		Goal int // from 1; 0 if there is no number
	}
	// Undo is Undo 3. Without a number, Steps is 1.
	Undo struct {
		Span
		Steps int
	}
	// Fail is Fail followed by a command that should fail.
	Fail struct {
		Span
		Command Command
	}
	// Help is Help with a topic, which may be empty.
	Help struct {
		Span
		Topic string
	}
	// Hint is Hint.
	Hint struct{ Span }
	// Save is Save "file".
	Save struct {
		Span
		Path string
	}
	// Quit is Quit.
	Quit struct{ Span }
	// Dist is Dist e.
	Dist struct {
		Span
		Program Expr
	}
	// Tree is Tree e or Tree e | v, φ. Post may be nil.
	Tree struct {
		Span
		Program Expr
		Post    *Post
	}
	// Sample is Sample n e.
	Sample struct {
		Span
		Runs    int
		Program Expr
	}
	// Refute is Refute.
	Refute struct{ Span }
)

// SearchItem is the word goal, a pattern (a bare name is a *Var), or else a "fragment" of a name.
type SearchItem struct {
	Span
	Goal     bool
	Pattern  Term
	Fragment string
}

func (*Import) isCommand()           {}
func (*Definition) isCommand()       {}
func (*Fixpoint) isCommand()         {}
func (*Inductive) isCommand()        {}
func (*Alias) isCommand()            {}
func (*Subtype) isCommand()          {}
func (*Program) isCommand()          {}
func (*Lemma) isCommand()            {}
func (*Axiom) isCommand()            {}
func (*Parameter) isCommand()        {}
func (*Register) isCommand()         {}
func (*Export) isCommand()           {}
func (*Seal) isCommand()             {}
func (*TacticDefinition) isCommand() {}
func (*Proof) isCommand()            {}
func (*Qed) isCommand()              {}
func (*Admitted) isCommand()         {}
func (*Abort) isCommand()            {}
func (*Bullet) isCommand()           {}
func (*OpenBrace) isCommand()        {}
func (*CloseBrace) isCommand()       {}
func (*Run) isCommand()              {}
func (*Check) isCommand()            {}
func (*Print) isCommand()            {}
func (*PrintAssumptions) isCommand() {}
func (*Search) isCommand()           {}
func (*Compute) isCommand()          {}
func (*Show) isCommand()             {}
func (*Undo) isCommand()             {}
func (*Fail) isCommand()             {}
func (*Help) isCommand()             {}
func (*Hint) isCommand()             {}
func (*Save) isCommand()             {}
func (*Quit) isCommand()             {}
func (*Dist) isCommand()             {}
func (*Tree) isCommand()             {}
func (*Sample) isCommand()           {}
func (*Refute) isCommand()           {}
