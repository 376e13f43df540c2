package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Each round kills a check as soon as it has begun one more entry, and then checks on the cache that it left.
func TestAKilledCheckLeavesASoundCache(t *testing.T) {
	home := t.TempDir()
	files, imports := map[string]string{"wrong.proof": "Lemma no : False. Proof. reflexivity. Qed."}, "Import"
	for i := range 40 {
		files[fmt.Sprintf("part%d.proof", i)] = fmt.Sprintf("Lemma t%d : %d + 1 > 0. Proof. lia. Qed.", i, i)
		imports += fmt.Sprintf(" part%d", i)
	}
	files["a.proof"] = imports + " wrong.\nLemma u : False. Proof. pose proof t7. exact no. Qed."
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(home, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	check := func(base string) *exec.Cmd {
		command := exec.Command("eris-prove", "check", "--json", "a.proof")
		command.Dir, command.Env = home, append(os.Environ(), "HOME="+base, "XDG_CACHE_HOME="+base, "LocalAppData="+base)
		return command
	}
	want, _ := check(t.TempDir()).Output()
	if !strings.Contains(string(want), `"no"`) {
		t.Fatalf("with no cache: %s", want)
	}
	for _, entries := range []int{1, 5, 20} {
		base := t.TempDir()
		victim, ended := check(base), make(chan error, 1)
		if err := victim.Start(); err != nil {
			t.Fatal(err)
		}
		go func() { ended <- victim.Wait() }()
		for len(ended) == 0 {
			if found, _ := filepath.Glob(filepath.Join(base, "eris-prove", "*")); len(found) >= entries {
				_ = victim.Process.Kill() // it may have just ended
			}
		}
		if got, _ := check(base).Output(); string(got) != string(want) {
			t.Errorf("after a kill at entry %d:\n%s\nwant:\n%s", entries, got, want)
		}
	}
}
