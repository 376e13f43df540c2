package tactics_test

import (
	"context"
	"flag"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

var (
	mutations    = flag.Float64("mutations", 0.25, "how many wrong steps to try, on average, at each step of each proof")
	mutationSeed = flag.Uint64("mutation-seed", 1, "the seed of those steps")
)

// leak matches what only a developer could make sense of: a Go value, a broken format, a fresh variable,
// or a name that only tactics use.
var leak = regexp.MustCompile(`%!|\b(kernel|syntax|goal|logic|env|big|fault|pretty)\.[A-Z]|0x[0-9a-f]{6}|<nil>|[\pL_'][0-9]*#[0-9]|\b(tac|ctx)_`)

// TestMutatedProofs replays real proofs, and at each step tries steps that do not belong there.
// Whether one fails or not, the user must be told in their own terms.
func TestMutatedProofs(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	scripts, steps := readScripts(t, "../proofs/*.proof", "../proofs/course/*.proof", "testdata/*/*.proof")
	for path, sentences := range scripts {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			stream := fnv.New64()
			_, _ = stream.Write([]byte(filepath.ToSlash(path))) // a hash takes any bytes
			m := mutator{rand.New(rand.NewPCG(*mutationSeed, stream.Sum64())), steps, p.Tactics().Names()}
			state, _ := p.Start(t.Context(), path)
			for i, sentence := range sentences {
				for left := *mutations; hasGoal(state) && m.Float64() < left; left-- {
					m.wander(t, state, sentence, sentences[max(i-3, 0):min(i+5, len(sentences))])
				}
				state, _ = state.Replay(t.Context(), sentence, pretty.Style{})
			}
		})
	}
}

// readScripts gives the sentences of each file, and all the tactics among them.
func readScripts(t *testing.T, patterns ...string) (scripts map[string][]syntax.Sentence, steps []string) {
	scripts = map[string][]syntax.Sentence{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("no scripts in %s: %v", pattern, err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			scripts[path] = syntax.Split(string(text))
			for _, sentence := range scripts[path] {
				if step := strings.TrimPrefix(sentence.Text, "Fail "); step[0] >= 'a' && step[0] <= 'z' {
					steps = append(steps, step)
				}
			}
		}
	}
	return scripts, steps
}

func hasGoal(state *prover.State) bool {
	proof, _ := state.Proof()
	return proof != nil && len(proof.Goals()) > 0
}

type mutator struct {
	*rand.Rand
	steps, tactics []string
}

// wander takes a wrong step, and goes on from there for as long as steps succeed.
func (m mutator) wander(t *testing.T, state *prover.State, right syntax.Sentence, nearby []syntax.Sentence) {
	const longestWalk = 4
	var walk []string
	for failed := false; !failed && hasGoal(state) && len(walk) < longestWalk; {
		proof, _ := state.Proof()
		text := m.mutate(proof.Goals()[0], right.Text, m.pick(texts(nearby)))
		walk = append(walk, text)
		var said string
		if state, said, failed = tryStep(t.Context(), state, text); leak.MatchString(said) && !leak.MatchString(text) || strings.Contains(said, internalMark) {
			t.Errorf("line %d: %s\n%s", right.Start.Line, strings.Join(walk, " "), said)
			return
		}
	}
}

const internalMark = "[internal]"

// tryStep gives all that the user would see after a step.
func tryStep(ctx context.Context, state *prover.State, text string) (next *prover.State, said string, failed bool) {
	next, outcome := state.Step(ctx, syntax.Split(text)[0], pretty.Style{})
	shown := outcome.Output
	for _, d := range outcome.Diagnostics {
		if shown = append(shown, d.Message); d.Kind == fault.Internal {
			shown = append(shown, internalMark)
		}
	}
	if proof, _ := next.Proof(); proof != nil && next != state {
		shown = append(shown, goal.DisplayProof(pretty.Printer{Env: next.Env()}, proof, nil).String())
	}
	return next, strings.Join(shown, "\n"), outcome.Failed
}

func texts(sentences []syntax.Sentence) (texts []string) {
	for _, sentence := range sentences {
		texts = append(texts, sentence.Text)
	}
	return texts
}

func (m mutator) pick(options []string) string { return options[m.IntN(len(options))] }

var word = regexp.MustCompile(`[\pL\d_']+|\S`)

var oddWords = []string{"", "_", "0", "(-1)", "(1/2)", "True", "False", "[]", "()", "#0", "?x", "(fun x => x)", "*", "%", "#", "->", "[|]"}

func (m mutator) mutate(g *goal.Goal, right, nearby string) string {
	names := slices.Concat(g.Names(), word.FindAllString(nearby, -1), []string{m.pick(oddWords), m.pick(oddWords)})
	switch m.IntN(8) {
	case 0:
		return nearby
	case 1:
		return m.pick(m.steps)
	case 2: // the arguments of another tactic
		return m.pick(m.tactics) + strings.TrimPrefix(nearby, word.FindString(nearby))
	case 3:
		return m.pick(m.tactics) + " " + m.pick([]string{"", m.pick(names), `"` + m.pick(names) + `"`}) + "."
	case 4: // a step from elsewhere, about what is here
		step := m.pick(m.steps)
		name := word.FindString(step)
		return name + regexp.MustCompile(`\b(H\w*|[a-z])\b`).ReplaceAllStringFunc(step[len(name):], func(string) string { return m.pick(names) })
	default:
		places := word.FindAllStringIndex(right, -1)
		at := places[m.IntN(max(len(places)-1, 1))]
		return right[:at[0]] + m.pick([]string{m.pick(names), m.pick(names), m.pick(oddWords)}) + right[at[1]:] + " ."
	}
}
