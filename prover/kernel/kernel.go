// Package kernel is the trusted core: classical higher-order logic with polymorphism, in the LCF
// manner. It knows nothing of separation logic, credits or programs.
//
// A [Theorem] is a sequent Γ ⊢ p together with the [Assumption]s that it rests on. It means: if every
// one of those assumptions is valid, so is the sequent. Only these functions make one:
//
//	rules.go       Assume ImpIntro ImpElim ForallIntro ForallElim Inst InstType
//	               Refl Sym Trans Cong Abstract EqElim EqIntro
//	theorem.go     Postulate Discharge             the one door for anything unproved
//	define.go      Define DefineSubtype
//	datatype.go    DefineDatatypes
//	numeral.go     Calculate                       one operation on numerals
//	polynomial.go  Identity                        equality of polynomials
//	evaluate.go    Evaluate                        rewriting by equations that are theorems
//
// Terms are kept in βη-normal form with nameless bound variables. So there are no conversion rules,
// substitution cannot capture, and terms that differ only by α, β or η are [Term.Equal].
//
// Every exported type is a handle on a private value that never changes. No other package can build
// one, overwrite one through a pointer, or reach a slice or number inside one. A zero handle holds
// nothing, and using it panics. The package has no mutable state.
//
// A function whose side condition fails panics with a *[Refusal]. Rules nest deeply in derived rules,
// and a refusal always ends the whole step, so callers recover once, with [Try].
package kernel

// A Refusal says which rule declined, and why.
type Refusal struct {
	Rule   string
	Reason string
	Limit  bool // the input was too large, not wrong
}

func (r *Refusal) Error() string { return r.Reason }

// Try runs f, and returns the refusal that ended it, if any.
func Try(f func()) (refusal *Refusal) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Refusal:
			refusal = r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

func require(holds bool, rule, reason string) {
	if !holds {
		panic(&Refusal{Rule: rule, Reason: reason})
	}
}

func within(holds bool, rule, reason string) {
	if !holds {
		panic(&Refusal{Rule: rule, Reason: reason, Limit: true})
	}
}

// A Label tells people what a constant, type or assumption is called and where it was declared.
// No rule reads it: two declarations with one label are two things.
type Label struct {
	Name    string
	File    string
	Library bool // declared by the embedded library, or built in
}

// mix and hashString are only ever used to tell things apart quickly, never to identify them.
func mix(a, b uint64) uint64 {
	h := (a ^ (b + 0x9e3779b97f4a7c15 + a<<6 + a>>2)) * 0xff51afd7ed558ccd
	return h ^ h>>32
}

func hashString(s string) uint64 {
	h := uint64(len(s))
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * 0x100000001b3
	}
	return mix(h, 0)
}
