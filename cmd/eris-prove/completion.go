package main

import (
	"strings"

	"github.com/spf13/cobra"

	"eris-prove/cmd/eris-prove/internal/check"
	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/syntax"
)

// addCompletions tells the shell what each command's arguments are, going by its line of usage.
func addCompletions(root *cobra.Command) {
	for _, command := range root.Commands() {
		switch _, usage, _ := strings.Cut(command.Use, " "); {
		case usage == "FILE [LEMMA]":
			command.ValidArgsFunction = completeFileAndLemma
		case usage == "[FOLDER]":
			command.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
		case strings.HasPrefix(usage, "FILE"), strings.HasPrefix(usage, "PATH"), strings.HasPrefix(usage, "SHEET"):
			command.ValidArgsFunction = completeProofFiles
		default:
			command.ValidArgsFunction = cobra.NoFileCompletions
		}
	}
	for _, flag := range []string{"include", "library"} {
		cobra.CheckErr(root.MarkPersistentFlagDirname(flag))
	}
}

var completeProofFiles = cobra.FixedCompletions([]string{"proof"}, cobra.ShellCompDirectiveFilterFileExt)

func completeFileAndLemma(command *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return completeProofFiles(command, args, typed)
	}
	var lemmas []string
	if text, err := check.ReadText(args[0]); err == nil && len(args) == 1 {
		for _, sentence := range syntax.Split(text) {
			if name := sentence.DeclaredName(); prover.OpensProof(sentence) && name != "" && strings.HasPrefix(name, typed) {
				lemmas = append(lemmas, terminal.Safe(name))
			}
		}
	}
	return lemmas, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
}
