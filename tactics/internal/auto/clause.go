package auto

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// maxClauses bounds how often one fact is split at the disjunctions in its premises.
const maxClauses = 32

// clausify takes a fact apart into facts ∀ vars, atom → … → conclusion, which show their triggers.
func clausify(r logic.Rules, th kernel.Theorem) []kernel.Theorem {
	c := clausifier{Rules: r}
	c.conclude(th, prefix{})
	return c.clauses
}

// asForall takes ⊢ ¬ ∃ x, P x to ⊢ ∀ x, ¬ P x, and leaves any other fact.
func asForall(r logic.Rules, th kernel.Theorem) kernel.Theorem {
	if p, holds := atom(th.Conclusion()); !holds && logic.Head(p) == logic.Exists {
		v, body := r.Open(p.Arg())
		return kernel.ForallIntro(asForall(r, r.NotIntro(body, r.NotElim(th, r.ExistsIntro(p.Arg(), v, kernel.Assume(body))))), v)
	}
	return th
}

type clausifier struct {
	logic.Rules
	clauses []kernel.Theorem
}

// A prefix has the variables and the assumed premises of the clause in the making.
type prefix struct{ vars, premises []kernel.Term }

func (p prefix) withVar(v kernel.Term) prefix {
	return prefix{append(slices.Clip(p.vars), v), p.premises}
}

func (p prefix) withPremise(q kernel.Term) prefix {
	return prefix{p.vars, append(slices.Clip(p.premises), q)}
}

func (c *clausifier) conclude(th kernel.Theorem, at prefix) {
	switch op, args := logic.Split(th.Conclusion()); {
	case op == logic.All:
		v, _ := c.Open(args[0])
		c.conclude(kernel.ForallElim(th, v), at.withVar(v))
	case op == logic.And:
		left, right := c.AndElim(th)
		c.conclude(left, at)
		c.conclude(right, at)
	case op == logic.Implies:
		c.suppose(args[0], at, func(premise kernel.Theorem, at prefix) { c.conclude(kernel.ImpElim(th, premise), at) })
	case op == logic.Not:
		c.suppose(args[0], at, func(premise kernel.Theorem, at prefix) { c.emit(c.NotElim(th, premise), at) })
	case op == logic.Eq && logic.IsBool(args[0].Type()):
		for _, equation := range []kernel.Theorem{th, kernel.Sym(th)} {
			c.suppose(logic.Left(equation), at, func(premise kernel.Theorem, at prefix) { c.conclude(kernel.EqElim(equation, premise), at) })
		}
	case !simp.IsAboutAssertions(th.Conclusion()):
		c.emit(th, at)
	}
}

// suppose calls then for each way of proving p from atoms.
func (c *clausifier) suppose(p kernel.Term, at prefix, then func(kernel.Theorem, prefix)) {
	maySplit := len(c.clauses) < maxClauses
	switch op, args := logic.Split(p); {
	case op == logic.And:
		c.suppose(args[0], at, func(left kernel.Theorem, at prefix) {
			c.suppose(args[1], at, func(right kernel.Theorem, at prefix) { then(c.AndIntro(left, right), at) })
		})
	case op == logic.Or && maySplit:
		c.suppose(args[0], at, func(left kernel.Theorem, at prefix) { then(c.OrLeft(left, args[1]), at) })
		c.suppose(args[1], at, func(right kernel.Theorem, at prefix) { then(c.OrRight(args[0], right), at) })
	case op == logic.Exists:
		v, body := c.Open(args[0])
		c.suppose(body, at.withVar(v), func(th kernel.Theorem, at prefix) { then(c.ExistsIntro(args[0], v, th), at) })
	default:
		conditional, found := pattern.Find(p, func(t kernel.Term) bool {
			return logic.Head(t) == logic.Ite && !t.IsLoose() && !isFunction(t) && !logic.IsNumber(t.Type())
		})
		if !found || !maySplit {
			then(kernel.Assume(p), at.withPremise(p))
			return
		}
		// Each branch may have an equation that settles a variable, or a trigger.
		test := conditional.Args()[0]
		then(kernel.Assume(p), at.withPremise(test).withPremise(p))
		then(kernel.Assume(p), at.withPremise(c.App(logic.Not, test)).withPremise(p))
	}
}

func (c *clausifier) emit(th kernel.Theorem, at prefix) {
	c.Tick()
	for i, premise := range at.premises {
		v, value, ok := logic.Eq.Binary(premise)
		if ok && !slices.ContainsFunc(at.vars, v.Equal) {
			v, value = value, v
		}
		if !ok || !slices.ContainsFunc(at.vars, v.Equal) || value.Mentions(v) {
			continue
		}
		vars, values := []kernel.Term{v}, []kernel.Term{value}
		rest := prefix{slices.DeleteFunc(slices.Clone(at.vars), v.Equal), slices.Delete(slices.Clone(at.premises), i, i+1)}
		for j := range rest.premises {
			rest.premises[j] = rest.premises[j].Substitute(vars, values)
		}
		c.emit(logic.Cut(kernel.Refl(value), kernel.Inst(th, vars, values)), rest)
		return
	}
	for _, premise := range slices.Backward(at.premises) {
		th = kernel.ImpIntro(premise, th)
	}
	used := slices.DeleteFunc(slices.Clone(at.vars), func(v kernel.Term) bool { return !th.Conclusion().Mentions(v) })
	c.clauses = append(c.clauses, kernel.ForallIntro(th, used...))
}
