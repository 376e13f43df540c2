package ipm

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Bind finds a lemma's program, which has metas of u, in the goal. It unifies the two, and gives
// wp mode e Φ ⊢ Goal, for the goal's own e and mode. If it cannot, it fails with a message.
type Bind func(u *logic.Unifier, program kernel.Term) kernel.Theorem

// Apply is iApply. With a bind, the lemma must be about a WP. Total serves for partial, and another
// postcondition goes through the wand rule, which gives ∀ x y, Q -∗ Φ t for RET t; Q. That goal, or else the
// last premise that no pattern covers, goes to next.
func (m Mode) Apply(lemma *Lemma, bind Bind, next Next) kernel.Theorem {
	d := m.derive(lemma, func(d *derivation) { d.reach(bind) })
	return d.closeWith(d.run(d.Mode, next))
}

// reach passes premises until the conclusion is the goal.
func (d *derivation) reach(bind Bind) {
	given := len(d.premises)
	for {
		if d.resolve(); logic.Head(d.conclusion()) == logic.WP && d.reachWP(given, bind) {
			return
		}
		if bind == nil && d.reachDirectly(given) {
			return
		}
		switch exposed, ok := d.expose(d.conclusion()); {
		case ok:
			d.th = rewriteRight(d.th, exposed)
		case logic.Head(d.conclusion()) == logic.IAll:
			d.open()
		case logic.Head(d.conclusion()) == logic.Wand:
			d.pass(supply{kind: supplyImplied})
		case d.simplify():
		case logic.Head(d.conclusion()) == logic.Later && logic.Head(d.Goal) != logic.Later:
			d.c.FailAt(d.where, "this is still under a later, which only iNext or a step of a partial WP strips:\n  %v", d.conclusion())
		case isFalsity(d.conclusion()):
			d.assignGoals(given)
			d.conclude(d.law.Instance("ifalse_elim", d.Goal))
			return
		case bind != nil:
			d.c.FailAt(d.where, "this is not about a program: it concludes\n  %v", d.conclusion())
		default:
			d.settle(false)
			d.c.FailAt(d.where, "the conclusion does not match the goal%v", d.c.Mismatch(d.conclusion(), d.Goal))
		}
	}
}

// reachDirectly unifies the conclusion with the goal, or with what is under the goal's laters.
func (d *derivation) reachDirectly(given int) bool {
	if logic.IsMeta(d.conclusion().Head()) && given > 0 {
		all := d.premises
		d.premises = all[:given]
		d.settle(true)
		d.premises = all
	}
	for target := d.law.refl(d.Goal); ; target = d.law.trans(d.law.Instance("later_intro", logic.Left(target).Arg()), target) {
		if d.mayMatch(d.conclusion(), logic.Left(target)) && d.u.Unify(d.conclusion(), logic.Left(target)) {
			d.matched = true
			d.assignGoals(given)
			d.conclude(target)
			return true
		}
		if logic.Head(logic.Left(target)) != logic.Later {
			return false
		}
	}
}

// assignGoals makes a goal of each premise that no pattern covers. The last has the spatial context.
func (d *derivation) assignGoals(given int) {
	for i := given; i < len(d.premises); i++ {
		d.premises[i].kind = supplyMatching
		if isTruth(d.premises[i].assertion) {
			d.premises[i].kind = supplySide
		} else if i == len(d.premises)-1 {
			d.premises[i].kind = supplyRest
		}
	}
}

// conclude takes target ⊢ Goal, where the conclusion has been unified with target.
func (d *derivation) conclude(target kernel.Theorem) {
	d.settle(false)
	d.settle(true)
	d.quantifyLast()
	d.complete()
	equation, ok := d.c.Convert(d.conclusion(), logic.Left(target), logic.Computational, d.equalNumbers)
	if !ok {
		d.c.FailAt(d.where, "the conclusion does not match the goal%v", d.c.Mismatch(d.conclusion(), logic.Left(target)))
	}
	d.th = d.law.trans(rewriteRight(d.th, equation), target)
}

