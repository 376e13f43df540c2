package tactics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

var families = []goal.Family{goal.Pure, goal.Automation, goal.ProofMode, goal.Execution, goal.Credits}

// help answers Help, and Help with a tactic, a command or symbols.
func help(c *goal.Context, _ *goal.Goal, command syntax.Command) bool {
	request, ok := command.(*syntax.Help)
	if !ok {
		return false
	}
	width, topic := c.Printer.Width, request.Topic
	if width <= 0 {
		width = 80
	}
	isTopic := func(h goal.Help) bool { return h.Name == topic || slices.Contains(h.Aliases, topic) }
	if entry, ok := c.Env.Lookup(env.Tactics, topic); ok {
		c.Say(entry.Source)
	} else if tactic, ok := c.Table.Find(topic); ok {
		c.Say(describe(tactic.Help, width))
	} else if i := slices.IndexFunc(commands, isTopic); i >= 0 {
		c.Say(describe(commands[i], width))
	} else if i := slices.IndexFunc(tacticals, isTopic); i >= 0 {
		c.Say(describe(tacticals[i], width))
	} else if topic == "symbols" {
		c.Say(symbolTable())
	} else if topic == "" {
		c.Say(overview(c.Table, width))
	} else {
		known := slices.Concat(c.Table.Names(), names(commands), names(tacticals), []string{"symbols"})
		fault.Raise(fault.Tactic, command, "Help: there is no tactic or command %s%s", topic, fault.DidYouMean(topic, known))
	}
	return true
}

func names(entries []goal.Help) []string {
	var all []string
	for _, entry := range entries {
		all = append(all, entry.Name)
	}
	return all
}

func members(table *goal.Table, family goal.Family) []goal.Help {
	var entries []goal.Help
	for _, tactic := range table.Tactics {
		if tactic.Family == family {
			entries = append(entries, tactic.Help)
		}
	}
	return entries
}

func overview(table *goal.Table, width int) string {
	var b strings.Builder
	list := func(title string, entries []goal.Help) {
		fmt.Fprintf(&b, "%s\n%s\n", title, wrap(strings.Join(names(entries), " "), "  ", width))
	}
	list("Commands", commands)
	for _, family := range families {
		list(string(family), members(table, family))
	}
	list("Tacticals", tacticals)
	return b.String() + "\n" + wrap(`"Help wp_rand_exp." explains one of these, and "Help symbols." how to type symbols. `+
		`In a proof, "Hint." lists steps that work.`, "", width)
}

func describe(h goal.Help, width int) string {
	text := "  " + strings.ReplaceAll(strings.TrimSpace(h.Usage), "\n", "\n  ") + "\n\n" + wrap(h.Summary, "", width)
	if h.Details != "" {
		text += "\n\n" + wrap(unwrap(h.Details), "", width)
	}
	if len(h.Aliases) > 0 {
		text += "\n\n" + wrap("Also: "+strings.Join(h.Aliases, ", ")+".", "", width)
	}
	return text
}

func symbolTable() string {
	var b strings.Builder
	b.WriteString("Symbol  ASCII     Type this, then Tab")
	for _, symbol := range syntax.Symbols() {
		line := runewidth.FillRight(symbol.Unicode, 8) + runewidth.FillRight(symbol.ASCII, 10) + strings.Join(symbol.Escapes, " ")
		b.WriteString("\n" + strings.TrimRight(line, " "))
	}
	return b.String()
}

// unwrap joins the lines that the source has broken in mid-sentence. Indented lines are a list, and stay.
func unwrap(text string) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		if last := len(lines) - 1; last >= 0 && isProse(line) && isProse(lines[last]) && !strings.HasSuffix(lines[last], ".") {
			lines[last] += " " + line
		} else {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

func isProse(line string) bool { return line != "" && line[0] != ' ' }

// wrap breaks each line of text at a width. What follows a break lines up with the line's own indentation.
func wrap(text, indent string, width int) string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		if runewidth.StringWidth(indent+paragraph) < width {
			lines = append(lines, strings.TrimRight(indent+paragraph, " "))
			continue
		}
		margin := indent + paragraph[:len(paragraph)-len(strings.TrimLeft(paragraph, " "))]
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			switch {
			case line == "":
				line = margin + word
			case runewidth.StringWidth(line+" "+word) < width:
				line += " " + word
			default:
				lines, line = append(lines, line), margin+word
			}
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
