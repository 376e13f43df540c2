package wp

import (
	"math/big"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/auto"
	"eris-prove/tactics/internal/simp"
)

// maxUnfoldings bounds the definitions and equations between a value and its constructor.
const maxUnfoldings = 64

func isConstructed(v kernel.Term) bool {
	switch logic.Head(v) {
	case logic.VInt, logic.VBool, logic.VUnit, logic.VLoc, logic.VLabel, logic.VRec, logic.VPair, logic.VInl, logic.VInr:
		return true
	default:
		return false
	}
}

func isEmbedding(v kernel.Term) bool {
	head := logic.Head(v)
	return head == logic.EmbedList || head == logic.EmbedOption || head == logic.EmbedPair
}

// view gives ⊢ v = v with its constructor showing, through definitions and the equations of the context.
// If there is no such form, it gives ⊢ v = v.
func view(c *goal.Context, g *goal.Goal, v kernel.Term) kernel.Theorem {
	if th, ok := unfoldValue(c, g, kernel.Refl(v)); ok {
		return th
	}
	if simplified := simp.Simplify(c, facts(g), v); !logic.Right(simplified).Equal(v) {
		if th, ok := unfoldValue(c, g, simplified); ok {
			return th
		}
	}
	return kernel.Refl(v)
}

func unfoldValue(c *goal.Context, g *goal.Goal, th kernel.Theorem) (kernel.Theorem, bool) {
	for range maxUnfoldings {
		v := logic.Right(th)
		if isConstructed(v) {
			return th, true
		}
		next, ok := knownEqual(g, v)
		if !ok && isEmbedding(v) {
			if next, ok = knownEqual(g, v.Arg()); ok {
				next = logic.CongArgs(v.Fun(), next)
				next = kernel.Trans(next, c.Normalize(logic.Right(next)))
			}
		}
		if !ok {
			if next, ok = c.Expose(v); !ok {
				break
			}
		}
		th = kernel.Trans(th, next)
	}
	return th, false
}

// knownEqual finds a hypothesis that equates t with a constructor or an embedding.
func knownEqual(g *goal.Goal, t kernel.Term) (kernel.Theorem, bool) {
	for _, h := range g.Hyps {
		switch a, b, ok := logic.Eq.Binary(h.Prop); {
		case ok && a.Equal(t) && showsMore(b, t):
			return h.Theorem(), true
		case ok && b.Equal(t) && showsMore(a, t):
			return kernel.Sym(h.Theorem()), true
		}
	}
	return kernel.Theorem{}, false
}

func showsMore(t, than kernel.Term) bool {
	switch logic.Head(t) {
	case logic.None, logic.Some, logic.Nil, logic.Cons, logic.Pair:
		return true
	default:
		return isConstructed(t) || isEmbedding(t) && !isEmbedding(than)
	}
}

func facts(g *goal.Goal) []kernel.Theorem {
	theorems := make([]kernel.Theorem, len(g.Hyps))
	for i, h := range g.Hyps {
		theorems[i] = h.Theorem()
	}
	return theorems
}

// show proves a small fact from the pure context, with little effort.
func show(c *goal.Context, g *goal.Goal, p kernel.Term) (kernel.Theorem, bool) {
	for _, h := range g.Hyps {
		if h.Prop.Equal(p) {
			return h.Theorem(), true
		}
	}
	if th, ok := byCalculation(c, p); ok {
		return th, true
	}
	if th, ok := arith.Prove(c, facts(g), p, arith.Linear); ok {
		return th, true
	}
	return auto.Quick(c, g.With(p))
}

// byCalculation proves a true comparison of numerals, or the negation of a false one.
func byCalculation(c *goal.Context, p kernel.Term) (th kernel.Theorem, ok bool) {
	comparison, negated := logic.Not.Unary(p)
	if !negated {
		comparison = p
	}
	if th, ok = calculate(comparison); !ok || logic.True.Is(logic.Right(th)) == negated {
		return th, false
	}
	if negated {
		return c.FromEqFalse(th), true
	}
	return c.FromEqTrue(th), true
}

// calculate does one built-in operation on numerals.
func calculate(t kernel.Term) (kernel.Theorem, bool) {
	head := t.Head()
	if t.Kind() != kernel.KindApply || head.Kind() != kernel.KindConstant || head.Constant().Builtin() == kernel.NotBuiltin {
		return kernel.Theorem{}, false
	}
	for _, arg := range t.Args() {
		if arg.Kind() != kernel.KindNumeral {
			return kernel.Theorem{}, false
		}
	}
	return kernel.Calculate(t), true
}

