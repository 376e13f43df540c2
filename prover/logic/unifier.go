package logic

import (
	"maps"
	"slices"
	"strings"

	"eris-prove/prover/kernel"
)

// A Unifier solves for unification variables ("metas"): variables and type variables whose names start
// with a question mark. They live within one tactic, and must not reach a goal.
//
// Unifying only chooses values. The terms then count as the same, and [Unifier.Conform] proves it.
type Unifier struct {
	Rules
	Leniency Leniency
	Prove    Prover // if not nil, asked for equations between numbers

	Solution
	metas      []kernel.Term
	locals     []kernel.Term // the binders that the comparison is under
	postponed  []problem
	unfoldings int
}

// A Solution is what has been chosen so far. It is a value: to backtrack, save it and assign it again.
// No solved meta occurs in it.
type Solution struct {
	types          kernel.TypeSubstitution
	solved, values []kernel.Term
}

// NewUnifier gives a unifier with no metas.
func (r Rules) NewUnifier(leniency Leniency) *Unifier { return &Unifier{Rules: r, Leniency: leniency} }

// IsMeta reports whether t is a unification variable.
func IsMeta(t kernel.Term) bool {
	return t.Kind() == kernel.KindVariable && strings.HasPrefix(t.Name(), metaMark)
}

// IsTypeMeta reports whether ty is a unification variable.
func IsTypeMeta(ty kernel.Type) bool {
	name, ok := ty.AsVariable()
	return ok && strings.HasPrefix(name, metaMark)
}

// NewMeta makes a unification variable.
func (u *Unifier) NewMeta(name string, ty kernel.Type) kernel.Term {
	meta := kernel.Variable(metaMark+u.freshName(name), ty)
	u.metas = append(u.metas, meta)
	return meta
}

// NewTypeMeta makes a unification variable for a type.
func (u *Unifier) NewTypeMeta(name string) kernel.Type {
	return kernel.TypeVariable(metaMark + u.freshName(name))
}

// FreshTypes turns the type variables of a lemma into metas. Those of a hypothesis are fixed: leave them.
func (u *Unifier) FreshTypes(lemma kernel.Theorem) kernel.Theorem {
	if !lemma.Conclusion().IsPolymorphic() {
		return lemma
	}
	s := kernel.TypeSubstitution{}
	for _, name := range lemma.Conclusion().TypeVariables() {
		s[name] = u.NewTypeMeta(name)
	}
	return kernel.InstType(lemma, s)
}

// OpenTheorem puts a new meta for each leading ∀ of th.
func (u *Unifier) OpenTheorem(th kernel.Theorem) (kernel.Theorem, []kernel.Term) {
	var metas []kernel.Term
	for f, ok := All.Unary(th.Conclusion()); ok; f, ok = All.Unary(f.Body()) {
		metas = append(metas, u.NewMeta(BinderName(f), Domain(f)))
		if f.Kind() != kernel.KindLambda {
			break
		}
	}
	return kernel.ForallElim(th, metas...), metas
}

// ResolveType applies the solution to ty.
func (u *Unifier) ResolveType(ty kernel.Type) kernel.Type {
	if len(u.types) == 0 {
		return ty
	}
	return ty.Substitute(u.types)
}

// Resolve applies the solution to t. The result may need [Rules.Normalize].
func (u *Unifier) Resolve(t kernel.Term) kernel.Term {
	if t = t.SubstituteTypes(u.types); len(u.solved) == 0 || !t.HasVariables() {
		return t
	}
	return t.Substitute(u.solved, u.values)
}

// ResolveTheorem applies the solution to th, and to its hypotheses.
func (u *Unifier) ResolveTheorem(th kernel.Theorem) kernel.Theorem {
	if len(u.types) > 0 {
		th = kernel.InstType(th, u.types)
	}
	if len(u.solved) > 0 {
		th = kernel.Inst(th, u.solved, u.values)
	}
	return th
}

// Conform resolves th, and turns it into a proof of exactly target, with which it has been unified.
func (u *Unifier) Conform(th kernel.Theorem, target kernel.Term) (kernel.Theorem, bool) {
	return u.Rules.Conform(u.ResolveTheorem(th), u.Resolve(target), u.Leniency, u.Prove)
}

// Unsolved lists the metas that remain in t.
func (u *Unifier) Unsolved(t kernel.Term) []kernel.Term {
	var found []kernel.Term
	t = u.Resolve(t)
	for _, meta := range u.metas {
		if meta = meta.SubstituteTypes(u.types); t.Mentions(meta) {
			found = append(found, meta)
		}
	}
	return found
}

// IsSolved reports whether no meta, of term or type, remains in t.
func (u *Unifier) IsSolved(t kernel.Term) bool { return !u.isOpen(u.Resolve(t)) }

func (u *Unifier) isOpen(resolved kernel.Term) bool {
	if resolved.IsPolymorphic() && slices.ContainsFunc(resolved.TypeVariables(), isMetaName) {
		return true
	}
	return resolved.HasVariables() && slices.ContainsFunc(u.metas, func(meta kernel.Term) bool {
		return resolved.Mentions(meta.SubstituteTypes(u.types))
	})
}

func isMetaName(name string) bool { return strings.HasPrefix(name, metaMark) }

// UnifyTypes makes two types equal, or reports false and changes nothing.
func (u *Unifier) UnifyTypes(a, b kernel.Type) bool {
	a, b = u.ResolveType(a), u.ResolveType(b)
	switch {
	case a.Equal(b):
		return true
	case IsTypeMeta(a):
		return u.assignType(a, b)
	case IsTypeMeta(b):
		return u.assignType(b, a)
	}
	c, these, isApplication := a.AsApplication()
	d, those, _ := b.AsApplication()
	before := u.Solution
	if isApplication && c == d && slices.EqualFunc(these, those, u.UnifyTypes) {
		return true
	}
	u.Solution = before
	return false
}

func (u *Unifier) assignType(meta, ty kernel.Type) bool {
	name, _ := meta.AsVariable()
	if slices.Contains(ty.Variables(), name) {
		return false
	}
	step := kernel.TypeSubstitution{name: ty}
	next := Solution{types: maps.Clone(step)}
	for other, value := range u.types {
		next.types[other] = value.Substitute(step)
	}
	for i := range u.solved {
		next.solved = append(next.solved, u.solved[i].SubstituteTypes(step))
		next.values = append(next.values, u.values[i].SubstituteTypes(step))
	}
	u.Solution = next
	return true
}

// assign takes resolved terms of one type.
func (u *Unifier) assign(meta, value kernel.Term) bool {
	if value.Mentions(meta) || slices.ContainsFunc(u.locals, func(v kernel.Term) bool { return value.Mentions(v.SubstituteTypes(u.types)) }) {
		return false
	}
	values := make([]kernel.Term, 0, len(u.values)+1)
	for _, earlier := range u.values {
		values = append(values, earlier.Substitute([]kernel.Term{meta}, []kernel.Term{value}))
	}
	u.solved, u.values = append(slices.Clip(u.solved), meta), append(values, value)
	return true
}
