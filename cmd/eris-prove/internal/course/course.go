// Package course teaches from solved .proof files: their comments are the text, their lemmas the examples and
// exercises.
package course

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"eris-prove/cmd/eris-prove/internal/check"
	chapters "eris-prove/proofs/course"
	"eris-prove/syntax"
)

// A Course is a list of chapters.
type Course struct {
	key      string // in the progress file
	chapters []*chapter
}

// BuiltIn is the course that comes with the program.
func BuiltIn() (*Course, error) {
	names, err := fs.Glob(chapters.Files(), "*.proof")
	if err != nil {
		return nil, err
	}
	c := &Course{key: "built-in"}
	for _, name := range names {
		text, err := fs.ReadFile(chapters.Files(), name)
		if err != nil {
			return nil, err
		}
		c.chapters = append(c.chapters, readChapter(name, string(text)))
	}
	return c, nil
}

// FromFolder makes a course of the .proof files directly in a folder, in the order of their numbers and names.
func FromFolder(folder string) (*Course, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, check.CannotOpen(folder, err)
	}
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return nil, check.CannotOpen(folder, err)
	}
	c, paths := &Course{key: "folder/" + filepath.Base(absolute)}, map[string]string{}
	for _, entry := range entries {
		if entry.IsDir() || filepath.Ext(entry.Name()) != ".proof" || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		text, err := check.ReadText(path)
		if undecodable := (*syntax.Error)(nil); errors.As(err, &undecodable) {
			return nil, errors.New(check.Undecodable(path, undecodable).String())
		} else if err != nil {
			return nil, err
		}
		ch := readChapter(path, text)
		if other, taken := paths[ch.key]; taken {
			return nil, fmt.Errorf("%s and %s need names that differ in more than the number, since progress is kept by name", other, path)
		}
		if paths[ch.key] = path; len(ch.items) > 0 {
			c.chapters = append(c.chapters, ch)
		}
	}
	if len(c.chapters) == 0 {
		return nil, fmt.Errorf("there is no chapter in %s: a course is a folder of solved .proof files", folder)
	}
	slices.SortStableFunc(c.chapters, func(a, b *chapter) int { return a.number - b.number })
	return c, nil
}
