package pretty

import (
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// names keeps the variables of one term apart, from each other and from its constants.
type names struct {
	free      logic.TermMap[*variable]
	variables map[string]bool // free, or bound at this point
	constants map[string]bool
	suffixes  map[string]int // for each stem, the first suffix that may be free
}

func newNames(inScope []kernel.Term) names {
	n := names{variables: map[string]bool{}, constants: map[string]bool{}, suffixes: map[string]int{}}
	for _, v := range inScope {
		n.freeVariable(v)
	}
	return n
}

func (n *names) freeVariable(t kernel.Term) *variable {
	v, ok := n.free.Get(t)
	if !ok {
		v = &variable{name: Escape(logic.PlainName(t.Name())), ty: t.Type(), free: true}
		if logic.IsMeta(t) {
			v.name = "?" + v.name
		}
		if n.variables[v.name] {
			v.name = n.numbered(v.name)
		}
		n.variables[v.name] = true
		n.free.Set(t, v)
	}
	return v
}

func (n *names) numbered(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	for ; ; n.suffixes[stem]++ {
		if name = stem + strconv.Itoa(n.suffixes[stem]); !n.variables[name] && !n.constants[name] {
			return name
		}
	}
}

// bind names variables, until the function that it returns is called.
func (n *names) bind(vars ...*variable) (release func()) {
	for _, v := range vars {
		if v.name = v.hint; v.name == "_" && v.uses == 0 {
			continue
		}
		if !isName(v.name) {
			v.name = "x"
		}
		if n.variables[v.name] || n.constants[v.name] {
			v.name = n.numbered(v.name)
		}
		n.variables[v.name] = true
	}
	return func() {
		for _, v := range vars {
			delete(n.variables, v.name)
			if v.name != v.hint {
				delete(n.suffixes, strings.TrimRight(v.name, "0123456789"))
			}
		}
	}
}

// isName reports whether text reads back as a variable of that name.
func isName(text string) bool {
	switch text {
	case "true", "false", "True", "False", "Pr":
		return false
	}
	tokens := syntax.Tokenize(text, syntax.Pos{})
	return len(tokens) == 1 && tokens[0].Kind == syntax.TokenName && tokens[0].Text == text
}

// constantName is the name of c, with its file if the name alone now means something else.
func (w *writer) constantName(c kernel.Constant) string {
	label := c.Label()
	if w.variables[label.Name] || !w.reaches(env.Terms, label) {
		return qualified(label)
	}
	return Escape(label.Name)
}

func (w *writer) constant(c kernel.Constant) *doc {
	return spanDoc(Span{Text: w.constantName(c), Role: Constant, Label: c.Label()})
}

func (w *writer) reaches(space env.Space, label kernel.Label) bool {
	if w.Env == nil {
		return true
	}
	if entry, ok := w.Env.Lookup(space, label.Name); ok {
		return entry.Label == label
	}
	// What is built in, or still being declared, has no entry.
	_, isPrivate := w.Env.Declared(space, label)
	return !isPrivate
}

func qualified(label kernel.Label) string {
	file := strings.TrimSuffix(path.Base(filepath.ToSlash(label.File)), ".proof")
	if label.File == "" {
		file = "builtin"
	}
	return Escape(label.Name + "@" + file)
}

var asciiSpellings = sync.OnceValue(func() map[string]string {
	spellings := map[string]string{}
	for _, s := range syntax.Symbols() {
		spellings[s.Unicode] = s.ASCII
	}
	return spellings
})

// Symbol spells a symbol of the language, which is given in Unicode.
func (s Style) Symbol(unicode string) string {
	if ascii := asciiSpellings()[unicode]; s.ASCII && ascii != "" {
		return ascii
	}
	return unicode
}

func (w *writer) symbol(unicode string) *doc { return plain(w.Symbol(unicode)) }
