package lsp

import (
	"context"
	"io"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/creachadair/jrpc2"
	"github.com/creachadair/jrpc2/channel"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

func TestPositions(t *testing.T) {
	// 𝜑 takes two units, and e with a combining accent is one character once decoded.
	text, err := newText("\uFEFFa\r\n↯ 𝜑 e\u0301 x")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		decoded syntax.Pos
		editor  position
	}{
		{syntax.Pos{Offset: 0, Line: 1, Column: 1}, position{0, 1}},
		{syntax.Pos{Offset: 6, Line: 2, Column: 3}, position{1, 2}},
		{syntax.Pos{Offset: 11, Line: 2, Column: 5}, position{1, 5}},
		{syntax.Pos{Offset: 14, Line: 2, Column: 7}, position{1, 8}},
	} {
		if got := text.position(c.decoded); got != c.editor {
			t.Errorf("%v is at %v in the editor; want %v", c.decoded, got, c.editor)
		}
		if got := text.offset(c.editor); got != c.decoded.Offset {
			t.Errorf("%v is at offset %d; want %d", c.editor, got, c.decoded.Offset)
		}
	}
}

func TestAnEditRechecksFromItsSentenceAndCancelsStaleWork(t *testing.T) {
	var counted atomic.Int64
	hanging, cancelled := make(chan bool), make(chan bool)
	table := tactics.Table()
	table = goal.NewTable(append(slices.Clone(table.Tactics),
		goal.DefineBare(goal.Help{Name: "count"}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			counted.Add(1)
			return c.Defer(g)
		}),
		goal.DefineBare(goal.Help{Name: "hang"}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			close(hanging)
			<-c.Cancel().Done()
			close(cancelled)
			return c.Defer(g)
		})), table.Queries, table.Sets)

	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	served := make(chan error)
	go func() { served <- Serve(prover.Config{Tactics: table, Library: stdlib.Files()}, serverIn, serverOut) }()
	published := make(chan publishedDiagnostics, 100)
	client := jrpc2.NewClient(channel.LSP(clientIn, clientOut), &jrpc2.ClientOptions{OnNotify: func(r *jrpc2.Request) {
		var p publishedDiagnostics
		if r.UnmarshalParams(&p) == nil {
			published <- p
		}
	}})
	var p params
	p.TextDocument.URI, p.TextDocument.Text = "file:///a.proof", "Lemma t : True.\ncount. count.\nhang. Qed."
	notify := func(method string) {
		if err := client.Notify(context.Background(), method, p); err != nil {
			t.Fatal(err)
		}
	}
	notify("textDocument/didOpen")
	<-hanging
	p.TextDocument.Version, p.ContentChanges = 1, []change{{"Lemma t : True.\ncount. count.\ncount. Qed."}}
	notify("textDocument/didChange")
	<-cancelled
	for list := range published {
		if len(list.Diagnostics) > 0 {
			if list.Version != 1 || list.Diagnostics[0].Range.Start != (position{2, 7}) {
				t.Errorf("got %+v; want the failure of Qed in version 1", list)
			}
			break
		}
	}
	if counted.Load() != 3 {
		t.Errorf("count ran %d times; want 3, as the first two are not checked again", counted.Load())
	}
	notify("exit")
	if err := <-served; err != nil {
		t.Error(err)
	}
}
