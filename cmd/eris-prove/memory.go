package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// collectLessOften lets the heap grow by a fixed headroom beyond twice what is live. A short run then ends before
// the first collection, and a large proof needs little more memory than it would have. GOGC overrides it.
func collectLessOften() {
	const headroom, smallestHeap = 48 << 20, 4 << 20
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(100 + int(100*headroom/max(live[0].Value.Uint64(), smallestHeap)))
	runtime.AddCleanup(new([64]byte), func(struct{}) { collectLessOften() }, struct{}{}) // after the next collection
}
