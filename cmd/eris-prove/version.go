package main

import (
	"cmp"
	"runtime/debug"
)

// version is set by the Makefile.
var version string

// currentVersion falls back on what a plain go build has recorded.
func currentVersion() string {
	var recorded string
	if info, ok := debug.ReadBuildInfo(); ok {
		recorded = info.Main.Version
	}
	return cmp.Or(version, recorded, "(devel)")
}
