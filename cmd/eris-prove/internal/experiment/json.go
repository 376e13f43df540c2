package experiment

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"eris-prove/prover/machine"
)

// A Node is a tree as JSON has it. Probabilities are exact fractions in strings.
type Node struct {
	Kind     string   `json:"kind"`
	Program  string   `json:"program,omitempty"` // what is left to run, the result, or the redex that is stuck
	Reason   string   `json:"reason,omitempty"`
	Reach    string   `json:"reach"`
	Credit   *Credit  `json:"credit,omitempty"`
	Branches []Branch `json:"branches,omitempty"`
	Repeats  *int     `json:"repeats,omitempty"` // the depth of the ancestor that it goes back to
	Omitted  string   `json:"omitted,omitempty"`
}

// A Credit is what a node needs for the postcondition.
type Credit struct {
	Partial string `json:"partial"`
	Total   string `json:"total"`
	Unknown string `json:"unknown"`
}

// A Branch is the outcomes of a sample that lead to one node.
type Branch struct {
	Probability string `json:"probability"`
	To          Node   `json:"to"`
}

var kinds = map[machine.Fate]string{machine.Samples: "sample", machine.Returns: "value", machine.Sticks: "stuck",
	machine.Diverges: "diverges", machine.Unknown: "unknown"}

// DescribeTree gives the JSON of a tree.
func DescribeTree(t *machine.Tree, style machine.Style) Node { return describe(t, style, nil) }

func describe(t *machine.Tree, style machine.Style, ancestors []*machine.Tree) Node {
	n := Node{Kind: kinds[t.Fate], Reason: t.Reason, Reach: t.Reach.RatString()}
	if t.Expr != nil {
		n.Program = style.Label(t.Expr)
	}
	if c := t.Credit; c != nil {
		n.Credit = &Credit{c.Partial.RatString(), c.Total.RatString(), c.Unknown.RatString()}
	}
	if t.Repeats != nil {
		n.Repeats = new(slices.Index(ancestors, t.Repeats))
	}
	if t.Omitted != nil {
		n.Omitted = t.Omitted.RatString()
	}
	for _, b := range t.Branches {
		n.Branches = append(n.Branches, Branch{b.Probability.RatString(), describe(b.To, style, append(ancestors, t))})
	}
	return n
}

// A Sample is a histogram as JSON has it: how many runs ended in each way.
type Sample struct {
	Runs     int    `json:"runs"`
	Seed     uint64 `json:"seed"`
	Values   counts `json:"values"`
	Stuck    int    `json:"stuck"`
	Diverges int    `json:"diverges"`
	Unknown  int    `json:"unknown"`
}

// DescribeSample gives the JSON of a histogram.
func DescribeSample(h *machine.Histogram, seed uint64) Sample {
	d := h.Frequencies
	return Sample{h.Runs, seed, counts{h}, h.Count(d.Stuck), h.Count(d.Diverges), h.Count(d.Unknown)}
}

// counts keeps the values in their order, which a map would not.
type counts struct{ *machine.Histogram }

func (c counts) MarshalJSON() ([]byte, error) {
	var entries [][]byte
	for _, o := range c.Frequencies.Values {
		key, err := json.Marshal(o.Value.String())
		if err != nil {
			return nil, err
		}
		entries = append(entries, fmt.Appendf(key, ":%d", c.Count(o.Mass)))
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(entries, []byte(","))), nil
}
