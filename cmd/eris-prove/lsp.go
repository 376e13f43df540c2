package main

import (
	"os"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/lsp"
)

func (a *app) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server, on standard input and output",
		Args:  needs(0, 0),
		RunE:  func(*cobra.Command, []string) error { return lsp.Serve(a.config(), os.Stdin, os.Stdout) },
	}
	command.Flags().Bool("stdio", true, "changes nothing; some editors pass it")
	return command
}
