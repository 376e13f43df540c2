package elab_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"eris-prove/prover/elab"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// tryTerm requires that source gives a closed term in normal form, or an error that is the user's.
func tryTerm(t *testing.T, source string) (accepted bool) {
	tree, err := syntax.ParseTerm(source)
	if err != nil {
		return false
	}
	for _, holes := range []bool{true, false} {
		steps := 0
		s := elab.Scope{Rules: logic.New(start().Env(), func() {
			if steps++; steps > 10_000 {
				fault.Raise(fault.Limit, nil, "too long")
			}
		})}
		if holes {
			s.Unifier = s.NewUnifier(logic.Syntactic)
		}
		failure := fault.Catch(func() {
			term := s.Term(tree, kernel.Type{})
			for _, v := range logic.FreeVariables(term) {
				if !logic.IsMeta(v) {
					t.Errorf("%s has the free variable %s", source, v.Name())
				}
			}
		})
		if accepted = failure == nil; accepted || failure.Kind == fault.Limit {
			continue
		}
		if message := failure.Message(); failure.Kind != fault.Type && failure.Kind != fault.Definition || failure.Span == (syntax.Span{}) {
			t.Errorf("%s: %s error at %v: %s", source, failure.Kind, failure.Span, message)
		}
	}
	return accepted
}

func FuzzTerm(f *testing.F) {
	for line := range strings.SplitSeq(read("testdata/meanings.txt"), "\n") {
		if source, _, ok := strings.Cut(line, " ⟹ "); ok {
			f.Add(source)
		}
	}
	f.Fuzz(func(t *testing.T, source string) { tryTerm(t, source) })
}

// In a form, $ is a term, % a program and @ a pattern. The first of each pair has the forms with no parts.
var forms = map[rune][2][]string{
	'$': {
		strings.Fields("x y z x y z x y _ ?a 0 1 0.5 n δ c l w e P ns rs table seen [] None True () min"),
		strings.Split("$ + $|$ * $|$ / $|- $|$ ^ $|$ = $|$ = $|$ ≤ $|$ < $ ≤ $|$ ∧ $|$ → $|¬ $|$ -∗ $|$ ∗ $|⌜$⌝|↯ $|# $|$ $|x $|$ :: $|[$; $]|"+
			"($, $)|Some $|fst $|min $ $|real $|$ ∈ $|$ !! $|$ ↦ $|∀ x, $|∃ y, $|∀ z ∈ $, $|fun y => $|fun (x, z) => $|let x := $ in $|"+
			"if $ then $ else $|∑ x ∈ $, $|match $ with @ => $ ¦ _ => $ end|match $, $ with @, @ => $ ¦ @, @ => $ end|<{ % }>|"+
			"{{ $ }} % {{ z, RET $; $ }}|Pr[ % ¦ x, $ ]|($ : real)", "|"),
	},
	'%': {
		strings.Fields("x y z _ ?a 1 () None e w n coin"),
		strings.Split("% %|% + %|(%, %)|Some %|% :: %|fun x => %|let y = % in %|# $|uniform %|wrap %|twice %", "|"),
	},
	'@': {
		strings.Fields("x y _ 0 1 true [] None ()"),
		strings.Split("@ :: @|(@, @)|Some @|@ ¦ @|[@]", "|"),
	},
}

func generate(random *rand.Rand, sort rune, depth int) string {
	if leaves := forms[sort][0]; depth == 0 || random.IntN(5) == 0 {
		return leaves[random.IntN(len(leaves))]
	}
	var text strings.Builder
	for _, r := range forms[sort][1][random.IntN(len(forms[sort][1]))] {
		if _, isPart := forms[r]; isPart {
			text.WriteString(generate(random, r, depth-1))
		} else {
			text.WriteRune(r)
		}
	}
	return "(" + strings.ReplaceAll(text.String(), "¦", "|") + ")"
}

func TestRandomTerms(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for i := 0; i < 10_000 && !t.Failed(); i++ {
		if tryTerm(t, []string{"fun x y z => ", "fun x (y : int) (z : real) => ", "let (x, y, z) := (0, [], True) in "}[random.IntN(3)]+generate(random, '$', 1+i%3)) {
			accepted++
		}
	}
	if accepted == 0 {
		t.Error("no term was accepted")
	}
}
