package grade

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"eris-prove/cmd/eris-prove/internal/terminal"
)

// A Summary is what grade --json prints.
type Summary struct {
	OK       bool     `json:"ok"`
	Possible float64  `json:"possible"`
	Results  []Result `json:"results"`
}

// Summarize is OK if every submission proves every theorem.
func (s *Sheet) Summarize(results []Result) Summary {
	summary := Summary{Results: results, OK: !slices.ContainsFunc(results, func(r Result) bool {
		return slices.ContainsFunc(r.Theorems, func(m Mark) bool { return !m.Passed })
	})}
	for _, task := range s.Tasks {
		summary.Possible += task.Points
	}
	return summary
}

func number(points float64) string { return strconv.FormatFloat(points, 'g', 10, 64) }

// WriteCSV writes a row for each submission, with a column of points for each theorem.
func (s Summary) WriteCSV(out io.Writer) error {
	header := []string{"file"}
	for _, mark := range s.Results[0].Theorems {
		header = append(header, asText(mark.Name))
	}
	rows := [][]string{append(header, "total", "notes")}
	for _, result := range s.Results {
		row, notes := []string{asText(result.File)}, []string(nil)
		for _, mark := range result.Theorems {
			if row = append(row, number(mark.Points)); !mark.Passed {
				notes = append(notes, mark.Name+": "+string(mark.Verdict))
			}
		}
		rows = append(rows, append(row, number(result.Points), asText(strings.Join(notes, ", "))))
	}
	return csv.NewWriter(out).WriteAll(rows)
}

// asText keeps a spreadsheet from running a cell as a formula, also one that splits cells at semicolons.
func asText(cell string) string {
	cell = strings.NewReplacer("\n", " ", "\t", " ", ";", ",").Replace(terminal.Safe(cell))
	if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
		return "'" + cell
	}
	return cell
}

// WriteTable writes the points, with the theorems numbered to keep it narrow, and then each reason.
func (s Summary) WriteTable(out *terminal.Stream) {
	name := func(r Result) string { return strings.ReplaceAll(terminal.Safe(r.File), "\n", " ") }
	nameWidth, cellWidth := 0, len("99")
	for _, result := range s.Results {
		nameWidth = max(nameWidth, runewidth.StringWidth(name(result)))
		for _, mark := range result.Theorems {
			cellWidth = max(cellWidth, len(number(mark.Points)))
		}
	}
	cell := func(text string) string { return runewidth.FillLeft(text, cellWidth+1) }
	header := strings.Repeat(" ", nameWidth+1)
	for i, mark := range s.Results[0].Theorems {
		out.Line(fmt.Sprintf("%3d  %s", i+1, mark.Name))
		header += cell(strconv.Itoa(i + 1))
	}
	out.Line("\n"+header+"  total", color.Bold)
	for _, result := range s.Results {
		out.Print(runewidth.FillRight(name(result), nameWidth+1))
		for _, mark := range result.Theorems {
			if mark.Passed {
				out.Print(out.Paint(cell(number(mark.Points)), color.FgGreen))
			} else {
				out.Print(out.Paint(cell("-"), color.FgRed))
			}
		}
		out.Line("  " + number(result.Points) + "/" + number(s.Possible))
	}
	for _, result := range s.Results {
		failed := slices.DeleteFunc(slices.Clone(result.Theorems), func(m Mark) bool { return m.Passed })
		if len(failed) > 0 {
			out.Line("\n"+name(result), color.Bold)
		}
		for _, mark := range failed {
			out.Line("  " + mark.Name + ": " + mark.Reason)
		}
	}
}
