package ipm

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A Lemma is the grammar of what can be applied: "H", lemma, or (lemma x $! y with "patterns").
type Lemma struct {
	Hyp   *syntax.Quoted `parser:"( @@"`
	Fact  syntax.Term    `parser:"| @@"`
	Inner *Lemma         `parser:"| '(' @@ ')' )"`
	Args  []syntax.Atom  `parser:"('$!' @@+)?"`
	With  *syntax.Quoted `parser:"('with' @@)?"`
}

func (l *Lemma) head() syntax.Node {
	switch {
	case l.Inner != nil:
		return l.Inner.head()
	case l.Hyp != nil:
		return *l.Hyp
	default:
		return l.Fact
	}
}

func (l *Lemma) isSpecialised() bool {
	return len(l.Args) > 0 || l.With != nil || l.Inner != nil && l.Inner.isSpecialised()
}

// A derivation is a lemma on its way to being used. It is planned first, with metas, and only when those are
// solved does it take anything from the context.
type derivation struct {
	Mode
	u        *logic.Unifier
	choices  *choices
	matched  bool // its conclusion has met the goal
	where    syntax.Node
	source   *Hyp           // nil for a theorem
	premises []premise      // in the order in which they were passed
	sides    []kernel.Term  // pure premises, which th has as hypotheses
	th       kernel.Theorem // (source ∗ premise) ∗ … ⊢ conclusion, with True for no source
}

type premise struct {
	assertion kernel.Term
	supply
}

// choices enumerates the ways through the conjunctions of a lemma, left sides first.
type choices struct {
	path []bool
	next int
}

func (c *choices) takeRight() bool {
	if c.next++; c.next > len(c.path) {
		c.path = append(c.path, false)
	}
	return c.path[c.next-1]
}

func (c *choices) advance() bool {
	for c.path, c.next = c.path[:c.next], 0; len(c.path) > 0; c.path = c.path[:len(c.path)-1] {
		if last := len(c.path) - 1; !c.path[last] {
			c.path[last] = true
			return true
		}
	}
	return false
}

// derive plans a use of the lemma, for the first way through its conjunctions that finish accepts.
func (m Mode) derive(lemma *Lemma, finish func(d *derivation)) *derivation {
	var best *fault.Error
	var matched bool
	for ways, more := new(choices), true; more; more = ways.advance() {
		d := &derivation{Mode: m, u: m.unifier(), choices: ways, where: lemma.head()}
		_, failure := m.c.Attempt(func() kernel.Theorem {
			d.start(lemma)
			if finish(d); len(ways.path) > 0 {
				d.run(d.Mode, Mode.Defer) // a rehearsal, whose goals no theorem will need
			}
			return d.th
		})
		if failure == nil {
			return d
		}
		if best == nil || d.matched && !matched {
			best, matched = failure, d.matched
		}
	}
	panic(best)
}

func (d *derivation) conclusion() kernel.Term { return logic.Right(d.th) }

func (d *derivation) resolve() { d.th = d.u.ResolveTheorem(d.th) }

func (d *derivation) weakenTo(entailment kernel.Theorem) { d.th = d.law.trans(d.th, entailment) }

func (d *derivation) start(lemma *Lemma) {
	switch {
	case lemma.Inner != nil:
		d.start(lemma.Inner)
	case lemma.Hyp != nil:
		h := d.Find(parseName(d.c, *lemma.Hyp))
		d.source, d.th = &h, d.law.refl(h.Assertion)
	default:
		if name, ok := lemma.Fact.(*syntax.Var); ok && d.has(name.Name) && !d.c.IsFact(d.g, name) {
			d.c.FailAt(name, `a hypothesis of the proof mode is written in quotes: "%s"`, name.Name)
		}
		d.th = d.c.Fact(d.g, lemma.Fact, d.u)
		for len(lemma.Args) > 0 && logic.Head(d.th.Conclusion()) == logic.All {
			d.th = kernel.ForallElim(d.th, d.argument(lemma.Args[0], d.th.Conclusion().Arg()))
			lemma = &Lemma{Args: lemma.Args[1:], With: lemma.With}
		}
		d.th = d.assertionOf(d.th)
	}
	for _, arg := range lemma.Args {
		d.instantiate(arg)
	}
	if lemma.With != nil {
		d.feed(parseSupplies(d.c, *lemma.With))
	}
}

