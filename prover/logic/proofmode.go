package logic

import "eris-prove/prover/kernel"

// A ProofMode is a goal of the proof mode, taken apart. The goal is an ordinary proposition,
// proof_mode Γp Γs Q, which means □ Γp ∗ Γs ⊢ Q. A context is a tree of ctx_join, ctx_nil and named,
// and its hypotheses are its leaves from left to right.
type ProofMode struct {
	Persistent, Spatial kernel.Term
	Goal                kernel.Term
}

// AsProofMode takes apart a goal of the proof mode.
func AsProofMode(p kernel.Term) (ProofMode, bool) {
	persistent, spatial, goal, ok := ProofModeGoal.Ternary(p)
	return ProofMode{persistent, spatial, goal}, ok
}

// A Resource is a hypothesis of the proof mode.
type Resource struct {
	Name      string
	Assertion kernel.Term
}

// Resources lists the hypotheses of a context. One that has lost its name, as in an induction
// hypothesis that is still being instantiated, has the empty name.
func Resources(context kernel.Term) []Resource {
	var resources []Resource
	var walk func(kernel.Term)
	walk = func(tree kernel.Term) {
		if left, right, ok := ContextJoin.Binary(tree); ok {
			walk(left)
			walk(right)
		} else if code, assertion, ok := Named.Binary(tree); ok {
			name, _ := DecodeName(code)
			resources = append(resources, Resource{name, assertion})
		} else if !ContextNil.Is(tree) {
			resources = append(resources, Resource{"", tree})
		}
	}
	walk(context)
	return resources
}
