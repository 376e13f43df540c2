package ipm

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/simp"
)

func (m Mode) unifier() *logic.Unifier {
	u := m.c.NewUnifier(logic.Computational)
	u.Prove = m.equalNumbers
	return u
}

// A search chooses values for the metas in some assertions. It proves nothing: framing does that afterwards.
type search struct {
	Mode
	u     *logic.Unifier
	pool  []Hyp
	prove logic.Prover

	resources, credits, facts []kernel.Term
	equations                 [][2]kernel.Term
}

// chooseWitnesses solves metas so that the goals can be framed from the pool. It takes the surest choice that
// is open, again and again. Unless it is bold, it does not go by a credit or by an unknown predicate, which
// fit anything.
func (m Mode) chooseWitnesses(u *logic.Unifier, goals []kernel.Term, pool []Hyp, prove logic.Prover, bold bool) {
	if !slices.ContainsFunc(goals, func(p kernel.Term) bool { return !u.IsSolved(p) }) {
		return
	}
	s := &search{Mode: m, u: u, pool: slices.Clone(pool), prove: prove}
	for _, p := range goals {
		s.collect(u.Resolve(p))
	}
	choices := []func() bool{s.byOnlyResource, s.byEquation, s.byDefinition, s.byAnyResource, s.bySimilarResource, s.byHypothesis}
	if bold {
		choices = append(choices, s.byUnknownPredicate, s.byCredit)
	}
	for slices.ContainsFunc(choices, func(choose func() bool) bool { return choose() }) {
		m.c.Tick()
	}
}

func (s *search) collect(p kernel.Term) {
	switch head, args := logic.Split(p); head {
	case logic.Sep, logic.IAnd, logic.IOr:
		s.collect(args[0])
		s.collect(args[1])
	case logic.Later, logic.Box:
		s.collect(args[0])
	case logic.IExists:
		s.collect(kernel.Apply(args[0], s.u.NewMeta(logic.BinderName(args[0]), logic.Domain(args[0]))))
	case logic.Credit:
		s.credits = append(s.credits, p)
	case logic.Pure:
		s.collectFact(args[0])
	default:
		s.resources = append(s.resources, p)
	}
}

func (s *search) collectFact(fact kernel.Term) {
	if left, right, ok := logic.And.Binary(fact); ok {
		s.collectFact(left)
		s.collectFact(right)
		return
	}
	s.facts = append(s.facts, fact)
	if left, right, ok := logic.Eq.Binary(fact); ok {
		s.collectEquation(left, right)
	}
}

// collectEquation goes through constructors, so that one part that needs a proof does not hide the others.
func (s *search) collectEquation(left, right kernel.Term) {
	if info, ok := s.c.Describe(left); !ok || info.Role != env.DataConstructor || !sameHead(left, right) {
		s.equations = append(s.equations, [2]kernel.Term{left, right})
		return
	}
	others := right.Args()
	for i, arg := range left.Args() {
		s.collectEquation(arg, others[i])
	}
}

// fits reports whether two terms unify, and chooses nothing.
func (s *search) fits(a, b kernel.Term) bool {
	before := s.u.Solution
	defer func() { s.u.Solution = before }()
	return s.u.Unify(a, b)
}

// candidates lists the positions in the pool of the hypotheses that p can be.
func (s *search) candidates(p kernel.Term) (found []int) {
	for i, h := range s.pool {
		if have := bodyOf(h.Assertion); s.mayMatch(have, p) && s.fits(p, have) {
			found = append(found, i)
		}
	}
	return found
}

// take settles a resource by a hypothesis, which no other can then have.
func (s *search) take(resource, hypothesis int) bool {
	s.u.Unify(s.resources[resource], bodyOf(s.pool[hypothesis].Assertion))
	s.resources = slices.Delete(s.resources, resource, resource+1)
	if !s.pool[hypothesis].Persistent {
		s.pool = slices.Delete(s.pool, hypothesis, hypothesis+1)
	}
	return true
}

// each tries choose on the resources whose predicate is known, until it succeeds.
func (s *search) each(choose func(i int, p kernel.Term) bool) bool {
	for i, p := range s.resources {
		if p = s.u.Resolve(p); !logic.IsMeta(p.Head()) && choose(i, p) {
			return true
		}
	}
	return false
}

func (s *search) byOnlyResource() bool {
	return s.each(func(i int, p kernel.Term) bool {
		if args := p.Args(); len(args) > 1 && !s.u.IsSolved(args[0]) && s.isDetermined(args[0]) {
			return false
		}
		found := s.candidates(p)
		return len(found) == 1 && s.take(i, found[0])
	})
}

// isDetermined reports whether an equation will say what a meta in t is.
func (s *search) isDetermined(t kernel.Term) bool {
	return slices.ContainsFunc(s.equations, func(sides [2]kernel.Term) bool {
		return slices.ContainsFunc(s.u.Unsolved(t), func(meta kernel.Term) bool {
			return sides[0].Equal(meta) && s.u.IsSolved(sides[1]) || sides[1].Equal(meta) && s.u.IsSolved(sides[0])
		})
	})
}

func (s *search) byAnyResource() bool {
	return s.each(func(i int, p kernel.Term) bool {
		found := s.candidates(p)
		return len(found) > 0 && s.take(i, found[0])
	})
}

// bySimilarResource settles the open arguments of a predicate whose other arguments need a proof.
func (s *search) bySimilarResource() bool {
	return s.each(func(i int, p kernel.Term) bool {
		if s.u.IsSolved(p) {
			return false
		}
		for j, h := range s.pool {
			have := bodyOf(h.Assertion)
			if !sameHead(have, p) || !s.mayMatch(have, p) || logic.Head(p) == logic.WP || logic.Head(p) == logic.Wand || logic.Head(p) == logic.IAll {
				continue
			}
			if s.unifyOpenArguments(p, have) {
				return s.take(i, j)
			}
		}
		return false
	})
}