// assertionOf turns a theorem into one of the form ⊢ P.
func (d *derivation) assertionOf(th kernel.Theorem) kernel.Theorem {
	for original := th; ; d.c.Tick() {
		th = kernel.EqElim(exposeStatement(d.c, th.Conclusion()), th)
		switch head, args := logic.Split(th.Conclusion()); {
		case head == logic.Entails && isTruth(args[0]):
			return th
		case head == logic.Entails:
			return d.law.by("tac_valid_wand", args...)(th)
		case isEquivalence(th.Conclusion()):
			return d.law.by("tac_valid_both", args...)(th)
		case head == logic.ProofModeGoal:
			return d.c.NormalizeTheorem(d.withoutNames(d.law.by("tac_valid_mode", args...)(th)))
		case !mentionsAssertions(d.Mode, th.Conclusion()):
			return d.law.by("pure_intro", original.Conclusion(), d.law.truth())(original)
		case head == logic.All:
			th, _ = d.u.OpenTheorem(th)
		case head == logic.Implies:
			d.sides, th = append(d.sides, args[0]), kernel.ImpElim(th, kernel.Assume(args[0]))
		default:
			left, right := d.c.AndElim(th)
			if th = left; d.choices.takeRight() {
				th = right
			}
		}
		original = th
	}
}

// mentionsAssertions reports whether an entailment can be reached in p through ∀, → and ∧.
func mentionsAssertions(m Mode, p kernel.Term) bool {
	p = logic.Right(exposeStatement(m.c, p))
	switch head, args := logic.Split(p); head {
	case logic.All:
		_, body := m.c.Open(args[0])
		return mentionsAssertions(m, body)
	case logic.Implies:
		return mentionsAssertions(m, args[1])
	case logic.And:
		return mentionsAssertions(m, args[0]) || mentionsAssertions(m, args[1])
	default:
		return head == logic.Entails || head == logic.ProofModeGoal || isEquivalence(p)
	}
}

// withoutNames turns the contexts in th into plain assertions.
func (d *derivation) withoutNames(th kernel.Theorem) kernel.Theorem {
	lemmas := map[logic.Symbol]string{logic.ContextNil: "tac_nil_eq", logic.ContextJoin: "tac_join_eq", logic.Named: "tac_named_eq"}
	return kernel.EqElim(d.c.Evaluate(th.Conclusion(), func(c kernel.Constant) (plan kernel.Plan) {
		if lemma, ok := lemmas[logic.Head(c.Term())]; ok {
			plan.Equations = []kernel.Equation{kernel.NewEquation(d.c.Lemma(lemma))}
		}
		return plan
	}), th)
}

// argument elaborates a value for the variable of a predicate.
func (d *derivation) argument(arg syntax.Term, predicate kernel.Term) kernel.Term {
	if hole, ok := arg.(*syntax.Hole); ok && hole.Name == "" {
		return d.u.NewMeta(logic.BinderName(predicate), logic.Domain(predicate))
	}
	value := d.c.Scope(d.g, d.u).Term(arg, logic.Domain(predicate))
	d.resolve()
	return d.u.Resolve(value)
}

// towardsBinder brings the conclusion to the form ∀ x, Q or P -∗ Q.
func (d *derivation) towardsBinder() bool {
	for d.resolve(); ; {
		if exposed, ok := d.expose(d.conclusion()); ok {
			d.th = rewriteRight(d.th, exposed)
		} else if head := logic.Head(d.conclusion()); head == logic.IAll || head == logic.Wand {
			return true
		} else if !d.simplify() {
			return false
		}
	}
}

