package fault

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// DidYouMean gives "; did you mean x?" for the known names closest to a misspelt one, or else nothing.
func DidYouMean(name string, known []string) string {
	const maxSuggestions, maxLength = 3, 200
	if len(name) > maxLength {
		return ""
	}
	best, closest := min(1+utf8.RuneCountInString(name)/4, 3), []string(nil)
	for _, candidate := range known {
		if gap := utf8.RuneCountInString(name) - utf8.RuneCountInString(candidate); max(gap, -gap) > best || isForTactics(candidate) && !isForTactics(name) {
			continue
		}
		distance := editDistance(strings.ToLower(name), strings.ToLower(candidate))
		switch {
		case candidate == name || distance >= utf8.RuneCountInString(name) && distance > 0:
		case distance < best:
			best, closest = distance, []string{candidate}
		case distance == best && !slices.Contains(closest, candidate):
			closest = append(closest, candidate)
		}
	}
	if len(closest) == 0 {
		return ""
	}
	slices.SortFunc(closest, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	return "; did you mean " + strings.Join(closest[:min(len(closest), maxSuggestions)], " or ") + "?"
}

func isForTactics(name string) bool {
	return strings.HasPrefix(name, "tac_") || strings.HasPrefix(name, "ctx_")
}

// editDistance counts two letters in the wrong order as one slip.
func editDistance(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	if distance == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return distance
}
