package machine

import (
	"math/big"
	"strings"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
)

// ExprTerm is e as a term of type expr. What came from a Program has that name again.
func (tr *Translator) ExprTerm(e *Expr) kernel.Term {
	r := tr.rules
	if e.kind == ExprVal {
		return r.App(logic.EVal, tr.ValueTerm(e.value))
	}
	if t, ok := tr.folded[e.id]; ok {
		return t
	}
	r.Tick()
	part := func(i int) kernel.Term { return tr.ExprTerm(e.parts[i]) }
	pattern := func(i int) kernel.Term { return tr.patternTerm(e.patterns[i]) }
	var t kernel.Term
	switch e.kind {
	case ExprVar:
		t = r.App(logic.EVar, nameTerm(e.Name()))
	case ExprRec:
		t = r.App(logic.ERec, pattern(0), pattern(1), part(0))
	case ExprLet:
		t = r.App(logic.ELet, pattern(0), part(0), part(1))
	case ExprUn:
		t = r.App(logic.EUn, r.App(unarySymbols[e.op]), part(0))
	case ExprBin:
		t = r.App(logic.EBin, r.App(binarySymbols[e.op]), part(0), part(1))
	case ExprIf:
		t = r.App(logic.EIf, part(0), part(1), part(2))
	default:
		t = r.App(logic.ECase, part(0), pattern(0), part(1), pattern(1), part(2))
	}
	if e.spelling != 0 {
		t = spellings[e.spelling].On(t)
	}
	return t
}

// ValueTerm is v as a term of type val. A closure that came from a Program has that name again.
func (tr *Translator) ValueTerm(v *Value) kernel.Term {
	r := tr.rules
	r.Tick()
	switch v.kind {
	case ValueBool:
		if v.Bool() {
			return r.App(logic.VBool, kernel.True.Of())
		}
		return r.App(logic.VBool, kernel.False.Of())
	case ValueInt:
		return r.App(logic.VInt, numeral(v.number))
	case ValuePair:
		return r.App(logic.VPair, tr.ValueTerm(v.left), tr.ValueTerm(v.right))
	case ValueInl:
		return r.App(logic.VInl, tr.ValueTerm(v.left))
	case ValueInr:
		return r.App(logic.VInr, tr.ValueTerm(v.left))
	case ValueLoc:
		return r.App(logic.VLoc, r.App(locSymbol, logic.Int(int64(v.index)), numeral(v.number)))
	case ValueLabel:
		return r.App(logic.VLabel, r.App(labelSymbol, logic.Int(int64(v.index))))
	case ValueRec:
		if t, ok := tr.folded[v.id]; ok && logic.ValType.Is(t.Type()) {
			return t
		}
		f, p, body := v.Rec()
		return r.App(logic.VRec, tr.patternTerm(f), tr.patternTerm(p), tr.ExprTerm(body))
	}
	return r.App(logic.VUnit)
}

func (tr *Translator) patternTerm(p *Pattern) kernel.Term {
	switch p.kind {
	case PatternVar:
		return tr.rules.App(logic.PVar, nameTerm(p.name))
	case PatternPair:
		return tr.rules.App(logic.PPair, tr.patternTerm(p.left), tr.patternTerm(p.right))
	case PatternUnit:
		return tr.rules.App(logic.PUnit)
	}
	return tr.rules.App(logic.PAny)
}

func nameTerm(name string) kernel.Term {
	if digits, ok := strings.CutPrefix(name, "\x00"); ok {
		if n, ok := new(big.Int).SetString(digits, 10); ok {
			return numeral(n)
		}
	}
	return logic.EncodeName(name)
}

func numeral(n *big.Int) kernel.Term { return kernel.Numeral(new(big.Rat).SetInt(n), kernel.Int()) }

// Style draws programs as the printer prints them.
func (tr *Translator) Style(printer pretty.Printer) Style {
	style := Style{Width: printer.Columns(), ASCII: printer.ASCII}
	printer.Width, printer.PlainClosures, printer.MaxProgramLines = 1<<20, true, 0
	style.Label = func(e *Expr) string {
		// A label is cut to a line, so the printer is spared what would fill pages. Results print as in JSON.
		const maxNodes = 5000
		if e.kind == ExprVal && !e.closures || e.size > maxNodes && tr.folded[e.id].IsZero() {
			return e.prefix(4 * style.Width)
		}
		return strings.TrimSuffix(strings.TrimPrefix(printer.Term(tr.ExprTerm(e)), "<{ "), " }>")
	}
	return style
}
