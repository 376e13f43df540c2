package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/course"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/prover"
)

func (a *app) learnCommand() *cobra.Command {
	progress := filepath.Join(store.Folder(), "progress.json")
	command := &cobra.Command{
		Use:   "learn [FOLDER]",
		Short: "Take the course, from first proofs to error credits",
		Long: "Take the course, from first proofs to error credits. It goes on from where you left it.\n" +
			"With FOLDER, take the course that a lecturer has put there.",
		Args: needs(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			load := course.BuiltIn
			if len(args) > 0 {
				load = func() (*course.Course, error) { return course.FromFolder(args[0]) }
			}
			chosen, err := load()
			if err != nil {
				return err
			}
			return course.Teach(prover.New(a.config()), chosen, progress, a.replOptions())
		},
	}
	command.Flags().StringVar(&progress, "progress", progress, "keep progress in this `file`")
	return command
}
