package wp

import (
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/pure"
)

// Branch steps an if on a symbolic condition, given a proof of the condition or of its negation. A credit
// that depends on the same condition is decided with it.
func (f Focus) Branch(c *goal.Context, m ipm.Mode, fact kernel.Theorem) ipm.Mode {
	condition, branches := f.Operands()[0].Arg(), f.Redex.Args()[1:]
	lemma := "tac_step_else"
	if fact.Conclusion().Equal(condition) {
		lemma = "tac_step_then"
	}
	m = Step(c, m, f.pureRule(c, kernel.ImpElim(c.Instance(lemma, condition, branches[0], branches[1]), fact)))
	for _, h := range m.Hyps() {
		if logic.Head(h.Assertion) == logic.Credit {
			m = decideCredit(c, m, h, condition, fact)
		}
	}
	return m
}

// decideCredit takes, in a credit ↯ (if condition then a else b), the branch that the program took.
func decideCredit(c *goal.Context, m ipm.Mode, h ipm.Hyp, condition kernel.Term, fact kernel.Theorem) ipm.Mode {
	test, a, b, ok := logic.Ite.Ternary(h.Assertion.Arg())
	if !ok || !test.Equal(condition) {
		return m
	}
	var decided, chosen kernel.Theorem
	if fact.Conclusion().Equal(condition) {
		decided, chosen = c.EqTrue(fact), c.Instance("if_true", a, b)
	} else {
		decided, chosen = c.EqFalse(fact), c.Instance("if_false", a, b)
	}
	amount := kernel.Trans(logic.CongArgs(h.Assertion.Arg().Head(), decided, kernel.Refl(a), kernel.Refl(b)), chosen)
	return m.Forward(h, fromEquation(c, kernel.Sym(logic.CongArgs(h.Assertion.Fun(), amount))))
}

type ifArgs struct {
	As *syntax.IntroPattern `parser:"('as' @@)?"`
}

func wpIf(c *goal.Context, g *goal.Goal, args *ifArgs) kernel.Theorem {
	m, f := Advance(c, ipm.Enter(c, g), "an if", logic.EIf)
	condition := f.Operand(c, 0, logic.VBool, "a boolean")
	if step, obstacle := f.reducer(c, m).reduce(); obstacle == nil {
		return Finish(c, Step(c, m, f.pureRule(c, step))).Defer()
	}
	return m.Then(func(g *goal.Goal) kernel.Theorem {
		names := branchNames(g, args.As)
		branch := func(fact, shown kernel.Theorem, name syntax.IntroPattern) kernel.Theorem {
			return f.Branch(c, ipm.Enter(c, g), fact).Then(func(g *goal.Goal) kernel.Theorem {
				return pure.ResolveIfs(c, g, condition, fact).Finish(func(g *goal.Goal) kernel.Theorem {
					return pure.Destruct(c, g, shown, name, finishing(c))
				})
			})
		}
		holds, fails := kernel.Assume(condition), kernel.Assume(c.App(logic.Not, condition))
		yes := branch(holds, holds, names[0])
		return c.Cases(condition, yes, branch(fails, kernel.EqElim(tidyNegation(c, condition), fails), names[1]))
	})
}

func branchNames(g *goal.Goal, as *syntax.IntroPattern) [2]syntax.IntroPattern {
	if as == nil {
		as = &syntax.IntroPattern{Kind: syntax.IntroName, Name: g.FreshName("Hif")}
	}
	if arms := as.Branches; as.Kind == syntax.IntroCases && len(arms) == 2 && len(arms[0]) == 1 && len(arms[1]) == 1 {
		return [2]syntax.IntroPattern{arms[0][0], arms[1][0]}
	}
	return [2]syntax.IntroPattern{*as, *as}
}

// finishing is the tactic that ends a step and leaves the goal to the user.
func finishing(c *goal.Context) goal.Tactic {
	return func(g *goal.Goal) kernel.Theorem { return Finish(c, ipm.Enter(c, g)).Then(c.Builtin("ec_simpl")) }
}

