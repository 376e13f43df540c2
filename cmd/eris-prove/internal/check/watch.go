package check

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"sync"
	"time"
)

const (
	pollInterval = 150 * time.Millisecond
	// roundsRemembered bounds memory: a prover keeps every version of a file that it has checked.
	roundsRemembered = 50
)

// Watch checks the files and folders in args, and again whenever one of those or of their imports changes, until
// ctx ends. A change stops the check in progress. Each one that finishes goes to report.
//
// It polls by content and by path, so it makes no difference how an editor saves, nor on what file system.
func (c *Checker) Watch(ctx context.Context, args []string, report func(*Result, error)) {
	seen := &snapshot{}
	c.read, c.prover = seen.read, nil
	for round := 1; ctx.Err() == nil; round++ {
		if round%roundsRemembered == 0 || c.options.Library != "" {
			c.prover = nil
		}
		paths, err := seen.restart(args)
		current, cancel := context.WithCancel(ctx)
		var polling sync.WaitGroup
		polling.Go(func() {
			defer cancel()
			seen.awaitChange(current, args)
		})
		var result *Result
		if err == nil {
			result, err = c.Files(current, paths)
		}
		if current.Err() == nil {
			report(result, err)
		}
		polling.Wait()
		pause(ctx) // for the editor to finish its save
	}
}

func pause(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pollInterval):
		return true
	}
}

// A snapshot is what one check saw of the disk. It has the files that were looked for and not found, too.
type snapshot struct {
	mutex   sync.Mutex
	listing string
	files   []sighting
}

type sighting struct {
	path, failure string
	content       [sha256.Size]byte
}

func sight(path string) (sighting, []byte, error) {
	data, err := ReadFile(path)
	return sighting{path, fmt.Sprint(err), sha256.Sum256(data)}, data, err
}

func (s *snapshot) restart(args []string) ([]string, error) {
	paths, err := Expand(args)
	s.listing, s.files = fmt.Sprint(paths, err), nil
	return paths, err
}

func (s *snapshot) read(path string) ([]byte, error) {
	seen, data, err := sight(path)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !slices.Contains(s.files, seen) {
		s.files = append(s.files, seen)
	}
	return data, err
}

func (s *snapshot) awaitChange(ctx context.Context, args []string) {
	hasChanged := func(before sighting) bool {
		now, _, _ := sight(before.path)
		return now != before
	}
	for pause(ctx) {
		s.mutex.Lock()
		files := s.files
		s.mutex.Unlock()
		if fmt.Sprint(Expand(args)) != s.listing || slices.ContainsFunc(files, hasChanged) {
			return
		}
	}
}
