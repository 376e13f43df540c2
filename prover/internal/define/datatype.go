package define

import (
	"slices"

	"eris-prove/prover/elab"
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

func datatypeItems(bodies []syntax.InductiveBody) []Item {
	var items []Item
	mutual := isMutual(bodies)
	for _, body := range bodies {
		items = append(items, typeItem(body.Name))
		for _, c := range body.Constructors {
			items = append(items, constantItem(c.Name))
		}
		items = append(items, constantItem(suffixed(body.Name, "_case")))
		if mutual {
			items = append(items, factItem(suffixed(body.Name, "_mutind")))
		}
	}
	return items
}

// isMutual reports whether there are several types, or one that is nested in another, as in list tree.
func isMutual(bodies []syntax.InductiveBody) bool {
	var nests func(t syntax.Type, inside bool) bool
	nests = func(t syntax.Type, inside bool) bool {
		switch t := t.(type) {
		case *syntax.NamedType:
			return inside && t.Name.Name == bodies[0].Name.Name || slices.ContainsFunc(t.Args, func(arg syntax.Type) bool { return nests(arg, true) })
		case *syntax.ProductType:
			return nests(t.Left, true) || nests(t.Right, true)
		case *syntax.ArrowType:
			return nests(t.To, inside)
		}
		return false
	}
	return len(bodies) > 1 || slices.ContainsFunc(bodies[0].Constructors, func(c syntax.Constructor) bool {
		return slices.ContainsFunc(c.Binders, func(b syntax.Binder) bool { return nests(b.Type, false) })
	})
}

// A draft is a group of datatypes before the kernel has them. In its scope each name stands for an opaque type.
type draft struct {
	declaration
	params  []string
	standIn []kernel.Type
	inside  elab.Scope
}

func (d declaration) datatypes(bodies []syntax.InductiveBody) []*env.Meaning {
	g := d.newDraft(bodies)
	specs, fieldNames := make([]kernel.DatatypeSpec, len(bodies)), make([][][]string, len(bodies))
	for i, body := range bodies {
		specs[i].Label = d.Env.Label(body.Name.Name)
		for _, c := range body.Constructors {
			spec, names := g.constructor(c)
			specs[i].Constructors, fieldNames[i] = append(specs[i].Constructors, spec), append(fieldNames[i], names)
		}
	}
	g.requireInhabited(bodies, specs)
	members := kernel.DefineDatatypes(g.params, specs)

	var meanings []*env.Meaning
	mutual := isMutual(bodies)
	for i := range bodies {
		t := d.newDatatype(members, i, g.params, fieldNames[i])
		meanings = append(meanings, &env.Meaning{Type: &env.Type{Params: g.params, Body: members[i].Type, Data: t.Datatype}})
		for j, c := range t.Constructors {
			meanings = append(meanings, &env.Meaning{Constant: &env.Constant{
				Constant: c.Constant, Role: env.DataConstructor, Params: c.Fields, Data: t.Datatype, Index: j}})
		}
		meanings = append(meanings, &env.Meaning{Constant: &env.Constant{Constant: t.Case, Role: env.DataCase, Data: t.Datatype, Equations: t.caseEquations}})
		if mutual {
			meanings = append(meanings, &env.Meaning{Theorem: members[i].Induction})
		}
	}
	return meanings
}

func (d declaration) newDraft(bodies []syntax.InductiveBody) *draft {
	g := &draft{declaration: d, params: d.datatypeParams(bodies[0])}
	g.inside = d.scope(g.params...)
	for _, body := range bodies {
		if !slices.Equal(d.datatypeParams(body), g.params) {
			d.refuse(body.Name, "%s must have the same type variables as %s, since they are defined together", body.Name.Name, bodies[0].Name.Name)
		}
		if slices.Contains(g.params, body.Name.Name) {
			d.refuse(body.Name, "%s names both a type and a type variable", body.Name.Name)
		}
		label := d.Env.Label(body.Name.Name)
		meaning := &env.Meaning{Type: ownType(kernel.DeclareType(label, g.params...))}
		g.standIn = append(g.standIn, meaning.Type.Body)
		g.inside.Env = g.inside.Env.Declare(&env.Entry{Label: label, Space: env.Types, Meaning: func() *env.Meaning { return meaning }})
	}
	return g
}

func (d declaration) datatypeParams(body syntax.InductiveBody) []string {
	var params []syntax.Ident
	for _, binder := range body.Binders {
		if !binder.IsType {
			d.refuse(binder, "a datatype takes only type variables, as in Inductive %s {A} := …; for a predicate, give its type, as in : int → bool", body.Name.Name)
		}
		params = append(params, binder.Names...)
	}
	return d.typeParams(params)
}

func (g *draft) constructor(c syntax.Constructor) (spec kernel.ConstructorSpec, names []string) {
	spec.Label = g.Env.Label(c.Name.Name)
	for _, binder := range c.Binders {
		if binder.IsType || binder.Type == nil {
			g.refuse(binder, "a field of %s needs a type, as in (x : int); type variables go after the name of the datatype", c.Name.Name)
		}
		ty := g.inside.Type(binder.Type)
		field := g.forKernel(ty, binder.Type)
		g.requirePositive(ty, c.Name.Name, binder.Type, nil)
		for _, name := range binder.Names {
			if name.Name == "_" {
				name.Name = "x"
			}
			spec.Fields, names = append(spec.Fields, field), append(names, name.Name)
		}
	}
	return spec, names
}

// own gives the type of the group that ty is an instance of.
func (g *draft) own(ty kernel.Type) (kernel.Type, bool) {
	head, _, _ := ty.AsApplication()
	for _, standIn := range g.standIn {
		if c, _, _ := standIn.AsApplication(); c == head {
			return standIn, true
		}
	}
	return kernel.Type{}, false
}

func (g *draft) isRecursive(ty kernel.Type) bool {
	_, args, _ := ty.AsApplication()
	_, own := g.own(ty)
	return own || slices.ContainsFunc(args, g.isRecursive)
}

// forKernel writes each type of the group as the type variable of its name.
func (g *draft) forKernel(ty kernel.Type, where syntax.Node) kernel.Type {
	if !g.isRecursive(ty) {
		return ty
	}
	head, args, _ := ty.AsApplication()
	if standIn, ok := g.own(ty); ok {
		if !ty.Equal(standIn) {
			g.refuse(where, "in its own definition, %s must be used as %v, not as %v", head.Label().Name, standIn, ty)
		}
		return kernel.TypeVariable(head.Label().Name)
	}
	return head.Apply(each(args, func(arg kernel.Type) kernel.Type { return g.forKernel(arg, where) })...)
}

// requirePositive checks that the group occurs in ty only as a result, or in older datatypes that use it so.
// Those that are being looked into are in around.
func (g *draft) requirePositive(ty kernel.Type, constructor string, where syntax.Node, around []kernel.Type) {
	g.Tick()
	inputs, result := splitArrows(ty)
	if i := slices.IndexFunc(inputs, g.isRecursive); i >= 0 {
		inside := ""
		if len(around) > 0 {
			inside = g.Sprintf(", inside %v", around[len(around)-1])
		}
		g.refuse(where, "the constructor %s is not strictly positive: %v occurs to the left of an arrow%s", constructor, inputs[i], inside)
	}
	if _, own := g.own(result); own || !g.isRecursive(result) || slices.ContainsFunc(around, result.Equal) {
		return
	}
	head, args, _ := result.AsApplication()
	if len(head.Constructors()) == 0 {
		g.refuse(where, "the constructor %s recurses through %s, which is not a datatype", constructor, head.Label().Name)
	}
	for _, part := range slices.Concat(append(fieldTypes(result), args)...) {
		g.requirePositive(part, constructor, where, append(slices.Clip(around), result))
	}
}

// fieldTypes gives the types of the fields of each constructor of ty.
func fieldTypes(ty kernel.Type) [][]kernel.Type {
	head, _, _ := ty.AsApplication()
	return each(head.Constructors(), func(c kernel.Constant) []kernel.Type {
		fields, _ := splitArrows(constructorAt(c, ty).Type())
		return fields
	})
}

// constructorAt is the constructor c, for an instance ty of its datatype.
func constructorAt(c kernel.Constant, ty kernel.Type) kernel.Term {
	_, generic := splitArrows(c.Type())
	types := kernel.TypeSubstitution{}
	types.Match(generic, ty)
	return c.Term().SubstituteTypes(types)
}

// requireInhabited finds, round by round, the types with a constructor that needs only earlier ones.
func (g *draft) requireInhabited(bodies []syntax.InductiveBody, specs []kernel.DatatypeSpec) {
	empty := each(specs, func(spec kernel.DatatypeSpec) string { return spec.Label.Name })
	var canBuild func(fields []kernel.Type, around []kernel.Type) bool
	canBuild = func(fields []kernel.Type, around []kernel.Type) bool {
		g.Tick()
		return !slices.ContainsFunc(fields, func(field kernel.Type) bool {
			_, ty := splitArrows(field)
			if !slices.ContainsFunc(ty.Variables(), func(name string) bool { return slices.Contains(empty, name) }) {
				return false
			}
			if _, isVariable := ty.AsVariable(); isVariable || slices.ContainsFunc(around, ty.Equal) {
				return true
			}
			return !slices.ContainsFunc(fieldTypes(ty), func(inner []kernel.Type) bool { return canBuild(inner, append(slices.Clip(around), ty)) })
		})
	}
	for range specs {
		for _, spec := range specs {
			if slices.ContainsFunc(spec.Constructors, func(c kernel.ConstructorSpec) bool { return canBuild(c.Fields, nil) }) {
				empty = slices.DeleteFunc(empty, func(name string) bool { return name == spec.Label.Name })
			}
		}
	}
	for _, body := range bodies {
		switch {
		case len(body.Constructors) == 0:
			g.refuse(body.Name, "the type %s is empty: it has no constructor, and every type must have a value", body.Name.Name)
		case slices.Contains(empty, body.Name.Name):
			g.refuse(body.Name, "the type %s is empty: each of its constructors needs a value that cannot be built first; add one that does not", body.Name.Name)
		}
	}
}
