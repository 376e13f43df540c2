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
	mutex  sync.Mutex
	report *Report
}

func (s *shelf) module(key digest) *module {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.modules[key] == nil {
		s.modules[key] = &module{}
	}
	return s.modules[key]
}

func (p *Prover) load(ctx context.Context, file *source) *Report {
	shelf := p.files
	if file.library {
		shelf = p.library
	}
	m := shelf.module(file.digest)
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.report != nil {
		return m.report
	}
	if file.library && !p.config.Fresh {
		m.report = &Report{Env: p.record(file)}
		return m.report
	}
	report := p.replay(ctx, file)
	if !report.Interrupted {
		m.report = report
	}
	return report
}

func (r *step) importAll(command *syntax.Import, next *State) {
	s := r.state.prover.newScan(r.state.file)
	for _, name := range command.Names {
		var file *source
		if failure := fault.Catch(func() { file = s.find(r.state.file, name.Name) }); failure != nil {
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
	isBroken := func(d Diagnostic) bool { return d.Severity == Error && d.Kind != fault.Unfinished }
	isUnfinished := func(d Diagnostic) bool { return d.Kind == fault.Unfinished }
	if i := slices.IndexFunc(report.Diagnostics, isBroken); i >= 0 {
		r.report(Error, fault.Import, where, "an imported file has an error: "+report.Diagnostics[i].String())
	} else if i := slices.IndexFunc(report.Diagnostics, isUnfinished); i >= 0 {
		r.report(Error, fault.Unfinished, where, "an imported file is unfinished: "+report.Diagnostics[i].String())
	}
	return r.Env.Import(report.Env, private)
}
