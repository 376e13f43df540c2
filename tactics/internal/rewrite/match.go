package rewrite

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

// A pass is one way to look for a match.
type pass struct {
	leniency     logic.Leniency
	underBinders bool
}

// passes are tried in turn, so that the match is the one that Coq would find, if there is one.
var passes = []pass{{logic.Syntactic, false}, {logic.Syntactic, true}, {logic.Algebraic, false}}

// once rewrites at a site by the first rule that matches, and reports whether one did.
func (r rewriter) once(u *logic.Unifier, rules []pure.Opened, site pure.Site, where syntax.Node) bool {
	var unsettled func()
	for _, p := range passes {
		for _, rule := range rules {
			m := matcher{rewriter: r, pass: p, u: u, rule: rule, where: where}
			if th, ok := m.rewrite(r.edit.At(site)); ok {
				for _, condition := range slices.Backward(m.conditions) {
					r.edit.Owe(condition, r.proveCondition)
				}
				r.edit.Rewrite(site, th)
				return true
			}
			if unsettled == nil {
				unsettled = m.unsettled
			}
		}
	}
	if unsettled != nil {
		unsettled()
	}
	return false
}

func (r rewriter) proveCondition(g *goal.Goal) kernel.Theorem {
	if th, ok := pure.Assumption(r.Context, g, g.Conclusion, logic.Syntactic); ok {
		return th
	}
	if r.By != nil {
		return pure.Completely(r.Context, r.By)(g)
	}
	return r.Defer(g)
}

// A matcher looks for one instance of one rule.
type matcher struct {
	rewriter
	pass
	u     *logic.Unifier
	rule  pure.Opened
	where syntax.Node

	conditions []kernel.Term // that the instance assumes
	unsettled  func()        // fails, about a match that left a variable open
}

// rewrite gives ⊢ t = t rewritten.
func (m *matcher) rewrite(t kernel.Term) (kernel.Theorem, bool) {
	m.u.Leniency = m.leniency
	pattern := logic.Left(m.rule.Theorem)
	if m.leniency == logic.Algebraic && len(m.u.Unsolved(pattern)) > 0 {
		return kernel.Theorem{}, false // ?n + 1 would match every number
	}
	var equation kernel.Theorem
	var hole kernel.Term
	matches := 0
	context := pure.Transform(m.Context, t, func(sub kernel.Term, bound []kernel.Term) (kernel.Term, bool) {
		if !equation.IsZero() || !pure.MayMatch(pattern, sub) || slices.ContainsFunc(bound, sub.Mentions) != m.underBinders {
			return sub, !equation.IsZero()
		}
		before, used := m.u.Solution, slices.DeleteFunc(slices.Clone(bound), func(v kernel.Term) bool { return !sub.Mentions(v) })
		th, ok := m.instance(sub, used)
		if ok && m.underBinders && len(m.At) > 0 {
			matches++ // each has its own variables, so there are no copies to count
			ok = slices.Contains(m.At, matches)
		}
		if !ok {
			m.u.Solution = before
			return sub, false
		}
		equation, hole = th, m.Fresh("x", logic.Left(th).Type())
		return kernel.Apply(hole, used...), true
	})
	switch {
	case equation.IsZero():
		return equation, false
	case m.underBinders:
		th := pure.Fill(context, hole, equation)
		return kernel.Trans(th, m.Normalize(logic.Right(th))), true
	default:
		return pure.Replace(m.Context, t, equation, m.At)
	}
}

// instance gives ⊢ (fun bound => t) = (fun bound => t rewritten at its head).
func (m *matcher) instance(t kernel.Term, bound []kernel.Term) (kernel.Theorem, bool) {
	u, pattern, result := m.u, logic.Left(m.rule.Theorem), logic.Right(m.rule.Theorem)
	if logic.IsMeta(pattern.Head()) && isPlumbing(t) || !u.Unify(pattern, t) {
		return kernel.Theorem{}, false
	}
	if !pure.Seek(m.edit.Goal, u, m.rule.Premises) || !u.IsSolved(result) {
		if partial := u.Solution; m.unsettled == nil {
			m.unsettled = func() {
				u.Solution = partial
				pure.FailUnsettled(m.Context, u, m.where, append([]kernel.Term{m.rule.Theorem.Conclusion()}, m.rule.Premises...))
			}
		}
		return kernel.Theorem{}, false
	}
	th := u.ResolveTheorem(m.rule.Theorem)
	same, ok := m.Convert(t, logic.Left(th), m.leniency, nil)
	if !ok || logic.Right(th).Equal(t) {
		return th, false
	}
	th, m.conditions = kernel.Trans(same, th), nil
	for _, premise := range m.rule.Premises {
		normal := m.Normalize(u.Resolve(premise))
		used := slices.DeleteFunc(slices.Clone(bound), func(v kernel.Term) bool { return !logic.Right(normal).Mentions(v) })
		condition := kernel.Forall(used, logic.Right(normal))
		th = logic.Cut(logic.Back(normal, kernel.ForallElim(kernel.Assume(condition), used...)), th)
		m.conditions = append(m.conditions, condition)
	}
	for _, v := range slices.Backward(bound) {
		th = kernel.Abstract(v, th)
	}
	return th, true
}

// isPlumbing reports whether t is part of the frame of a proof-mode goal, which the user does not see as a term.
func isPlumbing(t kernel.Term) bool {
	head := logic.Head(t)
	return head == logic.ProofModeGoal || head == logic.ContextJoin || head == logic.ContextNil || head == logic.Named
}
