package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/chzyer/readline"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/syntax"
)

// Run reads standard input to its end: with line editing from a person, and without from a pipe.
// A person's mistakes do not fail the session.
func (s *Session) Run() (ok bool, err error) {
	if terminal.IsTerminal(os.Stdin) && s.Out.IsTerminal() {
		return true, s.converse()
	}
	s.introduce()
	err = s.readPipe(os.Stdin)
	return s.OK(), err
}

func (s *Session) readPipe(pipe io.Reader) error {
	input := bufio.NewReader(pipe)
	// UTF-16 cannot be cut into lines before it is decoded.
	first, _ := input.Peek(2) // a short input is met again below
	whole := len(first) == 2 && (first[0] == 0 || first[1] == 0 || first[0] >= 0xFE)
	var chunk []byte
	for !s.done {
		line, err := input.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return fmt.Errorf("cannot read the input: %w", err)
		}
		chunk = append(chunk, line...)
		text, undecodable := syntax.Decode(chunk)
		// More input may close the comment that a stray byte is in.
		if err == nil && len(chunk) <= syntax.MaxFileSize && (whole || undecodable != nil) {
			continue
		}
		if complaint := (*syntax.Error)(nil); errors.As(undecodable, &complaint) {
			d := check.Undecodable(inputName, complaint)
			d.Span.Start.Line += strings.Count(s.typed.text.String(), "\n")
			s.Errs.Diagnostic(d, "")
			s.failed = true
			return nil
		}
		if chunk = nil; text != "" && !s.steer(text) {
			s.feed(text, false)
		}
		if err != nil {
			break
		}
	}
	if s.script == nil && s.guide == nil {
		s.finish()
	}
	return nil
}

func (s *Session) converse() error {
	// Between two prompts Ctrl-C is a signal, and must not end the program.
	ignored := make(chan os.Signal, 1)
	signal.Notify(ignored, os.Interrupt)
	defer signal.Stop(ignored)

	keys := &keyboard{reader: bufio.NewReader(os.Stdin)}
	editor, err := readline.NewEx(&readline.Config{
		Stdin: readline.NewCancelableStdin(keys), HistoryFile: historyFile(), HistoryLimit: 2000, DisableAutoSaveHistory: true,
		HistorySearchFold: true, AutoComplete: completer{s}, Listener: readline.FuncListener(expandEscape), EOFPrompt: "\n",
	})
	if err != nil {
		return fmt.Errorf("cannot use the terminal: %w", err)
	}
	defer func() { _ = editor.Close() }() // it only restores the terminal
	if s.script == nil && s.guide == nil {
		s.greet()
	}
	s.introduce()
	s.keeper.saved = s.state
	for !s.done {
		if !keys.isPasting() && s.typed.pending() == "" {
			s.showGoals()
			s.keepUnsaved()
		}
		editor.SetPrompt(s.prompt())
		line, err := editor.Readline()
		switch {
		case errors.Is(err, readline.ErrInterrupt):
			s.dropPending(editor, line)
		case err != nil:
			s.done = true
		default:
			s.takeLine(editor, line, keys.isPasting())
		}
	}
	s.leave()
	return nil
}

// historyFile is empty, for a history in memory, if there is nowhere to write.
func historyFile() string {
	if os.MkdirAll(store.Folder(), 0o700) != nil {
		return ""
	}
	return filepath.Join(store.Folder(), "history")
}

// remember puts whole sentences in the history, on one line, so that the up arrow brings all of one back.
func remember(editor *readline.Instance, text string) {
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimSpace(line))
	}
	if joined := strings.TrimSpace(strings.Join(lines, " ")); joined != "" {
		_ = editor.SaveHistory(joined) // a history that cannot be written is no reason to stop
	}
}

func (s *Session) dropPending(editor *readline.Instance, line string) {
	if pending := s.typed.pending(); pending != "" {
		remember(editor, pending+"\n"+line)
		s.typed.discard()
		s.note("The unfinished sentence is dropped; the up arrow brings it back.")
	} else if line == "" {
		s.note("Ctrl-D or Quit. leaves.")
	}
}

// everydayWords are what people type before they have learnt the commands.
var everydayWords = map[string]string{
	"help": "Help.", "Help": "Help.", "?": "Help.", "quit": "Quit.", "Quit": "Quit.", "exit": "Quit.", "undo": "Undo.",
}

func (s *Session) takeLine(editor *readline.Instance, line string, pasted bool) {
	pending := s.typed.pending()
	if sentence, ok := everydayWords[strings.TrimSuffix(strings.TrimSpace(line), ".")]; ok && pending == "" && s.guide == nil {
		line = sentence
	}
	text, err := syntax.Decode([]byte(line + "\n"))
	switch {
	case err != nil:
		s.Errs.Line(err.Error())
	case pasted && strings.TrimSpace(text) == "": // a blank line of a paste is not a press of Enter
		s.feed(text, true)
	case s.steer(text):
		remember(editor, text)
	case pending != "" && strings.TrimSpace(text) == "":
		s.note("A sentence ends with a full stop. Ctrl-C drops this one.")
	default:
		if s.guide != nil && pending != "" && !pasted && s.forgotFullStop(text) {
			s.note("The line before had no full stop, so one is put in.")
			text = ".\n" + text
		}
		if s.feed(text, true); s.typed.pending() == "" {
			remember(editor, pending+"\n"+text)
		} else if s.guide != nil && pending == "" && !pasted {
			s.note("Type a full stop to end the sentence.")
		}
	}
}
