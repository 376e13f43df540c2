package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/html"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/prover"
	"eris-prove/prover/goal"
)

func (a *app) htmlCommand() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use:   "html PATH...",
		Short: "Write pages that show the goal at each step",
		Long: "Write a self-contained page for each .proof file, with comments as prose and the goal after each sentence.\n" +
			"A file with a mistake still gets its page, and the exit status is 1. Admitted is no mistake here.",
		Args: needs(1, -1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := interruptible(command)
			defer stop()
			site, err := a.readSite(args)
			if err != nil {
				return err
			}
			if err := os.MkdirAll(folder, 0o755); err != nil {
				return fmt.Errorf("cannot make the folder %s: %w", folder, store.Cause(err))
			}
			ok, progress, first := true, a.errs.Progress(), site.Sources[0].Page
			for i, source := range site.Sources {
				progress.Show(i, len(site.Sources), source.Path)
				page, diagnostics, err := site.Page(ctx, source)
				if progress.Clear(); err != nil {
					return err
				}
				if err := writePage(filepath.Join(folder, source.Page), page); err != nil {
					return err
				}
				for _, d := range diagnostics {
					if d.IsMistake() {
						ok = false
						a.errs.Diagnostic(d, source.Text)
					}
				}
			}
			if len(site.Sources) > 1 {
				index, err := site.Index()
				if first = html.IndexPage; err != nil {
					return err
				}
				if err := writePage(filepath.Join(folder, first), index); err != nil {
					return err
				}
			}
			a.out.Line(fmt.Sprintf("Wrote %s. Open %s", goal.Count(len(site.Sources), "page"), filepath.Join(folder, first)))
			return verdict(ok)
		},
	}
	command.Flags().StringVarP(&folder, "output", "o", "html", "write the pages to this `folder`")
	return command
}

func (a *app) readSite(args []string) (html.Site, error) {
	site := html.Site{Prover: prover.New(a.config()), ASCII: a.ascii}
	paths, err := check.Expand(args)
	if err != nil {
		return site, err
	}
	for _, path := range paths {
		text, err := readScript(path)
		if err != nil {
			return site, err
		}
		site.Sources = append(site.Sources, html.Source{Path: path, Text: text})
	}
	html.Name(site.Sources)
	return site, nil
}

func writePage(path string, page []byte) error {
	if err := store.Write(path, page); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
