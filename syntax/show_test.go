package syntax

import (
	"fmt"
	"reflect"
	"strings"
)

// show prints a tree as an S-expression, without spans and without what is absent.
func show(tree any) string { return showValue(reflect.ValueOf(tree)) }

func showValue(v reflect.Value) string {
	if !v.IsValid() || (v.Kind() == reflect.Interface || v.Kind() == reflect.Pointer) && v.IsNil() {
		return "nil"
	}
	switch x := v.Interface().(type) {
	case *Number:
		return x.Value.RatString()
	case Quoted:
		return `"` + x.Text + `"`
	case Tokens:
		return "«" + x.String() + "»"
	case IntroKind:
		return [...]string{"", "_", "?", "*", "->", "<-", "cases", "tuple", "="}[x]
	case fmt.Stringer:
		return x.String()
	}
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		return showValue(v.Elem())
	case reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = showValue(v.Index(i))
		}
		return "[" + strings.Join(items, " ") + "]"
	case reflect.Struct:
		return showStruct(v)
	}
	return fmt.Sprint(v)
}

func showStruct(v reflect.Value) string {
	var parts []string
	for field, value := range v.Fields() {
		switch {
		case field.Name == "Span" || value.IsZero() && field.Name != "Op" || value.Kind() == reflect.Slice && value.Len() == 0:
		case value.Kind() == reflect.Bool:
			parts = append(parts, ":"+field.Name)
		default:
			parts = append(parts, showValue(value))
		}
	}
	switch name := v.Type().Name(); name {
	case "Ident", "Var", "VarExpr", "IntExpr", "NamedType", "NamePattern", "NumberPattern", "Binder", "IntroPattern", "Call",
		"Unary", "Binary", "UnaryExpr", "BinaryExpr", "App", "AppExpr", "Arm", "ExprArm", "Post", "Constructor", "SearchItem":
	default:
		parts = append([]string{strings.TrimSuffix(name, "Expr")}, parts...)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, " ") + ")"
}
