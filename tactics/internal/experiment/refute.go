package experiment

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"eris-prove/prover/compute"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/machine"
	"eris-prove/tactics/internal/arith"
)

const (
	maxProgramCases = 200
	maxPureCases    = 2_000
	maxTotalSteps   = 1_000_000
)

// A finding is what one case showed.
type finding struct {
	verdict compute.Verdict
	detail  string       // the figures, if there are any
	run     *machine.Run // that shows why it is false, or nil
	doubt   string       // why it is undecided
}

// A refutation is a search for a counterexample.
type refutation struct {
	*lab
	claim
	tried     map[string]bool
	first     string // the values of the first case,
	last      string // and of the last
	latest    finding
	undecided int
	doubt     string
	answer    string // the counterexample
}

func (l *lab) refute(g *goal.Goal) string {
	r := &refutation{lab: l, claim: introduce(l.Context, g, true).atIntegers(g.Types), tried: map[string]bool{}}
	if l.budget = closedBudget; len(r.vars) > 0 {
		l.budget = smallBudget
	}
	limit := maxPureCases
	if mentions(r.conclusion, logic.WP, logic.Prob, probStuck) {
		limit = maxProgramCases
	}
	var coverage compute.Coverage
	failure := fault.Catch(func() {
		coverage = l.evaluator.Models(r.vars, r.premises, func(m compute.Model) bool {
			r.try(m)
			return r.answer == "" && len(r.tried) < limit && l.steps < maxTotalSteps
		})
	})
	switch {
	case r.answer != "":
		return r.answer
	case failure != nil && failure.Kind == fault.Internal:
		panic(failure)
	case failure != nil && len(r.tried) == 0:
		return "Could not try: " + failure.Message() + "."
	}
	if explanation, isFalse := r.byArithmetic(); isFalse {
		return "The goal is " + explanation + "."
	}
	if len(r.tried) == 0 {
		return r.whyNotTried(coverage)
	}
	return r.summary(coverage)
}

// byArithmetic finds the counterexamples to a pure goal that are not small.
func (r *refutation) byArithmetic() (explanation string, isFalse bool) {
	var facts []kernel.Theorem
	for _, p := range r.premises {
		if !logic.IsBool(p.Type()) {
			return "", false
		}
		facts = append(facts, kernel.Assume(p))
	}
	if !logic.IsBool(r.conclusion.Type()) || mentions(r.conclusion, logic.Prob, probStuck) {
		return "", false
	}
	explanation = arith.Explain(r.Context, facts, r.conclusion)
	return explanation, strings.HasPrefix(explanation, "false")
}

func (r *refutation) try(m compute.Model) {
	values := r.describe(m)
	key := fmt.Sprint(values, m.Credit)
	if r.tried[key] {
		return
	}
	var f finding
	if failure := fault.Catch(func() { f = r.judge(r.conclusion.Substitute(r.vars, m.Values), m) }); failure != nil {
		if failure.Kind == fault.Internal || r.IsSpent() {
			panic(failure)
		}
		f.doubt = failure.Message()
	}
	if len(r.tried) == 0 {
		r.first = values
	}
	r.tried[key], r.last, r.latest = true, values, f
	switch f.verdict {
	case compute.Undecided:
		r.undecided, r.doubt = r.undecided+1, f.doubt
	case compute.False:
		r.answer = "The goal is false" + after(" for ", values) + after(": ", f.detail) + "." + after("\n", r.describeRun(f.run, m))
	}
}

// after gives text after a lead, or nothing if it is empty.
func after(lead, text string) string {
	if text == "" {
		return ""
	}
	return lead + text
}

const (
	pastBudget  = "some runs passed the budget, and count for nothing"
	partChecked = "only a part of the postcondition could be checked"
)

// judge decides a closed conclusion, given the resources of m.
func (r *refutation) judge(conclusion kernel.Term, m compute.Model) finding {
	if logic.IsBool(conclusion.Type()) {
		return r.judgeProposition(conclusion)
	}
	mode, program, post, isWP := logic.WP.Ternary(conclusion)
	if !isWP {
		mode, program, post = r.App(logic.Partial), r.App(logic.VUnit), kernel.Lambda(r.Fresh("v", r.Type(logic.ValType)), conclusion)
	}
	n := r.need(mode, program, post, r.state(m))
	amount := r.amount(n.least)
	if !n.isExact() {
		amount = "at least " + amount
	}
	var f finding
	switch {
	case !isWP && n.least.Cmp(big.NewRat(1, 1)) == 0:
		f.detail = "the hypotheses hold, and the conclusion does not"
	case !isWP:
		f.detail = "the conclusion needs a credit of " + amount
	case n.owes:
		f.detail = "with what the postcondition keeps, it needs a credit of " + amount + " on average"
	case n.least.Sign() == 0 && !n.isExact():
		f.detail = "no run is known to fail"
	default:
		f.detail = "it fails with probability " + amount
	}
	if m.Credit.Sign() > 0 {
		f.detail += ", and the credit is " + r.amount(m.Credit)
	} else if isWP || n.owes {
		f.detail += ", and there is no credit"
	}
	switch {
	case n.least.Cmp(m.Credit) > 0:
		if f.verdict = compute.False; isWP {
			f.run = n.run()
		}
	case n.unchecked:
		f.doubt = partChecked
	case n.unfinished:
		f.doubt = pastBudget
	default:
		f.verdict = compute.True
	}
	return f
}

// amount is exact unless that would fill a line.
func (l *lab) amount(x *big.Rat) string {
	const maxLength = 40
	if exact := x.RatString(); len(exact) <= maxLength {
		return exact
	}
	return "about " + new(big.Float).SetRat(x).Text('g', 12)
}

