package main

import (
	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/prover"
)

func (a *app) checkCommand() *cobra.Command {
	var options check.Options
	var asJSON, fresh bool
	command := &cobra.Command{
		Use:   "check PATH...",
		Short: "Replay .proof files, and those in folders",
		Long: "Replay .proof files, and those in folders.\n" +
			"The exit status is 0 if all is proved, 1 if not, and 2 for a wrong call or a file that cannot be opened.",
		Args: needs(1, -1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := interruptible(command)
			defer stop()
			paths, err := check.Expand(args)
			if err != nil {
				return err
			}
			config := a.config()
			config.Fresh, options.Library = fresh, a.library
			files, err := check.Files(ctx, prover.New(config), paths, options, a.errs.Progress())
			if err != nil {
				return err
			}
			if !asJSON {
				check.WriteText(a.out, a.errs, files)
			} else if err := writeJSON(check.Summarize(files)); err != nil {
				return err
			}
			return verdict(check.OK(files))
		},
	}
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print one JSON object")
	flags.BoolVar(&fresh, "fresh", false, "trust no cache, and replay the library too")
	flags.BoolVar(&options.AllowAdmitted, "allow-admitted", false, "let Admitted and Axiom pass, with a warning")
	return command
}
