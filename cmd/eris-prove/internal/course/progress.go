package course

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"eris-prove/cmd/eris-prove/internal/store"
)

// formatVersion rises with any change to the types below. Every earlier version must still be read.
const formatVersion = 1

const lockPatience = 3 * time.Second

type progress struct {
	Version int                        `json:"version"`
	Courses map[string]*courseProgress `json:"courses"`
}

type courseProgress struct {
	Place    place                         `json:"place,omitzero"`
	Chapters map[string]map[string]*record `json:"chapters,omitempty"` // by chapter, then by exercise
}

// A place is counted back from a lemma, so that it stays put when the chapter is edited elsewhere.
type place struct {
	Chapter     string `json:"chapter"`
	Lemma       string `json:"lemma,omitempty"` // none is the end of the chapter
	PagesBefore int    `json:"pages_before,omitempty"`
}

// A record is what a student has done on one exercise.
type record struct {
	Proof       string   `json:"proof,omitempty"` // the last finished one
	Draft       string   `json:"draft,omitempty"`
	Earlier     []string `json:"earlier,omitempty"` // drafts that had to make way
	Hints       int      `json:"hints,omitempty"`
	SawSolution bool     `json:"saw_solution,omitempty"`
}

func (r *record) keep(draft string) {
	if draft != "" && !slices.Contains(r.Earlier, draft) {
		r.Earlier = append(r.Earlier, draft)
	}
}

func (p *progress) course(key string) *courseProgress {
	if p.Courses == nil {
		p.Courses = map[string]*courseProgress{}
	}
	if p.Courses[key] == nil {
		p.Courses[key] = &courseProgress{}
	}
	return p.Courses[key]
}

// record gives a copy of what is known of an exercise.
func (c *courseProgress) record(chapter, exercise string) record {
	if r := c.Chapters[chapter][exercise]; r != nil {
		return *r
	}
	return record{}
}

func (c *courseProgress) setRecord(chapter, exercise string, r record) {
	if c.Chapters == nil {
		c.Chapters = map[string]map[string]*record{}
	}
	if c.Chapters[chapter] == nil {
		c.Chapters[chapter] = map[string]*record{}
	}
	c.Chapters[chapter][exercise] = &r
}

// A ledger is one course's part of the progress file. Each change is made to what the file holds at that
// moment, under a lock, so processes that share the file keep each other's work.
type ledger struct {
	path, course string
	warn         func(message string)
	write        func(path string, data []byte) error

	known   progress
	unsaved []func(*courseProgress) // changes that the file does not have yet
	failing bool
}

func newLedger(path, course string, warn func(message string)) *ledger {
	return &ledger{path: path, course: course, warn: warn, write: store.Write}
}

func (l *ledger) current() *courseProgress { return l.known.course(l.course) }

// update makes a change and saves it. If it cannot, it says so once, and tries again with the next change.
func (l *ledger) update(change func(*courseProgress)) {
	l.unsaved = append(l.unsaved, change)
	err := l.save()
	if err == nil {
		l.unsaved, l.failing = nil, false
		return
	}
	if !l.failing {
		l.warn(fmt.Sprintf("Your progress cannot be saved in %s: %v. You can go on; --progress chooses another file.", l.path, store.Cause(err)))
	}
	l.failing = true
	change(l.current())
}

// refresh picks up what other processes have saved. It works on a file that cannot be written too.
func (l *ledger) refresh() {
	if data, err := os.ReadFile(l.path); err == nil && len(l.unsaved) == 0 {
		if p, err := decode(data); err == nil {
			l.known = p
		}
	}
}

func (l *ledger) save() error {
	if err := os.MkdirAll(filepath.Dir(l.path), 0o700); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	lock := flock.New(l.path + ".lock")
	if _, err := lock.TryLockContext(ctx, 2*time.Millisecond); errors.Is(err, context.DeadlineExceeded) {
		return errors.New("another process holds it")
	} else if err != nil {
		return err
	}
	defer func() { _ = lock.Unlock() }() // it ends with the process anyway
	p, err := l.read()
	if err != nil {
		return err
	}
	for _, change := range l.unsaved {
		change(p.course(l.course))
	}
	data, err := encode(p)
	if err == nil {
		err = l.write(l.path, data)
	}
	if err == nil {
		l.known = p
	}
	return err
}

// read gives what the file holds. If it is gone, or has to be set aside, that is what this process last knew.
func (l *ledger) read() (progress, error) {
	if info, err := os.Stat(l.path); errors.Is(err, fs.ErrNotExist) {
		return l.lastKnown()
	} else if err == nil && !info.Mode().IsRegular() {
		return progress{}, errors.New("it is not a regular file")
	}
	data, err := os.ReadFile(l.path)
	if err != nil {
		return progress{}, err
	}
	p, unusable := decode(data)
	if unusable == nil {
		return p, nil
	}
	aside := store.Unused(l.path, ".set-aside")
	if err := os.Rename(l.path, aside); err != nil {
		return progress{}, err
	}
	l.warn(fmt.Sprintf("Your progress file %v. It is kept, unchanged, as %s, and a new one is begun.", unusable, aside))
	return l.lastKnown()
}

func (l *ledger) lastKnown() (progress, error) {
	data, err := encode(l.known)
	if err != nil {
		return progress{}, err
	}
	return decode(data)
}

func encode(p progress) ([]byte, error) {
	p.Version = formatVersion
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(p)
	return b.Bytes(), err
}

// decode refuses whatever saving would not preserve. Its error continues "the file …".
func decode(data []byte) (progress, error) {
	var header struct{ Version int }
	err := json.Unmarshal(data, &header)
	if err == nil && header.Version > formatVersion {
		return progress{}, errors.New("was written by a newer eris-prove")
	}
	var p progress
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err != nil || header.Version < 1 || decoder.Decode(&p) != nil {
		return progress{}, errors.New("is damaged")
	}
	return p, nil
}
