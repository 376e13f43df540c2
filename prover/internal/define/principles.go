package define

import (
	"slices"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A datatype derives, on first use, what tactics need from the kernel's induction and recursion.
type datatype struct {
	*env.Datatype
	member        kernel.Member
	env           *env.Env
	result        kernel.Type // of Case
	caseEquations func() []kernel.Theorem
}

func (d declaration) newDatatype(members []kernel.Member, index int, params []string, fieldNames [][]string) *datatype {
	result := "R"
	for slices.Contains(params, result) {
		result += "'"
	}
	t := &datatype{Datatype: &env.Datatype{Group: members, Index: index}, member: members[index], env: d.Env, result: kernel.TypeVariable(result)}
	for i, c := range t.member.Constructors {
		t.Constructors = append(t.Constructors, env.Constructor{Constant: c.Constant(), Fields: fieldNames[i]})
	}
	t.defineCase(d.recorded)
	t.Cases = sync.OnceValue(func() kernel.Theorem { return t.principle(false) })
	t.Induction = sync.OnceValue(func() kernel.Theorem { return t.principle(true) })
	var equalities sync.Map
	t.Equality = func(i, j int) kernel.Theorem {
		th, ok := equalities.Load([2]int{i, j})
		if !ok {
			th, _ = equalities.LoadOrStore([2]int{i, j}, t.equality(i, j))
		}
		return th.(kernel.Theorem)
	}
	return t
}

// fields gives a fresh variable for each field of the i-th constructor, and the value that they make.
func (t *datatype) fields(r logic.Rules, i int) (fields []kernel.Term, value kernel.Term) {
	c := t.member.Constructors[i]
	types, _ := splitArrows(c.Type())
	for k, ty := range types {
		fields = append(fields, r.Fresh(t.Constructors[i].Fields[k], ty))
	}
	return fields, kernel.Apply(c, fields...)
}

func (t *datatype) defineCase(recorded bool) {
	r := logic.New(t.env, nil)
	branches := each(t.member.Constructors, func(c kernel.Term) kernel.Term {
		fields, _ := splitArrows(c.Type())
		return r.Fresh("f", kernel.Arrows(fields, t.result))
	})
	f := group{members: t.Group}.fold(r, func(member int) kernel.Type {
		if member == t.Index {
			return t.result
		}
		return kernel.Bool()
	}, func(s shape, fields, _ []kernel.Term) kernel.Term {
		if s.member == t.Index {
			return kernel.Apply(branches[s.constructor], fields...)
		}
		return kernel.True.Of()
	})
	head, _, _ := t.member.Type.AsApplication()
	x := r.Fresh("x", t.member.Type)
	var definition kernel.Theorem
	t.Case, definition = kernel.Define(t.env.Label(head.Label().Name+"_case"), kernel.Lambda(x, logic.Lambdas(branches, kernel.Apply(f.at(t.Index), x))))
	t.caseEquations = sync.OnceValue(func() (equations []kernel.Theorem) {
		for i := range t.Constructors {
			fields, value := t.fields(r, i)
			vars, args := slices.Concat(fields, branches), append([]kernel.Term{value}, branches...)
			if recorded {
				equation := kernel.Eq.Of(kernel.Apply(t.Case.Term(), args...), kernel.Apply(branches[i], fields...))
				equations = append(equations, record(t.Case.Label(), kernel.Forall(vars, equation)))
			} else {
				equations = append(equations, kernel.ForallIntro(kernel.Trans(applyBoth(definition, args...), f.equation(shape{t.Index, i}, fields)), vars...))
			}
		}
		return equations
	})
}

// principle is induction over this type alone, with or without the induction hypotheses.
func (t *datatype) principle(withHypotheses bool) kernel.Theorem {
	r := logic.New(t.env, nil)
	p := r.Fresh("P", kernel.Arrow(t.member.Type, kernel.Bool()))
	predicates := each(t.Group, func(m kernel.Member) kernel.Term { return kernel.Lambda(r.Fresh("x", m.Type), kernel.True.Of()) })
	predicates[t.Index] = p
	var cases []kernel.Term
	proved := group{members: t.Group}.induct(r, predicates, func(s shape, fields []kernel.Term, hypotheses []kernel.Theorem) kernel.Theorem {
		if s.member != t.Index {
			return r.TrueIntro()
		}
		hypotheses = slices.DeleteFunc(hypotheses, func(h kernel.Theorem) bool { return !withHypotheses || !h.Conclusion().Mentions(p) })
		named, value := t.fields(r, s.constructor)
		premises := each(hypotheses, func(h kernel.Theorem) kernel.Term { return h.Conclusion().Substitute(fields, named) })
		cases = append(cases, kernel.Forall(named, implications(premises, kernel.Apply(p, value))))
		return kernel.ImpElim(kernel.ForallElim(kernel.Assume(cases[len(cases)-1]), fields...), hypotheses...)
	})
	return generalize(proved(t.Index), []kernel.Term{p}, cases...)
}

// equality tells two constructors apart, or compares their fields, by a match on the second value.
func (t *datatype) equality(i, j int) kernel.Theorem {
	r := logic.New(t.env, nil)
	xs, left := t.fields(r, i)
	ys, right := t.fields(r, j)
	branches := make([]kernel.Term, len(t.Constructors))
	for k := range branches {
		zs, _ := t.fields(r, k)
		agree := kernel.False.Of()
		if k == i {
			agree = conjunction(r, equations(xs, zs))
		}
		branches[k] = logic.Lambdas(zs, agree)
	}
	compute := func(k int, fields []kernel.Term) kernel.Theorem {
		return logic.Instantiate(t.caseEquations()[k], slices.Concat(fields, branches)...)
	}
	onLeft, onRight, same := compute(i, xs), compute(j, ys), kernel.Eq.Of(left, right)
	matches := applyBoth(logic.CongArgs(logic.Left(onLeft).Head(), kernel.Assume(same)), branches...)
	forward := kernel.EqElim(logic.Chain(kernel.Sym(onLeft), matches, onRight), conjoin(r, each(xs, kernel.Refl)))
	verdict := forward.Conclusion()
	var backward kernel.Theorem
	if i == j {
		backward = logic.CongArgs(t.member.Constructors[i], conjuncts(r, kernel.Assume(verdict), len(xs))...)
	} else {
		backward = r.FalseElim(kernel.Assume(verdict), same)
	}
	return kernel.ForallIntro(kernel.EqIntro(kernel.ImpIntro(same, forward), kernel.ImpIntro(verdict, backward)), slices.Concat(xs, ys)...)
}

// equations gives x = y for each x and the y at its place.
func equations(xs, ys []kernel.Term) []kernel.Term {
	result := make([]kernel.Term, len(xs))
	for i, x := range xs {
		result[i] = kernel.Eq.Of(x, ys[i])
	}
	return result
}