// simplify takes one step towards the ∀ or -∗ under a connective of the conclusion.
func (d *derivation) simplify() bool {
	switch head, args := logic.Split(d.conclusion()); head {
	case logic.Box:
		d.weakenTo(d.law.Instance("box_elim", args[0]))
	case logic.IImplies:
		d.weakenTo(d.law.Instance("iimplies_wand", args...))
	case logic.IAnd:
		if d.choices.takeRight() {
			d.weakenTo(d.law.Instance("iand_right", args...))
		} else {
			d.weakenTo(d.law.Instance("iand_left", args...))
		}
	case logic.Later:
		return d.simplifyLater()
	default:
		return false
	}
	return true
}

func (d *derivation) simplifyLater() bool {
	body := d.unfolded(d.conclusion().Arg())
	var step kernel.Theorem
	switch head, args := logic.Split(logic.Right(body)); head {
	case logic.Box:
		step = d.law.mono("later_mono", d.law.Instance("box_elim", args[0]))
	case logic.IAll:
		step = d.law.entailing(d.law.Instance("later_forall_eq", args[0]))
	case logic.Wand:
		step = d.law.Instance("later_wand", args...)
	default:
		return false
	}
	d.th = rewriteRight(d.th, logic.CongArgs(d.conclusion().Fun(), body))
	d.weakenTo(step)
	return true
}

// open puts a meta for the variable of the conclusion ∀ x, Q.
func (d *derivation) open() {
	predicate := d.conclusion().Arg()
	d.weakenTo(d.law.Instance("iforall_elim", predicate, d.u.NewMeta(logic.BinderName(predicate), logic.Domain(predicate))))
}

// pass moves the premise of the conclusion P -∗ Q to the left, to be proved as s says.
func (d *derivation) pass(s supply) {
	p, q := operands(d.conclusion())
	d.th = d.law.by("wand_elim", logic.Left(d.th), p, q)(d.th)
	d.premises = append(d.premises, premise{p, s})
}

// instantiate takes an argument after $!: a term for a ∀, or a fact for a pure premise.
// A term skips the pure premises before its ∀, which an induction hypothesis may have.
func (d *derivation) instantiate(arg syntax.Term) {
	_, isHole := arg.(*syntax.Hole)
	for isFact := d.c.IsFact(d.g, arg); ; d.open() {
		if !d.towardsBinder() {
			d.c.FailAt(arg, "this argument is one too many for\n  %v", d.conclusion())
		}
		if !isFact && !isHole {
			for range factsBeforeVariable(d.conclusion()) {
				d.pass(supply{kind: supplySide})
			}
		}
		if logic.Head(d.conclusion()) == logic.Wand {
			d.passFact(arg)
			return
		}
		if !isFact {
			value := d.argument(arg, d.conclusion().Arg())
			instance := d.law.Instance("iforall_elim", d.conclusion().Arg(), value)
			d.weakenTo(rewriteRight(instance, d.c.Normalize(logic.Right(instance))))
			return
		}
	}
}

// factsBeforeVariable is n if p is ⌜φ1⌝ -∗ … -∗ ⌜φn⌝ -∗ ∀ x, Q, and otherwise 0.
func factsBeforeVariable(p kernel.Term) int {
	n := 0
	for ; logic.Head(p) == logic.Wand; n++ {
		premise, rest := operands(p)
		if logic.Head(premise) != logic.Pure {
			return 0
		}
		p = rest
	}
	if logic.Head(p) != logic.IAll {
		return 0
	}
	return n
}

