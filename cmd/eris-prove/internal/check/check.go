// Package check replays files and reports on them, as text or JSON.
package check

import (
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// Options are the flags of check.
type Options struct {
	AllowAdmitted bool
	Time          bool // measure each step
	// Library is the folder that the library is read from, if it is not the embedded one.
	// A file in it is checked as part of the library.
	Library string
}

// A File is one that has been checked.
type File struct {
	Path, Text string
	*prover.Report
}

// A Result is what one check found.
type Result struct {
	Files  []File
	Timing *Timing // nil unless Options.Time is set
}

// A Checker checks files, and remembers those that have not changed from one call to the next.
type Checker struct {
	config  prover.Config
	options Options
	errs    *terminal.Stream // for the progress line
	read    func(path string) ([]byte, error)

	prover *prover.Prover
	named  []string
	meter  meter
	steps  []prover.Event
}

// New makes a Checker, which shows its progress on errs if that is a terminal.
func New(config prover.Config, options Options, errs *terminal.Stream) *Checker {
	if config.Workers == 0 {
		config.Workers = runtime.GOMAXPROCS(0)
	}
	if options.Time { // so that no step waits for a core
		config.Workers = 1
	}
	return &Checker{config: config, options: options, errs: errs, read: ReadFile}
}

func (c *Checker) newProver() *prover.Prover {
	config := c.config
	config.ReadFile, config.Observe = c.read, c.observe
	if config.Cache != nil {
		config.Cache = importsOnly{config.Cache, c}
	}
	return prover.New(config)
}

// importsOnly hides the named files from a cache. They are replayed anyway, and their importers use that replay.
type importsOnly struct {
	prover.Cache
	checker *Checker
}

func (i importsOnly) Holds(path string, key [32]byte) bool {
	return !slices.Contains(i.checker.named, path) && i.Cache.Holds(path, key)
}

func (c *Checker) observe(event prover.Event) {
	if c.errs.IsTerminal() {
		c.meter.observe(event)
	}
	if c.options.Time && isStep(event) { // there is one worker, so no lock
		c.steps = append(c.steps, event)
	}
}

// Files checks files side by side, and gives them in the order of paths.
func (c *Checker) Files(ctx context.Context, paths []string) (*Result, error) {
	result := &Result{Files: make([]File, len(paths))}
	for i, path := range paths {
		var err error
		if result.Files[i], err = c.open(path); err != nil {
			return nil, err
		}
	}
	if c.prover == nil {
		c.prover = c.newProver()
	}
	c.named, c.steps, c.meter.line = paths, nil, c.errs.Progress()
	defer c.meter.line.Clear()
	if c.errs.IsTerminal() {
		c.meter.expect(result.Files)
	}
	var group errgroup.Group
	group.SetLimit(2*c.config.Workers - 1) // a file may wait for its imports
	for i := range result.Files {
		if file := &result.Files[i]; file.Report == nil {
			group.Go(func() error { return c.replay(ctx, file) })
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if c.options.Time {
		result.Timing = newTiming(c.steps)
	}
	return result, ctx.Err()
}

// open reads a file. One that is not text has its report at once.
func (c *Checker) open(path string) (File, error) {
	file := File{Path: path}
	data, err := c.read(path)
	if err != nil {
		return file, CannotOpen(path, err)
	}
	file.Text, err = syntax.Decode(data)
	if undecodable := (*syntax.Error)(nil); errors.As(err, &undecodable) {
		file.Report, err = &prover.Report{Diagnostics: []prover.Diagnostic{Undecodable(path, undecodable)}}, nil
	}
	return file, err
}

func (c *Checker) replay(ctx context.Context, file *File) (err error) {
	if name, ok := libraryName(c.options.Library, file.Path); ok {
		if file.Report, err = c.prover.CheckLibrary(ctx, name); err != nil {
			return err
		}
	} else {
		file.Report = c.prover.Check(ctx, file.Path, file.Text)
	}
	// The report may be shared with the files that import this one.
	report := *file.Report
	report.Diagnostics, file.Report = slices.Clone(report.Diagnostics), &report
	for i := range report.Diagnostics {
		d := &report.Diagnostics[i]
		if d.File = file.Path; d.Kind == fault.Unfinished && c.options.AllowAdmitted {
			d.Severity = prover.Warning
		}
	}
	return nil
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
