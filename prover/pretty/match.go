package pretty

import (
	"maps"
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A shape is a constructor with a variable for each field. A field may have a shape in its turn.
type shape struct {
	constructor kernel.Constant
	fields      []*variable
}

// An arm is one way through a match, and through the matches on its fields.
type arm struct {
	shapes  map[*variable]shape // the subject's is at nil
	body    *node
	through []*node            // the matches on the way
	used    map[*variable]bool // in the body
}

// arms lists the ways through the match n on subject. Only fields to the right of the last one matched are
// matched in the same pattern, since that is the order in which patterns are compiled.
func arms(n *node, subject *variable, later []*variable, from arm) []arm {
	var all []arm
	for i, constructor := range n.cases.Constructors {
		a := arm{shapes: maps.Clone(from.shapes), body: n.args[i+1], through: append(slices.Clip(from.through), n)}
		var fields []*variable
		for range domains(constructor.Constant.Type()) {
			fields, a.body = append(fields, a.body.binder), a.body.body
		}
		a.shapes[subject] = shape{constructor.Constant, fields}
		candidates := slices.Concat(fields, later)
		if inner := a.body; inner.cases != nil && !inner.ascribed && inner.args[0].isVariable() && !inner.args[0].ascribed {
			if at := slices.Index(candidates, inner.args[0].variable); at >= 0 && candidates[at].uses == 1 {
				all = append(all, arms(inner, candidates[at], candidates[at+1:], a)...)
				continue
			}
		}
		a.used = map[*variable]bool{}
		a.body.findVariables(a.used)
		all = append(all, a)
	}
	return all
}

func (n *node) findVariables(found map[*variable]bool) {
	if n == nil {
		return
	}
	found[n.variable] = true
	n.fun.findVariables(found)
	n.body.findVariables(found)
	for _, arg := range n.args {
		arg.findVariables(found)
	}
}

// variables lists what the pattern for v binds, from the left.
func (a arm) variables(v *variable) []*variable {
	s, isMatched := a.shapes[v]
	if !isMatched {
		if !a.used[v] {
			return nil
		}
		return []*variable{v}
	}
	var vars []*variable
	for _, field := range s.fields {
		vars = append(vars, a.variables(field)...)
	}
	return vars
}

// fallback takes out the most arms that can be one last _.
func fallback(all []arm) (kept []arm, otherwise *node) {
	kept = all
	for _, candidate := range all {
		if otherwise != nil && same(candidate.body, otherwise) {
			continue
		}
		rest := slices.DeleteFunc(slices.Clone(all), func(a arm) bool { return a.variables(nil) == nil && same(a.body, candidate.body) })
		if len(rest) < min(len(kept), len(all)-1) && matchesOf(rest) == matchesOf(all) {
			kept, otherwise = rest, candidate.body
		}
	}
	return kept, otherwise
}

// matchesOf counts the matches that some arm passes through. One that has no arm left would be lost.
func matchesOf(all []arm) int {
	seen := map[*node]bool{}
	for _, a := range all {
		for _, n := range a.through {
			seen[n] = true
		}
	}
	return len(seen)
}

func (w *writer) match(n *node) *doc {
	kept, otherwise := fallback(arms(n, nil, nil, arm{shapes: map[*variable]shape{}}))
	subject := w.term(n.args[0], anywhere)
	var cases []*doc
	for _, a := range kept {
		vars := a.variables(nil)
		for _, v := range vars {
			w.constants[v.hint] = w.constants[v.hint] || w.isConstructor(v.hint)
		}
		release := w.bind(vars...)
		cases = append(cases, matchArm(w.pattern(a, nil, levelCons), w.term(a.body, anywhere)))
		release()
	}
	if otherwise != nil {
		cases = append(cases, matchArm(plain("_"), w.term(otherwise, anywhere)))
	}
	return matchWith(concat(keyword("match"), space, subject, space, keyword("with")), cases)
}

// isConstructor reports whether a name in a pattern would be taken for a constructor.
func (w *writer) isConstructor(name string) bool {
	entry, ok := w.Env.Lookup(env.Terms, name)
	return ok && strings.HasPrefix(entry.Source, "Inductive")
}

func matchArm(pattern, body *doc) *doc { return group(pattern, plain(" =>"), nest(nest(line, body))) }

// firstBar starts the first arm of a match: the bar is there only if the arms have a line each.
var firstBar = &doc{kind: docBreak, span: Span{Text: " "}, parts: []*doc{plain("| ")}, width: 1, breaks: true}

func matchWith(head *doc, cases []*doc) *doc {
	parts := []*doc{head, firstBar, cases[0]}
	for _, c := range cases[1:] {
		parts = append(parts, line, plain("| "), c)
	}
	return box(append(parts, line, keyword("end"))...)
}

func (w *writer) pattern(a arm, v *variable, level int) *doc {
	s, isMatched := a.shapes[v]
	switch {
	case !isMatched && !a.used[v]:
		return plain("_")
	case !isMatched:
		return styled(Variable, v.name)
	}
	at := place{level: level}
	switch logic.Head(s.constructor.Term()) {
	case logic.Unit:
		return plain("()")
	case logic.Nil:
		return plain("[]")
	case logic.Pair:
		return parens(fill(plain(","), w.tupleItems(a, v)))
	case logic.Cons:
		if last := a.shapes[s.fields[1]]; last.fields == nil && last.constructor != (kernel.Constant{}) {
			return enclose("[", w.pattern(a, s.fields[0], levelCons), "]")
		}
		return at.infix(levelCons, func(int) *doc {
			return concat(w.pattern(a, s.fields[0], levelApp), plain(" :: "), w.pattern(a, s.fields[1], levelCons))
		})
	}
	parts := []*doc{w.constant(s.constructor)}
	if len(s.fields) == 0 {
		return parts[0]
	}
	for _, field := range s.fields {
		parts = append(parts, w.pattern(a, field, levelAtom))
	}
	return at.operand(applied(parts...))
}

func (w *writer) tupleItems(a arm, v *variable) []*doc {
	if s, ok := a.shapes[v]; ok && logic.Pair.Is(s.constructor.Term()) {
		return append(w.tupleItems(a, s.fields[0]), w.pattern(a, s.fields[1], levelCons))
	}
	return []*doc{w.pattern(a, v, levelCons)}
}
