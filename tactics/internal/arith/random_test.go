package arith_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"eris-prove/tactics/internal/arith"
)

const radius = 4 // of the box that brute force searches

type point [3]int

// An expression has its text and its meaning. A proposition has the value 0 or 1.
type expression struct {
	text  string
	value func(point) int
}

type generator struct {
	*rand.Rand
	products bool
}

func (g generator) between(lo, hi int) int { return lo + g.IntN(hi-lo+1) }

func binary(format string, a, b expression, op func(a, b int) int) expression {
	return expression{fmt.Sprintf(format, a.text, b.text), func(p point) int { return op(a.value(p), b.value(p)) }}
}

func number(n int) expression {
	return expression{fmt.Sprintf("(%d)", n), func(point) int { return n }}
}

func remainder(a, b int) int {
	if b = max(b, -b); b == 0 {
		return a
	}
	return (a%b + b) % b
}

func quotient(a, b int) int {
	if b == 0 {
		return 0
	}
	return (a - remainder(a, b)) / b
}

func (g generator) linear(size int) expression {
	a, b, c, d := g.between(-size, size), g.between(-size, size), g.between(-size, size), g.between(-size, size)
	return expression{fmt.Sprintf("((%d) * x + (%d) * y + (%d) * z + (%d))", a, b, c, d), func(p point) int { return a*p[0] + b*p[1] + c*p[2] + d }}
}

func (g generator) term(depth int) expression {
	if depth == 0 {
		if i := g.IntN(6); i < 3 {
			return expression{"xyz"[i : i+1], func(p point) int { return p[i] }}
		}
		return g.linear(4)
	}
	a, b := g.term(depth-1), g.term(g.IntN(depth))
	if g.products && g.IntN(2) == 0 {
		return binary("(%s * %s)", a, b, func(a, b int) int { return a * b })
	}
	switch g.IntN(7) {
	case 0:
		return binary("(%s div %s)", a, number(g.between(-3, 6)), quotient)
	case 1:
		return binary("(%s mod %s)", a, number(g.between(-3, 6)), remainder)
	case 2:
		return binary("(min %s %s)", a, b, func(a, b int) int { return min(a, b) })
	case 3:
		return binary("(abs %s - %s)", a, b, func(a, b int) int { return max(a, -a) - b })
	case 4:
		c := g.proposition(0)
		return expression{fmt.Sprintf("(if %s then %s else %s)", c.text, a.text, b.text), func(p point) int {
			return c.value(p)*a.value(p) + (1-c.value(p))*b.value(p)
		}}
	}
	return binary("(%s + %s)", a, b, func(a, b int) int { return a + b })
}

func relate(symbol string, a, b expression) expression {
	return binary("(%s "+symbol+" %s)", a, b, func(a, b int) int {
		if map[string]bool{"≤": a <= b, "→": a <= b, "<": a < b, "=": a == b, "↔": a == b, "≠": a != b, "∧": a*b == 1, "∨": a+b > 0}[symbol] {
			return 1
		}
		return 0
	})
}

func (g generator) proposition(depth int) expression {
	if depth == 0 {
		return relate([]string{"≤", "<", "=", "≠"}[g.IntN(4)], g.term(g.IntN(5)/2), g.term(0))
	}
	a := g.proposition(depth - 1)
	if g.IntN(5) == 0 {
		return expression{"(¬ " + a.text + ")", func(p point) int { return 1 - a.value(p) }}
	}
	return relate([]string{"∧", "∨", "→", "↔"}[g.IntN(4)], a, g.proposition(g.IntN(depth)))
}

func isSatisfiable(facts []expression) bool {
	const side = 2*radius + 1
points:
	for i := range side * side * side {
		for _, fact := range facts {
			if fact.value(point{i%side - radius, i/side%side - radius, i/side/side - radius}) == 0 {
				continue points
			}
		}
		return true
	}
	return false
}

func inBox(facts []expression) []string {
	var texts []string
	for _, name := range []string{"x", "y", "z"} {
		texts = append(texts, fmt.Sprintf("-%d ≤ %s ≤ %[1]d", radius, name))
	}
	for _, fact := range facts {
		texts = append(texts, fact.text)
	}
	return texts
}

func TestLinearAgainstBruteForce(t *testing.T) {
	g, proved := generator{Rand: rand.New(rand.NewPCG(1, 2))}, 0
	const rounds = 300
	for range rounds {
		var facts []expression
		for range g.between(3, 7) {
			facts = append(facts, g.proposition(g.IntN(3)))
		}
		target := g.proposition(g.IntN(2))
		holds := !isSatisfiable(append(facts, relate("=", target, number(0))))
		s := state(t, "(x y z : int)", inBox(facts), target.text)
		if s.prove(t, arith.Linear) != holds {
			t.Fatalf("brute force says %t: %q ⊢ %s", holds, inBox(facts), target.text)
		}
		if holds {
			proved++
		} else if text := arith.Explain(newContext(), s.facts, s.goal); !strings.HasPrefix(text, "false") {
			t.Fatalf("%q ⊢ %s: %s", inBox(facts), target.text, text)
		}
	}
	if proved < rounds/10 || proved > rounds*9/10 {
		t.Errorf("%d of %d goals are true, which tests one direction too little", proved, rounds)
	}
}

// Thin slabs have real points and often no integer one. A change of variables with a fourth unknown makes
// them unbounded, where branching alone does not end, and keeps the answer.
func TestUnboundedAgainstBruteForce(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(3, 4))}
	slant := strings.NewReplacer("x", "(x + 2 * w)", "y", "(y - 3 * w + x)", "z", "(z + 5 * w)")
	for range 150 {
		var facts []expression
		for range g.between(2, 3) {
			slab := g.linear(9)
			facts = append(facts, relate("≤", number(0), slab), relate("≤", slab, number(g.between(0, 4))))
		}
		texts := inBox(facts)
		for i := range texts {
			texts[i] = slant.Replace(texts[i])
		}
		s, holds := state(t, "(x y z w : int)", texts, "False"), !isSatisfiable(facts)
		if s.prove(t, arith.Linear) != holds {
			t.Fatalf("brute force says %t: %q", holds, texts)
		}
		if th, decided := arith.ProveByOmega(newContext(), s.facts); !decided || th.IsZero() == holds {
			t.Fatalf("brute force says %t, and the Omega test does not: %q", holds, texts)
		}
	}
}

// The nonlinear search may miss a true goal, but its certificates must replay, and it misses few.
func TestNonlinearAgainstBruteForce(t *testing.T) {
	g, trueGoals, missed := generator{rand.New(rand.NewPCG(5, 6)), true}, 0, 0
	for range 50 {
		var facts []expression
		for range g.between(3, 6) {
			facts = append(facts, g.proposition(0))
		}
		holds, proved := !isSatisfiable(facts), state(t, "(x y z : int)", inBox(facts), "False").prove(t, arith.Nonlinear)
		if proved && !holds {
			t.Fatalf("refuted %q", inBox(facts))
		}
		if holds {
			if trueGoals++; !proved {
				missed++
			}
		}
	}
	if missed*10 > trueGoals {
		t.Errorf("missed %d of %d true goals", missed, trueGoals)
	}
}
