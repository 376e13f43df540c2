package prover_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// sources gives the text of the project's files with this suffix, other than tests, by path.
func sources(t *testing.T, suffix string) map[string]string {
	t.Helper()
	root, found := os.DirFS(".."), map[string]string{}
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, suffix) || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "testdata/") {
			return err
		}
		data, err := fs.ReadFile(root, path)
		found[path] = string(data)
		return err
	})
	if err != nil || len(found) == 0 {
		t.Fatalf("no %s files: %v", suffix, err)
	}
	return found
}

func TestImportsPointOneWay(t *testing.T) {
	forbidden := map[string]*regexp.Regexp{
		"syntax/":        regexp.MustCompile(`"eris-prove/`),
		"prover/":        regexp.MustCompile(`"eris-prove/(tactics|stdlib|cmd)`),
		"prover/kernel/": regexp.MustCompile(`"(eris-prove/|\w+\.\w+/|unsafe"|reflect")`),
		"tactics/":       regexp.MustCompile(`"eris-prove/cmd`),
		"":               regexp.MustCompile(`"unsafe"`),
	}
	for path, text := range sources(t, ".go") {
		for folder, imports := range forbidden {
			if match := imports.FindString(text); strings.HasPrefix(path, folder) && match != "" {
				t.Errorf("%s imports %s", path, match)
			}
		}
	}
}

func TestOnlyTheEngineAssumes(t *testing.T) {
	allowed := []string{"prover/goal/context.go", "prover/goal/proof.go", "prover/declare.go", "prover/lemma.go", "prover/internal/define/declaration.go"}
	for path, text := range sources(t, ".go") {
		if strings.Contains(text, "kernel.Postulate(") && !slices.Contains(allowed, path) {
			t.Errorf("%s calls kernel.Postulate", path)
		}
	}
}

func TestTheKernelIsSmall(t *testing.T) {
	lines := 0
	for path, text := range sources(t, ".go") {
		if strings.HasPrefix(path, "prover/kernel/") {
			lines += strings.Count(text, "\n")
		}
	}
	if lines > 2500 {
		t.Errorf("the kernel has %d lines; it may have 2500", lines)
	}
}
