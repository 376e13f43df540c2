package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/experiment"
	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/machine"
)

// runFlags are those that dist, tree and sample share.
type runFlags struct {
	file   string
	asJSON bool
	budget machine.Budget
}

// runCommand completes a command that runs the program that it is given.
func (a *app) runCommand(command *cobra.Command, shared *runFlags, run func(*experiment.Program) error) *cobra.Command {
	command.Long += "\nThe exit status is 0 if the program ran, 1 if it or FILE has an error, and 2 for a wrong call."
	command.Args = needs(1, 1)
	command.Annotations = map[string]string{takesProgram: "yes"}
	command.RunE = func(command *cobra.Command, args []string) error {
		if shared.budget.Steps < 0 || shared.budget.Configurations < 0 {
			return errors.New("a budget must be positive")
		}
		ctx, stop := interruptible(command)
		defer stop()
		names, err := a.namesOf(ctx, shared)
		if err != nil {
			return err
		}
		collectLazily(shared.budget)
		program, err := experiment.Read(ctx, names, a.style(), args[0])
		if err == nil {
			err = run(program)
		}
		if wrong := (*experiment.Error)(nil); errors.As(err, &wrong) {
			return a.complain(shared, wrong.Source, wrong.Diagnostic)
		}
		return err
	}
	flags := command.Flags()
	flags.StringVarP(&shared.file, "file", "f", "", "take names from this `FILE`")
	flags.BoolVar(&shared.asJSON, "json", false, "print one JSON object")
	return command
}

// collectLazily trades memory for time: a run makes much garbage, and within the default budget keeps little.
func collectLazily(budget machine.Budget) {
	const percent, softLimit = 600, 270 << 20
	if budget.Configurations <= machine.DefaultConfigurations && budget.Steps <= machine.DefaultSteps {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(min(softLimit, debug.SetMemoryLimit(-1)))
	}
}

// namesOf gives what the program may name. A proof in the file that fails is no obstacle to running.
func (a *app) namesOf(ctx context.Context, shared *runFlags) (*env.Env, error) {
	var text string
	if shared.file != "" {
		var err error
		if text, err = readScript(shared.file); err != nil {
			return nil, err
		}
	}
	report := prover.New(a.config()).Check(ctx, shared.file, text)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	errs := slices.DeleteFunc(slices.Clone(report.Diagnostics), func(d prover.Diagnostic) bool {
		return d.Severity != prover.Error || d.Kind == fault.Unfinished || experiment.IsInProof(text, d)
	})
	if len(errs) > 0 {
		return nil, a.complain(shared, text, errs...)
	}
	return report.Env, nil
}

func (a *app) complain(shared *runFlags, source string, diagnostics ...prover.Diagnostic) error {
	if shared.asJSON {
		summary := check.Summarize([]check.File{{Report: &prover.Report{Diagnostics: diagnostics}}})
		return cmp.Or(writeJSON(summary), errNotProved)
	}
	for _, d := range diagnostics {
		a.errs.Diagnostic(d, source)
	}
	return errNotProved
}

func exploringFlags(command *cobra.Command, budget *machine.Budget) {
	command.Flags().IntVar(&budget.Configurations, "configurations", machine.DefaultConfigurations, "explore at most `N` configurations")
	command.Flags().IntVar(&budget.Steps, "steps", machine.DefaultSteps, "take at most `N` steps in all")
}

func (a *app) draw(drawing string) { a.out.Print(a.out.Paint(drawing)) }

func (a *app) distCommand() *cobra.Command {
	var shared runFlags
	command := &cobra.Command{
		Use:   "dist [-f FILE] PROGRAM",
		Short: "Show the exact distribution of a program's results",
		Long: "Show the exact distribution of a program's results, with the mass that gets stuck or diverges.\n" +
			"Loops over finitely many configurations are solved exactly. What lies past the budget is reported as unknown.",
		Example: "  eris-prove dist 'rand 5 + rand 5'\n  eris-prove dist -f proofs/branching.proof branching",
	}
	exploringFlags(command, &shared.budget)
	return a.runCommand(command, &shared, func(program *experiment.Program) error {
		graph, err := program.Explore(shared.budget)
		if err != nil {
			return err
		}
		if shared.asJSON {
			return writeJSON(graph.Distribution())
		}
		a.draw(graph.Distribution().Chart(program.Style))
		return nil
	})
}

