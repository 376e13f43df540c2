package env

import (
	"sync"

	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// A Space is a namespace. A type and a function may have one name.
type Space uint8

// The namespaces.
const (
	Terms   Space = iota // constants and facts
	Types                // types and aliases
	Tactics              // users' own tactics
)

// A Name is a name in its namespace.
type Name struct {
	Space Space
	Text  string
}

// An Entry is something declared. All but its meaning can be read at no cost.
type Entry struct {
	Label  kernel.Label
	Space  Space
	IsFact bool        // a lemma, an axiom, or a rule of an inductive predicate
	Span   syntax.Span // in Label.File
	Doc    string      // the comment above the declaration
	Source string      // the sentence that declared it
	// Meaning elaborates a library entry on first use, so that a start pays only for what it needs.
	Meaning func() *Meaning

	cache Cache
}

// Cache holds what tactics derive from e alone.
func (e *Entry) Cache() *Cache { return &e.cache }

// IsConstant reports whether e declares c. A label does not tell: an edited file declares new things under old labels.
func (e *Entry) IsConstant(c kernel.Constant) bool {
	return e.Label == c.Label() && !e.IsFact && e.Meaning().Constant.Constant == c
}

// IsType is [Entry.IsConstant] for a type.
func (e *Entry) IsType(c kernel.TypeConstructor) bool {
	if e.Label != c.Label() {
		return false
	}
	declared, _, _ := e.Meaning().Type.Body.AsApplication()
	return declared == c
}

// A Meaning is what a name stands for. One field is set.
type Meaning struct {
	Type     *Type
	Constant *Constant
	Theorem  kernel.Theorem // closed; its type variables may be instantiated
	Tactic   *syntax.TacticDefinition
}

// A Type is a type constructor applied to its parameters, or an alias for another type.
type Type struct {
	Params  []string
	Body    kernel.Type
	IsAlias bool
	Data    *Datatype // nil unless it is a datatype
}

// A Datatype has the theorems that tactics need about one inductive type. Those behind a function are
// derived on first use. All are closed, and stated at the type's own parameters.
type Datatype struct {
	Constructors []Constructor
	// Case is what a match becomes: case value branch₁ … branchₙ, with one branch for each constructor,
	// as a function of its fields.
	Case kernel.Constant
	// Cases is ∀ P, (∀ fields, P (C fields)) → … → ∀ x, P x.
	Cases func() kernel.Theorem
	// Induction is Cases with P field → before each case, for each field of this same type.
	Induction func() kernel.Theorem
	// Equality is ∀ xs ys, (Cᵢ xs = Cⱼ ys) = φ. For i ≠ j, φ is False. Otherwise it is x₁ = y₁ ∧ …, or True.
	Equality func(i, j int) kernel.Theorem
	// Group is the kernel's account of the mutual group, in which this type is Group[Index].
	Group []kernel.Member
	Index int
}

// A Constructor of a datatype, with the names that its fields were declared with.
type Constructor struct {
	Constant kernel.Constant
	Fields   []string
}

// A Role says how a constant was declared.
type Role uint8

// The roles of a constant.
const (
	Opaque          Role = iota // a Parameter, or a function into or out of a subtype
	Plain                       // a Definition
	Structural                  // a Fixpoint on the structure of an argument
	Measured                    // a Fixpoint with a measure
	Program                     // a Program
	DataConstructor             // a constructor of a datatype
	DataCase                    // the Case of a datatype
	Inductive                   // an inductive predicate
)

// A Constant is a kernel constant with what is known of it.
type Constant struct {
	Constant kernel.Constant
	Role     Role
	Params   []string // the binders before the colon; for a Program, the logical ones
	// Unfold is ∀ params, c params = body, for Plain, Structural, Measured and Program.
	// Use [Env.Unfolding], which respects seals.
	Unfold func() kernel.Theorem
	// Equations is ∀ xs, c patterns = result, one for each way through the body's outer matches, for
	// Structural and DataCase. Rewriting with them ends.
	Equations func() []kernel.Theorem
	Data      *Datatype  // for DataConstructor and DataCase
	Index     int        // of a DataConstructor, among its type's
	Predicate *Predicate // for Inductive
}

// A Predicate has the theorems about an inductive predicate p, whose arguments are the Params of its
// constant and then its indices.
type Predicate struct {
	RuleNames []string
	Rules     func() []kernel.Theorem
	// Induction is ∀ params P, case → … → ∀ indices, p params indices → P indices. A case is a rule with P
	// for p in its conclusion, and each recursive premise followed by the same premise about P.
	Induction func() kernel.Theorem
	// Inversion is ∀ params indices, p params indices = ((∃ xs, index = t ∧ … ∧ premise ∧ …) ∨ …), with one
	// disjunct for each rule.
	Inversion func() kernel.Theorem
}

// A Cache remembers derived values. It is safe for concurrent use.
type Cache struct{ values sync.Map }

type cacheKey[T any] struct{}

// Memo gives the T in c, which it builds on first use. Declare a type for each thing to remember.
func Memo[T any](c *Cache, build func() T) T {
	value, ok := c.values.Load(cacheKey[T]{})
	if !ok {
		value, _ = c.values.LoadOrStore(cacheKey[T]{}, build())
	}
	return value.(T)
}
