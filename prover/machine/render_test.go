package machine

import (
	"encoding/xml"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func treeOf(t *testing.T, e *Expr, options TreeOptions) *Tree {
	t.Helper()
	tree, err := explore(t, e, small).Tree(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestFigure1Credits(t *testing.T) {
	root := treeOf(t, figure1, TreeOptions{Post: isTrue})
	got := []string{Style{}.credit(root.Credit)}
	for _, b := range root.Branches {
		got = append(got, b.Probability.RatString()+" "+Style{}.credit(b.To.Credit))
	}
	want := []string{"↯ partial 1/4, total 3/8", "1/2 ↯ partial 0, total 0", "1/4 ↯ partial 1/2, total 1/2", "1/4 ↯ partial 1/2, total 1"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestDrawings(t *testing.T) {
	mixed := EIf(flip, EBin(ODiv, num(6), roll(2)), EIf(flip, loop, EUn(ORand, power(64))))
	isZero := func(result *Value, _ *Memory) bool { return result.Equal(smallInteger(0)) }
	histogram, err := Sample(t.Context(), figure1, 1000, SampleOptions{Seed: 7})
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join([]string{
		treeOf(t, figure1, TreeOptions{Post: isTrue}).Text(Style{}),
		treeOf(t, rejection, TreeOptions{Post: isZero}).Text(Style{ASCII: true}),
		treeOf(t, mixed, TreeOptions{}).Text(Style{}),
		treeOf(t, geometric, TreeOptions{Depth: 2, Post: isZero}).Text(Style{}),
		treeOf(t, roll(99), TreeOptions{Width: 2}).Text(Style{}),
		explore(t, mixed, small).Distribution().Chart(Style{}),
		explore(t, geometric, small).Distribution().Chart(Style{Rows: 4}),
		histogram.Chart(Style{ASCII: true, Width: 40}),
	}, "\n")
	path := filepath.Join("testdata", "drawings.txt")
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Error(diff)
	}
}

func TestLabelsAreEscaped(t *testing.T) {
	tree := treeOf(t, figure1, TreeOptions{})
	style := Style{Label: func(*Expr) string { return "<b>&\"\x1b[2J\xff\n" }}
	var svg struct {
		Titles []string `xml:"g>title"`
	}
	if err := xml.Unmarshal([]byte(tree.SVG(style)), &svg); err != nil {
		t.Fatal(err)
	}
	if len(svg.Titles) != 8 || !strings.HasPrefix(svg.Titles[0], "<b>&\"?[2J") {
		t.Errorf("titles: %q", svg.Titles)
	}
	if strings.ContainsFunc(tree.Text(style), func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
		t.Error("a control character reaches the terminal")
	}
}
