package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/repl"
	"eris-prove/prover"
	"eris-prove/syntax"
)

func (a *app) replOptions() repl.Options {
	return repl.Options{Out: a.out, Errs: a.errs, ASCII: a.ascii}
}

// startREPL is what eris-prove does with no command.
func (a *app) startREPL(*cobra.Command, []string) error {
	return converse(repl.New(prover.New(a.cachingConfig()), a.replOptions()))
}

func converse(session *repl.Session) error {
	ok, err := session.Run()
	if err != nil {
		return err
	}
	return verdict(ok)
}

func (a *app) stepCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "step FILE [LEMMA]",
		Short: "Step through a script in the REPL",
		Long:  "Step through a script in the REPL: forwards, backwards, to a line, or off on your own.\nWith LEMMA, start at the statement of that lemma.",
		Args:  needs(1, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			path, lemma := args[0], ""
			if len(args) > 1 {
				lemma = args[1]
			}
			text, err := readScript(path)
			if err != nil {
				return err
			}
			session, err := repl.Step(prover.New(a.cachingConfig()), path, text, lemma, a.replOptions())
			if err != nil {
				return err
			}
			return converse(session)
		},
	}
}

// readScript reads a file without which a command cannot start.
func readScript(path string) (string, error) {
	text, err := check.ReadText(path)
	if undecodable := (*syntax.Error)(nil); errors.As(err, &undecodable) {
		return "", fmt.Errorf("%v", check.Undecodable(path, undecodable))
	}
	return text, err
}
