package hint

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/experiment"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/wp"
)

// execute offers the steps on a weakest precondition.
func (a *adviser) execute(mode logic.ProofMode, credits []string) {
	for _, h := range newest(resources(mode)) {
		if logic.Head(a.conclusion(h.Assertion)) == logic.WP && !a.try(`wp_apply "%s"`, h.Name) {
			a.try(`iApply "%s"`, h.Name)
		}
	}
	for _, h := range newest(a.goal.Hyps) {
		if slices.ContainsFunc(constantsOf(h.Prop), func(c kernel.Term) bool { return logic.Head(c) == logic.WP }) || a.hidesTriple(h.Prop) {
			a.try("wp_apply %s", h.Name)
		}
	}
	// What stands after the pure steps says which other step is next.
	var next wp.Focus
	obstacle := wp.Finished
	a.aside(func(c *goal.Context) {
		m, stop := wp.Pures(c, ipm.Enter(c, a.goal))
		if focus, ok := wp.Split(m.Goal); ok && stop.Kind != wp.Finished {
			next, obstacle = focus, stop.Kind
		}
		if stop.Kind == wp.Stuck {
			a.notes = append(a.notes, "Mind that "+stop.Why()+".")
		}
	})
	if obstacle != wp.Finished {
		if obstacle == wp.Call {
			for _, entry := range a.lemmasAbout(constantsOf(mode.Goal.Fun().Arg())) {
				a.try("wp_apply %s", entry.Label.Name)
			}
		}
		a.takeStep(next, obstacle, credits)
	}
	a.try("wp_pures")
	a.try("wp_steps")
	if obstacle == wp.Call && a.isRecursiveCall(next.Redex) {
		inducting := slices.ContainsFunc(resources(mode), func(r logic.Resource) bool { return r.Name == "IH" })
		if logic.Partial.Is(next.Mode) && !inducting {
			a.try(`iLöb as "IH"`)
		} else if logic.Total.Is(next.Mode) && len(credits) == 0 {
			n := a.names()
			a.try(`ec_fresh as %s "%s"`, n.fresh("ε"), n.fresh("Hcredit"))
		} else if logic.Total.Is(next.Mode) && !inducting && a.try(`amplify 2 with "%s" as %s "IH"`, credits[0], a.names().fresh("δ")) {
			a.notes = append(a.notes, "The factor 2 suits a round that repeats with probability at most 1/2; for a probability p, take 1 / p.")
		}
	}
	if obstacle != wp.Finished && next.Operator() == logic.ORandTape {
		for _, h := range resources(mode) {
			if _, _, letters, ok := logic.Tape.Ternary(h.Assertion); ok && logic.Nil.Is(letters) {
				a.try(`presample "%s" as %s`, h.Name, a.names().fresh("n"))
			}
		}
	}
}

func (a *adviser) hidesTriple(p kernel.Term) bool {
	th, ok := a.Expose(p)
	return ok && logic.Head(a.conclusion(logic.Right(th))) == logic.WP
}

func (a *adviser) isRecursiveCall(redex kernel.Term) bool {
	if logic.Head(redex) != logic.EBin {
		return false
	}
	callee := redex.Args()[1].Arg()
	if th, ok := a.UnfoldHead(callee); ok {
		callee = logic.Right(th)
	}
	self, _, _, ok := logic.VRec.Ternary(callee)
	return ok && !logic.PAny.Is(self)
}

func (a *adviser) takeStep(next wp.Focus, obstacle wp.ObstacleKind, credits []string) {
	n := a.names()
	name := func(stem string) string { return n.fresh(cmp.Or(next.BoundName(a.goal).Name, stem)) }
	switch obstacle {
	case wp.Call:
		a.try("wp_rec")
		return
	case wp.Condition:
		a.try("wp_if")
		return
	case wp.Match:
		a.try("wp_match")
		return
	}
	switch next.Operator() {
	case logic.OLoad:
		a.try("wp_load")
	case logic.OStore:
		a.try("wp_store")
	case logic.OAlloc:
		l := name("l")
		a.try(`wp_alloc %s as "%s"`, l, n.fresh("H"+l))
	case logic.OAllocTape:
		label := name("α")
		a.try(`wp_alloc_tape %s as "%s"`, label, n.fresh("H"+label))
	case logic.ORandTape:
		_ = a.try("wp_rand") || a.try("wp_rand as %s", name("n"))
	case logic.ORand:
		outcome := name("n")
		if len(credits) > 0 {
			a.shareCredit(next, outcome, credits)
		}
		a.try("wp_rand as %s", outcome)
	}
}

// shareCredit offers wp_rand_exp with the least credit that each outcome needs.
func (a *adviser) shareCredit(next wp.Focus, outcome string, credits []string) {
	var cases []experiment.Shares
	a.aside(func(c *goal.Context) { cases = experiment.Share(c, a.goal, next) })
	if len(cases) == 0 {
		a.notes = append(a.notes, fmt.Sprintf("To spend credit on this sample, use wp_rand_exp (fun %s => ...) or wp_rand_avoid [...].", outcome))
		return
	}
	function := a.creditFunction(cases, outcome)
	if function == "0" {
		return
	}
	combine := ""
	if len(credits) > 1 {
		combine = fmt.Sprintf(`ec_combine "%s" as "%s"; `, strings.Join(credits, " "), credits[0])
	}
	if a.try(`%swp_rand_exp (fun %s => %s) with "%s" as %[2]s`, combine, outcome, function, credits[0]) || len(cases) > 1 {
		return
	}
	mean := new(big.Rat)
	for _, need := range cases[0].Needs {
		mean.Add(mean, need)
	}
	mean.Quo(mean, big.NewRat(int64(len(cases[0].Needs)), 1))
	a.notes = append(a.notes, fmt.Sprintf("From here the program needs a credit of %s. Refute shows a run that fails.", mean.RatString()))
}

func (a *adviser) creditFunction(cases []experiment.Shares, outcome string) string {
	own := a.byOutcome(cases[0].Needs, outcome)
	if len(cases) == 1 {
		return own
	}
	rest := a.creditFunction(cases[1:], outcome)
	if rest == own {
		return own
	}
	var conditions []string
	for i, v := range cases[0].Vars {
		if slices.ContainsFunc(cases[1:], func(other experiment.Shares) bool { return !other.Values[i].Equal(cases[0].Values[i]) }) {
			conditions = append(conditions, v.Name()+" = "+a.oneLine(cases[0].Values[i]))
		}
	}
	if strings.HasPrefix(own, "if") {
		own = "(" + own + ")"
	}
	return fmt.Sprintf("if %s then %s else %s", strings.Join(conditions, " "+a.Printer.Symbol("∧")+" "), own, rest)
}

// byOutcome has one condition for each stretch of outcomes that need the same.
func (a *adviser) byOutcome(needs []*big.Rat, outcome string) string {
	var text strings.Builder
	for first, last := 0, 0; last < len(needs)-1; last++ {
		if needs[last].Cmp(needs[last+1]) == 0 {
			continue
		}
		relation := a.Printer.Symbol("≤")
		if first == last {
			relation = "="
		}
		fmt.Fprintf(&text, "if %s %s %d then %s else ", outcome, relation, last, needs[last].RatString())
		first = last + 1
	}
	return text.String() + needs[len(needs)-1].RatString()
}
