package pure

import (
	"slices"
	"strconv"
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A scheme is an opened principle of induction or of cases: premises → P subjects, with a meta for P.
type scheme struct {
	Opened
	u          *logic.Unifier
	motive     kernel.Term
	cases      []kernel.Term // the premises about P
	conditions []kernel.Term // the others
}

func openScheme(c *goal.Context, u *logic.Unifier, principle kernel.Theorem, where syntax.Node) scheme {
	s := scheme{Opened: Open(u, principle), u: u}
	if s.motive = s.Theorem.Conclusion().Head(); !logic.IsMeta(s.motive) {
		c.FailAt(where, "this is not a principle of induction: it must end in P x, for any P, but it is %v", principle)
	}
	for _, premise := range s.Premises {
		if premise.Mentions(s.motive) {
			s.cases = append(s.cases, premise)
		} else {
			s.conditions = append(s.conditions, premise)
		}
	}
	return s
}

func libraryScheme(c *goal.Context, principle kernel.Theorem) scheme {
	u := c.NewUnifier(logic.Syntactic)
	return openScheme(c, u, u.FreshTypes(principle), nil)
}

func (s scheme) subjects() []kernel.Term { return s.Theorem.Conclusion().Args() }

// An elimination says how to use a scheme.
type elimination struct {
	pattern      *syntax.IntroPattern
	inductive    bool     // keep the induction hypotheses
	generalizing []string // variables that they quantify over
	using        *FactArg // another scheme than the usual one
	strong       bool     // the scheme for an integer is strong induction
	inverting    bool     // keep the variables of a predicate, and what is known of them

	subject kernel.Term // what messages call the thing that has cases
	bound   string      // for an integer, the name for 0 ≤ n; a pattern need not give it
	rules   string      // for a predicate, its name
}

// A caseTactic proves one case, and is told which hypotheses are its induction hypotheses.
type caseTactic = func(g *goal.Goal, inductionHypotheses []string) kernel.Theorem

func ignoringHypotheses(next goal.Tactic) caseTactic {
	return func(g *goal.Goal, _ []string) kernel.Theorem { return next(g) }
}

// eliminate proves g by a scheme whose subjects are distinct variables of g. The theorem assumes the scheme's conditions.
func (in introducer) eliminate(g *goal.Goal, s scheme, how elimination, next caseTactic) kernel.Theorem {
	var subjects []kernel.Term
	for _, subject := range s.subjects() {
		subjects = append(subjects, s.u.Resolve(subject))
	}
	for _, v := range slices.Concat(subjects, variablesNamed(g, how.generalizing)) {
		if slices.ContainsFunc(s.cases, func(statement kernel.Term) bool { return s.u.Resolve(statement).Mentions(v) }) {
			in.Failf("%v is a parameter of this induction, so it must stay fixed", v)
		}
	}
	// The bound of an integer, and an index of a predicate, are generalised by the scheme itself.
	generalizing := slices.DeleteFunc(slices.Clone(how.generalizing), func(name string) bool {
		return !g.IsTaken(name) || slices.ContainsFunc(subjects, func(v kernel.Term) bool { return v.Name() == name })
	})
	moved := withDependents(g, slices.Concat(generalizing, mentioning(g, subjects)))
	var back []syntax.IntroPattern
	for _, name := range moved {
		back = append(back, preferably(name))
	}
	in = in.reserving(back...)
	branches := in.branches(s, how)
	if how.using == nil && logic.OptionType.Is(how.subject.Type()) && len(branches[0]) > 0 && len(branches[1]) == 0 {
		// The pattern [x |] follows Coq, which declares Some first.
		s.cases = []kernel.Term{s.cases[1], s.cases[0]}
	}
	return revert(g, moved, func(g *goal.Goal) kernel.Theorem {
		if !s.u.Unify(s.motive, logic.Lambdas(subjects, g.Conclusion)) {
			in.Failf("this principle cannot prove a proposition about %v", how.subject)
		}
		if slices.ContainsFunc(s.Premises, func(p kernel.Term) bool { return !s.u.IsSolved(p) }) {
			FailUnsettled(in.Context, s.u, nil, s.Premises)
		}
		g = withoutVariables(g, subjects...)
		th := s.u.ResolveTheorem(s.Theorem)
		for i, statement := range s.cases {
			patterns, hypotheses := in.nameSlots(g, slotsOf(in.Context, statement, s.motive), branches[i], how)
			resolved := s.u.Resolve(statement)
			th = logic.Cut(through(g.With(resolved), Settle(in.Context, resolved), func(g *goal.Goal) kernel.Theorem {
				return in.reserving(patterns...).all(g, slices.Concat(patterns, back), func(g *goal.Goal) kernel.Theorem { return next(g, hypotheses) })
			}), th)
		}
		return th
	})
}

// branches gives the user's patterns for each case. A bare name is that of the induction hypothesis.
func (in introducer) branches(s scheme, how elimination) [][]syntax.IntroPattern {
	pattern := orAnyCases(how.pattern)
	if pattern.Kind == syntax.IntroName && how.inductive {
		pattern = anyCases
	}
	if pattern.Kind != syntax.IntroCases && pattern.Kind != syntax.IntroTuple {
		in.FailAt(pattern, "expected a pattern in brackets, with a part for each case of %v", how.subject)
	}
	branches := in.alternatives(pattern, len(s.cases), how.subject)
	if logic.ProdType.Is(how.subject.Type()) && len(branches[0]) > 2 {
		return [][]syntax.IntroPattern{nestedLeft(pattern, branches[0])}
	}
	return branches
}

// A slot is one thing that a case introduces.
type slot struct {
	variable   kernel.Term // zero for a premise
	hypothesis bool        // an induction hypothesis
	about      int         // for one that is just P x, the slot of x; else -1
}

func slotsOf(c *goal.Context, statement, motive kernel.Term) []slot {
	var slots []slot
	for hasBinder(statement) {
		s := slot{about: -1}
		if premise, rest, ok := logic.Implies.Binary(statement); ok {
			if s.hypothesis, statement = premise.Mentions(motive), rest; premise.Kind() == kernel.KindApply && premise.Fun().Equal(motive) {
				s.about = slices.IndexFunc(slots, func(field slot) bool { return !field.variable.IsZero() && field.variable.Equal(premise.Arg()) })
			}
		} else {
			s.variable, statement = c.Open(statement.Arg())
		}
		slots = append(slots, s)
	}
	return slots
}

func looksInductive(pattern syntax.IntroPattern) bool { return strings.HasPrefix(pattern.Name, "IH") }

// placement says which slot each of the user's patterns is for. As in Coq, an induction hypothesis follows
// its field. But names that start with IH find their place anywhere, and the fields may be named alone.
func placement(slots []slot, given []syntax.IntroPattern, how elimination) []int {
	var plain, inductive, order []int
	for i, s := range slots {
		if !s.hypothesis {
			plain = append(plain, i)
		} else if how.inductive {
			inductive = append(inductive, i)
		}
	}
	marked := len(given) - len(slices.DeleteFunc(slices.Clone(given), looksInductive))
	switch {
	case len(inductive) == 0:
		return plain
	case marked == len(inductive) && len(given)-marked <= len(plain):
		for _, pattern := range given {
			if looksInductive(pattern) {
				order, inductive = append(order, inductive[0]), inductive[1:]
			} else {
				order, plain = append(order, plain[0]), plain[1:]
			}
		}
		return order
	case how.bound != "" && len(given) < len(slots):
		return append(plain[:1], inductive...)
	case how.bound != "" || how.rules != "" || how.using != nil:
		return slices.Sorted(slices.Values(append(plain, inductive...)))
	case marked == 0 && len(given) == len(plain):
		return plain
	}
	following := func(field int) []int {
		return slices.DeleteFunc(slices.Clone(inductive), func(i int) bool { return slots[i].about != field })
	}
	for _, field := range plain {
		order = append(append(order, field), following(field)...)
	}
	return append(order, following(-1)...)
}

// nameSlots gives a pattern for each slot of a case, and the names of the induction hypotheses.
func (in introducer) nameSlots(g *goal.Goal, slots []slot, given []syntax.IntroPattern, how elimination) (patterns []syntax.IntroPattern, hypotheses []string) {
	patterns = padded(nil, len(slots))
	order := placement(slots, given, how)
	for i, pattern := range given {
		if i == len(order) {
			in.FailAt(pattern, "this case of %v has %s to name, so this is one too many", how.subject, goal.Count(len(order), "thing"))
		}
		patterns[order[i]] = pattern
	}
	for i, s := range slots {
		switch {
		case s.hypothesis && !how.inductive:
			patterns[i].Kind = syntax.IntroDrop
		case patterns[i].Kind == syntax.IntroFresh:
			patterns[i].Name = in.fresh(g, how.defaultName(slots, patterns, i))
			if s.hypothesis && how.pattern != nil && how.pattern.Kind == syntax.IntroName {
				patterns[i].Name = g.FreshName(how.pattern.Name)
			}
			g = g.AddHyp(patterns[i].Name, kernel.Term{})
		}
		if s.hypothesis && patterns[i].Name != "" {
			hypotheses = append(hypotheses, patterns[i].Name)
		}
	}
	return patterns, hypotheses
}

func (how elimination) defaultName(slots []slot, patterns []syntax.IntroPattern, i int) string {
	count := func(slots []slot, counts func(slot) bool) int {
		return len(slots) - len(slices.DeleteFunc(slices.Clone(slots), counts))
	}
	isHypothesis := func(s slot) bool { return s.hypothesis }
	isRecursive := func(s slot) bool {
		return !s.variable.IsZero() && sameTypeConstructor(s.variable.Type(), how.subject.Type())
	}
	subject := ""
	if how.subject.Kind() == kernel.KindVariable {
		subject = logic.PlainName(how.subject.Name())
	}
	switch s := slots[i]; {
	case isRecursive(s) && subject != "" && count(slots, isRecursive) == 1:
		return subject
	case !s.variable.IsZero():
		return s.variable.Name()
	case !s.hypothesis && how.bound != "":
		return how.bound
	case !s.hypothesis:
		return "H"
	case how.rules != "" && count(slots, isHypothesis) > 1:
		return "IH" + how.rules + strconv.Itoa(count(slots[:i+1], isHypothesis))
	case how.rules != "":
		return "IH" + how.rules
	case s.about >= 0 && count(slots, isHypothesis) > 1:
		return "IH" + patterns[s.about].Name
	default:
		return "IH" + subject
	}
}

func sameTypeConstructor(a, b kernel.Type) bool {
	this, _, ok := a.AsApplication()
	that, _, _ := b.AsApplication()
	return ok && this == that
}
