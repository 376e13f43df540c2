// Package stdlib holds the .proof files that are built into the binary.
package stdlib

import (
	"embed"
	"io/fs"
)

//go:embed *.proof */*.proof
var files embed.FS

// Files gives the library, with prelude.proof at the top.
func Files() fs.FS { return files }
