package tactics_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

var update = flag.Bool("update", false, "write the .golden files instead of comparing with them")

// TestScripts replays testdata/FAMILY/NAME.proof. It must have no error, and what it prints (Show, Fail,
// queries, warnings) must be NAME.golden. A script that prints nothing needs no such file.
func TestScripts(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	paths, err := filepath.Glob("testdata/*/*.proof")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no scripts: %v", err)
	}
	for _, path := range paths {
		stem := strings.TrimSuffix(filepath.ToSlash(path), ".proof")
		t.Run(strings.TrimPrefix(stem, "testdata/"), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			report := p.Check(t.Context(), path, string(text))
			printed := report.Output
			for _, d := range report.Diagnostics {
				if d.Severity == prover.Warning {
					printed = append(printed, "warning: "+d.Message)
				} else {
					t.Error(d)
				}
			}
			compareGolden(t, stem+".golden", printed)
		})
	}
}

func compareGolden(t *testing.T, path string, paragraphs []string) {
	t.Helper()
	var got string
	if len(paragraphs) > 0 {
		got = strings.Join(paragraphs, "\n\n") + "\n"
	}
	want, err := os.ReadFile(path)
	if err != nil && !os.IsNotExist(err) {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" && !*update {
		t.Errorf("%s differs (-want +got):\n%s", path, diff)
	} else if diff != "" {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
