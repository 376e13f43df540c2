package ipm

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A Mode is a goal of the proof mode, with the way back to the goal that was entered. It is a value: each
// step gives a new one, so to backtrack, keep the old one. A tactic is a chain of steps:
//
//	m := ipm.Enter(c, g)
//	m = m.Backward(rule) // rule: ▷ (l ↦ v ∗ (l ↦ w -∗ R)) ⊢ m.Goal
//	return m.Later().Exchange(cell).Defer()
type Mode struct {
	Goal kernel.Term // the assertion to prove; only the steps change it
}

// Next goes on from a step that may branch. It ends in [Mode.Close], [Mode.Then] or [Mode.Defer].
type Next func(m Mode) kernel.Theorem

// A Hyp is a hypothesis of the proof mode.
type Hyp struct {
	Name       string
	Assertion  kernel.Term
	Persistent bool // it stands in the persistent context
}

// Enter gives g in the proof mode, which it starts if g is an entailment or a triple. Otherwise it fails.
func Enter(c *goal.Context, g *goal.Goal) Mode { panic("pending") }

// Sequent is the current goal, with its pure context.
func (m Mode) Sequent() *goal.Goal { panic("pending") }

// Close takes a proof of [Mode.Sequent] to a proof of the goal that was entered.
func (m Mode) Close(th kernel.Theorem) kernel.Theorem { panic("pending") }

// Then proves the rest by a tactic.
func (m Mode) Then(next goal.Tactic) kernel.Theorem { panic("pending") }

// Defer leaves the rest to the user. Mode.Defer is a [Next].
func (m Mode) Defer() kernel.Theorem { panic("pending") }

// Backward takes Q' ⊢ Goal, and gives the goal Q'. It does not normalize.
func (m Mode) Backward(entailment kernel.Theorem) Mode { panic("pending") }

// Rewrite takes Goal = Q', and gives the goal Q'.
func (m Mode) Rewrite(equation kernel.Theorem) Mode { panic("pending") }

// Hyps lists the persistent and then the spatial hypotheses.
func (m Mode) Hyps() []Hyp { panic("pending") }

// Lookup finds a hypothesis by name.
func (m Mode) Lookup(name string) (Hyp, bool) { panic("pending") }

// Find gives the hypothesis that the user named, or fails and says what became of it.
func (m Mode) Find(name syntax.Ident) Hyp { panic("pending") }

// FreshName gives the first of name, name0, name1, … that no hypothesis has.
func (m Mode) FreshName(name string) string { panic("pending") }

// Give takes the goal P ∗ R to R, where P is exactly h. A spatial h is used up.
func (m Mode) Give(h Hyp) Mode { panic("pending") }

// Exchange takes the goal P ∗ (P' -∗ R) to R, where P is exactly h, which becomes P' in its place.
func (m Mode) Exchange(h Hyp) Mode { panic("pending") }

// Forward takes P ⊢ P', where P is exactly h, which becomes P' in its place.
func (m Mode) Forward(h Hyp, entailment kernel.Theorem) Mode { panic("pending") }

// Clear drops h.
func (m Mode) Clear(h Hyp) Mode { panic("pending") }

// Revert takes the goal R to P -∗ R, or to □ P -∗ R if h is persistent, and drops h.
func (m Mode) Revert(h Hyp) Mode { panic("pending") }

// Assume takes the goal P -∗ R to R, with P as a spatial hypothesis. It fails if the name is taken.
// An empty name makes one up.
func (m Mode) Assume(name syntax.Ident) Mode { panic("pending") }

// AssumePersistent takes the goal □ P -∗ R to R, with P as a persistent hypothesis.
func (m Mode) AssumePersistent(name syntax.Ident) Mode { panic("pending") }

// Fix takes the goal ∀ x, R to R, with a new variable. It fails if the name is taken. An empty name makes one up.
func (m Mode) Fix(name syntax.Ident) (Mode, kernel.Term) { panic("pending") }

// Suppose takes the goal ⌜φ⌝ -∗ R to R, with φ in the pure context. Names are as for [Mode.Fix].
func (m Mode) Suppose(name syntax.Ident) Mode { panic("pending") }

