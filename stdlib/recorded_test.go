package stdlib_test

import (
	"slices"
	"strings"
	"testing"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
)

// The replay vouches for an ordinary start only if both read each sentence as the same statement.
func TestAnOrdinaryStartStatesWhatTheReplayProves(t *testing.T) {
	for _, file := range loadedLibrary(t) {
		t.Run(file.Label("").File, func(t *testing.T) {
			t.Parallel()
			replayed, err := replaying.CheckLibrary(t.Context(), strings.TrimSuffix(file.Label("").File, ".proof"))
			if err != nil {
				t.Fatal(err)
			}
			for _, entry := range file.Declarations() {
				proved, ok := replayed.Env.Own(env.Name{Space: entry.Space, Text: entry.Label.Name})
				if !ok || !slices.EqualFunc(claims(entry.Meaning()), claims(proved.Meaning()), sameTerm) {
					t.Errorf("the replay does not prove %s as it is stated", entry.Label.Name)
				}
			}
		})
	}
}

// claims lists the statements that come with a name.
func claims(m *env.Meaning) (statements []kernel.Term) {
	var theorems []kernel.Theorem
	switch c := m.Constant; {
	case !m.Theorem.IsZero():
		theorems = append(theorems, m.Theorem)
	case c == nil:
	case c.Unfold != nil:
		theorems = append(theorems, c.Unfold())
	case c.Predicate != nil:
		theorems = append(c.Predicate.Rules(), c.Predicate.Induction(), c.Predicate.Inversion())
	case c.Equations != nil:
		theorems = c.Equations()
	}
	for _, th := range theorems {
		statements = append(statements, th.Conclusion())
	}
	return statements
}

// sameTerm compares the terms of two provers, whose constants are alike only in their labels.
func sameTerm(a, b kernel.Term) bool {
	if a.Kind() != b.Kind() || !sameType(a.Type(), b.Type()) {
		return false
	}
	switch a.Kind() {
	case kernel.KindApply:
		return sameTerm(a.Fun(), b.Fun()) && sameTerm(a.Arg(), b.Arg())
	case kernel.KindLambda:
		return sameTerm(a.Body(), b.Body())
	case kernel.KindBound:
		return a.Index() == b.Index()
	case kernel.KindConstant:
		return a.Constant().Label() == b.Constant().Label()
	default:
		return a.Equal(b)
	}
}

func sameType(a, b kernel.Type) bool {
	this, these, aIsApplied := a.AsApplication()
	that, those, bIsApplied := b.AsApplication()
	if !aIsApplied || !bIsApplied {
		return a.Equal(b)
	}
	return this.Label() == that.Label() && slices.EqualFunc(these, those, sameType)
}