func (d *derivation) passFact(arg syntax.Term) {
	p, _ := operands(d.conclusion())
	fact, isPure := logic.Pure.Unary(p)
	if _, isHole := arg.(*syntax.Hole); isPure && isHole {
		d.pass(supply{kind: supplySide})
		return
	}
	if !isPure || !d.c.IsFact(d.g, arg) {
		d.c.FailAt(arg, "the next premise is %v, not a variable; premises are given after with", p)
	}
	proof := d.c.Fact(d.g, arg, d.u)
	d.u.Unify(proof.Conclusion(), fact)
	conformed, ok := d.u.Conform(proof, fact)
	if !ok {
		d.c.FailAt(arg, "this does not prove the premise%v", d.c.Mismatch(d.u.Resolve(proof.Conclusion()), d.u.Resolve(fact)))
	}
	d.resolve()
	d.weakenTo(d.law.by("pure_wand_elim", conformed.Conclusion(), d.conclusion().Arg())(conformed))
}

// feed passes one premise for each pattern. A name skips a pure premise, and several may share one that is a ∗.
func (d *derivation) feed(supplies []supply) {
	for i, s := range supplies {
		if s.kind == supplyNested {
			supplies[i] = d.supplyOf(s)
		}
	}
	for len(supplies) > 0 {
		s := supplies[0]
		if !d.towardsBinder() {
			if d.settle(true); !d.towardsBinder() {
				d.c.FailAt(s, "there is no premise left for this pattern: what remains is\n  %v", d.conclusion())
			}
		}
		if logic.Head(d.conclusion()) == logic.IAll {
			d.open()
			continue
		}
		p, rest := operands(d.conclusion())
		count := 1
		if s.kind == supplyNames {
			have := d.Find(s.selection[0].Ident).Assertion
			if logic.Head(bodyOf(p)) == logic.Pure && !d.isPure(bodyOf(have)) && premiseCount(rest) > 0 {
				d.pass(supply{kind: supplySide})
				continue
			}
			count = d.namesFor(p, have, rest, supplies)
		}
		for _, more := range supplies[1:count] {
			s.selection, s.End = append(slices.Clip(s.selection), more.selection...), more.End
		}
		d.pass(s)
		supplies = supplies[count:]
	}
}

// supplyOf adds what the pattern (H patterns) gives to the context, and names that instead.
func (d *derivation) supplyOf(s supply) supply {
	h := d.Find(s.selection[0].Ident)
	inner := &derivation{Mode: d.Mode, u: d.unifier(), choices: d.choices, where: s, source: &h, th: d.law.refl(h.Assertion)}
	inner.feed(s.nested)
	inner.finishAlone()
	name := syntax.Ident{Span: s.Span, Name: d.newName(syntax.Ident{})}
	d.Mode = inner.offer(inner.run(inner.Mode, nil)).Assume(name)
	return supply{Span: s.Span, selection: []selector{{Ident: name}}}
}

// namesFor says how many of the names in front are meant for the premise p.
func (d *derivation) namesFor(p, first, rest kernel.Term, supplies []supply) int {
	names := slices.IndexFunc(supplies, func(s supply) bool { return s.kind != supplyNames })
	if names < 0 {
		names = len(supplies)
	}
	before := d.u.Solution
	whole := names == 1 || !isCredit(p) && d.u.Unify(bodyOf(p), bodyOf(first))
	d.u.Solution = before
	later := premiseCount(rest)
	switch {
	case whole:
		return 1
	case later == 0 && !d.isDefined(rest):
		return names
	}
	resources := slices.DeleteFunc(conjuncts(nil, logic.Right(d.shape(p))), d.isPure)
	return max(min(len(resources), names), 1)
}

// premiseCount is how many premises p shows.
func premiseCount(p kernel.Term) int {
	switch p = bodyOf(p); logic.Head(p) {
	case logic.Wand, logic.IImplies:
		return 1 + premiseCount(p.Arg())
	case logic.IAll:
		if p.Arg().Kind() == kernel.KindLambda {
			return premiseCount(p.Arg().Body())
		}
	}
	return 0
}
