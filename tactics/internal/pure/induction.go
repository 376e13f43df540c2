package pure

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type inductionArgs struct {
	Target  syntax.Term       `parser:"@@"`
	Options []inductionOption `parser:"@@*"`
}

type inductionOption struct {
	As           *syntax.IntroPattern `parser:"  'as' @@"`
	Using        *FactArg             `parser:"| 'using' @@"`
	Generalizing []syntax.Ident       `parser:"| 'generalizing' @@+ | 'in' @@ (','? @@)* '|-' '*'"`
}

func inductionTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "induction", Family: goal.Pure,
			Usage:   "induction xs\ninduction xs as [| x r IH] generalizing y\ninduction n as [| n IH]\ninduction H\ninduction xs using principle",
			Summary: "Proves the goal by induction on a datatype, on an integer that is ≥ 0, or on a hypothesis about an inductive predicate.",
			Details: "The hypotheses that mention the variable become premises of the induction hypothesis, which also quantifies over the " +
				"variables after generalizing. An integer has the cases 0 and n + 1; 0 ≤ n must follow from the context by lia, and is known in the " +
				"second case, where [| n Hn IH] names it. A variable may still be quantified in the goal, and a number means that premise of the goal. " +
				"An argument of a predicate that is not a variable is kept in an equation.",
		}, func(c *goal.Context, g *goal.Goal, args *inductionArgs) kernel.Theorem { return args.run(c, g, false) }),
		goal.Define(goal.Help{
			Name: "strong_induction", Family: goal.Pure,
			Usage:   "strong_induction n\nstrong_induction n as [n IH] generalizing y",
			Summary: "Proves the goal for an integer n ≥ 0, assuming it for every m with 0 ≤ m < n.",
			Details: "It takes the same options as induction.",
		}, func(c *goal.Context, g *goal.Goal, args *inductionArgs) kernel.Theorem { return args.run(c, g, true) }),
	}
}

func (args *inductionArgs) run(c *goal.Context, g *goal.Goal, strong bool) kernel.Theorem {
	how := elimination{inductive: true, strong: strong}
	var generalizing []syntax.Ident
	for _, option := range args.Options {
		if option.As != nil {
			how.pattern = option.As
		}
		if option.Using != nil {
			how.using = option.Using
		}
		generalizing = append(generalizing, option.Generalizing...)
	}
	return induct(c, g, args.Target, how, generalizing, ignoringHypotheses(c.Defer))
}

// Induct does induction on a variable or a hypothesis. The pattern may be nil. Next runs on each case, once
// all that was generalised is back in the context.
func Induct(c *goal.Context, g *goal.Goal, target syntax.Ident, pattern *syntax.IntroPattern, generalizing []syntax.Ident,
	next func(g *goal.Goal, inductionHypotheses []string) kernel.Theorem) kernel.Theorem {
	return induct(c, g, &syntax.Var{Span: target.Span, Name: target.Name}, elimination{inductive: true, pattern: pattern}, generalizing, next)
}

func induct(c *goal.Context, g *goal.Goal, target syntax.Term, how elimination, generalizing []syntax.Ident, next caseTactic) kernel.Theorem {
	in := introducer{Context: c}.reserving(orAnyCases(how.pattern))
	return reach(c, g, target, func(g *goal.Goal, target syntax.Term) kernel.Theorem {
		how.generalizing = requireNames(c, g, generalizing...)
		if name, ok := target.(*syntax.Var); ok && slices.Contains(how.generalizing, name.Name) {
			c.FailAt(target, "the induction is on %s, so it cannot be generalised as well", name.Name)
		}
		if !c.IsFact(g, target) {
			return in.eliminateTerm(g, c.Term(g, target, kernel.Type{}), how, nil, next)
		}
		fact := FactArg{Term: target}.closed(c, g)
		if h, ok := hypothesisNamed(g, target); ok {
			g = g.RemoveHyp(h.Name)
		}
		for p := fact.Conclusion(); !isInductive(c, fact.Conclusion()); {
			exposed, ok := expose(c, fact.Conclusion())
			if !ok {
				c.FailAt(target, "%v is not about an inductive predicate", p)
			}
			fact = kernel.EqElim(exposed, fact)
		}
		return in.eliminateFact(g, fact, how, next)
	})
}

