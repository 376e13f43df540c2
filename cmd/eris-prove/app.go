package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/signal"
	"strings"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/cache"
	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// An app holds what all commands share: the streams, and the flags that any of them takes.
type app struct {
	out, errs *terminal.Stream
	include   []string
	ascii     bool
	library   string
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "eris-prove",
		Short:         "A proof assistant for Eris, the separation logic with error credits",
		Long:          "A proof assistant for Eris, the separation logic with error credits.\nWith no command, it starts the REPL.",
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          a.startREPL,
	}
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
	})
	flags := root.PersistentFlags()
	flags.StringArrayVarP(&a.include, "include", "I", nil, "also look for imports in this `folder`")
	flags.BoolVar(&a.ascii, "ascii", false, "print symbols in ASCII")
	flags.StringVar(&a.library, "library", "", "read the library from this `folder`, to work on the library itself")
	root.AddCommand(
		a.checkCommand(),
		a.stepCommand(),
		a.distCommand(),
		a.treeCommand(),
		a.sampleCommand(),
		a.learnCommand(),
		a.gradeCommand(),
		a.sheetCommand(),
		a.htmlCommand(),
		a.lspCommand(),
	)
	addCompletions(root)
	return root
}

// config is what the shared flags ask for.
func (a *app) config() prover.Config {
	config := prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Include: a.include, ReadFile: check.ReadFile, Style: a.style()}
	if a.library != "" {
		config.Library = os.DirFS(a.library)
	}
	return config
}

// cachingConfig is config with the user's cache, if there can be one. The cache is keyed by the binary, so it
// would not notice a change to a library on disk.
func (a *app) cachingConfig() prover.Config {
	config := a.config()
	if folder, err := cache.ForUser(); err == nil && a.library == "" {
		config.Cache = folder
	}
	return config
}

func (a *app) style() pretty.Style { return pretty.Style{Width: a.out.Width(), ASCII: a.ascii} }

// interruptible gives a context that Ctrl-C ends.
func interruptible(command *cobra.Command) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(command.Context(), os.Interrupt)
}

// needs checks the number of arguments, and shows the usage if it is wrong. A negative most is no bound.
func needs(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s", command.UseLine())
		}
		return nil
	}
}

func writeJSON[T any](value T) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := os.Stdout.WriteString(terminal.SafeJSON(text.String()))
	return err
}

// verdict turns success into the command's result.
func verdict(ok bool) error {
	if ok {
		return nil
	}
	return errNotProved
}
