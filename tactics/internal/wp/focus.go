package wp

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	fillSymbol      logic.Symbol = "fill"
	fillFrameSymbol logic.Symbol = "fill_frame"
	kLet            logic.Symbol = "KLet"
	kUn             logic.Symbol = "KUn"
	kRight          logic.Symbol = "KRight"
	kLeft           logic.Symbol = "KLeft"
	kIf             logic.Symbol = "KIf"
	kCase           logic.Symbol = "KCase"

	frameType logic.TypeName = "frame"
)

// A Focus is a weakest precondition whose program is split into an evaluation context and what stands in it.
type Focus struct {
	Mode, Post kernel.Term
	Redex      kernel.Term // a value only if the whole program is one
	layers     []layer     // the outermost first
}

// A layer is an expression around the redex, with the position of the argument that holds the redex.
type layer struct {
	expr kernel.Term
	hole int
}

// Split finds the next redex of a weakest precondition. It reports false for any other assertion.
func Split(assertion kernel.Term) (Focus, bool) {
	mode, e, post, ok := logic.WP.Ternary(assertion)
	if !ok {
		return Focus{}, false
	}
	f := Focus{Mode: mode, Post: post, Redex: e}
	for {
		operand, hole, ok := nextOperand(f.Redex)
		if !ok {
			return f, true
		}
		f.layers, f.Redex = append(f.layers, layer{f.Redex, hole}), operand
	}
}

// nextOperand finds the part of e that must become a value before e can step.
func nextOperand(e kernel.Term) (operand kernel.Term, hole int, ok bool) {
	var order []int
	switch logic.Head(e) {
	case logic.ELet, logic.EUn:
		order = []int{1}
	case logic.EBin:
		order = []int{2, 1}
	case logic.EIf, logic.ECase:
		order = []int{0}
	default:
		return operand, 0, false
	}
	args := e.Args()
	for _, hole := range order {
		if !isValue(args[hole]) {
			return args[hole], hole, true
		}
	}
	return operand, 0, false
}

func isValue(e kernel.Term) bool {
	_, ok := logic.EVal.Unary(e)
	return ok
}

// IsValue reports whether the program has finished.
func (f Focus) IsValue() bool { return isValue(f.Redex) }

// Operands are the values that the redex works on, from left to right.
func (f Focus) Operands() []kernel.Term { return operands(f.Redex) }

func operands(e kernel.Term) []kernel.Term {
	switch head, args := logic.Split(e); head {
	case logic.ELet, logic.EUn:
		return []kernel.Term{args[1].Arg()}
	case logic.EBin:
		return []kernel.Term{args[1].Arg(), args[2].Arg()}
	case logic.EIf, logic.ECase:
		return []kernel.Term{args[0].Arg()}
	default:
		return nil
	}
}

// Operator is that of a unary or binary redex, such as logic.ORand, and otherwise the redex's constructor.
func (f Focus) Operator() logic.Symbol { return operator(f.Redex) }

func operator(e kernel.Term) logic.Symbol {
	head := logic.Head(e)
	if head == logic.EUn || head == logic.EBin {
		return logic.Head(e.Args()[0])
	}
	return head
}

// outwards gives the focus on the enclosing expression that has depth layers around it.
func (f Focus) outwards(depth int) Focus {
	if depth < len(f.layers) {
		f.Redex, f.layers = f.layers[depth].expr, f.layers[:depth]
	}
	return f
}

// Fill puts e in place of the redex. The context keeps its spelling.
func (f Focus) Fill(e kernel.Term) kernel.Term {
	for _, l := range slices.Backward(f.layers) {
		args := l.expr.Args()
		args[l.hole] = e
		e = withArgs(l.expr, args...)
	}
	return e
}

func withArgs(t kernel.Term, args ...kernel.Term) kernel.Term {
	return kernel.Apply(t.Head(), args...).WithHint(t.Hint())
}

func (f Focus) program() kernel.Term { return f.outwards(0).Redex }

func (f Focus) wpOf(c *goal.Context, e kernel.Term) kernel.Term {
	return c.App(logic.WP, f.Mode, e, f.Post)
}

