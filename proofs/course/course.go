// Package course holds the chapters that eris-prove learn teaches from.
package course

import (
	"embed"
	"io/fs"
)

//go:embed *.proof
var files embed.FS

// Files gives the chapters, solved. Their names sort in the order of the course.
func Files() fs.FS { return files }
