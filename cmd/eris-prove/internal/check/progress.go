package check

import (
	"fmt"
	"sync"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/syntax"
)

// A meter counts sentences for the progress line: those of the named files, and of each import once it is met.
type meter struct {
	line        *terminal.Progress
	mutex       sync.Mutex
	counted     map[string]bool
	done, total int
}

func (m *meter) expect(files []File) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.counted, m.done, m.total = map[string]bool{}, 0, 0
	for _, file := range files {
		m.counted[file.Path], m.total = true, m.total+len(syntax.Split(file.Text))
	}
}

func (m *meter) observe(event prover.Event) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !m.counted[event.File] {
		m.counted[event.File], m.total = true, m.total+event.Sentences
	}
	m.done = min(m.done+1, m.total)
	m.line.Show(m.done, m.total, fmt.Sprintf("%s:%d", event.File, event.Sentence.Start.Line))
}