// reach introduces up to a target that the goal still quantifies over, or up to the premise with its number.
func reach(c *goal.Context, g *goal.Goal, target syntax.Term, next func(*goal.Goal, syntax.Term) kernel.Theorem) kernel.Theorem {
	if name, ok := target.(*syntax.Var); ok {
		return introduceUntil(c, g, name.Name, func(g *goal.Goal) kernel.Theorem { return next(g, target) })
	}
	number, ok := target.(*syntax.Number)
	if !ok || !number.Value.IsInt() || number.Value.Sign() == 0 {
		return next(g, target)
	}
	before := len(g.Hyps)
	var step goal.Tactic
	step = func(g *goal.Goal) kernel.Theorem {
		if number.Value.Num().IsInt64() && int64(len(g.Hyps)-before) == number.Value.Num().Int64() {
			return next(g, &syntax.Var{Span: number.Span, Name: g.Hyps[len(g.Hyps)-1].Name})
		}
		return introducer{Context: c}.one(g, anyName, step)
	}
	return step(g)
}

// eliminateTerm splits g by the cases of t. If eqn is not nil, it names the equation that says which case holds.
func (in introducer) eliminateTerm(g *goal.Goal, t kernel.Term, how elimination, eqn *syntax.IntroPattern, next caseTactic) kernel.Theorem {
	how.subject = t
	if t.Kind() == kernel.KindVariable && eqn == nil {
		return in.eliminateVariable(g, t, how, next)
	}
	v := in.Fresh("x", t.Type())
	return abbreviate(g, v, t, func(g *goal.Goal, definition kernel.Theorem) kernel.Theorem {
		e, equation := NewEdit(in.Context, g), kernel.Sym(definition)
		e.Replace(everywhere(g), equation, nil)
		return e.Finish(func(g *goal.Goal) kernel.Theorem {
			if eqn != nil && eqn.Kind != syntax.IntroDrop {
				g = g.AddHyp(in.nameBy(g, *eqn, "Heq"), equation.Conclusion())
			}
			return logic.Cut(equation, in.eliminateVariable(g, v, how, next))
		})
	})
}

func (in introducer) eliminateVariable(g *goal.Goal, v kernel.Term, how elimination, next caseTactic) kernel.Theorem {
	data, isData := in.Env.Datatype(v.Type())
	var s scheme
	switch isInt := v.Type().Equal(kernel.Int()); {
	case how.using != nil:
		u := in.NewUnifier(logic.Syntactic)
		s = openScheme(in.Context, u, how.using.Elaborate(in.Context, g, u), how.using.Term)
	case isInt && how.strong:
		s = libraryScheme(in.Context, in.Lemma("int_strong_ind"))
	case isInt:
		s = libraryScheme(in.Context, in.Lemma("int_ind"))
	case how.strong:
		in.Failf("%v has the type %v, but strong induction is on an int", how.subject, v.Type())
	case isData && how.inductive:
		s = libraryScheme(in.Context, data.Induction())
	case isData:
		s = libraryScheme(in.Context, data.Cases())
	default:
		in.Failf("%v has the type %v, which has no constructors", how.subject, v.Type())
	}
	if subjects := s.subjects(); len(subjects) != 1 || !s.u.Unify(subjects[0], v) {
		in.Failf("this principle is not about one thing of the type %v", v.Type())
	}
	if bound := kernel.Le.Of(logic.Int(0), logic.Int(0)).Fun(); len(s.conditions) == 1 && v.Type().Equal(kernel.Int()) &&
		s.u.Resolve(s.conditions[0]).Equal(kernel.Apply(bound, v)) {
		return in.eliminateNatural(g, s, how, next)
	}
	return provePremises(in.Context, g, s.u, s.conditions, in.eliminate(g, s, how, next), leaving(in.Context))
}

