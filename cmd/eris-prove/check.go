package main

import (
	"context"
	"time"

	"github.com/fatih/color"
	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
)

func (a *app) checkCommand() *cobra.Command {
	var options check.Options
	var asJSON, fresh, watch bool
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
			config := a.cachingConfig()
			config.Fresh, options.Library = fresh, a.library
			checker := check.New(config, options, a.errs)
			if watch {
				return a.watch(ctx, checker, args, asJSON)
			}
			result, err := checker.Files(ctx, paths)
			if err == nil {
				err = a.writeResult(result, asJSON)
			}
			if err != nil {
				return err
			}
			return verdict(check.OK(result.Files))
		},
	}
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print one JSON object")
	flags.BoolVar(&fresh, "fresh", false, "trust no cache, and replay the library too")
	flags.BoolVar(&options.AllowAdmitted, "allow-admitted", false, "let Admitted and Axiom pass, with a warning")
	flags.BoolVar(&options.Time, "time", false, "run one step at a time, and list the slowest")
	flags.BoolVar(&watch, "watch", false, "check again whenever a file or an import is saved, until Ctrl-C")
	return command
}

func (a *app) writeResult(result *check.Result, asJSON bool) error {
	if asJSON {
		summary := check.Summarize(result.Files)
		summary.Timing = result.Timing
		return writeJSON(summary)
	}
	check.WriteText(a.out, a.errs, result.Files)
	if result.Timing != nil {
		result.Timing.Write(a.out)
	}
	return nil
}

func (a *app) watch(ctx context.Context, checker *check.Checker, args []string, asJSON bool) error {
	checker.Watch(ctx, args, func(result *check.Result, err error) {
		if err == nil {
			err = a.writeResult(result, asJSON)
		}
		if err != nil {
			a.errs.Line("eris-prove: "+err.Error(), color.FgRed)
		}
		a.errs.Line(time.Now().Format(time.TimeOnly)+" waiting for a change; Ctrl-C stops\n", color.Faint)
	})
	return ctx.Err()
}
