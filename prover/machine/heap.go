package machine

import (
	"math/big"
	"slices"
)

// A State is the memory in which a program starts. Its blocks and tapes keep
// their names, and count as reachable throughout. Running never changes it.
type State struct {
	Blocks [][]*Value // VLoc(b, i) is Blocks[b][i]
	Tapes  []Tape     // VLabel(t) is Tapes[t]
}

// A Tape holds the next results of rand[α] Bound.
type Tape struct {
	Bound   *big.Int
	Letters []*big.Int
}

// Memory is the cells and tapes at the end of a run: those of the start state,
// and those that can be reached from them or from the result.
type Memory struct {
	blocks              map[int][]*Value
	tapes               map[int]Tape
	nextBlock, nextTape int
	cells               int // a tape counts as one
}

// Load returns the contents of the location l, if it is allocated.
func (m *Memory) Load(l *Value) (*Value, bool) {
	if cell := m.cell(l); cell != nil {
		return *cell, true
	}
	return nil, false
}

// Tape returns the tape that label names, if it is allocated. Do not change it.
func (m *Memory) Tape(label *Value) (Tape, bool) {
	tape, ok := m.tapes[label.index]
	return tape, ok && label.kind == ValueLabel
}

func newMemory(s State) Memory {
	var m Memory
	for _, cells := range s.Blocks {
		m.addBlock(slices.Clone(cells))
	}
	for _, tape := range s.Tapes {
		m.addTape(tape)
	}
	return m
}

func (m *Memory) cell(l *Value) **Value {
	if l.kind != ValueLoc {
		return nil
	}
	cells := m.blocks[l.index]
	if !l.number.IsInt64() || l.number.Sign() < 0 || l.number.Int64() >= int64(len(cells)) {
		return nil
	}
	return &cells[l.number.Int64()]
}

func (m *Memory) addBlock(cells []*Value) *Value {
	if m.blocks == nil {
		m.blocks = map[int][]*Value{}
	}
	m.blocks[m.nextBlock] = cells
	m.nextBlock++
	m.cells += len(cells)
	return location(m.nextBlock-1, new(big.Int))
}

func (m *Memory) addTape(t Tape) *Value {
	if m.tapes == nil {
		m.tapes = map[int]Tape{}
	}
	m.tapes[m.nextTape] = t
	m.nextTape++
	m.cells++
	return VLabel(m.nextTape - 1)
}

func (m *Memory) clone(work *meter) Memory {
	c := Memory{nextBlock: m.nextBlock, nextTape: m.nextTape, cells: m.cells}
	if len(m.blocks) > 0 {
		c.blocks = make(map[int][]*Value, len(m.blocks))
		for name, cells := range m.blocks {
			c.blocks[name] = slices.Clone(cells)
		}
	}
	if len(m.tapes) > 0 {
		c.tapes = make(map[int]Tape, len(m.tapes))
		for name, tape := range m.tapes {
			c.tapes[name] = tape
		}
	}
	work.spend(costWord*m.cells + costStep*(len(m.blocks)+len(m.tapes)))
	return c
}
