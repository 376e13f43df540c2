// Package experiment reads a program from the command line, runs it, and words the results as JSON.
package experiment

import (
	"context"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/machine"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// A Program is closed, and ready to run.
type Program struct {
	Style      machine.Style
	context    *goal.Context
	translator *machine.Translator
	source     syntax.Expr
	expr       *machine.Expr
}

// An Error is a mistake in an argument.
type Error struct {
	prover.Diagnostic
	Source string
}

func (e *Error) Error() string { return e.String() }

// Read makes a program of text, in which the names of an environment may stand.
func Read(ctx context.Context, names *env.Env, style pretty.Style, text string) (*Program, error) {
	c := goal.NewContext(ctx, names, nil, style)
	p := &Program{context: c, translator: machine.NewTranslator(c.Rules)}
	p.Style = p.translator.Style(c.Printer)
	return p, within("program", text, func() {
		var err error
		p.source, err = syntax.ParseProgram(text)
		fault.Must(err)
		fault.At(p.source, func() { p.expr = p.translator.Expr(c.Scope(nil, nil).Program(p.source)) })
	})
}

// within blames a fault in f on an argument.
func within(argument, text string, f func()) (err error) {
	defer func() {
		if cause := recover(); cause == (fault.Interrupted{}) {
			err = context.Canceled
		} else if cause != nil {
			panic(cause)
		}
	}()
	failure := fault.Catch(f)
	if failure == nil {
		return nil
	}
	span := failure.Span
	span.Start.Line, span.Start.Column = max(span.Start.Line, 1), max(span.Start.Column, 1)
	return &Error{prover.Diagnostic{File: "<" + argument + ">", Span: span, Severity: prover.Error, Kind: failure.Kind, Message: failure.Message()}, text}
}

// Explore follows all the runs of p.
func (p *Program) Explore(budget machine.Budget) (*machine.Graph, error) {
	return machine.Explore(p.context.Cancel(), p.expr, machine.Options{Budget: budget})
}

// Sample counts random runs of p.
func (p *Program) Sample(runs int, options machine.SampleOptions) (*machine.Histogram, error) {
	return machine.Sample(p.context.Cancel(), p.expr, runs, options)
}

// Tree is the execution tree of p, with the credits for a postcondition unless that is empty.
func (p *Program) Tree(budget machine.Budget, options machine.TreeOptions, post string) (tree *machine.Tree, err error) {
	draw := func() {
		var graph *machine.Graph
		if graph, err = p.Explore(budget); err == nil {
			tree, err = graph.Tree(p.context.Cancel(), options)
		}
	}
	if post == "" {
		draw()
		return tree, err
	}
	if wrong := within("postcondition", post, func() {
		source, err := syntax.ParsePost(post)
		fault.Must(err)
		event := p.context.Term(nil, &syntax.Prob{Span: source.Span, Program: p.source, Post: source}, kernel.Real())
		options.Post = p.translator.Postcondition(event.Arg())
		fault.At(source, draw)
	}); wrong != nil {
		return nil, wrong
	}
	return tree, err
}

// IsInProof reports whether d is about a lemma of text or its proof, and so about nothing that a program can name.
func IsInProof(text string, d prover.Diagnostic) (inProof bool) {
	for _, sentence := range syntax.Split(text) {
		if sentence.Start.Offset > d.Span.Start.Offset {
			break
		}
		if prover.Declares(sentence) || prover.OpensProof(sentence) {
			inProof = prover.OpensProof(sentence)
		}
	}
	return inProof
}
