package pretty

import (
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// The levels of types, from loosest to tightest.
const (
	typeArrow = iota
	typeProduct
	typeApplied
	typeAtom
)

func (w *writer) typ(ty kernel.Type, level int) *doc {
	d, own := w.bareType(ty)
	if own < level {
		return parens(d)
	}
	return d
}

func (w *writer) bareType(ty kernel.Type) (*doc, int) {
	if name, ok := ty.AsVariable(); ok {
		if name = logic.PlainName(name); logic.IsTypeMeta(ty) {
			name = "?" + name
		}
		return styled(TypeName, Escape(strings.TrimSpace(name))), typeAtom
	}
	if _, _, ok := ty.AsArrow(); ok {
		var items []*doc
		for from, to, ok := ty.AsArrow(); ok; from, to, ok = ty.AsArrow() {
			items, ty = append(items, w.typ(from, typeProduct)), to
		}
		return box(fill(plain(" "+w.Symbol("→")), append(items, w.typ(ty, typeProduct)))), typeArrow
	}
	c, args, _ := ty.AsApplication()
	if logic.ProdType.Is(ty) {
		return group(w.typ(args[0], typeProduct), plain(" *"), line, w.typ(args[1], typeApplied)), typeProduct
	}
	name := Escape(c.Label().Name)
	if !w.reaches(env.Types, c.Label(), func(e *env.Entry) bool { return e.IsType(c) }) {
		name = qualified(c.Label())
	}
	parts := []*doc{spanDoc(Span{Text: name, Role: TypeName, Label: c.Label()})}
	if len(args) == 0 {
		return parts[0], typeAtom
	}
	for _, arg := range args {
		parts = append(parts, w.typ(arg, typeAtom))
	}
	return box(nest(fill(nothing, parts))), typeApplied
}
