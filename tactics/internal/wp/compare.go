package wp

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/auto"
	"eris-prove/tactics/internal/simp"
)

const closureFreeSymbol logic.Symbol = "closure_free"

func (r reducer) comparison(op logic.Symbol, v, w kernel.Term) (kernel.Theorem, *Obstacle) {
	var step kernel.Theorem
	m, left := logic.VInt.Unary(v)
	if n, right := logic.VInt.Unary(w); left && right {
		step = simplified(r.Instance("tac_step_eq_int", m, n), tidy)
	} else {
		comparable, obstacle := r.comparable(v, w)
		if obstacle != nil {
			return step, obstacle
		}
		step = simplified(kernel.ImpElim(r.Instance("tac_step_eq", v, w), comparable), r.equality)
	}
	if op == logic.ONe {
		step = simplified(kernel.ImpElim(r.Instance("tac_step_ne", v, w, outcome(step).Arg().Arg()), step), r.negation)
	}
	return step, nil
}

// comparable proves closure_free v ∨ closure_free w.
func (r reducer) comparable(v, w kernel.Term) (kernel.Theorem, *Obstacle) {
	left, right := r.App(closureFreeSymbol, v), r.App(closureFreeSymbol, w)
	if th, ok := r.closureFree(w); ok {
		return r.OrRight(left, th), nil
	}
	if th, ok := r.closureFree(v); ok {
		return r.OrLeft(th, right), nil
	}
	if holdsClosure(r.Context, v) && holdsClosure(r.Context, w) {
		return r.blocked(Stuck, "%v is stuck: both sides hold a function", r.redex)
	}
	return r.premise(r.Instance("tac_step_eq", v, w))
}

// closureFree proves it of a value that is made of constructors and embeddings.
func (r reducer) closureFree(v kernel.Term) (kernel.Theorem, bool) {
	head, args := logic.Split(v)
	lemma, ok := closureFreeRules[head]
	if !ok {
		unfolding, ok := r.Expose(v)
		if !ok {
			return unfolding, false
		}
		th, ok := r.closureFree(logic.Right(unfolding))
		if !ok {
			return th, false
		}
		return logic.Back(logic.CongArgs(r.App(closureFreeSymbol), unfolding), th), true
	}
	th := r.Instance(lemma, args...)
	for p, _, more := logic.Implies.Binary(th.Conclusion()); more; p, _, more = logic.Implies.Binary(th.Conclusion()) {
		var bound []kernel.Term
		if f, ok := logic.All.Unary(p); ok {
			x, body := r.Open(f)
			bound, p = append(bound, x), body
		}
		part, ok := r.closureFree(p.Arg())
		if !ok {
			return part, false
		}
		th = kernel.ImpElim(th, kernel.ForallIntro(part, bound...))
	}
	return th, true
}

var closureFreeRules = map[logic.Symbol]string{
	logic.VInt: "tac_free_int", logic.VBool: "tac_free_bool", logic.VUnit: "tac_free_unit",
	logic.VLoc: "tac_free_loc", logic.VLabel: "tac_free_label",
	logic.VPair: "tac_free_pair", logic.VInl: "tac_free_inl", logic.VInr: "tac_free_inr",
	logic.EmbedPair: "closure_free_embed_pair", logic.EmbedOption: "closure_free_embed_option", logic.EmbedList: "closure_free_embed_list",
}

func holdsClosure(c *goal.Context, v kernel.Term) bool {
	switch head, args := logic.Split(v); head {
	case logic.VRec:
		return true
	case logic.VPair, logic.VInl, logic.VInr:
		return holdsClosure(c, args[0]) || holdsClosure(c, args[len(args)-1])
	default:
		unfolding, ok := c.Expose(v)
		return ok && holdsClosure(c, logic.Right(unfolding))
	}
}

// equality gives ⊢ (v = w) = the same about what the values embed.
func (r reducer) equality(t kernel.Term) kernel.Theorem {
	v, w, _ := logic.Eq.Binary(t)
	if th, ok := r.sameEmbedding(v, w); ok {
		return kernel.Trans(th, simp.Simplify(r.Context, nil, logic.Right(th)))
	}
	return simp.Simplify(r.Context, nil, t)
}

var injections = map[logic.Symbol]string{
	logic.EmbedPair: "embed_pair_inj", logic.EmbedOption: "embed_option_inj", logic.EmbedList: "embed_list_inj",
}

// sameEmbedding gives ⊢ (v = w) = (a = b), if one of the values is #a or #b and the other can be read as such.
func (r reducer) sameEmbedding(v, w kernel.Term) (th kernel.Theorem, ok bool) {
	embedded := v
	if !isEmbedding(v) {
		embedded = w
	}
	if !isEmbedding(embedded) {
		return th, false
	}
	f, u := embedded.Fun(), r.NewUnifier(logic.Syntactic)
	a, b := u.NewMeta("a", logic.Domain(f)), u.NewMeta("b", logic.Domain(f))
	if !u.Unify(kernel.Apply(f, a), v) || !u.Unify(kernel.Apply(f, b), w) {
		return th, false
	}
	th = r.Instance(injections[logic.Head(f)], append(f.Args(), u.Resolve(a), u.Resolve(b))...)
	for p, _, more := logic.Implies.Binary(th.Conclusion()); more; p, _, more = logic.Implies.Binary(th.Conclusion()) {
		injective, ok := auto.Prove(r.Context, r.g.WithContext(r.g.Vars, nil).With(p))
		if !ok {
			return th, false
		}
		th = kernel.ImpElim(th, injective)
	}
	normal := r.Normalize(logic.Left(th))
	return kernel.Trans(kernel.Sym(normal), th), logic.Right(normal).Equal(kernel.Eq.Of(v, w))
}
