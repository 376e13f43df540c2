package elab

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// An overload is the symbols that a connective stands for, in a bool and in an assertion.
type overload struct{ pure, assertion logic.Symbol }

var (
	implication = overload{logic.Implies, logic.IImplies}
	conjunction = overload{logic.And, logic.IAnd}
	disjunction = overload{logic.Or, logic.IOr}
	universal   = overload{logic.All, logic.IAll}
	existential = overload{logic.Exists, logic.IExists}
)

// join applies a connective at the type of its last operand, or of that operand's result.
func (e *elaborator) join(o overload, operands ...kernel.Term) kernel.Term {
	result := operands[len(operands)-1].Type()
	if _, to, ok := result.AsArrow(); ok {
		result = to
	}
	if logic.IsBool(result) {
		return e.App(o.pure, operands...)
	}
	return e.App(o.assertion, operands...)
}

// lift makes the bool p a proposition of the type want.
func (e *elaborator) lift(p kernel.Term, want *ty) kernel.Term {
	if e.typeIs(want, logic.IPropType) {
		return e.App(logic.Pure, p)
	}
	return p
}

func (e *elaborator) truthValue(t *syntax.Bool, want *ty) builder {
	e.restrict(t, proposition, want)
	return func() kernel.Term { return e.lift(truth(t.Value), want) }
}

func truth(value bool) kernel.Term {
	if value {
		return kernel.True.Of()
	}
	return kernel.False.Of()
}

func (e *elaborator) connective(t *syntax.Binary, o overload, want *ty) builder {
	e.restrict(t, proposition, want)
	left, right := e.term(t.Left, want), e.term(t.Right, want)
	return func() kernel.Term { return e.join(o, left(), right()) }
}

func (e *elaborator) negation(t *syntax.Unary, want *ty) builder {
	e.restrict(t, proposition, want)
	operand := e.term(t.Operand, want)
	return func() kernel.Term {
		if e.typeIs(want, logic.IPropType) {
			return e.App(logic.IImplies, operand(), e.lift(truth(false), want))
		}
		return e.App(logic.Not, operand())
	}
}

func (e *elaborator) quantifier(t *syntax.Quantifier, want *ty) builder {
	e.restrict(t, proposition, want)
	binders, body := slices.Clip(t.Binders), t.Body
	for inner, ok := body.(*syntax.Quantifier); ok && t.Domain == nil && inner.Domain == nil && inner.Exists == t.Exists; inner, ok = body.(*syntax.Quantifier) {
		binders, body = append(binders, inner.Binders...), inner.Body
	}
	variables := e.plainBinders(binders)
	quantify, guard := universal, implication
	if t.Exists {
		quantify, guard = existential, conjunction
	}
	var contains func(builder) builder
	if t.Domain != nil {
		var element *ty
		element, contains = e.collection(t.Domain)
		for _, v := range variables {
			e.equate(v.name, v.ty, element)
		}
	}
	inside := e.within(variables, func() builder { return e.term(body, want) })
	return func() kernel.Term {
		opened := e.openAll(variables)
		p := inside()
		if quantify == universal && contains == nil && logic.IsBool(p.Type()) {
			return kernel.Forall(opened, p)
		}
		for _, v := range slices.Backward(opened) {
			if contains != nil {
				p = e.join(guard, e.lift(contains(fixed(v))(), want), p)
			}
			p = e.join(quantify, lambda(v, p))
		}
		return p
	}
}

func (e *elaborator) valid(assertion builder) builder {
	return e.app(logic.Entails, e.app(logic.Pure, fixed(truth(true))), assertion)
}

// specification checks a triple or a wand, which where a bool is wanted means that it is valid.
func (e *elaborator) specification(where syntax.Node, want *ty, check func() builder) builder {
	if classOf(want) != proposition && !want.isUnknown() {
		e.mismatch(where, e.library(logic.IPropType), want)
	}
	e.restrict(where, proposition, want.mark(assertive))
	assertion := check()
	return func() kernel.Term {
		if e.typeIs(want, boolName) {
			return e.valid(assertion)()
		}
		return assertion()
	}
}

func (e *elaborator) triple(t *syntax.Triple, want *ty) builder {
	return e.specification(t, want, func() builder {
		pre := e.term(t.Pre, e.library(logic.IPropType))
		return e.app(logic.Box, e.app(logic.Wand, pre, e.weakestPrecondition(t.Total, t.Program, t.Post)))
	})
}

func (e *elaborator) weakestPrecondition(total bool, program syntax.Expr, post syntax.Post) builder {
	mode := logic.Partial
	if total {
		mode = logic.Total
	}
	return e.app(logic.WP, e.app(mode), e.wholeProgram(program), e.post(post, e.library(logic.IPropType)))
}

func (e *elaborator) probability(t *syntax.Prob, want *ty) builder {
	program, state := e.wholeProgram(t.Program), e.app(logic.EmptyState)
	if t.State != nil {
		state = e.term(t.State, e.library(logic.StateType))
	}
	return e.coerce(t, e.realType, want, e.app(logic.Prob, program, state, e.post(t.Post, e.boolType)))
}

// post checks a postcondition, as a function from val to result.
func (e *elaborator) post(p syntax.Post, result *ty) builder {
	variables, val := e.plainBinders(p.Binders), e.library(logic.ValType)
	if p.Return == nil {
		v := variables[0]
		if !e.unify(v.ty, val) {
			e.resultIsValue(v)
		}
		return e.abstract(variables, func() builder { return e.term(p.Body, result) })
	}
	var returned builder
	body := e.within(variables, func() builder {
		returned = e.term(p.Return, val)
		return e.term(p.Body, result)
	})
	return func() kernel.Term {
		v, opened := e.Fresh("v", e.Rules.Type(logic.ValType)), e.openAll(variables)
		q := e.lift(kernel.Eq.Of(v, returned()), result)
		q = e.join(overload{logic.And, logic.Sep}, q, body())
		for _, x := range slices.Backward(opened) {
			q = e.join(existential, lambda(x, q))
		}
		return lambda(v, q)
	}
}

func (e *elaborator) bigStar(t *syntax.BigStar, want *ty) builder {
	assertion, element := e.library(logic.IPropType), unknown()
	e.equate(t, assertion, want)
	domain := e.term(t.Domain, e.library(logic.ListType, element))
	index := syntax.Ident{Span: t.Span, Name: wildcard}
	if t.Index != nil {
		index = *t.Index
	}
	body := e.abstract([]*local{e.newLocal(index, e.intType)}, func() builder {
		return e.over(t.Binder, element, t.Body, assertion)
	})
	return e.app(logic.BigSep, domain, body)
}