// eliminateNatural uses a scheme whose one condition is 0 ≤ n.
func (in introducer) eliminateNatural(g *goal.Goal, s scheme, how elimination, next caseTactic) kernel.Theorem {
	bound := s.u.Resolve(s.conditions[0])
	how.bound = "H" + logic.PlainName(bound.Arg().Name())
	if premise, rest, ok := logic.Implies.Binary(g.Conclusion); ok && premise.Equal(bound) {
		return kernel.ImpIntro(bound, in.eliminate(g.With(rest), s, how, next))
	}
	if i := slices.IndexFunc(g.Hyps, func(h goal.Hypothesis) bool { return h.Prop.Equal(bound) }); i >= 0 {
		how.bound = g.Hyps[i].Name
		return in.eliminate(g.RemoveHyp(how.bound), s, how, next)
	}
	negative, ok := in.Solve(func(g *goal.Goal) kernel.Theorem {
		return introduceVisible(in.Context, g, func(g *goal.Goal) kernel.Theorem {
			return in.FalseElim(in.Builtin("lia")(g.With(kernel.False.Of())), g.Conclusion)
		})
	}, g.AddHyp(g.FreshName("H"), in.App(logic.Not, bound)))
	if !ok {
		in.Failf("this needs 0 ≤ %v, which does not follow from the hypotheses; split on it first, with: cases (0 ≤ %v)", how.subject, how.subject)
	}
	return in.Cases(bound, in.eliminate(g, s, how, next), negative)
}

// eliminateFact splits g by the rules that could have proved a fact about an inductive predicate.
func (in introducer) eliminateFact(g *goal.Goal, fact kernel.Theorem, how elimination, next caseTactic) kernel.Theorem {
	info, _ := predicateOf(in.Context, fact.Conclusion())
	how.subject, how.rules = fact.Conclusion(), fact.Conclusion().Head().Constant().Label().Name
	known := g.Vars
	return in.freeIndices(g, fact, len(info.Params), how.inverting, nil, func(g *goal.Goal, fact kernel.Theorem, equations []string) kernel.Theorem {
		s := libraryScheme(in.Context, info.Predicate.Induction())
		if how.using != nil {
			s = openScheme(in.Context, s.u, how.using.Elaborate(in.Context, g, s.u), how.using.Term)
		}
		if len(s.conditions) == 0 || !s.u.Unify(s.conditions[len(s.conditions)-1], fact.Conclusion()) {
			in.Failf("this principle is not about %v", how.subject)
		}
		if how.inductive {
			how.generalizing = slices.Concat(indexVariables(g, fact, equations), how.generalizing)
		}
		th := in.eliminate(g, s, how, func(g *goal.Goal, hypotheses []string) kernel.Theorem {
			return in.solveEquations(g, equations, known, func(g *goal.Goal) kernel.Theorem { return next(g, hypotheses) })
		})
		return logic.Cut(fact, provePremises(in.Context, g, s.u, s.conditions[:len(s.conditions)-1], th, leaving(in.Context)))
	})
}

// freeIndices makes the arguments of a fact, from the i-th on, distinct variables. Where one is not, or always
// if it is told to, it puts a new variable, and adds the equation for it to the context.
func (in introducer) freeIndices(g *goal.Goal, fact kernel.Theorem, i int, always bool, equations []string,
	next func(g *goal.Goal, fact kernel.Theorem, equations []string) kernel.Theorem) kernel.Theorem {
	p := fact.Conclusion()
	args := p.Args()
	if i >= len(args) {
		return next(g, fact, equations)
	}
	index := args[i]
	if !always && index.Kind() == kernel.KindVariable &&
		!slices.ContainsFunc(slices.Concat(args[:i], args[i+1:]), func(other kernel.Term) bool { return other.Mentions(index) }) {
		return in.freeIndices(g, fact, i+1, always, equations, next)
	}
	v, name := in.Fresh("x", index.Type()), in.fresh(g, "Heq")
	return abbreviate(g, v, index, func(g *goal.Goal, definition kernel.Theorem) kernel.Theorem {
		args[i] = v
		freed := logic.Back(Fill(kernel.Apply(p.Head(), args...), v, definition), fact)
		return in.freeIndices(g.AddHyp(name, definition.Conclusion()), freed, i+1, always, append(equations, name), next)
	})
}

// indexVariables lists the variables that stood in the indices of a fact. An induction must generalise them.
func indexVariables(g *goal.Goal, fact kernel.Theorem, equations []string) []string {
	var names []string
	for _, v := range g.Vars {
		if !fact.Conclusion().Mentions(v) && slices.ContainsFunc(equations, func(name string) bool {
			h, _ := g.Hyp(name)
			return h.Prop.Mentions(v)
		}) {
			names = append(names, v.Name())
		}
	}
	return names
}
