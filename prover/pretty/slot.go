package pretty

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A slot is a type at one place in a term, with what a reader can infer of it. Slots that must hold the same
// type are merged. Numbers are not merged where a cast could stand between them, but joined by a flow.
type slot struct {
	link *slot
	ty   kernel.Type
	args []*slot
	facts
	into, from []*slot // the flows out of this slot, and into it
}

type facts uint8

const (
	known       facts = 1 << iota // the outermost type constructor
	number                        // int or real
	proposition                   // bool or iProp
	fed                           // a term stands where this type is wanted
	embedded                      // under a #
	cast                          // the source of a silent cast, which would turn a mere number into a real
)

// newSlot makes the slot of a type with these facts at every depth.
func newSlot(ty kernel.Type, f facts) *slot {
	s := &slot{ty: ty, facts: f}
	_, args, _ := ty.AsApplication()
	for _, arg := range args {
		s.args = append(s.args, newSlot(arg, f))
	}
	return s
}

// instance makes the slot of a constant's type. Only what stands for its type variables is unknown.
func instance(generic, ty kernel.Type, variables map[string]*slot) *slot {
	if name, ok := generic.AsVariable(); ok {
		if variables[name] == nil {
			variables[name] = newSlot(ty, 0)
		}
		return variables[name]
	}
	s := &slot{ty: ty, facts: known}
	_, generics, _ := generic.AsApplication()
	_, args, _ := ty.AsApplication()
	for i, arg := range args {
		s.args = append(s.args, instance(generics[i], arg, variables))
	}
	return s
}

func (s *slot) root() *slot {
	root := s
	for root.link != nil {
		root = root.link
	}
	for s != root {
		s, s.link = s.link, root
	}
	return root
}

func (s *slot) has(f facts) bool { return s.root().facts&f == f }
func (s *slot) note(f facts)     { s.root().facts |= f }
func (s *slot) isInt() bool      { return s.ty.Equal(kernel.Int()) }

func merge(a, b *slot) {
	if a, b = a.root(), b.root(); a != b {
		a.link, b.facts = b, a.facts|b.facts
		for i, arg := range a.args {
			merge(arg, b.args[i])
		}
	}
}

// spread passes what is known of a number along its flows.
func (s *slot) spread() {
	if s = s.root(); s.has(known) || s.has(number|embedded) {
		s.note(known | number)
	}
	for _, want := range s.into {
		want.gain(s.facts & number)
		if s.has(known) && !s.isInt() { // a real is never cast
			want.gain(known)
		}
	}
	for _, got := range s.from {
		got.gain(s.facts & number)
		// Where an int is wanted, only an int will do. What is only ever used as a real is one.
		if s.has(known) && (s.isInt() || !got.has(fed)) {
			got.gain(known)
		}
	}
}

func (s *slot) gain(f facts) {
	if !s.has(f) {
		s.note(f)
		s.spread()
	}
}

// learn records that the type has been written out.
func (s *slot) learn() {
	if logic.IsNumber(s.ty) {
		s.gain(known)
	}
	s.note(known)
	for _, arg := range s.args {
		arg.learn()
	}
}

// some reports whether f holds of s, or of a slot inside it.
func (s *slot) some(f func(*slot) bool) bool {
	return f(s) || slices.ContainsFunc(s.args, func(arg *slot) bool { return arg.some(f) })
}

// isOpen reports whether the outermost type constructor is neither known nor the default.
func (s *slot) isOpen() bool {
	isDefault := s.isInt() && s.has(number) && !s.has(cast) || logic.IsBool(s.ty) && s.has(proposition)
	return !s.has(known) && !isDefault
}
