package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// memberOf finds the member of a group that a field of this type holds or returns, or gives -1.
func memberOf(group []kernel.Member, field kernel.Type) int {
	_, result := splitArrows(field)
	return slices.IndexFunc(group, func(m kernel.Member) bool { return m.Type.Equal(result) })
}

// A fold is one function for each member of a group, by primitive recursion.
type fold struct {
	group []kernel.Member
	types kernel.TypeSubstitution
	steps []kernel.Term
}

// newFold takes the result type of each member, and the result for each constructor. In below are the
// results for those of its fields that are recursive.
func newFold(r logic.Rules, group []kernel.Member, result func(member int) kernel.Type,
	step func(member, constructor int, fields, below []kernel.Term) kernel.Term) fold {
	f := fold{group: group, types: kernel.TypeSubstitution{}}
	for i, m := range group {
		_, generic := splitArrows(m.Recursor.Type())
		f.types.Match(generic, result(i))
	}
	for i, m := range group {
		for j, c := range m.Constructors {
			fields := inputsOf(r, "x", c)
			var below []kernel.Term
			for _, field := range fields {
				if k := memberOf(group, field.Type()); k >= 0 {
					inputs, _ := splitArrows(field.Type())
					below = append(below, r.Fresh("r", kernel.Arrows(inputs, result(k))))
				}
			}
			f.steps = append(f.steps, logic.Lambdas(slices.Concat(fields, below), step(i, j, fields, below)))
		}
	}
	return f
}

// at is the function on one member.
func (f fold) at(member int) kernel.Term {
	return kernel.Apply(f.group[member].Recursor.Term().SubstituteTypes(f.types), f.steps...)
}

// equation gives ⊢ f (C fields) = its step.
func (f fold) equation(member, constructor int, fields []kernel.Term) kernel.Theorem {
	return kernel.ForallElim(kernel.InstType(f.group[member].Recursion[constructor], f.types), slices.Concat(f.steps, fields)...)
}

// induct proves ∀ x, P x for the predicate of any member. For each constructor, prove gets a hypothesis
// for each field, which is zero if the field is not recursive.
func induct(r logic.Rules, group []kernel.Member, predicates []kernel.Term,
	prove func(member, constructor int, fields []kernel.Term, hypotheses []kernel.Theorem) kernel.Theorem) func(member int) kernel.Theorem {
	var cases []kernel.Theorem
	for i, m := range group {
		for j, c := range m.Constructors {
			r.Tick()
			fields := inputsOf(r, "x", c)
			hypotheses := make([]kernel.Theorem, len(fields))
			var premises []kernel.Term
			for k, field := range fields {
				if member := memberOf(group, field.Type()); member >= 0 {
					ys := inputsOf(r, "y", field)
					premise := kernel.Forall(ys, kernel.Apply(predicates[member], kernel.Apply(field, ys...)))
					hypotheses[k], premises = kernel.Assume(premise), append(premises, premise)
				}
			}
			cases = append(cases, generalize(prove(i, j, fields, hypotheses), fields, premises...))
		}
	}
	return func(member int) kernel.Theorem {
		return kernel.ImpElim(kernel.ForallElim(group[member].Induction, predicates...), cases...)
	}
}
