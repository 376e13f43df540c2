package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A descent is a choice of the argument that each function recurses on.
type descent struct {
	*recursion
	positions []int
	group     group    // has the types of those arguments
	parts     [][]part // for each call of each function
}

// A misfit is a call that does not decrease. It is -1 for a function that has no call and lies outside the group.
type misfit struct{ function, call int }

// structurally finds an argument of each function that every call makes smaller.
func (r *recursion) structurally() ([]int, termination) {
	candidates := each(r.functions, r.candidates)
	var best descent
	var fewest []misfit
	for choice := make([]int, len(candidates)); choice != nil; choice = nextChoice(choice, candidates) {
		r.Tick()
		d := descent{recursion: r, positions: each(indices(choice), func(i int) int { return candidates[i][choice[i]] })}
		misfits := d.check()
		if len(misfits) == 0 {
			return d.positions, d.terminate
		}
		if fewest == nil || len(misfits) < len(fewest) {
			best, fewest = d, misfits
		}
	}
	best.explain(fewest[0])
	return nil, nil
}

// nextChoice counts through the ways to take one of each list, and gives nil after the last.
func nextChoice(choice []int, lists [][]int) []int {
	for i := range choice {
		if choice[i]++; choice[i] < len(lists[i]) {
			return choice
		}
		choice[i] = 0
	}
	return nil
}

// candidates lists the arguments that f may recurse on: first those that it takes apart before some call.
func (r *recursion) candidates(f *function) []int {
	var matched, others []int
	for i, param := range f.Params {
		if _, ok := r.Env.Datatype(param.Type()); !ok || f.source.Struct != nil && logic.PlainName(param.Name()) != f.source.Struct.Name {
			continue
		}
		takesApart := func(f fact) bool { return f.origin == fromMatch && f.Fun().Arg().Equal(param) }
		if slices.ContainsFunc(f.calls, func(c call) bool { return slices.ContainsFunc(c.facts, takesApart) }) {
			matched = append(matched, i)
		} else {
			others = append(others, i)
		}
	}
	switch name := f.source.Name; {
	case len(matched)+len(others) > 0:
	case f.source.Struct != nil && !slices.Contains(namesOf(f.Params), f.source.Struct.Name):
		r.refuse(f.source.Struct, "%s is not an argument of %s", f.source.Struct.Name, name.Name)
	case f.source.Struct != nil:
		r.refuse(f.source.Struct, "%s cannot recurse on the structure of %s, whose type is not a datatype; %s", name.Name, f.source.Struct.Name, measureAdvice)
	case len(f.calls) > 0:
		t, place := r.show(f, 0)
		r.refuse(place, "the call %v does not decrease: %s has no argument of a datatype to recurse on; %s", t, name.Name, measureAdvice)
	default:
		r.refuse(name, "%s has no argument of a datatype to recurse on; %s", name.Name, measureAdvice)
	}
	return append(matched, others...)
}

const measureAdvice = "to recurse on a number, add {measure t} after the arguments, where the int t stays ≥ 0 and falls at each call"

func (d *descent) argument(function int) kernel.Term {
	return d.functions[function].Params[d.positions[function]]
}

func (d *descent) check() (misfits []misfit) {
	// The largest group: that of tree has list tree in it, and that of list does not have tree.
	for i := range d.functions {
		ty := d.argument(i).Type()
		if data, _ := d.Env.Datatype(ty); len(data.Group) > len(d.group.members) {
			d.group = group{data.Group, kernel.TypeSubstitution{}}
			d.group.types.Match(data.Group[data.Index].Type, ty)
		}
	}
	d.parts = make([][]part, len(d.functions))
	for i, f := range d.functions {
		for at, c := range f.calls {
			p, ok := locator{d.Rules, d.group, d.argument(i)}.locate(c.args[d.positions[c.callee]], c.facts)
			if d.parts[i] = append(d.parts[i], p); !ok || !p.proper || p.member != d.memberOf(c.callee) {
				misfits = append(misfits, misfit{i, at})
			}
		}
		if d.memberOf(i) < 0 && len(f.calls) == 0 {
			misfits = append(misfits, misfit{i, -1})
		}
	}
	return misfits
}

func (d *descent) memberOf(function int) int { return d.group.find(d.argument(function).Type()) }

func (d *descent) explain(m misfit) {
	f := d.functions[m.function]
	if d.memberOf(m.function) < 0 {
		d.refuse(f.source.Name, "%s would recurse on %v, and another function here on %v, but those types were not defined together; "+
			"define the functions in separate sentences, or give each a {measure t}", f.source.Name.Name, d.argument(m.function).Type(), d.group.typeOf(0))
	}
	c := f.calls[m.call]
	t, place := d.show(f, m.call)
	arg, note := c.args[d.positions[c.callee]], ""
	if i := slices.IndexFunc(c.facts, func(f fact) bool { return f.origin == fromLet && f.Fun().Arg().Equal(arg) }); i >= 0 {
		note = d.Sprintf(", which a let makes %v,", c.facts[i].Arg())
	}
	d.refuse(place, "the call %v does not decrease: %v%s is not a smaller part of %v, such as a match gives\n"+
		"  if something else gets smaller, add {measure t} after the arguments, where the int t stays ≥ 0 and falls at each call",
		t, arg, note, d.argument(m.function))
}

// terminate is by induction on the group, with a hypothesis for every proper part of a value.
func (d *descent) terminate(domains []kernel.Term, step func(int, []kernel.Theorem) kernel.Theorem) []kernel.Theorem {
	over := make([][]int, len(d.group.members)) // the functions that recurse on each member
	for i := range d.functions {
		over[d.memberOf(i)] = append(over[d.memberOf(i)], i)
	}
	without := func(i int, args []kernel.Term) []kernel.Term {
		return slices.Delete(slices.Clone(args), d.positions[i], d.positions[i]+1)
	}
	values := each(indices(over), func(m int) kernel.Term { return d.Fresh("x", d.group.typeOf(m)) })
	l := newLadder(d.Rules, d.group, each(indices(over), func(m int) kernel.Term {
		return kernel.Lambda(values[m], conjunction(d.Rules, each(over[m], func(i int) kernel.Term {
			params := d.functions[i].Params
			return kernel.Apply(kernel.Lambda(d.argument(i), kernel.Forall(without(i, params), kernel.Apply(domains[i], params...))), values[m])
		})))
	}))
	// use takes the predicate of the i-th function's member to that function's domain.
	use := func(th kernel.Theorem, i int, args []kernel.Term) kernel.Theorem {
		peers := over[d.memberOf(i)]
		return kernel.ForallElim(conjuncts(d.Rules, th, len(peers))[slices.Index(peers, i)], without(i, args)...)
	}
	always := l.induct(each(indices(over), func(m int) kernel.Theorem {
		below := kernel.Apply(l.below[m], values[m])
		return generalize(conjoin(d.Rules, each(over[m], func(i int) kernel.Theorem {
			f := d.functions[i]
			th := step(i, each(indices(f.calls), func(at int) kernel.Theorem {
				holds, _ := d.AndElim(d.parts[i][at].prove(l))
				return use(holds, f.calls[at].callee, f.calls[at].args)
			}))
			return kernel.Inst(kernel.ForallIntro(th, without(i, f.Params)...), []kernel.Term{d.argument(i)}, values[m:m+1])
		})), values[m:m+1], below)
	}))
	return each(indices(d.functions), func(i int) kernel.Theorem {
		params := d.functions[i].Params
		return kernel.ForallIntro(use(always(d.memberOf(i), d.argument(i)), i, params), params...)
	})
}
