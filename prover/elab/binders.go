package elab

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// plainBinder gives the variables of x or (x y : T).
func (e *elaborator) plainBinder(b syntax.Binder) []*local {
	switch {
	case b.IsType:
		fault.Raise(fault.Type, b, "a type variable can be bound only right after the name of a lemma or a definition")
	case b.Pattern != nil:
		fault.Raise(fault.Type, b, "a pattern cannot stand here: name the whole, and take it apart with let or match")
	}
	variables := make([]*local, len(b.Names))
	for i, name := range b.Names {
		variables[i] = e.newLocal(name, e.written(b.Type))
	}
	return variables
}

func (e *elaborator) plainBinders(binders []syntax.Binder) []*local {
	var variables []*local
	for _, b := range binders {
		variables = append(variables, e.plainBinder(b)...)
	}
	return variables
}

// within checks something under variables that the caller's builder will open and bind.
func (e *elaborator) within(variables []*local, check func() builder) builder {
	e.enter(variables...)
	outer := len(e.abstracted)
	e.abstracted = append(e.abstracted, variables...)
	build := check()
	e.abstracted = e.abstracted[:outer]
	e.leave(variables...)
	return build
}

func (e *elaborator) openAll(variables []*local) []kernel.Term {
	opened := make([]kernel.Term, len(variables))
	for i, v := range variables {
		opened[i] = e.open(v)
	}
	return opened
}

func lambda(v, body kernel.Term) kernel.Term {
	f := kernel.Lambda(v, body).WithHint(logic.PlainName(v.Name()))
	if f.Kind() != kernel.KindLambda {
		return logic.WithBodySpelling(f, logic.SpellingOf(body))
	}
	return f
}

func lambdas(variables []kernel.Term, body kernel.Term) kernel.Term {
	for _, v := range slices.Backward(variables) {
		body = lambda(v, body)
	}
	return body
}

// abstract checks the body of a function of variables.
func (e *elaborator) abstract(variables []*local, check func() builder) builder {
	body := e.within(variables, check)
	return func() kernel.Term {
		opened := e.openAll(variables)
		return lambdas(opened, body())
	}
}

func (e *elaborator) function(t *syntax.Fun, want *ty) builder {
	var binders []syntax.Binder
	for _, b := range t.Binders {
		for i := range max(len(b.Names), 1) {
			single := b
			if b.Pattern == nil {
				single.Names = b.Names[i : i+1]
			}
			binders = append(binders, single)
		}
	}
	var from func(i int, rest *ty) builder
	from = func(i int, rest *ty) builder {
		if i == len(binders) {
			return e.term(t.Body, rest)
		}
		param, result, ok := e.splitArrow(rest)
		if !ok {
			e.tooManyBinders(t, len(binders), want)
		}
		return e.parameter(binders[i], param, func() builder { return from(i+1, result) })
	}
	return from(0, want)
}

// over checks body as a function of the elements of a list.
func (e *elaborator) over(b syntax.Binder, element *ty, body syntax.Term, result *ty) builder {
	return e.parameter(b, element, func() builder { return e.term(body, result) })
}

// parameter checks a function of one name or one tuple, of type param. The names in a tuple stand for
// projections, so that the body can be used without taking the argument apart first.
func (e *elaborator) parameter(b syntax.Binder, param *ty, check func() builder) builder {
	if b.Pattern == nil {
		v := e.plainBinder(b)[0]
		e.equate(v.name, v.ty, param)
		return e.abstract([]*local{v}, check)
	}
	whole := e.newLocal(syntax.Ident{Span: b.Span, Name: "p"}, e.written(b.Type))
	e.equate(b, whole.ty, param)
	var variables patternVariables
	p := e.pattern(b.Pattern, param, &variables)
	e.abstracted = append(e.abstracted, whole)
	e.enter(variables.locals...)
	body := check()
	e.leave(variables.locals...)
	e.abstracted = e.abstracted[:len(e.abstracted)-1]
	return func() kernel.Term {
		v := e.open(whole)
		e.project(p, v)
		return lambda(v, body())
	}
}

func (e *elaborator) project(p *pattern, t kernel.Term) {
	switch {
	case p.variable != nil:
		p.variable.term = t
	case p.kind == matchConstructor && logic.ProdType.Is(t.Type()):
		e.project(p.parts[0], e.App(logic.Fst, t))
		e.project(p.parts[1], e.App(logic.Snd, t))
	case p.kind != matchAny:
		fault.Raise(fault.Type, p.where, "only names and tuples can stand here: use match for a pattern that may not fit")
	}
}

func (e *elaborator) sum(t *syntax.Sum, want *ty) builder {
	element := unknown()
	domain := e.term(t.Domain, e.library(logic.ListType, element))
	return e.coerce(t, e.realType, want, e.app(logic.SumOver, domain, e.over(t.Binder, element, t.Body, e.realType)))
}

func (e *elaborator) let(t *syntax.Let, want *ty) builder {
	stated := e.written(t.Type)
	value := e.term(t.Value, stated)
	name := syntax.Ident{Span: t.Pattern.Where(), Name: wildcard}
	if p, ok := t.Pattern.(*syntax.NamePattern); ok && len(p.Args) == 0 {
		name = p.Name
	} else if _, ok := t.Pattern.(*syntax.Wildcard); !ok {
		arm := syntax.Arm{Span: t.Pattern.Where(), Patterns: []syntax.Pattern{t.Pattern}, Body: t.Body}
		return e.cases(t, []builder{value}, []*ty{stated}, []syntax.Arm{arm}, want)
	}
	body := e.abstract([]*local{e.newLocal(name, stated)}, func() builder { return e.term(t.Body, want) })
	return e.app(logic.LetIn, value, body)
}
