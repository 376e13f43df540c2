// Package env holds what has been declared: names, their meanings, and named sets of rules.
//
// An [Env] is a persistent value. Declaring gives a new one, so undo is a pointer, and any number of
// goroutines may share one.
package env

import (
	"hash/maphash"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/benbjohnson/immutable"

	"eris-prove/prover/kernel"
)

// An Env is the view from one place in one file. The Env at the end of a file is what others import.
type Env struct {
	file    string
	library bool
	imports *imports
	own     *immutable.Map[Name, *Entry]
	history *event
	cache   *Cache
}

// An event is a declaration, or the registration of an entry in a set.
type event struct {
	entry    *Entry
	set      Set // empty in a declaration
	previous *event
}

// A Set names a list of entries that some tactic consults. Register adds to one.
type Set string

// The sets that the engine itself knows.
const (
	Normal Set = "normal" // equations that define the normal form of terms
	Sealed Set = "sealed" // definitions that other files cannot unfold
)

type nameHasher struct{ seed maphash.Seed }

func (h nameHasher) Hash(n Name) uint32 { return uint32(maphash.String(h.seed, n.Text)) }
func (nameHasher) Equal(a, b Name) bool { return a == b }

// New gives the empty environment of a file. The constants of a library file are those that notations
// and tactics mean, whatever a user later calls by the same name.
func New(file string, library bool) *Env {
	return &Env{file: file, library: library, imports: newImports(nil, nil, nil), cache: &Cache{},
		own: immutable.NewMap[Name, *Entry](nameHasher{maphash.MakeSeed()})}
}

// Label is the label of something declared here.
func (e *Env) Label(name string) kernel.Label {
	return kernel.Label{Name: name, File: e.file, Library: e.library}
}

// IsLibrary reports whether the file is part of the embedded library.
func (e *Env) IsLibrary() bool { return e.library }

// Cache holds what tactics derive from the rule sets. It is replaced whenever one of those changes.
func (e *Env) Cache() *Cache { return e.cache }

// Declare adds an entry, which shadows any imported one.
func (e *Env) Declare(entry *Entry) *Env {
	next := *e
	next.own = e.own.Set(Name{entry.Space, entry.Label.Name}, entry)
	next.history = &event{entry: entry, previous: e.history}
	return &next
}

// Export passes on one name of a private import. Importers can use it, but cannot see inside it.
func (e *Env) Export(entry *Entry) *Env {
	if own, _ := e.own.Get(Name{entry.Space, entry.Label.Name}); own == entry {
		return e
	}
	return e.Declare(entry)
}

// Register adds an entry to a set.
func (e *Env) Register(set Set, entry *Entry) *Env {
	next := *e
	next.history, next.cache = &event{entry, set, e.history}, &Cache{}
	return &next
}

// Import brings in the names of a finished file, and of all that it passes on.
func (e *Env) Import(file *Env, private bool) *Env {
	offered := append(slices.Clone(file.imports.exported), file)
	exported := e.imports.exported
	if !private {
		exported = merge(exported, offered)
	}
	next := *e
	next.imports = newImports(merge(merge(e.imports.loaded, file.imports.loaded), offered), merge(e.imports.visible, offered), exported)
	next.cache = &Cache{}
	return &next
}

