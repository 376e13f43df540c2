package credit

import (
	"cmp"
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/pure"
	"eris-prove/tactics/internal/simp"
	"eris-prove/tactics/internal/wp"
)

// A sample is the redex rand bound, or rand[α] bound with its tape.
type sample struct {
	sides
	holdings holdings
	focus    wp.Focus
	bound    kernel.Term
	tape     *tape
	// With a tape, either it is passed over, or it has the same bound and a first letter.
	passed, sameBound, first kernel.Theorem
}

func nextSample(c *goal.Context, g *goal.Goal, with *syntax.Quoted) sample {
	m, f := wp.Advance(c, ipm.Enter(c, g), "a sample", logic.ORand, logic.ORandTape)
	h := holdingsOf(c, m, with, logic.Partial.Is(f.Mode), logic.Credit, logic.Tape)
	s := sample{sides: sidesOf(c, h.mode), holdings: h, focus: f}
	s.bound = f.Operand(c, len(f.Operands())-1, logic.VInt, "an integer")
	if f.Operator() == logic.ORandTape {
		label := f.Operand(c, 0, logic.VLabel, "the label of a tape")
		t, ok := h.tapeOf(label)
		if !ok {
			c.Failf("%v needs %v ↪ …, and no hypothesis gives it", f.Redex, label)
		}
		s.tape = &t
		s.readTape()
	}
	return s
}

// readTape finds out whether the redex reads the tape or passes over it.
func (s *sample) readTape() {
	t, m := s.tape, s.holdings.mode
	letters := s.showLetters(t.letters)
	empty := kernel.Eq.Of(t.letters, s.List(kernel.Int()))
	same := kernel.Eq.Of(t.bound, s.bound)
	differs := s.App(logic.Not, same)
	if logic.Nil.Is(logic.Right(letters)) {
		s.passed = s.OrLeft(letters, differs)
		return
	}
	sameBound, isSame := s.Convert(t.bound, s.bound, logic.Algebraic, m.Prove)
	if isSame && logic.Head(logic.Right(letters)) == logic.Cons {
		s.sameBound, s.first = sameBound, letters
		return
	}
	passed, ok := m.Prove(s.App(logic.Or, empty, differs))
	switch {
	case ok:
		s.passed = passed
	case isSame:
		s.Failf(`the context does not say whether the tape "%s" is empty; it holds %v, so destruct that first`, t.name, t.letters)
	default:
		s.Failf(`the context does not say whether the tape "%s" has the bound of %v; use cases (%v) first`, t.name, s.focus.Redex, same)
	}
}

// showLetters gives ⊢ letters = a list that starts with a constructor, if it can.
func (s sample) showLetters(letters kernel.Term) kernel.Theorem {
	th := kernel.Refl(letters)
	for {
		s.Tick()
		if head := logic.Head(logic.Right(th)); head == logic.Cons || head == logic.Nil {
			return th
		}
		step := simp.Simplify(s.Context, s.stated.Facts(), logic.Right(th))
		if logic.Right(step).Equal(logic.Right(th)) {
			var ok bool
			if step, ok = s.unfoldFront(logic.Right(th)); !ok {
				return th
			}
		}
		th = kernel.Trans(th, step)
	}
}

const replicateSymbol logic.Symbol = "replicate"

// unfoldFront opens the list that stands first among some that are appended.
func (s sample) unfoldFront(list kernel.Term) (kernel.Theorem, bool) {
	if front, back, ok := logic.Append.Binary(list); ok {
		th, ok := s.unfoldFront(front)
		if !ok {
			return th, false
		}
		return logic.CongArgs(list.Head(), th, kernel.Refl(back)), true
	}
	if lemma, ok := map[logic.Symbol]string{replicateSymbol: "replicate_cons", logic.Range: "range_cons"}[logic.Head(list)]; ok {
		rule := s.Instance(lemma, list.Args()...)
		nonempty, ok := s.holdings.mode.Prove(logic.Left(rule))
		if !ok {
			return nonempty, false
		}
		return kernel.ImpElim(rule, nonempty), true
	}
	return s.Expose(list)
}

func (s sample) pops() bool { return !s.first.IsZero() }

