package define

import (
	"reflect"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// An occurrence is a place where a term mentions a name. The call is the name with its arguments.
type occurrence struct {
	name *syntax.Var
	call syntax.Node
}

// occurrences lists where t mentions name, bound or not. It serves to place a message.
func occurrences(t syntax.Term, name string) []occurrence {
	var found []occurrence
	calls := map[syntax.Term]syntax.Node{}
	visitPointers(reflect.ValueOf(t), func(pointer reflect.Value) {
		switch node := pointer.Interface().(type) {
		case *syntax.App:
			calls[node.Fun] = node
		case *syntax.Var:
			if call, applied := calls[node]; node.Name == name && applied {
				found = append(found, occurrence{node, call})
			} else if node.Name == name {
				found = append(found, occurrence{node, node})
			}
		}
	})
	return found
}

// placeOf finds where in source a call was written. Terms keep no places, so it takes the occurrence whose
// names and numerals are most like the call's, and of those the nearest to the ordinal-th.
func placeOf(call kernel.Term, ordinal int, source syntax.Term) syntax.Node {
	var place syntax.Node = source
	uses, best := occurrences(source, logic.PlainName(call.Head().Name())), -1
	for i, use := range uses {
		if score := wordsApart(call, use.call)*len(uses)*2 + min(max(i-ordinal, ordinal-i), len(uses)); best < 0 || score < best {
			place, best = use.call, score
		}
	}
	return place
}

func wordsApart(t kernel.Term, written syntax.Node) (distance int) {
	surplus := map[string]int{}
	logic.Visit(t, func(u kernel.Term) bool {
		switch u.Kind() {
		case kernel.KindVariable:
			surplus[logic.PlainName(u.Name())]++
		case kernel.KindConstant:
			surplus[u.Constant().Label().Name]++
		case kernel.KindNumeral:
			surplus[u.Value().String()]++
		}
		return true
	})
	visitPointers(reflect.ValueOf(written), func(pointer reflect.Value) {
		switch node := pointer.Interface().(type) {
		case *syntax.Var:
			surplus[node.Name]--
		case *syntax.Number:
			surplus[node.Value.String()]--
		}
	})
	for _, count := range surplus {
		distance += max(count, -count)
	}
	return distance
}

// visitPointers goes through a syntax tree, outermost first and from the left.
func visitPointers(v reflect.Value, visit func(reflect.Value)) {
	switch v.Kind() {
	case reflect.Interface:
		visitPointers(v.Elem(), visit)
	case reflect.Pointer:
		if !v.IsNil() {
			visit(v)
			visitPointers(v.Elem(), visit)
		}
	case reflect.Slice:
		for i := range v.Len() {
			visitPointers(v.Index(i), visit)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanInterface() {
				visitPointers(v.Field(i), visit)
			}
		}
	}
}
