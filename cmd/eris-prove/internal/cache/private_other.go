//go:build !unix

package cache

import "io/fs"

// isPrivate relies on Windows, which keeps the user's cache folder from other users.
func isPrivate(fs.FileInfo) bool { return true }
