package infer

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/wp"
)

// A step is a lemma that takes F ⊢ tac_runs of a state to the same of the state before.
type step struct {
	lemma    string
	terms    []kernel.Term // after F and the mode
	premises []kernel.Theorem
	fixed    kernel.Term // a variable that the step allocates
	assumed  kernel.Term // a fact that it learns
}

// A run takes the steps that leave no choice.
type run struct {
	*solver
	state
	steps     []step
	depth     int // of the stack, from where the run began
	allocated int // how many names are in use
	progress  int // steps of the program, as opposed to moves of the machine
}

// back takes a theorem about the state after the steps to one about the state before.
func (s *solver) back(steps []step, th kernel.Theorem) kernel.Theorem {
	terms := []kernel.Term{premise(th), s.mode}
	for _, st := range slices.Backward(steps) {
		s.Tick()
		var rule kernel.Theorem
		if terms = append(terms[:2], st.terms...); st.fixed.IsZero() {
			rule = s.rule(st.lemma, terms...)
		} else {
			rule, th = s.Instance(st.lemma, terms...), kernel.ForallIntro(th, st.fixed)
		}
		if !st.assumed.IsZero() {
			th = kernel.ImpIntro(st.assumed, th)
		}
		th = kernel.ImpElim(kernel.ImpElim(rule, st.premises...), th)
	}
	return th
}

// record adds a step by a lemma whose first variables are the current state.
func (r *run) record(lemma string, premises []kernel.Theorem, terms ...kernel.Term) *step {
	r.steps = append(r.steps, step{lemma: lemma, premises: premises, terms: append([]kernel.Term{r.heap, r.expr, r.stack}, terms...)})
	return &r.steps[len(r.steps)-1]
}

func (r *run) rewrite(equation kernel.Theorem) {
	r.record("tac_runs_same", []kernel.Theorem{equation}, logic.Right(equation))
	r.expr = logic.Right(equation)
}

func (r *run) weaken(entailment kernel.Theorem) {
	r.record("tac_runs_weaken", []kernel.Theorem{entailment}, consequence(entailment))
	r.heap = consequence(entailment)
}

func (r *run) keep(part kernel.Term) {
	if !part.Equal(r.heap) {
		r.weaken(r.pick(r.heap, part))
	}
}

func (r *run) learn(lessons []kernel.Theorem) {
	for _, lesson := range lessons {
		fact := consequence(lesson).Arg()
		r.record("tac_runs_learn", []kernel.Theorem{lesson}, fact).assumed = fact
	}
}

func isValue(e kernel.Term) bool { return logic.Head(e) == logic.EVal }

// operator is that of a unary or binary expression, and otherwise its constructor.
func operator(e kernel.Term) logic.Symbol {
	if op, _, ok := logic.EUn.Binary(e); ok {
		return logic.Head(op)
	}
	if op, _, _, ok := logic.EBin.Ternary(e); ok {
		return logic.Head(op)
	}
	return logic.Head(e)
}

// focus moves the machine to the next redex. It reports false if the program has ended instead.
func (r *run) focus() bool {
	for {
		r.work(1)
		switch head, args := logic.Split(r.expr); {
		case head == logic.EVal:
			_, frame, below, ok := stackSymbol.Ternary(r.stack)
			if !ok {
				return false
			}
			r.pop(frame, below)
		case head == logic.ELet && !isValue(args[1]):
			r.push(args[1], "KLet", args[0], args[2])
		case head == logic.EUn && !isValue(args[1]):
			r.push(args[1], "KUn", args[0])
		case head == logic.EBin && !isValue(args[2]):
			r.push(args[2], "KRight", args[0], args[1])
		case head == logic.EBin && !isValue(args[1]):
			r.push(args[1], "KLeft", args[0], args[2].Arg())
		case head == logic.EIf && !isValue(args[0]):
			r.push(args[0], "KIf", args[1:]...)
		case head == logic.ECase && !isValue(args[0]):
			r.push(args[0], "KCase", args[1:]...)
		case slices.Contains(constructors, head):
			return true
		default:
			unfolding, ok := wp.Unfold(r.Context, r.expr)
			if !ok {
				r.symbolic("the code of %v is not known", r.expr)
			}
			r.rewrite(unfolding)
		}
	}
}

var constructors = []logic.Symbol{logic.EBin, logic.EUn, logic.ELet, logic.EIf, logic.ECase, logic.ERec, logic.EVar}

