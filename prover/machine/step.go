package machine

import (
	"math/big"
	"math/bits"
	"slices"
)

// step takes one step, unless it is a random one or there is none to take.
func (c *configuration) step() event {
	e := c.focus
	switch {
	case e.kind == ExprVal && int(e.size) > c.work.Cells:
		return over(limitResult)
	case e.kind == ExprVal:
		return event{kind: returned}
	case c.work.exhausted():
		return over(limitSteps)
	case c.stack != nil && int(c.stack.depth) > c.work.Depth:
		return over(limitDepth)
	}
	c.work.spend(costStep)
	switch e.kind {
	case ExprVar:
		return stuck("the variable " + e.Name() + " is not bound")
	case ExprRec:
		return c.yield(closure(e))
	}
	v := e.parts[0].value
	switch e.kind {
	case ExprLet:
		return c.enter(e.patterns[0], v, e.parts[1])
	case ExprUn:
		return c.unary(e.UnOp(), v)
	case ExprBin:
		return c.binary(e.BinOp(), v, e.parts[1].value)
	case ExprIf:
		if v.kind != ValueBool {
			return stuck("if needs a boolean")
		}
		if v.Bool() {
			return c.stepTo(e.parts[1])
		}
		return c.stepTo(e.parts[2])
	}
	switch v.kind {
	case ValueInl:
		return c.enter(e.patterns[0], v.left, e.parts[1])
	case ValueInr:
		return c.enter(e.patterns[1], v.left, e.parts[2])
	}
	return stuck("match needs inl or inr")
}

func (c *configuration) stepTo(e *Expr) event {
	c.continueWith(e)
	return event{kind: stepped}
}

func (c *configuration) yield(v *Value) event {
	if int(v.height) > c.work.Depth {
		return over(limitNesting)
	}
	return c.stepTo(EVal(v))
}

// enter steps to body, with p bound to v and then the names in outer.
func (c *configuration) enter(p *Pattern, v *Value, body *Expr, outer ...binding) event {
	bound, fits := make(bindings, 0, 4).match(p, v)
	if !fits {
		return stuck("the value does not fit the pattern " + p.String())
	}
	return c.stepTo(append(bound, outer...).apply(body, c.work))
}

func (c *configuration) unary(op UnOp, v *Value) event {
	switch op {
	case OInl:
		return c.yield(VInl(v))
	case OInr:
		return c.yield(VInr(v))
	case ONot:
		if v.kind != ValueBool {
			return stuck("not needs a boolean")
		}
		return c.yield(VBool(!v.Bool()))
	case OFst, OSnd:
		if v.kind != ValuePair {
			return stuck(unOpNames[op] + " needs a pair")
		}
		if op == OFst {
			return c.yield(v.left)
		}
		return c.yield(v.right)
	case OLoad:
		if contents, allocated := c.memory.Load(v); allocated {
			return c.yield(contents)
		}
		return c.noCell("!", v)
	}
	switch {
	case v.kind != ValueInt:
		return stuck(unOpNames[op] + " needs an integer")
	case op == ONeg:
		c.work.spend(costWord * (v.number.BitLen() / 64))
		return c.yield(integer(new(big.Int).Neg(v.number)))
	case v.number.Sign() < 0:
		return stuck(unOpNames[op] + " has a negative bound")
	case op == ORand:
		return event{kind: sampling, bound: v.number}
	case !c.hasRoom(1):
		return over(limitCells)
	}
	return c.yield(c.memory.addTape(Tape{Bound: v.number}))
}

func (c *configuration) binary(op BinOp, a, b *Value) event {
	switch op {
	case OPair:
		return c.yield(VPair(a, b))
	case OApp:
		if a.kind != ValueRec {
			return stuck("only a function can be applied")
		}
		f, p, body := a.Rec()
		if f.kind == PatternVar {
			return c.enter(p, b, body, binding{f, c.focus.parts[0]})
		}
		return c.enter(p, b, body)
	case OEq, ONe:
		if a.closures && b.closures {
			return stuck("both sides of " + binOpNames[op] + " hold a function")
		}
		return c.yield(VBool(a.Equal(b) == (op == OEq)))
	case OAlloc:
		return c.alloc(a, b)
	case OStore:
		cell := c.memory.cell(a)
		if cell == nil {
			return c.noCell("<-", a)
		}
		*cell = b
		return c.yield(unitValue)
	case ORandTape:
		return c.randTape(a, b)
	}
	return c.arithmetic(op, a, b)
}

