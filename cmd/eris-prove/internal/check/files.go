package check

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/syntax"
)

// Expand replaces each folder by the .proof files under it, in order.
func Expand(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, CannotOpen(path, err)
		}
		found := []string{path}
		if info.IsDir() {
			if found, err = proofsUnder(path); err != nil {
				return nil, err
			}
		}
		for _, file := range found {
			if !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
	}
	return files, nil
}

func proofsUnder(folder string) (files []string, err error) {
	// The separator makes WalkDir follow a link to a folder.
	root := folder + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch hidden := path != root && strings.HasPrefix(filepath.Base(path), "."); {
		case err != nil:
			return CannotOpen(path, err)
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case !hidden && !entry.IsDir() && filepath.Ext(path) == ".proof":
			files = append(files, path)
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("there is no .proof file in %s", folder)
	}
	return files, err
}

// ReadFile reads a file, or just enough of a huge one for syntax.Decode to refuse it.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, syntax.MaxFileSize+1))
	return data, errors.Join(err, file.Close())
}

// ReadText reads and decodes a file. A *syntax.Error means that it opens but is not text.
func ReadText(path string) (string, error) {
	data, err := ReadFile(path)
	if err != nil {
		return "", CannotOpen(path, err)
	}
	return syntax.Decode(data)
}

// CannotOpen words an error from the file system.
func CannotOpen(path string, err error) error {
	return fmt.Errorf("cannot open %s: %w", path, store.Cause(err))
}
