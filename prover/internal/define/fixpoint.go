package define

import (
	"slices"
	"sync"

	"eris-prove/prover/elab"
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A recursion is a group of functions while they are being defined.
type recursion struct {
	declaration
	functions []*function
	vars      []kernel.Term // stand for the functions in their bodies
	twins     []kernel.Term // a second variable for each: see [congruence]
}

type function struct {
	elab.Function
	source     syntax.Function
	calls      []call
	congruence congruence
}

// A termination proves ∀ params, D params for each function's predicate D in domains. It may use step, which
// proves D params for one function from a proof for each of its calls, under the call's facts.
type termination func(domains []kernel.Term, step func(function int, calls []kernel.Theorem) kernel.Theorem) []kernel.Theorem

func (d declaration) fixpoint(command *syntax.Fixpoint) []*env.Meaning {
	r := d.elaborateFunctions(command.Functions)
	role := r.role()
	var unfolds []func() kernel.Theorem
	var constants []kernel.Constant
	var decreasing []int
	if slices.ContainsFunc(r.functions, func(f *function) bool { return mentionsAny(f.Body, r.vars) }) {
		var ends termination
		if role == env.Structural {
			r.findCalls()
			decreasing, ends = r.structurally()
		} else if !d.recorded {
			r.findCalls()
			ends = r.byMeasure()
		}
		constants, unfolds = r.define(ends)
	} else {
		for _, f := range r.functions {
			info := d.abbreviation(f.source.Name, role, f.Bound).Constant
			constants, unfolds = append(constants, info.Constant), append(unfolds, info.Unfold)
		}
	}

	e, positions := d.Env, map[kernel.Constant]int{}
	for i, position := range decreasing {
		positions[constants[i]] = position
	}
	return each(indices(constants), func(i int) *env.Meaning {
		info := &env.Constant{Constant: constants[i], Role: role, Params: namesOf(r.functions[i].Params), Unfold: unfolds[i]}
		if role == env.Structural {
			info.Equations = sync.OnceValue(func() []kernel.Theorem {
				return splitter{logic.New(e, nil), positions}.equations(info.Unfold(), len(info.Params))
			})
		}
		return &env.Meaning{Constant: info}
	})
}

func (d declaration) elaborateFunctions(sources []syntax.Function) *recursion {
	r := &recursion{declaration: d}
	for i, f := range d.scope().Functions(sources) {
		r.functions, r.vars = append(r.functions, &function{Function: f, source: sources[i]}), append(r.vars, f.Self)
	}
	return r
}

func (r *recursion) role() env.Role {
	first := r.functions[0].source
	for _, f := range r.functions {
		if (f.source.Measure == nil) != (first.Measure == nil) {
			r.refuse(f.source.Name, "%s and %s are defined together, so both need a measure, or neither", first.Name.Name, f.source.Name.Name)
		}
	}
	if first.Measure != nil {
		return env.Measured
	}
	return env.Structural
}

func (r *recursion) findCalls() {
	r.twins = freshCopies(r.Rules, r.vars)
	for _, f := range r.functions {
		// A match on a tuple of arguments must not hide what is a part of what.
		reduced, finder := reduceMatches(r.Rules, f.Body), &callFinder{recursion: r}
		prove := finder.walk(logic.Right(reduced), nil)
		f.calls = finder.calls
		f.congruence = func(agree []kernel.Theorem) kernel.Theorem {
			return logic.Chain(reduced, prove(agree), kernel.Sym(kernel.Inst(reduced, r.vars, r.twins)))
		}
	}
}

// equations gives ∀ params, f params = body for each function.
func (r *recursion) equations() []kernel.Term {
	return each(indices(r.functions), func(i int) kernel.Term {
		f := r.functions[i]
		return kernel.Forall(f.Params, kernel.Eq.Of(kernel.Apply(r.vars[i], f.Params...), f.Body))
	})
}

// define takes each function to be some solution of the equations. So its definition depends on the
// text alone, and not on how termination was proved.
func (r *recursion) define(ends termination) (constants []kernel.Constant, unfolds []func() kernel.Theorem) {
	var theorems []kernel.Theorem
	if equations := r.equations(); r.recorded {
		for i, f := range r.functions {
			constants = append(constants, kernel.DeclareConstant(r.Env.Label(f.source.Name.Name), r.vars[i].Type()))
		}
		for i, constant := range constants {
			theorems = append(theorems, record(constant.Label(), equations[i].Substitute(r.vars, each(constants, kernel.Constant.Term))))
		}
	} else {
		claim := existential(r.Rules, r.vars, conjunction(r.Rules, equations))
		for i, f := range r.functions {
			r.requireShown(f.source.Name, r.vars[i].Type(), claim)
		}
		th := r.solve(claim, ends)
		for _, f := range r.functions {
			predicate := th.Conclusion().Arg()
			constant, definition := kernel.Define(r.Env.Label(f.source.Name.Name), r.App(logic.Choice, predicate))
			constants, th = append(constants, constant), transport(predicate, definition, choose(r.Rules, th))
		}
		theorems = conjuncts(r.Rules, th, len(constants))
	}
	return constants, each(theorems, func(th kernel.Theorem) func() kernel.Theorem { return func() kernel.Theorem { return th } })
}

// show gives the at-th call of f as a term, and the place where it was written.
func (r *recursion) show(f *function, at int) (kernel.Term, syntax.Node) {
	c, ordinal := f.calls[at], 0
	for _, earlier := range f.calls[:at] {
		if earlier.callee == c.callee {
			ordinal++
		}
	}
	t := kernel.Apply(r.vars[c.callee], c.args...)
	return t, placeOf(t, ordinal, f.source.Body)
}
