package goal

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// Interpret gives the tactic that a tree describes.
func (c *Context) Interpret(tree syntax.Tactic) Tactic {
	return func(g *Goal) kernel.Theorem {
		c.Tick()
		c.Spend(stepsPerTactic)
		switch t := tree.(type) {
		case *syntax.Call:
			return c.runCall(t, g)
		case *syntax.Then:
			return c.Then(c.Interpret(t.First), g, c.Interpret(t.Next))
		case *syntax.ThenEach:
			return c.dispatch(t.First, g, func(i, count int) syntax.Tactic {
				if count != len(t.Branches) {
					fault.Raise(fault.Tactic, t, "this gives %s, but the brackets have %s", Count(count, "goal"), Count(len(t.Branches), "tactic"))
				}
				return t.Branches[i]
			})
		case *syntax.ThenFirst:
			return c.dispatch(t.First, g, func(i, _ int) syntax.Tactic { return onlyIf(i == 0, t.Next) })
		case *syntax.ThenLast:
			return c.dispatch(t.First, g, func(i, count int) syntax.Tactic { return onlyIf(i == count-1, t.Next) })
		case *syntax.Try:
			return c.firstOf(g, c.Interpret(t.Body), c.Defer)
		case *syntax.OrElse:
			return c.firstOf(g, c.Interpret(t.Left), c.Interpret(t.Right))
		case *syntax.FirstOf:
			var options []Tactic
			for _, option := range t.Options {
				options = append(options, c.Interpret(option))
			}
			return c.firstOf(g, options...)
		case *syntax.Repeat:
			rounds := 0
			return c.repeat(t, g, &rounds, 0)
		case *syntax.Do:
			return c.times(t, g, t.Times)
		case *syntax.By:
			return c.Then(c.Interpret(t.Body), g, func(g *Goal) kernel.Theorem {
				return c.runCall(&syntax.Call{Span: t.Span, Name: syntax.Ident{Span: t.Span, Name: "done"}}, g)
			})
		default:
			panic("unknown tactical")
		}
	}
}

// Builtin gives a built-in tactic with no arguments, for a family that cannot import its package.
// Its messages are in the name of the running tactic.
func (c *Context) Builtin(name string) Tactic {
	return func(g *Goal) kernel.Theorem {
		tactic, ok := c.Table.Find(name)
		if !ok {
			c.Failf("there is no tactic %s", name)
		}
		c.Table.requireAllowed(tactic.Name, nil)
		return tactic.run(c, g, &syntax.Call{Name: syntax.Ident{Name: name}})
	}
}

func onlyIf(chosen bool, t syntax.Tactic) syntax.Tactic {
	if chosen {
		return t
	}
	return nil
}

// dispatch runs first, and on the i-th of its subgoals the tactic that choose gives, if any.
func (c *Context) dispatch(first syntax.Tactic, g *Goal, choose func(i, count int) syntax.Tactic) kernel.Theorem {
	th, subgoals := c.Collect(c.Interpret(first), g)
	for i, s := range subgoals {
		if next := choose(i, len(subgoals)); next != nil {
			th = c.Close(th, s, c.Interpret(next))
		} else {
			c.Keep(s)
		}
	}
	return th
}

func (c *Context) firstOf(g *Goal, options ...Tactic) kernel.Theorem {
	for _, option := range options[:len(options)-1] {
		if th, failure := c.Attempt(func() kernel.Theorem { return option(g) }); failure == nil {
			return th
		}
	}
	return options[len(options)-1](g)
}

