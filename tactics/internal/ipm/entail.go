package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// laws builds assertions, and entailments between them. The sides of an entailment are logic.Left and
// logic.Right, as for an equation.
type laws struct{ logic.Rules }

// by applies a library lemma to terms, and then to premises.
func (l laws) by(name string, terms ...kernel.Term) func(premises ...kernel.Theorem) kernel.Theorem {
	th := l.Instance(name, terms...)
	return func(premises ...kernel.Theorem) kernel.Theorem { return kernel.ImpElim(th, premises...) }
}

func (l laws) truth() kernel.Term                { return l.App(logic.Pure, kernel.True.Of()) }
func (l laws) sep(p, q kernel.Term) kernel.Term  { return l.App(logic.Sep, p, q) }
func (l laws) wand(p, q kernel.Term) kernel.Term { return l.App(logic.Wand, p, q) }

func isTruth(p kernel.Term) bool {
	fact, ok := logic.Pure.Unary(p)
	return ok && logic.True.Is(fact)
}

func isFalsity(p kernel.Term) bool {
	fact, ok := logic.Pure.Unary(p)
	return ok && logic.False.Is(fact)
}

func isCredit(p kernel.Term) bool { return logic.Head(p) == logic.Credit }

func isTriple(p kernel.Term) bool {
	body, boxed := logic.Box.Unary(p)
	if !boxed {
		return false
	}
	_, conclusion, ok := logic.Wand.Binary(body)
	return ok && logic.Head(conclusion) == logic.WP
}

// operands are the two sides of a binary connective.
func operands(p kernel.Term) (left, right kernel.Term) { return p.Fun().Arg(), p.Arg() }

// bodyOf strips the boxes and laters in front of p.
func bodyOf(p kernel.Term) kernel.Term {
	for logic.Head(p) == logic.Box || logic.Head(p) == logic.Later {
		p = p.Arg()
	}
	return p
}

// conjuncts lists the operands of a tree of ∗, after those in found.
func conjuncts(found []kernel.Term, p kernel.Term) []kernel.Term {
	if left, right, ok := logic.Sep.Binary(p); ok {
		return conjuncts(conjuncts(found, left), right)
	}
	return append(found, p)
}

func (l laws) refl(p kernel.Term) kernel.Theorem { return l.Instance("entails_refl", p) }

// trans joins entailments end to end.
func (l laws) trans(first kernel.Theorem, rest ...kernel.Theorem) kernel.Theorem {
	for _, next := range rest {
		first = l.by("entails_trans", logic.Left(first), logic.Right(first), logic.Right(next))(first, next)
	}
	return first
}

// entailing takes P = Q to P ⊢ Q.
func (l laws) entailing(equation kernel.Theorem) kernel.Theorem {
	return rewriteRight(l.refl(logic.Left(equation)), equation)
}

// rewriteRight takes R a b and b = c to R a c.
func rewriteRight(th, equation kernel.Theorem) kernel.Theorem {
	return kernel.EqElim(kernel.Cong(kernel.Refl(th.Conclusion().Fun()), equation), th)
}

// rewriteLeft takes R a b and a = c to R c b.
func rewriteLeft(th, equation kernel.Theorem) kernel.Theorem {
	relation := th.Conclusion().Fun().Fun()
	return kernel.EqElim(logic.CongArgs(relation, equation, kernel.Refl(logic.Right(th))), th)
}

// mono lifts entailments through a connective, by a lemma that takes all their left sides and then all their right sides.
func (l laws) mono(lemma string, parts ...kernel.Theorem) kernel.Theorem {
	terms := make([]kernel.Term, 2*len(parts))
	for i, part := range parts {
		terms[i], terms[len(parts)+i] = logic.Left(part), logic.Right(part)
	}
	return l.by(lemma, terms...)(parts...)
}

// instantiate gives P witness ⊢ ∃ x, P x, with the left side in normal form.
func (l laws) instantiate(predicate, witness kernel.Term) kernel.Theorem {
	th := l.Instance("iexists_intro", predicate, witness)
	return rewriteLeft(th, l.Normalize(logic.Left(th)))
}
