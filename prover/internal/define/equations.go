package define

import (
	"slices"

	"eris-prove/prover/env"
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
	vars, th := openAll(s.Rules, unfold, arity)
	return s.split(th, vars)
}

func (s splitter) split(th kernel.Theorem, vars []kernel.Term) (leaves []kernel.Theorem) {
	th = kernel.Trans(th, reduceMatches(s.Rules, logic.Right(th)))
	m, ok := asConditional(s.Rules, logic.Right(th))
	if !ok || m.match == nil || indexOf(vars, m.subject) < 0 {
		if m, ok = s.innerSplit(logic.Left(th), logic.Right(th)); !ok {
			return []kernel.Theorem{kernel.ForallIntro(th, vars...)}
		}
	}
	data, _ := s.Env.Datatype(m.subject.Type())
	at := indexOf(vars, m.subject)
	for i, constructor := range data.Constructors {
		var branch kernel.Term
		if m.rest != nil {
			branch = m.rest[i]
		}
		fields, pattern := openPattern(s.Rules, constructor, m.subject.Type(), branch)
		instance := kernel.Inst(th, []kernel.Term{m.subject}, []kernel.Term{pattern})
		leaves = append(leaves, s.split(instance, slices.Concat(vars[:at], fields, vars[at+1:]))...)
	}
	return leaves
}

// innerSplit finds a variable to split further, so that rewriting ends: the decreasing argument while it is
// no pattern, or one whose pattern a call puts together again. There may be no match to give it branches.
func (s splitter) innerSplit(left, body kernel.Term) (found conditional, ok bool) {
	at, recursive := s.decreasing[left.Head().Constant()]
	if !recursive {
		return found, false
	}
	pattern := left.Args()[at]
	isVariable := pattern.Kind() == kernel.KindVariable
	endless := func(t kernel.Term) bool {
		return s.hasCall(t, func(arg kernel.Term) bool {
			return isVariable || isConstructed(s.Rules, arg) && !isProperPart(arg, pattern)
		})
	}
	if !endless(body) {
		return found, false
	}
	logic.Visit(body, func(t kernel.Term) bool {
		if m, is := asConditional(s.Rules, t); !ok && is && m.match != nil && m.subject.Kind() == kernel.KindVariable && pattern.Mentions(m.subject) {
			found, ok = m, endless(t)
		}
		return !ok
	})
	if !ok && isVariable {
		return conditional{subject: pattern}, true
	}
	return found, ok
}

// hasCall reports whether t has a recursive call whose decreasing argument passes a test. A call that
// lacks the argument stands in for it.
func (s splitter) hasCall(t kernel.Term, test func(arg kernel.Term) bool) bool {
	if t.Kind() == kernel.KindLambda {
		return s.hasCall(t.Body(), test)
	}
	args := t.Args()
	if head := t.Head(); head.Kind() == kernel.KindConstant {
		if at, recursive := s.decreasing[head.Constant()]; recursive && (at < len(args) && test(args[at]) || at >= len(args) && test(t)) {
			return true
		}
	}
	return slices.ContainsFunc(args, func(arg kernel.Term) bool { return s.hasCall(arg, test) })
}

func isConstructed(r logic.Rules, t kernel.Term) bool {
	info, ok := r.Describe(t)
	return ok && info.Role == env.DataConstructor
}

func isProperPart(t, pattern kernel.Term) bool {
	return slices.ContainsFunc(pattern.Args(), func(part kernel.Term) bool { return part.Equal(t) || isProperPart(t, part) })
}
