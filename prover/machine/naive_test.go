package machine

import (
	"math/big"
	"slices"
)

// This file is the semantics written as plainly as possible: no stack, no
// fingerprints, no merging, and one variable substituted at a time.

type naiveRun struct {
	e      *Expr
	blocks [][]*Value
	tapes  int // all empty
}

func mentions(p *Pattern, x string) bool {
	return p.name == x || (p.kind == PatternPair && (mentions(p.left, x) || mentions(p.right, x)))
}

func naiveSubst(x string, w *Value, e *Expr) *Expr {
	in := func(i int, binders ...*Pattern) *Expr {
		if slices.ContainsFunc(binders, func(p *Pattern) bool { return mentions(p, x) }) {
			return e.Part(i)
		}
		return naiveSubst(x, w, e.Part(i))
	}
	p, q := e.Pattern(0), e.Pattern(1)
	switch e.Kind() {
	case ExprVar:
		if e.Name() == x {
			return EVal(w)
		}
	case ExprRec:
		return ERec(p, q, in(0, p, q))
	case ExprLet:
		return ELet(p, in(0), in(1, p))
	case ExprUn:
		return EUn(e.UnOp(), in(0))
	case ExprBin:
		return EBin(e.BinOp(), in(0), in(1))
	case ExprIf:
		return EIf(in(0), in(1), in(2))
	case ExprCase:
		return ECase(in(0), p, in(1, p), q, in(2, q))
	}
	return e
}

// naiveBind is nil if w does not fit p.
func naiveBind(p *Pattern, w *Value, e *Expr) *Expr {
	switch {
	case e == nil || p.kind == PatternAny || (p.kind == PatternUnit && w.kind == ValueUnit):
		return e
	case p.kind == PatternVar:
		return naiveSubst(p.name, w, e)
	case p.kind == PatternPair && w.kind == ValuePair:
		return naiveBind(p.left, w.left, naiveBind(p.right, w.right, e))
	}
	return nil
}

func holdsClosure(w *Value) bool {
	return w != nil && (w.kind == ValueRec || holdsClosure(w.left) || holdsClosure(w.right))
}

func (r naiveRun) to(e *Expr) []naiveRun {
	if e == nil {
		return nil
	}
	r.e = e
	return []naiveRun{r}
}

func (r naiveRun) give(w *Value) []naiveRun { return r.to(EVal(w)) }

func (r naiveRun) draw(bound *Value) (next []naiveRun) {
	for n := 0; bound.kind == ValueInt && n <= int(bound.number.Int64()); n++ {
		next = append(next, r.to(num(n))...)
	}
	return next
}

func (r naiveRun) holds(l *Value) bool {
	return l.kind == ValueLoc && l.number.Sign() >= 0 && int(l.number.Int64()) < len(r.blocks[l.index])
}

// step lists the equally likely successors. There are none if r is stuck.
func (r naiveRun) step() []naiveRun {
	e := r.e
	switch e.kind {
	case ExprVar:
		return nil
	case ExprRec:
		return r.give(VRec(e.Pattern(0), e.Pattern(1), e.Part(0)))
	}
	order := []int{0}
	if e.kind == ExprBin {
		order = []int{1, 0}
	}
	for _, i := range order {
		if e.Part(i).kind != ExprVal {
			next := r.to(e.Part(i))[0].step()
			for j := range next {
				next[j].e = e.withPart(i, next[j].e)
			}
			return next
		}
	}
	switch a := e.Part(0).value; {
	case e.kind == ExprLet:
		return r.to(naiveBind(e.Pattern(0), a, e.Part(1)))
	case e.kind == ExprIf && a.kind == ValueBool:
		return r.to(e.Part(2 - a.index))
	case e.kind == ExprCase && a.kind == ValueInl:
		return r.to(naiveBind(e.Pattern(0), a.left, e.Part(1)))
	case e.kind == ExprCase && a.kind == ValueInr:
		return r.to(naiveBind(e.Pattern(1), a.left, e.Part(2)))
	case e.kind == ExprUn:
		return r.unary(e.UnOp(), a)
	case e.kind == ExprBin:
		return r.binary(e.BinOp(), a, e.Part(1).value)
	}
	return nil
}

