package query

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// maxPartsPerHead bounds the parts of a large goal that one lemma is tried on.
const maxPartsPerHead = 32

// A target is what a goal asks for, after what could be introduced.
type target struct {
	query
	proposition, assertion kernel.Term // either may be zero
	parts                  map[kernel.Constant][]kernel.Term
}

// fitsGoal accepts the lemmas that could be applied to the goal, or rewrite it. The more of the goal that
// one spells out, the better.
func (q query) fitsGoal() filter {
	t := &target{query: q, parts: map[kernel.Constant][]kernel.Term{}}
	fresh := func(f kernel.Term) kernel.Term { return q.Fresh(logic.BinderName(f), logic.Domain(f)) }
	t.proposition, _ = strip(q.goal.Conclusion, fresh)
	whole := t.proposition
	if mode, ok := logic.AsProofMode(t.proposition); ok {
		t.proposition, t.assertion, whole = kernel.Term{}, mode.Goal, mode.Goal
	} else if _, right, ok := logic.Entails.Binary(t.proposition); ok {
		t.assertion = right
	}
	if !t.assertion.IsZero() {
		t.assertion, _ = strip(t.assertion, fresh)
		if fact, ok := logic.Pure.Unary(t.assertion); ok {
			t.proposition, _ = strip(fact, fresh)
		}
	}
	t.index(whole)
	return t.accepts
}

// strip passes the variables and the premises of a proposition or an assertion.
func strip(p kernel.Term, variable func(f kernel.Term) kernel.Term) (conclusion kernel.Term, premises int) {
	for {
		switch logic.Head(p) {
		case logic.All, logic.IAll:
			p = kernel.Apply(p.Arg(), variable(p.Arg()))
		case logic.Implies, logic.IImplies, logic.Wand:
			p, premises = p.Arg(), premises+1
		case logic.Box:
			p = p.Arg()
		default:
			return p, premises
		}
	}
}

func (t *target) index(part kernel.Term) {
	t.Tick()
	if part.Kind() == kernel.KindLambda {
		_, body := t.Open(part)
		t.index(body)
		return
	}
	if head := part.Head(); head.Kind() == kernel.KindConstant {
		if known := t.parts[head.Constant()]; len(known) < maxPartsPerHead && !slices.ContainsFunc(known, part.Equal) {
			t.parts[head.Constant()] = append(known, part)
		}
	}
	for _, arg := range part.Args() {
		t.index(arg)
	}
}

func (t *target) accepts(h *hit) bool {
	// To close a goal is better than to rewrite it, and each premise left to prove counts against a lemma.
	const perSymbol, forClosing = 4, 2
	u := t.NewUnifier(logic.Syntactic)
	meta := func(f kernel.Term) kernel.Term { return u.NewMeta(logic.BinderName(f), logic.Domain(f)) }
	conclusion, premises := strip(u.FreshTypes(h.entry.Meaning().Theorem).Conclusion(), meta)
	best := 0
	try := func(tactic string, pattern kernel.Term, bonus int, against ...kernel.Term) {
		score := max(perSymbol*symbols(pattern)+bonus-premises, 1)
		if pattern.Head().Kind() != kernel.KindConstant || score <= best {
			return
		}
		for _, part := range against {
			if before := u.Solution; !part.IsZero() && mayMatch(pattern, part) && u.Unify(pattern, part) {
				u.Solution, best, h.tactic = before, score, tactic+" "
				return
			}
		}
	}
	try("apply", conclusion, forClosing, t.proposition)
	if left, right, ok := logic.Eq.Binary(conclusion); ok {
		if settles(left, right) {
			try("rewrite", left, 0, t.like(left)...)
		}
		if symbols(right) > 2 && settles(right, left) {
			try("rewrite <-", right, -perSymbol, t.like(right)...)
		}
	}
	if _, right, ok := logic.Entails.Binary(conclusion); ok && !t.assertion.IsZero() {
		assertion, _ := strip(right, meta)
		mode, program, _, isWP := logic.WP.Ternary(assertion)
		goalMode, goalProgram, _, wantsWP := logic.WP.Ternary(t.assertion)
		if isWP && wantsWP && (!logic.Partial.Is(mode) || logic.Partial.Is(goalMode)) {
			try("wp_apply", program, forClosing, evaluated(goalProgram)...)
		}
		try("iApply", assertion, forClosing, t.assertion)
	}
	h.score += best
	return best > 0
}

// settles reports whether matching one side of an equation says what the other is.
func settles(side, other kernel.Term) bool {
	return !slices.ContainsFunc(logic.FreeVariables(other), func(v kernel.Term) bool { return !side.Mentions(v) })
}

func (t *target) like(pattern kernel.Term) []kernel.Term {
	if head := pattern.Head(); head.Kind() == kernel.KindConstant {
		return t.parts[head.Constant()]
	}
	return nil
}

// evaluated lists e and the parts of it that run before anything else in it.
func evaluated(e kernel.Term) []kernel.Term {
	var operands []kernel.Term
	switch symbol, args := logic.Split(e); symbol {
	case logic.ELet, logic.EUn:
		operands = args[1:2]
	case logic.EBin:
		operands = []kernel.Term{args[2], args[1]}
	case logic.EIf, logic.ECase:
		operands = args[:1]
	}
	if next := slices.IndexFunc(operands, func(operand kernel.Term) bool { return logic.Head(operand) != logic.EVal }); next >= 0 {
		return append(evaluated(operands[next]), e)
	}
	return []kernel.Term{e}
}

// mayMatch rules most lemmas out before the unifier is asked.
func mayMatch(pattern, t kernel.Term) bool {
	return t.Head().Kind() == kernel.KindConstant && t.Head().Constant() == pattern.Head().Constant()
}

// symbols counts what a pattern says: its constants and numerals, and each repetition of a variable.
func symbols(pattern kernel.Term) int {
	count := 0
	logic.Visit(pattern, func(t kernel.Term) bool {
		count += points(t.Kind() == kernel.KindConstant || t.Kind() == kernel.KindNumeral || t.Kind() == kernel.KindVariable)
		return true
	})
	return count - len(logic.FreeVariables(pattern))
}
