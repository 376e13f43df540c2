package grade

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/prover"
	"eris-prove/syntax"
)

// A Submission is one student's file. It can import from its own folder, but not another submission.
type Submission struct {
	Path string
	// Rivals are the files and folders beside it that are submissions too.
	Rivals []string
}

// Find lists the submissions that the paths name. In a folder, each .proof file is one, and so is each
// folder: by its file with the sheet's name, or else its only .proof file.
func Find(sheet string, paths []string) ([]Submission, error) {
	var files []string
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, check.CannotOpen(path, err)
		}
		if !info.IsDir() {
			files = append(files, filepath.Clean(path))
			continue
		}
		found, err := submissionsIn(path, sheet)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	byFolder := map[string][]string{}
	for _, file := range files {
		folder := filepath.Dir(file)
		byFolder[folder] = append(byFolder[folder], filepath.Base(file))
		if parent := filepath.Dir(folder); parent != folder {
			byFolder[parent] = append(byFolder[parent], filepath.Base(folder))
		}
	}
	submissions := make([]Submission, len(files))
	for i, file := range files {
		submissions[i] = Submission{file, byFolder[filepath.Dir(file)]}
	}
	return submissions, nil
}

func submissionsIn(folder, sheet string) (files []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, check.CannotOpen(folder, err)
	}
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			files = append(files, mainFile(path, filepath.Base(sheet)))
		case isProof(entry) && !store.SameFile(path, sheet):
			files = append(files, path)
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("there is no submission in %s", folder)
	}
	return files, nil
}

// mainFile need not exist: the student is then listed, with that as the reason.
func mainFile(folder, name string) string {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read is reported when it is graded
	if proofs := slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return !isProof(entry) }); len(proofs) == 1 {
		name = proofs[0].Name()
	}
	return filepath.Join(folder, name)
}

func isProof(entry fs.DirEntry) bool {
	return strings.EqualFold(filepath.Ext(entry.Name()), ".proof") && !strings.HasPrefix(entry.Name(), ".")
}

// A Result is the marks of one submission.
type Result struct {
	File     string  `json:"file"`
	Points   float64 `json:"points"`
	Theorems []Mark  `json:"theorems"`
}

// A Mark is the outcome for one theorem.
type Mark struct {
	Name    string  `json:"name"`
	Passed  bool    `json:"passed"`
	Verdict Verdict `json:"verdict"`
	Reason  string  `json:"reason"`
	Points  float64 `json:"points"`
}

func (s *Sheet) result(file string, judge func(Task) (Verdict, string)) Result {
	result := Result{File: file}
	for _, task := range s.Tasks {
		mark := Mark{Name: task.Name}
		if mark.Verdict, mark.Reason = judge(task); mark.Verdict == Passed {
			mark.Passed, mark.Points = true, task.Points
		}
		result.Theorems, result.Points = append(result.Theorems, mark), result.Points+mark.Points
	}
	return result
}

func (s *Sheet) notChecked(file, reason string) Result {
	return s.result(file, func(Task) (Verdict, string) { return NotChecked, reason })
}

// grade replays a submission and all that it imports. If ctx ends first, what was proved by then counts.
func (s *Sheet) grade(ctx context.Context, submission Submission) Result {
	data, err := readInside(filepath.Dir(submission.Path), filepath.Base(submission.Path))
	var text string
	if err == nil {
		text, err = syntax.Decode(data)
	}
	if err != nil {
		return s.notChecked(submission.Path, "the file cannot be read: "+store.Cause(err).Error())
	}
	report := s.prover.Reading(func(path string) ([]byte, error) { return s.readFor(submission, path) }).Check(ctx, submission.Path, text)
	return s.result(submission.Path, func(task Task) (Verdict, string) {
		verdict, reason := s.judge(task, report)
		if report.Interrupted && (verdict == Missing || verdict == FailedProof && isLast(report, task)) {
			return NotChecked, outOfTime
		}
		return verdict, reason
	})
}

const outOfTime = "the submission ran out of time before this was proved"

// isLast reports whether a proof is the one that the end of the time cut short.
func isLast(report *prover.Report, task Task) bool {
	return report.Theorems[len(report.Theorems)-1].Name == task.Name
}

// readFor reads an import: from the submission's folder, or a file that the sheet itself imports, or from
// a folder that the lecturer has included. Whatever else lies beside the sheet may be the solution.
func (s *Sheet) readFor(submission Submission, path string) ([]byte, error) {
	folder := filepath.Dir(submission.Path)
	if name, ok := inside(folder, path); ok && !submission.reachesRival(name) {
		data, err := readInside(folder, name)
		if provided, ok := s.imports[name]; ok && errors.Is(err, fs.ErrNotExist) {
			return provided, nil
		}
		return data, err
	} else if ok {
		return nil, errors.New("it is another submission")
	}
	for _, included := range s.include {
		if name, ok := inside(included, path); ok {
			return readInside(included, name)
		}
	}
	return nil, errors.New("it is outside the submission's folder")
}

// reachesRival reports whether name is another submission, a link to one, or inside one.
func (s Submission) reachesRival(name string) bool {
	path := filepath.Join(filepath.Dir(s.Path), name)
	return name != filepath.Base(s.Path) && slices.ContainsFunc(s.Rivals, func(rival string) bool {
		rivalPath := filepath.Join(filepath.Dir(s.Path), rival)
		_, within := inside(rivalPath, path)
		return within || store.SameFile(rivalPath, path)
	})
}

func inside(folder, path string) (string, bool) {
	name, err := filepath.Rel(folder, path)
	return name, err == nil && filepath.IsLocal(name)
}

// readInside follows no link out of the folder, and opens nothing that could block.
func readInside(folder, name string) ([]byte, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }() // nothing was written
	if info, err := root.Stat(name); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	file, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, syntax.MaxFileSize+1))
	return data, errors.Join(err, file.Close())
}
