package main

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/exercise"
	"eris-prove/cmd/eris-prove/internal/grade"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/cmd/eris-prove/internal/terminal"
)

func (a *app) gradeCommand() *cobra.Command {
	var asJSON, asCSV, isWorker bool
	var timeout time.Duration
	command := &cobra.Command{
		Use:   "grade SHEET FILE...",
		Short: "Say whether submissions prove a sheet's admitted theorems",
		Long: "Say whether submissions prove a sheet's admitted theorems: with the same statement, the same definitions,\n" +
			"and nothing assumed. In a folder, each .proof file is a submission, and so is each folder.",
		Args: needs(2, -1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := interruptible(command)
			defer stop()
			if a.library != "" || timeout <= 0 {
				return errors.New("grade trusts the embedded library alone, so it takes no --library; and --timeout must be positive")
			}
			text, err := readScript(args[0])
			if err != nil {
				return err
			}
			sheet, err := grade.Load(ctx, a.config(), args[0], text)
			if err != nil {
				return err
			}
			if isWorker {
				return sheet.Serve(os.Stdin, os.Stdout, timeout)
			}
			submissions, err := grade.Find(args[0], args[1:])
			if err != nil {
				return err
			}
			worker, err := a.workerCommand(args[0], timeout)
			if err != nil {
				return err
			}
			results, err := sheet.GradeAll(ctx, submissions, worker, timeout, a.errs.Progress())
			if err != nil {
				return err
			}
			summary := sheet.Summarize(results)
			switch {
			case asJSON:
				err = writeJSON(summary)
			case asCSV:
				err = summary.WriteCSV(os.Stdout)
			default:
				summary.WriteTable(a.out)
			}
			if err != nil {
				return err
			}
			return verdict(summary.OK)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print one JSON object")
	flags.BoolVar(&asCSV, "csv", false, "print a row of points for each submission")
	flags.DurationVar(&timeout, "timeout", time.Minute, "the time that one submission may take")
	flags.BoolVar(&isWorker, "worker", false, "")
	flags.Lookup("worker").Hidden = true
	command.MarkFlagsMutuallyExclusive("json", "csv")
	return command
}

func (a *app) workerCommand(sheet string, timeout time.Duration) ([]string, error) {
	self, err := os.Executable()
	command := []string{self, "grade", "--worker", "--timeout=" + timeout.String()}
	for _, folder := range a.include {
		command = append(command, "--include="+folder)
	}
	return append(command, "--", sheet, "-"), err
}

func (a *app) sheetCommand() *cobra.Command {
	var output string
	var hints bool
	command := &cobra.Command{
		Use:   "sheet FILE",
		Short: "Turn a solved file into a hand-out",
		Long: "Turn a solved file into a hand-out, with Admitted in place of the proof of each exercise.\n" +
			"A comment that starts with Exercise marks the lemma below it. If none is marked, all are exercises.",
		Args: needs(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := interruptible(command)
			defer stop()
			result, err := check.New(a.config(), check.Options{AllowAdmitted: true}, a.errs).Files(ctx, args)
			if err != nil {
				return err
			}
			files := result.Files
			for _, d := range files[0].Diagnostics {
				a.errs.Diagnostic(d, files[0].Text)
			}
			if !check.OK(files) {
				return errNotProved
			}
			handout, exercises := exercise.Handout(files[0].Text, hints)
			if exercises == 0 {
				return fmt.Errorf("%s has no lemma to make an exercise of", args[0])
			}
			return writeHandout(handout, output, args[0])
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to this `file`, not to standard output")
	command.Flags().BoolVar(&hints, "hints", false, "keep the Hint: lines of the exercises")
	return command
}

func writeHandout(handout, output, solved string) error {
	if output == "" {
		_, err := os.Stdout.WriteString(terminal.Safe(handout))
		return err
	}
	if store.SameFile(output, solved) {
		return fmt.Errorf("the hand-out would replace the solutions in %s; choose another file", solved)
	}
	if err := store.Write(output, []byte(handout)); err != nil {
		return fmt.Errorf("cannot write %s: %w", output, err)
	}
	return nil
}
