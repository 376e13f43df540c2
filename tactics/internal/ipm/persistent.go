package ipm

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

var persistenceLemmas = map[logic.Symbol]string{
	logic.Sep: "sep_persistent", logic.IAnd: "iand_persistent", logic.IOr: "ior_persistent", logic.Later: "later_persistent",
	logic.IAll: "iforall_persistent", logic.IExists: "iexists_persistent",
	logic.Wand: "wand_persistent", logic.IImplies: "iimplies_persistent",
}

func (m Mode) isPersistent(p kernel.Term) bool {
	_, ok := m.persistence(p)
	return ok
}

// persistence gives p ⊢ □ p, if the shape of p shows it.
func (m Mode) persistence(p kernel.Term) (th kernel.Theorem, ok bool) {
	head, args := logic.Split(p)
	lemma := persistenceLemmas[head]
	switch head {
	case logic.Pure:
		return m.law.Instance("pure_persistent", args[0]), true
	case logic.Box:
		return m.law.Instance("box_idem", args[0]), true
	case logic.PointsTo, logic.Tape, logic.Credit:
		return th, false
	case logic.Sep, logic.IAnd, logic.IOr, logic.Later:
		return m.persistentParts(lemma, args, args)
	case logic.IAll, logic.IExists:
		if th, ok = m.persistentBody(args[0]); !ok {
			return th, false
		}
		return m.law.by(lemma, args[0])(th), true
	case logic.Wand, logic.IImplies:
		if fact, ok := logic.Pure.Unary(args[0]); ok {
			return m.persistentParts(lemma, []kernel.Term{fact, args[1]}, args[1:])
		}
		return th, false
	}
	if th, ok = m.statedPersistence(p); ok {
		return th, true
	}
	if exposed, ok := m.expose(p); ok {
		return m.persistentAs(exposed)
	}
	if head == logic.Ite && len(args) == 3 {
		return m.persistentParts("if_persistent", args, args[1:])
	}
	if head == logic.BigSep && m.c.Has("big_sep_persistent") {
		if th, ok = m.persistentBody(args[1]); !ok {
			return th, false
		}
		return m.law.by("big_sep_persistent", args...)(th), true
	}
	if info, ok := m.c.Describe(p); ok && info.Role == env.DataCase {
		return m.persistentMatch(p, info.Data)
	}
	return th, false
}

func (m Mode) persistentParts(lemma string, terms, parts []kernel.Term) (kernel.Theorem, bool) {
	var premises []kernel.Theorem
	for _, part := range parts {
		th, ok := m.persistence(part)
		if !ok {
			return th, false
		}
		premises = append(premises, th)
	}
	return m.law.by(lemma, terms...)(premises...), true
}

// persistentBody gives ∀ xs, f xs ⊢ □ f xs.
func (m Mode) persistentBody(f kernel.Term) (kernel.Theorem, bool) {
	if _, _, isFunction := f.Type().AsArrow(); !isFunction {
		return m.persistence(f)
	}
	v, body := m.c.Open(f)
	th, ok := m.persistentBody(body)
	if !ok {
		return th, false
	}
	return kernel.ForallIntro(th, v), true
}

// persistentAs shows p persistent by ⊢ p = q.
func (m Mode) persistentAs(equation kernel.Theorem) (kernel.Theorem, bool) {
	th, ok := m.persistence(logic.Right(equation))
	if !ok {
		return th, false
	}
	back := kernel.Sym(equation)
	return rewriteRight(rewriteLeft(th, back), logic.CongArgs(m.c.App(logic.Box), back)), true
}

// persistentMatch goes through the cases of a match.
func (m Mode) persistentMatch(p kernel.Term, data *env.Datatype) (kernel.Theorem, bool) {
	args := p.Args()
	subject := args[0]
	args[0] = m.c.Fresh("x", subject.Type())
	general := kernel.Apply(p.Head(), args...)
	th := logic.Instantiate(data.Cases(), kernel.Lambda(args[0], m.c.App(logic.Entails, general, m.c.App(logic.Box, general))))
	for range data.Constructors {
		claim, _ := operands(th.Conclusion())
		var fields []kernel.Term
		for logic.Head(claim) == logic.All {
			v, body := m.c.Open(claim.Arg())
			fields, claim = append(fields, v), body
		}
		branch, _ := operands(claim)
		proof, ok := m.persistentAs(m.c.Reduce(branch))
		if !ok {
			return proof, false
		}
		th = kernel.ImpElim(th, kernel.ForallIntro(proof, fields...))
	}
	return kernel.ForallElim(th, subject), true
}

// statedPersistence finds ∀ xs, p ⊢ □ p among the hypotheses, or as the lemma f_persistent for the head f of p.
func (m Mode) statedPersistence(p kernel.Term) (kernel.Theorem, bool) {
	u := m.c.NewUnifier(logic.Syntactic)
	candidates := m.g.Facts()
	if head := p.Head(); head.Kind() == kernel.KindConstant {
		if entry, ok := m.c.Env.Lookup(env.Terms, head.Constant().Label().Name+"_persistent"); ok && entry.IsFact {
			candidates = append(candidates, u.FreshTypes(entry.Meaning().Theorem))
		}
	}
	claim := m.c.App(logic.Entails, p, m.c.App(logic.Box, p))
	for _, th := range candidates {
		if th, _ = u.OpenTheorem(th); logic.Head(th.Conclusion()) == logic.Entails && u.Unify(th.Conclusion(), claim) {
			return u.Conform(th, claim)
		}
	}
	return kernel.Theorem{}, false
}
