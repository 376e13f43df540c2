package ipm

import (
	"slices"
	"strings"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// settle solves metas by what each premise is to be proved from. Unless it is bold, it leaves credits, unknown
// predicates and side conditions until the goal has had its say.
func (d *derivation) settle(bold bool) {
	context := d.Mode
	if d.source != nil && !d.source.Persistent {
		context.spatial, _ = d.law.extract(d.spatial, *d.source)
	}
	facts := slices.Clone(d.sides)
	for i, fact := range facts {
		facts[i] = d.c.App(logic.Pure, fact)
	}
	for _, p := range d.premises {
		need := d.u.Resolve(p.assertion)
		if d.u.IsSolved(need) {
			continue
		}
		if d.isPure(need) {
			facts = append(facts, need)
		}
		pool := d.poolOf(context, p.supply)
		if p.kind == supplyNames && len(p.selection) == 1 && (bold || !isCredit(need) && !logic.IsMeta(need.Head())) {
			if have := pool[0].Assertion; d.u.Unify(need, have) || d.u.Unify(bodyOf(need), bodyOf(have)) {
				continue
			}
		}
		if (bold || !d.isPure(need)) && (p.kind != supplyRest || bold) {
			d.chooseWitnesses(d.u, []kernel.Term{need}, pool, d.quick, bold)
		}
	}
	if bold {
		d.chooseWitnesses(d.u, facts, nil, d.quick, true)
	}
	d.resolve()
}

// poolOf lists the hypotheses that a premise may be proved from, the named ones first.
func (d *derivation) poolOf(context Mode, s supply) []Hyp {
	switch s.kind {
	case supplyNames, supplyGoal:
		return append(d.selected(s.selection), d.persistent.list(nil)...)
	case supplyPure, supplySide:
		return nil
	default:
		return append(d.unclaimed(context, d.premises, s), d.persistent.list(nil)...)
	}
}

// unclaimed lists the spatial hypotheses of m that none of the premises names, apart from those that s frames.
func (d *derivation) unclaimed(m Mode, premises []premise, s supply) []Hyp {
	claimed := map[string]bool{}
	for _, p := range premises {
		for _, name := range p.selection {
			claimed[name.Name] = claimed[name.Name] || p.kind == supplyNames || p.kind == supplyGoal || p.Span == s.Span && !name.frame
		}
	}
	return slices.DeleteFunc(m.spatial.list(nil), func(h Hyp) bool { return claimed[h.Name] })
}

// requireSolved fails if a meta remains in one of the terms.
func (d *derivation) requireSolved(terms ...kernel.Term) {
	for _, t := range terms {
		if d.u.IsSolved(t) {
			continue
		}
		var names []string
		for _, meta := range d.u.Unsolved(t) {
			names = append(names, logic.PlainName(meta.Name()))
		}
		if names == nil {
			d.c.FailAt(d.where, "cannot tell at which type to use this; give it an argument")
		}
		example := "(lemma x y)"
		if d.source != nil {
			example = `("` + d.source.Name + `" $! x y)`
		}
		d.c.FailAt(d.where, "cannot infer %s in\n  %v\n  give the values, as in %s", strings.Join(names, " and "), d.u.Resolve(t), example)
	}
}

// complete ends the plan: no meta may remain, and the theorem is put in normal form.
func (d *derivation) complete() {
	d.resolve()
	for _, p := range d.premises {
		d.requireSolved(p.assertion)
	}
	d.requireSolved(d.sides...)
	d.requireSolved(d.conclusion())
	for i, p := range d.premises {
		d.premises[i].assertion = d.u.Resolve(p.assertion)
	}
}

// run takes the source and the premises from the context of m, and gives the conclusion. The main goal, if a
// premise is that, goes to next.
func (d *derivation) run(m Mode, next Next) withdrawal {
	w := m.withdrawNothing()
	if d.source != nil {
		w = m.withdraw(*d.source)
	}
	th := d.th
	for _, fact := range d.sides {
		normal := d.c.Normalize(d.u.Resolve(fact))
		th = logic.Cut(logic.Back(normal, m.Side(logic.Right(normal))), th)
	}
	for i, p := range d.premises {
		rest, normal := m.from(w), d.c.Normalize(p.assertion)
		p.assertion = logic.Right(normal)
		w = m.both(w, rest.convert(d.provide(rest, p, d.premises[i:], next), m.law.entailing(kernel.Sym(normal))))
	}
	return m.convert(w, th)
}

// provide withdraws one premise, which is the first of those to come.
func (d *derivation) provide(m Mode, p premise, toCome []premise, next Next) withdrawal {
	prove := Mode.Defer
	if p.done {
		requireDone(m.c)
		prove = func(m Mode) kernel.Theorem { return m.doneFor(p) }
	}
	switch p.kind {
	case supplyRest:
		return m.withdrawProved(p.assertion, m.spatial.list(nil), next)
	case supplySide:
		return m.withdrawProved(p.assertion, nil, Mode.side)
	case supplyPure:
		if !m.isPure(p.assertion) {
			m.c.FailAt(p, "this premise is not pure:\n  %v", p.assertion)
		}
		if !p.done {
			prove = func(m Mode) kernel.Theorem { return m.pureIntro(p, m.c.Defer) }
		}
		return m.withdrawProved(p.assertion, nil, prove)
	case supplyPersistent:
		boxed, ok := m.persistence(p.assertion)
		if !ok {
			m.c.FailAt(p, "this premise is not persistent:\n  %v", p.assertion)
		}
		p.kind = supplyGoalExcept
		return m.convert(m.refund(d.provide(m, p, nil, next), boxed), m.law.Instance("box_elim", p.assertion))
	case supplyMatching:
		f := newFramer(d.unclaimed(m, toCome, p.supply), func(kernel.Term) (kernel.Theorem, bool) { return kernel.Theorem{}, false })
		return m.withdrawProved(p.assertion, m.touchedBy(f.cancel(m, p.assertion)), prove)
	case supplyNames:
		return m.provideNamed(p)
	case supplyFrame, supplyImplied:
		f := newFramer(append(d.unclaimed(m, toCome, p.supply), m.persistent.list(nil)...), m.quick)
		result := f.cancel(m, p.assertion)
		return m.withResidue(result, func(Mode) []Hyp { return nil }, func(rest Mode) kernel.Theorem {
			if rest.isPure(rest.Goal) {
				return rest.side()
			}
			left := m.from(result.taken)
			if left.Goal = rest.Goal; p.kind == supplyFrame {
				m.c.FailAt(p, "the context does not give this part of the premise:\n  %v%v", rest.Goal, left.shortfall)
			}
			return rest.Defer()
		})
	default:
		return d.provideByGoal(m, p, toCome, prove)
	}
}

// side proves a pure goal as a side condition.
func (m Mode) side() kernel.Theorem {
	if logic.Head(m.Goal) == logic.Later {
		return m.Later().side()
	}
	equation, _ := m.asPure(m.Goal)
	return m.Rewrite(equation).settle(func(m Mode) kernel.Theorem { return m.closePure(m.Side(m.Goal.Arg())) })
}

func (m Mode) doneFor(p premise) kernel.Theorem {
	if equation, ok := m.asPure(m.Goal); ok {
		if th, ok := m.Prove(logic.Right(equation).Arg()); ok {
			return m.Rewrite(equation).closePure(th)
		}
	}
	th, failure := m.c.Attempt(m.done)
	if failure != nil {
		m.c.FailAt(p, "// does not prove this premise:\n  %v", m.Goal)
	}
	return th
}

// withResidue completes a framing: prove shows its residue, from the hypotheses that choose picks.
func (m Mode) withResidue(result framing, choose func(rest Mode) []Hyp, prove Next) withdrawal {
	rest := m.from(result.taken)
	if result.complete() {
		return m.convert(m.both(result.taken, rest.withdrawNothing()), result.fits)
	}
	return m.convert(m.both(result.taken, rest.withdrawProved(result.residue(), choose(rest), prove)), result.fits)
}

// provideNamed proves a premise from the named hypotheses, and uses them up.
func (m Mode) provideNamed(p premise) withdrawal {
	named := m.selected(p.selection)
	if len(named) == 1 {
		if w, ok := m.exactly(named[0], p.assertion, byComputation); ok {
			return w
		}
	}
	spatial, _ := m.partition(named)
	return m.withdrawProved(p.assertion, spatial, func(m Mode) kernel.Theorem {
		f := newFramer(append(slices.Clone(named), m.persistent.list(nil)...), m.quick)
		f.insist = true
		rest := f.frameGoal(m)
		for i, h := range named {
			if !f.used[h.place] && !m.isPure(h.Assertion) {
				m.c.FailAt(p.selection[i], `"%s" does not fit the premise%v`, h.Name, m.c.Mismatch(h.Assertion, p.assertion))
			}
		}
		if !m.isPure(rest.Goal) {
			m.c.FailAt(p, "this gives only a part of the premise; it also needs\n  %v", rest.Goal)
		}
		return rest.side()
	})
}

// provideByGoal frames what is marked with $, and leaves the rest of a premise as a goal.
func (d *derivation) provideByGoal(m Mode, p premise, toCome []premise, prove Next) withdrawal {
	framed := slices.DeleteFunc(slices.Clone(p.selection), func(s selector) bool { return !s.frame })
	listed := m.selected(slices.DeleteFunc(slices.Clone(p.selection), func(s selector) bool { return s.frame }))
	choose := func(rest Mode) []Hyp {
		inside, _ := rest.partition(listed)
		if p.kind == supplyGoalExcept {
			return slices.DeleteFunc(d.unclaimed(rest, toCome, p.supply), func(h Hyp) bool { return slices.Contains(inside, h) })
		}
		return inside
	}
	if len(framed) == 0 {
		return m.withdrawProved(p.assertion, choose(m), prove)
	}
	f := newFramer(m.selected(framed), m.quick)
	f.insist = true
	result := f.cancel(m, p.assertion)
	for _, s := range framed {
		if s.isName() && !f.used[m.Find(s.Ident).place] {
			m.c.FailAt(s, "nothing in the premise matches \"%s\":\n  have: %v\n  need: %v", s.Name, m.Find(s.Ident).Assertion, p.assertion)
		}
	}
	return m.withResidue(result, choose, prove)
}
