package wp

import (
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
)

// find gives the outermost expression in evaluation position that unifies with pattern.
func (f Focus) find(u *logic.Unifier, pattern kernel.Term) (Focus, bool) {
	for depth := range len(f.layers) + 1 {
		if outer := f.outwards(depth); resembles(u.Rules, pattern, outer.Redex) && u.Unify(pattern, outer.Redex) {
			return outer, true
		}
	}
	return f, false
}

// resembles is a quick test that two expressions may unify. It keeps the unifier from unfolding programs that
// have different names.
func resembles(r logic.Rules, pattern, e kernel.Term) bool {
	if !isProgramForm(pattern) {
		return !isValue(e) || logic.IsMeta(pattern.Head())
	}
	if operator(pattern) != operator(e) {
		return false
	}
	switch head, these := logic.Split(pattern); head {
	case logic.EVal:
		return !isNamed(r, these[0]) || !isNamed(r, e.Arg()) || these[0].Head().Equal(e.Arg().Head())
	case logic.EUn:
		return resembles(r, these[1], e.Arg())
	case logic.EBin:
		return resembles(r, these[1], e.Fun().Arg()) && resembles(r, these[2], e.Arg())
	default:
		return true
	}
}

func isNamed(r logic.Rules, v kernel.Term) bool {
	info, ok := r.Describe(v)
	return ok && info.Role == env.Program
}

// call widens the focus from the first argument of a curried call to all of them.
func (f Focus) call() Focus {
	for f.isApplied() {
		f = f.outwards(len(f.layers) - 1)
	}
	return f
}

// notFound words why the program never came to an expression like pattern.
func notFound(c *goal.Context, f Focus, pattern kernel.Term, obstacle *Obstacle) func() string {
	return func() string {
		if next := f.call().Redex; operator(next) == operator(pattern) && !f.IsValue() {
			return c.Sprintf("the program's next step is another%v", c.Mismatch(next, pattern))
		}
		return c.Sprintf("the program does not come to %v: %v", pattern, obstacle.Why)
	}
}

type bindArgs struct {
	Pattern syntax.Expr `parser:"@@"`
}

func wpBind(c *goal.Context, g *goal.Goal, args *bindArgs) kernel.Theorem {
	u := c.NewUnifier(logic.Algebraic)
	pattern := c.Scope(g, u).Program(args.Pattern)
	var found Focus
	m, f, obstacle := puresUntil(c, ipm.Enter(c, g), func(f Focus) (ok bool) {
		found, ok = f.find(u, pattern)
		return ok
	})
	if obstacle != nil {
		c.FailAt(args.Pattern, "%v", notFound(c, f, pattern, obstacle))
	}
	if len(found.layers) > 0 {
		m = m.Backward(found.Bind(c))
	}
	return m.Defer()
}

// seek is the [ipm.Bind] of wp_apply. It takes at most maxSteps pure steps.
func seek(c *goal.Context, m ipm.Mode, maxSteps int) ipm.Bind {
	return func(u *logic.Unifier, pattern kernel.Term) (th kernel.Theorem) {
		f, _ := Split(m.Goal)
		for steps := 0; ; {
			c.Tick()
			if found, ok := f.find(u, pattern); ok {
				return chain(c, found.Bind(c), th)
			}
			if unfolding, ok := f.unfolding(c); ok {
				th = chain(c, fromEquation(c, unfolding), th)
			} else {
				step, obstacle := f.reducer(c, m).reduce()
				if steps++; obstacle == nil && steps > maxSteps {
					obstacle = endless
				}
				if obstacle != nil {
					c.Failf("%v", notFound(c, f, u.Resolve(pattern), obstacle))
				}
				th = chain(c, withoutLater(c, f.pureRule(c, step)), th)
			}
			f, _ = Split(stronger(th))
		}
	}
}

type applyArgs struct {
	Lemma *ipm.Lemma  `parser:"@@"`
	As    *ipm.Intros `parser:"('as' @@)?"`
}

