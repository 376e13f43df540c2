package repl

import (
	"bufio"
	"bytes"
	"sync/atomic"
)

// A keyboard hands the line editor one line at most, and so knows whether more has been pasted.
// Goals are then drawn once, after the paste, and a pasted tab is white space and asks for no completion.
type keyboard struct {
	reader  *bufio.Reader
	waiting atomic.Bool
}

func (k *keyboard) isPasting() bool { return k.waiting.Load() }

func (k *keyboard) Read(p []byte) (int, error) {
	if _, err := k.reader.Peek(1); err != nil {
		return 0, err
	}
	ready, _ := k.reader.Peek(min(k.reader.Buffered(), len(p))) // no more than is buffered
	if end := bytes.IndexAny(ready, "\r\n"); end >= 0 {
		ready = ready[:end+1]
	}
	count, err := k.reader.Read(p[:len(ready)])
	for i := 0; i < count-1 && (p[i] == '\t' || p[i] == ' '); i++ {
		p[i] = ' '
	}
	k.waiting.Store(k.reader.Buffered() > 0)
	return count, err
}
