package simp

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
)

// constructorEquality takes apart an equation between two constructors, also if one is a branch of a conditional.
// A single constructor goes to the right, where rules expect it.
func (s *Simplifier) constructorEquality(t kernel.Term) kernel.Theorem {
	a, b := t.Fun().Arg(), t.Arg()
	if s.head(a).isConstructor() && !s.head(b).isConstructor() {
		return s.onward(s.c.Instance("eq_comm", a, b))
	}
	if s.head(b).isConstructor() && s.hasConstructedBranch(a) {
		return s.onward(s.c.Instance("tac_simp_if_eq", append(a.Args(), b)...))
	}
	left, right := s.head(a), s.head(b)
	if _, _, isFunction := a.Type().AsArrow(); isFunction || !left.isConstructor() || !right.isConstructor() {
		return unchanged
	}
	data, types := left.info.Data, kernel.TypeSubstitution{}
	types.Match(data.Group[data.Index].Type, a.Type())
	th := kernel.InstType(data.Equality(left.info.Index, right.info.Index), types)
	return s.onward(kernel.ForallElim(th, slices.Concat(a.Args(), b.Args())...))
}

func (s *Simplifier) hasConstructedBranch(t kernel.Term) bool {
	_, yes, no, ok := logic.Ite.Ternary(t)
	return ok && (s.head(yes).isConstructor() || s.head(no).isConstructor())
}

// quantifier drops a quantifier whose variable is not used, or is given by an equation.
func (s *Simplifier) quantifier(t kernel.Term) kernel.Theorem {
	if t.Kind() != kernel.KindApply {
		return unchanged
	}
	f, universal := t.Arg(), logic.Head(t) == logic.All
	v, body := s.c.Open(f)
	switch {
	case !body.Mentions(v) && universal:
		return s.onward(kernel.ImpElim(s.c.Instance("tac_all_constant", f, body), kernel.ForallIntro(kernel.Refl(body), v)))
	case !body.Mentions(v):
		return s.onward(kernel.ImpElim(s.c.Instance("tac_ex_constant", f, body), kernel.ForallIntro(kernel.Refl(body), v)))
	}
	if !universal && logic.ProdType.Is(v.Type()) && isProjected(body, v) && s.c.Has("tac_ex_pair") {
		return s.onward(s.c.Instance("tac_ex_pair", f))
	}
	// Wherever ∃ holds or ∀ fails, the variable has one value.
	witnessed, lemma := body, "tac_ex_point"
	if universal {
		witnessed, lemma = s.c.App(logic.Not, body), "tac_all_point"
	}
	if !pins(body, !universal, v) {
		return unchanged
	}
	equation, ok := s.pinned(kernel.Assume(witnessed), v, nil)
	if !ok {
		return unchanged
	}
	return s.onward(kernel.ImpElim(s.c.Instance(lemma, f, logic.Right(equation)), kernel.ForallIntro(kernel.ImpIntro(witnessed, equation), v)))
}

func isProjected(t, pair kernel.Term) bool {
	_, found := pattern.Find(t, func(u kernel.Term) bool {
		return u.Kind() == kernel.KindApply && u.Arg().Equal(pair) && (logic.Fst.Is(u.Fun()) || logic.Snd.Is(u.Fun()))
	})
	return found
}

// pins tells, with no proof and perhaps wrongly, whether p having a truth value implies an equation for v.
func pins(p kernel.Term, holds bool, v kernel.Term) bool {
	switch op, args := logic.Split(p); {
	case op == logic.Eq && holds:
		return slices.ContainsFunc(args, v.Equal)
	case op == logic.Not:
		return pins(args[0], !holds, v)
	case op == logic.And && holds, op == logic.Or && !holds:
		return pins(args[0], holds, v) || pins(args[1], holds, v)
	case op == logic.Implies && !holds:
		return pins(args[0], true, v) || pins(args[1], false, v)
	case op == logic.Exists && holds, op == logic.All && !holds:
		return args[0].Kind() == kernel.KindLambda && pins(args[0].Body(), holds, v)
	default:
		return p.Equal(v)
	}
}

// pinned derives ⊢ v = t from th, where t mentions neither v nor the inner variables.
func (s *Simplifier) pinned(th kernel.Theorem, v kernel.Term, inner []kernel.Term) (kernel.Theorem, bool) {
	var parts []kernel.Theorem
	switch op, args := logic.Split(th.Conclusion()); {
	case th.Conclusion().Equal(v):
		return s.c.EqTrue(th), true
	case op == logic.Eq:
		if args[1].Equal(v) {
			th = kernel.Sym(th)
		}
		value := logic.Right(th)
		return th, logic.Left(th).Equal(v) && !value.Mentions(v) && !slices.ContainsFunc(inner, value.Mentions)
	case op == logic.And:
		left, right := s.c.AndElim(th)
		parts = []kernel.Theorem{left, right}
	case op == logic.Exists:
		w, body := s.c.Open(args[0])
		equation, ok := s.pinned(kernel.Assume(body), v, append(slices.Clip(inner), w))
		if ok {
			equation = s.c.ExistsElim(th, w, equation)
		}
		return equation, ok
	case op == logic.Not && args[0].Equal(v):
		return s.c.EqFalse(th), true
	case op == logic.Not && logic.Head(args[0]) == logic.All:
		parts = []kernel.Theorem{kernel.EqElim(s.c.Instance("not_forall", args[0].Arg()), th)}
	case op == logic.Not:
		parts, _ = DenyParts(s.c.Rules, th)
	}
	for _, part := range parts {
		if equation, ok := s.pinned(part, v, inner); ok {
			return equation, true
		}
	}
	return th, false
}
