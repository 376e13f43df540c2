package elab

import (
	"math/big"
	"slices"
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// An arm is a checked case of a match.
type arm struct {
	where    syntax.Node
	patterns []*pattern
	body     builder
	used     bool
}

// A column is a value that is being matched. Its shape is what the enclosing tests have found it to be.
type column struct {
	term   kernel.Term
	shape  string
	fields []*column
}

// A row is what is left to test of an arm, with one pattern for each column.
type row struct {
	patterns []*pattern
	bindings *binding
	arm      *arm
}

type binding struct {
	variable *local
	term     kernel.Term
	next     *binding
}

func (e *elaborator) match(t *syntax.Match, want *ty) builder {
	subjects, types := make([]builder, len(t.Subjects)), make([]*ty, len(t.Subjects))
	for i, subject := range t.Subjects {
		types[i] = unknown()
		subjects[i] = e.term(subject, types[i])
	}
	return e.cases(t, subjects, types, t.Arms, want)
}

func (e *elaborator) cases(where syntax.Node, subjects []builder, types []*ty, written []syntax.Arm, want *ty) builder {
	arms := make([]*arm, len(written))
	for i, w := range written {
		if len(w.Patterns) != len(subjects) {
			fault.Raise(fault.Type, w, "this case has %s, but the match is on %s", count(len(w.Patterns), "pattern"), count(len(subjects), "value"))
		}
		arms[i] = &arm{where: w.Span}
		var variables patternVariables
		for j, p := range w.Patterns {
			arms[i].patterns = append(arms[i].patterns, e.pattern(p, types[j], &variables))
		}
		e.enter(variables.locals...)
		arms[i].body = e.term(w.Body, want)
		e.leave(variables.locals...)
	}
	return func() kernel.Term {
		m := &matcher{elaborator: e, where: where}
		for _, subject := range subjects {
			m.subjects = append(m.subjects, &column{term: subject()})
		}
		rows := make([]row, len(arms))
		for i, a := range arms {
			rows[i] = row{patterns: a.patterns, arm: a}
		}
		t := m.compile(m.subjects, rows)
		if i := slices.IndexFunc(arms, func(a *arm) bool { return !a.used }); i >= 0 {
			fault.Raise(fault.Definition, arms[i].where, "this case is never reached: the ones before it cover all that it matches%s", e.misspeltConstructor(arms[:i], types))
		}
		return t
	}
}

// A matcher compiles one match to tests of one value at a time.
type matcher struct {
	*elaborator
	where    syntax.Node
	subjects []*column
}

func (m *matcher) compile(columns []*column, rows []row) kernel.Term {
	for range 1 + len(columns) + len(rows) {
		m.visit()
	}
	if len(rows) == 0 {
		shapes := make([]string, len(m.subjects))
		for i, subject := range m.subjects {
			shapes[i] = subject.show(false)
		}
		fault.Raise(fault.Definition, m.where, "this match has no case for %s", strings.Join(shapes, ", "))
	}
	at := slices.IndexFunc(rows[0].patterns, func(p *pattern) bool { return p.kind != matchAny })
	if at < 0 {
		return rows[0].conclude(columns)
	}
	rows = m.spread(rows, at)
	tested := columns[at]
	defer func() { tested.shape, tested.fields = "", nil }()
	switch first := rows[0].patterns[at]; first.kind {
	case matchConstructor:
		return m.onConstructor(columns, rows, at)
	case matchBool:
		branch := func(value bool, shape string) kernel.Term {
			tested.shape = shape
			return m.narrow(columns, rows, at, func(p *pattern) bool { return p.truth == value })
		}
		return m.App(logic.Ite, tested.term, branch(true, "true"), branch(false, "false"))
	case matchNumber:
		return m.onNumber(columns, rows, at)
	default:
		return m.compile(columns, rows)
	}
}

func (r row) conclude(columns []*column) kernel.Term {
	for b := r.bindings; b != nil; b = b.next {
		b.variable.term = b.term
	}
	for i, p := range r.patterns {
		if p.variable != nil {
			p.variable.term = columns[i].term
		}
	}
	r.arm.used = true
	return r.arm.body()
}

// spread gives a row for each option of the or-patterns in one column.
func (m *matcher) spread(rows []row, at int) []row {
	spread := make([]row, 0, len(rows))
	for _, r := range rows {
		if r.patterns[at].kind != matchEither {
			spread = append(spread, r)
			continue
		}
		for _, option := range r.patterns[at].parts {
			m.visit()
			r.patterns = splice(r.patterns, at, option)
			spread = append(spread, m.spread([]row{r}, at)...)
		}
	}
	return spread
}

func splice[T any](items []T, at int, replacement ...T) []T {
	return slices.Concat(items[:at], replacement, items[at+1:])
}

// narrow goes on with the rows that fit the shape of a column, and with its fields in its place.
func (m *matcher) narrow(columns []*column, rows []row, at int, fits func(*pattern) bool) kernel.Term {
	tested := columns[at]
	var kept []row
	for _, r := range rows {
		p := r.patterns[at]
		fields := p.parts
		if p.kind == matchAny {
			fields = slices.Repeat([]*pattern{{}}, len(tested.fields))
		} else if !fits(p) {
			continue
		}
		if p.variable != nil {
			r.bindings = &binding{p.variable, tested.term, r.bindings}
		}
		r.patterns = splice(r.patterns, at, fields...)
		kept = append(kept, r)
	}
	return m.compile(splice(columns, at, tested.fields...), kept)
}

func (m *matcher) onConstructor(columns []*column, rows []row, at int) kernel.Term {
	tested, data := columns[at], rows[0].patterns[at].constructor.Data
	args := []kernel.Term{tested.term}
	for index, constructor := range data.Constructors {
		fits := func(p *pattern) bool { return p.kind == matchConstructor && p.constructor.Index == index }
		tested.shape, tested.fields = constructor.Constant.Label().Name, nil
		var fields []kernel.Term
		for i, fieldType := range fieldTypes(constructor.Constant, tested.term.Type()) {
			name := "x"
			if i < len(constructor.Fields) && constructor.Fields[i] != wildcard {
				name = constructor.Fields[i]
			}
			for _, r := range rows {
				if p := r.patterns[at]; fits(p) && p.parts[i].variable != nil {
					name = p.parts[i].variable.name.Name
					break
				}
			}
			fields = append(fields, m.Fresh(name, fieldType))
			tested.fields = append(tested.fields, &column{term: fields[i]})
		}
		args = append(args, lambdas(fields, m.narrow(columns, rows, at, fits)))
	}
	return logic.ApplyConstant(data.Case, args...)
}

// fieldTypes are the types of a constructor's fields, in a value of type whole.
func fieldTypes(constructor kernel.Constant, whole kernel.Type) []kernel.Type {
	var fields []kernel.Type
	result := constructor.Type()
	for from, to, ok := result.AsArrow(); ok; from, to, ok = result.AsArrow() {
		fields, result = append(fields, from), to
	}
	s := kernel.TypeSubstitution{}
	s.Match(result, whole)
	for i := range fields {
		fields[i] = fields[i].Substitute(s)
	}
	return fields
}

func (m *matcher) onNumber(columns []*column, rows []row, at int) kernel.Term {
	tested, seen := columns[at], map[string]bool{}
	var tests, branches []kernel.Term
	for _, r := range rows {
		first := r.patterns[at]
		if first.kind == matchAny || seen[first.number.String()] {
			continue
		}
		tested.shape = first.number.String()
		seen[tested.shape] = true
		tests = append(tests, kernel.Eq.Of(tested.term, integer(first.number)))
		branches = append(branches, m.narrow(columns, rows, at, func(p *pattern) bool { return p.number.Cmp(first.number) == 0 }))
	}
	other := new(big.Int)
	for seen[other.String()] {
		other.Add(other, big.NewInt(1))
	}
	tested.shape = other.String()
	t := m.narrow(columns, rows, at, func(*pattern) bool { return false })
	for i, test := range slices.Backward(tests) {
		t = m.App(logic.Ite, test, branches[i], t)
	}
	return t
}

func integer(n *big.Int) kernel.Term { return kernel.Numeral(new(big.Rat).SetInt(n), kernel.Int()) }

// show writes the values that reach the present test as a pattern.
func (c *column) show(isArgument bool) string {
	name, _ := logic.SplitType(c.term.Type())
	text := c.shape
	switch {
	case c.shape == "":
		return wildcard
	case name == logic.ProdType:
		first := c.fields[0].show(false)
		if logic.ProdType.Is(c.fields[0].term.Type()) && c.fields[0].shape != "" {
			first = first[1 : len(first)-1]
		}
		return "(" + first + ", " + c.fields[1].show(false) + ")"
	case name == logic.ListType && len(c.fields) == 0:
		return "[]"
	case name == logic.ListType:
		text = c.fields[0].show(true) + " :: " + c.fields[1].show(false)
	default:
		for _, field := range c.fields {
			text += " " + field.show(true)
		}
	}
	if isArgument && len(c.fields) > 0 {
		return "(" + text + ")"
	}
	return text
}
