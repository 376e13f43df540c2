package define

import (
	"slices"

	"eris-prove/prover/elab"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A declaration is the step that makes a definition. What is derived on first use must not keep it.
type declaration struct {
	*goal.Context
	recorded bool
}

func (d declaration) scope(types ...string) elab.Scope {
	return elab.Scope{Rules: d.Rules, Types: types}
}

// refuse rejects the definition. The format is that of goal.Context.Sprintf.
func (d declaration) refuse(where syntax.Node, format string, args ...any) {
	fault.Raise(fault.Definition, where, "%s", d.Sprintf(format, args...))
}

// record takes on trust what a replay of the library proves.
func record(label kernel.Label, statement kernel.Term) kernel.Theorem {
	th, _ := kernel.Postulate(label, kernel.Recorded, nil, statement)
	return th
}

// typeParams gives the names of type variables, which must be distinct.
func (d declaration) typeParams(params []syntax.Ident) []string {
	var names []string
	for _, param := range params {
		if slices.Contains(names, param.Name) {
			d.refuse(param, "the type variable %s is bound twice", param.Name)
		}
		names = append(names, param.Name)
	}
	return names
}

// requireShown checks that the meaning of name, at type ty, does not depend on any other type variable.
func (d declaration) requireShown(name syntax.Ident, ty kernel.Type, body kernel.Term) {
	for _, v := range body.TypeVariables() {
		if !slices.Contains(ty.Variables(), v) {
			d.refuse(name, "the definition of %s uses the type variable %s, but its type %v does not, so a use of %[1]s could not say "+
				"which %[2]s is meant; give it an argument whose type mentions %[2]s", name.Name, v, ty)
		}
	}
}

func each[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

func typesOf(terms []kernel.Term) []kernel.Type { return each(terms, kernel.Term.Type) }

func namesOf(vars []kernel.Term) []string {
	return each(vars, func(v kernel.Term) string { return logic.PlainName(v.Name()) })
}

func splitArrows(ty kernel.Type) (inputs []kernel.Type, result kernel.Type) {
	for from, to, ok := ty.AsArrow(); ok; from, to, ok = ty.AsArrow() {
		inputs, ty = append(inputs, from), to
	}
	return inputs, ty
}

// inputsOf gives a fresh variable for each argument that f can take.
func inputsOf(r logic.Rules, name string, f kernel.Term) []kernel.Term {
	types, _ := splitArrows(f.Type())
	return each(types, func(ty kernel.Type) kernel.Term { return r.Fresh(name, ty) })
}

func indexOf(terms []kernel.Term, t kernel.Term) int { return slices.IndexFunc(terms, t.Equal) }

func mentionsAny(t kernel.Term, vars []kernel.Term) bool {
	return slices.ContainsFunc(vars, t.Mentions)
}

func implications(premises []kernel.Term, conclusion kernel.Term) kernel.Term {
	for _, p := range slices.Backward(premises) {
		conclusion = kernel.Implies.Of(p, conclusion)
	}
	return conclusion
}

// generalize takes premises ⊢ p to ⊢ ∀ vars, premises → p.
func generalize(th kernel.Theorem, vars []kernel.Term, premises ...kernel.Term) kernel.Theorem {
	for _, p := range slices.Backward(premises) {
		th = kernel.ImpIntro(p, th)
	}
	return kernel.ForallIntro(th, vars...)
}

// applyBoth takes ⊢ f = g to ⊢ f args = g args.
func applyBoth(th kernel.Theorem, args ...kernel.Term) kernel.Theorem {
	for _, arg := range args {
		th = kernel.Cong(th, kernel.Refl(arg))
	}
	return th
}

// conjunction is p₁ ∧ p₂ ∧ …, or True.
func conjunction(r logic.Rules, parts []kernel.Term) kernel.Term {
	switch len(parts) {
	case 0:
		return kernel.True.Of()
	case 1:
		return parts[0]
	}
	return r.App(logic.And, parts[0], conjunction(r, parts[1:]))
}

// conjoin proves a [conjunction].
func conjoin(r logic.Rules, parts []kernel.Theorem) kernel.Theorem {
	switch len(parts) {
	case 0:
		return r.TrueIntro()
	case 1:
		return parts[0]
	}
	return r.AndIntro(parts[0], conjoin(r, parts[1:]))
}

// conjuncts takes apart a [conjunction] of count parts.
func conjuncts(r logic.Rules, th kernel.Theorem, count int) []kernel.Theorem {
	parts := make([]kernel.Theorem, count)
	for i := range parts {
		if parts[i] = th; i < count-1 {
			parts[i], th = r.AndElim(th)
		}
	}
	return parts
}

// transport takes ⊢ a = b and ⊢ P b to ⊢ P a.
func transport(predicate kernel.Term, equation, th kernel.Theorem) kernel.Theorem {
	return logic.Back(logic.CongArgs(predicate, equation), th)
}

// openAll takes ⊢ ∀ xs, p to ⊢ p, for count fresh variables.
func openAll(r logic.Rules, th kernel.Theorem, count int) ([]kernel.Term, kernel.Theorem) {
	vars := make([]kernel.Term, count)
	for i := range vars {
		f := th.Conclusion().Arg()
		vars[i] = r.Fresh(logic.BinderName(f), logic.Domain(f))
		th = kernel.ForallElim(th, vars[i])
	}
	return vars, th
}

// indices gives 0, 1, … for the places in items.
func indices[T any](items []T) []int {
	places := make([]int, len(items))
	for i := range places {
		places[i] = i
	}
	return places
}

// freshCopies gives a new variable like each of vars.
func freshCopies(r logic.Rules, vars []kernel.Term) []kernel.Term {
	return each(vars, func(v kernel.Term) kernel.Term { return r.Fresh(v.Name(), v.Type()) })
}
