package prover_test

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover/goal"
	"eris-prove/prover/internal/define"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// kernelConstant reads a number that the kernel does not export.
func kernelConstant(t *testing.T, file, name string) int {
	source, err := os.ReadFile("kernel/" + file)
	declared := regexp.MustCompile(name + ` += ([\d_]+)`).FindSubmatch(source)
	if declared == nil {
		t.Fatalf("%s does not declare %s: %v", file, name, err)
	}
	value, err := strconv.ParseInt(string(declared[1]), 0, 0)
	if err != nil {
		t.Fatal(err)
	}
	return int(value)
}

func TestManualStatesTheLimits(t *testing.T) {
	page, err := os.ReadFile("../docs/limits.md")
	if err != nil {
		t.Fatal(err)
	}
	stated := map[string]int{}
	for _, row := range regexp.MustCompile(`\| (.+) \| ([\d,]+) \|`).FindAllStringSubmatch(string(page), -1) {
		if stated[row[1]], err = strconv.Atoi(strings.ReplaceAll(row[2], ",", "")); err != nil {
			t.Fatal(err)
		}
	}
	enforced := map[string]int{
		"Bytes in a file":                                         syntax.MaxFileSize,
		"Sentences in a file":                                     syntax.MaxSentences,
		"Words and symbols in a sentence":                         syntax.MaxTokens,
		"Levels of nesting in a sentence":                         syntax.MaxDepth,
		"Characters in a name":                                    syntax.MaxNameLength,
		"Digits in a numeral":                                     syntax.MaxDigits,
		"Bits in a numerator or a denominator":                    kernel.MaxNumeralBits,
		"Parts of a term":                                         kernelConstant(t, "term.go", "maxTermSize"),
		"Levels of a term":                                        kernelConstant(t, "term.go", "maxTermDepth"),
		"Parts of a type":                                         kernelConstant(t, "type.go", "maxTypeSize"),
		"Constructors in one `Inductive`":                         define.MaxConstructors,
		"Fields of a constructor":                                 define.MaxFields,
		"Types or predicates defined together":                    define.MaxMutual,
		"Steps of search":                                         goal.MaxSteps,
		"Goals that it leaves":                                    goal.MaxGoals,
		"Rounds of `repeat` in a row that enlarge the goal":       goal.MaxGrowth,
		"Rounds of `repeat` or `do`":                              goal.MaxRepeats,
		"Depth of your own tactics calling each other":            goal.MaxTacticDepth,
		"Rewrites in one computation, as by `Compute` or `simpl`": logic.MaxRewrites,
	}
	if diff := cmp.Diff(enforced, stated); diff != "" {
		t.Errorf("-enforced +stated:\n%s", diff)
	}
}
