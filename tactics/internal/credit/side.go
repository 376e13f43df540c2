package credit

import (
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/auto"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/simp"
)

// sides proves the side conditions of one step.
type sides struct {
	*goal.Context
	stated *goal.Goal // the pure context that the user sees
	known  *goal.Goal // the same, with what the credits and tapes imply
}

func sidesOf(c *goal.Context, m ipm.Mode) sides {
	return sides{c, m.Sequent(), m.PureGoal(kernel.True.Of())}
}

// prove proves p, or leaves it to the user. If p is false, it warns of that in the words of why.
func (s sides) prove(p kernel.Term, why func() string) kernel.Theorem {
	readable := andThen(s.Normalize(p), func(t kernel.Term) kernel.Theorem { return decide(s.Context, s.stated, t) })
	claim := logic.Right(readable)
	th, ok := auto.Prove(s.Context, s.known.With(claim))
	if !ok {
		if verdict, isFalse := s.refute(claim); isFalse {
			s.Warn(why() + ", so this step leaves a goal that is " + verdict)
		}
		th = s.DeferSide(s.known.With(claim))
	}
	return logic.Back(readable, th)
}

// refute says "false", or "false for N = 0", if it can show that of p.
func (s sides) refute(p kernel.Term) (string, bool) {
	if _, ok := auto.Prove(s.Context, s.stated.With(s.App(logic.Not, p))); ok {
		return "false", true
	}
	verdict := arith.Explain(s.Context, s.known.Facts(), logic.Right(simp.Simplify(s.Context, s.stated.Facts(), p)))
	return verdict, strings.HasPrefix(verdict, "false for ")
}

// discharge proves the first premise of a rule.
func (s sides) discharge(rule kernel.Theorem, why func() string) kernel.Theorem {
	return kernel.ImpElim(rule, s.prove(logic.Left(rule), why))
}

// saying words a warning only when it is needed.
func (s sides) saying(format string, args ...any) func() string {
	return func() string { return s.Sprintf(format, args...) }
}

// worth is an amount as a warning shows it.
func (s sides) worth(amount kernel.Term) func() string {
	return func() string { return s.Sprintf("%v", logic.Right(evaluate(s.Context, s.stated, amount))) }
}

func (s sides) nonnegative(amount kernel.Term) kernel.Theorem {
	return s.prove(kernel.Le.Of(logic.Real(0), amount), s.saying("the amount %v is negative", amount))
}

// affordable proves price ≤ what the credit holds. The price is introduced by what, as in "the part is".
func (s sides) affordable(what string, price kernel.Term, from purse) kernel.Theorem {
	return s.prove(kernel.Le.Of(price, from.amount),
		s.saying(`%s %v, but "%s" holds only %v`, what, s.worth(price), from.name, s.worth(from.amount)))
}

func (s sides) positive(p purse) kernel.Theorem {
	return s.prove(kernel.Lt.Of(logic.Real(0), p.amount),
		s.saying(`the credit must be positive (ec_fresh gives one that is), but "%s" holds %v`, p.name, s.worth(p.amount)))
}

var notValueLemmas = map[logic.Symbol]string{
	logic.EVar: "not_value_var", logic.ERec: "not_value_rec", logic.ELet: "not_value_let", logic.EUn: "not_value_unary",
	logic.EBin: "not_value_binary", logic.EIf: "not_value_if", logic.ECase: "not_value_match",
}

const isValueSymbol logic.Symbol = "is_value"

// notValue proves ¬ is_value e, which every rule needs that takes no step of the program.
func (s sides) notValue(e kernel.Term) kernel.Theorem {
	s.Tick()
	head, args := logic.Split(e)
	if lemma, ok := notValueLemmas[head]; ok {
		return s.Instance(lemma, args...)
	}
	if head == logic.EVal {
		s.Failf("the program has ended, with the value %v; this rule needs one that has a step left", e)
	}
	if unfolding, ok := s.Expose(e); ok {
		same := logic.CongArgs(s.App(logic.Not), logic.CongArgs(s.App(isValueSymbol), unfolding))
		return logic.Back(same, s.notValue(logic.Right(unfolding)))
	}
	return s.prove(s.App(logic.Not, s.App(isValueSymbol, e)), s.saying("%v is a value", e))
}
