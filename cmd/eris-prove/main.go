// Command eris-prove is an interactive proof assistant for Eris, a separation logic with error credits.
package main

import (
	"context"
	"errors"
	"os"

	"github.com/fatih/color"

	"eris-prove/cmd/eris-prove/internal/terminal"
)

// The exit statuses.
const (
	statusProved      = 0
	statusNotProved   = 1
	statusWrongCall   = 2
	statusInterrupted = 130
)

// errNotProved ends a command that has already said what is wrong.
var errNotProved = errors.New("not all is proved")

func main() {
	collectLessOften()
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	a := &app{out: terminal.New(os.Stdout), errs: terminal.New(os.Stderr)}
	root := a.rootCommand()
	root.SetArgs(shieldProgram(root, args))
	switch err := root.Execute(); {
	case err == nil:
		return statusProved
	case errors.Is(err, errNotProved):
		return statusNotProved
	case errors.Is(err, context.Canceled):
		a.errs.Line("interrupted")
		return statusInterrupted
	default:
		a.errs.Line("eris-prove: "+err.Error(), color.FgRed)
		return statusWrongCall
	}
}
