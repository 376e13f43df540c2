package prover

import (
	"context"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// A Cache remembers, between runs, which imported files are fully proved. Such a file is then loaded as the
// library is, by its statements. The cache is trusted: it must hold only keys that this same program added.
// It must be safe for concurrent use.
type Cache interface {
	// Holds reports whether key was added. The key covers the text of the file at path and of all that it imports.
	Holds(path string, key [32]byte) bool
	Add(key [32]byte)
}

func (p *Prover) mayCache(file *source) bool {
	return p.config.Cache != nil && !p.config.Fresh && !file.library && file.recordable
}

// needsReplay reports whether a sentence keeps its file, and those that import it, out of the cache. What Undo
// leaves is not plain from the text; Fail Import reads a file that the key does not cover; and statements alone
// would not tell Print Assumptions of a Parameter.
func needsReplay(sentence syntax.Sentence) bool {
	return mayUndo(sentence) || sentence.Keyword() == "Parameter"
}

// recall loads a file by its statements if the cache vouches for it, and otherwise gives nil.
func (p *Prover) recall(ctx context.Context, file *source) *Report {
	if !p.mayCache(file) || !p.config.Cache.Holds(file.path, file.digest) {
		return nil
	}
	for _, imported := range file.imports {
		if !isClean(p.load(ctx, imported.source)) {
			return nil
		}
	}
	return &Report{Env: p.record(file)}
}

func (p *Prover) remember(file *source, report *Report) {
	if p.mayCache(file) && isClean(report) && p.recordsAlike(file, report.Env) {
		p.config.Cache.Add(file.digest)
	}
}

// recordsAlike reports whether [Prover.record], which goes by keywords, finds just what the replay declared.
func (p *Prover) recordsAlike(file *source, replayed *env.Env) (alike bool) {
	failure := fault.Catch(func() {
		alike = slices.EqualFunc(p.record(file).Declarations(), replayed.Declarations(), func(a, b *env.Entry) bool {
			return a.Label == b.Label && a.Space == b.Space && a.IsFact == b.IsFact && a.Span == b.Span
		})
	})
	return failure == nil && alike
}

func isClean(report *Report) bool {
	return !report.Interrupted && len(report.Diagnostics) == 0 &&
		!slices.ContainsFunc(report.Theorems, func(t Theorem) bool { return t.Status != Proved || len(t.Assumptions) > 0 })
}
