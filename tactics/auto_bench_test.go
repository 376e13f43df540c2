package tactics_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// BenchmarkAuto replays the scripts of auto, which have true and false goals of each kind, and reports
// the mean time for one goal. The aim is milliseconds.
func BenchmarkAuto(b *testing.B) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	paths, err := filepath.Glob("testdata/auto/*.proof")
	if err != nil {
		b.Fatal(err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		text := string(data)
		b.Run(strings.TrimSuffix(filepath.Base(path), ".proof"), func(b *testing.B) {
			for b.Loop() {
				if report := p.Check(b.Context(), path, text); len(report.Diagnostics) > 0 {
					b.Fatal(report.Diagnostics[0])
				}
			}
			goals := b.N * strings.Count(text, "\nExample ")
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(goals), "ms/goal")
		})
	}
}
