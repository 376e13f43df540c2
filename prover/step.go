package prover

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// Step runs one sentence. If it fails or is cancelled, the state is s again.
func (s *State) Step(ctx context.Context, sentence syntax.Sentence, style pretty.Style) (*State, Outcome) {
	return s.guard(ctx, sentence, style, func(r *step) *State {
		command, err := syntax.Parse(sentence)
		fault.Must(err)
		r.outcome.Command = command
		return r.run(command)
	})
}

// A step is one sentence being run.
type step struct {
	*goal.Context
	state    *State
	sentence syntax.Sentence
	outcome  Outcome
}

// guard turns every way in which run can end into an outcome.
func (s *State) guard(ctx context.Context, sentence syntax.Sentence, style pretty.Style, run func(*step) *State) (next *State, outcome Outcome) {
	r := &step{Context: goal.NewContext(ctx, s.env, s.tactics(), style), state: s, sentence: sentence}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case fault.Interrupted:
			next, outcome = s, Outcome{Command: r.outcome.Command, Interrupted: true}
		default:
			if os.Getenv("ERIS_PROVE_TRACE") != "" {
				fmt.Fprintf(os.Stderr, "%v\n%s", cause, debug.Stack())
			}
			r.report(Error, fault.Internal, sentence, "this step hit a bug in eris-prove. Your proof is as it was; please report the sentence")
			next, outcome, outcome.Failed = s, r.outcome, true
		}
	}()
	if failure := fault.Catch(func() { next = run(r) }); failure != nil {
		next, r.outcome.Failed = s, true
		r.report(Error, failure.Kind, failure.Span, failure.Message())
	}
	said, warnings := r.Output()
	r.outcome.Output = said
	for _, warning := range warnings {
		r.report(Warning, fault.Tactic, sentence, warning)
	}
	return next, r.outcome
}

func (r *step) report(severity Severity, kind fault.Kind, where syntax.Node, message string) Diagnostic {
	span := where.Where()
	if span == (syntax.Span{}) {
		span = r.sentence.Span
	}
	if span == (syntax.Span{}) {
		span.Start.Line, span.Start.Column = 1, 1
	}
	d := Diagnostic{r.state.file.path, span, severity, kind, message}
	r.outcome.Diagnostics = append(r.outcome.Diagnostics, d)
	return d
}

func (r *step) run(command syntax.Command) *State {
	s, next := r.state, r.state.after(r.sentence)
	if isDeclaration(command) && s.lemma != nil {
		fault.Raise(fault.Tactic, nil, "the proof of %s is still open: end it with Qed, Admitted or Abort first", s.lemma.name.Name)
	}
	switch command := command.(type) {
	case *syntax.Import:
		r.importAll(command, next)
	case *syntax.Lemma:
		next.lemma = r.stateLemma(command)
	case *syntax.Proof, *syntax.Run, *syntax.Bullet, *syntax.OpenBrace, *syntax.CloseBrace:
		if run, ok := command.(*syntax.Run); ok {
			if r.isSurplus(run) {
				next.eager = s.eager
				r.Warn(s.eager + " has proved this goal already, so this step does nothing and can be left out")
				break
			}
			next.eager = r.Table.EagerEnd(run.Tactic)
		}
		next.lemma = r.advance(command)
	case *syntax.Qed:
		r.qed(next)
	case *syntax.Admitted:
		r.admit(next)
	case *syntax.Abort:
		r.openLemma()
		next.lemma = nil
	case *syntax.Undo:
		return r.undo(command.Steps)
	case *syntax.Fail:
		r.expectFailure(command.Command)
		return s
	case *syntax.Save, *syntax.Quit: // for the REPL, which finds them in the outcome
		return s
	default:
		if !isDeclaration(command) {
			r.query(command)
			return s
		}
		r.declare(command, next)
	}
	return next
}

// isSurplus reports whether a step was meant for the goal that an eager tactic has just proved.
func (r *step) isSurplus(run *syntax.Run) bool {
	proof, _ := r.state.Proof()
	return r.state.eager != "" && proof != nil && len(proof.Goals()) == 0 && !run.All && r.Table.OnlyConcludes(run.Tactic)
}

func isDeclaration(command syntax.Command) bool {
	switch command.(type) {
	case *syntax.Import, *syntax.Definition, *syntax.Fixpoint, *syntax.Inductive, *syntax.Alias, *syntax.Subtype,
		*syntax.Program, *syntax.Lemma, *syntax.Axiom, *syntax.Parameter, *syntax.Register, *syntax.Seal, *syntax.Export, *syntax.TacticDefinition:
		return true
	default:
		return false
	}
}

func (r *step) undo(steps int) *State {
	s := r.state
	for done := range steps {
		if s = s.previous; s == nil {
			fault.Raise(fault.Tactic, nil, "Undo: only %s can be undone", goal.Count(done, "step"))
		}
	}
	return s
}

func (r *step) expectFailure(command syntax.Command) {
	reported := len(r.outcome.Diagnostics)
	failure := fault.Catch(func() { r.run(command) })
	r.outcome.Diagnostics = r.outcome.Diagnostics[:reported]
	switch {
	case failure == nil:
		fault.Raise(fault.Tactic, nil, "Fail: the command succeeded")
	case failure.Kind == fault.Internal || failure.Kind == fault.Syntax:
		panic(failure)
	}
	r.Say("It fails, as expected: " + failure.Message())
}

func (r *step) query(command syntax.Command) {
	var g *goal.Goal
	var others []*goal.Goal
	if proof, _ := r.state.Proof(); proof != nil {
		goals, number := proof.Goals(), 1
		if show, ok := command.(*syntax.Show); ok && show.Goal == 0 && len(goals) > 1 {
			others = goals[1:]
		} else if ok && show.Goal > 0 {
			goals, number = append(goals, proof.Waiting()...), show.Goal
			if number > len(goals) {
				fault.Raise(fault.Tactic, nil, "Show: the proof has %s", goal.Count(len(goals), "goal"))
			}
		}
		if len(goals) > 0 {
			g = goals[number-1]
		}
	}
	if !r.offer(g, command) {
		fault.Raise(fault.Tactic, nil, "%s is not available here", r.sentence.Keyword())
	}
	if others != nil {
		r.Say(goal.DisplayOthers(r.Printer, others).String())
	}
}

// offer hands a command to the queries, until one answers it.
func (r *step) offer(g *goal.Goal, command syntax.Command) bool {
	for _, query := range r.Table.Queries {
		if query(r.Context, g, command) {
			return true
		}
	}
	return false
}
