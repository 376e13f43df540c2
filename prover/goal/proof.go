package goal

import (
	"fmt"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// A Proof is a proof in progress. It is a persistent value.
type Proof struct {
	// theorem proves the first goal, resting on exactly the open ones.
	theorem kernel.Theorem
	focused []Subgoal
	outer   *focus
	cache   *env.Cache // one for all its steps
}

// A focus is opened by a bullet or a brace, and holds the goals set aside meanwhile.
type focus struct {
	mark    string
	waiting []Subgoal
	outer   *focus
}

const brace = "{"

// Begin starts a proof of g.
func Begin(g *Goal) *Proof {
	th, assumption := kernel.Postulate(kernel.Label{}, kernel.Subgoal, g.props(), g.Conclusion)
	return &Proof{theorem: th, cache: &env.Cache{}, focused: []Subgoal{{Goal: g, assumption: assumption}}}
}

// Goals lists the goals in focus.
func (p *Proof) Goals() []*Goal { return goalsOf(p.focused) }

// Waiting lists the goals that bullets and braces have set aside, the next first.
func (p *Proof) Waiting() []*Goal {
	var goals []*Goal
	for f := p.outer; f != nil; f = f.outer {
		goals = append(goals, goalsOf(f.waiting)...)
	}
	return goals
}

func goalsOf(subgoals []Subgoal) []*Goal {
	goals := make([]*Goal, len(subgoals))
	for i, s := range subgoals {
		goals[i] = s.Goal
	}
	return goals
}

// Advice says how to go on when no goal is in focus.
func (p *Proof) Advice() string {
	for f := p.outer; f != nil; f = f.outer {
		if f.mark == brace {
			return "this goal is proved; close it with }"
		}
		if len(f.waiting) > 0 {
			return "this goal is proved; start the next with the bullet " + f.mark
		}
	}
	return "no goals are left; finish with Qed."
}

// Run runs a tactic on the goals that it selects. The kernel has checked the step when it returns.
func (p *Proof) Run(c *Context, run *syntax.Run, sentence syntax.Sentence) *Proof {
	if len(p.focused) == 0 && !run.All {
		fault.Raise(fault.Tactic, run, "%s", p.Advice())
	}
	p.requireGoal(run.Goal, run)
	c.cache = p.cache
	next := &Proof{theorem: p.theorem, cache: p.cache, outer: p.outer}
	for i, s := range p.focused {
		if !run.All && i != max(run.Goal-1, 0) {
			next.focused = append(next.focused, s)
			continue
		}
		th, subgoals := c.Collect(c.Interpret(run.Tactic), s.Goal)
		requireNothingHidden(c.Env, th, subgoals)
		next.theorem = kernel.Discharge(next.theorem, s.assumption, th)
		for _, subgoal := range subgoals {
			dated := *subgoal.Goal
			dated.spent = &spent{s.Goal, sentence, subgoals}
			next.focused = append(next.focused, Subgoal{Goal: &dated, assumption: subgoal.assumption})
		}
	}
	return next
}

// requireNothingHidden makes sure that a step rests only on the goals that it shows and on what has been
// declared, so that Qed cannot fail late.
func requireNothingHidden(e *env.Env, th kernel.Theorem, shown []Subgoal) {
	hidden := -len(shown)
	for _, a := range th.Assumptions() {
		if a.Warrant() == kernel.Subgoal || !e.Accounts(a.Label()) {
			hidden++
		}
	}
	if hidden != 0 {
		fault.Raise(fault.Internal, nil, "a tactic assumed something without showing it. That is a bug in eris-prove, not in your proof")
	}
}

// Bullet focuses on the next goal. A bullet that is already in use ends its goal first.
func (p *Proof) Bullet(bullet *syntax.Bullet) *Proof {
	for f := p.outer; f != nil && f.mark != brace; f = f.outer {
		if f.mark == bullet.Mark {
			return p.unfocus(f, bullet).focusOn(bullet.Mark, bullet)
		}
	}
	return p.focusOn(bullet.Mark, bullet)
}

// OpenBrace focuses on the goal that the brace selects, or else on the first.
func (p *Proof) OpenBrace(open *syntax.OpenBrace) *Proof {
	if open.Goal <= 1 {
		return p.focusOn(brace, open)
	}
	p.requireGoal(open.Goal, open)
	reordered, i := *p, open.Goal-1
	reordered.focused = slices.Concat(p.focused[i:i+1], p.focused[:i], p.focused[i+1:])
	return reordered.focusOn(brace, open)
}

func (p *Proof) requireGoal(number int, where syntax.Node) {
	if number > len(p.focused) {
		fault.Raise(fault.Tactic, where, "there is no goal %d: the proof has %s here", number, Count(len(p.focused), "goal"))
	}
}

// CloseBrace ends the goal of the last open brace.
func (p *Proof) CloseBrace(where syntax.Node) *Proof {
	for f := p.outer; f != nil; f = f.outer {
		if f.mark == brace {
			return p.unfocus(f, where)
		}
	}
	fault.Raise(fault.Tactic, where, "no brace is open")
	return nil
}

func (p *Proof) focusOn(mark string, where syntax.Node) *Proof {
	if len(p.focused) == 0 {
		fault.Raise(fault.Tactic, where, "%s", p.Advice())
	}
	return &Proof{p.theorem, slices.Clip(p.focused[:1]), &focus{mark, p.focused[1:], p.outer}, p.cache}
}

func (p *Proof) unfocus(target *focus, where syntax.Node) *Proof {
	left := len(p.focused)
	for f := p.outer; f != target; f = f.outer {
		left += len(f.waiting)
	}
	if left > 0 {
		fault.Raise(fault.Tactic, where, "the case begun with %s is not finished: it has %s left", target.mark, Count(left, "goal"))
	}
	return &Proof{p.theorem, target.waiting, target.outer, p.cache}
}

// Theorem is the finished proof. It reports false while a goal is open.
func (p *Proof) Theorem() (kernel.Theorem, bool) {
	return p.theorem, len(p.focused) == 0 && len(p.Waiting()) == 0
}

// Count gives "1 goal" or "2 goals".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
