package repl

import (
	"strings"

	"github.com/fatih/color"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

func (s *Session) note(text string) { s.Errs.Line(text, color.Faint) }

// announce says what a sentence did, where no goal will show it.
func (s *Session) announce(before *prover.State, command syntax.Command) {
	_, lemma := before.Proof()
	switch command.(type) {
	case *syntax.Qed:
		theorems := s.state.Theorems()
		if assumed := theorems[len(theorems)-1].Assumptions; len(assumed) > 0 {
			s.Out.Line(lemma+" is proved, if "+strings.Join(assumed, " and ")+" can be.", color.FgYellow)
		} else {
			s.Out.Line(lemma+" is proved.", color.FgGreen)
		}
	case *syntax.Abort:
		s.Out.Line(lemma + " is dropped. Undo brings it back.")
	case *syntax.Undo:
		s.announceUndo(before)
	case *syntax.Admitted, *syntax.Axiom: // the diagnostic says it
	default:
		if declared := s.state.Env().Declarations(); s.state.Env() != before.Env() && len(declared) > len(before.Env().Declarations()) {
			s.Out.Line(declared[len(before.Env().Declarations())].Label.Name + " is defined.")
		}
	}
}

func (s *Session) announceUndo(from *prover.State) {
	for state := from; state != s.state && state != nil; state = state.Previous() {
		first, _, cut := strings.Cut(state.Sentence().Text, "\n")
		if cut {
			first += " ..."
		}
		s.note("Undone: " + first)
	}
}

// showGoals draws the open proof, unless it is on the screen already. What changed since is highlighted.
func (s *Session) showGoals() {
	proof, _ := s.state.Proof()
	if proof != nil && s.state != s.shown {
		var previous *goal.Proof
		if s.shown != nil {
			previous, _ = s.shown.Proof()
		}
		s.Out.Text(goal.DisplayProof(pretty.Printer{Env: s.state.Env(), Style: s.style()}, proof, previous))
		s.Out.Print("\n")
	}
	s.shown = s.state
}

const welcome = `Every sentence ends with a full stop. For a first proof, type these lines:

  Lemma six : {{ ↯ (1/6) }} rand 5 {{ v, ⌜v ≠ #0⌝ }}.
  iIntros "H".
  wp_rand_avoid [0] as n.
  done.
  Qed.

\ec then Tab types ↯, and Tab completes names. ASCII works too: \ec, [| v <> #0 |].
Hint. suggests a step, Undo. takes one back, Help. lists the rest, and Ctrl-D leaves.
`

const welcomeASCII = `Every sentence ends with a full stop. For a first proof, type these lines:

  Lemma six : {{ \ec (1/6) }} rand 5 {{ v, [| v <> #0 |] }}.
  iIntros "H".
  wp_rand_avoid [0] as n.
  done.
  Qed.

Tab completes names. Hint. suggests a step, Undo. takes one back, Help. lists the rest, and Ctrl-D leaves.
`

func (s *Session) greet() {
	s.Out.Print(s.Out.Paint("eris-prove", color.Bold), ", a proof assistant for programs that fail with small probability\n")
	if s.ASCII {
		s.Out.Line(welcomeASCII)
	} else {
		s.Out.Line(welcome)
	}
}

func (s *Session) prompt() string {
	label := "eris"
	if proof, lemma := s.state.Proof(); proof != nil {
		label = lemma
	}
	if s.guide != nil {
		label = s.guide.Prompt()
	}
	if s.typed.pending() != "" {
		label = strings.Repeat(".", len([]rune(label)))
	}
	return s.Out.Paint(label+">", color.FgBlue, color.Bold) + " "
}