func (a *app) treeCommand() *cobra.Command {
	var shared runFlags
	var options machine.TreeOptions
	var post, svg string
	command := &cobra.Command{
		Use:   "tree [-f FILE] PROGRAM",
		Short: "Show a program's execution tree",
		Long: "Show a program's execution tree, which branches at each sample.\n" +
			"With a postcondition, each node shows the partial and the total credit that it needs.",
		Example: "  eris-prove tree -f proofs/branching.proof branching --post 'v, v = #true'\n  eris-prove tree 'flip && flip' --svg tree.svg",
	}
	exploringFlags(command, &shared.budget)
	flags := command.Flags()
	flags.StringVar(&post, "post", "", "show the credits for this `postcondition`, as in 'v, v = #true'")
	flags.StringVar(&svg, "svg", "", "draw the tree in this SVG `file`")
	flags.IntVar(&options.Depth, "depth", 6, "show at most `N` samples along a path")
	flags.IntVar(&options.Width, "branches", 8, "show at most `N` branches of a sample")
	flags.IntVar(&options.Nodes, "nodes", 100, "open no further sample once there are `N` nodes")
	return a.runCommand(command, &shared, func(program *experiment.Program) error {
		const maxNodes = 100_000
		if min(options.Depth, options.Width, options.Nodes) < 1 || options.Nodes > maxNodes {
			return fmt.Errorf("--depth, --branches and --nodes must be positive, and --nodes at most %d", maxNodes)
		}
		if svg != "" && !strings.EqualFold(filepath.Ext(svg), ".svg") {
			return fmt.Errorf("--svg would overwrite %s with an image; give a name that ends in .svg", svg)
		}
		tree, err := program.Tree(shared.budget, options, post)
		if err != nil {
			return err
		}
		if svg != "" {
			if err := os.WriteFile(svg, []byte(tree.SVG(program.Style)), 0o644); err != nil {
				return fmt.Errorf("cannot write %s: %w", svg, store.Cause(err))
			}
		}
		switch {
		case shared.asJSON:
			return writeJSON(experiment.DescribeTree(tree, program.Style))
		case svg != "":
			a.out.Line("Drew the tree in " + svg + ".")
		default:
			a.draw(tree.Text(program.Style))
		}
		return nil
	})
}

func (a *app) sampleCommand() *cobra.Command {
	var shared runFlags
	var runs int
	var seed uint64
	command := &cobra.Command{
		Use:     "sample [-f FILE] PROGRAM",
		Short:   "Run a program at random, and show a histogram",
		Long:    "Run a program at random, and show a histogram. The same seed gives the same runs.",
		Example: "  eris-prove sample --runs 100000 --seed 7 'rand 5 + rand 5'",
	}
	flags := command.Flags()
	flags.IntVarP(&runs, "runs", "n", 1000, "run it `N` times")
	flags.Uint64Var(&seed, "seed", 0, "start the random numbers from this `number`")
	flags.IntVar(&shared.budget.Steps, "steps", machine.DefaultSampleSteps, "give a run up after `N` steps")
	return a.runCommand(command, &shared, func(program *experiment.Program) error {
		if runs < 1 {
			return errors.New("--runs must be positive")
		}
		progress := a.errs.Progress()
		histogram, err := program.Sample(runs, machine.SampleOptions{Options: machine.Options{Budget: shared.budget}, Seed: seed,
			Progress: func(done int) { progress.Show(done, runs, "runs") }})
		if progress.Clear(); err != nil {
			return err
		}
		if shared.asJSON {
			return writeJSON(experiment.DescribeSample(histogram, seed))
		}
		a.draw(histogram.Chart(program.Style))
		return nil
	})
}

// takesProgram annotates the commands whose argument is a program.
const takesProgram = "takes a program"

// shieldProgram moves a program that starts with a minus behind "--", where it is not taken for a flag.
func shieldProgram(root *cobra.Command, args []string) []string {
	command, _, err := root.Find(args)
	if err != nil || command.Annotations[takesProgram] == "" || slices.Contains(args, "--") {
		return args
	}
	takesValue := func(arg string) bool {
		flag := command.Flag(strings.TrimPrefix(arg, "--"))
		return arg == "-f" || arg == "-n" || arg == "-I" || strings.HasPrefix(arg, "--") && flag != nil && flag.NoOptDefVal == ""
	}
	for i, arg := range args {
		if negation.MatchString(arg) && (i == 0 || !takesValue(args[i-1])) {
			return slices.Concat(args[:i], args[i+1:], []string{"--", arg})
		}
	}
	return args
}

// negation matches what starts with a minus and is no flag: -1, -(x), - x, -rand 3.
var negation = regexp.MustCompile(`^-+([^-a-zA-Z]|[a-zA-Z]\w*\s)`)
