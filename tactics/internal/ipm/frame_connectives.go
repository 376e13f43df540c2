package ipm

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// descend frames the parts of p, by its connective.
func (f *framer) descend(m Mode, p kernel.Term) framing {
	switch head, args := logic.Split(p); head {
	case logic.Sep:
		return f.frameSep(m, args[0], args[1])
	case logic.IAnd:
		return f.frameAnd(m, args[0], args[1])
	case logic.IOr:
		return f.frameOr(m, p)
	case logic.IExists:
		return f.frameExists(m, args[0])
	case logic.Later:
		return f.frameLater(m, p)
	case logic.Box:
		return f.frameBox(m, args[0])
	case logic.Credit:
		return f.frameCredit(m, args[0])
	case logic.Pure, logic.IImplies:
		return f.framePure(m, p)
	case logic.IAll, logic.Wand:
		if result := f.framePure(m, p); result.progress || !f.deep {
			return result
		}
		if head == logic.IAll {
			return f.frameUnder(m, "tac_frame_forall", args[0])
		}
		inner := f.frame(m, args[1])
		return m.lift(inner, "tac_frame_wand", inner.residue(), args[1], args[0])
	}
	if exposed, ok := m.expose(p); ok {
		inner := f.frame(m, logic.Right(exposed))
		// A definition stays folded unless it is proved, or takes a resource.
		inner.progress = inner.progress && (inner.complete() || inner.taken.rest != m.spatial || f.deep && !inner.taken.proof.IsZero())
		return m.into(inner, m.law.entailing(kernel.Sym(exposed)))
	}
	if mode, program, post, ok := logic.WP.Ternary(p); ok && f.deep {
		return f.frameUnder(m, "tac_frame_wp", post, mode, program)
	}
	return f.framePure(m, p)
}

// lift applies a lemma whose first variable is what was taken, and whose premise is the framing.
func (m Mode) lift(inner framing, lemma string, terms ...kernel.Term) framing {
	inner.fits = m.law.by(lemma, append([]kernel.Term{inner.taken.what}, terms...)...)(inner.fits)
	return inner
}

func (f *framer) framePure(m Mode, p kernel.Term) framing {
	equation, ok := m.asPure(p)
	if !ok {
		return framing{}
	}
	fact, th := logic.Right(equation).Arg(), m.c.TrueIntro()
	if !logic.True.Is(fact) {
		if th, ok = f.prove(fact); !ok {
			return framing{}
		}
	}
	fits := m.law.by("pure_intro", fact, m.law.sep(m.law.truth(), m.law.truth()))(th)
	return framing{m.nothing(), rewriteRight(fits, kernel.Sym(equation)), true}
}

func (f *framer) frameCredit(m Mode, price kernel.Term) framing {
	if slices.ContainsFunc(f.opened, price.Mentions) {
		return framing{}
	}
	credits := spatialCredits(m.remaining(f.others))
	w, ok := m.pay(price, credits, func(p kernel.Term) (kernel.Theorem, bool) {
		if th, ok := m.Prove(p); ok {
			return th, true
		}
		return f.prove(p)
	})
	if !ok && f.insist && len(credits) > 0 {
		w, ok = m.payWithChange(credits, m.Side(kernel.Le.Of(logic.Real(0), price)), m.Side(kernel.Le.Of(price, total(credits)))), true
	}
	if !ok {
		return framing{}
	}
	for _, h := range credits {
		f.used[h.place] = true
	}
	return m.framedBy(w)
}

// star gives ⊢ r = p ∗ q, where r leaves out a side that is True.
func (l laws) star(p, q kernel.Term) kernel.Theorem {
	switch {
	case isTruth(p):
		return kernel.Sym(l.Instance("sep_true", q))
	case isTruth(q):
		return kernel.Sym(l.Instance("sep_true_right", p))
	default:
		return kernel.Refl(l.sep(p, q))
	}
}

func (f *framer) frameSep(m Mode, p, q kernel.Term) framing {
	left := f.frame(m, p)
	right := f.frame(m.from(left.taken), q)
	if !left.progress && !right.progress {
		return framing{}
	}
	var resources kernel.Theorem
	taken := left.taken
	switch {
	case left.taken.proof.IsZero():
		taken, resources = right.taken, kernel.Sym(m.law.Instance("sep_true", right.taken.what))
	case right.taken.proof.IsZero():
		resources = kernel.Sym(m.law.Instance("sep_true_right", left.taken.what))
	default:
		taken = m.both(left.taken, right.taken)
		resources = kernel.Refl(taken.what)
	}
	residues := m.law.star(left.residue(), right.residue())
	fits := m.law.by("tac_frame_sep", left.taken.what, right.taken.what, left.residue(), right.residue(), p, q)(left.fits, right.fits)
	return framing{taken, rewriteLeft(fits, kernel.Sym(logic.CongArgs(m.c.App(logic.Sep), resources, residues))), true}
}

