package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// screenful is how many lines of results a search shows.
const screenful = 30

// A hit is a declaration that has met every item of a search so far.
type hit struct {
	entry  *env.Entry
	score  int
	tactic string // that would use it on the goal
}

// A filter reports whether a hit meets one item, and adds to its score.
type filter func(*hit) bool

func (q query) search(items []syntax.SearchItem) string {
	// Names come first: a lemma that they rule out is never elaborated.
	var byName, byStatement []filter
	for _, item := range items {
		switch name, isName := item.Pattern.(*syntax.Var); {
		case item.Goal:
			q.requireGoal("Search", item)
			byStatement = append(byStatement, q.fitsGoal())
		case item.Pattern == nil:
			byName = append(byName, named(item.Fragment))
		case isName && !q.goal.IsTaken(name.Name):
			if f, ok := q.about(name.Name); ok {
				byStatement = append(byStatement, f)
			} else {
				byName = append(byName, named(name.Name))
			}
		default:
			u := q.NewUnifier(logic.Syntactic)
			byStatement = append(byStatement, containing(u.Resolve(q.Scope(q.goal, u).Term(item.Pattern, kernel.Type{}))))
		}
	}
	filters := slices.Concat(byName, byStatement)
	var hits []*hit
	for _, entry := range q.Env.Visible(env.Terms) {
		q.Tick()
		h := &hit{entry: entry}
		if !isInternal(entry) && (entry.IsFact || len(byStatement) == 0) && !slices.ContainsFunc(filters, func(f filter) bool { return !f(h) }) {
			hits = append(hits, h)
		}
	}
	if len(hits) == 0 {
		return "Nothing matches" + q.suggestion(items)
	}
	return q.results(hits)
}

func isInternal(entry *env.Entry) bool {
	name := entry.Label.Name
	return entry.Label.Library && (strings.HasPrefix(name, "tac_") || strings.HasPrefix(name, "prim_"))
}

func (q query) suggestion(items []syntax.SearchItem) string {
	for _, item := range items {
		if name, ok := item.Pattern.(*syntax.Var); ok {
			if _, declared := q.about(name.Name); !declared {
				return cmp.Or(fault.DidYouMean(name.Name, q.Env.Names(env.Terms)), ".")
			}
		}
	}
	return "."
}

// results shows the best hits: by score, then the user's own, then the shortest.
func (q query) results(hits []*hit) string {
	sizes := map[*hit]int{}
	for _, h := range hits {
		if h.entry.Label.Library {
			sizes[h] = len(h.entry.Source)
		}
	}
	slices.SortStableFunc(hits, func(a, b *hit) int { return cmp.Or(b.score-a.score, sizes[a]-sizes[b]) })
	var shown []string
	for lines := 0; lines < screenful && len(shown) < len(hits); {
		h := hits[len(shown)]
		text := q.signature(h.tactic, h.entry)
		shown, lines = append(shown, text), lines+1+strings.Count(text, "\n")
	}
	if more := len(hits) - len(shown); more > 0 {
		shown = append(shown, fmt.Sprintf(`(and %d more; add a name, a "part" of one or a pattern to narrow the search)`, more))
	}
	return strings.Join(shown, "\n")
}

// named accepts a name with this part, and prefers one that it starts or is.
func named(part string) filter {
	part = strings.ToLower(part)
	return func(h *hit) bool {
		name := strings.ToLower(h.entry.Label.Name)
		h.score += points(name == part) + points(strings.HasPrefix(name, part)) + points(slices.Contains(strings.Split(name, "_"), part))
		return strings.Contains(name, part)
	}
}

func points(earned bool) int {
	if earned {
		return 1
	}
	return 0
}

// about accepts the lemmas that mention a constant or a type, and reports whether there is one of that name.
func (q query) about(name string) (filter, bool) {
	var mentions func(kernel.Term) bool
	if entry, ok := q.Env.Lookup(env.Terms, name); ok && !entry.IsFact {
		c := entry.Meaning().Constant.Constant
		mentions = func(t kernel.Term) bool { return t.Kind() == kernel.KindConstant && t.Constant() == c }
	} else if entry, ok := q.Env.Lookup(env.Types, name); ok {
		ty := entry.Meaning().Type.Body
		mentions = func(t kernel.Term) bool { return t.Kind() == kernel.KindConstant && hasInstance(t.Type(), ty) }
	} else {
		return nil, false
	}
	byName := named(name)
	return func(h *hit) bool {
		byName(h)
		return occurs(h, mentions)
	}, true
}

