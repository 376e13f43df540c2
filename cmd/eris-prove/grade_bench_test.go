package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// BenchmarkGradeAClass grades 200 solved copies of one chapter, each of which differs from the others.
// The target is 20 s.
func BenchmarkGradeAClass(b *testing.B) {
	const chapter, students = "../../proofs/course/09_expectation.proof", 200
	solved, err := os.ReadFile(chapter)
	if err != nil {
		b.Fatal(err)
	}
	sheet, class := filepath.Join(b.TempDir(), "sheet.proof"), b.TempDir()
	for i := range students {
		if err := os.WriteFile(filepath.Join(class, fmt.Sprintf("%d.proof", i)), fmt.Appendf(nil, "(* %d *)\n%s", i, solved), 0o644); err != nil {
			b.Fatal(err)
		}
	}
	call := func(args ...string) {
		if output, err := exec.Command("eris-prove", args...).CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
	}
	call("sheet", "-o", sheet, chapter)
	for b.Loop() {
		call("grade", "--csv", sheet, class)
	}
}