// frameAnd frames what both sides take. It treats ∧ as ∗ where that loses nothing.
func (f *framer) frameAnd(m Mode, p, q kernel.Term) framing {
	if m.isPersistent(p) || m.isPersistent(q) {
		if apart := f.frameSep(m, p, q); apart.progress {
			return m.into(apart, m.law.Instance("sep_and", p, q))
		}
		return framing{}
	}
	left, right := f.frame(m, p), f.frame(m, q)
	if left.complete() && right.complete() && len(f.opened) == 0 && !left.taken.what.Equal(right.taken.what) {
		return m.framedBy(m.withdrawProved(m.c.App(logic.IAnd, p, q), m.touchedBy(left, right), func(m Mode) kernel.Theorem {
			return m.splitAnd(func(m Mode) kernel.Theorem {
				again := newFramer(m.remaining(f.pool), f.prove)
				again.deep, again.insist = f.deep, f.insist
				return again.frameGoal(m).settle(Mode.done)
			})
		}))
	}
	result := m.shared("tac_frame_and", left, right)
	if result.progress && (left.complete() || right.complete()) {
		both := m.law.trans(m.law.entailing(m.law.star(left.residue(), right.residue())), m.law.Instance("sep_and", left.residue(), right.residue()))
		result.fits = m.law.trans(m.law.mono("sep_mono", m.law.refl(left.taken.what), both), result.fits)
	}
	return result
}

// frameOr proves a side outright, or else frames what both sides take.
func (f *framer) frameOr(m Mode, disjunction kernel.Term) framing {
	p, q := operands(disjunction)
	left := f.frame(m, p)
	if left.complete() {
		return m.into(left, m.law.Instance("ior_left", p, q))
	}
	right := f.frame(m, q)
	if right.complete() {
		return m.into(right, m.law.Instance("ior_right", p, q))
	}
	if result := f.framePure(m, disjunction); result.progress {
		return result
	}
	return m.shared("tac_frame_or", left, right)
}

func (m Mode) shared(lemma string, left, right framing) framing {
	if !left.progress && !right.progress || !left.taken.what.Equal(right.taken.what) {
		return framing{}
	}
	by := m.law.by(lemma, left.taken.what, left.residue(), right.residue(), logic.Right(left.fits), logic.Right(right.fits))
	return framing{left.taken, by(left.fits, right.fits), true}
}

func (f *framer) frameExists(m Mode, predicate kernel.Term) framing {
	u := m.unifier()
	meta := u.NewMeta(logic.BinderName(predicate), logic.Domain(predicate))
	body, pool := kernel.Apply(predicate, meta), []Hyp(nil)
	if resources := slices.DeleteFunc(conjuncts(nil, body), m.isPure); len(resources) == 1 && hasAddress(resources[0]) {
		pool = f.spareFor(m, resources[0])
	} else if len(resources) > 0 {
		pool = m.remaining(f.spare)
	}
	m.chooseWitnesses(u, []kernel.Term{body}, pool, f.prove, true)
	if u.IsSolved(meta) {
		instance := m.law.instantiate(predicate, u.Resolve(meta))
		if inner := f.frame(m, logic.Left(instance)); inner.progress {
			return m.into(inner, instance)
		}
	}
	return f.frameUnder(m, "tac_frame_exists", predicate)
}

// frameUnder frames the body of a binder, which stays in the residue.
func (f *framer) frameUnder(m Mode, lemma string, predicate kernel.Term, more ...kernel.Term) framing {
	v, body := m.c.Open(predicate)
	f.opened = append(f.opened, v)
	inner := f.frame(m, body)
	f.opened = f.opened[:len(f.opened)-1]
	switch {
	case !inner.progress:
		return inner
	case lemma == "tac_frame_exists" && !inner.residue().Mentions(v):
		return m.into(inner, m.law.Instance("iexists_intro", predicate, v))
	case lemma == "tac_frame_wp" && inner.taken.proof.IsZero():
		return framing{}
	}
	residue := kernel.Lambda(v, inner.residue())
	inner.fits = kernel.ForallIntro(inner.fits, v)
	return m.lift(inner, lemma, append([]kernel.Term{residue, predicate}, more...)...)
}

// frameLater frames under ▷. If a hypothesis has a later too, it pushes ▷ inwards, to meet it.
func (f *framer) frameLater(m Mode, p kernel.Term) framing {
	if slices.ContainsFunc(f.pool, func(h Hyp) bool { return logic.Head(h.Assertion) == logic.Later }) {
		if pushed := m.shape(p); logic.Head(logic.Right(pushed)) != logic.Later {
			return m.into(f.frame(m, logic.Right(pushed)), m.law.entailing(kernel.Sym(pushed)))
		}
	}
	inner := f.frame(m, p.Arg())
	if inner.complete() {
		return m.into(inner, m.law.Instance("later_intro", p.Arg()))
	}
	return m.lift(inner, "tac_frame_later", inner.residue(), p.Arg())
}

// frameBox proves □ p from the persistent context, or as p if that is persistent.
func (f *framer) frameBox(m Mode, p kernel.Term) framing {
	if boxed, ok := m.persistence(p); ok {
		return m.into(f.frame(m, p), boxed)
	}
	bare := m.branch(nil, p)
	inner := f.frame(bare, p)
	if !inner.complete() {
		return framing{}
	}
	if inner.taken.proof.IsZero() {
		inner.taken = bare.withdrawNothing()
	}
	whole := rewriteLeft(inner.fits, m.law.Instance("sep_true_right", inner.taken.what))
	return m.framedBy(m.box(bare.convert(inner.taken, whole)))
}
