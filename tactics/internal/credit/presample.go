package credit

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/wp"
)

// A ghostStep writes on a tape while the program stands still.
type ghostStep struct {
	sides
	holdings holdings
	tape     tape
}

func newGhostStep(c *goal.Context, g *goal.Goal, names *syntax.Quoted, kinds ...logic.Symbol) ghostStep {
	m, _ := wp.Current(c, ipm.Enter(c, g))
	h := holdingsOf(c, m, names, false, kinds...)
	return ghostStep{sidesOf(c, h.mode), h, h.tape()}
}

// rule instantiates a lemma whose variables are the mode, the tape's parts, the others, the program and the
// postcondition, and whose first premise is that the program is no value.
func (s ghostStep) rule(lemma string, others ...kernel.Term) kernel.Theorem {
	mode, e, post, _ := logic.WP.Ternary(s.holdings.mode.Goal)
	terms := append([]kernel.Term{mode, s.tape.label, s.tape.bound, s.tape.letters}, others...)
	return kernel.ImpElim(s.Instance(lemma, append(terms, e, post)...), s.notValue(e))
}

func (s ghostStep) draw() draw {
	return draw{sides: s.sides, bound: s.tape.bound, tape: &s.tape, stem: "n",
		apply: func(amount, shares kernel.Term, covered kernel.Theorem) ipm.Mode {
			return s.holdings.mode.Backward(kernel.ImpElim(s.rule("prim_presample", amount, shares), covered))
		}}
}

type presampleArgs struct {
	Tape *syntax.Quoted `parser:"'with'? @@?"`
	As   outcome        `parser:"('as' @@+)?"`
}

func presample(c *goal.Context, g *goal.Goal, args *presampleArgs) kernel.Theorem {
	args.As.check(c, 2)
	d := newGhostStep(c, g, args.Tape, logic.Tape).draw()
	return d.run(d.free(), args.As).Defer()
}

func presampleExp(c *goal.Context, g *goal.Goal, args *paidArgs) kernel.Theorem {
	args.As.check(c, 2)
	s := newGhostStep(c, g, args.With, logic.Tape, logic.Credit)
	d := s.draw()
	return d.run(d.sharing(s.holdings.purse(), args.Plan), args.As).Defer()
}

type plannerArgs struct {
	Word   syntax.Atom    `parser:"@@"`
	Length syntax.Atom    `parser:"@@?"`
	With   *syntax.Quoted `parser:"('with' @@)?"`
	As     *syntax.Ident  `parser:"('as' @@)?"`
}

func planner(c *goal.Context, g *goal.Goal, args *plannerArgs) kernel.Theorem {
	s := newGhostStep(c, g, args.With, logic.Tape, logic.Credit)
	m, p, t := s.holdings.mode, s.holdings.purse(), s.tape
	word, longest := args.target(c, g)
	rule := s.rule("tac_planner", longest, word, p.amount)
	rule = s.discharge(rule, s.saying(`the planner needs a tape with at least two letters, but "%s" has the bound %v`, t.name, t.bound))
	rule = kernel.ImpElim(rule, s.positive(p))
	rule = s.discharge(rule, s.saying("the word has a letter outside 0..%v", t.bound))
	rule = s.discharge(rule, s.saying("the word can be longer than %v", longest))
	m = m.Backward(rule).Give(held(m, t.name)).Give(held(m, p.name))
	m, _ = m.Fix(nameOr(args.As, g, "ys"))
	return receiveTape(c, m, t.name).Defer()
}

// target gives the word as a function of the letters before it, and the bound on its length.
func (args *plannerArgs) target(c *goal.Context, g *goal.Goal) (word, longest kernel.Term) {
	letters := c.Type(logic.ListType, kernel.Int())
	var list kernel.Term
	if fault.Catch(func() { list = c.Term(g, args.Word, letters) }) == nil {
		word, longest = kernel.Lambda(c.Fresh("s", letters), list), c.App(logic.Length, list)
	} else {
		word = c.Term(g, args.Word, kernel.Arrow(letters, letters))
	}
	if args.Length != nil {
		return word, c.Term(g, args.Length, kernel.Int())
	}
	if longest.IsZero() {
		c.FailAt(args.Word, "after a function, give a bound on the length of its words, as in planner z 3")
	}
	return word, longest
}
