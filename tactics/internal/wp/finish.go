package wp

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/ipm"
)

// Finish ends a step. It builds the values that the program reads as already, turns the WP of a value into its
// postcondition, and solves the equation of a RET. It does so under the ∀ and -∗ of the goal too.
func Finish(c *goal.Context, m ipm.Mode) ipm.Mode {
	if th := (finisher{c, m}).under(m.Goal); !th.IsZero() {
		return m.Backward(th)
	}
	return m
}

// A finisher's methods give P' ⊢ P for an assertion P, or the zero theorem if they leave it alone.
type finisher struct {
	*goal.Context
	mode ipm.Mode
}

func (s finisher) under(p kernel.Term) kernel.Theorem {
	switch head, args := logic.Split(p); head {
	case logic.IAll:
		x, body := s.Open(args[0])
		return s.quantified("iforall_mono", x, s.under(body))
	case logic.Wand:
		return s.beside("tac_wp_under_wand", args[0], s.under(args[1]))
	case logic.Sep:
		return s.beside("sep_mono_right", args[0], s.under(args[1]))
	default:
		return s.program(p)
	}
}

func (s finisher) quantified(lemma string, x kernel.Term, body kernel.Theorem) kernel.Theorem {
	if body.IsZero() {
		return body
	}
	rule := s.Instance(lemma, kernel.Lambda(x, stronger(body)), kernel.Lambda(x, weaker(body)))
	th := kernel.ImpElim(rule, kernel.ForallIntro(body, x))
	// The lemma has its own name for the variable.
	named := withArgs(stronger(th), kernel.Lambda(x, stronger(body)))
	return kernel.EqElim(kernel.Refl(s.App(logic.Entails, named, weaker(th))), th)
}

func (s finisher) beside(lemma string, other kernel.Term, part kernel.Theorem) kernel.Theorem {
	if part.IsZero() {
		return part
	}
	return kernel.ImpElim(s.Instance(lemma, other, stronger(part), weaker(part)), part)
}

func (s finisher) program(p kernel.Term) (th kernel.Theorem) {
	for f, ok := Split(p); ok; f, ok = Split(p) {
		s.Tick()
		var next kernel.Theorem
		if f.IsValue() {
			next = s.Instance("wp_value", f.Mode, f.Redex.Arg(), f.Post)
			next = chain(s.Context, s.returned(f.Post, f.Redex.Arg()), next)
		} else if step, ok := construct(s.Context, f.Redex); ok {
			next = withoutLater(s.Context, f.pureRule(s.Context, step))
		} else {
			break
		}
		th, p = chain(s.Context, next, th), stronger(next)
	}
	return th
}

// returned solves the equation of a postcondition x y, RET t; Q at the value v. The binders that t does not
// settle stay, and so does the equation unless it then holds.
func (s finisher) returned(post, v kernel.Term) kernel.Theorem {
	if !hasReturn(post) {
		return kernel.Theorem{}
	}
	u := s.NewUnifier(logic.Computational)
	u.Prove = s.mode.Prove
	p := kernel.Apply(post, v)
	var witnesses []kernel.Term
	body := p
	for f, ok := logic.IExists.Unary(body); ok; f, ok = logic.IExists.Unary(body) {
		witnesses = append(witnesses, u.NewMeta(logic.BinderName(f), logic.Domain(f)))
		body = kernel.Apply(f, witnesses[len(witnesses)-1])
	}
	if len(witnesses) > 0 {
		matchLeaves(u, body.Fun().Arg().Arg().Arg(), v)
	}
	th := s.witnessed(u, p, witnesses)
	if th.IsZero() || len(witnesses) == 0 {
		return th
	}
	return chain(s.Context, fromEquation(s.Context, s.Normalize(stronger(th))), th)
}

// hasReturn reports whether post is fun v => ∃ x y, ⌜v = t⌝ ∗ Q.
func hasReturn(post kernel.Term) bool {
	if post.Kind() != kernel.KindLambda {
		return false
	}
	body, depth := post.Body(), 0
	for f, ok := logic.IExists.Unary(body); ok && f.Kind() == kernel.KindLambda; f, ok = logic.IExists.Unary(body) {
		body, depth = f.Body(), depth+1
	}
	first, _, ok := logic.Sep.Binary(body)
	if !ok || logic.Head(first) != logic.Pure {
		return false
	}
	result, _, ok := logic.Eq.Binary(first.Arg())
	return ok && result.Kind() == kernel.KindBound && result.Index() == depth
}

// matchLeaves solves what it can of pattern = v, even if some other part of the two differs.
func matchLeaves(u *logic.Unifier, pattern, v kernel.Term) {
	head := logic.Head(pattern)
	if head == logic.Head(v) && (head == logic.VPair || head == logic.VInl || head == logic.VInr) {
		for i, part := range pattern.Args() {
			matchLeaves(u, part, v.Args()[i])
		}
		return
	}
	if u.IsSolved(pattern) || u.Unify(pattern, v) {
		return
	}
	if unfolding, ok := u.Expose(v); ok {
		matchLeaves(u, pattern, logic.Right(unfolding))
	}
}

func (s finisher) witnessed(u *logic.Unifier, p kernel.Term, witnesses []kernel.Term) kernel.Theorem {
	if len(witnesses) == 0 {
		first, rest, _ := logic.Sep.Binary(p)
		v, t, _ := logic.Eq.Binary(first.Arg())
		equation, ok := s.Convert(v, t, logic.Computational, s.mode.Prove)
		if !ok {
			return kernel.Theorem{}
		}
		return kernel.ImpElim(s.Instance("pure_sep_intro", first.Arg(), rest), equation)
	}
	f := p.Arg()
	if u.IsSolved(witnesses[0]) {
		witness := u.Resolve(witnesses[0])
		return chain(s.Context, s.witnessed(u, kernel.Apply(f, witness), witnesses[1:]), s.Instance("iexists_intro", f, witness))
	}
	x, body := s.Open(f)
	return s.quantified("iexists_mono", x, s.witnessed(u, body, witnesses[1:]))
}
