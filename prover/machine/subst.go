package machine

import "slices"

type binding struct {
	variable *Pattern
	value    *Expr
}

// bindings is a simultaneous substitution. The first binding of a name wins.
type bindings []binding

// match adds what p binds in v, and reports whether v fits.
func (b bindings) match(p *Pattern, v *Value) (bindings, bool) {
	switch p.kind {
	case PatternVar:
		return append(b, binding{p, EVal(v)}), true
	case PatternUnit:
		return b, v.kind == ValueUnit
	case PatternPair:
		if v.kind != ValuePair {
			return b, false
		}
		b, fits := b.match(p.right, v.right)
		if !fits {
			return b, false
		}
		return b.match(p.left, v.left)
	}
	return b, true
}

func (p *Pattern) binds(x *Pattern) bool {
	if p.vars&x.vars == 0 {
		return false
	}
	if p.kind == PatternPair {
		return p.left.binds(x) || p.right.binds(x)
	}
	return p.name == x.name
}

// under drops the bindings that p shadows.
func (b bindings) under(p *Pattern) bindings {
	shadowed := func(x binding) bool { return p.binds(x.variable) }
	if !slices.ContainsFunc(b, shadowed) {
		return b
	}
	return slices.DeleteFunc(slices.Clone(b), shadowed)
}

// inPart is b as it applies to the i-th part of e.
func (b bindings) inPart(e *Expr, i int) bindings {
	switch {
	case e.kind == ExprRec:
		return b.under(e.patterns[0]).under(e.patterns[1])
	case i > 0 && (e.kind == ExprLet || e.kind == ExprCase):
		return b.under(e.patterns[i-1])
	}
	return b
}

// apply substitutes in e, and shares every part that does not change.
func (b bindings) apply(e *Expr, work *meter) *Expr {
	if !slices.ContainsFunc(b, func(x binding) bool { return x.variable.vars&e.vars != 0 }) {
		return e
	}
	if e.kind == ExprVar {
		for _, x := range b {
			if x.variable.name == e.Name() {
				return x.value
			}
		}
		return e
	}
	work.spend(costVisit)
	parts := e.parts
	for i, part := range parts {
		if part != nil {
			parts[i] = b.inPart(e, i).apply(part, work)
		}
	}
	if parts == e.parts {
		return e
	}
	work.spend(costNode)
	changed := *e
	changed.parts = parts
	return build(changed)
}