// scrutinee finds the data whose constructor would decide that of the value v.
func scrutinee(c *goal.Context, v kernel.Term) (kernel.Term, bool) {
	if isEmbedding(v) {
		return v.Arg(), logic.Head(v) != logic.EmbedPair
	}
	if info, ok := c.Describe(v); !ok || info.Role == env.Opaque {
		return v, false
	}
	for _, arg := range v.Args() {
		_, isData := c.Env.Datatype(arg.Type())
		if info, ok := c.Describe(arg); isData && !logic.ValType.Is(arg.Type()) && (!ok || info.Role != env.DataConstructor) {
			return arg, true
		}
	}
	return v, false
}

type matchArgs struct {
	As  *syntax.IntroPattern `parser:"('as' @@)?"`
	Eqn *syntax.Ident        `parser:"('eqn' ':' @@)?"`
}

func wpMatch(c *goal.Context, g *goal.Goal, args *matchArgs) kernel.Theorem {
	m, f := Advance(c, ipm.Enter(c, g), "a match", logic.ECase)
	step, obstacle := f.reducer(c, m).reduce()
	if obstacle == nil {
		return Finish(c, Step(c, m, f.pureRule(c, step))).Defer()
	}
	if obstacle.Kind != Match {
		c.Failf("%v", obstacle.Why)
	}
	subject, _ := scrutinee(c, f.Operands()[0])
	data, _ := c.Env.Datatype(subject.Type())
	if args.As != nil && (args.As.Kind != syntax.IntroCases || len(args.As.Branches) != len(data.Constructors)) {
		c.FailAt(args.As, "%v has %s, so the pattern needs as many, as in [ | x r]", subject, goal.Count(len(data.Constructors), "case"))
	}
	return m.Then(func(g *goal.Goal) kernel.Theorem {
		y := c.Fresh("y", subject.Type())
		th := logic.Instantiate(data.Cases(), kernel.Lambda(y, kernel.Implies.Of(kernel.Eq.Of(subject, y), g.Conclusion)))
		for i, constructor := range data.Constructors {
			patterns := fieldNames(c, g, f, constructor, args.As, i)
			switch {
			case args.Eqn != nil:
				patterns = append(patterns, syntax.IntroPattern{Span: args.Eqn.Span, Name: args.Eqn.Name})
			case subject.Kind() == kernel.KindVariable:
				patterns = append(patterns, syntax.IntroPattern{Kind: syntax.IntroRewrite})
			default:
				patterns = append(patterns, syntax.IntroPattern{Name: g.FreshName("Hmatch")})
			}
			arm, _, _ := logic.Implies.Binary(th.Conclusion())
			th = kernel.ImpElim(th, pure.Introduce(c, g.With(arm), patterns, func(g *goal.Goal) kernel.Theorem {
				m, f := Current(c, ipm.Enter(c, g))
				if step, obstacle := f.reducer(c, m).reduce(); obstacle == nil {
					m = Step(c, m, f.pureRule(c, step))
				}
				return Finish(c, m).Defer()
			}))
		}
		return kernel.ImpElim(kernel.ForallElim(th, subject), kernel.Refl(subject))
	})
}

// fieldNames has a pattern for each field of the i-th constructor: the user's, or else the program's own name
// for it, or else the declared one.
func fieldNames(c *goal.Context, g *goal.Goal, f Focus, constructor env.Constructor, as *syntax.IntroPattern, i int) []syntax.IntroPattern {
	var patterns []syntax.IntroPattern
	if as != nil {
		if patterns = append(patterns, as.Branches[i]...); len(patterns) > len(constructor.Fields) {
			c.FailAt(as, "%s has only %s", constructor.Constant.Label().Name, goal.Count(len(constructor.Fields), "field"))
		}
	}
	written := []kernel.Term{f.Redex.Args()[3]}
	if logic.Head(f.Operands()[0]) == logic.EmbedList {
		written = written[0].Args()
	}
	for j := len(patterns); j < len(constructor.Fields); j++ {
		name := constructor.Fields[j]
		if isEmbedding(f.Operands()[0]) && len(written) == len(constructor.Fields) && logic.Head(written[j]) == logic.PVar {
			name, _ = logic.DecodeName(written[j].Arg())
		}
		name = g.FreshName(name)
		g = g.AddVar(kernel.Variable(name, kernel.Bool()))
		patterns = append(patterns, syntax.IntroPattern{Name: name})
	}
	return patterns
}
