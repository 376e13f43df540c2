package main

import (
	"os"
	"os/exec"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestNeovim drives the language server from a real editor, set up by the lines in the manual.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("this test needs nvim on the PATH")
	}
	manual, err := os.ReadFile("../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	setUp := regexp.MustCompile("(?s)```lua\n(.*?)```").FindSubmatch(manual)[1]
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/editor",
		UpdateScripts: os.Getenv("UPDATE") != "",
		Setup: func(e *testscript.Env) error {
			e.Setenv("HOME", e.WorkDir)
			return os.WriteFile(e.WorkDir+"/init.lua", setUp, 0o644)
		},
	})
}
