package define

import (
	"maps"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A group is the kernel's account of mutual datatypes, at an instance of their parameters.
type group struct {
	members []kernel.Member
	types   kernel.TypeSubstitution
}

func (g group) typeOf(member int) kernel.Type { return g.members[member].Type.Substitute(g.types) }

// find gives the member of this type, or -1.
func (g group) find(ty kernel.Type) int {
	return slices.IndexFunc(g.members, func(m kernel.Member) bool { return m.Type.Substitute(g.types).Equal(ty) })
}

// A shape is one constructor of a group.
type shape struct{ member, constructor int }

func (g group) shapes() (shapes []shape) {
	for i, m := range g.members {
		for j := range m.Constructors {
			shapes = append(shapes, shape{i, j})
		}
	}
	return shapes
}

func (g group) constructor(s shape) kernel.Term {
	return g.members[s.member].Constructors[s.constructor].SubstituteTypes(g.types)
}

// A child is a field that holds a member of the group, or is a function that returns one.
type child struct{ field, member int }

func (g group) children(s shape) (children []child) {
	fields, _ := splitArrows(g.members[s.member].Constructors[s.constructor].Type())
	for i, field := range fields {
		_, result := splitArrows(field)
		if member := (group{members: g.members}).find(result); member >= 0 {
			children = append(children, child{i, member})
		}
	}
	return children
}

// A fold is one function for each member of a group, by primitive recursion.
type fold struct {
	members []kernel.Member
	types   kernel.TypeSubstitution
	steps   []kernel.Term
}

// fold takes the result type of each member, and the result for each constructor. In below are the
// results for its children.
func (g group) fold(r logic.Rules, result func(member int) kernel.Type, step func(s shape, fields, below []kernel.Term) kernel.Term) fold {
	f := fold{members: g.members, types: kernel.TypeSubstitution{}}
	maps.Copy(f.types, g.types)
	for i, m := range g.members {
		_, generic := splitArrows(m.Recursor.Type())
		f.types.Match(generic, result(i))
	}
	for _, s := range g.shapes() {
		fields := inputsOf(r, "x", g.constructor(s))
		below := each(g.children(s), func(c child) kernel.Term {
			inputs, _ := splitArrows(fields[c.field].Type())
			return r.Fresh("r", kernel.Arrows(inputs, result(c.member)))
		})
		f.steps = append(f.steps, logic.Lambdas(slices.Concat(fields, below), step(s, fields, below)))
	}
	return f
}

// at is the function on one member.
func (f fold) at(member int) kernel.Term {
	return kernel.Apply(f.members[member].Recursor.Term().SubstituteTypes(f.types), f.steps...)
}

// equation gives ⊢ f (C fields) = its step.
func (f fold) equation(s shape, fields []kernel.Term) kernel.Theorem {
	return kernel.ForallElim(kernel.InstType(f.members[s.member].Recursion[s.constructor], f.types), slices.Concat(f.steps, fields)...)
}

// induct proves ∀ x, P x for the predicate of any member. For each constructor, prove gets a hypothesis
// for each of its children.
func (g group) induct(r logic.Rules, predicates []kernel.Term,
	prove func(s shape, fields []kernel.Term, hypotheses []kernel.Theorem) kernel.Theorem) func(member int) kernel.Theorem {
	cases := each(g.shapes(), func(s shape) kernel.Theorem {
		r.Tick()
		fields := inputsOf(r, "x", g.constructor(s))
		premises := each(g.children(s), func(c child) kernel.Term {
			ys := inputsOf(r, "y", fields[c.field])
			return kernel.Forall(ys, kernel.Apply(predicates[c.member], kernel.Apply(fields[c.field], ys...)))
		})
		return generalize(prove(s, fields, each(premises, kernel.Assume)), fields, premises...)
	})
	return func(member int) kernel.Theorem {
		return kernel.ImpElim(kernel.ForallElim(kernel.InstType(g.members[member].Induction, g.types), predicates...), cases...)
	}
}
