package elab

import (
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A ty is a type under inference: an unknown, a type variable, or a constructor with its arguments.
type ty struct {
	link *ty // what an unknown has turned out to be
	*doubt
	constructor kernel.TypeConstructor
	args        []*ty
	solved      kernel.Type // set once no unknown is left inside
}

// A doubt is what is known of an unknown type.
type doubt struct {
	class    class
	traits   traits
	watchers []*constraint
	sources  []*ty       // the types of the terms that stand where this type is wanted
	meta     kernel.Type // the caller's meta that it stands for, if any
}

// A class limits an unknown to the types that an overloaded notation has.
type class uint8

const (
	anything    class = iota
	number            // int or real
	proposition       // bool or iProp
	program           // val or expr
)

// The traits of an unknown decide its default.
type traits uint8

const (
	fed       traits = 1 << iota // some term stands where it is wanted, so it need be no wider than those terms
	definite                     // it is the type of a numeral or a variable, and not only of holes
	embedded                     // it is embedded in val
	bareHash                     // it is the type of x in #x
	assertive                    // it is the type of a triple or a wand
	traced                       // widenSources has been here
)

func unknown() *ty { return &ty{doubt: &doubt{}} }

func (t *ty) root() *ty {
	root := t
	for root.link != nil {
		root = root.link
	}
	for t != root {
		t, t.link = t.link, root
	}
	return root
}

func (t *ty) isUnknown() bool { return t.root().doubt != nil }

// mark adds traits to t, if it is still unknown.
func (t *ty) mark(more traits) *ty {
	if root := t.root(); root.doubt != nil {
		root.traits |= more
	}
	return t
}

// The kernel's own types, by the names that it gives them.
const (
	boolName  logic.TypeName = "bool"
	intName   logic.TypeName = "int"
	realName  logic.TypeName = "real"
	arrowName logic.TypeName = "→"
)

// name is that of t's constructor, if it is built in or the library's.
func (t *ty) name() logic.TypeName {
	if c := t.root().constructor; c != (kernel.TypeConstructor{}) && c.Label().Library {
		return logic.TypeName(c.Label().Name)
	}
	return ""
}

func (t *ty) isVariable() bool {
	return !t.isUnknown() && t.root().constructor == kernel.TypeConstructor{}
}

// classOf is the class that t is known to lie in.
func classOf(t *ty) class {
	switch t.name() {
	case intName, realName:
		return number
	case boolName, logic.IPropType:
		return proposition
	case logic.ValType, logic.ExprType:
		return program
	}
	if t.isUnknown() {
		return t.root().class
	}
	return anything
}

var arrowConstructor, _, _ = kernel.Arrow(kernel.Bool(), kernel.Bool()).AsApplication()

func arrow(from, to *ty) *ty { return &ty{constructor: arrowConstructor, args: []*ty{from, to}} }

// library makes an instance of a library type.
func (e *elaborator) library(name logic.TypeName, args ...*ty) *ty {
	entry, ok := e.Env.Library(env.Types, string(name))
	if !ok {
		fault.Raise(fault.Type, nil, "this notation needs the type %s, which the library has not declared at this point", name)
	}
	return e.instance(entry.Meaning().Type, args)
}

func (e *elaborator) instance(declared *env.Type, args []*ty) *ty {
	return e.convert(declared.Body, func(name string) *ty {
		if i := slices.Index(declared.Params, name); i >= 0 {
			return args[i]
		}
		return &ty{solved: kernel.TypeVariable(name)}
	})
}

// generic gives the type of a constant, with a new unknown for each type variable.
func (e *elaborator) generic(t kernel.Type) *ty {
	var names []string
	var unknowns []*ty
	return e.convert(t, func(name string) *ty {
		if i := slices.Index(names, name); i >= 0 {
			return unknowns[i]
		}
		names, unknowns = append(names, name), append(unknowns, unknown())
		return unknowns[len(unknowns)-1]
	})
}

// known gives a type of the caller's. Its variables are fixed, except for the unifier's metas.
func (e *elaborator) known(t kernel.Type) *ty {
	if e.Unifier != nil {
		t = e.Unifier.ResolveType(t)
	}
	return e.convert(t, func(name string) *ty {
		variable := kernel.TypeVariable(name)
		if e.Unifier == nil || !logic.IsTypeMeta(variable) {
			return &ty{solved: variable}
		}
		for _, m := range e.metas {
			if m.meta.Equal(variable) {
				return m.ty
			}
		}
		u := &ty{doubt: &doubt{meta: variable}}
		e.metas = append(e.metas, typeMeta{variable, u})
		return u
	})
}

func (e *elaborator) convert(t kernel.Type, variable func(string) *ty) *ty {
	if name, ok := t.AsVariable(); ok {
		return variable(name)
	}
	if converted, ok := e.ground[t]; ok {
		return converted
	}
	constructor, args, _ := t.AsApplication()
	converted := &ty{constructor: constructor, args: make([]*ty, len(args))}
	for i, arg := range args {
		converted.args[i] = e.convert(arg, variable)
	}
	if !t.IsPolymorphic() {
		if e.ground == nil {
			e.ground = map[kernel.Type]*ty{}
		}
		converted.solved, e.ground[t] = t, converted
	}
	return converted
}

// written gives the type that the user wrote. If t is nil, that is an unknown.
func (e *elaborator) written(t syntax.Type) *ty {
	switch t := t.(type) {
	case *syntax.ArrowType:
		return arrow(e.written(t.From), e.written(t.To))
	case *syntax.ProductType:
		return e.library(logic.ProdType, e.written(t.Left), e.written(t.Right))
	case *syntax.NamedType:
		declared := e.typeNamed(t.Name)
		if len(t.Args) != len(declared.Params) {
			fault.Raise(fault.Type, t, "the type %s takes %s, but is given %d", t.Name.Name, count(len(declared.Params), "argument"), len(t.Args))
		}
		args := make([]*ty, len(t.Args))
		for i, arg := range t.Args {
			args[i] = e.written(arg)
		}
		return e.instance(declared, args)
	default:
		return unknown()
	}
}

var builtinTypes = map[string]*env.Type{
	"bool": {Body: kernel.Bool()}, "Prop": {Body: kernel.Bool()}, "int": {Body: kernel.Int()}, "real": {Body: kernel.Real()},
}

func (e *elaborator) typeNamed(name syntax.Ident) *env.Type {
	if slices.Contains(e.Types, name.Name) {
		return &env.Type{Body: kernel.TypeVariable(name.Name)}
	}
	if entry, ok := e.Env.Lookup(env.Types, name.Name); ok {
		return entry.Meaning().Type
	}
	builtin, ok := builtinTypes[name.Name]
	if !ok {
		e.unknownType(name)
	}
	return builtin
}

// resolve gives the kernel's type for t, which is that of what, at where. It is for builders.
func (e *elaborator) resolve(t *ty, where syntax.Node, what string) kernel.Type {
	resolved, ok := e.settle(t)
	if !ok {
		e.undetermined(t, where, what)
	}
	return resolved
}

func (e *elaborator) settle(t *ty) (kernel.Type, bool) {
	t = t.root()
	if t.doubt != nil {
		if t.link = e.defaultType(t.doubt); t.link == nil {
			return kernel.Type{}, false
		}
		t = t.link
	}
	if t.solved.IsZero() {
		args := make([]kernel.Type, len(t.args))
		for i, arg := range t.args {
			var ok bool
			if args[i], ok = e.settle(arg); !ok {
				return kernel.Type{}, false
			}
		}
		t.solved = t.constructor.Apply(args...)
	}
	return t.solved, true
}

// defaultType is the type of an unknown that nothing has decided, or nil if it has none.
func (e *elaborator) defaultType(d *doubt) *ty {
	switch {
	case d.class == number && (d.traits&definite != 0 || e.Unifier == nil):
		return e.intType
	case d.class == proposition && d.traits&(assertive|embedded) == assertive:
		return e.library(logic.IPropType)
	case d.class == proposition:
		return e.boolType
	case d.traits&bareHash != 0:
		return e.intType
	case d.traits&embedded != 0:
		return e.library(logic.ValType)
	case !d.meta.IsZero():
		return &ty{solved: d.meta}
	case e.Unifier != nil:
		return &ty{solved: e.Unifier.NewTypeMeta("A")}
	}
	return nil
}

// typeIs is for builders: it reports whether t, with its default, is the named type.
func (e *elaborator) typeIs(t *ty, name logic.TypeName) bool {
	e.settle(t)
	return t.name() == name
}

func isUpper(name string) bool { return name != strings.ToLower(name) }
