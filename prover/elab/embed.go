package elab

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// Embed gives #t, in normal form, or reports that its type has no embedding in val.
func (s Scope) Embed(t kernel.Term) (kernel.Term, bool) {
	f, ok := s.embedding(t.Type())
	if !ok {
		return kernel.Term{}, false
	}
	return logic.Right(s.Normalize(kernel.Apply(f, t))), true
}

var embeddingSymbols = map[logic.TypeName]logic.Symbol{
	intName: logic.VInt, boolName: logic.VBool, logic.LocType: logic.VLoc, logic.LabelType: logic.VLabel,
	logic.ProdType: logic.EmbedPair, logic.OptionType: logic.EmbedOption, logic.ListType: logic.EmbedList,
}

// embedding is the function that # stands for at a type.
func (s Scope) embedding(from kernel.Type) (kernel.Term, bool) {
	name, args := logic.SplitType(from)
	switch name {
	case logic.ValType:
		v := kernel.Variable("v", from)
		return kernel.Lambda(v, v), true
	case logic.UnitType:
		return kernel.Lambda(kernel.Variable(wildcard, from), s.App(logic.VUnit)), true
	}
	symbol, ok := embeddingSymbols[name]
	if len(args) > 1 {
		s.Tick()
	}
	parts := make([]kernel.Term, len(args))
	for i := 0; ok && i < len(args); i++ {
		parts[i], ok = s.embedding(args[i])
	}
	if !ok {
		return kernel.Term{}, false
	}
	return s.App(symbol, parts...), true
}

// embeddable checks the t of #t.
func (e *elaborator) embeddable(t syntax.Term) reference {
	r := reference{ty: unknown()}
	switch t.(type) {
	case *syntax.Var, *syntax.Hole:
		r.ty.mark(bareHash)
	}
	e.embeddings = append(e.embeddings, r.ty)
	r.build = e.term(t, r.ty)
	return r
}

func (e *elaborator) embed(where syntax.Node, r reference) builder {
	return func() kernel.Term {
		t := r.build()
		f, ok := e.embedding(t.Type())
		if !ok {
			fault.Raise(fault.Type, where, "%s has type %s, which programs have no values of: they have integers, booleans, (), locations, labels, values, and pairs, options and lists of these",
				describe(where), e.show(r.ty))
		}
		return kernel.Apply(f, t)
	}
}
