package hint

import (
	"slices"
	"strings"

	"eris-prove/prover/compute"
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/experiment"
)

// maxFacts bounds the hypotheses, and the lemmas, that are tried.
const maxFacts = 12

func (a *adviser) inPureLogic() {
	p := a.goal.Conclusion
	constants := constantsOf(p)
	isAboutPrograms := slices.ContainsFunc(constants, func(c kernel.Term) bool { return logic.Head(c) == logic.Entails || logic.Head(c) == logic.Prob })
	a.tryToClose("assumption", "reflexivity", "contradiction", "discriminate")
	if isAboutPrograms {
		a.tryRunning()
		a.tryToClose("done")
	} else {
		a.tryToClose("lia", "lra", "done", "ring", "auto", "nia", "nra", "field")
	}
	a.introduce(p)
	if _, assertion, ok := logic.Entails.Binary(p); ok {
		if premise := p.Fun().Arg(); !isTrue(premise) {
			assertion = a.App(logic.Wand, premise, assertion)
		}
		a.introduceResources(assertion)
	}
	if isAboutPrograms {
		a.try("adequacy")
	}
	switch head, args := logic.Split(p); head {
	case logic.And:
		a.try("split")
	case logic.Eq:
		if logic.IsBool(args[0].Type()) {
			a.try("split")
		}
	case logic.Or:
		a.try("left")
		a.try("right")
	case logic.Exists:
		a.tryWitness(args[0])
	}
	if info, ok := a.Describe(p); ok && info.Role == env.Inductive {
		a.try("constructor")
	}
	for _, h := range newest(a.goal.Hyps) {
		a.tryApplying(h.Name, h.Prop)
	}
	for _, entry := range a.lemmasAbout(constants) {
		a.tryApplying(entry.Label.Name, entry.Meaning().Theorem.Conclusion())
	}
	a.takeFactsApart()
	if isAboutPrograms {
		return
	}
	if !a.try("simp") {
		a.try("simpl")
	}
	a.tryUnfolding(constants)
	for _, v := range a.goal.Vars[:min(len(a.goal.Vars), maxFacts)] {
		if a.isRecursive(v.Type()) && p.Mentions(v) || v.Type().Equal(kernel.Int()) && a.recursesOn(v) {
			a.try("induction %s", v.Name())
		}
	}
}

func (a *adviser) tryRunning() {
	isSmall := false
	if a.aside(func(c *goal.Context) { isSmall = experiment.IsSmall(c, a.goal) }); isSmall {
		a.tryToClose("wp_auto")
	}
}

func newest[T any](items []T) []T {
	items = slices.Clone(items[max(len(items)-maxFacts, 0):])
	slices.Reverse(items)
	return items
}

func (a *adviser) introduce(p kernel.Term) {
	n := a.names()
	var introduced []string
	for {
		switch head, args := logic.Split(p); head {
		case logic.All:
			name := n.fresh(logic.BinderName(args[0]))
			introduced, p = append(introduced, name), kernel.Apply(args[0], kernel.Variable(name, logic.Domain(args[0])))
			continue
		case logic.Implies:
			introduced, p = append(introduced, n.fresh(factName(args[0]))), args[1]
			continue
		case logic.Not:
			if len(introduced) == 0 {
				introduced = append(introduced, n.fresh(factName(args[0])))
			}
		}
		if len(introduced) > 0 {
			a.try("intros %s", strings.Join(introduced, " "))
		}
		return
	}
}

// factName calls a hypothesis after its first variable.
func factName(p kernel.Term) string {
	if vars := logic.FreeVariables(p); len(vars) > 0 {
		return "H" + logic.PlainName(vars[0].Name())
	}
	return "H"
}

func (a *adviser) tryWitness(predicate kernel.Term) {
	if predicate.HasVariables() {
		return
	}
	var witness kernel.Term
	a.aside(func(c *goal.Context) {
		x, body := c.Open(predicate)
		compute.New(c.Rules).Models([]kernel.Term{x}, []kernel.Term{body}, func(m compute.Model) bool {
			witness = m.Values[0]
			return false
		})
	})
	if !witness.IsZero() {
		a.try("exists %s", a.oneLine(witness))
	}
}

func (a *adviser) oneLine(t kernel.Term) string {
	return strings.Join(strings.Fields(a.Printer.InScope(a.goal.Vars).Term(t)), " ")
}

