// Package cache remembers, between runs, which imported files are fully proved.
//
// An entry is a small file that is named after a key and the program that made it, and says only that the key was
// added. It is written after the fact, so an entry that is cut off, garbled or lost costs a replay and no more.
// Hence nothing is locked, and no failure is reported.
package cache

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

// maxEntries bounds the folder. Past it, the quarter that has gone unused the longest is removed.
const maxEntries = 2048

// A Folder is a prover.Cache on disk.
type Folder struct {
	path    string
	program func() ([]byte, error) // its digest
}

// ForUser gives the cache of this user and this program. It touches no folder until it is asked something.
func ForUser() (*Folder, error) {
	base, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return Open(filepath.Join(base, "eris-prove"), program)
}

// Open gives the cache in a folder, for the program in a file. That file is opened at once, since an upgrade
// may replace it while this process runs, and read on first use.
func Open(folder, program string) (*Folder, error) {
	file, err := os.Open(program)
	if err != nil {
		return nil, err
	}
	return &Folder{folder, sync.OnceValues(func() ([]byte, error) {
		defer func() { _ = file.Close() }()
		hash := sha256.New()
		_, err := io.Copy(hash, file)
		return hash.Sum(nil), err
	})}, nil
}

// Holds reports whether this program has added key.
func (f *Folder) Holds(_ string, key [32]byte) (holds bool) {
	f.withEntry(key, func(root *os.Root, name, content string) {
		if info, err := root.Lstat(name); err != nil || !isEntry(info) || info.Size() != int64(len(content)) {
			return
		}
		data, err := root.ReadFile(name)
		if holds = err == nil && string(data) == content; holds {
			_ = root.Chtimes(name, time.Time{}, time.Now())
		}
	})
	return holds
}

// Add records key, if the folder can be written.
func (f *Folder) Add(key [32]byte) {
	_ = os.MkdirAll(f.path, 0o700)
	f.withEntry(key, func(root *os.Root, name, content string) {
		_ = root.Remove(name)
		file, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if err != nil {
			return
		}
		_, _ = file.WriteString(content)
		_ = file.Close()
		prune(root)
	})
}

// withEntry opens the folder, unless others can write to it. The open folder is what is examined, so it cannot be
// swapped for another meanwhile.
func (f *Folder) withEntry(key [32]byte, use func(root *os.Root, name, content string)) {
	root, err := os.OpenRoot(f.path)
	if err != nil {
		return
	}
	defer func() { _ = root.Close() }()
	if info, err := root.Stat("."); err != nil || !isPrivate(info) {
		return
	}
	if program, err := f.program(); err == nil {
		sum := sha256.Sum256(slices.Concat(program, key[:]))
		name := hex.EncodeToString(sum[:])
		use(root, name, "proved "+name+"\n")
	}
}

func isEntry(info fs.FileInfo) bool {
	sum, err := hex.DecodeString(info.Name())
	return err == nil && len(sum) == sha256.Size && info.Mode().IsRegular() && isPrivate(info)
}

func prune(root *os.Root) {
	listed, err := fs.ReadDir(root.FS(), ".")
	if err != nil || len(listed) <= maxEntries {
		return
	}
	var entries []fs.FileInfo
	for _, item := range listed {
		if info, err := root.Lstat(item.Name()); err == nil && isEntry(info) {
			entries = append(entries, info)
		}
	}
	slices.SortFunc(entries, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, entry := range entries[min(len(entries), maxEntries*3/4):] {
		_ = root.Remove(entry.Name())
	}
}
