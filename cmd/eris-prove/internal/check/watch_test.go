package check

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

func TestWatch(t *testing.T) {
	t.Chdir(t.TempDir())
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	write := func(path, text string) {
		must(os.MkdirAll(filepath.Dir(path), 0o700))
		must(os.WriteFile(path, []byte(text), 0o600))
	}
	write("work/a.proof", "Import base. Lemma t : c = 1. reflexivity. Qed.")

	ctx, cancel := context.WithCancel(t.Context())
	reports := make(chan string, 100)
	go func() {
		defer close(reports)
		config := prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Include: []string{"shared"}}
		New(config, Options{}, terminal.New(io.Discard)).Watch(ctx, []string{"work"}, func(result *Result, err error) {
			switch {
			case err != nil:
				reports <- err.Error()
			case OK(result.Files):
				reports <- "ok"
			default:
				reports <- "not ok"
			}
		})
	}()
	// A save can be seen half done, so other reports may come first.
	await := func(want, after string) {
		t.Helper()
		for timeout := time.After(time.Minute); ; {
			select {
			case got := <-reports:
				if got == want {
					return
				}
			case <-timeout:
				t.Fatalf("no %q after %s", want, after)
			}
		}
	}
	await("not ok", "the start")
	write("shared/base.proof", "Definition c : int := 1.")
	await("ok", "the missing import appeared")
	write("shared/.swap", "Definition c : int := 2.")
	must(os.Rename("shared/.swap", "shared/base.proof"))
	await("not ok", "the import was replaced")
	write("work/a.proof", "Import base. Lemma t : c = 2. reflexivity. Qed.")
	await("ok", "the file was saved")
	write("work/more/b.proof", "Lemma no : False. Qed.")
	await("not ok", "a file was added")
	must(os.Rename("work", "away"))
	await("cannot open work: "+errorOfMissing(), "the folder went")
	write("work/a.proof", "Lemma t : True. auto. Qed.")
	await("ok", "it came back")
	cancel()
	for range reports {
	}
}

func errorOfMissing() string {
	_, err := os.Stat("missing")
	return err.(*os.PathError).Err.Error()
}
