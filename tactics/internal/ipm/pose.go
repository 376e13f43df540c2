package ipm

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// plan derives what a lemma gives when there is no goal to match. What stays unknown is quantified again.
func (m Mode) plan(lemma *Lemma) *derivation { return m.derive(lemma, (*derivation).finishAlone) }

func (d *derivation) finishAlone() {
	if d.settle(false); len(d.premises) > 0 {
		d.settle(true)
	}
	d.quantifyConclusion()
	d.complete()
	d.th = rewriteRight(d.th, d.c.Normalize(d.conclusion()))
}

func (d *derivation) quantifyConclusion() {
	for i, fact := range slices.Backward(slices.Clone(d.sides)) {
		if fact = d.u.Resolve(fact); !d.u.IsSolved(fact) {
			d.th = d.law.by("pure_wand_intro", fact, logic.Left(d.th), d.conclusion())(kernel.ImpIntro(fact, d.th))
			d.sides = slices.Delete(d.sides, i, i+1)
		}
	}
	for _, meta := range slices.Backward(d.u.Unsolved(d.conclusion())) {
		if !logic.Left(d.th).Mentions(meta) {
			d.th = d.law.by("iforall_intro", logic.Left(d.th), kernel.Lambda(meta, d.conclusion()))(kernel.ForallIntro(d.th, meta))
		}
	}
}

// needsNoResources reports whether the source and all the premises come from the persistent context.
func (d *derivation) needsNoResources() bool {
	return (d.source == nil || d.source.Persistent) && !slices.ContainsFunc(d.premises, func(p premise) bool {
		if p.kind == supplyNames {
			return slices.ContainsFunc(d.selected(p.selection), func(h Hyp) bool { return !h.Persistent })
		}
		return p.kind != supplySide && p.kind != supplyPure
	})
}

// pose adds the conclusion to the context by a pattern. If it is persistent, the resources stay, unless the
// pattern takes the name of one.
func (d *derivation) pose(pattern Pattern, next Next) kernel.Theorem {
	m := d.Mode
	if d.needsNoResources() {
		return m.offer(m.box(d.run(m.branch(nil, m.Goal), nil))).destruct(pattern, true, next)
	}
	w := d.run(m, nil)
	if boxed, ok := m.persistence(w.what); ok && len(d.premises) > 0 && !m.reuses(pattern) {
		w = m.convert(m.refund(w, boxed), m.law.Instance("box_elim", w.what))
	}
	return m.offer(w).destruct(pattern, false, next)
}

func (m Mode) reuses(pattern Pattern) bool {
	return slices.ContainsFunc(m.spatial.list(nil), func(h Hyp) bool { return pattern.binds(h.Name) })
}

// specialize replaces the source by the conclusion.
func (d *derivation) specialize() Mode {
	m, h := d.Mode, *d.source
	if len(d.premises) == 0 {
		return m.Forward(h, d.th)
	}
	name := syntax.Ident{Name: h.Name}
	if d.needsNoResources() {
		return m.offer(m.box(d.run(m.branch(nil, m.Goal), nil))).Clear(h).AssumePersistent(name)
	}
	if m = m.offer(d.run(m, nil)); h.Persistent {
		m = m.Clear(h)
	}
	return m.Assume(name)
}