// unifyOpenArguments unifies as written, or else after simplifying, which regroups lists. The first
// argument says which resource it is, so that must agree too.
func (s *search) unifyOpenArguments(p, have kernel.Term) bool {
	var open, values []kernel.Term
	for k, arg := range p.Args() {
		if value := have.Args()[k]; !s.u.IsSolved(arg) {
			open, values = append(open, arg), append(values, value)
		} else if k == 0 && !s.fits(arg, value) {
			if !arg.Type().Equal(value.Type()) {
				return false
			}
			if _, ok := s.prove(kernel.Eq.Of(value, arg)); !ok {
				return false
			}
		}
	}
	if s.u.UnifyAll(open, values) {
		return true
	}
	for k := range open {
		open[k], values[k] = logic.Right(simp.Simplify(s.c, nil, open[k])), logic.Right(simp.Simplify(s.c, nil, values[k]))
	}
	return s.u.UnifyAll(open, values)
}

// byDefinition opens a resource that no hypothesis is.
func (s *search) byDefinition() bool {
	return s.each(func(i int, p kernel.Term) bool {
		if s.u.IsSolved(p) {
			return false
		}
		exposed, ok := s.expose(p)
		if !ok || len(s.candidates(p)) > 0 || slices.ContainsFunc(s.pool, func(h Hyp) bool { return sameHead(h.Assertion, p) && !s.isStructural(p) }) {
			return false
		}
		s.resources = slices.Delete(s.resources, i, i+1)
		s.collect(logic.Right(exposed))
		return true
	})
}

func (s *search) isStructural(p kernel.Term) bool {
	info, ok := s.c.Describe(p)
	return ok && info.Role == env.Structural
}

func (s *search) byEquation() bool {
	for i, sides := range s.equations {
		if s.u.IsSolved(sides[0]) != s.u.IsSolved(sides[1]) && s.u.Unify(sides[0], sides[1]) {
			s.equations = slices.Delete(s.equations, i, i+1)
			return true
		}
	}
	return false
}

// byHypothesis matches a fact with the pure context, if the other facts that this settles then hold too.
func (s *search) byHypothesis() bool {
	open := slices.DeleteFunc(slices.Clone(s.facts), s.u.IsSolved)
	if len(open) == 0 {
		return false
	}
	var known []kernel.Term
	for _, h := range slices.Backward(s.PureGoal(s.Goal).Hyps) {
		known = appendFacts(known, h.Prop)
	}
	for _, fact := range open {
		for _, have := range known {
			before := s.u.Solution
			if sameHead(fact, have) && s.u.Unify(fact, have) && s.u.IsSolved(fact) && s.hold(open, fact) {
				return true
			}
			s.u.Solution = before
		}
	}
	return false
}

func appendFacts(found []kernel.Term, fact kernel.Term) []kernel.Term {
	if left, right, ok := logic.And.Binary(fact); ok {
		return appendFacts(appendFacts(found, left), right)
	}
	return append(found, fact)
}

// hold reports whether the facts that are settled are provable. A comparison is too weak a hint to go by
// while it would also decide a resource.
func (s *search) hold(facts []kernel.Term, matched kernel.Term) bool {
	if head := logic.Head(matched); head == logic.Le || head == logic.Lt || head == logic.Not {
		for _, v := range logic.FreeVariables(matched) {
			mentions := func(p kernel.Term) bool { return p.Mentions(v) }
			if logic.IsMeta(v) && (slices.ContainsFunc(s.resources, mentions) || slices.ContainsFunc(s.credits, mentions)) {
				return false
			}
		}
	}
	for _, fact := range facts {
		if !fact.Equal(matched) && s.u.IsSolved(fact) {
			if _, ok := s.prove(logic.Right(s.c.Normalize(s.u.Resolve(fact)))); !ok {
				return false
			}
		}
	}
	return true
}

// byUnknownPredicate matches ?P x with a hypothesis whose last argument is x.
func (s *search) byUnknownPredicate() bool {
	for i, p := range s.resources {
		if p = s.u.Resolve(p); !logic.IsMeta(p.Head()) || p.Kind() != kernel.KindApply {
			continue
		}
		for j, h := range s.pool {
			if have := h.Assertion; have.Kind() == kernel.KindApply && s.u.UnifyAll([]kernel.Term{p.Arg(), p.Fun()}, []kernel.Term{have.Arg(), have.Fun()}) {
				return s.take(i, j)
			}
		}
	}
	return false
}

// byCredit gives an open amount all the credit that the other amounts leave.
func (s *search) byCredit() bool {
	credits := spatialCredits(s.pool)
	i := slices.IndexFunc(s.credits, func(p kernel.Term) bool { return !s.u.IsSolved(p) })
	if i < 0 || len(credits) == 0 {
		return false
	}
	price, left := s.u.Resolve(s.credits[i].Arg()), total(credits)
	if !logic.IsMeta(price) {
		return slices.ContainsFunc(credits, func(h Hyp) bool { return s.u.Unify(price, h.Assertion.Arg()) }) && s.u.IsSolved(price)
	}
	for j, other := range s.credits {
		if j != i && !s.u.IsSolved(other) {
			return false
		} else if j != i {
			left = kernel.Sub.Of(left, s.u.Resolve(other.Arg()))
		}
	}
	if len(credits)+len(s.credits) > 2 {
		left = logic.Right(arith.Tidy(s.c, left))
	}
	return s.u.Unify(price, left)
}
