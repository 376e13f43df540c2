package define

import (
	"reflect"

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