// repeat stops on a goal where the body fails or, as in Coq, changes nothing. Growing counts the rounds in a
// row that made the conclusion larger: those cost ever more, so they are refused sooner.
func (c *Context) repeat(t *syntax.Repeat, g *Goal, rounds *int, growing int) kernel.Theorem {
	if growing > MaxGrowth {
		fault.Raise(fault.Limit, t, "repeat: the goal has grown in each of %d rounds; the tactic may never fail", MaxGrowth)
	}
	var subgoals []Subgoal
	th, failure := c.Attempt(func() (th kernel.Theorem) {
		th, subgoals = c.Collect(c.Interpret(t.Body), g)
		return th
	})
	if failure != nil || len(subgoals) == 1 && subgoals[0].Same(g) {
		return c.Defer(g)
	}
	if *rounds++; *rounds > MaxRepeats {
		fault.Raise(fault.Limit, t, "repeat: the tactic still succeeds after %d rounds; it may never fail", MaxRepeats)
	}
	for _, s := range subgoals {
		streak := 0
		if s.Conclusion.Size() > g.Conclusion.Size() {
			streak = growing + 1
		}
		th = c.Close(th, s, func(g *Goal) kernel.Theorem { return c.repeat(t, g, rounds, streak) })
	}
	return th
}

func (c *Context) times(t *syntax.Do, g *Goal, left int) kernel.Theorem {
	if left > MaxRepeats {
		fault.Raise(fault.Limit, t, "do: a tactic can be run at most %d times", MaxRepeats)
	}
	if left <= 0 {
		return c.Defer(g)
	}
	return c.Then(c.Interpret(t.Body), g, func(g *Goal) kernel.Theorem { return c.times(t, g, left-1) })
}

// Same reports whether g and other look alike to the user.
func (g *Goal) Same(other *Goal) bool {
	return g.Conclusion.Equal(other.Conclusion) && slices.EqualFunc(g.Vars, other.Vars, kernel.Term.Equal) &&
		slices.EqualFunc(g.Hyps, other.Hyps, func(a, b Hypothesis) bool { return a.Name == b.Name && a.Prop.Equal(b.Prop) })
}

func (c *Context) runCall(call *syntax.Call, g *Goal) kernel.Theorem {
	if entry, ok := c.Env.Lookup(env.Tactics, call.Name.Name); ok {
		c.Table.requireAllowed(call.Name.Name, call.Name)
		return c.expand(entry.Meaning().Tactic, call, g)
	}
	tactic, ok := c.Table.Find(call.Name.Name)
	if !ok {
		fault.Raise(fault.Syntax, call.Name, "there is no tactic %s%s", call.Name.Name, c.insteadOf(call.Name.Name))
	}
	c.Table.requireAllowed(tactic.Name, call.Name)
	outer := c.call
	c.call = call
	var subgoals []Subgoal
	var th kernel.Theorem
	if failure := fault.Catch(func() {
		th, subgoals = c.Collect(func(g *Goal) kernel.Theorem { return tactic.run(c, g, call) }, g)
	}); failure != nil {
		// The elaborator places its errors, but does not know whose argument it reads.
		if failure.Span == (syntax.Span{}) || failure.Kind == fault.Type && c.call == call {
			placed := c.failure(failure.Span, failure.Message)
			placed.Kind, failure = failure.Kind, placed
		}
		panic(failure)
	}
	c.call = outer
	for _, s := range subgoals {
		c.Keep(s)
	}
	return th
}

// expand runs a user's tactic. Its body may stand in another file, so failures are placed at the call.
func (c *Context) expand(definition *syntax.TacticDefinition, call *syntax.Call, g *Goal) (th kernel.Theorem) {
	c.Spend(stepsPerToken * len(call.Args))
	args, bindings := syntax.SplitArguments(call.Args), map[string]syntax.Tokens{}
	if len(args) != len(definition.Params) {
		fault.Raise(fault.Tactic, call, "%s: it takes %s, but has %d here", call.Name.Name, Count(len(definition.Params), "argument"), len(args))
	}
	for i, param := range definition.Params {
		bindings[param.Name] = args[i]
	}
	if c.depth++; c.depth > MaxTacticDepth {
		fault.Raise(fault.Limit, call, "%s: tactics call each other more than %d deep", call.Name.Name, MaxTacticDepth)
	}
	if failure := fault.Catch(func() { th = c.Interpret(syntax.Substitute(definition.Body, bindings))(g) }); failure != nil {
		placed := *failure
		if placed.Span = call.Span; failure.Kind != fault.Limit {
			placed.Message = func() string { return call.Name.Name + ": " + failure.Message() }
		}
		panic(&placed)
	}
	c.depth--
	return th
}
