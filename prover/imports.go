package prover

import (
	"context"
	"slices"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// A module is a source that is loaded at most once.
type module struct {
	mutex              sync.Mutex
	replayed, recorded *Report // with its proofs, and by its statements; importers get the one that came first
	imported           bool
}

func (s *shelf) module(key digest) *module {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.modules[key] == nil {
		s.modules[key] = &module{}
	}
	return s.modules[key]
}

func (p *Prover) shelfOf(library bool) *shelf {
	if library {
		return p.library
	}
	return p.files
}

// load gives a file to import. All importers get the same constants.
func (p *Prover) load(ctx context.Context, file *source) *Report {
	m := p.shelfOf(file.library).module(file.digest)
	m.mutex.Lock()
	defer m.mutex.Unlock()
	switch {
	case m.recorded != nil || m.replayed != nil:
	case file.library && !p.config.Fresh:
		m.recorded = &Report{Env: p.record(file)}
	default:
		m.recorded = p.recall(ctx, file)
	}
	if m.recorded != nil {
		return m.recorded
	}
	report := m.replay(ctx, p, file)
	if !m.imported && !report.Interrupted {
		m.imported = true
		p.remember(file, report)
	}
	return report
}

func (p *Prover) replayOnce(ctx context.Context, file *source) *Report {
	m := p.shelfOf(file.library).module(file.digest)
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.replay(ctx, p, file)
}

func (m *module) replay(ctx context.Context, p *Prover, file *source) *Report {
	if m.replayed != nil {
		return m.replayed
	}
	report := p.replay(ctx, file)
	if !report.Interrupted {
		m.replayed = report
	}
	return report
}

// loadAhead starts on the imports of a file side by side. A fault is met again, and reported, at its Import.
func (p *Prover) loadAhead(ctx context.Context, file *source, loading *sync.WaitGroup) {
	for _, imported := range file.imports {
		if p.config.Workers > 1 && (p.config.Fresh || !imported.source.library) {
			loading.Go(func() {
				p.empty(file.origin).guard(ctx, syntax.Sentence{}, p.config.Style, func(*step) *State {
					p.load(ctx, imported.source)
					return nil
				})
			})
		}
	}
}

func (r *step) importAll(command *syntax.Import, next *State) {
	s := r.state.prover.newScan(r.state.file)
	for _, name := range command.Names {
		var file *source
		if i := slices.IndexFunc(r.state.imports, func(d dependency) bool { return d.name == name.Name }); i >= 0 {
			file = r.state.imports[i].source
		} else if failure := fault.Catch(func() { file = s.find(r.state.file, name.Name) }); failure != nil {
			panic(&fault.Error{Kind: failure.Kind, Span: name.Span, Message: failure.Message})
		}
		r.Env = r.importSource(file, &name, command.Private)
	}
	next.env = r.Env
	for _, d := range r.outcome.Diagnostics {
		if d.Kind == fault.Unfinished {
			next.unfinished = append(next.unfinished, d)
		}
	}
}

// importSource imports what a file has, even if it is faulty. The fault is reported at the name.
func (r *step) importSource(file *source, name *syntax.Ident, private bool) *env.Env {
	report := r.state.prover.load(r.Cancel(), file)
	if report.Interrupted {
		panic(fault.Interrupted{})
	}
	var where syntax.Span
	if name != nil {
		where = name.Span
	}
	isUnfinished := func(d Diagnostic) bool { return d.Kind == fault.Unfinished }
	if i := slices.IndexFunc(report.Diagnostics, Diagnostic.IsMistake); i >= 0 {
		r.report(Error, fault.Import, where, "an imported file has an error: "+report.Diagnostics[i].String())
	} else if i := slices.IndexFunc(report.Diagnostics, isUnfinished); i >= 0 {
		r.report(Error, fault.Unfinished, where, "an imported file is unfinished: "+report.Diagnostics[i].String())
	}
	return r.Env.Import(report.Env, private)
}
