// Package check replays files and reports on them, as text or JSON.
package check

import (
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// Options are the flags of check.
type Options struct {
	AllowAdmitted bool
	// Library is the folder that the library is read from, if it is not the embedded one.
	// A file in it is checked as part of the library.
	Library string
}

// A File is one that has been checked.
type File struct {
	Path, Text string
	*prover.Report
}

// Files checks files side by side, and gives them in the order of paths.
func Files(ctx context.Context, p *prover.Prover, paths []string, options Options, progress *terminal.Progress) ([]File, error) {
	defer progress.Clear()
	files := make([]File, len(paths))
	var group errgroup.Group
	var done atomic.Int64
	group.SetLimit(runtime.GOMAXPROCS(0) + 1) // one more, since a file may wait for its imports
	for i, path := range paths {
		group.Go(func() (err error) {
			progress.Show(int(done.Load()), len(paths), path)
			files[i], err = checkFile(ctx, p, path, options)
			done.Add(1)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return files, ctx.Err()
}

func checkFile(ctx context.Context, p *prover.Prover, path string, options Options) (File, error) {
	text, err := ReadText(path)
	file := File{Path: path, Text: text}
	if undecodable := (*syntax.Error)(nil); errors.As(err, &undecodable) {
		file.Report = &prover.Report{Diagnostics: []prover.Diagnostic{Undecodable(path, undecodable)}}
		return file, nil
	}
	if err != nil {
		return file, err
	}
	if name, ok := libraryName(options.Library, path); ok {
		if file.Report, err = p.CheckLibrary(ctx, name); err != nil {
			return file, err
		}
	} else {
		file.Report = p.Check(ctx, path, text)
	}
	// The report may be shared with the files that import this one.
	report := *file.Report
	report.Diagnostics, file.Report = slices.Clone(report.Diagnostics), &report
	for i := range report.Diagnostics {
		d := &report.Diagnostics[i]
		if d.File = path; d.Kind == fault.Unfinished && options.AllowAdmitted {
			d.Severity = prover.Warning
		}
	}
	return file, nil
}

// Undecodable is the diagnostic for a file that is not text.
func Undecodable(path string, err *syntax.Error) prover.Diagnostic {
	d := prover.Diagnostic{File: path, Span: err.Span, Severity: prover.Error, Kind: fault.Syntax, Message: err.Message}
	if err.Limit {
		d.Kind = fault.Limit
	}
	d.Span.Start.Line, d.Span.Start.Column = max(d.Span.Start.Line, 1), max(d.Span.Start.Column, 1)
	return d
}

func libraryName(library, path string) (string, bool) {
	relative, err := filepath.Rel(library, path)
	return strings.TrimSuffix(filepath.ToSlash(relative), ".proof"), library != "" && err == nil && filepath.IsLocal(relative)
}

// OK reports whether no file has an error.
func OK(files []File) bool {
	return !slices.ContainsFunc(files, func(file File) bool {
		return slices.ContainsFunc(file.Diagnostics, func(d prover.Diagnostic) bool { return d.Severity == prover.Error })
	})
}
