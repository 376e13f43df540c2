package kernel

import (
	"math/big"
	"slices"
)

// Sharing lets a few steps build a term that no walk could finish, and a deep one exhausts the stack.
// So terms are bounded as trees, where they are made.
const (
	maxTermSize  = 4_000_000 // applications and lambdas
	maxTermDepth = 250_000
)

// A Constant is an identity, not a name: compare two with ==.
type Constant struct{ *constant }

type constant struct {
	label      Label
	generic    Type
	definition Term // zero unless made by Define
	builtin    Builtin
	hash       uint64
}

// DeclareConstant makes a new constant of which nothing is known. Types are inhabited, so it exists.
func DeclareConstant(label Label, generic Type) Constant {
	return Constant{&constant{label: label, generic: generic, hash: mix(hashString(label.Name), generic.hash)}}
}

// Label says how c was declared.
func (c Constant) Label() Label { return c.label }

// Type is the most general type of c.
func (c Constant) Type() Type { return c.generic }

// Definition is the term that c was defined as.
func (c Constant) Definition() (Term, bool) { return c.definition, !c.definition.IsZero() }

// Term is c at its most general type.
func (c Constant) Term() Term { return c.at(c.generic) }

// At is c at an instance of its type.
func (c Constant) At(ty Type) Term {
	require(TypeSubstitution{}.Match(c.generic, ty), "constant", "not an instance of the constant's type")
	return c.at(ty)
}

// Kind tells the six forms of term apart.
type Kind uint8

// The forms of term.
const (
	KindVariable Kind = iota + 1
	KindBound
	KindConstant
	KindNumeral
	KindApply
	KindLambda
)

// A Term is well typed and βη-normal. Compare two with Equal: == only tells that they are shared.
//
// [Term.Body] hands out terms with loose bound variables, for inspection. No rule takes one.
type Term struct{ *node }

type node struct {
	kind        Kind
	polymorphic bool
	loose       int32 // one more than the largest loose index; a bound variable's index is loose-1
	size, depth int32 // as a tree; 0 in a leaf
	ty          Type
	leaf        *leaf
	fun, arg    Term // a lambda's body is its arg
	hash        uint64
	variables   uint64 // one bit for each free variable: a clear bit means that it does not occur
	hint        string
}

type leaf struct {
	name     string
	constant Constant
	value    *big.Rat
}

// Variable makes a free variable. Its name and its type together identify it.
func Variable(name string, ty Type) Term {
	h := hashString(name)
	return Term{&node{kind: KindVariable, ty: ty, polymorphic: ty.polymorphic, leaf: &leaf{name: name},
		hash: mix(h, ty.hash), variables: 1 << (h % 64)}}
}

func bound(index int32, ty Type) Term {
	return Term{&node{kind: KindBound, ty: ty, polymorphic: ty.polymorphic, loose: index + 1,
		hash: mix(uint64(index), ty.hash)}}
}

func (c Constant) at(ty Type) Term {
	return Term{&node{kind: KindConstant, ty: ty, polymorphic: ty.polymorphic, leaf: &leaf{constant: c},
		hash: mix(c.hash, ty.hash)}}
}

// Apply applies f to args, and reduces the result.
func Apply(f Term, args ...Term) Term {
	for _, a := range args {
		from, _, ok := f.ty.AsArrow()
		require(ok && from.Equal(a.ty), "application", "the argument has the wrong type")
		f = apply(f, a, "")
	}
	return f
}

func apply(f, a Term, hint string) Term {
	if f.kind == KindLambda {
		return f.arg.fill([]Term{a})
	}
	return limited(&node{kind: KindApply, ty: f.ty.args[1], fun: f, arg: a, hint: hint,
		size: f.size + a.size + 1, depth: max(f.depth, a.depth) + 1,
		polymorphic: f.polymorphic || a.polymorphic, loose: max(f.loose, a.loose),
		hash: mix(f.hash, a.hash), variables: f.variables | a.variables})
}

func limited(n *node) Term {
	within(n.size <= maxTermSize, "term", "a term would have more than 4 million parts")
	within(n.depth <= maxTermDepth, "term", "a term would be nested more than 250,000 levels deep")
	return Term{n}
}

// Lambda makes fun v => body.
func Lambda(v, body Term) Term { return body.bind([]Term{v}, func(f Term) Term { return f }) }

// lambda closes index 0 of body. The normal form of fun x => f x is f, which keeps x as its hint.
func lambda(hint string, from Type, body Term) Term {
	if body.kind == KindApply && body.arg.kind == KindBound && body.arg.loose == 1 && !body.fun.hasBound(0) {
		return body.fun.shift(-1).WithHint(hint)
	}
	return limited(&node{kind: KindLambda, ty: Arrow(from, body.ty), arg: body, hint: hint,
		size: body.size + 1, depth: body.depth + 1,
		polymorphic: from.polymorphic || body.polymorphic, loose: max(body.loose-1, 0),
		hash: mix(mix(2, from.hash), body.hash), variables: body.variables})
}

