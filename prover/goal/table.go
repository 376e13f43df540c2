package goal

import (
	"maps"
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// A Family groups tactics in the help and the manual.
type Family string

// The families, in the order in which they are shown.
const (
	Pure       Family = "Pure logic"
	Automation Family = "Automation"
	ProofMode  Family = "Proof mode"
	Execution  Family = "Symbolic execution"
	Credits    Family = "Credits and tapes"
)

// Help is what the user is told of a tactic.
type Help struct {
	Name    string
	Aliases []string
	Family  Family
	Usage   string // the forms of the call, one on each line
	Summary string // one sentence
	Details string // what else a user must know; may be empty
	// Eager marks a tactic that proves what its namesake in Coq leaves as a goal. Steps that were meant for that
	// goal get a warning instead of an error.
	Eager bool
}

// A Builtin is a tactic written in Go.
type Builtin struct {
	Help
	run func(c *Context, g *Goal, call *syntax.Call) kernel.Theorem
}

// Define makes a tactic whose arguments have the grammar A: see syntax.ParseArgs.
func Define[A any](help Help, run func(c *Context, g *Goal, args *A) kernel.Theorem) Builtin {
	return Builtin{help, func(c *Context, g *Goal, call *syntax.Call) kernel.Theorem {
		args, err := syntax.ParseArgs[A](call)
		fault.Must(err)
		return run(c, g, args)
	}}
}

// DefineBare makes a tactic that takes no arguments.
func DefineBare(help Help, run func(c *Context, g *Goal) kernel.Theorem) Builtin {
	return Builtin{help, func(c *Context, g *Goal, call *syntax.Call) kernel.Theorem {
		if len(call.Args) > 0 {
			fault.Raise(fault.Syntax, call.Args[0], "%s takes no arguments; is a full stop missing after it?", call.Name.Name)
		}
		return run(c, g)
	}}
}

// A Query answers a command that changes nothing, through [Context.Say], and reports whether the command
// was its own. Outside a proof, g is nil.
type Query func(c *Context, g *Goal, command syntax.Command) bool

// A RuleSet is a set that Register can add to.
type RuleSet struct {
	Name env.Set
	// Check fails if a user's entry cannot serve in the set.
	Check func(c *Context, entry *env.Entry)
}

// A Table is all that the engine is handed to prove with. The engine itself calls two tactics by name:
// done, to finish by, and auto, to show that a measure falls.
type Table struct {
	Tactics []Builtin
	Queries []Query
	Sets    []RuleSet

	byName map[string]*Builtin
	barred []string
}

// NewTable indexes the tactics.
func NewTable(tactics []Builtin, queries []Query, sets []RuleSet) *Table {
	t := &Table{Tactics: tactics, Queries: queries, Sets: sets, byName: map[string]*Builtin{}}
	for i, tactic := range tactics {
		t.byName[tactic.Name] = &tactics[i]
		for _, alias := range tactic.Aliases {
			t.byName[alias] = &tactics[i]
		}
	}
	return t
}

// Find gives the tactic with this name or alias.
func (t *Table) Find(name string) (*Builtin, bool) {
	tactic, ok := t.byName[name]
	return tactic, ok
}

// Names lists every name and alias, in order.
func (t *Table) Names() []string { return slices.Sorted(maps.Keys(t.byName)) }

// Barring gives a table in which the named tactics fail, however they are reached: by an alias, through a
// tactical or a pattern, or from a user's tactic. A user's own tactic can be named too.
func (t *Table) Barring(names []string) *Table {
	narrowed := *t
	narrowed.barred = slices.Clone(t.barred)
	for _, name := range names {
		narrowed.barred = append(narrowed.barred, name)
		if tactic, ok := t.Find(name); ok {
			narrowed.barred = append(narrowed.barred, tactic.Name)
		}
	}
	return &narrowed
}

// Bars reports whether the tactic with this main name is barred. A bar on wp_auto covers wp_auto? too.
func (t *Table) Bars(name string) bool {
	return slices.Contains(t.barred, name) || slices.Contains(t.barred, strings.TrimSuffix(name, "?"))
}

func (t *Table) requireAllowed(name string, where syntax.Node) {
	if t.Bars(name) {
		fault.Raise(fault.Tactic, where, "this exercise is to be done without %s", name)
	}
}
