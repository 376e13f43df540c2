package hint

import (
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

func resources(mode logic.ProofMode) []logic.Resource {
	return slices.Concat(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial))
}

func isTrue(assertion kernel.Term) bool {
	fact, ok := logic.Pure.Unary(assertion)
	return ok && logic.True.Is(fact)
}

func (a *adviser) inProofMode(mode logic.ProofMode) {
	hyps := newest(resources(mode))
	var credits []string
	for _, h := range resources(mode) {
		if logic.Head(h.Assertion) == logic.Credit {
			credits = append(credits, h.Name)
		}
	}
	for _, h := range hyps {
		if h.Assertion.Equal(mode.Goal) {
			a.tryToClose(`iExact "` + h.Name + `"`)
		}
	}
	if len(credits) > 0 {
		a.tryToClose("ec_contradict")
	}
	a.tryRunning()
	a.tryToClose("done", "auto", "exfalso; lia")
	a.introduceResources(mode.Goal)
	for _, h := range hyps {
		if pattern := a.pattern(h.Assertion, a.names().without(h.Name), h.Name); isCompound(pattern) {
			a.try(`iDestruct "%s" as "%s"`, h.Name, pattern)
		}
	}
	head := logic.Head(mode.Goal)
	if head == logic.WP {
		a.execute(mode, credits)
	} else {
		a.proveAssertion(mode)
	}
	for _, h := range hyps {
		if logic.Head(h.Assertion) != logic.Credit && logic.Head(a.conclusion(h.Assertion)) != logic.WP && !h.Assertion.Equal(mode.Goal) {
			a.try(`iApply "%s"`, h.Name)
		}
	}
	if len(credits) > 1 {
		a.try(`ec_combine "%s" as "%s"`, strings.Join(credits, " "), credits[0])
	}
	a.takeFactsApart()
}

func (a *adviser) proveAssertion(mode logic.ProofMode) {
	switch logic.Head(mode.Goal) {
	case logic.Pure:
		a.try("iPureIntro")
	case logic.Later:
		a.try("iNext")
	case logic.Box:
		a.try("iModIntro")
	case logic.IAnd:
		a.try("iSplit")
	case logic.IOr:
		a.try("iLeft")
		a.try("iRight")
	}
	a.try("iFrame")
	if logic.Head(mode.Goal) == logic.Sep && !a.try("iSplit") {
		for _, h := range newest(logic.Resources(mode.Spatial)) {
			if logic.Head(h.Assertion) == logic.Head(mode.Goal.Fun().Arg()) {
				a.try(`iSplitL "%s"`, h.Name)
			}
		}
	}
	constants := constantsOf(mode.Goal)
	for _, entry := range a.lemmasAbout(constants) {
		a.try("iApply %s", entry.Label.Name)
	}
	a.try("simpl")
	a.tryUnfolding(constants)
}

// introduceResources offers iIntros, with patterns that take each premise apart.
func (a *adviser) introduceResources(assertion kernel.Term) {
	n := a.names()
	var patterns []string
	for {
		switch head, args := logic.Split(assertion); {
		case head == logic.IAll:
			name := n.fresh(logic.BinderName(args[0]))
			patterns, assertion = append(patterns, "%"+name), kernel.Apply(args[0], kernel.Variable(name, logic.Domain(args[0])))
		case head == logic.Wand || head == logic.IImplies:
			patterns, assertion = append(patterns, a.pattern(args[0], n, "")), args[1]
		case head == logic.Box && logic.Head(args[0]) == logic.Wand:
			assertion = args[0]
		default:
			if len(patterns) > 0 && a.try(`iIntros "%s"`, strings.Join(patterns, " ")) {
				return
			}
			if _, inMode := logic.AsProofMode(a.goal.Conclusion); !inMode || len(patterns) > 0 {
				_ = a.try("iIntros") || a.try("iStartProof")
			}
			return
		}
	}
}

func isCompound(pattern string) bool { return strings.ContainsAny(pattern, "[(%#") }

// pattern takes an assertion apart. If name is not empty, the assertion is a hypothesis of that name, which is
// worth unfolding.
func (a *adviser) pattern(assertion kernel.Term, n *names, name string) string {
	switch head, args := logic.Split(assertion); {
	case isTrue(assertion):
		return "_"
	case head == logic.Pure:
		return "%" + n.fresh(factName(args[0]))
	case head == logic.Box && name == "":
		return "#" + n.fresh("H")
	case head == logic.Box:
		return "#" + name
	case head == logic.IOr:
		other := &names{slices.Clone(n.taken)}
		pattern := "[" + a.pattern(args[0], n, "") + " | " + a.pattern(args[1], other, "") + "]"
		n.taken = append(n.taken, other.taken...)
		return pattern
	case head == logic.Sep || head == logic.IExists:
		return a.parts(assertion, n)
	case head == logic.Credit:
		return n.fresh("Hcredit")
	case name != "" && head != logic.Array && (a.role(assertion) == env.Plain || a.role(assertion) == env.Structural):
		if th, ok := a.Expose(assertion); ok {
			return a.pattern(logic.Right(th), n, "")
		}
	}
	return n.fresh(factName(assertion))
}

// parts is the pattern of a chain of ∗ and ∃.
func (a *adviser) parts(assertion kernel.Term, n *names) string {
	var parts []string
	for {
		switch head, args := logic.Split(assertion); head {
		case logic.Sep:
			parts, assertion = append(parts, a.pattern(args[0], n, "")), args[1]
		case logic.IExists:
			name := n.fresh(logic.BinderName(args[0]))
			parts, assertion = append(parts, "%"+name), kernel.Apply(args[0], kernel.Variable(name, logic.Domain(args[0])))
		default:
			if parts = append(parts, a.pattern(assertion, n, "")); len(parts) == 2 {
				return "[" + strings.Join(parts, " ") + "]"
			}
			return "(" + strings.Join(parts, " & ") + ")"
		}
	}
}
