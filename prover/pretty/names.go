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

func (w *writer) isVariableName(name string) bool {
	return w.variables[name] || !w.scope[name].IsZero()
}

func (w *writer) isTaken(name string) bool { return w.isVariableName(name) || w.constants[name] }

// nameFree names the free variables. Those that a user can write keep their names, if they can.
func (w *writer) nameFree(terms []kernel.Term, variables []*variable) {
	for _, temporary := range []bool{false, true} {
		for i, t := range terms {
			name := logic.PlainName(t.Name())
			if temporary != (name != t.Name()) {
				continue
			}
			if name = Escape(name); logic.IsMeta(t) {
				name = "?" + name
			}
			if inScope := w.scope[name]; w.variables[name] || !inScope.IsZero() && !inScope.Equal(t) {
				name = w.numbered(name)
			}
			variables[i].name, w.variables[name] = name, true
		}
	}
}

func (w *writer) numbered(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	for ; ; w.suffixes[stem]++ {
		if name = stem + strconv.Itoa(w.suffixes[stem]); !w.isTaken(name) {
			return name
		}
	}
}

// bind names variables, until the function that it returns is called.
func (w *writer) bind(vars ...*variable) (release func()) {
	for _, v := range vars {
		if v.name = v.hint; v.name == "_" && v.uses == 0 {
			continue
		}
		if !isName(v.name) {
			v.name = "x"
		}
		if w.isTaken(v.name) {
			v.name = w.numbered(v.name)
		}
		w.variables[v.name] = true
	}
	return func() {
		for _, v := range vars {
			delete(w.variables, v.name)
			if v.name != v.hint {
				delete(w.suffixes, strings.TrimRight(v.name, "0123456789"))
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
	if w.isVariableName(label.Name) || !w.reaches(env.Terms, label, func(e *env.Entry) bool { return e.IsConstant(c) }) {
		return qualified(label)
	}
	return Escape(label.Name)
}

func (w *writer) constant(c kernel.Constant) *doc {
	return spanDoc(Span{Text: w.constantName(c), Role: Constant, Label: c.Label()})
}

func (w *writer) reaches(space env.Space, label kernel.Label, declaresIt func(*env.Entry) bool) bool {
	if w.Env == nil {
		return true
	}
	if entry, ok := w.Env.Lookup(space, label.Name); ok {
		return declaresIt(entry)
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
