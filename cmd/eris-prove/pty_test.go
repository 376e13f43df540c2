//go:build unix

package main

import (
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"github.com/creack/pty"
)

// The keys that have no letter.
const (
	keyInterrupt = "\x03"
	keyEnd       = "\x04"
	keyUp        = "\x1b[A"
)

// patience is how long a test waits before it gives up. It is no target for speed.
const patience = 2 * time.Minute

var escapeSequence = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]|\r`)

// A screen is eris-prove running on a real terminal.
type screen struct {
	t       *testing.T
	command *exec.Cmd
	tty     *os.File
	output  chan []byte // closed when the program has ended
	raw     []byte
	read    int // how much of the plain text await has passed
}

// inHome prepares a run of eris-prove in a folder that is also its home.
func inHome(home string, args ...string) *exec.Cmd {
	command := exec.Command("eris-prove", args...) // TestMain has put it on the path
	command.Dir, command.Env = home, []string{"HOME=" + home, "TERM=xterm", "PATH=" + os.Getenv("PATH")}
	return command
}

func startTerminal(t *testing.T, home string, args ...string) *screen {
	t.Helper()
	s := &screen{t: t, command: inHome(home, args...), output: make(chan []byte, 1<<16)}
	var err error
	if s.tty, err = pty.StartWithSize(s.command, &pty.Winsize{Rows: 24, Cols: 80}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.kill)
	go func() {
		defer close(s.output)
		for {
			chunk := make([]byte, 4096)
			count, err := s.tty.Read(chunk)
			if s.output <- chunk[:count]; err != nil {
				return
			}
		}
	}()
	return s
}

func (s *screen) kill() {
	// Each of these fails only if the program has ended already.
	_ = s.command.Process.Kill()
	_ = s.command.Wait()
	_ = s.tty.Close()
}

// press types keys all at once, as a paste does.
func (s *screen) press(keys string) {
	s.t.Helper()
	if _, err := s.tty.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
}

func (s *screen) enter(line string) {
	s.t.Helper()
	s.press(line + "\r")
}

// await waits for each text in turn, after what was awaited before. Colours do not count.
func (s *screen) await(texts ...string) {
	s.t.Helper()
	for _, text := range texts {
		s.awaitMatch(regexp.QuoteMeta(text))
	}
}

// awaitMatch is await for a regular expression. It gives the last group, or else the whole match.
func (s *screen) awaitMatch(pattern string) string {
	s.t.Helper()
	wanted, deadline := regexp.MustCompile(pattern), time.After(patience)
	for {
		unread := s.text()[s.read:]
		if at := wanted.FindStringSubmatchIndex(unread); at != nil {
			s.read += at[1]
			return unread[at[len(at)-2]:at[len(at)-1]]
		}
		if !s.receive(deadline, pattern) {
			s.t.Fatalf("the program ended without printing %s:\n%s", pattern, unread)
		}
	}
}

// awaitExit waits for the program to end well.
func (s *screen) awaitExit() {
	s.t.Helper()
	for deadline := time.After(patience); s.receive(deadline, "the end"); {
	}
	if err := s.command.Wait(); err != nil {
		s.t.Fatalf("%v:\n%s", err, s.text())
	}
}

func (s *screen) text() string { return escapeSequence.ReplaceAllString(string(s.raw), "") }

func (s *screen) receive(deadline <-chan time.Time, awaited string) bool {
	s.t.Helper()
	select {
	case chunk, open := <-s.output:
		s.raw = append(s.raw, chunk...)
		return open
	case <-deadline:
		s.t.Fatalf("still waiting for %s after:\n%s", awaited, s.text()[s.read:])
		return false
	}
}