// tidy gives ⊢ t = a shorter term, for one operation on integers that are tidy already. It keeps what the
// program wrote, but for the numerals: n + 1 + 1 is n + 2.
func tidy(t kernel.Term) kernel.Theorem {
	if th, ok := calculate(t); ok {
		return th
	}
	op, args := logic.Split(t)
	switch {
	case len(args) != 2:
	case op == logic.Add && isNumeral(args[0], 0), op == logic.Mul && isNumeral(args[0], 1):
		return kernel.Identity(t, args[1])
	case op == logic.Mul && isNumeral(args[1], 1):
		return kernel.Identity(t, args[0])
	case (op == logic.Add || op == logic.Sub) && args[1].Kind() == kernel.KindNumeral:
		base, outer := splitOffset(t)
		base, inner := splitOffset(base)
		return kernel.Identity(t, withOffset(base, outer.Add(outer, inner)))
	}
	return kernel.Refl(t)
}

func isNumeral(t kernel.Term, n int64) bool {
	return t.Kind() == kernel.KindNumeral && t.Equal(logic.Int(n))
}

func splitOffset(t kernel.Term) (base kernel.Term, offset *big.Rat) {
	if a, b, ok := logic.Add.Binary(t); ok && b.Kind() == kernel.KindNumeral {
		return a, b.Value()
	}
	if a, b, ok := logic.Sub.Binary(t); ok && b.Kind() == kernel.KindNumeral {
		return a, new(big.Rat).Neg(b.Value())
	}
	return t, new(big.Rat)
}

func withOffset(base kernel.Term, offset *big.Rat) kernel.Term {
	size := kernel.Numeral(new(big.Rat).Abs(offset), kernel.Int())
	switch offset.Sign() {
	case 0:
		return base
	case 1:
		return kernel.Add.Of(base, size)
	default:
		return kernel.Sub.Of(base, size)
	}
}

// tidyNegation gives ⊢ (¬ p) = the same without a needless negation.
func tidyNegation(c *goal.Context, p kernel.Term) kernel.Theorem {
	switch head, args := logic.Split(p); head {
	case logic.True:
		return c.Lemma("tac_wp_not_true")
	case logic.False:
		return c.Lemma("tac_wp_not_false")
	case logic.Not:
		return c.Instance("tac_wp_not_not", args[0])
	case logic.Le, logic.Lt:
		if !args[0].Type().Equal(kernel.Int()) {
			break
		}
		th := c.Instance(map[logic.Symbol]string{logic.Le: "tac_wp_not_le", logic.Lt: "tac_wp_not_lt"}[head], args...)
		// The sides change places, so the other spelling keeps them where the program has them.
		if logic.SpellingOf(p) == logic.Flipped {
			return spelt(th, logic.Right(th).WithHint(""))
		}
		return spelt(th, logic.Flipped.On(logic.Right(th)))
	}
	return kernel.Refl(c.App(logic.Not, p))
}

// tidyAddress gives ⊢ l = the same location with at most one offset, which is not 0.
func tidyAddress(c *goal.Context, l kernel.Term) kernel.Theorem {
	th := asOffset(c, l)
	if base, offset, _ := logic.LocAdd.Binary(logic.Right(th)); isNumeral(offset, 0) {
		return kernel.Trans(th, c.Instance("loc_add_zero", base))
	}
	return th
}

// asOffset gives ⊢ l = base + offset, where base is no sum.
func asOffset(c *goal.Context, l kernel.Term) kernel.Theorem {
	inner, offset, ok := logic.LocAdd.Binary(l)
	if !ok {
		return kernel.Sym(c.Instance("loc_add_zero", l))
	}
	if logic.Head(inner) != logic.LocAdd {
		return kernel.Refl(l)
	}
	within := asOffset(c, inner)
	base, first, _ := logic.LocAdd.Binary(logic.Right(within))
	return logic.Chain(logic.CongArgs(l.Head(), within, kernel.Refl(offset)), c.Instance("loc_add_assoc", base, first, offset),
		logic.CongArgs(c.App(logic.LocAdd, base), tidy(kernel.Add.Of(first, offset))))
}
