package elab

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// withValueArguments makes values of those arguments of a call that are written as values. A running program
// reaches a call only once its arguments are values, so otherwise a specification of f (a, b) would never apply.
func (e *elaborator) withValueArguments(call kernel.Term) kernel.Term {
	op, f, argument, ok := logic.EBin.Ternary(call)
	if !ok || !logic.OApp.Is(op) {
		return call
	}
	if logic.Head(argument) != logic.EVal && isValueForm(argument) {
		argument = logic.SpellingOf(argument).On(e.App(logic.EVal, e.asValue(argument)))
	}
	return e.App(logic.EBin, op, e.withValueArguments(f), argument)
}

func isValueForm(x kernel.Term) bool {
	switch symbol, args := logic.Split(x); symbol {
	case logic.EVal:
		return true
	case logic.ERec:
		return isClosed(x, nil)
	case logic.EBin:
		return logic.OPair.Is(args[0]) && isValueForm(args[1]) && isValueForm(args[2])
	case logic.EUn:
		return (logic.OInl.Is(args[0]) || logic.OInr.Is(args[0])) && isValueForm(args[1])
	default:
		return false
	}
}

// isClosed reports whether the patterns bind every variable of x. A spliced expr may have any variable.
func isClosed(x kernel.Term, patterns []kernel.Term) bool {
	switch symbol, args := logic.Split(x); symbol {
	case logic.EVal:
		return true
	case logic.EVar:
		return slices.ContainsFunc(patterns, func(p kernel.Term) bool { return binds(p, args[0]) })
	case logic.ERec:
		return isClosed(args[2], append(patterns, args[0], args[1]))
	case logic.ELet:
		return isClosed(args[1], patterns) && isClosed(args[2], append(patterns, args[0]))
	case logic.EUn:
		return isClosed(args[1], patterns)
	case logic.EBin:
		return isClosed(args[1], patterns) && isClosed(args[2], patterns)
	case logic.EIf:
		return isClosed(args[0], patterns) && isClosed(args[1], patterns) && isClosed(args[2], patterns)
	case logic.ECase:
		return isClosed(args[0], patterns) && isClosed(args[2], append(patterns, args[1])) && isClosed(args[4], append(patterns, args[3]))
	default:
		return false
	}
}

func binds(pattern, name kernel.Term) bool {
	if p, q, ok := logic.PPair.Binary(pattern); ok {
		return binds(p, name) || binds(q, name)
	}
	bound, ok := logic.PVar.Unary(pattern)
	return ok && bound.Equal(name)
}
