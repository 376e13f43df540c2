package ipm

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A framer cancels parts of an assertion against a pool of hypotheses.
type framer struct {
	pool     []Hyp
	byTerm   logic.TermMap[[]Hyp]
	spare    []Hyp                // those of the pool that no part is exactly, and that may serve for a similar one
	byBlock  logic.TermMap[[]Hyp] // the spare cells, arrays and tapes whose block is known
	others   []Hyp                // the spare hypotheses that might be something else than one of those
	used     map[int]bool         // the places of those that have matched something
	prove    logic.Prover         // for pure parts and equations between arguments
	verdicts logic.TermMap[kernel.Theorem]

	deep   bool          // also frame into the conclusions of wands and into postconditions
	insist bool          // pay even what may be too much, and leave the arithmetic as side conditions
	opened []kernel.Term // the variables of the binders that the part is under
}

// A framing says that what was taken from the context proves a goal, together with a residue.
type framing struct {
	taken    withdrawal     // with no proof if nothing was taken
	fits     kernel.Theorem // taken ∗ residue ⊢ goal, with True for a side that is missing
	progress bool
}

func (f framing) residue() kernel.Term { return logic.Left(f.fits).Arg() }
func (f framing) complete() bool       { return isTruth(f.residue()) }

func newFramer(pool []Hyp, prove logic.Prover) *framer {
	f := &framer{pool: pool, used: map[int]bool{}}
	f.prove = func(p kernel.Term) (kernel.Theorem, bool) {
		th, asked := f.verdicts.Get(p)
		if !asked {
			if proof, ok := prove(p); ok {
				th = proof
			}
			f.verdicts.Set(p, th)
		}
		return th, !th.IsZero()
	}
	for _, h := range pool {
		same, _ := f.byTerm.Get(h.Assertion)
		f.byTerm.Set(h.Assertion, append(same, h))
	}
	return f
}

// cancel frames p against the context of m.
func (f *framer) cancel(m Mode, p kernel.Term) framing {
	reserved := map[int]bool{}
	f.reserve(p, reserved)
	f.spare = slices.DeleteFunc(slices.Clone(f.pool), func(h Hyp) bool { return reserved[h.place] })
	for _, h := range f.spare {
		block, known := m.blockOf(h.Assertion)
		if known {
			same, _ := f.byBlock.Get(block)
			f.byBlock.Set(block, append(same, h))
		}
		if !known || logic.Head(h.Assertion) == logic.Array {
			f.others = append(f.others, h)
		}
	}
	result := f.frame(m.branch(m.spatial, p), p)
	if result.taken.proof.IsZero() {
		result.taken = m.withdrawNothing()
	}
	return result
}

// frameGoal takes the goal to its residue.
func (f *framer) frameGoal(m Mode) Mode {
	result := f.cancel(m, m.Goal)
	if !result.progress {
		return m
	}
	return m.spend(result.taken, result.fits)
}

// reserve sets hypotheses aside for the parts of p that are exactly them.
func (f *framer) reserve(p kernel.Term, reserved map[int]bool) {
	same, _ := f.byTerm.Get(p)
	if i := slices.IndexFunc(same, func(h Hyp) bool { return !reserved[h.place] }); i >= 0 {
		reserved[same[i].place] = !same[i].Persistent
		return
	}
	switch logic.Head(p) {
	case logic.Sep:
		f.reserve(p.Fun().Arg(), reserved)
		f.reserve(p.Arg(), reserved)
	case logic.Later:
		f.reserve(p.Arg(), reserved)
	case logic.IExists:
		if p.Arg().Kind() == kernel.KindLambda {
			f.reserve(p.Arg().Body(), reserved)
		}
	}
}

// spareFor lists the spare hypotheses that p could be as a whole, so that many cells do not cost their square.
func (f *framer) spareFor(m Mode, p kernel.Term) []Hyp {
	block, known := m.blockOf(p)
	if !known && hasAddress(p) {
		return m.remaining(f.spare)
	}
	same, _ := f.byBlock.Get(block)
	return m.remaining(slices.Concat(same, slices.DeleteFunc(slices.Clone(f.others), func(h Hyp) bool { return slices.Contains(same, h) })))
}

// touchedBy lists the spatial hypotheses that the framings use up or change.
func (m Mode) touchedBy(results ...framing) []Hyp {
	return slices.DeleteFunc(m.spatial.list(nil), func(h Hyp) bool {
		return !slices.ContainsFunc(results, func(result framing) bool {
			now, _ := result.taken.rest.at(h.place)
			return now != h
		})
	})
}

// remaining gives those of hyps that m still has, as they are now.
func (m Mode) remaining(hyps []Hyp) []Hyp {
	var found []Hyp
	for _, h := range hyps {
		if now, ok := m.contextOf(h).at(h.place); ok {
			found = append(found, now)
		}
	}
	return found
}

func (m Mode) nothing() withdrawal { return withdrawal{what: m.law.truth(), rest: m.spatial} }

func (m Mode) unframed(p kernel.Term) framing {
	return framing{m.nothing(), m.law.Instance("tac_frame_none", p), false}
}

func (m Mode) framedBy(w withdrawal) framing {
	return framing{w, m.law.Instance("tac_frame_all", w.what), true}
}

// into turns a framing of p into one of what p entails.
func (m Mode) into(result framing, entailment kernel.Theorem) framing {
	result.fits = m.law.trans(result.fits, entailment)
	return result
}

func (f *framer) frame(m Mode, p kernel.Term) framing {
	m.c.Tick()
	if w, ok := f.find(m, p); ok {
		return m.framedBy(w)
	}
	if result := f.descend(m, p); result.progress {
		return result
	}
	return m.unframed(p)
}

// find withdraws a hypothesis that is all of p.
func (f *framer) find(m Mode, p kernel.Term) (withdrawal, bool) {
	same, _ := f.byTerm.Get(p)
	for _, h := range m.remaining(same) {
		if h.Assertion.Equal(p) {
			f.used[h.place] = true
			return m.withdraw(h), true
		}
	}
	if logic.Head(p) == logic.Pure {
		return withdrawal{}, false
	}
	candidates := slices.DeleteFunc(f.spareFor(m, p), func(h Hyp) bool {
		return !m.mayMatch(h.Assertion, p) && logic.Head(h.Assertion) != logic.Box
	})
	for _, e := range efforts {
		if e > byComputation && isCredit(p) {
			break
		}
		for _, h := range candidates {
			if th, ok := m.matches(h.Assertion, p, e, f.prove); ok {
				f.used[h.place] = true
				return m.convert(m.withdraw(h), th), true
			}
		}
	}
	return withdrawal{}, false
}
