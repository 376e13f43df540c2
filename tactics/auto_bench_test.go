package tactics_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// BenchmarkAuto replays the scripts of auto, which have true and false goals of each kind, and reports
// the mean time for one goal and that of the slowest step. The aim is milliseconds, and well under a second.
func BenchmarkAuto(b *testing.B) {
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
			var slowest time.Duration
			for b.Loop() {
				// A Prover remembers the files that it has checked, so each round has its own.
				p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Workers: 1,
					Observe: func(e prover.Event) { slowest = max(slowest, e.Took) }})
				if report := p.Check(b.Context(), path, text); len(report.Diagnostics) > 0 {
					b.Fatal(report.Diagnostics[0])
				}
			}
			goals := b.N * strings.Count(text, "\nExample ")
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(goals), "ms/goal")
			b.ReportMetric(slowest.Seconds()*1000, "slowest-ms")
		})
	}
}
