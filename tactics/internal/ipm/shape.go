package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// expose gives ⊢ p = q, one step nearer to a connective at the head.
func (m Mode) expose(p kernel.Term) (kernel.Theorem, bool) {
	m.c.Tick()
	switch head, args := logic.Split(p); head {
	case logic.Pure, logic.IAnd, logic.IOr, logic.IImplies, logic.IAll, logic.IExists, logic.Sep, logic.Wand,
		logic.Box, logic.Later, logic.PointsTo, logic.Tape, logic.Credit:
		return kernel.Theorem{}, false
	case logic.WP:
		if v, ok := logic.EVal.Unary(args[1]); ok {
			th := m.law.Instance("prim_value", args[0], v, args[2])
			return kernel.Trans(th, m.c.Normalize(logic.Right(th))), true
		}
		return kernel.Theorem{}, false
	case logic.Ite:
		return m.decide(p)
	case logic.Array:
		return m.exposeArray(args[0], args[1])
	case logic.BigSep:
		if xs, ys, ok := logic.Append.Binary(args[0]); ok && m.c.Has("big_sep_append") {
			return m.c.NormalizeTheorem(m.law.Instance("big_sep_append", xs, ys, args[1])), true
		}
	}
	return m.c.Expose(p)
}

// decide takes the branch of a conditional that computation or a hypothesis selects.
func (m Mode) decide(p kernel.Term) (kernel.Theorem, bool) {
	condition, yes, no, ok := logic.Ite.Ternary(p)
	if !ok {
		return kernel.Theorem{}, false
	}
	value := m.c.Reduce(condition)
	for _, h := range m.g.Hyps {
		if negated, ok := logic.Not.Unary(h.Prop); ok && negated.Equal(condition) {
			value = m.c.EqFalse(h.Theorem())
		} else if h.Prop.Equal(condition) {
			value = m.c.EqTrue(h.Theorem())
		}
	}
	lemma := "if_true"
	if logic.False.Is(logic.Right(value)) {
		lemma = "if_false"
	} else if !logic.True.Is(logic.Right(value)) {
		return kernel.Theorem{}, false
	}
	return kernel.Trans(logic.CongArgs(p.Head(), value, kernel.Refl(yes), kernel.Refl(no)), m.law.Instance(lemma, yes, no)), true
}

// exposeArray splits l ↦∗ vs as the list is built.
func (m Mode) exposeArray(l, values kernel.Term) (th kernel.Theorem, ok bool) {
	if !m.c.Has("tac_array_next") {
		return th, false
	}
	head, parts := logic.Split(values)
	base, offset, shifted := logic.LocAdd.Binary(l)
	switch {
	case head == logic.Nil:
		th = m.law.Instance("array_nil", l)
	case head == logic.Cons && shifted:
		th = m.law.Instance("tac_array_next", base, offset, parts[0], parts[1])
		return kernel.Trans(th, m.c.Reduce(logic.Right(th))), true
	case head == logic.Cons:
		th = m.law.Instance("array_cons", l, parts[0], parts[1])
	case head == logic.Append:
		th = m.law.Instance("array_append", l, parts[0], parts[1])
	default:
		return th, false
	}
	return th, true
}

// unfolded gives ⊢ p = q, exposed as far as it goes.
func (m Mode) unfolded(p kernel.Term) kernel.Theorem {
	th := kernel.Refl(p)
	for next, ok := m.expose(p); ok; next, ok = m.expose(logic.Right(th)) {
		th = kernel.Trans(th, next)
	}
	return th
}

// distribution names the equations that push a modality through a connective.
var distribution = map[[2]logic.Symbol]string{
	{logic.Box, logic.Sep}: "box_sep", {logic.Later, logic.Sep}: "later_sep",
	{logic.Box, logic.IAnd}: "box_and", {logic.Later, logic.IAnd}: "later_and",
	{logic.Box, logic.IOr}: "box_or", {logic.Later, logic.IOr}: "later_or",
	{logic.Box, logic.IExists}: "box_exists_eq", {logic.Later, logic.IExists}: "later_exists_eq",
	{logic.Box, logic.IAll}: "box_forall_eq", {logic.Later, logic.IAll}: "later_forall_eq",
	{logic.Box, logic.Pure}: "box_pure", {logic.Box, logic.Box}: "box_box",
}

