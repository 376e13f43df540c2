package check

import (
	"fmt"

	"github.com/fatih/color"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
)

// WriteText writes the answers to queries and a summary to out, and the diagnostics to errs.
func WriteText(out, errs *terminal.Stream, files []File) {
	counts, conditional := map[prover.Status]int{}, 0
	for _, file := range files {
		for _, paragraph := range file.Output {
			out.Line(paragraph + "\n")
		}
		for _, d := range file.Diagnostics {
			errs.Diagnostic(d, file.Text)
		}
		for _, theorem := range file.Theorems {
			if counts[theorem.Status]++; theorem.Status == prover.Proved && len(theorem.Assumptions) > 0 {
				conditional++
			}
		}
	}
	summary := goal.Count(counts[prover.Proved], "theorem") + " proved"
	if conditional > 0 {
		summary += fmt.Sprintf(" (%d from what is not)", conditional)
	}
	for _, status := range []prover.Status{prover.Admitted, prover.Failed} {
		if counts[status] > 0 {
			summary += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	summary += ", in " + goal.Count(len(files), "file")
	if OK(files) {
		out.Line("ok: "+summary, color.FgGreen)
	} else {
		out.Line("not ok: "+summary, color.FgRed)
	}
}

// A Summary is what check --json prints.
type Summary struct {
	OK          bool         `json:"ok"`
	Diagnostics []diagnostic `json:"diagnostics"`
	Theorems    []theorem    `json:"theorems"`
	Timing      *Timing      `json:"timing,omitempty"`
}

type diagnostic struct {
	File     string          `json:"file"`
	Line     int             `json:"line"`
	Column   int             `json:"column"`
	Severity prover.Severity `json:"severity"`
	Kind     fault.Kind      `json:"kind"`
	Message  string          `json:"message"`
}

type theorem struct {
	Name        string        `json:"name"`
	File        string        `json:"file"`
	Line        int           `json:"line"`
	Status      prover.Status `json:"status"`
	Assumptions []string      `json:"assumptions"`
}

// Summarize gives the JSON form of the results, in which no list is null.
func Summarize(files []File) Summary {
	summary := Summary{OK: OK(files), Diagnostics: []diagnostic{}, Theorems: []theorem{}}
	for _, file := range files {
		for _, d := range file.Diagnostics {
			summary.Diagnostics = append(summary.Diagnostics, diagnostic{d.File, d.Span.Start.Line, d.Span.Start.Column, d.Severity, d.Kind, d.Message})
		}
		for _, t := range file.Theorems {
			summary.Theorems = append(summary.Theorems, theorem{t.Name, file.Path, t.Span.Start.Line, t.Status, append([]string{}, t.Assumptions...)})
		}
	}
	return summary
}
