package kernel

import (
	"cmp"
	"slices"
)

// A Theorem is a sequent that holds if the assumptions under it do.
type Theorem struct{ *theorem }

type theorem struct {
	hypotheses  []Term // a set
	conclusion  Term
	assumptions []Assumption // a set
}

// IsZero reports whether th is the zero handle, which proves nothing.
func (th Theorem) IsZero() bool { return th.theorem == nil }

// Conclusion is p in Γ ⊢ p.
func (th Theorem) Conclusion() Term { return th.conclusion }

// Hypotheses is Γ in Γ ⊢ p.
func (th Theorem) Hypotheses() []Term { return slices.Clone(th.hypotheses) }

// Assumptions is all that th rests on and nobody has proved.
func (th Theorem) Assumptions() []Assumption { return slices.Clone(th.assumptions) }

// Warrant is the excuse for an assumption.
type Warrant uint8

// The excuses. To the kernel they are all alike.
const (
	Axiom    Warrant = iota + 1 // declared as one
	Admitted                    // its proof is missing or failed
	Recorded                    // proved earlier, in the embedded library or a cached import, and not replayed
	Subgoal                     // still to be proved in the current proof
)

// An Assumption is a sequent taken to be valid, for all values of its variables and type variables.
// It is an identity: compare two with ==.
type Assumption struct{ *assumption }

type assumption struct {
	label      Label
	warrant    Warrant
	hypotheses []Term
	conclusion Term
}

// Label says where a came from.
func (a Assumption) Label() Label { return a.label }

// Warrant says why a was assumed.
func (a Assumption) Warrant() Warrant { return a.warrant }

// Conclusion is what a claims.
func (a Assumption) Conclusion() Term { return a.conclusion }

// Postulate gives hypotheses ⊢ p, resting on a new assumption that says just that. Every theorem
// derived from it carries the assumption until it is discharged.
func Postulate(label Label, warrant Warrant, hypotheses []Term, p Term) (Theorem, Assumption) {
	for _, q := range append([]Term{p}, hypotheses...) {
		requireProposition(q, "Postulate")
	}
	a := Assumption{&assumption{label, warrant, termSet(slices.Clone(hypotheses)), p}}
	return Theorem{&theorem{a.hypotheses, p, []Assumption{a}}}, a
}

// Discharge replaces the assumption a under th by whatever proof rests on. The proof shows a's sequent
// from no more hypotheses, so a is valid. A circular proof gains nothing: it brings a back.
func Discharge(th Theorem, a Assumption, proof Theorem) Theorem {
	require(proof.conclusion.Equal(a.conclusion), "Discharge", "the proof shows another statement")
	require(len(union(a.hypotheses, proof.hypotheses)) == len(a.hypotheses), "Discharge", "the proof needs a further hypothesis")
	if !slices.Contains(th.assumptions, a) {
		return th
	}
	return Theorem{&theorem{th.hypotheses, th.conclusion, union(without(th.assumptions, a), proof.assumptions)}}
}

func requireProposition(p Term, rule string) {
	require(p.ty.Equal(boolType), rule, "the term is not a proposition")
	requireClosed(p, rule)
}

func requireClosed(t Term, rule string) {
	require(t.loose == 0, rule, "the term has a loose bound variable")
}

// conclude makes a theorem that has all the hypotheses and assumptions of its premises.
func conclude(p Term, premises ...Theorem) Theorem {
	th := &theorem{conclusion: p}
	for _, premise := range premises {
		th.hypotheses = union(th.hypotheses, premise.hypotheses)
		th.assumptions = union(th.assumptions, premise.assumptions)
	}
	return Theorem{th}
}

// A set is a slice in order of hash, with no member twice. Sets are shared and never written to.
type member[T any] interface {
	order() uint64
	same(T) bool
}

func (t Term) order() uint64                { return t.hash }
func (t Term) same(u Term) bool             { return t.Equal(u) }
func (a Assumption) order() uint64          { return a.conclusion.hash }
func (a Assumption) same(b Assumption) bool { return a == b }

func byOrder[T member[T]](a, b T) int { return cmp.Compare(a.order(), b.order()) }

func has[T member[T]](set []T, x T) bool {
	i, _ := slices.BinarySearchFunc(set, x, byOrder)
	for ; i < len(set) && set[i].order() == x.order(); i++ {
		if set[i].same(x) {
			return true
		}
	}
	return false
}

func union[T member[T]](a, b []T) []T {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 || &a[0] == &b[0] {
		return a
	}
	var merged []T
	rest := a
	for _, x := range b {
		if !has(a, x) {
			before, _ := slices.BinarySearchFunc(rest, x, byOrder)
			merged = append(append(slices.Grow(merged, len(rest)+1), rest[:before]...), x)
			rest = rest[before:]
		}
	}
	if merged == nil {
		return a
	}
	return append(merged, rest...)
}

func without[T member[T]](set []T, x T) []T {
	if !has(set, x) {
		return set
	}
	return slices.DeleteFunc(slices.Clone(set), x.same)
}

// termSet makes a set of terms, which it may reorder.
func termSet(terms []Term) (set []Term) {
	slices.SortFunc(terms, byOrder)
	for _, t := range terms {
		if !has(set, t) {
			set = append(set, t)
		}
	}
	return set
}
