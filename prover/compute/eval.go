package compute

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// An operation is what a constant means.
type operation struct {
	symbol logic.Symbol
	ty     kernel.Type
	arity  int
	lazy   bool                     // only its first argument is sure to be needed
	run    func(args []value) value // gives nil if too little is known; is nil if there is no algorithm
}

// A scope gives the bound variables their values, innermost first.
type scope struct {
	value value
	outer *scope
}

func (e *Evaluator) eval(t kernel.Term, s *scope) value {
	e.tick()
	switch t.Kind() {
	case kernel.KindNumeral:
		return number{t.Value()}
	case kernel.KindBound:
		for range t.Index() {
			s = s.outer
		}
		return s.value
	case kernel.KindLambda:
		return function(func(arg value) value { return e.eval(t.Body(), &scope{arg, s}) })
	case kernel.KindVariable:
		if h, ok := e.variables.Get(t); ok {
			return h
		}
		return e.perform(&operation{}, nil)
	}
	head, terms := t.Head(), t.Args()
	var op *operation
	if head.Kind() == kernel.KindConstant {
		op = e.operation(head)
	}
	args := make([]value, len(terms))
	for i, term := range terms {
		if op != nil && op.lazy && 0 < i && i < op.arity {
			args[i] = delayed(func() value { return e.eval(term, s) })
		} else {
			args[i] = e.eval(term, s)
		}
	}
	if op == nil {
		return e.apply(e.eval(head, s), args...)
	}
	return e.call(op, args)
}

// call applies op to any number of arguments.
func (e *Evaluator) call(op *operation, args []value) value {
	if len(args) < op.arity {
		return function(func(arg value) value { return e.call(op, append(slices.Clip(args), arg)) })
	}
	return e.apply(e.perform(op, args[:op.arity]), args[op.arity:]...)
}

func (e *Evaluator) perform(op *operation, args []value) value {
	if op.run != nil {
		e.tick()
		if e.depth++; e.depth > maxDepth {
			tooMuch("calls nested more than %d deep", maxDepth)
		}
		result := op.run(args)
		if e.depth--; result != nil {
			return result
		}
	}
	return e.stay(op, args...)
}

// stay leaves op undone.
func (e *Evaluator) stay(op *operation, args ...value) *residual {
	r := &residual{operation: op, args: args, clock: e.clock}
	r.latest = r
	return r
}

func (e *Evaluator) apply(f value, args ...value) value {
	for _, arg := range args {
		switch known := e.force(f).(type) {
		case function:
			f = known(arg)
		case uniform:
			f = known.result
		default:
			f = e.stay(&operation{run: func(args []value) value { return e.apply(args[0], args[1]) }}, known, arg)
		}
	}
	return f
}

// operation gives the meaning of a constant at its type.
func (e *Evaluator) operation(constant kernel.Term) *operation {
	op, ok := e.operations.Get(constant)
	if !ok {
		op = &operation{symbol: logic.Head(constant), ty: constant.Type()}
		if !e.definePrimitive(op) {
			e.defineDeclared(op, constant.Constant())
		}
		e.operations.Set(constant, op)
	}
	return op
}

func (e *Evaluator) defineDeclared(op *operation, c kernel.Constant) {
	switch info, ok := e.rules.Env.Describe(c); {
	case ok && info.Role == env.DataConstructor:
		op.arity = len(info.Data.Constructors[info.Index].Fields)
		op.run = func(args []value) value { return &data{c, info.Index, args} }
	case ok && info.Role == env.DataCase:
		op.arity, op.lazy = 1+len(info.Data.Constructors), true
		op.run = func(args []value) value {
			if d, ok := e.force(args[0]).(*data); ok {
				return e.apply(e.force(args[1+d.index]), d.fields...)
			}
			return nil
		}
	case ok && info.Unfold != nil && info.Role != env.Inductive:
		e.defineByEquation(op, c, info.Unfold().Conclusion())
	default:
		op.arity = arity(c.Type())
	}
}

// defineByEquation reads ∀ params, c params = body.
func (e *Evaluator) defineByEquation(op *operation, c kernel.Constant, equation kernel.Term) {
	types := kernel.TypeSubstitution{}
	types.Match(c.Type(), op.ty)
	equation = equation.SubstituteTypes(types)
	var params []kernel.Term
	for f, ok := logic.All.Unary(equation); ok; f, ok = logic.All.Unary(equation) {
		var param kernel.Term
		param, equation = e.rules.Open(f)
		params = append(params, param)
	}
	body := logic.Lambdas(params, equation.Arg())
	var meaning value
	op.arity = len(params)
	op.run = func(args []value) value {
		if meaning == nil {
			meaning = e.eval(body, nil)
		}
		return e.apply(meaning, args...)
	}
}

func arity(ty kernel.Type) int {
	if _, to, ok := ty.AsArrow(); ok {
		return 1 + arity(to)
	}
	return 0
}
