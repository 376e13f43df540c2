package machine

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"
)

// Chart draws d as bars, with fractions and decimals.
func (d *Distribution) Chart(style Style) string { return style.chart(d, style.fraction) }

// Chart draws h as bars, with counts and frequencies.
func (h *Histogram) Chart(style Style) string {
	return style.chart(h.Frequencies, func(mass *big.Rat) string { return strconv.Itoa(h.Count(mass)) })
}

type chartRow struct {
	label   string
	mass    *big.Rat
	summary bool // stands for many values, so a bar would mislead
}

const (
	maxBar         = 40
	maxStuckCauses = 5
)

func (s Style) chart(d *Distribution, amount func(*big.Rat) string) string {
	rows := s.valueRows(d.Values)
	for _, row := range []chartRow{{label: "stuck", mass: d.Stuck}, {label: "diverges", mass: d.Diverges}, {label: "unknown", mass: d.Unknown}} {
		if row.mass.Sign() > 0 {
			rows = append(rows, row)
		}
	}
	var labels, amounts, decimals int
	tallest := new(big.Rat)
	for _, row := range rows {
		labels = max(labels, runewidth.StringWidth(row.label))
		amounts = max(amounts, runewidth.StringWidth(amount(row.mass)))
		decimals = max(decimals, len(decimal(row.mass)))
		if !row.summary && row.mass.Cmp(tallest) > 0 {
			tallest = row.mass
		}
	}
	room := min(maxBar, s.width()-labels-amounts-decimals-6)
	var out strings.Builder
	for _, row := range rows {
		line := runewidth.FillRight(row.label, labels) + "  " + runewidth.FillLeft(amount(row.mass), amounts) +
			"  " + runewidth.FillRight(decimal(row.mass), decimals)
		if room > 0 && !row.summary {
			share, _ := new(big.Rat).Quo(row.mass, tallest).Float64()
			line += "  " + s.bar(share*float64(room))
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	for _, cause := range d.StuckOn[:min(len(d.StuckOn), maxStuckCauses)] {
		fmt.Fprintf(&out, "Stuck (%s) at %s: %s.\n", amount(cause.Mass), s.label(cause.Redex, s.width()/2), s.fit(cause.Reason, s.width()))
	}
	if more := len(d.StuckOn) - maxStuckCauses; more > 0 {
		fmt.Fprintf(&out, "Stuck in other ways: %d more.\n", more)
	}
	if len(d.Limits) > 0 {
		fmt.Fprintf(&out, "Unknown because of %s.\n", strings.Join(d.Limits, "; "))
	}
	return out.String()
}

// valueRows keeps the likeliest values, in their order, and sums up the rest.
func (s Style) valueRows(values []Outcome) []chartRow {
	shown := cmp.Or(max(s.Rows, 0), 40)
	var rest []Outcome
	if len(values) > shown+1 {
		values = slices.Clone(values)
		slices.SortStableFunc(values, func(a, b Outcome) int { return b.Mass.Cmp(a.Mass) })
		values, rest = values[:shown], values[shown:]
		slices.SortFunc(values, func(a, b Outcome) int { return compareValues(a.Value, b.Value) })
	}
	var rows []chartRow
	for _, o := range values {
		rows = append(rows, chartRow{label: s.label(EVal(o.Value), s.width()/2), mass: o.Mass})
	}
	if len(rest) > 0 {
		sum := new(big.Rat)
		for _, o := range rest {
			sum.Add(sum, o.Mass)
		}
		rows = append(rows, chartRow{fmt.Sprintf("%d others", len(rest)), sum, true})
	}
	return rows
}

func (s Style) bar(columns float64) string {
	if s.ASCII {
		return strings.Repeat("#", int(columns+0.5))
	}
	eighths := int(8*columns + 0.5)
	tips := [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}
	return strings.Repeat("█", eighths/8) + tips[eighths%8]
}
