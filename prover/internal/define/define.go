// Package define turns definitions into kernel constants, types and theorems.
//
// The kernel knows only abbreviations, subtypes and datatypes. Recursive functions and inductive
// predicates are abbreviations too, and their equations and rules are proved here.
package define

import (
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// An Item is a name that a definition declares.
type Item struct {
	Space  env.Space
	Name   syntax.Ident
	IsFact bool
}

func typeItem(name syntax.Ident) Item     { return Item{Space: env.Types, Name: name} }
func constantItem(name syntax.Ident) Item { return Item{Space: env.Terms, Name: name} }
func factItem(name syntax.Ident) Item     { return Item{Space: env.Terms, Name: name, IsFact: true} }

func suffixed(name syntax.Ident, suffix string) syntax.Ident {
	name.Name += suffix
	return name
}

// Items lists what a Definition, Fixpoint, Inductive, Alias, Subtype, Program or Parameter declares,
// without elaborating it.
func Items(command syntax.Command) []Item {
	switch command := command.(type) {
	case *syntax.Definition:
		return []Item{constantItem(command.Name)}
	case *syntax.Program:
		return []Item{constantItem(command.Name)}
	case *syntax.Alias:
		return []Item{typeItem(command.Name)}
	case *syntax.Parameter:
		if command.Type == nil {
			return []Item{typeItem(command.Name)}
		}
		return []Item{constantItem(command.Name)}
	case *syntax.Subtype:
		return subtypeItems(command.Name)
	case *syntax.Fixpoint:
		return each(command.Functions, func(f syntax.Function) Item { return constantItem(f.Name) })
	case *syntax.Inductive:
		if definesPredicates(command) {
			return predicateItems(command.Bodies)
		}
		return datatypeItems(command.Bodies)
	}
	fault.Raise(fault.Internal, command, "this sentence is not a definition")
	return nil
}

// Declare elaborates a definition, and gives the meaning of each of its [Items], in order.
func Declare(c *goal.Context, command syntax.Command) []*env.Meaning {
	return declaration{Context: c}.declare(command)
}

func (d declaration) declare(command syntax.Command) []*env.Meaning {
	switch command := command.(type) {
	case *syntax.Definition:
		return []*env.Meaning{d.definition(command)}
	case *syntax.Program:
		return []*env.Meaning{d.abbreviation(command.Name, env.Program, d.scope().ProgramDefinition(command))}
	case *syntax.Alias:
		return []*env.Meaning{d.alias(command)}
	case *syntax.Parameter:
		return []*env.Meaning{d.parameter(command)}
	case *syntax.Subtype:
		return d.subtype(command)
	case *syntax.Fixpoint:
		return d.fixpoint(command)
	case *syntax.Inductive:
		requireModest(command)
		if definesPredicates(command) {
			return d.predicates(command.Bodies)
		}
		return d.datatypes(command.Bodies)
	}
	fault.Raise(fault.Internal, command, "this sentence is not a definition")
	return nil
}

// Limits on one Inductive sentence, whose principles grow with the square of its size.
const (
	MaxMutual       = 50 // types or predicates
	MaxConstructors = 500
	MaxFields       = 500 // of one constructor
)

func requireModest(command *syntax.Inductive) {
	if len(command.Bodies) > MaxMutual {
		fault.Raise(fault.Limit, command.Bodies[MaxMutual].Name, "one Inductive can define at most %d names together", MaxMutual)
	}
	constructors := 0
	for _, body := range command.Bodies {
		for _, c := range body.Constructors {
			if constructors++; constructors > MaxConstructors {
				fault.Raise(fault.Limit, c.Name, "one Inductive can have at most %d constructors", MaxConstructors)
			}
			fields := 0
			for _, binder := range c.Binders {
				fields += len(binder.Names)
			}
			if fields > MaxFields {
				fault.Raise(fault.Limit, c.Name, "a constructor can have at most %d fields", MaxFields)
			}
		}
	}
}

func definesPredicates(command *syntax.Inductive) bool {
	first := command.Bodies[0]
	for _, body := range command.Bodies {
		if (body.Arity == nil) != (first.Arity == nil) {
			fault.Raise(fault.Definition, body.Name, "a datatype and a predicate cannot be defined together: define %s and %s in separate sentences",
				first.Name.Name, body.Name.Name)
		}
	}
	return first.Arity != nil
}
