package machine

import (
	"math/big"
	"slices"

	"eris-prove/prover/compute"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
)

// A Translator turns closed terms of the logic into trees, and back. It remembers the Programs that it has
// unfolded, and folds them again on the way back. It fails by raising a fault, and is for one goroutine.
type Translator struct {
	rules     logic.Rules
	evaluator *compute.Evaluator
	exprs     logic.TermMap[*Expr] // a value is kept as its EVal
	folded    map[fingerprint]kernel.Term
}

// NewTranslator gives a Translator for terms of the environment of rules.
func NewTranslator(rules logic.Rules) *Translator {
	return &Translator{rules: rules, evaluator: compute.New(rules), folded: map[fingerprint]kernel.Term{}}
}

// The operators' constructors, in the order of [UnOp] and [BinOp].
var (
	unarySymbols = []logic.Symbol{logic.ONeg, logic.ONot, logic.OFst, logic.OSnd, logic.OInl, logic.OInr,
		logic.OLoad, logic.ORand, logic.OAllocTape}
	binarySymbols = []logic.Symbol{logic.OAdd, logic.OSub, logic.OMul, logic.ODiv, logic.OMod, logic.OEq, logic.ONe,
		logic.OLt, logic.OLe, logic.OGt, logic.OGe, logic.OPair, logic.OApp, logic.OAlloc, logic.OStore, logic.ORandTape}
)

// spellings are those that an [Expr] can remember, by their index.
var spellings = []logic.Spelling{"", logic.AsAnd, logic.AsOr, logic.AsFlip, logic.AsRef, logic.AsIndex,
	logic.AsSum, logic.AsOption, logic.AsList, logic.AsStatement, logic.AsFunction}

const (
	locSymbol   logic.Symbol = "Loc"
	labelSymbol logic.Symbol = "Label"
)

// Expr translates a term of type expr, or of type val as its EVal.
func (tr *Translator) Expr(t kernel.Term) *Expr {
	if t.HasVariables() {
		fault.Raise(fault.Tactic, nil, "the program is not closed: it depends on %s", firstVariable(t))
	}
	return tr.expr(t)
}

// Value translates a term of type val.
func (tr *Translator) Value(t kernel.Term) *Value { return tr.Expr(t).value }

func (tr *Translator) expr(t kernel.Term) *Expr {
	if e, ok := tr.exprs.Get(t); ok {
		return e
	}
	tr.rules.Tick()
	var e *Expr
	switch info, ok := tr.rules.Describe(t); {
	case ok && info.Role == env.DataConstructor && logic.ValType.Is(t.Type()):
		e = EVal(tr.constructedValue(t))
	case ok && info.Role == env.DataConstructor:
		e = tr.constructedExpr(t)
	case ok && info.Role == env.Program:
		th, ok := tr.rules.UnfoldHead(t)
		if !ok {
			tr.cannotCompute(t)
		}
		e = tr.expr(logic.Right(th))
		if e.kind != ExprVal || e.value.kind == ValueRec {
			tr.folded[e.id] = t
		}
	default:
		e = tr.expr(tr.compute(t))
	}
	tr.exprs.Set(t, e)
	return e
}

func (tr *Translator) constructedExpr(t kernel.Term) *Expr {
	var e *Expr
	switch head, args := logic.Split(t); head {
	case logic.EVal:
		return tr.expr(args[0])
	case logic.EVar:
		return EVar(tr.name(args[0]))
	case logic.ERec:
		e = ERec(tr.pattern(args[0]), tr.pattern(args[1]), tr.expr(args[2]))
	case logic.ELet:
		e = ELet(tr.pattern(args[0]), tr.expr(args[1]), tr.expr(args[2]))
	case logic.EUn:
		e = EUn(UnOp(slices.Index(unarySymbols, logic.Head(tr.compute(args[0])))), tr.expr(args[1]))
	case logic.EBin:
		e = EBin(BinOp(slices.Index(binarySymbols, logic.Head(tr.compute(args[0])))), tr.expr(args[1]), tr.expr(args[2]))
	case logic.EIf:
		e = EIf(tr.expr(args[0]), tr.expr(args[1]), tr.expr(args[2]))
	default:
		e = ECase(tr.expr(args[0]), tr.pattern(args[1]), tr.expr(args[2]), tr.pattern(args[3]), tr.expr(args[4]))
	}
	e.spelling = uint8(max(slices.Index(spellings, logic.SpellingOf(t)), 0))
	return e
}

