package pretty_test

import (
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"eris-prove/prover/elab"
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A generator draws well-typed terms, by applying constants whose results fit. It uses few names, so that
// they often clash.
type generator struct {
	logic.Rules
	t         *rapid.T
	types     []kernel.Type
	constants []kernel.Constant
	bound     []kernel.Term
	program   []string // the variables of the program
}

var (
	names     = []string{"x", "y", "x0", "length", "Leaf", "coin", "flip", "_"}
	spellings = []logic.Spelling{"", logic.Flipped, logic.AsAnd, logic.AsOr, logic.AsFlip, logic.AsIndex, logic.AsSum, logic.AsOption, logic.AsList, logic.AsFunction}
	symbols   = []logic.Symbol{
		logic.Eq, logic.Implies, logic.All, logic.True, logic.False, logic.Add, logic.Sub, logic.Mul, logic.Neg, logic.Pow, logic.Le,
		logic.Lt, logic.Divide, logic.Div, logic.Mod, logic.Cast, logic.Not, logic.And, logic.Or, logic.Exists, logic.Choice, logic.Ite,
		logic.LetIn, logic.Min, logic.Abs, logic.Unit, logic.Pair, logic.Fst, logic.None, logic.Some, logic.Nil, logic.Cons,
		logic.Append, logic.Length, logic.Elem, logic.Range, logic.SumOver, logic.ListLookup, logic.MapLookup, logic.SetElem, "map",
		logic.Entails, logic.Pure, logic.IAnd, logic.IOr, logic.IImplies, logic.IAll, logic.IExists, logic.Sep, logic.Wand, logic.Box,
		logic.Later, logic.BigSep, logic.PointsTo, logic.Array, logic.Tape, logic.Credit, logic.WP, logic.Partial, logic.Total,
		logic.Prob, logic.EmptyState, logic.LocAdd, logic.VInt, logic.VBool, logic.VUnit, logic.VLoc, logic.VPair, logic.VInl,
		logic.VInr, logic.EmbedList, logic.EVal, logic.EUn, logic.EBin, logic.EIf,
	}
	numeric = []logic.Symbol{logic.Add, logic.Sub, logic.Mul, logic.Neg, logic.Pow, logic.Le, logic.Lt, logic.Min, logic.Abs}
)

func newGenerator(t *rapid.T, r logic.Rules) *generator {
	g := &generator{Rules: r, t: t}
	tree, _ := r.Env.Lookup(env.Types, "tree")
	integers, val := r.Type(logic.ListType, kernel.Int()), r.Type(logic.ValType)
	g.types = []kernel.Type{
		kernel.Int(), kernel.Real(), kernel.Bool(), integers, val, r.Type(logic.LocType), r.Type(logic.IPropType), r.Type(logic.ExprType),
		r.Type(logic.OptionType, integers), r.Type(logic.ProdType, kernel.Int(), kernel.Bool()), r.Type(logic.ListType, kernel.Real()),
		r.Type(logic.UnitType), tree.Meaning().Type.Body, kernel.Arrow(kernel.Int(), kernel.Real()), kernel.TypeVariable("T"),
	}
	for _, s := range symbols {
		if s != logic.MapLookup && s != logic.SetElem || r.Has(string(s)) {
			g.constants = append(g.constants, r.Constant(s))
		}
	}
	for _, name := range []string{"anything", "same", "uniform", "twice", "coin"} {
		entry, _ := r.Env.Lookup(env.Terms, name)
		g.constants = append(g.constants, entry.Meaning().Constant.Constant)
	}
	for _, ty := range []kernel.Type{integers, g.types[8], g.types[9], g.types[12], r.Type("unop"), r.Type("binop")} {
		data, _ := r.Env.Datatype(ty)
		if len(data.Constructors) <= 3 {
			g.constants = append(g.constants, data.Case)
		}
		for _, c := range data.Constructors {
			g.constants = append(g.constants, c.Constant)
		}
	}
	return g
}

// below draws evenly, where rapid would favour small numbers.
func (g *generator) below(n int) int {
	const mix = 0x9e3779b97f4a7c15
	return int(rapid.Uint64().Draw(g.t, "choice") * mix >> 33 % uint64(n))
}

func pick[T any](g *generator, items []T) T { return items[g.below(len(items))] }

func (g *generator) term(ty kernel.Type, depth int) kernel.Term {
	if from, to, ok := ty.AsArrow(); ok && g.below(5) > 0 {
		return g.lambda(from, func(kernel.Term) kernel.Term { return g.term(to, depth) })
	}
	if depth <= 0 || g.below(8) == 0 {
		return g.leaf(ty)
	}
	if g.below(3) == 0 {
		if t := g.idiom(ty, depth-1); !t.IsZero() {
			return t
		}
	}
	return g.application(ty, depth-1)
}

func (g *generator) lambda(from kernel.Type, body func(v kernel.Term) kernel.Term) kernel.Term {
	name := pick(g, names)
	v := g.Fresh(name, from)
	g.bound = append(g.bound, v)
	defer func() { g.bound = g.bound[:len(g.bound)-1] }()
	return kernel.Lambda(v, body(v)).WithHint(name)
}

func (g *generator) leaf(ty kernel.Type) kernel.Term {
	bound := slices.DeleteFunc(slices.Clone(g.bound), func(v kernel.Term) bool { return !v.Type().Equal(ty) })
	switch {
	case len(bound) > 0 && g.below(4) > 0:
		return pick(g, bound)
	case ty.Equal(kernel.Real()) && g.below(3) == 0:
		return kernel.Cast.Of(g.leaf(kernel.Int()))
	case ty.Equal(kernel.Real()) && g.below(3) == 0:
		return kernel.Numeral(big.NewRat(int64(g.below(5)-2), 3), ty)
	case logic.IsNumber(ty) && g.below(3) > 0:
		return kernel.Numeral(big.NewRat(int64(g.below(4)-1), 1), ty)
	case logic.ExprType.Is(ty) && len(g.program) > 0 && g.below(2) == 0:
		return g.App(logic.EVar, logic.EncodeName(pick(g, g.program)))
	case logic.ExprType.Is(ty) && g.below(4) > 0:
		return g.App(logic.EVal, g.term(g.Type(logic.ValType), 1))
	}
	if i := slices.IndexFunc(g.types, ty.Equal); i >= 0 && g.below(2) == 0 {
		return kernel.Variable([]string{"x", "y", "b", "xs", "x0", "l", "P", "e", "o", "p", "rs", "u", "t", "f", "a"}[i], ty)
	}
	return g.application(ty, -1)
}

// application draws a constant, or a variable, and arguments for it. With a negative depth it takes none.
func (g *generator) application(ty kernel.Type, depth int) kernel.Term {
	type candidate struct {
		head  kernel.Term
		arity int
		types kernel.TypeSubstitution
	}
	var fitting, general []candidate
	heads := slices.Clone(g.bound)
	for _, c := range g.constants {
		heads = append(heads, c.Term())
	}
	for _, head := range heads {
		for arity, result, more := 0, head.Type(), true; more && (depth >= 0 || arity == 0); arity++ {
			s := kernel.TypeSubstitution{}
			_, isVariable := result.AsVariable()
			switch isNumeric := slices.Contains(numeric, logic.Head(head)); {
			case !s.Match(result, ty), head.Kind() == kernel.KindVariable && !result.Equal(ty):
			case isNumeric && len(s) > 0 && !logic.IsNumber(s[head.Type().Variables()[0]]):
			case isVariable && !isNumeric:
				general = append(general, candidate{head, arity, s})
			default:
				fitting = append(fitting, candidate{head, arity, s})
			}
			_, result, more = result.AsArrow()
		}
	}
	if len(fitting) == 0 || depth >= 0 && g.below(4) == 0 {
		fitting = general
	}
	c := pick(g, fitting)
	t := c.head
	if t.Kind() == kernel.KindConstant {
		for _, name := range t.Type().Variables() {
			if _, ok := c.types[name]; !ok && (slices.Contains(numeric, logic.Head(t)) || g.below(2) == 0) {
				c.types[name] = pick(g, g.types[:2])
			} else if !ok {
				c.types[name] = pick(g, g.types)
			}
		}
		t = t.SubstituteTypes(c.types)
	}
	for range c.arity {
		t = kernel.Apply(t, g.term(logic.Domain(t), depth))
	}
	return g.spell(t)
}

func (g *generator) spell(t kernel.Term) kernel.Term { return pick(g, spellings).On(t) }

// idiom draws a shape that has a notation of its own, which chance would seldom build.
func (g *generator) idiom(ty kernel.Type, depth int) kernel.Term {
	assertion, val := g.Type(logic.IPropType), g.Type(logic.ValType)
	switch {
	case logic.IsBool(ty) && g.below(2) == 0:
		number := pick(g, g.types[:2])
		middle := g.term(number, depth)
		return g.App(logic.And, kernel.Le.Of(g.term(number, depth), middle), kernel.Lt.Of(middle, g.term(number, depth)))
	case logic.IsBool(ty):
		return g.App(logic.Entails, g.App(logic.Pure, kernel.True.Of()), g.idiom(assertion, depth))
	case ty.Equal(assertion):
		post := g.lambda(val, func(v kernel.Term) kernel.Term {
			return g.App(logic.IExists, g.lambda(pick(g, g.types), func(kernel.Term) kernel.Term {
				return g.App(logic.Sep, g.App(logic.Pure, kernel.Eq.Of(v, g.term(val, depth))), g.term(assertion, depth))
			}))
		})
		wp := g.App(logic.WP, g.App(logic.Total), g.term(g.Type(logic.ExprType), depth), post)
		return g.App(logic.Box, g.App(logic.Wand, g.term(assertion, depth), wp))
	case ty.Equal(val) && g.below(3) == 0:
		return g.closure(logic.VRec, depth)
	case ty.Equal(val) && g.below(2) == 0:
		rest := g.spell(g.App(logic.VInl, g.App(logic.VUnit)))
		for range g.below(3) {
			rest = g.spell(g.App(logic.VInr, g.App(logic.VPair, g.term(val, depth), rest)))
		}
		return rest
	case ty.Equal(val):
		t, _ := (elab.Scope{Rules: g.Rules}).Embed(g.term(pick(g, []kernel.Type{g.types[3], g.types[8], g.types[9]}), depth))
		return t
	case logic.ExprType.Is(ty):
		return g.spell(g.binding(ty, depth))
	default:
		return kernel.Term{}
	}
}

func (g *generator) binding(expr kernel.Type, depth int) kernel.Term {
	literal := func(s logic.Symbol, t kernel.Term) kernel.Term { return g.App(logic.EVal, g.App(s, t)) }
	one := literal(logic.VInt, logic.Int(1))
	switch g.below(8) {
	case 0:
		return g.closure(logic.ERec, depth)
	case 1:
		p, left := g.under(depth)
		q, right := g.under(depth)
		return g.App(logic.ECase, g.term(expr, depth), p, left, q, right)
	case 2:
		return g.App(logic.EIf, g.term(expr, depth), g.term(expr, depth), literal(logic.VBool, kernel.False.Of()))
	case 3:
		return g.App(logic.EIf, g.term(expr, depth), literal(logic.VBool, kernel.True.Of()), g.term(expr, depth))
	case 4:
		return g.App(logic.EUn, g.App(logic.OInr), g.App(logic.EBin, g.App(logic.OPair), g.term(expr, depth), g.term(expr, depth)))
	case 5:
		return g.App(logic.EBin, g.App(logic.OEq), g.App(logic.EUn, g.App(logic.ORand), one), one)
	default:
		p, body := g.under(depth)
		return g.App(logic.ELet, p, g.term(expr, depth), body)
	}
}

func (g *generator) closure(s logic.Symbol, depth int) kernel.Term {
	self := g.App(logic.PAny)
	if g.below(2) == 0 {
		self = g.App(logic.PVar, logic.EncodeName("x"))
	}
	p, body := g.under(depth)
	return g.App(s, self, p, body)
}

// under draws a pattern, and a program in its scope.
func (g *generator) under(depth int) (pattern, body kernel.Term) {
	outer := len(g.program)
	variable := func(name string) kernel.Term {
		g.program = append(g.program, name)
		return g.App(logic.PVar, logic.EncodeName(name))
	}
	switch g.below(4) {
	case 0:
		pattern = g.App(logic.PAny)
	case 1:
		pattern = g.App(logic.PUnit)
	case 2:
		pattern = g.App(logic.PPair, variable("x"), variable("e"))
	default:
		pattern = variable(pick(g, []string{"x", "l", "coin", "uniform"}))
	}
	body = g.term(g.Type(logic.ExprType), depth)
	g.program = g.program[:outer]
	return pattern, body
}
