package define

import (
	"slices"
	"sync"

	"eris-prove/prover/elab"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

func (d declaration) definition(command *syntax.Definition) *env.Meaning {
	var bound elab.Bound
	if failure := fault.Catch(func() { bound = d.scope().Under(command.Binders, command.Result, command.Body) }); failure != nil {
		_, known := d.Env.Lookup(env.Terms, command.Name.Name)
		for _, use := range occurrences(command.Body, command.Name.Name) {
			if !known && (use.name.Span == failure.Span || use.call.Where() == failure.Span) {
				d.refuse(use.name, "a Definition cannot mention itself: to define %s by recursion, use Fixpoint", command.Name.Name)
			}
		}
		panic(failure)
	}
	return d.abbreviation(command.Name, env.Plain, bound)
}

func (d declaration) abbreviation(name syntax.Ident, role env.Role, bound elab.Bound) *env.Meaning {
	body := logic.Lambdas(bound.Params, bound.Body)
	d.requireShown(name, body.Type(), body)
	constant, definition := kernel.Define(d.Env.Label(name.Name), body)
	unfold := sync.OnceValue(func() kernel.Theorem {
		// The body as it was written has the spellings that η takes away.
		return kernel.ForallIntro(kernel.Trans(applyBoth(definition, bound.Params...), kernel.Refl(bound.Body)), bound.Params...)
	})
	return &env.Meaning{Constant: &env.Constant{Constant: constant, Role: role, Params: namesOf(bound.Params), Unfold: unfold}}
}

func (d declaration) alias(command *syntax.Alias) *env.Meaning {
	params := d.typeParams(command.Params)
	return &env.Meaning{Type: &env.Type{Params: params, Body: d.scope(params...).Type(command.Body), IsAlias: true}}
}

func (d declaration) parameter(command *syntax.Parameter) *env.Meaning {
	params, label := d.typeParams(command.Params), d.Env.Label(command.Name.Name)
	if command.Type == nil {
		return &env.Meaning{Type: ownType(kernel.DeclareType(label, params...))}
	}
	return opaque(kernel.DeclareConstant(label, d.scope(params...).Type(command.Type)))
}

func opaque(c kernel.Constant) *env.Meaning {
	return &env.Meaning{Constant: &env.Constant{Constant: c, Role: env.Opaque}}
}

func ownType(c kernel.TypeConstructor) *env.Type {
	return &env.Type{Params: c.Params(), Body: c.Apply(each(c.Params(), kernel.TypeVariable)...)}
}

func subtypeItems(name syntax.Ident) []Item {
	return []Item{typeItem(name), constantItem(suffixed(name, "_abs")), constantItem(suffixed(name, "_rep")),
		factItem(suffixed(name, "_abs_rep")), factItem(suffixed(name, "_rep_abs"))}
}

func (d declaration) subtype(command *syntax.Subtype) []*env.Meaning {
	name, params := command.Name.Name, d.typeParams(command.Params)
	predicate := d.scope(params...).Term(command.Predicate, kernel.Type{})
	if _, to, ok := predicate.Type().AsArrow(); !ok || !logic.IsBool(to) {
		d.refuse(command.Predicate, "a subtype is cut out by a predicate, of a type T → bool, but this has type %v", predicate.Type())
	}
	witness := d.App(logic.Choice, predicate)
	inhabited := choose(d.Rules, d.inhabitant(command.Witness, d.App(logic.Exists, predicate)))
	s := kernel.DefineSubtype(d.Env.Label(name), d.Env.Label(name+"_abs"), d.Env.Label(name+"_rep"), params, predicate, witness, inhabited)
	return []*env.Meaning{{Type: ownType(s.Type)}, opaque(s.Abs), opaque(s.Rep), {Theorem: s.AbsRep}, {Theorem: s.RepAbs}}
}

// inhabitant proves wanted, which is ∃ x, P x, by the lemma of this name.
func (d declaration) inhabitant(lemma syntax.Ident, wanted kernel.Term) kernel.Theorem {
	entry, ok := d.Env.Lookup(env.Terms, lemma.Name)
	if !ok || !entry.IsFact {
		d.refuse(lemma, "there is no lemma %s%s", lemma.Name, fault.DidYouMean(lemma.Name, d.Env.Names(env.Terms)))
	}
	th, types := entry.Meaning().Theorem, kernel.TypeSubstitution{}
	if stated, ok := logic.Exists.Unary(th.Conclusion()); ok && types.Match(stated.Type(), wanted.Arg().Type()) {
		if th, ok := d.Conform(kernel.InstType(th, types), wanted, logic.Computational, nil); ok {
			return th
		}
	}
	d.refuse(lemma, "a type cannot be empty, and %s does not show that this one has a member%v", lemma.Name, d.Mismatch(th.Conclusion(), wanted))
	return th
}

// choose takes ⊢ ∃ x, P x to ⊢ P (choice P).
func choose(r logic.Rules, exists kernel.Theorem) kernel.Theorem {
	predicate := exists.Conclusion().Arg()
	v, holds := r.Open(predicate)
	return r.ExistsElim(exists, v, kernel.ImpElim(r.Instance("choice_spec", predicate, v), kernel.Assume(holds)))
}

// existential is ∃ vars, body.
func existential(r logic.Rules, vars []kernel.Term, body kernel.Term) kernel.Term {
	for _, v := range slices.Backward(vars) {
		body = r.App(logic.Exists, kernel.Lambda(v, body))
	}
	return body
}

// exhibit proves target, which is an [existential], from its body at the witnesses.
func exhibit(r logic.Rules, target kernel.Term, witnesses []kernel.Term, th kernel.Theorem) kernel.Theorem {
	if len(witnesses) == 0 {
		return th
	}
	return r.ExistsIntro(target.Arg(), witnesses[0], exhibit(r, kernel.Apply(target.Arg(), witnesses[0]), witnesses[1:], th))
}

// obtain opens an [existential] at vars, and lets use prove something that does not mention them.
func obtain(r logic.Rules, exists kernel.Theorem, vars []kernel.Term, use func(kernel.Theorem) kernel.Theorem) kernel.Theorem {
	if len(vars) == 0 {
		return use(exists)
	}
	return r.ExistsElim(exists, vars[0], obtain(r, kernel.Assume(kernel.Apply(exists.Conclusion().Arg(), vars[0])), vars[1:], use))
}
