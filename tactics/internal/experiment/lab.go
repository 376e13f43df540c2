package experiment

import (
	"math/big"
	"slices"

	"eris-prove/prover/compute"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/machine"
)

// A lab runs closed programs for one sentence.
type lab struct {
	*goal.Context
	translator *machine.Translator
	evaluator  *compute.Evaluator
	budget     machine.Budget // of each program that a goal mentions
	steps      int            // that all runs have taken
}

func newLab(c *goal.Context) *lab {
	return &lab{Context: c, translator: machine.NewTranslator(c.Rules), evaluator: compute.New(c.Rules)}
}

// smallBudget is for one of many programs, or for an answer that must come at once.
var smallBudget = machine.Budget{Configurations: 2_000, Steps: 100_000, Arithmetic: 50_000, NumeralBits: 4096}

// closedBudget is for a goal that has only one case.
var closedBudget = machine.Budget{Configurations: 25_000, Steps: 1_000_000, Arithmetic: 500_000}

func (l *lab) explore(e *machine.Expr, options machine.Options) *machine.Graph {
	graph, err := machine.Explore(l.Cancel(), e, options)
	stopIfCancelled(err)
	// Solving a configuration, and judging a result, take about as long as so many steps.
	const perConfiguration = 20
	l.steps += graph.Steps() + perConfiguration*graph.Configurations()
	return graph
}

// maxIndex bounds the blocks, offsets and labels of a start state.
const maxIndex = 10_000

func index(n *big.Int) int {
	if n.Sign() < 0 || n.Cmp(big.NewInt(maxIndex)) > 0 {
		fault.Raise(fault.Tactic, nil, "the precondition has a cell at an offset outside 0..%d", maxIndex)
	}
	return int(n.Int64())
}

// state is a memory with the cells and tapes of m. Every location and label that m names is taken, so that
// the program allocates none of them.
func (l *lab) state(m compute.Model) (s machine.State) {
	block := func(location kernel.Term) *[]*machine.Value {
		at := index(location.Args()[0].Value().Num())
		s.Blocks = pad(s.Blocks, at, nil)
		return &s.Blocks[at]
	}
	tape := func(label kernel.Term) *machine.Tape {
		at := index(label.Arg().Value().Num())
		s.Tapes = pad(s.Tapes, at, machine.Tape{Bound: new(big.Int)})
		return &s.Tapes[at]
	}
	for _, value := range m.Values {
		logic.Visit(value, func(t kernel.Term) bool {
			if logic.LocType.Is(t.Type()) {
				block(t)
			} else if logic.LabelType.Is(t.Type()) {
				tape(t)
			}
			return true
		})
	}
	for _, cell := range m.Cells {
		cells, offset := block(cell.Location), index(cell.Location.Arg().Value().Num())
		*cells = pad(*cells, offset, machine.VUnit())
		(*cells)[offset] = l.translator.Value(cell.Value)
	}
	for _, t := range m.Tapes {
		*tape(t.Label) = machine.Tape{Bound: t.Bound, Letters: t.Letters}
	}
	return s
}

// pad makes items long enough to have the index i.
func pad[T any](items []T, i int, filler T) []T {
	return append(items, slices.Repeat([]T{filler}, max(i+1-len(items), 0))...)
}

// A need is the credit that a weakest precondition takes.
type need struct {
	least *big.Rat
	// The true figure may be higher, if runs passed the budget or the postcondition was checked in part.
	unfinished, unchecked bool
	owes                  bool // some result needs credit, short of failing
	run                   func() *machine.Run
}

func (n need) isExact() bool { return !n.unfinished && !n.unchecked }

// need runs a closed program. Getting stuck is a failure, and so is divergence if the mode is total.
// Credit in the postcondition is paid in expectation.
func (l *lab) need(mode, program, post kernel.Term, start machine.State) need {
	correctness := machine.Partial
	if mode, _ := l.evaluator.Value(mode); !mode.IsZero() && logic.Total.Is(mode) {
		correctness = machine.Total
	}
	graph := l.explore(l.translator.Expr(program), machine.Options{Start: start, Budget: l.budget})
	n := need{least: new(big.Rat)}
	prices := map[*machine.Memory]*big.Rat{}
	for _, end := range graph.Ends() {
		switch {
		case end.Fate == machine.Unknown:
			n.unfinished = true
		case end.Fate == machine.Returns:
			price, exact := l.evaluator.Price(kernel.Apply(post, l.translator.ValueTerm(end.Result)), l.heap(end.Memory))
			n.least.Add(n.least, new(big.Rat).Mul(end.Mass, price))
			n.unchecked, n.owes, prices[end.Memory] = n.unchecked || !exact, n.owes || !price.IsInt(), price
		case end.Fate == machine.Sticks || correctness == machine.Total:
			n.least.Add(n.least, end.Mass)
		}
	}
	n.run = func() *machine.Run {
		return graph.Counterexample(func(_ *machine.Value, memory *machine.Memory) bool {
			return prices[memory] == nil || prices[memory].Sign() == 0
		}, correctness)
	}
	return n
}

func (l *lab) heap(memory *machine.Memory) compute.Heap {
	return func(location kernel.Term) (kernel.Term, bool) {
		if contents, ok := memory.Load(l.translator.Value(l.App(logic.VLoc, location))); ok {
			return l.translator.ValueTerm(contents), true
		}
		return kernel.Term{}, false
	}
}
