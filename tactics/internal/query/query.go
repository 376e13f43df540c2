// Package query answers the commands that only look: Show, Check, Print, Compute and Search.
package query

import (
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// Answer is the [goal.Query] for these commands.
func Answer(c *goal.Context, g *goal.Goal, command syntax.Command) bool {
	q := query{Context: c, goal: g}
	if g == nil {
		q.goal = &goal.Goal{}
	}
	q.printer = c.Printer.InScope(q.goal.Vars)
	switch command := command.(type) {
	case *syntax.Show:
		q.requireGoal("Show", nil)
		c.Say(goal.Display(c.Printer, g, nil).String())
	case *syntax.Check:
		c.Say(q.check(command.Term))
	case *syntax.Print:
		q.print(command.Name)
	case *syntax.PrintAssumptions:
		c.Say(q.assumptions(command.Name))
	case *syntax.Compute:
		c.Say(q.compute(command.Term))
	case *syntax.Search:
		c.Say(q.search(command.Items))
	default:
		return false
	}
	return true
}

type query struct {
	*goal.Context
	goal    *goal.Goal // outside a proof it is empty
	printer pretty.Printer
}

func (q query) requireGoal(command string, where syntax.Node) {
	if q.goal.Conclusion.IsZero() {
		fault.Raise(fault.Tactic, where, "%s: there is no goal here", command)
	}
}

func (q query) check(t syntax.Term) string {
	name, isName := t.(*syntax.Var)
	if isName && !q.goal.IsTaken(name.Name) {
		if entry, ok := q.Env.Lookup(env.Terms, name.Name); ok {
			return q.signature("", entry)
		}
		if entry, ok := q.Env.Lookup(env.Types, name.Name); ok {
			return heading(name.Name, entry.Meaning().Type.Params) + "Type"
		}
	}
	u := q.NewUnifier(logic.Computational)
	if !q.IsFact(q.goal, t) {
		return q.withType("", u.Resolve(q.Scope(q.goal, u).Term(t, kernel.Type{})))
	}
	var prefix pretty.Text
	if isName {
		prefix = pretty.Words(pretty.Plain, heading(name.Name, nil))
	}
	return q.printer.TermText(prefix, q.Fact(q.goal, t, u).Conclusion()).String()
}

// heading gives "name {A B} : ".
func heading(name string, types []string) string {
	if len(types) > 0 {
		name += " {" + strings.Join(types, " ") + "}"
	}
	return name + " : "
}

// signature gives a lemma with its statement, or a constant with its type.
func (q query) signature(before string, entry *env.Entry) string {
	prefix := func(types []string) pretty.Text {
		return pretty.Words(pretty.Plain, before+heading(entry.Label.Name, types))
	}
	if entry.IsFact {
		statement := entry.Meaning().Theorem.Conclusion()
		return q.Printer.TermText(prefix(statement.TypeVariables()), statement).String()
	}
	ty := entry.Meaning().Constant.Constant.Type()
	return q.Printer.TypeText(prefix(ty.Variables()), ty).String()
}

// withType gives "t : type", with the type on a line of its own if t is long.
func (q query) withType(before string, t kernel.Term) string {
	const maxLines = 200
	term, ty := q.printer.TermText(pretty.Words(pretty.Plain, before), t).String(), q.printer.Type(t.Type())
	if whole := term + " : " + ty; !strings.Contains(whole, "\n") && len([]rune(whole)) <= q.printer.Columns() {
		return whole
	}
	lines := strings.Split(term, "\n")
	if len(lines) > maxLines {
		lines = append(lines[:maxLines:maxLines], "(and "+goal.Count(len(lines)-maxLines, "more line")+")")
	}
	return strings.Join(append(lines, q.printer.TypeText(pretty.Words(pretty.Plain, "  : "), t.Type()).String()), "\n")
}
