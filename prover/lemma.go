package prover

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// A lemma is one whose proof is open.
type lemma struct {
	name      syntax.Ident
	sentence  syntax.Sentence
	params    []kernel.Term
	statement kernel.Term // with params free; zero if it did not elaborate
	proof     *goal.Proof // nil once a step has failed in a file
	tactics   *goal.Table // those that its proof may use
}

func (r *step) stateLemma(command *syntax.Lemma) *lemma {
	r.requireNew(env.Terms, command.Name)
	bound := r.Scope(nil, nil).Statement(command.Binders, command.Statement)
	g := &goal.Goal{Types: bound.Types, Vars: bound.Params, Conclusion: bound.Body}
	r.offer(g, command) // a query may warn of the statement
	return &lemma{command.Name, r.sentence, bound.Params, bound.Body, goal.Begin(g), r.Table}
}

// Barring gives s with these tactics barred until the open proof ends. Outside a proof it gives s.
func (s *State) Barring(tactics []string) *State {
	if proof, _ := s.Proof(); proof == nil {
		return s
	}
	next, l := *s, *s.lemma
	l.tactics, next.lemma = l.tactics.Barring(tactics), &l
	return &next
}

func (s *State) tactics() *goal.Table {
	if proof, _ := s.Proof(); proof != nil {
		return s.lemma.tactics
	}
	return s.prover.config.Tactics
}

func (r *step) openLemma() *lemma {
	if l := r.state.lemma; l != nil && l.proof != nil {
		return l
	}
	fault.Raise(fault.Tactic, nil, "no proof is open: state a Lemma first")
	return nil
}

func (r *step) advance(command syntax.Command) *lemma {
	next := *r.openLemma()
	switch command := command.(type) {
	case *syntax.Run:
		next.proof = next.proof.Run(r.Context, command, r.sentence)
	case *syntax.Bullet:
		next.proof = next.proof.Bullet(command)
	case *syntax.OpenBrace:
		next.proof = next.proof.OpenBrace(command)
	case *syntax.CloseBrace:
		next.proof = next.proof.CloseBrace(command)
	}
	return &next
}

func (r *step) qed(next *State) {
	l := r.openLemma()
	th, finished := l.proof.Theorem()
	if !finished {
		open := append(l.proof.Goals(), l.proof.Waiting()...)
		fault.Raise(fault.Tactic, nil, "Qed: the proof of %s has %s left", l.name.Name, goal.Count(len(open), "goal"))
	}
	if slices.ContainsFunc(th.Assumptions(), func(a kernel.Assumption) bool { return a.Warrant() == kernel.Subgoal }) {
		fault.Raise(fault.Internal, nil, "Qed: a tactic lost one of its goals. That is a bug in eris-prove, not in your proof")
	}
	next.conclude(l, r.state.prover.settle(kernel.ForallIntro(th, l.params...)), Proved)
}

func (r *step) admit(next *State) {
	l := r.openLemma()
	next.giveUp(l, Admitted)
	next.unfinished = append(next.unfinished, r.report(Error, fault.Unfinished, r.sentence, l.name.Name+" is admitted, not proved"))
}

// giveUp declares l without a proof, so that the rest of the file can be checked. All that uses it says so.
func (s *State) giveUp(l *lemma, status Status) {
	if l.statement.IsZero() {
		s.lemma, s.verdicts = nil, append(s.verdicts, Theorem{Name: l.name.Name, Span: l.sentence.Span, Status: status})
		return
	}
	th, _ := l.assume(s.env)
	s.conclude(l, th, status)
}

func (l *lemma) assume(e *env.Env) (kernel.Theorem, kernel.Assumption) {
	return kernel.Postulate(e.Label(l.name.Name), kernel.Admitted, nil, kernel.Forall(l.params, l.statement))
}

func (s *State) conclude(l *lemma, th kernel.Theorem, status Status) {
	meaning := &env.Meaning{Theorem: th}
	s.env = s.env.Declare(factEntry(s.env, l.name.Name, l.sentence, func() *env.Meaning { return meaning }))
	s.lemma, s.verdicts = nil, append(s.verdicts, Theorem{l.name.Name, l.sentence.Span, status, assumptionNames(th)})
}

func assumptionNames(th kernel.Theorem) []string {
	var names []string
	for _, a := range th.Assumptions() {
		if a.Warrant() == kernel.Admitted || a.Warrant() != kernel.Recorded && !a.Label().Library {
			names = append(names, a.Label().Name)
		}
	}
	slices.Sort(names)
	return names
}
