package cache

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, folder, program string) *Folder {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program")
	must(t, os.WriteFile(path, []byte(program), 0o600))
	f, err := Open(folder, path)
	must(t, err)
	return f
}

func key(n int) (key [32]byte) {
	binary.BigEndian.PutUint64(key[:], uint64(n))
	return key
}

// filled gives a cache that holds key 1, and the path of that entry.
func filled(t *testing.T) (*Folder, string) {
	t.Helper()
	f := open(t, filepath.Join(t.TempDir(), "new", "cache"), "one")
	f.Add(key(1))
	entries, _ := filepath.Glob(filepath.Join(f.path, "*"))
	if len(entries) != 1 || !f.Holds("", key(1)) {
		t.Fatalf("the key was not added: %v", entries)
	}
	return f, entries[0]
}

func TestAnEntryIsForOneKeyAndOneProgram(t *testing.T) {
	f, _ := filled(t)
	if f.Holds("", key(2)) || open(t, f.path, "two").Holds("", key(1)) || !open(t, f.path, "one").Holds("", key(1)) {
		t.Error("the entry answers for the wrong key or program")
	}
}

// A kill in mid-write leaves some prefix of an entry.
func TestADamagedEntryIsAMissAndIsRepaired(t *testing.T) {
	f, entry := filled(t)
	whole, err := os.ReadFile(entry)
	must(t, err)
	damaged := [][]byte{make([]byte, len(whole)), append(whole, whole...)}
	for size := range whole {
		damaged = append(damaged, whole[:size])
	}
	for _, data := range damaged {
		must(t, os.WriteFile(entry, data, 0o600))
		if f.Holds("", key(1)) {
			t.Errorf("%q passes for an entry", data)
		}
		if f.Add(key(1)); !f.Holds("", key(1)) {
			t.Errorf("%q was not replaced", data)
		}
	}
}

func TestWhatOthersCanWriteIsIgnored(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such permissions")
	}
	for _, mode := range []os.FileMode{0o770, 0o707} {
		f, entry := filled(t)
		must(t, os.Chmod(f.path, mode))
		f.Add(key(2))
		if entries, _ := os.ReadDir(f.path); f.Holds("", key(1)) || len(entries) != 1 {
			t.Errorf("a folder of mode %o was used", mode)
		}
		must(t, os.Chmod(f.path, 0o700))
		if must(t, os.Chmod(entry, mode)); f.Holds("", key(1)) {
			t.Errorf("an entry of mode %o was used", mode)
		}
	}
	if f, _ := filled(t); os.Chown(f.path, os.Geteuid()+1, -1) == nil && f.Holds("", key(1)) {
		t.Error("another user's folder was used")
	}
}

func TestAReadOnlyCacheStillAnswers(t *testing.T) {
	f, _ := filled(t)
	must(t, os.Chmod(f.path, 0o500))
	defer func() { must(t, os.Chmod(f.path, 0o700)) }()
	if f.Add(key(2)); !f.Holds("", key(1)) {
		t.Error("the entry was lost")
	}
}

func TestPruningKeepsWhatIsInUseAndWhatIsNotOurs(t *testing.T) {
	f, used := filled(t)
	longAgo := time.Now().Add(-time.Hour)
	notes := filepath.Join(f.path, "notes.txt")
	must(t, os.WriteFile(notes, nil, 0o600))
	for n := range maxEntries {
		f.withEntry(key(n+2), func(root *os.Root, name, content string) {
			must(t, root.WriteFile(name, []byte(content), 0o600))
			must(t, root.Chtimes(name, longAgo, longAgo))
		})
	}
	for _, path := range []string{used, notes} {
		must(t, os.Chtimes(path, longAgo, longAgo.Add(-time.Hour)))
	}
	f.Holds("", key(1))
	f.Add(key(0))
	entries, _ := os.ReadDir(f.path)
	if _, err := os.Stat(notes); err != nil || len(entries) > maxEntries || !f.Holds("", key(0)) || !f.Holds("", key(1)) {
		t.Errorf("%d entries are left, and not the right ones (%v)", len(entries), err)
	}
}
