package logic

import (
	"math/big"
	"strings"

	"eris-prove/prover/kernel"
)

// Int makes an integer numeral.
func Int(n int64) kernel.Term { return kernel.Numeral(big.NewRat(n, 1), kernel.Int()) }

// Real makes a real numeral.
func Real(n int64) kernel.Term { return kernel.Numeral(big.NewRat(n, 1), kernel.Real()) }

// IsBool reports whether ty is the type of propositions.
func IsBool(ty kernel.Type) bool { return ty.Equal(kernel.Bool()) }

// IsNumber reports whether ty is int or real.
func IsNumber(ty kernel.Type) bool { return ty.Equal(kernel.Int()) || ty.Equal(kernel.Real()) }

// Domain is the type of the argument of the function f.
func Domain(f kernel.Term) kernel.Type {
	from, _, _ := f.Type().AsArrow()
	return from
}

// Left is a, of ⊢ a = b.
func Left(equation kernel.Theorem) kernel.Term { return equation.Conclusion().Fun().Arg() }

// Right is b, of ⊢ a = b.
func Right(equation kernel.Theorem) kernel.Term { return equation.Conclusion().Arg() }

// BinderName is the name that the user gave the variable of the function f, or else x. In η-normal form
// f need not be a lambda: to go under a binder, apply f to a new variable.
func BinderName(f kernel.Term) string {
	if name := PlainName(f.Hint()); name != "" {
		return name
	}
	return "x"
}

// PlainName strips the marks that keep temporary and unification variables apart.
func PlainName(name string) string {
	name, _, _ = strings.Cut(strings.TrimPrefix(name, metaMark), serialMark)
	return name
}

// Lambdas makes fun vars => body.
func Lambdas(vars []kernel.Term, body kernel.Term) kernel.Term {
	for i := len(vars) - 1; i >= 0; i-- {
		body = kernel.Lambda(vars[i], body)
	}
	return body
}

// Visit calls f on t and its subterms, outermost first and from the left, and goes inside those for which
// f is true. Under a lambda, subterms may be loose.
func Visit(t kernel.Term, f func(kernel.Term) bool) {
	if !f(t) {
		return
	}
	switch t.Kind() {
	case kernel.KindApply:
		Visit(t.Fun(), f)
		Visit(t.Arg(), f)
	case kernel.KindLambda:
		Visit(t.Body(), f)
	}
}

// FreeVariables lists the free variables of t, in order of first occurrence.
func FreeVariables(t kernel.Term) []kernel.Term {
	var found []kernel.Term
	var seen TermMap[bool]
	Visit(t, func(u kernel.Term) bool {
		if u.Kind() == kernel.KindVariable {
			if _, ok := seen.Get(u); !ok {
				seen.Set(u, true)
				found = append(found, u)
			}
		}
		return u.HasVariables()
	})
	return found
}

// Replace puts replacement for every occurrence of target in t.
func (r Rules) Replace(t, target, replacement kernel.Term) kernel.Term {
	switch {
	case t.Equal(target):
		return replacement
	case target.Kind() == kernel.KindVariable:
		return t.Substitute([]kernel.Term{target}, []kernel.Term{replacement})
	case t.Kind() == kernel.KindApply:
		f, a := r.Replace(t.Fun(), target, replacement), r.Replace(t.Arg(), target, replacement)
		if f != t.Fun() || a != t.Arg() {
			return kernel.Apply(f, a).WithHint(t.Hint())
		}
	case t.Kind() == kernel.KindLambda:
		v, body := r.Open(t)
		if replaced := r.Replace(body, target, replacement); replaced != body {
			return kernel.Lambda(v, replaced)
		}
	}
	return t
}

// AbstractOver gives the function that takes target to t, and replaces every occurrence.
func (r Rules) AbstractOver(t, target kernel.Term) kernel.Term {
	if target.Kind() == kernel.KindVariable {
		return kernel.Lambda(target, t)
	}
	v := r.Fresh("x", target.Type())
	return kernel.Lambda(v, r.Replace(t, target, v))
}

// A TermMap is a map whose keys are terms, up to Equal. The zero value is empty and ready to use.
type TermMap[V any] struct{ buckets map[uint64][]termEntry[V] }

type termEntry[V any] struct {
	key   kernel.Term
	value V
}

// Get finds the value at key.
func (m *TermMap[V]) Get(key kernel.Term) (value V, ok bool) {
	for _, entry := range m.buckets[key.Hash()] {
		if entry.key.Equal(key) {
			return entry.value, true
		}
	}
	return value, false
}

// Set puts value at key.
func (m *TermMap[V]) Set(key kernel.Term, value V) {
	if m.buckets == nil {
		m.buckets = map[uint64][]termEntry[V]{}
	}
	bucket := m.buckets[key.Hash()]
	for i := range bucket {
		if bucket[i].key.Equal(key) {
			bucket[i].value = value
			return
		}
	}
	m.buckets[key.Hash()] = append(bucket, termEntry[V]{key, value})
}
