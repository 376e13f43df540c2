package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A packing reads a group of functions as one function of one argument, between two datatypes that have a
// constructor for each. They serve one proof, and no definition mentions them.
type packing struct {
	*recursion
	inputs, outputs group
	unwrap          []fold // undoes each constructor of outputs
}

func (r *recursion) pack() packing {
	sum := func(name string, fields func(i int) []kernel.Type) group {
		label := kernel.Label{Name: name}
		spec := kernel.DatatypeSpec{Label: label, Constructors: each(indices(r.vars), func(i int) kernel.ConstructorSpec {
			return kernel.ConstructorSpec{Label: label, Fields: fields(i)}
		})}
		return group{members: kernel.DefineDatatypes(r.vars[0].Type().Variables(), []kernel.DatatypeSpec{spec})}
	}
	p := packing{recursion: r,
		inputs:  sum("the arguments", func(i int) []kernel.Type { return typesOf(r.functions[i].Params) }),
		outputs: sum("the result", func(i int) []kernel.Type { return []kernel.Type{r.functions[i].Body.Type()} })}
	for i, f := range r.functions {
		p.unwrap = append(p.unwrap, p.outputs.fold(r.Rules, func(int) kernel.Type { return f.Body.Type() }, func(s shape, fields, _ []kernel.Term) kernel.Term {
			if s.constructor == i {
				return fields[0]
			}
			return r.App(logic.Choice, kernel.Lambda(r.Fresh("x", f.Body.Type()), kernel.True.Of()))
		}))
	}
	return p
}

// input is the packed form of the parameters of the i-th function.
func (p packing) input(i int) kernel.Term {
	return kernel.Apply(p.inputs.constructor(shape{0, i}), p.functions[i].Params...)
}

// unpack gives the functions that the packed function g stands for.
func (p packing) unpack(g kernel.Term) []kernel.Term {
	return each(indices(p.functions), func(i int) kernel.Term {
		return logic.Lambdas(p.functions[i].Params, kernel.Apply(p.unwrap[i].at(0), kernel.Apply(g, p.input(i))))
	})
}

// solve proves claim, which says that the equations have a solution, by the library's tac_fixpoint.
func (r *recursion) solve(claim kernel.Term, ends termination) kernel.Theorem {
	p := r.pack()
	g := r.Fresh("g", kernel.Arrow(p.inputs.typeOf(0), p.outputs.typeOf(0)))
	unpacked := p.unpack(g)
	bodies := each(r.functions, func(f *function) kernel.Term { return f.Body.Substitute(r.vars, unpacked) })
	unfoldOnce := p.inputs.fold(r.Rules, func(int) kernel.Type { return p.outputs.typeOf(0) }, func(s shape, fields, _ []kernel.Term) kernel.Term {
		return kernel.Apply(p.outputs.constructor(s), bodies[s.constructor].Substitute(r.functions[s.constructor].Params, fields))
	})
	unfoldings := each(indices(bodies), func(i int) kernel.Theorem { return unfoldOnce.equation(shape{0, i}, r.functions[i].Params) })

	lemma := r.Instance("tac_fixpoint", kernel.Lambda(g, unfoldOnce.at(0)))
	wellFounded, _, _ := logic.Implies.Binary(lemma.Conclusion())
	exists := kernel.ImpElim(lemma, p.wellFounded(wellFounded, g, unfoldings, ends))
	return obtain(r.Rules, exists, []kernel.Term{g}, func(fixed kernel.Theorem) kernel.Theorem {
		return exhibit(r.Rules, claim, unpacked, conjoin(r.Rules, each(indices(bodies), func(i int) kernel.Theorem {
			packed := logic.CongArgs(p.unwrap[i].at(0), kernel.Trans(kernel.ForallElim(fixed, p.input(i)), unfoldings[i]))
			return kernel.ForallIntro(kernel.Trans(packed, p.unwrap[i].equation(shape{0, i}, bodies[i:i+1])), r.functions[i].Params...)
		})))
	})
}

// wellFounded proves the premise of tac_fixpoint: a set D holds every input, if it holds each one whose
// result depends only on the results in D. The unfoldings are about the packed function g.
func (p packing) wellFounded(premise, g kernel.Term, unfoldings []kernel.Theorem, ends termination) kernel.Theorem {
	set, implication := p.Open(premise.Arg())
	closed, _, _ := logic.Implies.Binary(implication)
	h, y := p.Fresh("h", g.Type()), p.Fresh("y", logic.Domain(g))
	agreeOnSet := kernel.Forall([]kernel.Term{y}, kernel.Implies.Of(kernel.Apply(set, y), kernel.Eq.Of(kernel.Apply(g, y), kernel.Apply(h, y))))

	// That g and h agree on D, first said of each function and its twin, and then proved of g and h unpacked.
	var domains, twinsAgree []kernel.Term
	var unpackedAgree []kernel.Theorem
	for i, f := range p.functions {
		inSet := kernel.Apply(set, p.input(i))
		domains = append(domains, logic.Lambdas(f.Params, inSet))
		same := kernel.Eq.Of(kernel.Apply(p.vars[i], f.Params...), kernel.Apply(p.twins[i], f.Params...))
		twinsAgree = append(twinsAgree, kernel.Forall(f.Params, kernel.Implies.Of(inSet, same)))
		packed := kernel.ImpElim(kernel.ForallElim(kernel.Assume(agreeOnSet), p.input(i)), kernel.Assume(inSet))
		unpackedAgree = append(unpackedAgree, generalize(logic.CongArgs(p.unwrap[i].at(0), packed), f.Params, inSet))
	}

	everywhere := ends(domains, func(i int, inSet []kernel.Theorem) kernel.Theorem {
		f := p.functions[i]
		th := f.congruence(each(indices(f.calls), func(at int) kernel.Theorem {
			c := f.calls[at]
			return kernel.ImpElim(kernel.ForallElim(kernel.Assume(twinsAgree[c.callee]), c.args...), inSet[at])
		}))
		th = kernel.Inst(generalize(th, nil, twinsAgree...), slices.Concat(p.vars, p.twins), slices.Concat(p.unpack(g), p.unpack(h)))
		th = logic.CongArgs(p.outputs.constructor(shape{0, i}), kernel.ImpElim(th, unpackedAgree...))
		th = logic.Chain(unfoldings[i], th, kernel.Sym(kernel.Inst(unfoldings[i], []kernel.Term{g}, []kernel.Term{h})))
		return kernel.ImpElim(kernel.ForallElim(kernel.Assume(closed), p.input(i)), generalize(th, []kernel.Term{g, h}, agreeOnSet))
	})
	all := p.inputs.induct(p.Rules, []kernel.Term{set}, func(s shape, fields []kernel.Term, _ []kernel.Theorem) kernel.Theorem {
		return kernel.ForallElim(everywhere[s.constructor], fields...)
	})
	return generalize(all(0), []kernel.Term{set}, closed)
}