// Later takes the goal ▷ R to R, and strips one later from the hypotheses.
func (m Mode) Later() Mode { panic("pending") }

// Pay takes the goal ↯ ε ∗ R to R, paying out of these credits, or else out of any, and keeping the change.
func (m Mode) Pay(credits ...Hyp) (Mode, bool) { panic("pending") }

// Prove tries the automation on p. Besides the pure context it knows what the credits, tapes and pure
// assertions in the context imply, or implied before a step used them. Use the theorem only in steps from m on.
func (m Mode) Prove(p kernel.Term) (kernel.Theorem, bool) { panic("pending") }

// Side is [Mode.Prove] that leaves p to the user if it fails.
func (m Mode) Side(p kernel.Term) kernel.Theorem { panic("pending") }

// PureGoal is the goal p with all that [Mode.Prove] knows as hypotheses, for other provers.
func (m Mode) PureGoal(p kernel.Term) *goal.Goal { panic("pending") }

// Generalize moves these variables, what mentions them, and the whole spatial context into the goal, as iLöb
// does: ∀ x y, ⌜φ x⌝ -∗ H1 -∗ H2 -∗ Goal. On a goal of that shape, restore brings them back under their names.
func (m Mode) Generalize(vars []syntax.Ident) (general Mode, restore func(Mode) Mode) {
	panic("pending")
}

// A Pattern is an introduction pattern of the proof mode.
type Pattern struct{ syntax.Span }

// ParsePatterns reads a string of introduction patterns.
func ParsePatterns(c *goal.Context, text syntax.Quoted) []Pattern { panic("pending") }

// ParseNames reads a string of names of hypotheses, each with its place.
func ParseNames(c *goal.Context, text syntax.Quoted) []syntax.Ident { panic("pending") }

// PurePattern is %pattern.
func PurePattern(pattern syntax.IntroPattern) Pattern { panic("pending") }

// Intro introduces from the goal by patterns, as iIntros does.
func (m Mode) Intro(patterns []Pattern, next Next) kernel.Theorem { panic("pending") }

// Intros is the grammar (x y) "patterns", in which either part may be missing.
type Intros struct {
	Binders []syntax.IntroPattern `parser:"('(' @@+ ')')?"`
	Text    *syntax.Quoted        `parser:"@@?"`
}

// Patterns gives the binders and then the patterns. A nil Intros has none.
func (i *Intros) Patterns(c *goal.Context) []Pattern { panic("pending") }

// A Lemma is the grammar of what can be applied: "H", lemma, or (lemma x $! y with "patterns").
type Lemma struct {
	Hyp   *syntax.Quoted `parser:"( @@"`
	Fact  syntax.Term    `parser:"| @@"`
	Inner *Lemma         `parser:"| '(' @@ ')' )"`
	Args  []syntax.Atom  `parser:"('$!' @@+)?"`
	With  *syntax.Quoted `parser:"('with' @@)?"`
}

// A Bind finds a lemma's program, which has metas of u, in the goal. It unifies the two, and gives
// wp mode e Φ ⊢ Goal, for the goal's own e and mode. If it cannot, it fails with a message.
type Bind func(u *logic.Unifier, program kernel.Term) kernel.Theorem

// Apply is iApply. With a bind, the lemma must be about a WP. Total serves for partial, and another
// postcondition goes through the wand rule, which gives ∀ x y, Q -∗ Φ t for RET t; Q. That goal, or else the
// last premise that no pattern covers, goes to next.
func (m Mode) Apply(lemma *Lemma, bind Bind, next Next) kernel.Theorem { panic("pending") }

// Finish is what done and auto do on a goal of the proof mode, or one that can start it: it introduces, uses
// pure and absurd hypotheses, frames, tries disjuncts, and hands what is pure to solvePure. It fails if
// anything else is left.
func Finish(c *goal.Context, g *goal.Goal, solvePure goal.Tactic) kernel.Theorem {
	c.Failf("pending")
	return kernel.Theorem{}
}
