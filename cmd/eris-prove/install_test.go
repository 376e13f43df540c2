//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const sourceTree = "../.."

func TestInstallFromArchive(t *testing.T) {
	t.Parallel()
	folder, name := t.TempDir(), "eris-prove-v1.2.3-"+runtime.GOOS+"-"+runtime.GOARCH
	runMake(t, sourceTree, "dist", "VERSION=v1.2.3", "DIST="+folder, "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)
	succeed(t, exec.Command("tar", "-xzf", filepath.Join(folder, name+".tar.gz"), "-C", folder))
	top := filepath.Join(folder, name)
	for _, file := range []string{"README.md", "docs/install.md"} {
		if _, err := os.Stat(filepath.Join(top, file)); err != nil {
			t.Error(err)
		}
	}
	tryInstalled(t, filepath.Join(top, "eris-prove"), filepath.Join(top, "proofs"), "v1.2.3")
}

// TestInstallFromClone tests the last commit, so it finds a file that was never added.
func TestInstallFromClone(t *testing.T) {
	t.Parallel()
	top, err := filepath.Abs(sourceTree)
	if err != nil {
		t.Fatal(err)
	}
	if exec.Command("git", "-C", top, "cat-file", "-e", "HEAD:Makefile").Run() != nil {
		t.Skip("this is not a git checkout, so there is nothing to clone")
	}
	clone, prefix := t.TempDir(), filepath.Join(t.TempDir(), "with space")
	succeed(t, exec.Command("git", "clone", "--quiet", "--depth=1", "file://"+top, clone))
	runMake(t, clone, "install", "VERSION=v4.5.6", "PREFIX="+prefix)
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	tryInstalled(t, filepath.Join(prefix, "bin", "eris-prove"), filepath.Join(prefix, "share", "eris-prove", "proofs"), "v4.5.6")

	succeed(t, exec.Command("make", "-C", top, "uninstall", "PREFIX="+prefix))
	if left := succeed(t, exec.Command("find", prefix, "-type", "f")); left != "" {
		t.Errorf("make uninstall leaves:\n%s", left)
	}
}

// runMake runs make with an empty home and no network. Only Go's caches and flags are shared.
func runMake(t *testing.T, folder string, args ...string) {
	t.Helper()
	if _, err := exec.LookPath("make"); err != nil {
		t.Skip("make is not installed")
	}
	command := exec.Command("make", args...)
	// Go's telemetry would go on writing to the home after the test has ended.
	command.Dir, command.Env = folder, []string{"HOME=" + t.TempDir(), "PATH=" + os.Getenv("PATH"), "GOPROXY=off", "GO_TELEMETRY_CHILD=2"}
	for _, name := range []string{"GOMODCACHE", "GOCACHE", "GOFLAGS"} {
		command.Env = append(command.Env, name+"="+strings.TrimSpace(succeed(t, exec.Command("go", "env", name))))
	}
	succeed(t, command)
}

// tryInstalled runs the REPL, the course and a case study, in another folder and with an empty home.
func tryInstalled(t *testing.T, binary, proofs, version string) {
	t.Helper()
	for _, use := range []struct {
		args        []string
		input, want string
	}{
		{[]string{"--version"}, "", version},
		{nil, "Lemma two : 1 + 1 = 2. lia. Qed.\n", "two is proved."},
		{[]string{"learn"}, ":hint\n", "Saying why"},
		{[]string{"check", filepath.Join(proofs, "hash.proof")}, "", "ok: "},
	} {
		command := exec.Command(binary, use.args...)
		command.Dir, command.Env, command.Stdin = t.TempDir(), []string{"HOME=" + t.TempDir()}, strings.NewReader(use.input)
		if output := succeed(t, command); !strings.Contains(output, use.want) {
			t.Errorf("%v should print %q:\n%s", command, use.want, output)
		}
	}
}

func succeed(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, output)
	}
	return string(output)
}
