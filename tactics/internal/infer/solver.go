package infer

import (
	"math/big"
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/query"
)

// The budget of one goal. Work is counted in moves of the machine, and a costly step counts as several.
const (
	maxStates = 20_000
	maxCells  = 10_000 // of one array
	maxWork   = 500_000

	workOfReducing = 8  // a pure step that has not been seen before
	workOfCalling  = 32 // on top of that, for substituting into a function
	visitsPerWork  = 16 // of subterms or leaves
)

const (
	runsSymbol  logic.Symbol = "tac_runs"
	stackSymbol logic.Symbol = "tac_stack"
)

// A state of the machine is about to evaluate expr. The stack is the postcondition under the frames that wait.
type state struct{ heap, expr, stack kernel.Term }

// A solver finds the least credit for the states of one goal, and proves that it suffices.
type solver struct {
	*goal.Context
	g        *goal.Goal // its variables are rigid: every other location or label is one that the program allocated
	mode     kernel.Term
	empty    kernel.Term // the heap with no leaf
	computer *query.Computation

	nodes      logic.TermMap[*node]
	reductions logic.TermMap[reduction]
	settled    logic.TermMap[kernel.Theorem]
	decided    logic.TermMap[kernel.Theorem]
	lemmas     map[string]kernel.Theorem
	heads      map[logic.Symbol]kernel.Term
	names      map[nameKey]kernel.Term
	anyPost    kernel.Term // the postcondition of a call that never returns

	// kept is the credits of unknown amount that the postcondition asks for. They are set aside, as leaves of the heap.
	kept []kernel.Term

	states, visits int
	explored       bool // what is left to do is in proportion to what was done, so it needs no budget
}

type nameKey struct {
	index   int
	isLabel bool
}

func newSolver(c *goal.Context, g *goal.Goal, mode, post kernel.Term) *solver {
	s := &solver{
		Context: c, g: g, mode: mode, computer: query.NewComputation(c),
		empty:   c.App(logic.Pure, kernel.True.Of()),
		anyPost: c.Fresh("Q", kernel.Arrow(c.Type(logic.ValType), c.Type(logic.IPropType))),
		lemmas:  map[string]kernel.Theorem{}, heads: map[logic.Symbol]kernel.Term{}, names: map[nameKey]kernel.Term{},
	}
	s.computer.Prefer(c.Lemma("loc_add_assoc"), c.Lemma("loc_add_zero"))
	logic.Visit(post, func(t kernel.Term) bool {
		if _, ok := logic.Credit.Unary(t); ok && t.HasVariables() && !t.IsLoose() && !slices.ContainsFunc(s.kept, t.Equal) {
			s.kept = append(s.kept, t)
		}
		return t.HasVariables()
	})
	return s
}

// rule is Instance for a lemma that has no type variable, at less cost.
func (s *solver) rule(name string, terms ...kernel.Term) kernel.Theorem {
	lemma, ok := s.lemmas[name]
	if !ok {
		lemma = s.Lemma(name)
		s.lemmas[name] = lemma
	}
	return kernel.ForallElim(lemma, terms...)
}

// build is App for a constant that has no type variable, at less cost.
func (s *solver) build(symbol logic.Symbol, args ...kernel.Term) kernel.Term {
	head, ok := s.heads[symbol]
	if !ok {
		head = s.Constant(symbol).Term()
		s.heads[symbol] = head
	}
	return kernel.Apply(head, args...)
}

func (s *solver) runs(at state) kernel.Term {
	return s.build(runsSymbol, s.mode, at.heap, at.expr, at.stack)
}

// name is the variable for what the program allocated at this place in the order.
func (s *solver) name(index int, ty kernel.Type) kernel.Term {
	key := nameKey{index, logic.LabelType.Is(ty)}
	v, ok := s.names[key]
	if !ok {
		v = s.Fresh(map[bool]string{false: "l", true: "α"}[key.isLabel], ty)
		s.names[key] = v
	}
	return v
}

func isAddress(t kernel.Term) bool { return logic.LocType.Is(t.Type()) || logic.LabelType.Is(t.Type()) }

func (s *solver) isAllocated(t kernel.Term) bool {
	if t.Kind() != kernel.KindVariable || !isAddress(t) {
		return false
	}
	_, rigid := s.g.Var(t.Name())
	return !rigid
}

func (s *solver) work(moves int) {
	s.Tick()
	s.visit(moves * visitsPerWork)
}

func (s *solver) visit(count int) {
	if s.visits += count; s.visits > maxWork*visitsPerWork && !s.explored {
		s.tooLarge("its runs take more than %d steps", maxWork)
	}
}

func (s *solver) tooLarge(cause string, limit int) {
	s.Failf("the program is too large to explore: "+cause+
		"\nfor a loop that may not end use iLöb, or amplify if it samples; for a long one, induction;"+
		" for a wide sample, wp_rand_exp", limit)
}

func (s *solver) symbolic(format string, args ...any) {
	s.Failf("the program is not closed: "+format+
		"\ngive its variables values, or take the steps yourself, with wp_steps, wp_rand_exp, and iLöb or amplify for a loop", args...)
}

func (s *solver) trans(first, second kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(s.rule("entails_trans", premise(first), consequence(first), consequence(second)), first, second)
}

// entailing takes ⊢ P = P' to P ⊢ P'.
func (s *solver) entailing(equation kernel.Theorem) kernel.Theorem {
	same := s.rule("entails_refl", logic.Left(equation))
	return kernel.EqElim(logic.CongArgs(same.Conclusion().Fun(), equation), same)
}

// premise and consequence are the sides of an entailment.
func premise(th kernel.Theorem) kernel.Term     { return th.Conclusion().Fun().Arg() }
func consequence(th kernel.Theorem) kernel.Term { return th.Conclusion().Arg() }

// price is the cost of a node, with the credits that are set aside.
func (s *solver) price(cost *big.Rat) kernel.Term {
	total := amount(cost)
	for _, credit := range s.kept {
		total = kernel.Add.Of(total, credit.Arg())
	}
	return total
}

func amount(q *big.Rat) kernel.Term { return kernel.Numeral(q, kernel.Real()) }

func isWhole(q *big.Rat) bool { return q.Num().Cmp(q.Denom()) >= 0 }

// calculated proves a true comparison of numerals.
func (s *solver) calculated(p kernel.Term) kernel.Theorem { return s.FromEqTrue(kernel.Calculate(p)) }
