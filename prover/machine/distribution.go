package machine

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
)

// A Distribution says how a program's runs end. Its masses add up to 1.
type Distribution struct {
	// Values are in increasing order. What the program allocated is numbered
	// from left to right in each.
	Values   []Outcome
	Stuck    *big.Rat
	Diverges *big.Rat
	Unknown  *big.Rat
	// StuckOn splits Stuck by cause, likeliest first.
	StuckOn []StuckOutcome
	// Limits names what made mass unknown, as in "more than 1000 steps".
	Limits []string
}

// An Outcome is a value with its probability.
type Outcome struct {
	Value *Value
	Mass  *big.Rat
}

// A StuckOutcome is a way to get stuck, with its probability.
type StuckOutcome struct {
	Reason string // as in "division by zero"
	Redex  *Expr
	Mass   *big.Rat
}

// MarshalJSON writes the values in order, and probabilities as exact fractions in strings.
func (d *Distribution) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	out.WriteString(`{"values":{`)
	for i, o := range d.Values {
		key, err := json.Marshal(o.Value.String())
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out.WriteByte(',')
		}
		fmt.Fprintf(&out, "%s:%q", key, o.Mass.RatString())
	}
	fmt.Fprintf(&out, `},"stuck":%q,"diverges":%q,"unknown":%q}`, d.Stuck.RatString(), d.Diverges.RatString(), d.Unknown.RatString())
	return out.Bytes(), nil
}

// An ending is how a run ended.
type ending struct {
	event
	expr   *Expr   // the result, or the redex that is stuck
	memory *Memory // beside a result
}

func (c *configuration) ending(happened event) ending {
	end := ending{event: happened, expr: c.redex()}
	if happened.kind == returned {
		end.memory = new(c.memory)
	}
	return end
}

// A tally adds endings up into a Distribution.
type tally struct {
	Distribution
	budget  Budget
	pins    pins
	values  map[fingerprint]*big.Rat
	stuckOn map[fingerprint]*big.Rat
	limits  [limitCount]bool
}

func newTally(c *configuration) *tally {
	return &tally{
		Distribution: Distribution{Stuck: new(big.Rat), Diverges: new(big.Rat), Unknown: new(big.Rat)},
		budget:       c.work.Budget,
		pins:         c.pins,
		values:       map[fingerprint]*big.Rat{},
		stuckOn:      map[fingerprint]*big.Rat{},
	}
}

func (t *tally) add(end ending, mass *big.Rat) {
	switch end.kind {
	case returned:
		t.addValue(t.pins.canonical(end.expr.value), mass)
	case gotStuck:
		t.Stuck.Add(t.Stuck, mass)
		id := t.pins.stuckFingerprint(end)
		if t.stuckOn[id] == nil {
			t.stuckOn[id] = new(big.Rat)
			t.StuckOn = append(t.StuckOn, StuckOutcome{end.reason, end.expr, t.stuckOn[id]})
		}
		t.stuckOn[id].Add(t.stuckOn[id], mass)
	case diverged:
		t.Diverges.Add(t.Diverges, mass)
	default:
		t.Unknown.Add(t.Unknown, mass)
		t.limits[end.limit] = true
	}
}

func (t *tally) addValue(v *Value, mass *big.Rat) {
	id := v.id
	if v.closures {
		// Different code can print alike, as the value (1, 2) and the expression do.
		id = ofString(v.String())
	}
	if sum := t.values[id]; sum != nil {
		sum.Add(sum, mass)
		return
	}
	t.values[id] = new(big.Rat).Set(mass)
	t.Values = append(t.Values, Outcome{v, t.values[id]})
}

func (p pins) stuckFingerprint(end ending) fingerprint {
	r := newRenamer(p, &meter{})
	return combine(tagStuck, ofString(end.reason), r.expr(end.expr))
}

func (t *tally) distribution() *Distribution {
	d := t.Distribution
	slices.SortFunc(d.Values, func(a, b Outcome) int { return compareValues(a.Value, b.Value) })
	slices.SortStableFunc(d.StuckOn, func(a, b StuckOutcome) int {
		return cmp.Or(b.Mass.Cmp(a.Mass), cmp.Compare(a.Reason, b.Reason))
	})
	for l, reached := range t.limits {
		if reached {
			d.Limits = append(d.Limits, t.budget.describe(limit(l)))
		}
	}
	return &d
}