func hasInstance(ty, pattern kernel.Type) bool {
	_, args, _ := ty.AsApplication()
	return kernel.TypeSubstitution{}.Match(pattern, ty) || slices.ContainsFunc(args, func(arg kernel.Type) bool { return hasInstance(arg, pattern) })
}

// containing accepts the lemmas with a part that matches a pattern.
func containing(pattern kernel.Term) filter {
	return func(h *hit) bool {
		return occurs(h, func(t kernel.Term) bool { return (&matcher{}).match(pattern, t) })
	}
}

// occurs looks for a part of a lemma. It counts for more in the conclusion, and most as what that is about.
func occurs(h *hit, wanted func(kernel.Term) bool) bool {
	within := func(t kernel.Term) (found bool) {
		logic.Visit(t, func(u kernel.Term) bool {
			found = found || wanted(u)
			return !found
		})
		return found
	}
	statement := h.entry.Meaning().Theorem.Conclusion()
	if !within(statement) {
		return false
	}
	conclusion := conclusionOf(statement)
	subject := conclusion
	if left, _, ok := logic.Eq.Binary(conclusion); ok {
		subject = left
	}
	h.score += points(within(conclusion)) + points(wanted(conclusion) || wanted(subject) || wanted(subject.Head()))
	return true
}

// conclusionOf passes the variables and premises of a statement. Its variables are loose in the result.
func conclusionOf(p kernel.Term) kernel.Term {
	for {
		if f, ok := logic.All.Unary(p); ok && f.Kind() == kernel.KindLambda {
			p = f.Body()
		} else if _, rest, ok := logic.Implies.Binary(p); ok {
			p = rest
		} else {
			return p
		}
	}
}

// A matcher compares a pattern with a term as they are written: it ignores types and silent casts, and takes
// symbols that look alike to be one. Every variable of the pattern stands for any term.
type matcher struct{ values map[string]kernel.Term }

var lookalikes = map[logic.Symbol]logic.Symbol{
	logic.IAnd: logic.And, logic.IOr: logic.Or, logic.IImplies: logic.Implies, logic.IAll: logic.All, logic.IExists: logic.Exists,
	logic.SetElem: logic.Elem, logic.MapLookup: logic.ListLookup, logic.LocAdd: logic.Add,
}

func (m *matcher) match(pattern, t kernel.Term) bool {
	if pattern.Kind() == kernel.KindVariable {
		if earlier, ok := m.values[pattern.Name()]; ok {
			return earlier.Equal(t)
		}
		if m.values == nil {
			m.values = map[string]kernel.Term{}
		}
		m.values[pattern.Name()] = t
		return true
	}
	if operand, ok := logic.Cast.Unary(t); ok && logic.Head(pattern) != logic.Cast {
		t = operand
	}
	switch {
	case pattern.Head().Kind() == kernel.KindVariable:
		return true
	case pattern.Kind() == kernel.KindLambda && t.Kind() != kernel.KindLambda:
		return pattern.Body().Head().Kind() == kernel.KindVariable
	case pattern.Kind() != t.Kind():
		return false
	}
	switch pattern.Kind() {
	case kernel.KindApply:
		return m.match(pattern.Fun(), t.Fun()) && m.match(pattern.Arg(), t.Arg())
	case kernel.KindLambda:
		return m.match(pattern.Body(), t.Body())
	case kernel.KindNumeral:
		return pattern.Value().Cmp(t.Value()) == 0
	case kernel.KindBound:
		return pattern.Index() == t.Index()
	default:
		a, b := logic.Head(pattern), logic.Head(t)
		return pattern.Constant() == t.Constant() || a != "" && cmp.Or(lookalikes[a], a) == cmp.Or(lookalikes[b], b)
	}
}
