package logic

import (
	"slices"

	"eris-prove/prover/kernel"
)

// A problem is a pair that could not be decided yet, with the binders that it is under.
type problem struct {
	a, b   kernel.Term
	locals []kernel.Term
}

// Unify chooses metas so that a and b count as the same, or reports false and changes nothing.
func (u *Unifier) Unify(a, b kernel.Term) bool {
	return u.UnifyAll([]kernel.Term{a}, []kernel.Term{b})
}

// UnifyAll unifies several pairs together, so that a later one can settle an earlier.
func (u *Unifier) UnifyAll(these, those []kernel.Term) bool {
	before := u.Solution
	u.postponed, u.locals, u.unfoldings = nil, nil, maxUnfoldings
	if slices.EqualFunc(these, those, u.unify) && u.finish() {
		return true
	}
	u.Solution = before
	return false
}

// finish retries what was postponed while that solves metas, and guesses only when nothing else is left.
func (u *Unifier) finish() bool {
	for len(u.postponed) > 0 {
		waiting, solved := u.postponed, len(u.solved)
		u.postponed = nil
		for _, p := range waiting {
			if u.locals = p.locals; !u.unify(p.a, p.b) {
				return false
			}
		}
		if len(u.solved) == solved && len(u.postponed) > 0 {
			p := u.postponed[0]
			u.postponed, u.locals = u.postponed[1:], p.locals
			a, b := u.Resolve(p.a), u.Resolve(p.b)
			if !u.attempt(func() bool { return u.guess(a, b) }) && !u.guess(b, a) {
				return false
			}
		}
	}
	return true
}

func (u *Unifier) attempt(f func() bool) bool {
	before, postponed := u.Solution, u.postponed
	if f() {
		return true
	}
	u.Solution, u.postponed = before, postponed
	return false
}

func (u *Unifier) postpone(a, b kernel.Term) bool {
	u.postponed = append(slices.Clip(u.postponed), problem{a, b, slices.Clone(u.locals)})
	return true
}

func (u *Unifier) unify(a, b kernel.Term) bool {
	if a.Equal(b) {
		return true
	}
	if !u.UnifyTypes(a.Type(), b.Type()) {
		return false
	}
	u.Tick()
	a, b = u.Resolve(a), u.Resolve(b)
	switch {
	case a.Equal(b):
		return true
	case IsMeta(a):
		return u.assign(a, b)
	case IsMeta(b):
		return u.assign(b, a)
	case !u.isOpen(a) && !u.isOpen(b):
		_, ok := u.Convert(a, b, u.Leniency, u.Prove)
		return ok
	case a.Kind() == kernel.KindLambda || b.Kind() == kernel.KindLambda:
		return u.underBinder(a, b)
	case IsMeta(a.Head()):
		return u.flexible(a, b)
	case IsMeta(b.Head()):
		return u.flexible(b, a)
	}
	if u.attempt(func() bool { return u.decompose(a, b) }) {
		return true
	}
	if u.attempt(func() bool { return u.invert(a, b) }) || u.attempt(func() bool { return u.invert(b, a) }) {
		return true
	}
	if u.Leniency == Computational && (u.attempt(func() bool { return u.unfold(a, b) }) || u.attempt(func() bool { return u.unfold(b, a) })) {
		return true
	}
	// ?n + 1 against 5: other places may settle ?n, and then the two can be compared.
	return (u.mayCompute(a) || u.mayCompute(b)) && u.postpone(a, b)
}

func (u *Unifier) mayCompute(t kernel.Term) bool {
	if !u.isOpen(t) {
		return false
	}
	switch Head(t) {
	case Cast, Divide, Neg, Fst, Snd, EmbedList, EmbedOption, EmbedPair:
		return true
	}
	info, described := u.Describe(t)
	return u.Leniency >= Algebraic && IsNumber(t.Type()) || u.Leniency == Computational && described && info.Equations != nil
}

func (u *Unifier) underBinder(a, b kernel.Term) bool {
	if b.Kind() == kernel.KindLambda && (a.Kind() != kernel.KindLambda || !u.isOpen(b)) {
		a, b = b, a // take the user's name for the variable
	}
	v, body := u.Open(a)
	u.locals = append(u.locals, v)
	defer func() { u.locals = u.locals[:len(u.locals)-1] }()
	return u.unify(body, kernel.Apply(b, v))
}

func (u *Unifier) decompose(a, b kernel.Term) bool {
	return sameHead(a.Head(), b.Head()) && u.UnifyTypes(a.Head().Type(), b.Head().Type()) &&
		slices.EqualFunc(a.Args(), b.Args(), u.unify)
}

// flexible solves ?F x y = t for distinct bound x y, where the solution is unique, and postpones the rest.
func (u *Unifier) flexible(a, t kernel.Term) bool {
	args := a.Args()
	for i, arg := range args {
		isLocal := slices.ContainsFunc(u.locals, func(v kernel.Term) bool { return sameHead(v, arg) })
		if !isLocal || slices.ContainsFunc(args[:i], arg.Equal) {
			return u.postpone(a, t)
		}
	}
	return u.assign(a.Head(), Lambdas(args, t))
}

