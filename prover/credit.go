package prover

import (
	"sync/atomic"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// A credit is a lemma that the rest of its file uses while a worker is still at its proof. Until then it is
// admitted, so all that uses it says so. Settling discharges that assumption by whatever the proof came to: a
// theorem, or the admitted lemma that a failed proof leaves. So the verdicts are those of a replay in order, and
// a credit that was never settled would fail the file rather than pass it.
type credit struct {
	assumption kernel.Assumption
	meaning    atomic.Pointer[env.Meaning]
	stated     *State // where the proof starts
	found      *finding
	result     chan kernel.Theorem // zero if the proof was interrupted
}

// plainProof gives the proof that sentences start with, if it ends in Qed and only works on its goals.
func plainProof(sentences []syntax.Sentence) []syntax.Sentence {
	for i, sentence := range sentences {
		switch keyword := sentence.Keyword(); {
		case keyword == "Qed":
			return sentences[:i+1]
		case keyword == "Proof" || keyword == "Show" || keyword == "Fail" && !failsCommand(sentence):
		case isCommandWord(keyword):
			return nil
		}
	}
	return nil
}

func (r *pass) mayRunAhead(s *State) bool {
	proof, _ := s.Proof()
	return proof != nil && !r.undoes && r.config.Workers > 1
}

// runAhead waits for a free worker, gives it the proof of the lemma that s has just stated, and declares the lemma.
func (r *pass) runAhead(s *State, proof []syntax.Sentence, found *finding) *State {
	l, c := s.lemma, &credit{stated: s, found: found, result: make(chan kernel.Theorem, 1)}
	var admitted kernel.Theorem
	admitted, c.assumption = l.assume(s.env)
	c.meaning.Store(&env.Meaning{Theorem: admitted})
	r.credits = append(r.credits, c)

	r.workers <- struct{}{}
	go func() {
		defer func() { <-r.workers }()
		c.result <- r.prove(s, proof, found)
	}()

	next := s.forgetful()
	next.env, next.lemma = s.env.Declare(factEntry(s.env, l.name.Name, l.sentence, c.meaning.Load)), nil
	return next
}

func (r *pass) prove(s *State, proof []syntax.Sentence, found *finding) kernel.Theorem {
	name := env.Name{Space: env.Terms, Text: s.lemma.name.Name}
	for _, sentence := range proof {
		if s = r.run(s, sentence, found); s.lemma != nil && r.ctx.Err() != nil {
			return kernel.Theorem{}
		}
	}
	entry, _ := s.env.Own(name)
	return entry.Meaning().Theorem
}

// settleAll waits for the workers. A proof rests only on earlier credits, so one round in order leaves none.
func (r *pass) settleAll() {
	for _, c := range r.credits {
		switch th := <-c.result; {
		case r.interrupted != nil:
		case th.IsZero():
			r.interrupted = c
		default:
			th = r.settle(th)
			r.shelfOf(r.file.library).ledger.Store(c.assumption, th)
			c.meaning.Store(&env.Meaning{Theorem: th})
			c.found.theorems[0].Assumptions = assumptionNames(th)
		}
	}
	r.credits = nil
}

// settle discharges the settled credits under th. One can turn up long after its file has ended, since tactics
// keep the rules that they derive from a lemma.
func (p *Prover) settle(th kernel.Theorem) kernel.Theorem {
	for _, a := range th.Assumptions() {
		if a.Warrant() != kernel.Admitted {
			continue
		}
		if proof, ok := p.shelfOf(a.Label().Library).ledger.Load(a); ok {
			th = kernel.Discharge(th, a, proof.(kernel.Theorem))
		}
	}
	return th
}

// settling gives the meaning of a new definition, in which the facts that have a name are settled as they are
// read. They may rest on credits, as the equation of a Fixpoint rests on the proof that its measure falls.
func (p *Prover) settling(m *env.Meaning) func() *env.Meaning {
	wrap := func(fact *func() kernel.Theorem) {
		if derive := *fact; derive != nil {
			*fact = func() kernel.Theorem { return p.settle(derive()) }
		}
	}
	switch {
	case !m.Theorem.IsZero():
		return func() *env.Meaning { return &env.Meaning{Theorem: p.settle(m.Theorem)} }
	case m.Constant != nil:
		if wrap(&m.Constant.Unfold); m.Constant.Predicate != nil {
			wrap(&m.Constant.Predicate.Induction)
		}
	case m.Type != nil && !m.Type.IsAlias && m.Type.Data != nil:
		wrap(&m.Type.Data.Induction)
	}
	return func() *env.Meaning { return m }
}
