package kernel

// A Builtin is a constant that some rule mentions. The library's foundation gives True, False and the
// arithmetic their axioms. Those that take any type T are computed with at int and real only; at other
// types nothing is known of them.
type Builtin uint8

// The built-in constants.
const (
	NotBuiltin Builtin = iota
	Eq                 // T → T → bool
	Implies            // bool → bool → bool
	All                // (T → bool) → bool
	True               // bool
	False              // bool
	Add                // T → T → T
	Sub                // T → T → T
	Mul                // T → T → T
	Neg                // T → T
	Pow                // T → int → T
	Le                 // T → T → bool
	Lt                 // T → T → bool
	Divide             // real → real → real
	Div                // int → int → int
	Mod                // int → int → int
	Cast               // int → real
	builtinCount
)

var builtins = func() (table [builtinCount]Constant) {
	declare := func(b Builtin, name string, result Type, args ...Type) {
		table[b] = DeclareConstant(Label{Name: name, Library: true}, Arrows(args, result))
		table[b].builtin = b
	}
	t := TypeVariable("T")
	declare(Eq, "=", boolType, t, t)
	declare(Implies, "→", boolType, boolType, boolType)
	declare(All, "∀", boolType, Arrow(t, boolType))
	declare(True, "True", boolType)
	declare(False, "False", boolType)
	declare(Add, "+", t, t, t)
	declare(Sub, "-", t, t, t)
	declare(Mul, "*", t, t, t)
	declare(Neg, "-_", t, t)
	declare(Pow, "^", t, t, intType)
	declare(Le, "≤", boolType, t, t)
	declare(Lt, "<", boolType, t, t)
	declare(Divide, "/", realType, realType, realType)
	declare(Div, "div", intType, intType, intType)
	declare(Mod, "mod", intType, intType, intType)
	declare(Cast, "real", realType, intType)
	return table
}()

// Constant is the identity of b.
func (b Builtin) Constant() Constant { return builtins[b] }

// Builtin says which built-in constant c is, if any.
func (c Constant) Builtin() Builtin { return c.builtin }

// Of applies b to all its arguments, at the type that they have.
func (b Builtin) Of(args ...Term) Term {
	c := builtins[b]
	if !c.generic.polymorphic {
		return Apply(c.Term(), args...)
	}
	s := TypeSubstitution{}
	require(len(args) > 0 && s.Match(c.generic.args[0], args[0].ty), "application", "the argument has the wrong type")
	return Apply(c.at(c.generic.Substitute(s)), args...)
}

// Operands takes apart an application of b to two arguments.
func (b Builtin) Operands(t Term) (left, right Term, ok bool) {
	if t.kind != KindApply || t.fun.kind != KindApply || !b.is(t.fun.fun) {
		return Term{}, Term{}, false
	}
	return t.fun.arg, t.arg, true
}

// Operand takes apart an application of b to one argument.
func (b Builtin) Operand(t Term) (Term, bool) {
	if t.kind != KindApply || !b.is(t.fun) {
		return Term{}, false
	}
	return t.arg, true
}

func (b Builtin) is(t Term) bool { return t.kind == KindConstant && t.leaf.constant == builtins[b] }

// Forall makes ∀ vars, body.
func Forall(vars []Term, body Term) Term {
	return body.bind(vars, func(predicate Term) Term { return All.Of(predicate) })
}
