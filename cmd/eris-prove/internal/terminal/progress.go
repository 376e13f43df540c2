package terminal

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
)

// A Progress is one line that redraws itself, on a terminal only, once the work has taken long enough
// to wonder about. It is safe for concurrent use.
type Progress struct {
	stream *Stream
	mutex  sync.Mutex
	next   time.Time
	drawn  bool
}

// Progress starts a progress line.
func (s *Stream) Progress() *Progress {
	const patience = 300 * time.Millisecond
	return &Progress{stream: s, next: time.Now().Add(patience)}
}

// Show draws a bar with done out of total, and a note.
func (p *Progress) Show(done, total int, note string) {
	const barWidth, interval = 20, 50 * time.Millisecond
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !p.stream.IsTerminal() || time.Now().Before(p.next) {
		return
	}
	filled := min(barWidth*done/max(total, 1), barWidth)
	line := fmt.Sprintf("[%s%s] %d/%d %s", strings.Repeat("#", filled), strings.Repeat(" ", barWidth-filled), done, total, Safe(note))
	p.stream.Print(eraseLine, runewidth.Truncate(line, p.stream.Width()-1, ""))
	p.next, p.drawn = time.Now().Add(interval), true
}

// Clear removes the line, so that something else can be written.
func (p *Progress) Clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn {
		p.stream.Print(eraseLine)
		p.drawn = false
	}
}

const eraseLine = "\r\x1b[K"
