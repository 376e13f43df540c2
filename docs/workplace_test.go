package docs

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func build(t *testing.T) string {
	t.Helper()
	// The test cache notices only the sources that the test itself has looked at.
	err := filepath.WalkDir("../cmd", func(path string, _ fs.DirEntry, _ error) error {
		_, err := os.Stat(path)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	binary := filepath.Join(t.TempDir(), "eris-prove.exe") // Windows needs the suffix, and the others do not mind it
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", binary, "../cmd/eris-prove").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	return binary
}

// A workplace is the folder, and the empty home, in which the transcripts of one page run.
type workplace struct {
	t                    *testing.T
	binary, folder, home string
}

func newWorkplace(t *testing.T, binary string, p *page) workplace {
	t.Helper()
	w := workplace{t, binary, t.TempDir(), t.TempDir()}
	for _, name := range []string{"proofs", "stdlib"} {
		w.must(os.CopyFS(filepath.Join(w.folder, name), os.DirFS(filepath.Join("..", name))))
	}
	w.write(stem(p.path)+".proof", p.script())
	for _, b := range p.blocks("proof") {
		if b.file != "" {
			w.write(b.file, b.text)
		}
	}
	return w
}

func (w workplace) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

func (w workplace) write(name, text string) {
	path := filepath.Join(w.folder, name)
	w.must(os.MkdirAll(filepath.Dir(path), 0o755))
	w.must(os.WriteFile(path, []byte(text), 0o644))
}

// run gives both output streams as a terminal would show them, and the exit status.
func (w workplace) run(input string, args ...string) (string, int) {
	command := exec.CommandContext(w.t.Context(), w.binary, args...)
	command.Dir, command.Stdin = w.folder, strings.NewReader(input)
	for _, name := range []string{"HOME", "USERPROFILE", "AppData", "LocalAppData", "XDG_CACHE_HOME", "XDG_STATE_HOME"} {
		command.Env = append(command.Env, name+"="+w.home)
	}
	output, err := command.CombinedOutput()
	if command.ProcessState == nil {
		w.must(err)
	}
	return string(output), command.ProcessState.ExitCode()
}

var typedLine = regexp.MustCompile(`<input>:(\d+):`)

// converse gives the REPL's answer to each input. A query after each input shows where its answer ends.
func (w workplace) converse(session []exchange) []string {
	const query, reply = "Check 271828182845.", "271828182845 : int\n"
	if len(session) == 0 {
		return nil
	}
	var input []string
	withoutQueries := map[string]string{}
	for i, e := range session {
		for _, line := range e.input {
			input = append(input, line)
			withoutQueries["<input>:"+strconv.Itoa(len(input))+":"] = "<input>:" + strconv.Itoa(len(input)-i) + ":"
		}
		input = append(input, query)
	}
	output, _ := w.run(strings.Join(input, "\n") + "\n")
	output = typedLine.ReplaceAllStringFunc(output, func(place string) string { return withoutQueries[place] })
	answers := strings.Split(output, reply)
	if len(answers) != len(session)+1 {
		w.t.Fatalf("%d inputs got %d answers; does each end with a full stop?\n%s", len(session), len(answers)-1, output)
	}
	return answers[:len(session)]
}

var shellWord = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)

// call gives what each command line prints. There is no shell: quotes only group words.
func (w workplace) call(calls []exchange) []string {
	answers, status := make([]string, len(calls)), 0
	for i, e := range calls {
		words := shellWord.FindAllString(e.input[0], -1)
		for j, word := range words {
			if len(word) > 1 && (word[0] == '\'' || word[0] == '"') {
				words[j] = word[1 : len(word)-1]
			}
		}
		switch {
		case e.input[0] == "echo $?":
			answers[i] = strconv.Itoa(status) + "\n"
		case len(words) > 0 && words[0] == "eris-prove":
			answers[i], status = w.run("", words[1:]...)
		default:
			w.t.Fatalf("line %d: a transcript can call only eris-prove and echo $?", e.line)
		}
	}
	return answers
}