func (tr *Translator) constructedValue(t kernel.Term) *Value {
	switch head, args := logic.Split(t); head {
	case logic.VInt:
		return integer(tr.integer(args[0]))
	case logic.VBool:
		return VBool(logic.True.Is(tr.compute(args[0])))
	case logic.VLoc:
		parts := tr.compute(args[0]).Args()
		return location(tr.index(parts[0]), tr.integer(parts[1]))
	case logic.VLabel:
		return VLabel(tr.index(tr.compute(args[0]).Arg()))
	case logic.VRec:
		return VRec(tr.pattern(args[0]), tr.pattern(args[1]), tr.expr(args[2]))
	case logic.VPair:
		return VPair(tr.expr(args[0]).value, tr.expr(args[1]).value)
	case logic.VInl:
		return VInl(tr.expr(args[0]).value)
	case logic.VInr:
		return VInr(tr.expr(args[0]).value)
	}
	return VUnit()
}

func (tr *Translator) pattern(t kernel.Term) *Pattern {
	switch head, args := logic.Split(tr.compute(t)); head {
	case logic.PVar:
		return PVar(tr.name(args[0]))
	case logic.PPair:
		return PPair(tr.pattern(args[0]), tr.pattern(args[1]))
	case logic.PUnit:
		return PUnit()
	}
	return PAny()
}

// name spells a number that encodes no name in a way that no name is spelt.
func (tr *Translator) name(t kernel.Term) string {
	t = tr.compute(t)
	if name, ok := logic.DecodeName(t); ok {
		return name
	}
	return "\x00" + t.Value().Num().String()
}

func (tr *Translator) integer(t kernel.Term) *big.Int { return tr.compute(t).Value().Num() }

// index is the number of a block or of a tape.
func (tr *Translator) index(t kernel.Term) int {
	n := tr.integer(t)
	if n.Sign() < 0 || n.BitLen() > 30 {
		fault.Raise(fault.Tactic, nil, "the program mentions a block or a tape numbered %v, which cannot be run", n)
	}
	return int(n.Int64())
}

// compute gives t with a numeral, a truth value or a constructor at its head.
func (tr *Translator) compute(t kernel.Term) kernel.Term {
	if tr.isComputed(t) {
		return t
	}
	value, ok := tr.evaluator.Value(t)
	if !ok {
		tr.cannotCompute(t)
	}
	return value
}

func (tr *Translator) isComputed(t kernel.Term) bool {
	info, ok := tr.rules.Describe(t)
	return ok && info.Role == env.DataConstructor || t.Kind() == kernel.KindNumeral || logic.True.Is(t) || logic.False.Is(t)
}

func (tr *Translator) cannotCompute(t kernel.Term) {
	fault.Raise(fault.Tactic, nil, "the program depends on %s, which cannot be computed", pretty.Printer{Env: tr.rules.Env}.Term(t))
}

// Postcondition translates a closed predicate on values. It raises a fault on a result that it cannot judge.
func (tr *Translator) Postcondition(predicate kernel.Term) Postcondition {
	if predicate.HasVariables() {
		fault.Raise(fault.Tactic, nil, "the postcondition is not closed: it depends on %s", firstVariable(predicate))
	}
	return func(result *Value, _ *Memory) bool {
		claim := kernel.Apply(predicate, tr.ValueTerm(result))
		verdict := tr.evaluator.Decide(claim)
		if verdict == compute.Undecided {
			fault.Raise(fault.Tactic, nil, "the postcondition cannot be decided by computing: %s", pretty.Printer{Env: tr.rules.Env}.Term(claim))
		}
		return verdict == compute.True
	}
}

func firstVariable(t kernel.Term) string { return logic.PlainName(logic.FreeVariables(t)[0].Name()) }