func (u *Unifier) unfold(a, b kernel.Term) bool {
	if u.unfoldings <= 0 {
		return false
	}
	th, ok := u.Expose(a)
	if ok {
		u.unfoldings--
	}
	return ok && u.unify(Right(th), b)
}

// guess picks one of many solutions. Every success solves a meta or makes the problem smaller.
func (u *Unifier) guess(a, t kernel.Term) bool {
	if !IsMeta(a.Head()) {
		return u.isolate(a, t)
	}
	args := a.Args()
	if len(args) > 0 && !slices.ContainsFunc(args, u.isOpen) {
		f := t
		for _, arg := range slices.Backward(args) {
			f = u.AbstractOver(f, arg)
		}
		return u.assign(a.Head(), f)
	}
	return a.Kind() == kernel.KindApply && t.Kind() == kernel.KindApply && u.unify(a.Fun(), t.Fun()) && u.unify(a.Arg(), t.Arg())
}

// isolate solves ?x + c = t and the like.
func (u *Unifier) isolate(a, t kernel.Term) bool {
	op, args := Split(a)
	if u.Leniency == Syntactic || op != Add && op != Sub || len(args) != 2 || u.isOpen(t) {
		return false
	}
	solve := func(meta, value kernel.Term) bool { return IsMeta(meta) && u.assign(meta, Right(u.Reduce(value))) }
	switch {
	case op == Sub:
		return !u.isOpen(args[1]) && solve(args[0], kernel.Add.Of(t, args[1]))
	case u.isOpen(args[1]):
		return !u.isOpen(args[0]) && solve(args[1], kernel.Sub.Of(t, args[0]))
	default:
		return solve(args[0], kernel.Sub.Of(t, args[1]))
	}
}

// invert undoes the normal form, which pushes casts and embeddings inwards: it solves real ?n = real k + 1
// and #?xs = #(1 :: ys).
func (u *Unifier) invert(a, t kernel.Term) bool {
	switch Head(a) {
	case Cast, EmbedList, EmbedOption, EmbedPair:
		if a.Kind() != kernel.KindApply || !u.isOpen(a.Arg()) {
			return false
		}
		source, ok := u.preimage(a.Fun(), t)
		return ok && u.unify(a.Arg(), source)
	default:
		return false
	}
}

// preimage finds x such that f x is t, where f is a cast or an embedding.
func (u *Unifier) preimage(f, t kernel.Term) (kernel.Term, bool) {
	if Cast.Is(f) {
		return Uncast(t)
	}
	// Build the outer constructor, with a new meta for each field, and unify its image with t.
	_, params := SplitType(Domain(f))
	var shape, image kernel.Term
	field := func(ty kernel.Type) kernel.Term { return u.NewMeta("x", ty) }
	switch embedding, dictionaries := Split(f); {
	case embedding == EmbedPair && Head(t) == VPair:
		x, y := field(params[0]), field(params[1])
		shape, image = u.App(Pair, x, y), u.App(VPair, kernel.Apply(dictionaries[0], x), kernel.Apply(dictionaries[1], y))
	case embedding == EmbedOption && Head(t) == VInl:
		shape, image = u.Constant(None).At(Domain(f)), u.App(VInl, u.App(VUnit))
	case embedding == EmbedOption && Head(t) == VInr:
		x := field(params[0])
		shape, image = u.App(Some, x), u.App(VInr, kernel.Apply(dictionaries[0], x))
	case embedding == EmbedList && Head(t) == VInl:
		shape, image = u.List(params[0]), u.App(VInl, u.App(VUnit))
	case embedding == EmbedList && Head(t) == VInr:
		x, rest := field(params[0]), field(Domain(f))
		shape, image = u.App(Cons, x, rest), u.App(VInr, u.App(VPair, kernel.Apply(dictionaries[0], x), kernel.Apply(f, rest)))
	default:
		return shape, false
	}
	return shape, u.unify(image, t)
}

// Uncast gives the integer whose cast has the normal form t.
func Uncast(t kernel.Term) (kernel.Term, bool) {
	if t.Kind() == kernel.KindNumeral {
		if value := t.Value(); value.IsInt() {
			return kernel.Numeral(value, kernel.Int()), true
		}
		return t, false
	}
	op, args := Split(t)
	first := 0
	switch op {
	case Cast:
		return t.Arg(), true
	case Ite:
		first = 1
	case Add, Sub, Mul, Neg, Min, Max, Abs:
	default:
		return t, false
	}
	for i := first; i < len(args); i++ {
		var ok bool
		if args[i], ok = Uncast(args[i]); !ok {
			return t, false
		}
	}
	return ApplyConstant(t.Head().Constant(), args...), true
}