var fillLemmas = map[logic.Symbol]string{
	"KLet": "tac_fill_let", "KUn": "tac_fill_unary", "KRight": "tac_fill_right", "KLeft": "tac_fill_left",
	"KIf": "tac_fill_if", "KCase": "tac_fill_match",
}

// filled gives ⊢ fill_frame frame e = the expression.
func (r *run) filled(frame, e kernel.Term) kernel.Theorem {
	kind, fields := logic.Split(frame)
	return r.rule(fillLemmas[kind], append(fields, e)...)
}

func (r *run) push(operand kernel.Term, kind logic.Symbol, fields ...kernel.Term) {
	frame := r.build(kind, fields...)
	r.record("tac_runs_push", []kernel.Theorem{r.filled(frame, operand)}, frame, operand)
	r.expr, r.stack = operand, r.build(stackSymbol, r.mode, frame, r.stack)
	r.depth++
}

func (r *run) pop(frame, below kernel.Term) {
	filling := r.filled(frame, r.expr)
	r.steps = append(r.steps, step{
		lemma: "tac_runs_pop", premises: []kernel.Theorem{filling},
		terms: []kernel.Term{r.heap, r.expr.Arg(), below, frame, logic.Right(filling)},
	})
	r.expr, r.stack = logic.Right(filling), below
	r.depth--
}

// contract takes the step of the redex in focus, unless that is a sample or the run fails there.
func (r *run) contract() (*draw, *failure) {
	op := operator(r.expr)
	switch op {
	case logic.ELet, logic.ECase, logic.ERec, logic.EVar, logic.OApp, logic.OPair, logic.OInl, logic.OInr:
		return nil, r.reduce()
	}
	r.settleOperands()
	switch op {
	case logic.OLoad, logic.OStore:
		return nil, r.access()
	case logic.OAlloc:
		return nil, r.allocate()
	case logic.OAllocTape:
		return nil, r.allocateTape()
	case logic.ORand, logic.ORandTape:
		return r.sample()
	case logic.OEq, logic.ONe:
		return nil, r.compare()
	default:
		return nil, r.reduce()
	}
}

func (r *run) settleOperands() {
	args := r.expr.Args()
	for i, arg := range args {
		if !isValue(arg) || i > 0 && logic.Head(r.expr) == logic.EIf {
			continue
		}
		if th, ok := r.settle(arg.Arg()); ok {
			equations := make([]kernel.Theorem, len(args))
			for j, part := range r.expr.Args() {
				equations[j] = kernel.Refl(part)
			}
			equations[i] = logic.CongArgs(arg.Fun(), th)
			r.rewrite(logic.CongArgs(r.expr.Head(), equations...))
		}
	}
}

type reduction struct {
	th       kernel.Theorem
	obstacle *wp.Obstacle
}

func (r *run) reduce() *failure {
	redex := r.expr
	known, ok := r.reductions.Get(redex)
	if !ok {
		r.work(workOfReducing)
		if operator(redex) == logic.OApp {
			r.work(workOfCalling)
		}
		known.th, known.obstacle = wp.Reduce(r.Context, r.g, redex)
		r.reductions.Set(redex, known)
	}
	switch obstacle := known.obstacle; {
	case obstacle == nil:
		result := logic.Right(known.th).Arg()
		r.record("tac_runs_pure", []kernel.Theorem{known.th}, result)
		r.expr = result
		r.progress++
		return nil
	case obstacle.Kind == wp.Stuck:
		return &failure{stuck, obstacle.Why}
	case obstacle.Kind == wp.Condition && len(r.allocatedIn(redex.Args()[0])) > 0:
		return r.failing(undecided, "the program branches on %v, and the logic can tell two addresses apart only if it owns both", redex.Args()[0].Arg().Arg())
	default:
		r.symbolic("%s", obstacle.Why)
		return nil
	}
}

// compare is reduce for = and <>, where only the heap can show that two addresses differ.
func (r *run) compare() *failure {
	if failed := r.reduce(); failed != nil {
		return failed
	}
	result := r.expr.Arg()
	if isTruthValue(result.Arg()) {
		return nil
	}
	th, lessons := r.decideIn(r.heap, result.Arg())
	r.learn(lessons)
	r.rewrite(logic.CongArgs(r.expr.Fun(), logic.CongArgs(result.Fun(), th)))
	return nil
}
