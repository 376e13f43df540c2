package syntax

// SplitArguments cuts the arguments of a user's tactic into atoms: a name, a numeral, a
// string or a bracketed group, each with a # or ? before it, or any other single token.
func SplitArguments(args Tokens) []Tokens {
	var atoms []Tokens
	start, open := 0, 0
	for i, t := range args {
		if closerOf(t.Text) != "" {
			open++
		} else if isCloser(t.Text) {
			open--
		}
		last := i == len(args)-1
		isPrefix := !last && (t.Text == "#" || t.Text == "?" && args[i+1].Glued)
		if last || open <= 0 && !isPrefix {
			atoms = append(atoms, args[start:i+1:i+1])
			start, open = i+1, 0
		}
	}
	return atoms
}

// Substitute returns t with each name in args replaced by its tokens, in the arguments
// of every call. Where such a name is itself called, its tokens are read as a tactic.
// Strings are left alone, and t is not changed.
func Substitute(t Tactic, args map[string]Tokens) Tactic {
	in := func(t Tactic) Tactic { return Substitute(t, args) }
	each := func(ts []Tactic) []Tactic {
		out := make([]Tactic, len(ts))
		for i, t := range ts {
			out[i] = in(t)
		}
		return out
	}
	switch t := t.(type) {
	case *Call:
		return substituteCall(t, args)
	case *Then:
		return &Then{t.Span, in(t.First), in(t.Next)}
	case *ThenEach:
		return &ThenEach{t.Span, in(t.First), each(t.Branches)}
	case *ThenFirst:
		return &ThenFirst{t.Span, in(t.First), in(t.Next)}
	case *ThenLast:
		return &ThenLast{t.Span, in(t.First), in(t.Next)}
	case *Try:
		return &Try{t.Span, in(t.Body)}
	case *Repeat:
		return &Repeat{t.Span, in(t.Body)}
	case *Do:
		return &Do{t.Span, t.Times, in(t.Body)}
	case *FirstOf:
		return &FirstOf{t.Span, each(t.Options)}
	case *By:
		return &By{t.Span, in(t.Body)}
	case *OrElse:
		return &OrElse{t.Span, in(t.Left), in(t.Right)}
	}
	return t
}

func substituteCall(call *Call, args map[string]Tokens) Tactic {
	head, isParameter := args[call.Name.Name]
	tokens := append(Tokens(nil), head...)
	for _, t := range call.Args {
		if len(tokens) > MaxTokens {
			break // ParseArgs refuses these; stop a tactic that doubles its argument from filling memory
		}
		if replacement := args[t.Text]; t.Kind == TokenName && len(replacement) > 0 {
			tokens = append(tokens, replacement...)
			tokens[len(tokens)-len(replacement)].Glued = t.Glued
		} else {
			tokens = append(tokens, t)
		}
	}
	if !isParameter {
		return &Call{call.Span, call.Name, tokens}
	}
	if t, err := parseAll(newParser(tokens, call.Span, ""), (*parser).tactic); err == nil {
		return t
	}
	// No tactic has this name, so running the call reports the argument.
	return &Call{call.Span, Ident{head.Where(), head.String()}, tokens[len(head):]}
}
