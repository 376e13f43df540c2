// Package grade decides whether submissions prove the admitted theorems of a sheet.
package grade

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/exercise"
	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// A Sheet is a file whose admitted theorems are to be proved.
type Sheet struct {
	Path  string
	Tasks []Task

	prover  *prover.Prover
	env     *env.Env
	include []string
	imports map[string][]byte // the files beside it that it imports, by their path from its folder
}

// A Task is one theorem to prove.
type Task struct {
	Name   string
	Points float64

	statement kernel.Term
}

// Load checks a sheet. It may have no error other than being unfinished.
func Load(ctx context.Context, config prover.Config, path, text string) (*Sheet, error) {
	s := &Sheet{Path: path, prover: prover.New(config), include: config.Include, imports: map[string][]byte{}}
	report := s.prover.Reading(s.readImport).Check(ctx, path, text)
	if report.Interrupted {
		return nil, context.Canceled
	}
	if i := slices.IndexFunc(report.Diagnostics, prover.Diagnostic.IsMistake); i >= 0 {
		return nil, fmt.Errorf("the sheet has an error: %v", report.Diagnostics[i])
	}
	s.env = report.Env
	sentences := syntax.Split(text)
	for _, theorem := range report.Theorems {
		if entry, _ := s.env.Own(env.Name{Text: theorem.Name}); theorem.Status == prover.Admitted {
			marks, _ := exercise.Parse(sentences[slices.IndexFunc(sentences, func(s syntax.Sentence) bool { return s.Span == theorem.Span })])
			s.Tasks = append(s.Tasks, Task{theorem.Name, marks.Points, entry.Meaning().Theorem.Conclusion()})
		}
	}
	if len(s.Tasks) == 0 {
		return nil, fmt.Errorf("%s admits no theorem, so it asks for nothing; eris-prove sheet makes a hand-out from a solved file", path)
	}
	return s, nil
}

func (s *Sheet) readImport(path string) ([]byte, error) {
	data, err := check.ReadFile(path)
	if relative, unrelated := filepath.Rel(filepath.Dir(s.Path), path); err == nil && unrelated == nil {
		s.imports[relative] = data
	}
	return data, err
}

// A Verdict says why a theorem passes or does not. The values are those of the JSON output.
type Verdict string

// The verdicts.
const (
	Passed            Verdict = "passed"
	Missing           Verdict = "missing"
	ChangedStatement  Verdict = "changed statement"
	ChangedDefinition Verdict = "changed definition"
	FailedProof       Verdict = "failed proof"
	Admitted          Verdict = "admitted"
	RestsOnUnfinished Verdict = "rests on unfinished"
	NotChecked        Verdict = "not checked"
)

// judge gives the verdict on one task, and the reason in words.
func (s *Sheet) judge(task Task, report *prover.Report) (Verdict, string) {
	own := slices.IndexFunc(report.Theorems, func(t prover.Theorem) bool { return t.Name == task.Name })
	if own >= 0 && report.Theorems[own].Status == prover.Failed {
		return FailedProof, "the proof fails" + firstError(report, report.Theorems[own].Span)
	}
	entry, ok := report.Env.Lookup(env.Terms, task.Name)
	if !ok || !entry.IsFact {
		if i := slices.IndexFunc(report.Diagnostics, prover.Diagnostic.IsMistake); i >= 0 {
			return Missing, "the theorem is missing; the file has an error" + firstError(report, syntax.Span{})
		}
		return Missing, "the theorem is missing" + fault.DidYouMean(task.Name, theoremNames(report))
	}
	th := entry.Meaning().Theorem
	switch verdict, name := difference(s.env, report.Env, task.statement, th.Conclusion()); verdict {
	case ChangedStatement:
		const oneLine = 1 << 20
		printer := pretty.Printer{Env: report.Env, Style: pretty.Style{Width: oneLine}}
		return verdict, "the statement is not the sheet's; here it is " + shorten(printer.Term(th.Conclusion()))
	case ChangedDefinition:
		return verdict, "the definition of " + name + " is not the sheet's"
	}
	assumed := foreignAssumptions(th)
	if i := slices.IndexFunc(assumed, func(a kernel.Assumption) bool { return a.Label() == entry.Label }); i >= 0 {
		return Admitted, "it is " + standing(assumed[i], report)
	}
	var names []string
	for _, a := range assumed {
		names = append(names, a.Label().Name+", which is "+standing(a, report))
	}
	if slices.Sort(names); len(names) > 0 {
		return RestsOnUnfinished, "the proof rests on " + shorten(strings.Join(names, ", and on "))
	}
	return Passed, ""
}

// foreignAssumptions is all that th rests on but the embedded library's axioms and proved lemmas.
func foreignAssumptions(th kernel.Theorem) []kernel.Assumption {
	return slices.DeleteFunc(th.Assumptions(), func(a kernel.Assumption) bool {
		return a.Label().Library && (a.Warrant() == kernel.Axiom || a.Warrant() == kernel.Recorded)
	})
}

func standing(a kernel.Assumption, report *prover.Report) string {
	switch {
	case a.Warrant() == kernel.Axiom:
		return "an axiom"
	case slices.ContainsFunc(report.Theorems, func(t prover.Theorem) bool { return t.Name == a.Label().Name && t.Status == prover.Admitted }):
		return "admitted"
	default:
		return "not proved"
	}
}

func firstError(report *prover.Report, from syntax.Span) string {
	for _, d := range report.Diagnostics {
		if d.IsMistake() && d.Span.Start.Offset >= from.Start.Offset {
			first, _, _ := strings.Cut(d.Message, "\n")
			return fmt.Sprintf(" on line %d: %s", d.Span.Start.Line, shorten(first))
		}
	}
	return ""
}

func theoremNames(report *prover.Report) (names []string) {
	for _, theorem := range report.Theorems {
		names = append(names, theorem.Name)
	}
	return names
}

func keyword(entry *env.Entry) string { return syntax.Sentence{Text: entry.Source}.Keyword() }

// shorten keeps a submission from flooding the report.
func shorten(text string) string {
	const most = 300
	if runes := []rune(strings.Join(strings.Fields(text), " ")); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return strings.Join(strings.Fields(text), " ")
}
