package machine

import (
	"cmp"
	"fmt"
)

// Options say where a program starts and how far it is followed.
// The zero value is the empty state and the default budget.
type Options struct {
	Start  State
	Budget Budget
}

// A Budget bounds time and memory. A field that is not positive takes its default.
type Budget struct {
	// Configurations bounds the distinct points at which runs sample or end,
	// and the outcomes of one sample. The default is 250,000.
	Configurations int
	// Steps bounds the steps of all runs together. Substitution, long numerals,
	// and copying and comparing heaps count too, in proportion to their size.
	// The default is 10,000,000; in Sample it is 1,000,000, for each run.
	Steps int
	// Depth bounds the pending evaluations of one run, and the nesting of a
	// value, in which a list takes two levels for each element. The default is 400,000.
	Depth int
	// NumeralBits bounds an integer. The default is 262,144.
	NumeralBits int
	// Cells bounds the reachable cells of one run, and the size of its result.
	// The default is 1,000,000.
	Cells int
	// Arithmetic bounds the operations on fractions that solve a Graph; one on
	// long fractions counts as several. The default is 5,000,000.
	Arithmetic int
}

// The defaults of a [Budget] that users may change.
const (
	DefaultConfigurations = 250_000
	DefaultSteps          = 10_000_000
	DefaultSampleSteps    = 1_000_000
)

func (b Budget) withDefaults(steps int) Budget {
	// The ceiling keeps counts within 32 bits.
	or := func(n, otherwise int) int { return min(cmp.Or(max(n, 0), otherwise), maxSize-1) }
	return Budget{
		Configurations: or(b.Configurations, DefaultConfigurations),
		Steps:          or(b.Steps, steps),
		Depth:          or(b.Depth, 400_000),
		NumeralBits:    or(b.NumeralBits, 1<<18),
		Cells:          or(b.Cells, 1_000_000),
		Arithmetic:     or(b.Arithmetic, 5_000_000),
	}
}

// A limit is one way to run out of budget.
type limit uint8

const (
	limitConfigurations limit = iota
	limitOutcomes
	limitSteps
	limitDepth
	limitNesting
	limitNumeral
	limitCells
	limitResult
	limitArithmetic
	limitCount
)

func (b Budget) describe(l limit) string {
	switch l {
	case limitConfigurations:
		return fmt.Sprintf("more than %d configurations", b.Configurations)
	case limitOutcomes:
		return fmt.Sprintf("a sample with more than %d outcomes", b.Configurations)
	case limitSteps:
		return fmt.Sprintf("more than %d steps", b.Steps)
	case limitDepth:
		return fmt.Sprintf("recursion more than %d deep", b.Depth)
	case limitNesting:
		return fmt.Sprintf("a value nested more than %d deep", b.Depth)
	case limitNumeral:
		return fmt.Sprintf("an integer of more than %d bits", b.NumeralBits)
	case limitCells:
		return fmt.Sprintf("more than %d cells", b.Cells)
	case limitResult:
		return fmt.Sprintf("a result with more than %d parts", b.Cells)
	}
	return "fractions too long or too many to work out"
}

// Costs are in sixteenths of a step.
const (
	costStep  = 16
	costNode  = 8 // building a node, or renaming one
	costWord  = 4 // copying or reading a cell, a letter, or 64 bits of a numeral
	costVisit = 1 // looking at a node
)

// A meter counts work against a budget.
type meter struct {
	Budget
	spent    int64
	outlines map[fingerprint]outline // of closures, kept to save work
}

func (m *meter) spend(cost int) { m.spent += int64(cost) }

func (m *meter) exhausted() bool { return m.spent > int64(m.Steps)*costStep }