// frames is the context as a list of the library's frames.
func (f Focus) frames(c *goal.Context) kernel.Term {
	frames := make([]kernel.Term, len(f.layers))
	for i, l := range f.layers {
		switch head, args := logic.Split(l.expr); {
		case head == logic.ELet:
			frames[i] = c.App(kLet, args[0], args[2])
		case head == logic.EUn:
			frames[i] = c.App(kUn, args[0])
		case head == logic.EBin && l.hole == 2:
			frames[i] = c.App(kRight, args[0], args[1])
		case head == logic.EBin:
			frames[i] = c.App(kLeft, args[0], args[2].Arg())
		case head == logic.EIf:
			frames[i] = c.App(kIf, args[1:]...)
		default:
			frames[i] = c.App(kCase, args[1:]...)
		}
	}
	return c.List(c.Type(frameType), frames...)
}

// filling gives ⊢ fill frames e = the whole program. It looks inside neither the frames nor e.
func filling(c *goal.Context, frames, e kernel.Term) kernel.Theorem {
	if logic.Nil.Is(frames) {
		return c.Instance("tac_fill_nil", e)
	}
	known := remembered(c, "tac_fill_nil", func() fillPlans {
		fill, layer := c.Constant(fillSymbol), c.Constant(fillFrameSymbol)
		return fillPlans{fill: {Equations: c.ReducePlan(fill).Equations, Inert: true}, layer: c.ReducePlan(layer)}
	})
	return kernel.Evaluate(c.App(fillSymbol, frames, e), plans(known).of, logic.MaxRewrites)
}

// plans says how to evaluate some constants, and leaves the arguments of all others alone.
type plans map[kernel.Constant]kernel.Plan

type fillPlans plans

func (p plans) of(constant kernel.Constant) kernel.Plan {
	if plan, ok := p[constant]; ok {
		return plan
	}
	return kernel.Plan{Inert: true}
}

// remembered builds a value once, and keeps it with the last lemma of the library that it depends on.
func remembered[T any](c *goal.Context, lemma string, build func() T) T {
	entry, ok := c.Env.Library(env.Terms, lemma)
	if !ok {
		return build()
	}
	return env.Memo(entry.Cache(), build)
}

// Continuation is fun v => WP K[v] …: the postcondition that the redex must meet.
func (f Focus) Continuation(c *goal.Context) kernel.Term {
	v := c.Fresh("v", c.Type(logic.ValType))
	return kernel.Lambda(v, f.wpOf(c, f.Fill(c.App(logic.EVal, v))))
}

// Bind gives ⊢ (WP redex Continuation ⊢ the weakest precondition that was split).
func (f Focus) Bind(c *goal.Context) kernel.Theorem {
	frames, v := f.frames(c), c.Fresh("v", c.Type(logic.ValType))
	value := c.App(logic.EVal, v)
	rule := c.Instance("tac_wp_bind", f.Mode, frames, f.Redex, f.program(), kernel.Lambda(v, f.Fill(value)), f.Post)
	return kernel.ImpElim(rule, filling(c, frames, f.Redex), kernel.ForallIntro(filling(c, frames, value), v))
}

// inContext instantiates a lemma about a step from the redex to result. Its first variables are the mode,
// the frames, the programs before and after, and the postcondition; its first premises fill the frames.
func (f Focus) inContext(c *goal.Context, lemma string, result kernel.Term, rest ...kernel.Term) kernel.Theorem {
	frames := f.frames(c)
	terms := append([]kernel.Term{f.Mode, frames, f.program(), f.Fill(result), f.Post}, rest...)
	return kernel.ImpElim(c.Instance(lemma, terms...), filling(c, frames, f.Redex), filling(c, frames, result))
}

// replace takes ⊢ redex = e to the equation between the two weakest preconditions.
func (f Focus) replace(c *goal.Context, equation kernel.Theorem) kernel.Theorem {
	const stepsPerLayer = 20
	c.Spend(stepsPerLayer * len(f.layers))
	for _, l := range slices.Backward(f.layers) {
		var parts []kernel.Theorem
		for _, arg := range l.expr.Args() {
			parts = append(parts, kernel.Refl(arg))
		}
		parts[l.hole] = equation
		equation = logic.CongArgs(l.expr.Head(), parts...)
		equation = spelt(equation, logic.Right(equation).WithHint(l.expr.Hint()))
	}
	return logic.CongArgs(c.App(logic.WP, f.Mode), equation, kernel.Refl(f.Post))
}

// spelt gives the equation with t, which differs only in its hints, as its right side.
func spelt(equation kernel.Theorem, t kernel.Term) kernel.Theorem {
	return kernel.Trans(equation, kernel.Refl(t))
}
