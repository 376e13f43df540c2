package stdlib_test

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// assuming lists the files that may have an Axiom or a Parameter.
var assuming = []string{"foundation.proof"}

func libraryFiles(t *testing.T) (paths []string) {
	t.Helper()
	err := fs.WalkDir(stdlib.Files(), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

var replaying = prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Fresh: true})

// An ordinary start takes the library's lemmas as statements. This is the test that earns that trust.
func TestTheLibraryReplaysFromItsAxioms(t *testing.T) {
	for _, path := range libraryFiles(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			report, err := replaying.CheckLibrary(t.Context(), strings.TrimSuffix(path, ".proof"))
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range report.Diagnostics {
				t.Error(d)
			}
			for _, entry := range report.Env.Declarations() {
				if !entry.IsFact {
					continue
				}
				for _, a := range entry.Meaning().Theorem.Assumptions() {
					if a.Warrant() != kernel.Axiom || !slices.Contains(assuming, a.Label().File) {
						t.Errorf("%s rests on %s of %s", entry.Label.Name, a.Label().Name, a.Label().File)
					}
				}
			}
		})
	}
}

func TestOnlyTheFoundationAssumes(t *testing.T) {
	for _, path := range libraryFiles(t) {
		text, err := fs.ReadFile(stdlib.Files(), path)
		if err != nil {
			t.Fatal(err)
		}
		for _, sentence := range syntax.Split(string(text)) {
			if keyword := sentence.Keyword(); (keyword == "Axiom" || keyword == "Parameter") && !slices.Contains(assuming, path) {
				t.Errorf("%s:%d has an %s", path, sentence.Start.Line, keyword)
			}
		}
	}
}

// loadedLibrary gives every file of the library, as an ordinary start reads it.
func loadedLibrary(t *testing.T) []*env.Env {
	t.Helper()
	var imports strings.Builder
	for _, path := range libraryFiles(t) {
		imports.WriteString("Import " + strings.TrimSuffix(path, ".proof") + ".\n")
	}
	report := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(),
		ReadFile: func(string) ([]byte, error) { return nil, fs.ErrNotExist },
	}).Check(t.Context(), "all.proof", imports.String())
	if len(report.Diagnostics) > 0 {
		t.Fatal(report.Diagnostics)
	}
	return report.Env.Imported()
}

// Tactics find library entries by name alone.
func TestNamesAreUnique(t *testing.T) {
	declaredIn := map[env.Name]string{}
	for _, file := range loadedLibrary(t) {
		for _, entry := range file.Declarations() {
			name := env.Name{Space: entry.Space, Text: entry.Label.Name}
			if earlier, ok := declaredIn[name]; ok && earlier != entry.Label.File {
				t.Errorf("%s is declared in %s and in %s", name.Text, earlier, entry.Label.File)
			}
			declaredIn[name] = entry.Label.File
		}
	}
}
