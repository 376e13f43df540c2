package lsp

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/creachadair/jrpc2"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// A document is one version of an open file, and how far checking it has come.
type document struct {
	uri, raw  string
	version   int
	text      text
	sentences []syntax.Sentence
	cancel    context.CancelFunc

	mutex    sync.Mutex
	steps    []step        // steps[0] is the start, and steps[i+1] is what sentences[i] did
	advanced chan struct{} // closed and replaced at each step
	stale    <-chan struct{}
}

type step struct {
	state   *prover.State
	outcome prover.Outcome
}

// errStale is the protocol's ContentModified.
var errStale = jrpc2.Errorf(-32801, "the document has changed")

// reusable gives the steps of d that still hold for these sentences. States are persistent, so that is all
// it takes to recheck only from the first change.
func (d *document) reusable(sentences []syntax.Sentence) []step {
	same := 0
	for same < min(len(sentences), len(d.sentences)) && sentences[same] == d.sentences[same] {
		same++
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return slices.Clone(d.steps[:min(same+1, len(d.steps))])
}

// check runs the sentences that have no step yet. It publishes at the end, and now and then on the way.
func (d *document) check(ctx context.Context, p *prover.Prover, style pretty.Style, publish func([]diagnostic)) {
	const interval = 300 * time.Millisecond
	steps, due := d.steps, time.Now().Add(interval)
	for len(steps) <= len(d.sentences) {
		var next step
		if len(steps) == 0 {
			next.state, next.outcome = p.Start(ctx, pathOf(d.uri))
		} else {
			next.state, next.outcome = steps[len(steps)-1].state.Replay(ctx, d.sentences[len(steps)-1], style)
		}
		if ctx.Err() != nil {
			return
		}
		steps = append(steps, next)
		d.mutex.Lock()
		close(d.advanced)
		d.steps, d.advanced = steps, make(chan struct{})
		d.mutex.Unlock()
		if time.Now().After(due) {
			publish(d.diagnostics(steps, nil))
			due = time.Now().Add(interval)
		}
	}
	last, unended := steps[len(steps)-1].state.End()
	publish(d.diagnostics(steps, append(unended, last.Unfinished()...)))
}

// diagnostics are those that check gives, and the answers to queries.
func (d *document) diagnostics(steps []step, final []prover.Diagnostic) []diagnostic {
	all := []diagnostic{}
	for i, s := range steps {
		for _, found := range s.outcome.Diagnostics {
			if found.Kind != fault.Unfinished { // the last state knows which of those stand
				all = append(all, d.convert(found))
			}
		}
		for _, answer := range s.outcome.Output {
			all = append(all, diagnostic{Range: d.text.rangeOf(d.sentences[i-1].Span), Severity: severityInformation, Source: serverName, Message: answer})
		}
	}
	for _, found := range final {
		all = append(all, d.convert(found))
	}
	return all
}

func (d *document) convert(found prover.Diagnostic) diagnostic {
	converted := diagnostic{d.text.rangeOf(found.Span), severityError, string(found.Kind), serverName, found.Message}
	if found.Severity == prover.Warning || found.Kind == fault.Unfinished {
		converted.Severity = severityWarning
	}
	return converted
}

func (d *document) undecodable(err error) (diagnostic, bool) {
	var complaint *syntax.Error
	if !errors.As(err, &complaint) {
		return diagnostic{}, false
	}
	return d.convert(check.Undecodable(d.uri, complaint)), true
}

// after waits until the first count sentences are checked, and gives the state then.
func (d *document) after(ctx context.Context, count int) (*prover.State, error) {
	for {
		d.mutex.Lock()
		steps, advanced := d.steps, d.advanced
		d.mutex.Unlock()
		if count < len(steps) {
			return steps[count].state, nil
		}
		select {
		case <-advanced:
		case <-d.stale:
			return nil, errStale
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// ended counts the sentences that are over at an offset.
func (d *document) ended(offset int) int {
	count, _ := slices.BinarySearchFunc(d.sentences, offset, func(s syntax.Sentence, offset int) int {
		if s.Complete && s.End.Offset <= offset {
			return -1
		}
		return 1
	})
	return count
}