func wpApply(c *goal.Context, g *goal.Goal, args *applyArgs) kernel.Theorem {
	m, f := Current(c, ipm.Enter(c, g))
	patterns := args.As.Patterns(c)
	apply := func(m ipm.Mode, maxSteps int) kernel.Theorem {
		return m.Apply(args.Lemma, seek(c, m, maxSteps), func(m ipm.Mode) kernel.Theorem {
			return m.Rewrite(calculated(c, m.Goal)).Intro(patterns, func(m ipm.Mode) kernel.Theorem { return Finish(c, m).Defer() })
		})
	}
	// The steps that seek takes strip no later, so while there is one to strip they are taken here.
	for logic.Partial.Is(f.Mode) && slices.ContainsFunc(m.Hyps(), isGuarded) {
		step, obstacle := f.reducer(c, m).reduce()
		if obstacle != nil {
			break
		}
		if th, failure := c.Attempt(func() kernel.Theorem { return apply(m, 0) }); failure == nil {
			return th
		}
		m, f = Current(c, Step(c, m, f.pureRule(c, step)))
	}
	for {
		th, failure := c.Attempt(func() kernel.Theorem { return apply(m, maxPureCalls) })
		if failure == nil {
			return th
		}
		var decided bool
		if m, decided = pastDecidedBranch(c, m); !decided {
			panic(failure)
		}
	}
}

// pastDecidedBranch takes the pure steps up to an if, and the if too, if the context decides it.
func pastDecidedBranch(c *goal.Context, m ipm.Mode) (ipm.Mode, bool) {
	m, f, obstacle := puresUntil(c, m, func(Focus) bool { return false })
	if obstacle == nil || obstacle.Kind != Condition {
		return m, false
	}
	r := &run{Context: c, mode: m}
	decided := r.decide(f)
	return r.mode, decided
}

// calculated gives ⊢ p = p with the integer numerals computed that instantiating a specification has put side by
// side, where p is ∀ x y, Q -∗ WP K[t] …. It visits Q and t, but not the rest of the program.
func calculated(c *goal.Context, p kernel.Term) kernel.Theorem {
	everywhere := func(t kernel.Term) kernel.Theorem {
		return c.Evaluate(t, func(constant kernel.Constant) kernel.Plan {
			op := constant.Builtin()
			return kernel.Plan{Calculate: op == kernel.Add || op == kernel.Sub || op == kernel.Mul, Inert: constant == c.Constant(logic.VRec)}
		})
	}
	head, args := logic.Split(p)
	parts := make([]kernel.Theorem, len(args))
	for i, arg := range args {
		parts[i] = kernel.Refl(arg)
	}
	switch head {
	case logic.IAll:
		x, body := c.Open(args[0])
		parts[0] = kernel.Abstract(x, calculated(c, body))
	case logic.Wand:
		parts[0], parts[1] = everywhere(args[0]), calculated(c, args[1])
	case logic.EVal:
		return everywhere(p)
	case logic.WP, logic.ELet, logic.EUn:
		parts[1] = calculated(c, args[1])
	case logic.EBin:
		parts[1], parts[2] = calculated(c, args[1]), calculated(c, args[2])
	case logic.EIf, logic.ECase:
		parts[0] = calculated(c, args[0])
	default:
		return kernel.Refl(p)
	}
	th := logic.CongArgs(p.Head(), parts...)
	return spelt(th, logic.Right(th).WithHint(p.Hint()))
}

func isGuarded(h ipm.Hyp) bool { return logic.Head(h.Assertion) == logic.Later }

type wandArgs struct {
	Post syntax.Term    `parser:"@@"`
	With *syntax.Quoted `parser:"('with' @@)?"`
}

func wpWand(c *goal.Context, g *goal.Goal, args *wandArgs) kernel.Theorem {
	m, _ := Current(c, ipm.Enter(c, g))
	span := args.Post.Where()
	hole, with := &syntax.Hole{Span: span}, syntax.Quoted{Span: span, Text: "[-]"}
	if args.With != nil {
		if with = *args.With; !strings.HasPrefix(strings.TrimSpace(with.Text), "[") {
			with.Text = "[" + with.Text + "]"
		}
	}
	rule := &syntax.App{Span: span, Fun: &syntax.Var{Span: span, Name: "wp_wand"}, Args: []syntax.Term{hole, hole, args.Post}}
	return m.Apply(&ipm.Lemma{Fact: rule, With: &with}, nil, ipm.Mode.Defer)
}
