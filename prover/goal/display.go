package goal

import (
	"fmt"
	"slices"
	"strings"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
)

const (
	ruleWidth       = 38
	maxProgramLines = 40
	// Of the goals after the first, this many are shown, each with so many lines of its program.
	maxOtherGoals, otherProgramLines = 8, 3
)

// Display shows g as the Iris Proof Mode would: the pure context, then the persistent and the spatial
// hypotheses, then the goal. If previous is not nil, what differs from it is marked.
func Display(printer pretty.Printer, g, previous *Goal) pretty.Text {
	d := newDisplay(printer, g, previous)
	d.variables(g)
	for _, h := range g.Hyps {
		d.hypothesis(h.Name, h.Prop)
	}
	d.rule("=", "")
	mode, inMode := logic.AsProofMode(g.Conclusion)
	if inMode {
		d.resources(mode.Persistent, "□")
		d.resources(mode.Spatial, "∗")
	}
	d.printer.MarkRedex = true
	d.lines = append(d.lines, d.printer.TermText(nil, target(g)))
	if total, ok := creditInHand(mode); inMode && ok {
		d.lines = append(d.lines, nil, d.printer.TermText(pretty.Words(pretty.Credit, "Credit in hand: "), total))
	}
	return pretty.Lines(d.lines...)
}

// DisplayProof shows the first goal in full, and the conclusions of the others. If previous is not nil,
// what differs from its first goal is marked.
func DisplayProof(printer pretty.Printer, p, previous *Proof) pretty.Text {
	goals, waiting := p.Goals(), len(p.Waiting())
	if len(goals) == 0 {
		advice := p.Advice()
		lines := []pretty.Text{pretty.Words(pretty.Note, strings.ToUpper(advice[:1])+advice[1:])}
		return pretty.Lines(append(lines, conclusions(printer, p.Waiting(), 1)...)...)
	}
	var before *Goal
	if previous != nil && len(previous.focused) > 0 {
		before = previous.focused[0].Goal
	}
	count := Count(len(goals), "goal")
	if waiting > 0 {
		count += fmt.Sprintf(" (and %d set aside)", waiting)
	}
	lines := []pretty.Text{pretty.Words(pretty.Note, count), nil, Display(printer, goals[0], before)}
	return pretty.Lines(append(lines, conclusions(printer, goals[1:], 2)...)...)
}

// DisplayOthers shows the conclusions of the goals that follow the first. There must be one.
func DisplayOthers(printer pretty.Printer, others []*Goal) pretty.Text {
	return pretty.Lines(conclusions(printer, others, 2)[1:]...)
}

func conclusions(printer pretty.Printer, goals []*Goal, firstNumber int) []pretty.Text {
	if len(goals) == 0 {
		return nil
	}
	lines := []pretty.Text{nil}
	for i, g := range goals[:min(len(goals), maxOtherGoals)] {
		printer := newDisplay(printer, g, nil).printer
		printer.MaxProgramLines = otherProgramLines
		lines = append(lines, printer.TermText(pretty.Words(pretty.Note, fmt.Sprintf("goal %d: ", firstNumber+i)), target(g)))
	}
	if more := len(goals) - maxOtherGoals; more > 0 {
		lines = append(lines, pretty.Words(pretty.Note, fmt.Sprintf("and %d more", more)))
	}
	return lines
}

// target is what stands under the last rule of g.
func target(g *Goal) kernel.Term {
	if mode, ok := logic.AsProofMode(g.Conclusion); ok {
		return mode.Goal
	}
	return g.Conclusion
}

type display struct {
	printer pretty.Printer
	// before has what each name stood for in the previous goal. It is nil if there was none.
	before map[string]kernel.Term
	lines  []pretty.Text
}

func newDisplay(printer pretty.Printer, g, previous *Goal) *display {
	printer = printer.InScope(g.Vars)
	printer.PlainClosures = true
	if printer.MaxProgramLines == 0 {
		printer.MaxProgramLines = maxProgramLines
	}
	d := &display{printer: printer}
	if previous == nil {
		return d
	}
	d.before = map[string]kernel.Term{}
	for _, v := range previous.Vars {
		d.before[v.Name()] = v
	}
	for _, h := range previous.Hyps {
		d.before[h.Name] = h.Prop
	}
	if mode, ok := logic.AsProofMode(previous.Conclusion); ok {
		for _, r := range slices.Concat(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial)) {
			d.before[quoted(r.Name)] = r.Assertion
		}
	}
	return d
}

func quoted(name string) string {
	if name == "" {
		return "_"
	}
	return `"` + name + `"`
}

func (d *display) markIfNew(text pretty.Text, name string, t kernel.Term) pretty.Text {
	if old, ok := d.before[name]; d.before == nil || ok && old.Equal(t) {
		return text
	}
	return text.Marked(pretty.Changed)
}

// variables gives each type one line, in the order in which the types first appear.
func (d *display) variables(g *Goal) {
	if len(g.Types) > 0 {
		d.lines = append(d.lines, append(pretty.Words(pretty.TypeName, strings.Join(g.Types, ", ")), pretty.Words(pretty.Plain, " : Type")...))
	}
	for rest := slices.Clone(g.Vars); len(rest) > 0; {
		ty := rest[0].Type()
		var names pretty.Text
		width := 0
		flush := func() {
			d.lines = append(d.lines, d.printer.TypeText(append(names, pretty.Span{Text: " : "}), ty))
			names, width = nil, 0
		}
		rest = slices.DeleteFunc(rest, func(v kernel.Term) bool {
			if !v.Type().Equal(ty) {
				return false
			}
			if width > d.printer.Columns()*2/3 {
				flush()
			}
			if names != nil {
				names = append(names, pretty.Span{Text: ", "})
			}
			names = append(names, d.markIfNew(pretty.Words(pretty.Variable, pretty.Escape(v.Name())), v.Name(), v)...)
			width += len(v.Name()) + len(", ")
			return true
		})
		flush()
	}
}

func (d *display) hypothesis(name string, p kernel.Term) {
	prefix := pretty.Text{{Text: pretty.Escape(name), Role: pretty.Hypothesis}, {Text: " : "}}
	d.lines = append(d.lines, d.markIfNew(d.printer.TermText(prefix, p), name, p))
}

// resources shows one context. The spatial rule is there even with nothing above it, since it is what tells
// an assertion from a proposition.
func (d *display) resources(context kernel.Term, sign string) {
	resources := logic.Resources(context)
	for _, r := range resources {
		d.hypothesis(quoted(r.Name), r.Assertion)
	}
	if len(resources) > 0 || sign == "∗" {
		d.rule("-", d.printer.Symbol(sign))
	}
}

func (d *display) rule(stroke, sign string) {
	width := max(min(ruleWidth, d.printer.Columns()-len(sign)), 4)
	d.lines = append(d.lines, pretty.Words(pretty.Rule, strings.Repeat(stroke, width)+sign))
}
