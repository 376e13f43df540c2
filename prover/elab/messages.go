package elab

import (
	"fmt"
	"maps"
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// describe names a part of the tree, as the subject of a sentence.
func describe(node syntax.Node) string {
	const longestNumeral = 20
	switch n := node.(type) {
	case syntax.Ident:
		return n.Name
	case *syntax.Var:
		return n.Name
	case *syntax.VarExpr:
		return n.Name
	case *syntax.Hole:
		return holeName(n.Name)
	case *syntax.HoleExpr:
		return holeName(n.Name)
	case *syntax.Number:
		if text := n.Value.RatString(); !n.Decimal && len(text) <= longestNumeral {
			return text
		}
		return "this numeral"
	case *syntax.Bool:
		return fmt.Sprint(n.Value)
	case *syntax.Unit:
		return "()"
	case *syntax.App:
		if f, ok := n.Fun.(*syntax.Var); ok {
			return "this application of " + f.Name
		}
	case *syntax.EmbedExpr:
		return describe(n.Term)
	case *syntax.Tuple:
		return "this tuple"
	case *syntax.List:
		return "this list"
	case *syntax.Fun:
		return "this function"
	case syntax.Pattern:
		return "this pattern"
	}
	return "this term"
}

func holeName(name string) string {
	if name == "" {
		return wildcard
	}
	return "?" + name
}

// show prints a type, with _ for what is unknown, and for what is too much to read.
func (e *elaborator) show(t *ty) string {
	budget := 60
	var approximate func(t *ty) kernel.Type
	approximate = func(t *ty) kernel.Type {
		budget--
		switch t = t.root(); {
		case t.doubt != nil && t.class == number:
			return kernel.Int()
		case t.doubt != nil && t.class == proposition:
			return kernel.Bool()
		case t.doubt != nil || budget < 0:
			return kernel.TypeVariable(wildcard)
		case t.isVariable():
			return t.solved
		}
		args := make([]kernel.Type, len(t.args))
		for i, arg := range t.args {
			args[i] = approximate(arg)
		}
		return t.constructor.Apply(args...)
	}
	return pretty.Printer{Env: e.Env}.Type(approximate(t))
}

var classNames = map[class]string{number: "a number", proposition: "a proposition", program: "a program"}

// has says what a term of type t is, after its name.
func (e *elaborator) has(t *ty) string {
	if name, ok := classNames[classOf(t)]; ok && t.isUnknown() {
		return "is " + name
	}
	return "has type " + e.show(t)
}

func (e *elaborator) expected(t *ty) string {
	if name, ok := classNames[classOf(t)]; ok && t.isUnknown() {
		return name
	}
	return e.show(t)
}

func (e *elaborator) mismatch(where syntax.Node, got, want *ty) {
	subject := describe(where)
	_, isPattern := where.(syntax.Pattern)
	product, _ := where.(*syntax.Binary)
	switch {
	case isPattern:
		fault.Raise(fault.Type, where, "this pattern %s, but what it matches %s", e.has(got), e.has(want))
	case product != nil && product.Op == syntax.OpMul && classOf(want) == proposition:
		fault.Raise(fault.Type, where, "* multiplies numbers, but a proposition is expected here: the separating conjunction is ∗, or ** in ASCII")
	case got.name() == logic.IPropType && want.name() == boolName:
		fault.Raise(fault.Type, where, "%s is an assertion (iProp), but a bool is expected: write ⊢ P to say that the assertion P holds", subject)
	case got.name() == boolName && want.name() == logic.IPropType:
		fault.Raise(fault.Type, where, "%s is a bool, but an assertion (iProp) is expected: write ⌜φ⌝ to make one of the fact φ", subject)
	case got.isUnknown() && !want.isUnknown() && e.occurs(got.root(), want) || want.isUnknown() && !got.isUnknown() && e.occurs(want.root(), got):
		fault.Raise(fault.Type, where, "the type of %s would have to contain itself", subject)
	}
	fault.Raise(fault.Type, where, "%s %s, but %s is expected%s", subject, e.has(got), e.expected(want), e.advice(where, got, want))
}

func (e *elaborator) advice(where syntax.Node, got, want *ty) string {
	_, embeds := embeddingSymbols[got.name()]
	embeds = embeds || got.name() == logic.UnitType || got.isUnknown() && classOf(got) != anything
	operator, _ := where.(*syntax.Binary)
	switch {
	case want.name() == logic.ValType && operator != nil && operator.Op == syntax.OpMul:
		return ": * multiplies, as in #(2 * n); the separating conjunction is ∗, or ** in ASCII"
	case want.name() == logic.IPropType && classOf(got) == number:
		return ": ∗ joins assertions, and numbers are multiplied with *"
	case want.name() == logic.ValType && embeds:
		return ": # makes a value of it, as in #1"
	case want.name() == logic.ExprType && (embeds || got.name() == logic.ValType):
		return ": write a program as <{ e }>"
	case got.name() == logic.ValType && classOf(want) == number:
		return ": to speak of the integer in a value v, say ∃ n : int, v = #n ∧ …"
	case want.name() == intName && operator != nil && operator.Op == syntax.OpDivide:
		return ": / is real division, and div that of integers"
	case got.name() == logic.IPropType && classOf(want) == number:
		return ": assertions are joined by ∗, or ** in ASCII"
	case got.name() == arrowName && want.name() != arrowName:
		return ": is an argument missing?"
	case !got.isUnknown() && e.show(got) == e.show(want):
		return ": they are two types with one name, of which the later shadows the earlier"
	}
	return ""
}

func (e *elaborator) tooManyArguments(head syntax.Node, f *ty, taken int, extra syntax.Node) {
	if taken == 0 {
		fault.Raise(fault.Type, head, "%s %s, so it takes no argument", describe(head), e.has(f))
	}
	fault.Raise(fault.Type, extra, "this is one argument too many: %s %s", describe(head), e.has(f))
}

func (e *elaborator) tooManyBinders(f *syntax.Fun, binders int, want *ty) {
	advice := ""
	if classOf(want) == program {
		advice = ": write a function of a program as <{ fun x => e }>"
	}
	fault.Raise(fault.Type, f, "this function takes %s, but %s is expected%s", count(binders, "argument"), e.expected(want), advice)
}

func (e *elaborator) wrongContainer(where syntax.Node, t *ty, need string) {
	fault.Raise(fault.Type, where, "%s %s, but %s", describe(where), e.has(t), need)
}

func (e *elaborator) resultIsValue(v *local) {
	fault.Raise(fault.Type, v.name, "the result of a program has type val, not %s: write (%s : %[1]s), RET #%[2]s; … to say which value it is", e.show(v.ty), v.name.Name)
}

func (e *elaborator) undetermined(t *ty, where syntax.Node, what string) {
	if _, isType := where.(syntax.Type); isType {
		fault.Raise(fault.Type, where, "nothing says what _ stands for in this type: write it out")
	}
	partly, example := "", what
	if !t.isUnknown() {
		partly = ", which is some " + e.show(t)
	}
	if _, isBinder := where.(syntax.Ident); !isBinder {
		example = "…"
	}
	fault.Raise(fault.Type, where, "nothing settles the type of %s%s: state it, as in (%s : T)", what, partly, example)
}

// What users of other provers may try.
var (
	foreignTypes = map[string]string{
		"nat": "use int, and state 0 ≤ n", "ℕ": "use int, and state 0 ≤ n", "N": "use int, and state 0 ≤ n",
		"Z": "the integers are int", "ℤ": "the integers are int",
		"R": "the reals are real", "ℝ": "the reals are real", "Q": "use real", "nonnegreal": "use real, and state 0 ≤ x",
		"gmap": "finite maps are fmap", "gset": "finite sets are fset",
	}
	foreignNames = map[string]string{
		"S": "write n + 1", "INR": "an int is a real wherever one is needed", "IZR": "an int is a real wherever one is needed",
		"emp": "the logic is affine, so write True",
	}
)

func (e *elaborator) unknownType(name syntax.Ident) {
	if advice, ok := foreignTypes[name.Name]; ok {
		fault.Raise(fault.Type, name, "there is no type %s: %s", name.Name, advice)
	}
	advice := fault.DidYouMean(name.Name, slices.Concat(e.Types, e.Env.Names(env.Types), slices.Collect(maps.Keys(builtinTypes))))
	if advice == "" && isUpper(name.Name) {
		advice = fmt.Sprintf(": bind a type variable as {%s}, after the name of the lemma or definition", name.Name)
	}
	fault.Raise(fault.Type, name, "there is no type %s%s", name.Name, advice)
}

func (e *elaborator) unknownName(where syntax.Node, name string) {
	if len(e.programLevels[name]) > 0 {
		e.variableOfProgram(where, name)
	}
	// Tactics try names as terms and backtrack, so the search for a near one waits until it is shown.
	panic(&fault.Error{Kind: fault.Type, Span: where.Where(), Message: func() string {
		if advice, ok := foreignNames[name]; ok {
			return fmt.Sprintf("%s is not defined: %s", name, advice)
		}
		if _, isType := e.Env.Lookup(env.Types, name); isType || builtinTypes[name] != nil || slices.Contains(e.Types, name) {
			return name + " is a type, but a term is expected; type arguments are never written"
		}
		return name + " is not defined" + fault.DidYouMean(name, e.namesInScope())
	}})
}

func (e *elaborator) namesInScope() []string {
	var known []string
	for name, stack := range e.locals {
		if len(stack) > 0 && name != wildcard {
			known = append(known, name)
		}
	}
	for name, levels := range e.programLevels {
		if len(levels) > 0 {
			known = append(known, name)
		}
	}
	for _, v := range e.Vars {
		known = append(known, v.Name())
	}
	for _, entry := range e.Env.Visible(env.Terms) {
		if !entry.IsFact {
			known = append(known, entry.Label.Name)
		}
	}
	return known
}

func (e *elaborator) variableOfProgram(where syntax.Node, name string) {
	fault.Raise(fault.Type, where, "%s is a variable of the program: it has no value until the program runs, so a logical term cannot use it", name)
}

func (e *elaborator) notLogicalArgument(f *syntax.VarExpr, x syntax.Expr, want *ty) {
	if v, ok := x.(*syntax.VarExpr); ok {
		fault.Raise(fault.Type, x, "%s takes a logical argument of type %s here, but %s is a variable of the program, with no value until it runs", f.Name, e.show(want), v.Name)
	}
	fault.Raise(fault.Type, x, "%s takes a logical argument of type %s here: write a name, a numeral or #(t)", f.Name, e.show(want))
}

// constructorNames lists the constructors of t or, while that is unknown, none.
func constructorNames(t *ty) []string {
	if t.isUnknown() || t.isVariable() {
		return nil
	}
	var known []string
	for _, c := range t.root().constructor.Constructors() {
		known = append(known, c.Label().Name)
	}
	return known
}

func (e *elaborator) unknownConstructor(name syntax.Ident, want *ty) {
	fault.Raise(fault.Type, name, "%s is not a constructor%s", name.Name, fault.DidYouMean(name.Name, constructorNames(want)))
}

// misspeltConstructor explains an arm that is never reached because an earlier one has a variable
// where a constructor was meant.
func (e *elaborator) misspeltConstructor(earlier []*arm, types []*ty) string {
	for _, a := range earlier {
		for i, p := range a.patterns {
			if p.variable == nil {
				continue
			}
			if advice := fault.DidYouMean(p.variable.name.Name, constructorNames(types[i])); advice != "" {
				return fmt.Sprintf(". %s is read as a variable%s", p.variable.name.Name, advice)
			}
		}
	}
	return ""
}
