// Package logic is the untrusted layer just above the kernel: the library's vocabulary, derived rules,
// the normal form, conversion and unification. Its functions fail by raising a fault.
package logic

import (
	"strconv"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
)

// No name that a user can write has these marks.
const (
	metaMark   = "?"
	serialMark = "#"
)

// Rules builds terms and theorems in one environment, for one step. It is for one goroutine.
type Rules struct {
	Env *env.Env
	// Tick counts a step of search. It raises a fault when the step has run too long, or is cancelled.
	Tick func()
	// Spend counts other work, worth so many steps, towards the limit on a sentence. It raises the same faults,
	// but leaves the budgets of searches alone.
	Spend  func(steps int)
	serial *int
}

// New gives the rules of e. With a nil tick, nothing is counted.
func New(e *env.Env, tick func()) Rules {
	if tick == nil {
		tick = func() {}
	}
	return Rules{Env: e, Tick: tick, Spend: func(int) {}, serial: new(int)}
}

// Fresh makes a variable that occurs nowhere yet. It must be bound or instantiated before the step ends.
func (r Rules) Fresh(name string, ty kernel.Type) kernel.Term {
	return kernel.Variable(r.freshName(name), ty)
}

func (r Rules) freshName(name string) string {
	*r.serial++
	return PlainName(name) + serialMark + strconv.Itoa(*r.serial)
}

// Open applies the function f to a fresh variable.
func (r Rules) Open(f kernel.Term) (v, body kernel.Term) {
	v = r.Fresh(BinderName(f), Domain(f))
	return v, kernel.Apply(f, v)
}

// Has reports whether the library has declared this constant or lemma yet. Only a file of the library
// itself can come before one.
func (r Rules) Has(name string) bool {
	_, ok := r.Env.Library(env.Terms, name)
	return ok
}

func (r Rules) meaning(space env.Space, name string) *env.Meaning {
	entry, ok := r.Env.Library(space, name)
	if !ok {
		fault.Raise(fault.Tactic, nil, "this step needs %s, which the library has not declared at this point", name)
	}
	return entry.Meaning()
}

// Type makes an instance of a library type.
func (r Rules) Type(name TypeName, args ...kernel.Type) kernel.Type {
	declared, s := r.meaning(env.Types, string(name)).Type, kernel.TypeSubstitution{}
	for i, param := range declared.Params {
		s[param] = args[i]
	}
	return declared.Body.Substitute(s)
}

var builtinSymbols = func() map[Symbol]kernel.Constant {
	symbols := map[Symbol]kernel.Constant{}
	for b := kernel.Eq; b <= kernel.Cast; b++ {
		symbols[Symbol(b.Constant().Label().Name)] = b.Constant()
	}
	return symbols
}()

// Constant is the constant that s names.
func (r Rules) Constant(s Symbol) kernel.Constant {
	if c, ok := builtinSymbols[s]; ok {
		return c
	}
	return r.meaning(env.Terms, string(s)).Constant.Constant
}

// App applies s to args, at the types that they have. For a constant such as nil, whose type its
// arguments do not settle, use Constant(s).At(type).
func (r Rules) App(s Symbol, args ...kernel.Term) kernel.Term {
	return ApplyConstant(r.Constant(s), args...)
}

// ApplyConstant applies c to args, at the types that they have.
func ApplyConstant(c kernel.Constant, args ...kernel.Term) kernel.Term {
	if !c.Type().IsPolymorphic() {
		return kernel.Apply(c.Term(), args...)
	}
	s, rest := kernel.TypeSubstitution{}, c.Type()
	for _, arg := range args {
		from, to, ok := rest.AsArrow()
		if !ok {
			break
		}
		s.Match(from, arg.Type()) // Apply reports a mismatch
		rest = to
	}
	return kernel.Apply(c.At(c.Type().Substitute(s)), args...)
}

// List makes [items…], whose elements have the given type.
func (r Rules) List(element kernel.Type, items ...kernel.Term) kernel.Term {
	list := r.Constant(Nil).At(r.Type(ListType, element))
	for i := len(items) - 1; i >= 0; i-- {
		list = r.App(Cons, items[i], list)
	}
	return list
}

// Lemma is the library's lemma of this name, whatever the user has shadowed.
func (r Rules) Lemma(name string) kernel.Theorem { return r.meaning(env.Terms, name).Theorem }

// Instance gives a library lemma with terms for its first variables. Its cost does not depend on their size.
func (r Rules) Instance(name string, terms ...kernel.Term) kernel.Theorem {
	return Instantiate(r.Lemma(name), terms...)
}

// Instantiate puts terms for the first variables of a theorem with no hypotheses, at the types that they have.
func Instantiate(th kernel.Theorem, terms ...kernel.Term) kernel.Theorem {
	if p := th.Conclusion(); p.IsPolymorphic() {
		s := kernel.TypeSubstitution{}
		for _, t := range terms {
			f, ok := All.Unary(p)
			if !ok {
				break
			}
			s.Match(Domain(f), t.Type()) // ForallElim reports a mismatch
			if f.Kind() != kernel.KindLambda {
				break
			}
			p = f.Body()
		}
		th = kernel.InstType(th, s)
	}
	return kernel.ForallElim(th, terms...)
}

// Forward applies a library lemma to theorems for its first premises. Matching those must settle all
// its variables. [Rules.Instance] with kernel.ImpElim is faster.
func (r Rules) Forward(name string, premises ...kernel.Theorem) kernel.Theorem {
	return r.Backward(name, kernel.Term{}, premises...)
}

// Backward proves target by a library lemma and theorems for its premises, found by matching.
func (r Rules) Backward(name string, target kernel.Term, premises ...kernel.Theorem) kernel.Theorem {
	u := r.NewUnifier(Syntactic)
	th, _ := u.OpenTheorem(u.FreshTypes(r.Lemma(name)))
	var patterns, terms []kernel.Term
	rest := th.Conclusion()
	for _, premise := range premises {
		p, q, ok := Implies.Binary(rest)
		if !ok {
			fault.Raise(fault.Internal, nil, "the lemma %s has too few premises", name)
		}
		patterns, terms, rest = append(patterns, p), append(terms, premise.Conclusion()), q
	}
	if !target.IsZero() {
		patterns, terms = append(patterns, rest), append(terms, target)
	}
	if !u.UnifyAll(patterns, terms) {
		fault.Raise(fault.Internal, nil, "the lemma %s does not fit", name)
	}
	return kernel.ImpElim(u.ResolveTheorem(th), premises...)
}