// conclusion passes the variables and the premises of a proposition or an assertion.
func (a *adviser) conclusion(p kernel.Term) kernel.Term {
	for {
		switch logic.Head(p) {
		case logic.All, logic.IAll:
			_, p = a.Open(p.Arg())
		case logic.Implies, logic.Entails, logic.IImplies, logic.Wand, logic.Box, logic.Later:
			p = p.Arg()
		default:
			return p
		}
	}
}

func (a *adviser) tryApplying(name string, fact kernel.Term) {
	if !a.try("apply %s", name) && logic.Head(a.conclusion(fact)) == logic.Eq {
		a.try("rewrite %s", name)
	}
}

// takeFactsApart offers what the pure hypotheses allow, in any mode.
func (a *adviser) takeFactsApart() {
	for _, h := range newest(a.goal.Hyps) {
		n := a.names().without(h.Name)
		switch head, args := logic.Split(h.Prop); {
		case head == logic.And && !isComparison(args[0]):
			a.try("destruct %s as [%s %s]", h.Name, n.fresh(h.Name+"1"), n.fresh(h.Name+"2"))
		case head == logic.Or:
			a.try("destruct %[1]s as [%[1]s | %[1]s]", h.Name)
		case head == logic.Exists:
			a.try("destruct %s as [%s %[1]s]", h.Name, n.fresh(logic.BinderName(args[0])))
		case head == logic.Eq && (args[0].Kind() == kernel.KindVariable || args[1].Kind() == kernel.KindVariable):
			a.try("subst")
		}
		if info, ok := a.Describe(h.Prop); ok && info.Role == env.Inductive {
			a.try("induction %s", h.Name)
			a.try("inversion %s", h.Name)
		}
	}
}

func isComparison(p kernel.Term) bool { return logic.Head(p) == logic.Le || logic.Head(p) == logic.Lt }

func constantsOf(t kernel.Term) (constants []kernel.Term) {
	seen := map[kernel.Constant]bool{}
	logic.Visit(t, func(u kernel.Term) bool {
		if u.Kind() == kernel.KindConstant && !seen[u.Constant()] {
			seen[u.Constant()], constants = true, append(constants, u)
		}
		return true
	})
	return constants
}

func (a *adviser) role(t kernel.Term) env.Role {
	if info, ok := a.Describe(t); ok {
		return info.Role
	}
	return env.Opaque
}

// tryUnfolding offers the user's own definitions.
func (a *adviser) tryUnfolding(constants []kernel.Term) {
	for _, c := range constants {
		if label := c.Constant().Label(); a.role(c) == env.Plain && !label.Library {
			a.try("unfold %s", label.Name)
		}
	}
}

// lemmasAbout lists the lemmas that name one of the programs, or of the user's constants, among these.
// It reads their text, so that no other lemma need be elaborated.
func (a *adviser) lemmasAbout(constants []kernel.Term) (lemmas []*env.Entry) {
	var subjects []string
	for _, c := range constants {
		if label := c.Constant().Label(); a.role(c) == env.Program || !label.Library {
			subjects = append(subjects, label.Name)
		}
	}
	if len(subjects) == 0 {
		return nil
	}
	for _, entry := range a.Env.Visible(env.Terms) {
		isNamed := func(subject string) bool { return strings.Contains(entry.Source, subject) }
		isSubject := func(c kernel.Term) bool { return slices.Contains(subjects, c.Constant().Label().Name) }
		if entry.IsFact && !strings.HasPrefix(entry.Label.Name, "tac_") && slices.ContainsFunc(subjects, isNamed) &&
			slices.ContainsFunc(constantsOf(a.conclusion(entry.Meaning().Theorem.Conclusion())), isSubject) {
			lemmas = append(lemmas, entry)
		}
	}
	return newest(lemmas)
}

func (a *adviser) isRecursive(ty kernel.Type) bool {
	datatype, ok := a.Env.Datatype(ty)
	if !ok || logic.ValType.Is(ty) || logic.ExprType.Is(ty) {
		return false
	}
	own, _, _ := ty.AsApplication()
	for _, c := range datatype.Constructors {
		for from, to, ok := c.Constant.Type().AsArrow(); ok; from, to, ok = to.AsArrow() {
			if field, _, _ := from.AsApplication(); field == own {
				return true
			}
		}
	}
	return false
}

// recursesOn reports whether the goal hands the integer v to a recursive function.
func (a *adviser) recursesOn(v kernel.Term) (found bool) {
	logic.Visit(a.goal.Conclusion, func(t kernel.Term) bool {
		if t.Kind() == kernel.KindApply {
			found = found || (a.role(t) == env.Measured || logic.Head(t) == logic.Pow) && t.Arg().Mentions(v)
		}
		return !found
	})
	return found
}
