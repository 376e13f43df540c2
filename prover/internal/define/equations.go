package define

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A splitter turns the one equation of a structural function into an equation for each leaf of its matches.
type splitter struct {
	logic.Rules
	// decreasing gives the argument that each function of the group recurses on.
	decreasing map[kernel.Constant]int
}

// equations splits unfold, which is ∀ params, f params = body.
func (s splitter) equations(unfold kernel.Theorem, arity int) []kernel.Theorem {
	vars := make([]kernel.Term, arity)
	for i := range vars {
		vars[i], _ = s.Open(unfold.Conclusion().Arg())
		unfold = kernel.ForallElim(unfold, vars[i])
	}
	return s.split(unfold, vars)
}

func (s splitter) split(th kernel.Theorem, vars []kernel.Term) (leaves []kernel.Theorem) {
	m, ok := asMatch(s.Rules, logic.Right(th))
	if !ok || indexOf(vars, m.subject) < 0 {
		if m, ok = s.guardingMatch(logic.Left(th), logic.Right(th)); !ok {
			return []kernel.Theorem{kernel.ForallIntro(th, vars...)}
		}
	}
	at := indexOf(vars, m.subject)
	for i := range m.branches {
		a := m.arm(s.Rules, i)
		instance := kernel.Inst(th, []kernel.Term{m.subject}, []kernel.Term{a.pattern})
		instance = kernel.Trans(instance, reduceMatches(s.Rules, logic.Right(instance)))
		leaves = append(leaves, s.split(instance, slices.Concat(vars[:at], a.fields, vars[at+1:]))...)
	}
	return leaves
}

// guardingMatch finds an inner match on a variable of the decreasing argument, if a call under it recurses
// on what the left side does not show yet. Left in place, it would let rewriting go on for ever.
func (s splitter) guardingMatch(left, body kernel.Term) (found match, ok bool) {
	at, recursive := s.decreasing[left.Head().Constant()]
	if !recursive {
		return found, false
	}
	pattern := left.Args()[at]
	var search func(t kernel.Term) bool
	search = func(t kernel.Term) bool {
		if ok {
			return false
		}
		if t.Kind() == kernel.KindLambda {
			_, inside := s.Open(t)
			logic.Visit(inside, search)
			return false
		}
		if m, isMatch := asMatch(s.Rules, t); isMatch && m.subject.Kind() == kernel.KindVariable && pattern.Mentions(m.subject) {
			found, ok = m, s.recursesOutside(t, pattern)
		}
		return !ok
	}
	logic.Visit(body, search)
	return found, ok
}

// recursesOutside reports whether some recursive call in t is not on a proper part of pattern.
func (s splitter) recursesOutside(t, pattern kernel.Term) (outside bool) {
	var search func(t kernel.Term) bool
	search = func(t kernel.Term) bool {
		head, args := t.Head(), t.Args()
		if head.Kind() == kernel.KindLambda {
			return true
		}
		if head.Kind() == kernel.KindConstant {
			if at, recursive := s.decreasing[head.Constant()]; recursive && (at >= len(args) || !isProperPart(args[at], pattern)) {
				outside = true
			}
		}
		for _, arg := range args {
			logic.Visit(arg, search)
		}
		return false
	}
	logic.Visit(t, search)
	return outside
}

func isProperPart(t, pattern kernel.Term) bool {
	return slices.ContainsFunc(pattern.Args(), func(part kernel.Term) bool { return part.Equal(t) || isProperPart(t, part) })
}
