package compute

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Model is values for some variables, and resources, that satisfy some premises.
type Model struct {
	Values []kernel.Term
	Cells  []Cell // at distinct locations
	Tapes  []Tape // with distinct labels, and letters within their bounds
	Credit *big.Rat
}

// A Cell is l ↦ v.
type Cell struct{ Location, Value kernel.Term }

// A Tape is α ↪ (N; ns).
type Tape struct {
	Label   kernel.Term
	Bound   *big.Int
	Letters []*big.Int
}

// Coverage says what a search for models left out.
type Coverage struct {
	Finished   bool        // no value was too large to try
	Exhaustive bool        // nothing was left out
	Undecided  kernel.Term // a premise that could not be settled for some values, or zero
	Unlisted   kernel.Type // a type of which no values are known, or zero
}

const (
	maxModelSize  = 12
	maxModelSteps = 1_000_000
	maxUndecided  = 500 // branches in a row
)

// Models offers models of the premises to yield, smallest first, until it returns false. A premise is a
// proposition or an assertion, and assertions hold separately. The same model may come more than once.
func (e *Evaluator) Models(vars, premises []kernel.Term, yield func(Model) bool) (coverage Coverage) {
	defer e.enter()()
	defer func() { e.variables = logic.TermMap[*hole]{} }()
	for _, v := range vars {
		e.variables.Set(v, e.newHole(v.Type()))
	}
	var demands []demand
	for i, p := range premises {
		demands = append(demands, demand{value: e.eval(p, nil), want: true, assertion: !logic.IsBool(p.Type()), origin: i})
	}
	s := &search{Evaluator: e, listing: true}
	s.resource = s.assume
	undecided := 0
	s.undecided = func(b branch) bool {
		coverage.Undecided = premises[b.demands[0].origin]
		undecided++
		return undecided > maxUndecided
	}
	complete := true
	s.found = func(b branch) bool {
		if undecided = 0; b.size > 0 { // a smaller size has offered it
			return false
		}
		m, verdict := e.model(vars, b.owned)
		complete = complete && verdict != Undecided
		return verdict == True && !yield(m)
	}
	for size := 0; size <= maxModelSize; size++ {
		if s.cut = false; s.run(branch{demands: demands, size: size}) {
			break
		}
		if !s.cut {
			coverage.Finished = true
			coverage.Exhaustive = complete && s.isExhaustive() && coverage.Undecided.IsZero()
			break
		}
	}
	coverage.Unlisted = s.unlisted
	return coverage
}

// assume takes in an assertion that a model must satisfy. It may ask for more than the assertion does.
func (s *search) assume(b *branch, d demand, r *residual) (progress, ok bool) {
	switch r.symbol {
	case logic.Later, logic.IAnd, logic.Box:
		d.shared = d.shared || r.symbol == logic.Box
		for _, part := range r.args {
			b.demands = append(b.demands, d.of(part))
		}
		if r.symbol != logic.Box {
			s.skipped = true
		}
		return true, true
	case logic.PointsTo, logic.Tape, logic.Credit:
		if d.shared {
			return false, true
		}
		b.owned = append(b.owned, r)
		return true, true
	}
	return false, true
}

// model reads a model off the holes. It is False if the resources cannot be owned together.
func (e *Evaluator) model(vars []kernel.Term, owned []*residual) (Model, Verdict) {
	m := Model{Credit: new(big.Rat)}
	for i, v := range vars {
		t, ok := e.quote(e.holes[i], v.Type())
		if !ok {
			return m, Undecided
		}
		m.Values = append(m.Values, t)
	}
	for _, r := range owned {
		if slices.ContainsFunc(r.args, func(arg value) bool { return !e.isKnown(arg) }) {
			return m, Undecided
		}
		if !e.own(&m, r) {
			return m, False
		}
	}
	return m, True
}

func (e *Evaluator) own(m *Model, r *residual) bool {
	term := func(i int, ty logic.TypeName) kernel.Term {
		t, _ := e.quote(r.args[i], e.rules.Type(ty))
		return t
	}
	switch r.symbol {
	case logic.Credit:
		amount := e.force(r.args[0]).(number)
		return amount.Sign() >= 0 && m.Credit.Add(m.Credit, amount.Rat).Cmp(whole(1).Rat) < 0
	case logic.PointsTo:
		cell := Cell{term(0, logic.LocType), term(1, logic.ValType)}
		taken := slices.ContainsFunc(m.Cells, func(other Cell) bool { return other.Location.Equal(cell.Location) })
		m.Cells = append(m.Cells, cell)
		return !taken
	}
	tape := Tape{Label: term(0, logic.LabelType), Bound: e.force(r.args[1]).(number).Num()}
	letters, _ := e.elements(r.args[2])
	for _, letter := range letters {
		n := e.force(letter).(number).Num()
		if n.Sign() < 0 || n.Cmp(tape.Bound) > 0 {
			return false
		}
		tape.Letters = append(tape.Letters, n)
	}
	taken := slices.ContainsFunc(m.Tapes, func(other Tape) bool { return other.Label.Equal(tape.Label) })
	m.Tapes = append(m.Tapes, tape)
	return !taken && tape.Bound.Sign() >= 0
}