func (c *configuration) arithmetic(op BinOp, a, b *Value) event {
	offset := op == OAdd && a.kind == ValueLoc
	if b.kind != ValueInt || (a.kind != ValueInt && !offset) {
		if op == OAdd {
			return stuck("+ needs two integers, or a location and an integer")
		}
		return stuck(binOpNames[op] + " needs two integers")
	}
	x, y := a.number, b.number
	c.work.spend(costWord * ((x.BitLen() + y.BitLen()) / 64))
	switch op {
	case OLt:
		return c.yield(VBool(x.Cmp(y) < 0))
	case OLe:
		return c.yield(VBool(x.Cmp(y) <= 0))
	case OGt:
		return c.yield(VBool(x.Cmp(y) > 0))
	case OGe:
		return c.yield(VBool(x.Cmp(y) >= 0))
	}
	if op <= OMul && !offset && x.BitLen()+y.BitLen() < min(bits.UintSize-2, c.work.NumeralBits) {
		i, j := int(x.Int64()), int(y.Int64())
		return c.yield(smallInteger([...]int{OAdd: i + j, OSub: i - j, OMul: i * j}[op]))
	}
	n := new(big.Int)
	switch {
	case op == OAdd:
		n.Add(x, y)
	case op == OSub:
		n.Sub(x, y)
	case op == OMul:
		n.Mul(x, y)
	case y.Sign() == 0:
		return stuck("division by zero")
	case op == ODiv:
		n.Div(x, y)
	default:
		n.Mod(x, y)
	}
	if n.BitLen() > c.work.NumeralBits {
		return over(limitNumeral)
	}
	if offset {
		return c.yield(location(a.index, n))
	}
	return c.yield(integer(n))
}

func (c *configuration) noCell(operator string, l *Value) event {
	if l.kind != ValueLoc {
		return stuck(operator + " needs a location")
	}
	if _, allocated := c.memory.blocks[l.index]; !allocated {
		return stuck("the location is not allocated")
	}
	return stuck("the cell is outside its block")
}

func (c *configuration) hasRoom(cells int64) bool {
	if cells > int64(c.work.Cells-c.memory.cells) {
		c.collect()
	}
	return cells <= int64(c.work.Cells-c.memory.cells)
}

func (c *configuration) alloc(length, v *Value) event {
	switch {
	case length.kind != ValueInt:
		return stuck("allocN needs an integer length")
	case length.number.Sign() <= 0:
		return stuck("allocN needs a length of at least 1")
	case !length.number.IsInt64() || !c.hasRoom(length.number.Int64()):
		return over(limitCells)
	}
	n := int(length.number.Int64())
	c.work.spend(costWord * n)
	return c.yield(c.memory.addBlock(slices.Repeat([]*Value{v}, n)))
}

func (c *configuration) randTape(label, bound *Value) event {
	tape, allocated := c.memory.Tape(label)
	switch {
	case label.kind != ValueLabel:
		return stuck("rand needs the label of a tape in its brackets")
	case !allocated:
		return stuck("the tape is not allocated")
	case bound.kind != ValueInt:
		return stuck("rand needs an integer")
	case bound.number.Sign() < 0:
		return stuck("rand has a negative bound")
	case len(tape.Letters) == 0 || tape.Bound.Cmp(bound.number) != 0:
		return event{kind: sampling, bound: bound.number}
	}
	c.memory.tapes[label.index] = Tape{Bound: tape.Bound, Letters: tape.Letters[1:]}
	return c.yield(VInt(tape.Letters[0]))
}
