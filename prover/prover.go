// Package prover is the engine that every front end drives: it runs sentences, loads imports and keeps
// the states to undo to. It is handed the tactics and the library.
package prover

import (
	"context"
	"io/fs"
	"os"
	"runtime"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// Config is what a Prover works with.
type Config struct {
	Tactics *goal.Table
	Library fs.FS    // the embedded .proof files, with prelude.proof at the top
	Include []string // folders to look for imports in, after that of the importing file
	// Fresh replays the library's proofs. Otherwise its lemmas enter as statements.
	Fresh bool
	// ReadFile reads an imported file. If it is nil, os.ReadFile does.
	ReadFile func(path string) ([]byte, error)
	// Style lays out the answers and messages of [Prover.Check].
	Style pretty.Style
	// Cache spares imported files their replay, unless Fresh is set. It may be nil.
	Cache Cache
	// Workers is how many proofs [Prover.Check] replays at once. Zero means one for each core.
	Workers int
	// Observe, if it is set, hears of each sentence of a checked or imported file, from several goroutines.
	Observe func(Event)
}

// A Prover checks files, and remembers what it has imported. It is safe for concurrent use.
type Prover struct {
	config Config
	// The library is kept apart from users' files, since provers share it.
	library, files *shelf
	workers        chan struct{} // has a token for each proof that runs ahead
}

// A shelf holds what has been read and loaded.
type shelf struct {
	mutex   sync.Mutex
	sources map[string]*source
	modules map[digest]*module
	ledger  sync.Map // from the assumption of a settled [credit] to its theorem
}

func newShelf() *shelf { return &shelf{sources: map[string]*source{}, modules: map[digest]*module{}} }

// New makes a Prover. It loads nothing yet.
func New(config Config) *Prover {
	if config.ReadFile == nil {
		config.ReadFile = os.ReadFile
	}
	if config.Workers <= 0 {
		config.Workers = runtime.GOMAXPROCS(0)
	}
	return &Prover{config, newShelf(), newShelf(), make(chan struct{}, config.Workers)}
}

// Reading gives a Prover with the same library, constant for constant, that finds other imports only
// through read and remembers none of p's.
func (p *Prover) Reading(read func(path string) ([]byte, error)) *Prover {
	config := p.config
	config.ReadFile = read
	return &Prover{config, p.library, newShelf(), p.workers}
}

// Tactics is the table that p was given.
func (p *Prover) Tactics() *goal.Table { return p.config.Tactics }

// Start gives the state before the first sentence of the file at path, with the prelude imported.
// The file need not exist: its path labels messages, and its folder is searched for imports.
func (p *Prover) Start(ctx context.Context, path string) (*State, Outcome) {
	start := p.empty(origin{path: path})
	return start.guard(ctx, syntax.Sentence{}, p.config.Style, func(r *step) *State {
		next := *start
		next.env = r.importSource(p.librarySource(preludeName, nil), nil, false)
		return &next
	})
}

const preludeName = "prelude"

func (p *Prover) empty(file origin) *State {
	return &State{prover: p, file: file, env: env.New(file.path, file.library)}
}
