package logic

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
)

// Leniency says when two terms count as the same.
type Leniency uint8

// The degrees of leniency.
const (
	// Syntactic terms are equal in normal form.
	Syntactic Leniency = iota
	// Algebraic terms may also differ in numbers that are the same polynomial.
	Algebraic
	// Computational terms may also differ by [Rules.Reduce] and by unfolding plain definitions.
	Computational
)

// A Prover proves a proposition, or gives up.
type Prover func(p kernel.Term) (kernel.Theorem, bool)

// maxUnfoldings bounds one comparison, which could otherwise try exponentially many.
const maxUnfoldings = 200

// Convert gives ⊢ a = b, if they count as the same. If prove is not nil, it is asked for equations
// between numbers that still differ.
func (r Rules) Convert(a, b kernel.Term, leniency Leniency, prove Prover) (kernel.Theorem, bool) {
	if a.Equal(b) {
		return kernel.Refl(a), true
	}
	if !a.Type().Equal(b.Type()) {
		return kernel.Theorem{}, false
	}
	c := conversion{r, leniency, prove, maxUnfoldings}
	simplify := r.Normalize
	if leniency == Computational {
		simplify = r.Reduce
	}
	if th, ok := c.equate(a, b); ok {
		return th, true
	}
	left, right := simplify(a), simplify(b)
	if Right(left) == a && Right(right) == b {
		return kernel.Theorem{}, false
	}
	c.unfoldings = maxUnfoldings
	return c.between(left, right)
}

// Conform turns th into a proof of exactly target, if the two statements count as the same.
func (r Rules) Conform(th kernel.Theorem, target kernel.Term, leniency Leniency, prove Prover) (kernel.Theorem, bool) {
	if th.Conclusion().Equal(target) {
		return th, true
	}
	equation, ok := r.Convert(th.Conclusion(), target, leniency, prove)
	if !ok {
		return kernel.Theorem{}, false
	}
	return kernel.EqElim(equation, th), true
}

type conversion struct {
	Rules
	leniency   Leniency
	prove      Prover
	unfoldings int
}

// between proves a = b from ⊢ a = a' and ⊢ b = b', by equating a' and b'.
func (c *conversion) between(left, right kernel.Theorem) (kernel.Theorem, bool) {
	middle, ok := c.equate(Right(left), Right(right))
	if !ok {
		return middle, false
	}
	return Chain(left, middle, kernel.Sym(right)), true
}

func (c *conversion) equate(a, b kernel.Term) (th kernel.Theorem, ok bool) {
	if a.Equal(b) {
		return kernel.Refl(a), true
	}
	if c.leniency == Syntactic && c.prove == nil {
		return th, false
	}
	c.Tick()
	if a.Kind() == kernel.KindLambda || b.Kind() == kernel.KindLambda {
		v, body := c.Open(a)
		if th, ok = c.equate(body, kernel.Apply(b, v)); ok {
			th = kernel.Abstract(v, th)
		}
		return th, ok
	}
	number := IsNumber(a.Type())
	if number && c.leniency >= Algebraic && kernel.Try(func() { th = kernel.Identity(a, b) }) == nil {
		return th, true
	}
	if th, ok = c.congruence(a, b); ok {
		return th, true
	}
	if c.leniency == Computational && c.unfoldings > 0 {
		if left, ok := c.unfold(a); ok {
			if th, ok = c.between(left, kernel.Refl(b)); ok {
				return th, true
			}
		}
		if right, ok := c.unfold(b); ok {
			if th, ok = c.between(kernel.Refl(a), right); ok {
				return th, true
			}
		}
	}
	if number && c.leniency == Computational && !a.HasVariables() && !b.HasVariables() {
		if left, right := c.calculate(a), c.calculate(b); Right(left).Equal(Right(right)) {
			return kernel.Trans(left, kernel.Sym(right)), true
		}
	}
	if number && c.prove != nil {
		return c.prove(kernel.Eq.Of(a, b))
	}
	return th, false
}

func (c *conversion) unfold(t kernel.Term) (kernel.Theorem, bool) {
	th, ok := c.Expose(t)
	if !ok {
		return th, false
	}
	c.unfoldings--
	return kernel.Trans(th, c.Reduce(Right(th))), true
}

// calculate reduces t with every plain definition unfolded, wherever it stands.
func (c *conversion) calculate(t kernel.Term) kernel.Theorem {
	return c.Evaluate(t, func(constant kernel.Constant) kernel.Plan {
		plan := c.ReducePlan(constant)
		if info, ok := c.Env.Describe(constant); ok && info.Role == env.Plain && !Ite.Is(constant.Term()) {
			if th, ok := c.Env.Unfolding(constant); ok {
				plan.Equations = append(plan.Equations, kernel.NewEquation(th))
			}
		}
		return plan
	})
}

func (c *conversion) congruence(a, b kernel.Term) (kernel.Theorem, bool) {
	if !a.Head().Equal(b.Head()) {
		return kernel.Theorem{}, false
	}
	th, others := kernel.Refl(a.Head()), b.Args()
	for i, arg := range a.Args() {
		equation, ok := c.equate(arg, others[i])
		if !ok {
			return equation, false
		}
		th = kernel.Cong(th, equation)
	}
	return th, true
}

// FirstDifference finds the leftmost place where a and b differ, for a message. A unification variable
// agrees with anything. A difference inside arithmetic is widened to the whole number.
func (r Rules) FirstDifference(a, b kernel.Term) (x, y kernel.Term, differ bool) {
	if a.Equal(b) || IsMeta(a.Head()) || IsMeta(b.Head()) {
		return x, y, false
	}
	if a.Kind() == kernel.KindLambda && a.Type().Equal(b.Type()) {
		v := kernel.Variable(BinderName(a), Domain(a))
		return r.FirstDifference(kernel.Apply(a, v), kernel.Apply(b, v))
	}
	these, those := a.Args(), b.Args()
	if !sameHead(a.Head(), b.Head()) || len(these) != len(those) {
		return a, b, true
	}
	for i := range these {
		if x, y, differ = r.FirstDifference(these[i], those[i]); differ {
			if isArithmetic(a) || !isPrintableAlone(x.Type()) {
				return a, b, true
			}
			return x, y, true
		}
	}
	return x, y, false
}

func isArithmetic(t kernel.Term) bool {
	head := t.Head()
	return IsNumber(t.Type()) && head.Kind() == kernel.KindConstant && head.Constant().Builtin() != kernel.NotBuiltin
}

// isPrintableAlone is false of the parts of a program that have no notation of their own.
func isPrintableAlone(ty kernel.Type) bool {
	name, _ := SplitType(ty)
	return name != "pat" && name != "unop" && name != "binop" && name != "mode"
}

// sameHead ignores the types of constants, which unification may still change.
func sameHead(a, b kernel.Term) bool {
	if a.Kind() == kernel.KindConstant && b.Kind() == kernel.KindConstant {
		return a.Constant() == b.Constant()
	}
	if a.Kind() == kernel.KindVariable && b.Kind() == kernel.KindVariable {
		return a.Name() == b.Name()
	}
	return a.Equal(b)
}
