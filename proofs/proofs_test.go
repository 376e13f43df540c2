package proofs_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

func proofFiles(t *testing.T) (paths []string) {
	t.Helper()
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) == ".proof" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if len(paths) == 0 {
		t.Fatal("found no .proof file")
	}
	return paths
}

// The files share one Prover, as they do when a folder is checked.
func TestEveryFileIsProvedOutright(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for _, path := range proofFiles(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			report := p.Check(t.Context(), path, string(text))
			for _, d := range report.Diagnostics {
				t.Error(d)
			}
			if report.Interrupted {
				t.Error("the replay was interrupted")
			}
			for _, theorem := range report.Theorems {
				if theorem.Status != prover.Proved || len(theorem.Assumptions) > 0 {
					t.Errorf("%s is %v, and assumes %v", theorem.Name, theorem.Status, theorem.Assumptions)
				}
			}
		})
	}
}