// WithHint gives an equal term that carries a note for the printer. The hint of a function is the name
// of its bound variable. No rule reads a hint, and substitution keeps it where it can.
func (t Term) WithHint(hint string) Term {
	if t.hint == hint {
		return t
	}
	hinted := *t.node
	hinted.hint = hint
	return Term{&hinted}
}

// Hint is the note left by WithHint or Lambda.
func (t Term) Hint() string { return t.hint }

// IsZero reports whether t is the zero handle.
func (t Term) IsZero() bool { return t.node == nil }

// Kind is the form of t.
func (t Term) Kind() Kind { return t.kind }

// Type is the type of t.
func (t Term) Type() Type { return t.ty }

// Hash agrees on equal terms.
func (t Term) Hash() uint64 { return t.hash }

// Size counts the applications and lambdas in t, as if nothing were shared.
func (t Term) Size() int { return int(t.size) }

// IsPolymorphic reports whether a type variable occurs in t.
func (t Term) IsPolymorphic() bool { return t.polymorphic }

// IsLoose reports whether t mentions a bound variable whose binder is outside it.
func (t Term) IsLoose() bool { return t.loose > 0 }

// HasVariables reports whether any free variable occurs in t.
func (t Term) HasVariables() bool { return t.variables != 0 }

// Name is the name of a free variable.
func (t Term) Name() string { return t.expect(KindVariable).leaf.name }

// Index is the de Bruijn index of a bound variable.
func (t Term) Index() int { return int(t.expect(KindBound).loose - 1) }

// Constant is the identity of a constant.
func (t Term) Constant() Constant { return t.expect(KindConstant).leaf.constant }

// Fun is the function of an application.
func (t Term) Fun() Term { return t.expect(KindApply).fun }

// Arg is the argument of an application.
func (t Term) Arg() Term { return t.expect(KindApply).arg }

// Body is the inside of a lambda, with its variable loose. To work on it, Apply t to a new variable.
func (t Term) Body() Term { return t.expect(KindLambda).arg }

func (t Term) expect(kind Kind) Term {
	require(t.kind == kind, "term", "the term has another form")
	return t
}

// Head is f in f a b …, where f is no application.
func (t Term) Head() Term {
	for t.kind == KindApply {
		t = t.fun
	}
	return t
}

// Args are a b … in f a b ….
func (t Term) Args() []Term {
	count := 0
	for u := t; u.kind == KindApply; u = u.fun {
		count++
	}
	args := make([]Term, count)
	for ; t.kind == KindApply; t = t.fun {
		count--
		args[count] = t.arg
	}
	return args
}

// Equal reports whether t and u are the same term. Equal hashes only allow the comparison to go on.
func (t Term) Equal(u Term) bool {
	if t == u {
		return true
	}
	if t.hash != u.hash || t.kind != u.kind {
		return false
	}
	if t.kind == KindApply {
		return t.fun.Equal(u.fun) && t.arg.Equal(u.arg)
	}
	if !t.ty.Equal(u.ty) {
		return false
	}
	switch t.kind {
	case KindVariable:
		return t.leaf.name == u.leaf.name
	case KindBound:
		return t.loose == u.loose
	case KindConstant:
		return t.leaf.constant == u.leaf.constant
	case KindNumeral:
		return t.leaf.value.Cmp(u.leaf.value) == 0
	default:
		return t.arg.Equal(u.arg)
	}
}

// Mentions reports whether the free variable v occurs in t.
func (t Term) Mentions(v Term) bool {
	if t.variables&v.expect(KindVariable).variables == 0 {
		return false
	}
	switch t.kind {
	case KindApply:
		return t.fun.Mentions(v) || t.arg.Mentions(v)
	case KindLambda:
		return t.arg.Mentions(v)
	default:
		return t.Equal(v)
	}
}

func (t Term) hasBound(index int32) bool {
	if t.loose <= index {
		return false
	}
	switch t.kind {
	case KindApply:
		return t.fun.hasBound(index) || t.arg.hasBound(index)
	case KindLambda:
		return t.arg.hasBound(index + 1)
	default:
		return t.loose == index+1
	}
}

// TypeVariables lists the type variables anywhere in t, in order of first occurrence.
func (t Term) TypeVariables() []string { return t.addTypeVariables(nil) }

func (t Term) addTypeVariables(seen []string) []string {
	switch {
	case !t.polymorphic:
		return seen
	case t.kind == KindApply:
		return t.arg.addTypeVariables(t.fun.addTypeVariables(seen))
	case t.kind == KindLambda:
		return t.arg.addTypeVariables(t.ty.addVariables(seen))
	default:
		return t.ty.addVariables(seen)
	}
}

func subset(names, of []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(of, name) })
}

func distinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}