// quantifyLast leaves the choice of a meta that only the main goal mentions to that goal, as an ∃.
func (d *derivation) quantifyLast() {
	if len(d.premises) == 0 || d.premises[len(d.premises)-1].kind != supplyRest {
		return
	}
	last := &d.premises[len(d.premises)-1]
	others, _ := operands(logic.Left(d.th))
	for _, meta := range slices.Backward(d.u.Unsolved(last.assertion)) {
		mentions := func(p kernel.Term) bool { return d.u.Resolve(p).Mentions(meta) }
		if mentions(others) || mentions(d.conclusion()) || slices.ContainsFunc(d.sides, mentions) {
			continue
		}
		predicate := kernel.Lambda(meta, d.u.Resolve(last.assertion))
		d.th = d.law.by("sep_exists_elim", others, predicate, d.conclusion())(kernel.ForallIntro(d.th, meta))
		last.assertion = d.c.App(logic.IExists, predicate)
	}
}

// reachWP uses a conclusion that is a WP. Without a bind it reports false if the goal is not about its program.
func (d *derivation) reachWP(given int, bind Bind) bool {
	find := bind
	if bind == nil {
		find = d.wholeProgram
	}
	target, failure := d.findProgram(find)
	if failure != nil && bind != nil {
		panic(failure)
	} else if failure != nil {
		return false
	}
	d.matched = true
	mode, program, post, _ := logic.WP.Ternary(d.conclusion())
	wanted, own, continuation, _ := logic.WP.Ternary(logic.Left(target))
	if logic.Total.Is(mode) && logic.Partial.Is(wanted) {
		d.weakenTo(d.law.Instance("wp_total_partial", program, post))
	} else if logic.Total.Is(mode) && !logic.Total.Is(wanted) {
		d.weakenTo(d.law.Instance("wp_total_any", wanted, program, post))
	} else if !d.u.Unify(mode, wanted) {
		d.c.FailAt(d.where, "this is about partial correctness, but the goal is about total correctness")
	}
	// A last premise that speaks of an unknown postcondition is the continuation, and no hint to that.
	if last := len(d.premises) - 1; last >= given && logic.IsMeta(post) && d.premises[last].assertion.Mentions(post) && !d.isDefined(d.premises[last].assertion) {
		d.premises[last].kind = supplyRest
	}
	d.settle(false)
	if post = d.u.Resolve(post); (bind == nil || logic.IsMeta(post)) && d.u.Unify(post, continuation) {
		if last := len(d.premises) - 1; bind == nil {
			d.assignGoals(given)
		} else if last >= given {
			d.premises[last].kind = supplyRest
		}
		d.conclude(target)
		return true
	}
	d.settle(true)
	d.complete()
	d.throughWand(wanted, own, continuation)
	d.weakenTo(target)
	return true
}

// wholeProgram is the Bind that looks no deeper than the goal's own program.
func (d *derivation) wholeProgram(u *logic.Unifier, program kernel.Term) kernel.Theorem {
	target := d.law.refl(d.Goal)
	if logic.Head(d.Goal) != logic.WP {
		target = d.law.entailing(kernel.Sym(d.unfolded(d.Goal)))
	}
	if _, own, _, ok := logic.WP.Ternary(logic.Left(target)); !ok || !u.Unify(program, own) {
		d.c.Failf("the goal is about another program")
	}
	return target
}

