//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A lesson is eris-prove learn on a pseudo-terminal.
type lesson struct {
	t        *testing.T
	command  *exec.Cmd
	terminal *os.File
	output   chan string
	unread   string
}

func startLesson(t *testing.T, home string) *lesson {
	l := &lesson{t: t, command: exec.Command("eris-prove", "learn"), output: make(chan string, 1024)}
	l.command.Env = append(os.Environ(), "XDG_STATE_HOME="+home, "TERM=xterm", "NO_COLOR=1")
	var err error
	if l.terminal, err = pty.StartWithSize(l.command, &pty.Winsize{Rows: 24, Cols: 80}); err != nil {
		t.Skipf("no pseudo-terminal: %v", err)
	}
	t.Cleanup(l.kill)
	go func() {
		defer close(l.output)
		for buffer := make([]byte, 4096); ; {
			n, err := l.terminal.Read(buffer)
			if l.output <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	return l
}

func (l *lesson) kill() {
	// Each of these fails only if the program has ended already.
	_ = l.command.Process.Kill()
	_ = l.command.Wait()
	_ = l.terminal.Close()
}

// press sends keys, and waits for texts to appear, in order.
func (l *lesson) press(keys string, texts ...string) {
	l.t.Helper()
	if _, err := io.WriteString(l.terminal, keys); err != nil {
		l.t.Fatal(err)
	}
	patience := time.After(time.Minute)
	for _, text := range texts {
		for !strings.Contains(l.unread, text) {
			select {
			case more, open := <-l.output:
				if l.unread += more; !open {
					l.t.Fatalf("the program ended without %q:\n%s", text, l.unread)
				}
			case <-patience:
				l.t.Fatalf("%q did not come:\n%s", text, l.unread)
			}
		}
		_, l.unread, _ = strings.Cut(l.unread, text)
	}
}

func TestLearnInATerminal(t *testing.T) {
	const prompt = "still_raining> "
	home := t.TempDir()
	l := startLesson(t, home)
	l.press("", "Saying why", "Enter to go on> ")
	l.press("\r", "if P then Q", "Enter to go on> ")
	l.press("\r", "wet_street", "Enter for the next step> ")
	l.press("\r", "Hrain : rain", "Enter for the next step> ")
	l.press(":skip\r", "exercise 1 of", prompt)
	l.press("auto.\r", "without auto", prompt)
	l.press("intros A\r", "Type a full stop", "..> ")
	l.press(":hint\r", "Hint 1 of", prompt)
	l.press("intros A B.\r", "B : cold", prompt)
	l.kill()

	l = startLesson(t, home)
	l.press("", "Welcome back", "intros A B.", "B : cold", prompt)
	l.press("exact A. Qed.\r", "still_raining is proved.", "Enter to go on> ")
	l.press(":list\r", "1 of 7", "Enter to go on> ")
	l.press("\x04", "Your progress is saved.")
	if err := l.command.Wait(); err != nil {
		t.Error(err)
	}
}
