// Package store writes the user's files so that a crash never leaves half of one.
package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
)

// Folder is where history, unsaved work and progress are kept. It may not exist yet.
func Folder() string {
	if base := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, "eris-prove")
	}
	if base, err := os.UserConfigDir(); err == nil && runtime.GOOS != "linux" {
		return filepath.Join(base, "eris-prove")
	}
	if home, err := os.UserHomeDir(); err == nil {
		return filepath.Join(home, ".local", "state", "eris-prove")
	}
	return ".eris-prove"
}

// Write replaces the file at path in one step. It writes through a link, and keeps the file's permissions.
func Write(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		if mode = info.Mode(); !mode.IsRegular() {
			return errors.New("it is not a regular file")
		}
	}
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return Cause(err)
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Chmod(mode), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to report
	}
	return Cause(err)
}

// Cause drops the system call and the path from an error, for a message that names the file itself.
func Cause(err error) error {
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}

// Unused gives the first of stem+suffix, stem-2+suffix, … at which there is no file.
func Unused(stem, suffix string) string {
	path := stem + suffix
	for i := 2; ; i++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = stem + "-" + strconv.Itoa(i) + suffix
	}
}

// SameFile reports whether two paths lead to one file.
func SameFile(a, b string) bool {
	these, err := os.Stat(a)
	those, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && os.SameFile(these, those)
}
