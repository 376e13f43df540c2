package rewrite

import (
	"slices"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

type simplArgs struct {
	Only []syntax.Ident `parser:"@@*"`
	In   *pure.Location `parser:"@@?"`
}

func simplTactic() goal.Builtin {
	return goal.Define(goal.Help{
		Name: "simpl", Aliases: []string{"cbn"}, Family: goal.Pure,
		Usage:   "simpl\nsimpl f g\nsimpl in H\nsimpl in \"H\"\nsimpl in *",
		Summary: "Computes: recursive functions and matches on constructors, let, decided ifs, numerals, and the likes of n + 0.",
		Details: "Inside a formula it also compares constructors, and drops True and False from ¬, ∧ and ∨. An equation that is a whole " +
			"premise or conclusion stays one, for f_equal, injection and discriminate. Given names, it computes no other recursive function. " +
			"It opens no Definition and no Program, and it may change nothing.",
	}, func(c *goal.Context, g *goal.Goal, args *simplArgs) kernel.Theorem {
		e, s := pure.NewEdit(c, g), simplifier{Context: c}
		for _, name := range args.Only {
			u := c.NewUnifier(logic.Syntactic)
			if head := logic.Left(pure.Open(u, definitionOf(c, g, u, name)).Theorem).Head(); head.Kind() == kernel.KindConstant {
				s.only = append(s.only, head.Constant())
			}
		}
		for _, site := range args.In.Sites(c, g) {
			if th := s.statement(e.At(site)); !logic.Right(th).Equal(e.At(site)) {
				e.Rewrite(site, th)
			}
		}
		return e.Finish(c.Defer)
	})
}

// trivialArithmetic has the equations for units and zeros, by their head.
var trivialArithmetic = sync.OnceValue(func() map[kernel.Builtin][]kernel.Equation {
	equations := map[kernel.Builtin][]kernel.Equation{}
	for _, numeral := range []func(int64) kernel.Term{logic.Int, logic.Real} {
		zero, one := numeral(0), numeral(1)
		x, y := kernel.Variable("x", zero.Type()), kernel.Variable("y", zero.Type())
		add, sub, mul := kernel.Add.Of, kernel.Sub.Of, kernel.Mul.Of
		for _, law := range [][2]kernel.Term{
			{add(x, zero), x}, {add(zero, x), x}, {sub(x, zero), x}, {sub(x, x), zero}, {sub(add(x, y), y), x}, {add(sub(x, y), y), x},
			{mul(x, one), x}, {mul(one, x), x}, {mul(x, zero), zero}, {mul(zero, x), zero},
			{kernel.Pow.Of(x, logic.Int(0)), one}, {kernel.Pow.Of(x, logic.Int(1)), x},
		} {
			head := law[0].Head().Constant().Builtin()
			th := kernel.ForallIntro(kernel.Identity(law[0], law[1]), logic.FreeVariables(law[0])...)
			equations[head] = append(equations[head], kernel.NewEquation(th))
		}
	}
	return equations
})

type simplifier struct {
	*goal.Context
	only         []kernel.Constant    // if there are any, the recursive functions to compute
	compared     [][2]kernel.Constant // the pairs of constructors met so far
	constructors []kernel.Equation    // and their laws
}

// statement simplifies p, but leaves an equation that is a whole premise or conclusion an equation.
func (s *simplifier) statement(p kernel.Term) kernel.Theorem {
	switch head, args := logic.Split(p); {
	case head == logic.All:
		v, body := s.Open(args[0])
		return logic.CongArgs(p.Fun(), kernel.Abstract(v, s.statement(body)))
	case head == logic.Implies:
		return logic.CongArgs(p.Head(), s.statement(args[0]), s.statement(args[1]))
	case head == logic.Not && logic.Head(args[0]) == logic.Eq:
		return logic.CongArgs(p.Head(), s.statement(args[0]))
	case head == logic.Eq:
		return logic.CongArgs(p.Head(), s.term(args[0]), s.term(args[1]))
	default:
		return s.term(p)
	}
}

func (s *simplifier) term(t kernel.Term) kernel.Theorem {
	th := s.Evaluate(t, s.plan)
	for s.learnConstructors(logic.Right(th)) {
		th = kernel.Trans(th, s.Evaluate(logic.Right(th), s.plan))
	}
	return th
}

func (s *simplifier) plan(constant kernel.Constant) kernel.Plan {
	if info, ok := s.Env.Describe(constant); ok && info.Role == env.Structural && len(s.only) > 0 && !slices.Contains(s.only, constant) {
		return s.NormalPlan(constant)
	}
	plan := s.ReducePlan(constant)
	plan.Equations = slices.Concat(plan.Equations, trivialArithmetic()[constant.Builtin()], pure.TruthTable(s.Context, constant))
	switch logic.Head(constant.Term()) {
	case logic.LetIn:
		if th, ok := s.Env.Unfolding(constant); ok {
			plan.Equations = append(plan.Equations, kernel.NewEquation(th))
		}
	case logic.Eq:
		x := kernel.Variable("x", kernel.TypeVariable("A"))
		same := kernel.NewEquation(kernel.ForallIntro(s.EqTrue(kernel.Refl(x)), x))
		plan.Equations = slices.Concat(plan.Equations, []kernel.Equation{same}, s.constructors)
	}
	return plan
}

// learnConstructors adds the laws for the equations between constructors in t, and reports whether any was new.
// There are too many pairs to start with them all.
func (s *simplifier) learnConstructors(t kernel.Term) bool {
	known := len(s.compared)
	logic.Visit(t, func(sub kernel.Term) bool {
		if a, b, ok := logic.Eq.Binary(sub); ok {
			if law, ok := pure.ConstructorEquality(s.Context, a, b); ok {
				if pair := [2]kernel.Constant{a.Head().Constant(), b.Head().Constant()}; !slices.Contains(s.compared, pair) {
					s.compared, s.constructors = append(s.compared, pair), append(s.constructors, kernel.NewEquation(law))
				}
			}
		}
		return true
	})
	return len(s.compared) > known
}
