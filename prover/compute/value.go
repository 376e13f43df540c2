package compute

import (
	"math/big"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A value is what a term evaluates to. Only holes change.
type value interface{ isValue() }

type (
	number struct{ *big.Rat } // an int or a real
	truth  bool
	// data is a constructor with its fields.
	data struct {
		constructor kernel.Constant
		index       int
		fields      []value
	}
	function func(value) value
	// uniform is a function with one result.
	uniform struct{ result value }
	// delayed is a branch that may not be needed.
	delayed func() value
	// A table is a finite map, or a finite set with no entries. Its keys are distinct.
	table struct{ keys, entries []value }
	// A hole is a variable whose value a search chooses.
	hole struct {
		ty     kernel.Type
		filled value
	}
	// A residual is an operation that could not be carried out. Assertions are residuals too.
	residual struct {
		*operation
		args   []value
		latest value // what it came to at the time of clock
		clock  int
	}
)

func (number) isValue()    {}
func (truth) isValue()     {}
func (*data) isValue()     {}
func (function) isValue()  {}
func (uniform) isValue()   {}
func (delayed) isValue()   {}
func (*table) isValue()    {}
func (*hole) isValue()     {}
func (*residual) isValue() {}

func whole(n int) number { return number{big.NewRat(int64(n), 1)} }

// force brings the top of v up to date with the holes.
func (e *Evaluator) force(v value) value {
	switch v := v.(type) {
	case delayed:
		return e.force(v())
	case *hole:
		if v.filled != nil {
			return e.force(v.filled)
		}
	case *residual:
		if v.clock != e.clock {
			latest := e.force(e.perform(v.operation, v.args))
			v.latest, v.clock = latest, e.clock
		}
		return v.latest
	}
	return v
}

// blocker is the first empty hole in v that is not under a function or in a branch, or nil.
func (e *Evaluator) blocker(v value) *hole {
	e.tick()
	var parts []value
	switch v := e.force(v).(type) {
	case *hole:
		return v
	case *data:
		parts = v.fields
	case *residual:
		parts = v.args
	case *table:
		parts = v.entries
	}
	for _, part := range parts {
		if _, isBranch := part.(delayed); isBranch {
			continue
		}
		if h := e.blocker(part); h != nil {
			return h
		}
	}
	return nil
}

// elements reads a list whose length is known.
func (e *Evaluator) elements(list value) (items []value, ok bool) {
	for {
		e.tick()
		cell, ok := e.force(list).(*data)
		if !ok || len(cell.fields) == 0 {
			return items, ok
		}
		items, list = append(items, cell.fields[0]), cell.fields[1]
	}
}

func (e *Evaluator) construct(s logic.Symbol, fields ...value) *data {
	c := e.rules.Constant(s)
	info, _ := e.rules.Env.Describe(c)
	return &data{c, info.Index, fields}
}

// constructorAt is c as a constructor of ty, with the types of its fields.
func constructorAt(c kernel.Constant, ty kernel.Type) (kernel.Term, []kernel.Type) {
	var fields []kernel.Type
	result := c.Type()
	for from, to, ok := result.AsArrow(); ok; from, to, ok = result.AsArrow() {
		fields, result = append(fields, from), to
	}
	s := kernel.TypeSubstitution{}
	s.Match(result, ty)
	for i := range fields {
		fields[i] = fields[i].Substitute(s)
	}
	return c.At(kernel.Arrows(fields, ty)), fields
}

// quote gives v as a term of type ty, if all of it is known.
func (e *Evaluator) quote(v value, ty kernel.Type) (kernel.Term, bool) {
	e.tick()
	switch v := e.force(v).(type) {
	case number:
		return kernel.Numeral(v.Rat, ty), true
	case truth:
		if v {
			return kernel.True.Of(), true
		}
		return kernel.False.Of(), true
	case *data:
		t, types := constructorAt(v.constructor, ty)
		for i, field := range v.fields {
			arg, ok := e.quote(field, types[i])
			if !ok {
				return arg, false
			}
			t = kernel.Apply(t, arg)
		}
		return t, true
	case *table:
		return e.quoteTable(v, ty)
	case uniform:
		from, to, _ := ty.AsArrow()
		if result, ok := e.quote(v.result, to); ok {
			return kernel.Lambda(e.rules.Fresh("_", from), result), true
		}
	case *residual:
		if v.symbol == logic.EmptyState {
			return e.rules.App(logic.EmptyState), true
		}
		if v.symbol == logic.Pure && e.force(v.args[0]) == truth(true) {
			return e.rules.App(logic.Pure, kernel.True.Of()), true
		}
	}
	return kernel.Term{}, false
}

func (e *Evaluator) quoteTable(t *table, ty kernel.Type) (kernel.Term, bool) {
	name, params := logic.SplitType(ty)
	keys, entries := make([]kernel.Term, len(t.keys)), make([]kernel.Term, len(t.keys))
	for i := range t.keys {
		var ok bool
		if keys[i], ok = e.quote(t.keys[i], params[0]); ok && name == logic.MapType {
			entries[i], ok = e.quote(t.entries[i], params[1])
		}
		if !ok {
			return kernel.Term{}, false
		}
	}
	if name == logic.SetType {
		return e.rules.App(setOfList, e.rules.List(params[0], keys...)), true
	}
	result := e.rules.Constant(emptyMap).At(ty)
	for i := range keys {
		result = e.rules.App(insert, result, keys[i], entries[i])
	}
	return result, true
}
