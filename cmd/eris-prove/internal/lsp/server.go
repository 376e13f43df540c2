// Package lsp is the language server.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/creachadair/jrpc2"
	"github.com/creachadair/jrpc2/channel"
	"github.com/creachadair/jrpc2/handler"

	"eris-prove/prover"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

const serverName = "eris-prove"

type server struct {
	prover  *prover.Prover
	library fs.FS
	style   pretty.Style
	rpc     *jrpc2.Server

	mutex     sync.Mutex
	documents map[string]*document
}

// Serve talks to an editor until it says exit or goes away.
func Serve(config prover.Config, in io.Reader, out io.WriteCloser) error {
	const hoverWidth, requestsAtOnce = 72, 64 // a request may wait for the checker, and must not hold up an edit
	s := &server{prover: prover.New(config), library: config.Library, documents: map[string]*document{},
		style: pretty.Style{Width: hoverWidth, ASCII: config.Style.ASCII}}
	exited := make(chan struct{})
	exit := sync.OnceFunc(func() { close(exited) })
	s.rpc = jrpc2.NewServer(handler.Map{
		"initialize":                       answering(capabilities, func() {}),
		"shutdown":                         answering("null", func() {}),
		"exit":                             answering("null", exit),
		"$/cancelRequest":                  handler.New(s.cancelRequest),
		"textDocument/didOpen":             handler.New(s.didOpen),
		"textDocument/didChange":           handler.New(s.didChange),
		"textDocument/didSave":             handler.New(s.didSave),
		"textDocument/didClose":            handler.New(s.didClose),
		"textDocument/hover":               about(s, s.hover),
		"textDocument/definition":          about(s, s.definition),
		"textDocument/completion":          about(s, s.completion),
		"textDocument/documentSymbol":      about(s, s.symbols),
		"textDocument/semanticTokens/full": about(s, s.tokens),
		"eris/goal":                        about(s, s.goal),
	}, &jrpc2.ServerOptions{AllowPush: true, Concurrency: requestsAtOnce})
	s.rpc.Start(channel.LSP(in, out))
	stopped := make(chan error, 1)
	go func() { stopped <- s.rpc.Wait() }()
	select {
	case err := <-stopped:
		return err
	case <-exited:
		return nil
	}
}

func answering(result string, then func()) jrpc2.Handler {
	return func(context.Context, *jrpc2.Request) (any, error) {
		then()
		return json.RawMessage(result), nil
	}
}

// about makes the handler of a request about a place in a document.
func about[T any](s *server, answer func(ctx context.Context, d *document, offset int) (T, error)) jrpc2.Handler {
	return handler.New(func(ctx context.Context, p params) (none T, _ error) {
		s.mutex.Lock()
		d := s.documents[p.TextDocument.URI]
		s.mutex.Unlock()
		if d == nil {
			return none, errors.New("the document is not open")
		}
		return answer(ctx, d, d.text.offset(p.Position))
	})
}

type cancellation struct {
	ID json.RawMessage `json:"id"`
}

func (s *server) cancelRequest(_ context.Context, c cancellation) error {
	s.rpc.CancelRequest(string(c.ID))
	return nil
}

func (s *server) didOpen(_ context.Context, p params) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.update(p.TextDocument.URI, p.TextDocument.Text, p.TextDocument.Version, false)
	return nil
}

func (s *server) didChange(_ context.Context, p params) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if changes := p.ContentChanges; len(changes) > 0 {
		s.update(p.TextDocument.URI, changes[len(changes)-1].Text, p.TextDocument.Version, true)
	}
	return nil
}

// didSave checks again the documents with imports, which come from the disk as they do for check.
func (s *server) didSave(_ context.Context, p params) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	imports := func(s syntax.Sentence) bool { return s.Keyword() == "Import" || s.Keyword() == "Private" }
	for uri, d := range s.documents {
		if uri != p.TextDocument.URI && slices.ContainsFunc(d.sentences, imports) {
			s.update(uri, d.raw, d.version, false)
		}
	}
	return nil
}

func (s *server) didClose(ctx context.Context, p params) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if d := s.documents[p.TextDocument.URI]; d != nil {
		d.cancel()
		delete(s.documents, d.uri)
	}
	return s.rpc.Notify(ctx, "textDocument/publishDiagnostics", publishedDiagnostics{URI: p.TextDocument.URI, Diagnostics: []diagnostic{}})
}

// update cancels the work on a document, and starts on its new text. The caller holds the mutex.
func (s *server) update(uri, raw string, version int, reuse bool) {
	ctx, cancel := context.WithCancel(context.Background())
	d := &document{uri: uri, raw: raw, version: version, cancel: cancel, stale: ctx.Done(), advanced: make(chan struct{})}
	var err error
	d.text, err = newText(raw)
	d.sentences = syntax.Split(d.text.decoded)
	if old := s.documents[uri]; old != nil {
		if old.cancel(); reuse {
			d.steps = old.reusable(d.sentences)
		}
	}
	s.documents[uri] = d
	go d.check(ctx, s.prover, s.style, func(diagnostics []diagnostic) {
		if complaint, ok := d.undecodable(err); ok {
			diagnostics = append(diagnostics, complaint)
		}
		s.mutex.Lock() // so that no stale list follows a newer one
		defer s.mutex.Unlock()
		// A copy of a library file is there to be read: as a user's file it would not check.
		if ctx.Err() == nil && !strings.HasPrefix(pathOf(uri), libraryCopies()) {
			_ = s.rpc.Notify(ctx, "textDocument/publishDiagnostics", publishedDiagnostics{uri, version, diagnostics}) // the editor may be gone
		}
	})
}