func (r naiveRun) unary(op UnOp, a *Value) []naiveRun {
	switch {
	case op == ONeg && a.kind == ValueInt:
		return r.give(VInt(new(big.Int).Neg(a.number)))
	case op == ONot && a.kind == ValueBool:
		return r.give(VBool(!a.Bool()))
	case op == OFst && a.kind == ValuePair:
		return r.give(a.left)
	case op == OSnd && a.kind == ValuePair:
		return r.give(a.right)
	case op == OInl:
		return r.give(VInl(a))
	case op == OInr:
		return r.give(VInr(a))
	case op == OLoad && r.holds(a):
		return r.give(r.blocks[a.index][a.number.Int64()])
	case op == ORand:
		return r.draw(a)
	case op == OAllocTape && a.kind == ValueInt && a.number.Sign() >= 0:
		r.tapes++
		return r.give(VLabel(r.tapes - 1))
	}
	return nil
}

func (r naiveRun) binary(op BinOp, a, b *Value) []naiveRun {
	n := new(big.Int)
	switch {
	case op == OPair:
		return r.give(VPair(a, b))
	case op == OApp && a.kind == ValueRec:
		f, p, body := a.Rec()
		return r.to(naiveBind(f, a, naiveBind(p, b, body)))
	case (op == OEq || op == ONe) && (!holdsClosure(a) || !holdsClosure(b)):
		return r.give(VBool((a.String() == b.String()) == (op == OEq)))
	case op == OAlloc && a.kind == ValueInt && a.number.Sign() > 0:
		r.blocks = append(slices.Clone(r.blocks), slices.Repeat([]*Value{b}, int(a.number.Int64())))
		return r.give(VLoc(len(r.blocks)-1, n))
	case op == OStore && r.holds(a):
		r.blocks = slices.Clone(r.blocks)
		r.blocks[a.index] = slices.Clone(r.blocks[a.index])
		r.blocks[a.index][a.number.Int64()] = b
		return r.give(VUnit())
	case op == ORandTape && a.kind == ValueLabel:
		return r.draw(b)
	case op == OAdd && a.kind == ValueLoc && b.kind == ValueInt:
		return r.give(VLoc(a.index, n.Add(a.number, b.number)))
	case a.kind != ValueInt || b.kind != ValueInt || ((op == ODiv || op == OMod) && b.number.Sign() == 0):
		return nil
	}
	if f := map[BinOp]func(x, y *big.Int) *big.Int{OAdd: n.Add, OSub: n.Sub, OMul: n.Mul, ODiv: n.Div, OMod: n.Mod}[op]; f != nil {
		return r.give(VInt(f(a.number, b.number)))
	}
	order := a.number.Cmp(b.number)
	if truth, compares := map[BinOp]bool{OLt: order < 0, OLe: order <= 0, OGt: order > 0, OGe: order >= 0}[op]; compares {
		return r.give(VBool(truth))
	}
	return nil
}

// enumerate adds every run of up to the given steps to found.
func (r naiveRun) enumerate(steps int, mass *big.Rat, found map[string]*big.Rat) {
	name := "unknown"
	if r.e.kind == ExprVal {
		name = pins{}.canonical(r.e.value).String()
	} else if next := r.step(); len(next) == 0 {
		name = "stuck"
	} else if steps > 0 {
		for _, successor := range next {
			successor.enumerate(steps-1, new(big.Rat).Quo(mass, big.NewRat(int64(len(next)), 1)), found)
		}
		return
	}
	if found[name] == nil {
		found[name] = new(big.Rat)
	}
	found[name].Add(found[name], mass)
}
