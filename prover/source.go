package prover

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

const extension = ".proof"

// A digest identifies a file together with all that it imports.
type digest [sha256.Size]byte

// A source is a file that has been read, and whose imports have been found to exist and to have no cycle.
// Loading can then wait for imports without a deadlock.
type source struct {
	origin
	text      string
	sentences []syntax.Sentence
	digest    digest
	// The imports are those that the digest covers, whatever is saved over them later.
	imports    []dependency
	recordable bool // see [needsReplay]
}

// A dependency is one name in an Import.
type dependency struct {
	name     string
	sentence int // its index
	source   *source
}

// A scan follows imports from one file. It reads each file once.
type scan struct {
	prover *Prover
	chain  []origin
	seen   map[string]*source
}

func (p *Prover) newScan(chain ...origin) *scan {
	return &scan{prover: p, chain: chain, seen: map[string]*source{}}
}

// link follows the imports of a file, and gives it its digest.
func (s *scan) link(file *source) *source {
	if i := slices.IndexFunc(s.chain, file.same); i >= 0 {
		var names []string
		for _, link := range append(s.chain[i:], file.origin) {
			names = append(names, filepath.Base(link.path))
		}
		fault.Raise(fault.Import, nil, "these files import each other: %s", strings.Join(names, " → "))
	}
	s.chain = append(s.chain, file.origin)
	key := fmt.Appendf(nil, "%t %q", file.library, file.path)
	if !file.library { // the library does not change while the program runs
		key = fmt.Appendf(key, " %x", sha256.Sum256([]byte(file.text)))
	}
	file.recordable = file.library || !slices.ContainsFunc(file.sentences, needsReplay)
	for _, imported := range importsOf(file) {
		imported.source = s.find(file.origin, imported.name)
		file.imports, file.recordable = append(file.imports, imported), file.recordable && imported.source.recordable
		key = append(key, imported.source.digest[:]...)
	}
	file.digest, s.chain = sha256.Sum256(key), s.chain[:len(s.chain)-1]
	return file
}

func (o origin) same(other origin) bool {
	return o.library == other.library && filepath.Clean(o.path) == filepath.Clean(other.path)
}

func importsOf(file *source) (imports []dependency) {
	for i, sentence := range file.sentences {
		if keyword := commandOf(sentence); keyword != "Import" && keyword != "Private" {
			continue
		}
		// A sentence that does not parse is reported when the file is replayed.
		if command, err := syntax.Parse(sentence); err == nil {
			for _, name := range command.(*syntax.Import).Names {
				imports = append(imports, dependency{name: name.Name, sentence: i})
			}
		}
	}
	return imports
}

// find looks in the importing file's folder, then in the included folders, then in the library.
// A file of the library imports only from the library.
func (s *scan) find(from origin, name string) *source {
	var folders []string
	if !from.library {
		folders = append([]string{filepath.Dir(from.path)}, s.prover.config.Include...)
	}
	for _, folder := range folders {
		path := filepath.Join(folder, filepath.FromSlash(name)+extension)
		if file, ok := s.seen[path]; ok {
			return file
		}
		data, err := s.prover.config.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		s.seen[path] = s.link(decode(origin{path: path}, data, err))
		return s.seen[path]
	}
	return s.prover.librarySource(name, s)
}

func (p *Prover) librarySource(name string, s *scan) *source {
	p.library.mutex.Lock()
	file, ok := p.library.sources[name]
	p.library.mutex.Unlock()
	if ok {
		return file
	}
	data, err := fs.ReadFile(p.config.Library, name+extension)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid) {
		fault.Raise(fault.Import, nil, "there is no %s%s beside this file, in a -I folder or in the library%s", name, extension, p.suggestLibrary(name))
	}
	if s == nil {
		s = p.newScan()
	}
	file = s.link(decode(origin{name + extension, true}, data, err))
	p.library.mutex.Lock()
	defer p.library.mutex.Unlock()
	p.library.sources[name] = file
	return file
}

func (p *Prover) suggestLibrary(name string) string {
	var known []string
	_ = fs.WalkDir(p.config.Library, ".", func(file string, _ fs.DirEntry, _ error) error { // without a list there is just no suggestion
		if stem, ok := strings.CutSuffix(file, extension); ok {
			known = append(known, stem)
		}
		return nil
	})
	if i := slices.IndexFunc(known, func(stem string) bool { return path.Base(stem) == name }); i >= 0 {
		return "; did you mean " + known[i] + "?"
	}
	return fault.DidYouMean(name, known)
}

func decode(file origin, data []byte, err error) *source {
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		err = pathError.Err
	}
	var text string
	if err == nil {
		text, err = syntax.Decode(data)
	}
	if err != nil {
		fault.Raise(fault.Import, nil, "%s cannot be read: %v", file.path, err)
	}
	return &source{origin: file, text: text, sentences: syntax.Split(text)}
}