// shape gives ⊢ p = q, where q shows its connective: definitions are opened, and □ and ▷ pushed inside.
func (m Mode) shape(p kernel.Term) kernel.Theorem {
	th := m.unfolded(p)
	p = logic.Right(th)
	modality := logic.Head(p)
	if modality != logic.Box && modality != logic.Later {
		return th
	}
	inner := m.shape(p.Arg())
	connective, args := logic.Split(logic.Right(inner))
	if lemma, ok := distribution[[2]logic.Symbol{modality, connective}]; ok {
		return logic.Chain(th, logic.CongArgs(p.Fun(), inner), m.law.Instance(lemma, args...))
	}
	return th
}

// pureLemmas name the equations that move a connective into ⌜ ⌝.
var pureLemmas = map[logic.Symbol]string{
	logic.Sep: "pure_sep", logic.IAnd: "pure_and", logic.IOr: "pure_or", logic.Wand: "pure_wand",
	logic.IImplies: "pure_implies", logic.IAll: "pure_forall", logic.IExists: "pure_exists",
}

// connective is shape that also moves a connective out of ⌜ ⌝.
func (m Mode) connective(p kernel.Term) kernel.Theorem {
	th := m.shape(p)
	fact, ok := logic.Pure.Unary(logic.Right(th))
	if !ok {
		return th
	}
	exposed := exposeStatement(m.c, fact)
	head, args := logic.Split(logic.Right(exposed))
	lifted, ok := map[logic.Symbol]logic.Symbol{
		logic.And: logic.IAnd, logic.Or: logic.IOr, logic.Implies: logic.Wand, logic.All: logic.IAll, logic.Exists: logic.IExists,
	}[head]
	if !ok {
		return th
	}
	return logic.Chain(th, logic.CongArgs(logic.Right(th).Fun(), exposed), kernel.Sym(m.law.Instance(pureLemmas[lifted], args...)))
}

// asPure gives ⊢ p = ⌜φ⌝, if p is built from pure assertions alone.
func (m Mode) asPure(p kernel.Term) (th kernel.Theorem, ok bool) {
	head, args := logic.Split(p)
	lemma, first := pureLemmas[head], 0
	switch head {
	case logic.Pure:
		return kernel.Refl(p), true
	case logic.IAll, logic.IExists:
		v, body := m.c.Open(args[0])
		if th, ok = m.asPure(body); !ok {
			return th, false
		}
		predicate := kernel.Lambda(v, logic.Right(th).Arg())
		return kernel.Trans(logic.CongArgs(p.Fun(), kernel.Abstract(v, th)), m.law.Instance(lemma, predicate)), true
	case logic.Box:
		lemma = "box_pure"
	}
	if exposed, ok := m.expose(p); ok {
		if th, ok = m.asPure(logic.Right(exposed)); !ok {
			return th, false
		}
		return kernel.Trans(exposed, th), true
	}
	th = kernel.Refl(p.Head())
	if head == logic.Ite && len(args) == 3 {
		lemma, first, th = "pure_if", 1, kernel.Refl(p.Fun().Fun())
	}
	if lemma == "" {
		return th, false
	}
	for i := first; i < len(args); i++ {
		part, ok := m.asPure(args[i])
		if !ok {
			return part, false
		}
		th, args[i] = kernel.Cong(th, part), logic.Right(part).Arg()
	}
	return kernel.Trans(th, m.law.Instance(lemma, args...)), true
}

func (m Mode) isPure(p kernel.Term) bool {
	_, ok := m.asPure(p)
	return ok
}
