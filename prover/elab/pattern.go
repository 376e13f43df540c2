package elab

import (
	"math/big"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type patternKind uint8

const (
	matchAny patternKind = iota
	matchConstructor
	matchBool
	matchNumber
	matchEither
)

// A pattern is checked, and has no notation left in it.
type pattern struct {
	where       syntax.Node
	kind        patternKind
	variable    *local        // of matchAny, unless it is a wildcard
	constructor *env.Constant // of matchConstructor
	parts       []*pattern    // the fields, or the options of matchEither
	truth       bool
	number      *big.Int
}

// patternVariables are the variables of the patterns of one arm.
type patternVariables struct {
	locals []*local
	byName map[string]*local // also those that only another option of an or-pattern has bound yet
	taken  map[string]bool
}

func (e *elaborator) pattern(p syntax.Pattern, want *ty, variables *patternVariables) *pattern {
	switch p := p.(type) {
	case *syntax.NamePattern:
		if constructor, ok := e.constructorNamed(p.Name.Name); ok {
			return e.constructorPattern(p, constructor, p.Args, want, variables)
		}
		if len(p.Args) > 0 {
			e.unknownConstructor(p.Name, want)
		}
		return &pattern{where: p, variable: e.patternVariable(p.Name, want, variables)}
	case *syntax.UnitPattern:
		e.equate(p, e.library(logic.UnitType), want)
	case *syntax.NumberPattern:
		e.equate(p, e.intType, want)
		return &pattern{where: p, kind: matchNumber, number: p.Value}
	case *syntax.BoolPattern:
		e.equate(p, e.boolType, want)
		return &pattern{where: p, kind: matchBool, truth: p.Value}
	case *syntax.TuplePattern:
		last := len(p.Items) - 1
		first := p.Items[0]
		if last > 1 {
			first = &syntax.TuplePattern{Span: p.Span, Items: p.Items[:last]}
		}
		return e.libraryPattern(p, logic.Pair, want, variables, first, p.Items[last])
	case *syntax.ListPattern:
		if len(p.Items) == 0 {
			return e.libraryPattern(p, logic.Nil, want, variables)
		}
		return e.libraryPattern(p, logic.Cons, want, variables, p.Items[0], &syntax.ListPattern{Span: p.Span, Items: p.Items[1:]})
	case *syntax.ConsPattern:
		return e.libraryPattern(p, logic.Cons, want, variables, p.Head, p.Tail)
	case *syntax.OrPattern:
		return e.orPattern(p, want, variables)
	}
	return &pattern{where: p}
}

func (e *elaborator) constructorNamed(name string) (*env.Constant, bool) {
	entry, ok := e.Env.Lookup(env.Terms, name)
	if !ok || entry.IsFact {
		return nil, false
	}
	c := entry.Meaning().Constant
	return c, c.Role == env.DataConstructor
}

func (e *elaborator) patternVariable(name syntax.Ident, want *ty, variables *patternVariables) *local {
	if variables.taken[name.Name] {
		fault.Raise(fault.Type, name, "%s is bound twice in this pattern", name.Name)
	}
	if variables.byName == nil {
		variables.byName, variables.taken = map[string]*local{}, map[string]bool{}
	}
	v, ok := variables.byName[name.Name]
	if ok {
		e.equate(name, v.ty, want)
	} else {
		v = e.newLocal(name, want)
	}
	variables.locals, variables.byName[name.Name], variables.taken[name.Name] = append(variables.locals, v), v, true
	return v
}

func (e *elaborator) libraryPattern(where syntax.Node, symbol logic.Symbol, want *ty, variables *patternVariables, fields ...syntax.Pattern) *pattern {
	constructor, _ := e.Env.Describe(e.Constant(symbol))
	return e.constructorPattern(where, constructor, fields, want, variables)
}

func (e *elaborator) constructorPattern(where syntax.Node, constructor *env.Constant, fields []syntax.Pattern, want *ty, variables *patternVariables) *pattern {
	var types []*ty
	result := e.generic(constructor.Constant.Type())
	for ; result.name() == arrowName; result = result.args[1] {
		types = append(types, result.args[0])
	}
	e.equate(where, result, want)
	if len(fields) != len(types) {
		fault.Raise(fault.Type, where, "the constructor %s takes %s, but this pattern gives it %d",
			constructor.Constant.Label().Name, count(len(types), "argument"), len(fields))
	}
	p := &pattern{where: where, kind: matchConstructor, constructor: constructor}
	for i, field := range fields {
		p.parts = append(p.parts, e.pattern(field, types[i], variables))
	}
	return p
}

func (e *elaborator) orPattern(p *syntax.OrPattern, want *ty, variables *patternVariables) *pattern {
	either, outer := &pattern{where: p, kind: matchEither}, len(variables.locals)
	var previous []*local
	for i, option := range p.Options {
		for _, v := range previous {
			delete(variables.taken, v.name.Name)
		}
		variables.locals = variables.locals[:outer]
		either.parts = append(either.parts, e.pattern(option, want, variables))
		these := slices.Clone(variables.locals[outer:])
		for _, v := range slices.Concat(previous, these) {
			if i > 0 && slices.Contains(previous, v) != slices.Contains(these, v) {
				fault.Raise(fault.Type, p, "%s must be bound on every side of the |", v.name.Name)
			}
		}
		previous = these
	}
	return either
}
