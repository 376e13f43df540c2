package kernel

import "slices"

// maxTypeSize bounds a type as a tree, for the same reason as maxTermSize.
const maxTypeSize = 100_000

// A TypeConstructor is an identity, not a name: compare two with ==.
type TypeConstructor struct{ *typeConstructor }

type typeConstructor struct {
	label        Label
	params       []string
	constructors []Constant // of a datatype
	carrier      Term       // of a subtype
}

// A Type is a type variable, or a type constructor applied to types. Every type is inhabited.
type Type struct{ *typeNode }

type typeNode struct {
	constructor TypeConstructor // zero in a variable
	name        string          // of a variable
	args        []Type
	hash        uint64
	size        int32 // arguments, at every level
	polymorphic bool
}

var (
	arrow    = DeclareType(Label{Name: "→", Library: true}, "A", "B")
	boolType = DeclareType(Label{Name: "bool", Library: true}).Apply()
	intType  = DeclareType(Label{Name: "int", Library: true}).Apply()
	realType = DeclareType(Label{Name: "real", Library: true}).Apply()
)

// Bool is the type of propositions.
func Bool() Type { return boolType }

// Int is the type of the integers.
func Int() Type { return intType }

// Real is the type of the real numbers.
func Real() Type { return realType }

// DeclareType makes a new type constructor of which nothing is known, so nothing false follows.
func DeclareType(label Label, params ...string) TypeConstructor {
	return TypeConstructor{&typeConstructor{label: label, params: slices.Clone(params)}}
}

// Label says how c was declared.
func (c TypeConstructor) Label() Label { return c.label }

// Params are the names of c's type parameters.
func (c TypeConstructor) Params() []string { return slices.Clone(c.params) }

// Constructors are those of a datatype, in order. Any other type has none.
func (c TypeConstructor) Constructors() []Constant { return slices.Clone(c.constructors) }

// Carrier is the predicate that a subtype was cut out by.
func (c TypeConstructor) Carrier() (Term, bool) { return c.carrier, !c.carrier.IsZero() }

// Apply makes the type c args.
func (c TypeConstructor) Apply(args ...Type) Type {
	require(len(args) == len(c.params), "type", "wrong number of type arguments")
	t := &typeNode{constructor: c, args: slices.Clone(args), hash: hashString(c.label.Name)}
	for _, a := range t.args {
		t.hash = mix(t.hash, a.hash)
		t.polymorphic = t.polymorphic || a.polymorphic
		t.size += a.size + 1
		within(t.size <= maxTypeSize, "type", "a type would have more than 100,000 parts")
	}
	return Type{t}
}

// TypeVariable makes the type variable with this name.
func TypeVariable(name string) Type {
	return Type{&typeNode{name: name, hash: mix(1, hashString(name)), polymorphic: true}}
}

// Arrow makes a → b.
func Arrow(a, b Type) Type { return arrow.Apply(a, b) }

// Arrows makes args[0] → … → result.
func Arrows(args []Type, result Type) Type {
	for _, a := range slices.Backward(args) {
		result = Arrow(a, result)
	}
	return result
}

// IsZero reports whether t is the zero handle.
func (t Type) IsZero() bool { return t.typeNode == nil }

// IsPolymorphic reports whether a type variable occurs in t.
func (t Type) IsPolymorphic() bool { return t.polymorphic }

// AsVariable gives the name of a type variable.
func (t Type) AsVariable() (string, bool) { return t.name, t.constructor.typeConstructor == nil }

// AsApplication takes apart any type but a variable.
func (t Type) AsApplication() (TypeConstructor, []Type, bool) {
	return t.constructor, slices.Clone(t.args), t.constructor.typeConstructor != nil
}

// AsArrow takes apart a function type.
func (t Type) AsArrow() (from, to Type, ok bool) {
	if t.constructor != arrow {
		return Type{}, Type{}, false
	}
	return t.args[0], t.args[1], true
}

// Equal reports whether t and u are the same type.
func (t Type) Equal(u Type) bool {
	return t == u || t.hash == u.hash && t.constructor == u.constructor && t.name == u.name &&
		slices.EqualFunc(t.args, u.args, Type.Equal)
}

// Variables lists the type variables of t, in order of first occurrence.
func (t Type) Variables() []string { return t.addVariables(nil) }

func (t Type) addVariables(seen []string) []string {
	if name, ok := t.AsVariable(); ok && !slices.Contains(seen, name) {
		return append(seen, name)
	}
	for _, a := range t.args {
		if a.polymorphic {
			seen = a.addVariables(seen)
		}
	}
	return seen
}

// A TypeSubstitution replaces type variables, by name and all at once.
type TypeSubstitution map[string]Type

// Substitute applies s to t.
func (t Type) Substitute(s TypeSubstitution) Type {
	if !t.polymorphic {
		return t
	}
	if name, ok := t.AsVariable(); ok {
		if u, ok := s[name]; ok {
			return u
		}
		return t
	}
	args := make([]Type, len(t.args))
	for i, a := range t.args {
		args[i] = a.Substitute(s)
	}
	if slices.Equal(args, t.args) {
		return t
	}
	return t.constructor.Apply(args...)
}

// Match extends s so that it takes pattern to t, and reports whether it could.
func (s TypeSubstitution) Match(pattern, t Type) bool {
	if !pattern.polymorphic {
		return pattern.Equal(t)
	}
	if name, ok := pattern.AsVariable(); ok {
		if earlier, ok := s[name]; ok {
			return earlier.Equal(t)
		}
		s[name] = t
		return true
	}
	return pattern.constructor == t.constructor && slices.EqualFunc(pattern.args, t.args, s.Match)
}
