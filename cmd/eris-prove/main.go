// Command eris-prove is an interactive proof assistant for Eris, a separation logic with error credits.
package main

import (
	"context"
	"errors"
	"os"
	"runtime"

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

// gcHeadroom counts as live memory but is never touched. So a short run ends before the collector starts, and a
// long one collects less often, for a fixed amount of memory.
const gcHeadroom = 32 << 20

func main() {
	ballast := make([]byte, gcHeadroom)
	status := run(os.Args[1:])
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

func run(args []string) int {
	a := &app{out: terminal.New(os.Stdout), errs: terminal.New(os.Stderr)}
	root := a.rootCommand()
	root.AddCommand(a.distCommand(), a.treeCommand(), a.sampleCommand())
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
