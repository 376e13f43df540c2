package goal

import "eris-prove/syntax"

// EagerEnd gives the name of the last tactic in t, if that one is [Help.Eager].
func (t *Table) EagerEnd(tree syntax.Tactic) string {
	switch tree := tree.(type) {
	case *syntax.Then:
		return t.EagerEnd(tree.Next)
	case *syntax.Call:
		if tactic, ok := t.Find(tree.Name.Name); ok && tactic.Eager {
			return tree.Name.Name
		}
	}
	return ""
}

// OnlyConcludes reports whether a tactic is made of built-in ones that neither run a program nor spend a credit.
func (t *Table) OnlyConcludes(tree syntax.Tactic) bool {
	switch tree := tree.(type) {
	case *syntax.Then:
		return t.OnlyConcludes(tree.First) && t.OnlyConcludes(tree.Next)
	case *syntax.By:
		return t.OnlyConcludes(tree.Body)
	case *syntax.Call:
		tactic, ok := t.Find(tree.Name.Name)
		return ok && tactic.Family != Execution && tactic.Family != Credits
	default:
		return false
	}
}