// findProgram binds the program of the conclusion. An argument that the lemma computes, such as #(length xs),
// may stand against any other: that the two are equal is then a side condition.
func (d *derivation) findProgram(bind Bind) (kernel.Theorem, *fault.Error) {
	mode, program, post, _ := logic.WP.Ternary(d.conclusion())
	before := d.u.Solution
	target, failure := d.c.Attempt(func() kernel.Theorem { return bind(d.u, program) })
	if failure == nil {
		return target, nil
	}
	loosened := kernel.Refl(program)
	var equations []kernel.Term
	for _, t := range computedArguments(program) {
		equation := kernel.Eq.Of(t, d.u.NewMeta("argument", t.Type()))
		context := d.c.AbstractOver(logic.Right(loosened), t)
		loosened, equations = kernel.Trans(loosened, logic.CongArgs(context, kernel.Assume(equation))), append(equations, equation)
	}
	if len(equations) == 0 {
		return target, failure
	}
	failed := d.u.Solution
	d.u.Solution = before
	target, again := d.c.Attempt(func() kernel.Theorem { return bind(d.u, logic.Right(loosened)) })
	if again != nil {
		d.u.Solution = failed
		return target, failure
	}
	d.th = rewriteRight(d.th, logic.CongArgs(d.conclusion().Head(), kernel.Refl(mode), loosened, kernel.Refl(post)))
	d.sides = append(d.sides, equations...)
	return target, nil
}

// computedArguments lists the compound integers and lists that are embedded in a program, outside its closures.
func computedArguments(program kernel.Term) (found []kernel.Term) {
	logic.Visit(program, func(t kernel.Term) bool {
		head := logic.Head(t)
		if (head == logic.VInt || head == logic.EmbedList) && logic.ValType.Is(t.Type()) {
			if arg := t.Arg(); arg.Kind() == kernel.KindApply && !arg.IsLoose() && !slices.ContainsFunc(found, arg.Equal) {
				found = append(found, arg)
			}
			return false
		}
		return head != logic.VRec && head != logic.ERec
	})
	return found
}

// throughWand takes the conclusion to wp mode program continuation, with one more premise.
func (d *derivation) throughWand(mode, program, continuation kernel.Term) {
	post := logic.Right(d.c.Normalize(d.conclusion().Arg()))
	same, ok := d.c.Convert(d.conclusion(), d.c.App(logic.WP, mode, program, post), logic.Computational, d.equalNumbers)
	if !ok {
		fault.Raise(fault.Internal, nil, "the program of the lemma was matched, but is not that of the goal")
	}
	v, result := d.c.Open(post)
	var sufficient kernel.Theorem
	if th, ok := d.returning(v, result, continuation); ok {
		sufficient = d.law.by("iforall_intro", logic.Left(th), kernel.Lambda(v, logic.Right(th)))(kernel.ForallIntro(th, v))
	} else {
		sufficient = d.law.refl(d.c.App(logic.IAll, kernel.Lambda(v, d.law.wand(result, kernel.Apply(continuation, v)))))
	}
	d.th = d.law.trans(d.law.mono("sep_mono", rewriteRight(d.th, same), sufficient), d.law.Instance("prim_wand", mode, program, post, continuation))
	d.premises = append(d.premises, premise{logic.Left(sufficient), supply{kind: supplyRest}})
}

// returning gives (∀ xs, Q -∗ continuation t) ⊢ result -∗ continuation v, if result is ∃ xs, ⌜v = t⌝ ∗ Q.
func (m Mode) returning(v, result, continuation kernel.Term) (th kernel.Theorem, ok bool) {
	if predicate, ok := logic.IExists.Unary(result); ok {
		x, body := m.c.Open(predicate)
		if th, ok = m.returning(v, body, continuation); !ok {
			return th, false
		}
		lemma := m.law.by("tac_return_exists", kernel.Lambda(x, logic.Left(th)), predicate, kernel.Apply(continuation, v))
		return lemma(kernel.ForallIntro(th, x)), true
	}
	first, rest, ok := logic.Sep.Binary(result)
	if !ok || logic.Head(first) != logic.Pure {
		return th, false
	}
	returned, value, ok := logic.Eq.Binary(first.Arg())
	if !ok || !returned.Equal(v) || value.Mentions(v) || rest.Mentions(v) {
		return th, false
	}
	return m.law.Instance("tac_return", v, value, rest, continuation), true
}
