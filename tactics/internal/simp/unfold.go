package simp

import (
	"maps"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// How many nested calls of a function with a measure are computed. Past that, the first is left as it is.
const (
	maxCalls        = 2_000
	maxLibraryCalls = 64
)

// recursion is the state of unfolding functions with a measure.
type recursion struct {
	calls   int
	tooDeep bool
	frozen  logic.TermMap[bool] // calls that an unfolding has left, and that stay
}

// Unfold asks for a definition to be unfolded.
func (s *Simplifier) Unfold(c kernel.Constant) {
	unfolded := map[kernel.Constant]bool{c: true}
	maps.Copy(unfolded, s.unfolded)
	s.unfolded, s.memory = unfolded, &memory{}
}

// Unfolds reports whether [Simplifier.Unfold] has been called for c.
func (s *Simplifier) Unfolds(c kernel.Constant) bool { return s.unfolded[c] }

func (s *Simplifier) unfold(h *head, t kernel.Term) kernel.Theorem {
	if h.info == nil {
		return unchanged
	}
	switch h.info.Role {
	case env.Structural, env.DataCase:
		return s.applyAny(h.equations(), t)
	case env.Measured:
		return s.unfoldCall(h, t)
	case env.Plain, env.Program:
		if s.unfolded[h.info.Constant] || !s.Only && s.registry().unfolded[h.entry.Label] || s.computes(h, t) {
			if th, ok := s.c.UnfoldHead(t); ok {
				return s.onward(th)
			}
		}
	}
	return unchanged
}

// matchedParameter is the place of the parameter that a definition starts by matching on, or -1.
type matchedParameter int

// computes reports whether t is a min, max or abs that is decided, or a definition by cases on a constructor.
func (s *Simplifier) computes(h *head, t kernel.Term) bool {
	args := t.Args()
	switch logic.Head(t) {
	case logic.Min, logic.Max:
		return len(args) == 2 && s.settles(kernel.Le.Of(args[0], args[1]))
	case logic.Abs:
		return len(args) == 1 && s.settles(kernel.Le.Of(args[0], kernel.Neg.Of(args[0])))
	}
	if h.info.Role != env.Plain || len(args) < len(h.info.Params) || !slices.ContainsFunc(args, s.IsConstructed) || s.c.Env.IsSealed(h.info.Constant) {
		return false
	}
	place := env.Memo(h.entry.Cache(), func() matchedParameter {
		p, count := h.info.Unfold().Conclusion(), 0
		for f, ok := logic.All.Unary(p); ok && f.Kind() == kernel.KindLambda; f, ok = logic.All.Unary(p) {
			p, count = f.Body(), count+1
		}
		if body := p.Arg(); s.head(body).is(env.DataCase) && body.Kind() == kernel.KindApply && body.Args()[0].Kind() == kernel.KindBound {
			return matchedParameter(count - 1 - body.Args()[0].Index())
		}
		return -1
	})
	return place >= 0 && int(place) < len(args) && s.head(args[place]).isConstructor()
}

// settles reports whether the test of a min or a max is decided.
func (s *Simplifier) settles(test kernel.Term) bool {
	return IsComparison(test) && s.IsConstructed(outcome(s.condition(test), test))
}

// unfoldCall unfolds a function with a measure: for as long as its arguments decide its first test, and
// else once, if the facts decide that test or the user has asked. The library's functions have lemmas that
// say more than their bodies, so it is slower to unfold those.
func (s *Simplifier) unfoldCall(h *head, t kernel.Term) kernel.Theorem {
	if _, isFrozen := s.frozen.Get(t); isFrozen || s.tooDeep || len(t.Args()) < len(h.info.Params) {
		return unchanged
	}
	th, ok := s.c.UnfoldHead(t)
	if !ok {
		return unchanged
	}
	asked, inLibrary := s.unfolded[h.info.Constant], h.entry.Label.Library
	branch, decided := s.Branch(th)
	concrete := decided && len(branch.Hypotheses()) == 0
	limit := maxCalls
	if inLibrary {
		limit = maxLibraryCalls
	}
	switch {
	case decided && !mentionsHead(logic.Right(branch), t):
		return s.onward(branch)
	case concrete && (asked || logic.Head(t) != logic.Range):
		return s.call(branch, limit)
	case s.calls > 0:
		s.frozen.Set(t, true)
	case s.style == ForReading && (asked || decided && !inLibrary):
		return s.call(branch, limit)
	}
	return unchanged
}

// Branch takes ⊢ t = body to ⊢ t = the branch of the body that its first test chooses, if that is decided.
func (s *Simplifier) Branch(unfolding kernel.Theorem) (kernel.Theorem, bool) {
	body := logic.Right(unfolding)
	switch op, args := logic.Split(body); {
	case op == logic.LetIn:
		if th, ok := s.c.UnfoldHead(body); ok {
			return s.Branch(kernel.Trans(unfolding, th))
		}
	case op == logic.Ite && len(args) == 3:
		if th, ok := s.choose(orRefl(s.condition(args[0]), args[0]), args[1], args[2]); ok {
			return kernel.Trans(unfolding, th), true
		}
	case s.head(body).is(env.DataCase) && len(args) > 0:
		if subject := orRefl(s.argument(args[0]), args[0]); s.IsConstructed(logic.Right(subject)) {
			return kernel.Trans(unfolding, applied(kernel.Cong(kernel.Refl(body.Head()), subject), args[1:])), true
		}
	}
	return unfolding, false
}

func (s *Simplifier) call(unfolding kernel.Theorem, limit int) kernel.Theorem {
	if s.calls >= limit {
		s.tooDeep = true
		return unchanged
	}
	nesting := s.nesting
	s.calls, s.nesting = s.calls+1, 0
	th := s.onward(unfolding)
	s.calls, s.nesting = s.calls-1, nesting
	if !s.tooDeep {
		return th
	}
	s.frozen.Set(logic.Left(unfolding), true)
	s.tooDeep = s.calls > 0
	return unchanged
}
