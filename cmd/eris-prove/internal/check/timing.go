package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/mattn/go-runewidth"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/prover/goal"
)

// Timing is how long the steps took: the sentences that were replayed, other than Proof, bullets, braces and Import.
type Timing struct {
	Steps        int         `json:"steps"`
	Median       float64     `json:"median_ms"`
	Percentile99 float64     `json:"p99_ms"`
	Slowest      []timedStep `json:"slowest"`
}

type timedStep struct {
	File         string  `json:"file"`
	Line         int     `json:"line"`
	Column       int     `json:"column"`
	Text         string  `json:"text"`
	Milliseconds float64 `json:"ms"`
}

// isStep leaves out what does no work, and Import, whose time is that of other steps.
func isStep(event prover.Event) bool {
	keyword := event.Sentence.Keyword()
	return strings.HasSuffix(event.Sentence.Text, ".") && keyword != "Proof" && keyword != "Import" && keyword != "Private"
}

func newTiming(steps []prover.Event) *Timing {
	const listed = 10
	timing := &Timing{Steps: len(steps), Slowest: []timedStep{}}
	if len(steps) == 0 {
		return timing
	}
	slices.SortStableFunc(steps, func(a, b prover.Event) int { return cmp.Compare(b.Took, a.Took) })
	timing.Median, timing.Percentile99 = milliseconds(steps[len(steps)/2].Took), milliseconds(steps[len(steps)/100].Took)
	for _, step := range steps[:min(listed, len(steps))] {
		start := step.Sentence.Start
		timing.Slowest = append(timing.Slowest, timedStep{step.File, start.Line, start.Column, step.Sentence.Text, milliseconds(step.Took)})
	}
	return timing
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

// Write lists the slowest steps, each on one line, and then the figures.
func (t *Timing) Write(out *terminal.Stream) {
	for _, step := range t.Slowest {
		line := fmt.Sprintf("%8.1f ms  %s:%d:%d: %s", step.Milliseconds, step.File, step.Line, step.Column, strings.Join(strings.Fields(step.Text), " "))
		out.Line(runewidth.Truncate(line, out.Width()-1, "..."))
	}
	out.Line(fmt.Sprintf("%s: median %.2f ms, 99th percentile %.1f ms", goal.Count(t.Steps, "step"), t.Median, t.Percentile99))
}