func merge(files, more []*Env) []*Env {
	files = slices.Clip(files)
	for _, file := range more {
		if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return files
}

// Own finds a name that this file declared.
func (e *Env) Own(name Name) (*Entry, bool) { return e.own.Get(name) }

// Lookup finds a name as the user means it. Besides what was declared, f_unfold is the equation of a
// definition f, and t_ind the induction principle of a datatype or predicate t.
func (e *Env) Lookup(space Space, name string) (*Entry, bool) {
	if entry, ok := e.own.Get(Name{space, name}); ok {
		return entry, true
	}
	for _, file := range slices.Backward(e.imports.visible) {
		if entry, ok := file.own.Get(Name{space, name}); ok {
			return entry, true
		}
	}
	if space == Terms {
		return e.derivedFact(name)
	}
	return nil, false
}

func (e *Env) derivedFact(name string) (*Entry, bool) {
	fact := func(from *Entry, th kernel.Theorem) (*Entry, bool) {
		label, meaning := from.Label, &Meaning{Theorem: th}
		label.Name = name
		return &Entry{Label: label, IsFact: true, Span: from.Span, Meaning: func() *Meaning { return meaning }}, true
	}
	if stem, ok := strings.CutSuffix(name, "_unfold"); ok {
		if entry, ok := e.Lookup(Terms, stem); ok && !entry.IsFact {
			if th, ok := e.Unfolding(entry.Meaning().Constant.Constant); ok {
				return fact(entry, th)
			}
		}
	}
	if stem, ok := strings.CutSuffix(name, "_ind"); ok {
		if entry, ok := e.Lookup(Types, stem); ok && entry.Meaning().Type.Data != nil && !e.IsHidden(entry.Label) {
			return fact(entry, entry.Meaning().Type.Data.Induction())
		}
		if entry, ok := e.Lookup(Terms, stem); ok && !entry.IsFact && entry.Meaning().Constant.Predicate != nil && !e.IsHidden(entry.Label) {
			return fact(entry, entry.Meaning().Constant.Predicate.Induction())
		}
	}
	return nil, false
}

// Library finds a name of the embedded library, even if it is shadowed or private.
func (e *Env) Library(space Space, name string) (*Entry, bool) {
	if e.library {
		if entry, ok := e.own.Get(Name{space, name}); ok {
			return entry, true
		}
	}
	return e.imports.fromLibrary(Name{space, name})
}

// fromLibrary searches file by file until an index pays. Most files of the library are asked for a few names only.
func (i *imports) fromLibrary(name Name) (*Entry, bool) {
	const searchesBeforeIndex = 200
	if i.searches.Load() >= searchesBeforeIndex {
		entry, ok := i.library()[name]
		return entry, ok
	}
	i.searches.Add(1)
	for _, file := range slices.Backward(i.loaded) {
		if entry, ok := file.own.Get(name); ok && file.library {
			return entry, true
		}
	}
	return nil, false
}

// Declared finds the entry that has this label, even if it is shadowed or private.
func (e *Env) Declared(space Space, label kernel.Label) (*Entry, bool) {
	if label.File == e.file && label.Library == e.library {
		if entry, ok := e.own.Get(Name{space, label.Name}); ok {
			return entry, true
		}
	}
	for _, file := range slices.Backward(e.imports.loaded) { // a file may have been edited and imported again
		if file.file == label.File && file.library == label.Library {
			return file.own.Get(Name{space, label.Name})
		}
	}
	return nil, false
}

// Accounts reports whether label is that of a declaration of this file or of one under it.
func (e *Env) Accounts(label kernel.Label) bool {
	_, isTerm := e.Declared(Terms, label)
	if !isTerm {
		_, isType := e.Declared(Types, label)
		return isType
	}
	return true
}

// Describe gives what is known of c. A built-in constant has no description.
func (e *Env) Describe(c kernel.Constant) (*Constant, bool) {
	if c.Builtin() != kernel.NotBuiltin {
		return nil, false
	}
	entry, ok := e.Declared(Terms, c.Label())
	if !ok || !entry.IsConstant(c) {
		return nil, false
	}
	return entry.Meaning().Constant, true
}

// Datatype gives the datatype that ty is an instance of, unless only a private import knows it as one.
func (e *Env) Datatype(ty kernel.Type) (*Datatype, bool) {
	c, _, ok := ty.AsApplication()
	if !ok || e.IsHidden(c.Label()) {
		return nil, false
	}
	entry, ok := e.Declared(Types, c.Label())
	if !ok || entry.Meaning().Type.Data == nil || !entry.IsType(c) {
		return nil, false
	}
	return entry.Meaning().Type.Data, true
}

// Unfolding gives ∀ params, c params = body, unless c has no body or another file has sealed it.
func (e *Env) Unfolding(c kernel.Constant) (kernel.Theorem, bool) {
	info, ok := e.Describe(c)
	if !ok || info.Unfold == nil || e.IsSealed(c) {
		return kernel.Theorem{}, false
	}
	return info.Unfold(), true
}

// IsSealed reports whether an imported file has sealed c, or c comes from a private import of one.
func (e *Env) IsSealed(c kernel.Constant) bool {
	return e.imports.sealed()[c.Label()] || e.IsHidden(c.Label())
}

// IsHidden reports whether label is from a file that only private imports reach.
func (e *Env) IsHidden(label kernel.Label) bool {
	return slices.ContainsFunc(e.imports.hidden, func(file *Env) bool { return file.file == label.File && file.library == label.Library })
}

// Registered lists a set, oldest first.
func (e *Env) Registered(set Set) []*Entry {
	var entries []*Entry
	for _, file := range e.imports.visible {
		entries = append(entries, file.events(set)...)
	}
	return append(entries, e.events(set)...)
}

// Declarations lists what this file has declared, oldest first.
func (e *Env) Declarations() []*Entry { return e.events("") }

// Visible lists every entry of a namespace that its name reaches, oldest first.
func (e *Env) Visible(space Space) []*Entry {
	entries, seen := []*Entry(nil), map[string]bool{}
	for _, entry := range slices.Backward(e.Registered("")) {
		if entry.Space == space && !seen[entry.Label.Name] {
			seen[entry.Label.Name], entries = true, append(entries, entry)
		}
	}
	slices.Reverse(entries)
	return entries
}

// Names lists the names of [Env.Visible].
func (e *Env) Names(space Space) []string {
	var names []string
	for _, entry := range e.Visible(space) {
		names = append(names, entry.Label.Name)
	}
	return names
}

// Imported lists every file under this one, privately imported or not, each after its own imports.
func (e *Env) Imported() []*Env { return slices.Clone(e.imports.loaded) }

func (e *Env) events(set Set) []*Entry {
	var entries []*Entry
	for event := e.history; event != nil; event = event.previous {
		if event.set == set {
			entries = append(entries, event.entry)
		}
	}
	slices.Reverse(entries)
	return entries
}

// imports are the files under an Env: all that are loaded, those whose names are visible and the rest,
// and those that it passes on.
type imports struct {
	loaded, visible, hidden, exported []*Env
	library                           func() map[Name]*Entry
	searches                          atomic.Int32
	sealed                            func() map[kernel.Label]bool
}

func newImports(loaded, visible, exported []*Env) *imports {
	return &imports{
		loaded: loaded, visible: visible, exported: exported,
		hidden: slices.DeleteFunc(slices.Clone(loaded), func(file *Env) bool { return slices.Contains(visible, file) }),
		library: sync.OnceValue(func() map[Name]*Entry {
			size := 0
			for _, file := range loaded {
				size += file.own.Len()
			}
			index := make(map[Name]*Entry, size)
			for _, file := range loaded {
				if file.library {
					for _, entry := range file.Declarations() {
						index[Name{entry.Space, entry.Label.Name}] = entry
					}
				}
			}
			return index
		}),
		sealed: sync.OnceValue(func() map[kernel.Label]bool {
			sealed := map[kernel.Label]bool{}
			for _, file := range loaded {
				for _, entry := range file.events(Sealed) {
					sealed[entry.Label] = true
				}
			}
			return sealed
		}),
	}
}
