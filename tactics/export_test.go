package tactics

import "eris-prove/prover/goal"

// A Section is one group of what Help lists.
type Section struct {
	Title   string
	Entries []goal.Help
}

// Unwrap puts each paragraph of a help text on one line.
var Unwrap = unwrap

// Sections gives all that Help knows.
func Sections() []Section {
	var sections []Section
	table := Table()
	for _, family := range families {
		sections = append(sections, Section{string(family), members(table, family)})
	}
	return append(sections, Section{"Tacticals", tacticals}, Section{"Commands", commands})
}