// describe lists the values of a model, and its cells and tapes.
func (r *refutation) describe(m compute.Model) string {
	var parts []string
	for i, v := range r.vars {
		if !isName(v) && !logic.StateType.Is(v.Type()) {
			parts = append(parts, v.Name()+" = "+r.print(m.Values[i], m))
		}
	}
	for _, cell := range m.Cells {
		parts = append(parts, r.print(r.App(logic.PointsTo, cell.Location, cell.Value), m))
	}
	for _, tape := range m.Tapes {
		var letters []kernel.Term
		for _, letter := range tape.Letters {
			letters = append(letters, integer(letter))
		}
		parts = append(parts, r.print(r.App(logic.Tape, tape.Label, integer(tape.Bound), r.List(kernel.Int(), letters...)), m))
	}
	return strings.Join(parts, ", ")
}

func integer(n *big.Int) kernel.Term { return kernel.Numeral(new(big.Rat).SetInt(n), kernel.Int()) }

func isName(t kernel.Term) bool { return logic.LocType.Is(t.Type()) || logic.LabelType.Is(t.Type()) }

// print puts t on one line, and calls locations and labels by the variables that stand for them.
func (r *refutation) print(t kernel.Term, m compute.Model) string {
	var names []kernel.Term
	logic.Visit(t, func(u kernel.Term) bool {
		if isName(u) && !u.IsLoose() && len(u.Args()) > 0 {
			names = append(names, u)
		}
		return true
	})
	for _, name := range names {
		if i := slices.IndexFunc(m.Values, name.Equal); i >= 0 {
			t = r.Replace(t, name, r.vars[i])
		} else if logic.LocType.Is(name.Type()) {
			t = r.Replace(t, name, r.nameLocation(name, m))
		}
	}
	printer := r.Printer.InScope(r.vars)
	printer.PlainClosures = true
	return strings.Join(strings.Fields(printer.Term(t)), " ")
}

// nameLocation calls a block that no variable stands for as Dist would.
func (r *refutation) nameLocation(location kernel.Term, m compute.Model) kernel.Term {
	block, offset := location.Fun().Arg(), location.Arg()
	if block.Kind() != kernel.KindNumeral || offset.Kind() != kernel.KindNumeral {
		return location
	}
	start := kernel.Variable("loc"+block.Value().RatString(), location.Type())
	if i := slices.IndexFunc(m.Values, kernel.Apply(location.Fun(), logic.Int(0)).Equal); i >= 0 {
		start = r.vars[i]
	}
	if offset.Value().Sign() == 0 {
		return start
	}
	return r.App(logic.LocAdd, start, offset)
}

func (r *refutation) describeRun(run *machine.Run, m compute.Model) string {
	const maxDraws = 12
	if run == nil {
		return ""
	}
	var events []string
	for _, draw := range run.Draws[:min(len(run.Draws), maxDraws)] {
		events = append(events, fmt.Sprintf("rand %d gives %d", draw.Bound, draw.Result))
	}
	if more := len(run.Draws) - maxDraws; more > 0 {
		events = append(events, "it draws "+goal.Count(more, "more number"))
	}
	switch run.Fate {
	case machine.Diverges:
		events = append(events, "it never ends")
	case machine.Sticks:
		redex := r.print(r.translator.ExprTerm(run.Expr), m)
		events = append(events, fmt.Sprintf("it is stuck at %s (%s)", strings.TrimSuffix(strings.TrimPrefix(redex, "<{ "), " }>"), run.Reason))
	default:
		events = append(events, "it returns "+r.print(r.translator.ValueTerm(run.Expr.Value()), m))
	}
	return "A failing run: " + strings.Join(events, ", then ") + "."
}

func (r *refutation) whyNotTried(coverage compute.Coverage) string {
	switch {
	case !coverage.Undecided.IsZero():
		premise := coverage.Undecided
		if inner, ok := logic.Box.Unary(premise); ok && logic.Head(inner) != logic.Wand {
			premise = inner
		}
		return "Could not try: computing cannot show that this hypothesis holds, and a counterexample must satisfy it.\n" +
			indent(r.Printer.InScope(r.vars).Term(premise)) + "\nState the goal without it, or for a concrete case, and ask again."
	case coverage.Exhaustive:
		return "There is no counterexample: the hypotheses cannot all hold."
	}
	for _, v := range r.vars {
		if logic.ExprType.Is(v.Type()) || !coverage.Unlisted.IsZero() && v.Type().Equal(coverage.Unlisted) {
			return r.Sprintf("Could not try: no values are known for %v : %v. State the goal for a concrete one, and ask again.", v, v.Type())
		}
	}
	return "Could not try: no small values satisfy the hypotheses."
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }

func (r *refutation) summary(coverage compute.Coverage) string {
	text := "No counterexample"
	switch {
	case len(r.tried) > 1:
		text += fmt.Sprintf(" in %d cases.\n  first: %s\n  last:  %s", len(r.tried), r.first, r.last)
	case r.undecided > 0 && r.latest.detail == "":
		return "Could not try: " + r.doubt + "."
	default:
		text += after(" for ", r.first) + after(": ", r.latest.detail) + "."
	}
	switch {
	case r.undecided == len(r.tried):
		text += "\nNothing is settled: " + r.doubt + "."
	case r.undecided > 0:
		text += fmt.Sprintf("\nIn %d of them it is not settled: %s.", r.undecided, r.doubt)
	case coverage.Exhaustive:
		text += "\nThere is no other case, so the goal should be true."
	}
	if !coverage.Undecided.IsZero() {
		text += "\nValues were passed over for which this could not be decided:\n" + indent(r.Printer.InScope(r.vars).Term(coverage.Undecided))
	}
	return text
}