// pop reads the first letter of the tape. Its range joins the context, unless that is known.
func (s sample) pop(names outcome) ipm.Mode {
	c, f, t := s.Context, s.focus, s.tape
	letter, rest, _ := logic.Cons.Binary(logic.Right(s.first))
	rule := c.Instance("tac_rand_pop", f.Mode, t.label, t.bound, s.bound, t.letters, letter, rest, f.Continuation(c))
	m := f.Take(c, s.holdings.mode, kernel.ImpElim(rule, s.sameBound, s.first))
	m = m.Exchange(held(m, t.name))
	inRange := m.Goal.Fun().Arg().Arg()
	isKnown := slices.ContainsFunc(s.stated.Hyps, func(h goal.Hypothesis) bool { return h.Prop.Equal(inRange) })
	if len(names) < 2 && (isKnown || !letter.HasVariables()) {
		return dropPremise(c, m)
	}
	stem := "Hletter"
	if letter.Kind() == kernel.KindVariable {
		stem = "H" + letter.Name()
	}
	return m.Suppose(names.name(1, m, stem))
}

// nameLetter gives the letter that was read the name that the user chose, unless it has that name already.
func (s sample) nameLetter(g *goal.Goal, names outcome) kernel.Theorem {
	letter := logic.Right(s.first).Fun().Arg()
	if len(names) == 0 || names[0].Kind != syntax.IntroName || letter.Kind() == kernel.KindVariable && letter.Name() == names[0].Name {
		return s.Defer(g)
	}
	return pure.Define(s.Context, g, syntax.Ident{Span: names[0].Span, Name: names[0].Name}, letter, s.Defer)
}

func (s sample) draw() draw {
	c, f := s.Context, s.focus
	if s.pops() {
		s.Failf(`the outcome is drawn already: the tape "%s" starts with %v, which plain wp_rand reads`, s.tape.name, logic.Right(s.first).Fun().Arg())
	}
	if s.bound.Kind() == kernel.KindNumeral && s.bound.Value().Sign() < 0 {
		s.Failf("%v is stuck: the bound cannot be negative", f.Redex)
	}
	valid := s.prove(kernel.Le.Of(logic.Int(0), s.bound), s.saying("%v is stuck, since its bound is negative", f.Redex))
	d := draw{sides: s.sides, bound: s.bound, valid: valid, tape: s.tape, stem: cmp.Or(f.BoundName(s.stated).Name, "n")}
	d.apply = func(amount, shares kernel.Term, covered kernel.Theorem) ipm.Mode {
		if t := s.tape; t != nil {
			rule := c.Instance("prim_rand_past_tape", f.Mode, t.label, t.bound, s.bound, t.letters, amount, shares, f.Continuation(c))
			return f.Take(c, s.holdings.mode, kernel.ImpElim(rule, valid, s.passed, covered))
		}
		rule := c.Instance("prim_rand", f.Mode, s.bound, amount, shares, f.Continuation(c))
		return f.Take(c, s.holdings.mode, kernel.ImpElim(rule, valid, covered))
	}
	return d
}

type randArgs struct {
	As outcome `parser:"('as' @@+)?"`
}

func wpRand(c *goal.Context, g *goal.Goal, args *randArgs) kernel.Theorem {
	args.As.check(c, 2)
	s := nextSample(c, g, nil)
	if s.pops() {
		return wp.Finish(c, s.pop(args.As)).Then(func(g *goal.Goal) kernel.Theorem { return s.nameLetter(g, args.As) })
	}
	d := s.draw()
	return wp.Finish(c, d.run(d.free(), args.As)).Defer()
}

// paidArgs is the grammar of a draw that takes a credit.
type paidArgs struct {
	Plan syntax.Term    `parser:"@@"`
	With *syntax.Quoted `parser:"('with' @@)?"`
	As   outcome        `parser:"('as' @@+)?"`
}

func wpRandExp(c *goal.Context, g *goal.Goal, args *paidArgs) kernel.Theorem {
	args.As.check(c, 2)
	s := nextSample(c, g, args.With)
	d := s.draw()
	return wp.Finish(c, d.run(d.sharing(s.holdings.purse(), args.Plan), args.As)).Defer()
}

func wpRandAvoid(c *goal.Context, g *goal.Goal, args *paidArgs) kernel.Theorem {
	args.As.check(c, 3)
	s := nextSample(c, g, args.With)
	d := s.draw()
	return wp.Finish(c, d.run(d.avoiding(s.holdings.purse(), args.Plan), args.As)).Defer()
}
