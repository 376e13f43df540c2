package tactics

import "eris-prove/prover/goal"

// commands is the help on what is not a tactic.
var commands = []goal.Help{
	{Name: "Import", Usage: "Import a b.\nImport programs/lists.\nPrivate Import a.",
		Summary: "Loads a.proof from this file's folder, else from a -I folder, else from the library.",
		Details: "Mathematics and the rules of Eris need no import. Importers see what a file imports too, unless the import is private."},
	{Name: "Definition", Usage: "Definition f {A} (x : T) : U := t.",
		Summary: "Names a term.",
		Details: "{A} binds a type variable. The name may hide an imported one, but must be new in this file. The equation is f_unfold."},
	{Name: "Fixpoint", Usage: "Fixpoint f (x : T) : U := t.\nFixpoint f (n : int) {measure n} : U := t.\nFixpoint f … := … with g … := ….",
		Summary: "Defines a recursive function.",
		Details: "Recursion is on the structure of some argument, which {struct x} may name, or by a measure. That is an int, and at each call " +
			"auto must prove that it is at least 0 and falls."},
	{Name: "Inductive", Usage: "Inductive tree {A} := Leaf | Node (l r : tree A).\nInductive even : int → bool := even_0 : even 0 | even_2 (n : int) : even n → even (n + 2).",
		Summary: "Defines a datatype, or a predicate by its rules.",
		Details: "Join mutual definitions by with. The induction principle of t is t_ind."},
	{Name: "Type", Usage: "Type path := list int.", Summary: "Gives a type another name."},
	{Name: "Subtype", Usage: "Subtype t {A} := predicate by lemma.",
		Summary: "Makes a type of the values that satisfy a predicate.",
		Details: "The lemma is ∃ x, predicate x. It declares t_abs and t_rep, into and out of the type, and their laws t_abs_rep and t_rep_abs."},
	{Name: "Program", Usage: "Program f (N : int) x (a, b) := e.\nProgram rec f x := e.",
		Summary: "Names a program.",
		Details: "Typed binders are logical parameters, and the rest are the program's arguments. It is a val if it has arguments or e is a value, and otherwise an expr."},
	{Name: "Lemma", Aliases: []string{"Theorem", "Corollary", "Example"}, Usage: "Lemma name (x : T) : statement.",
		Summary: "Starts a proof.", Details: "The binders before the colon are already introduced."},
	{Name: "Proof", Usage: "Proof.", Summary: "Marks where the steps of a proof begin. It may be left out."},
	{Name: "Qed", Usage: "Qed.", Summary: "Ends a proof that has no goals left."},
	{Name: "Admitted", Usage: "Admitted.", Summary: "Ends a proof without finishing it. The lemma can be used, and all that uses it says so."},
	{Name: "Abort", Usage: "Abort.", Summary: "Drops the open proof and its lemma."},
	{Name: "Axiom", Usage: "Axiom name (x : T) : statement.", Summary: "Assumes a statement. The file then counts as unfinished."},
	{Name: "Parameter", Usage: "Parameter c {A} : T.\nParameter t : Type.", Summary: "Declares a constant or a type of which nothing is known."},
	{Name: "Tactic", Usage: "Tactic name x y := tactic.", Summary: "Defines a tactic from existing ones.",
		Details: "Each argument of a call is a name, a numeral, a string or a bracketed group, and is put into the body as it is."},
	{Name: "Register", Usage: "Register simp a b.\nRegister auto a.\nRegister arith a.",
		Summary: "Hands lemmas to the automation, here and in every importer.",
		Details: "simp rewrites with its lemmas, and auto instantiates its own. The arithmetic tactics know each lemma of arith for every term that matches it."},
	{Name: "Export", Usage: "Private Import inside.\nExport a b.",
		Summary: "Passes on single names of a private import. Importers can use them, but cannot unfold them or take them apart."},
	{Name: "Seal", Usage: "Seal a b.", Summary: "Keeps importers from unfolding definitions of this file."},
	{Name: "Check", Usage: "Check t.", Summary: "Shows the type of a term, or the statement of a lemma."},
	{Name: "Print", Usage: "Print name.\nPrint Assumptions name.",
		Summary: "Shows a declaration, or the axioms, admitted lemmas and parameters that it rests on."},
	{Name: "Search", Usage: "Search length append.\nSearch \"comm\".\nSearch (length (_ ++ _)).\nSearch goal.",
		Summary: "Finds lemmas by the names or patterns in them, by a part of their own name, or by fitting the goal."},
	{Name: "Compute", Usage: "Compute t.", Summary: "Evaluates a term of the logic."},
	{Name: "Show", Usage: "Show.\nShow 2.", Summary: "Shows the goal, or another one by its number."},
	{Name: "Undo", Usage: "Undo.\nUndo 3.", Summary: "Takes back the last sentence that changed something, also a definition or a Qed."},
	{Name: "Fail", Usage: "Fail sentence.", Summary: "Succeeds, and changes nothing, if the sentence fails."},
	{Name: "Hint", Usage: "Hint.", Summary: "Tries plausible next steps on the goal, and lists those that work.",
		Details: "Each can be pasted. Where it can compute the credit function of a sample, that is filled in."},
	{Name: "Refute", Usage: "Refute.", Summary: "Looks for a counterexample to a pure goal, or to a triple or a bound on Pr by running its program.",
		Details: "It tries small values that satisfy the hypotheses, and shows a failing run. If it finds none, it says what it tried; that proves nothing."},
	{Name: "Dist", Usage: "Dist e.", Summary: "Shows the exact distribution of a program's results.",
		Details: "The mass that gets stuck or never ends is shown apart. What it cannot follow within its budget is shown as unknown."},
	{Name: "Tree", Usage: "Tree e.\nTree e | v, φ.", Summary: "Shows a program's execution tree and, given a postcondition, the credit that each node needs."},
	{Name: "Sample", Usage: "Sample 1000 e.", Summary: "Runs a program at random, and shows a histogram."},
	{Name: "Save", Usage: "Save \"file\".", Summary: "In the REPL, writes the successful steps as a script that replays.",
		Details: "A proof that is still open ends in Admitted there. Text that would be lost is first copied to a .bak file."},
	{Name: "Help", Usage: "Help.\nHelp name.\nHelp symbols.", Summary: "Lists the commands and tactics, or explains one."},
	{Name: "Quit", Usage: "Quit.", Summary: "Leaves the REPL, as Ctrl-D does. Work that is not saved is kept in a file, which it names."},
}

var tacticals = []goal.Help{
	{Name: ";", Usage: "a; b\na; [b | | c]\na; first b\na; last b",
		Summary: "Runs a, then b on every goal that it leaves, or one tactic on each, or b on just the first or the last."},
	{Name: "try", Usage: "try a", Summary: "Runs a, and does nothing if it fails."},
	{Name: "repeat", Usage: "repeat a", Summary: "Runs a on every goal that it leaves, until it fails or changes nothing."},
	{Name: "do", Usage: "do 3 a", Summary: "Runs a that many times."},
	{Name: "first", Usage: "first [a | b]\na || b", Summary: "Runs the first tactic that succeeds."},
	{Name: "by", Aliases: []string{"now"}, Usage: "by a; b", Summary: "Runs the tactics, and closes every goal that is left with done."},
	{Name: "all", Usage: "all: a\n2: a", Summary: "Runs a on every goal in focus, or on the one with that number."},
	{Name: "bullets", Usage: "- a. b.\n{ a. b. }", Summary: "Focuses on the next goal, which must be closed before the same bullet or the closing brace.",
		Details: "The bullets are -, + and *, and runs of one of them."},
}

// Commands lists the words that start a sentence which is not a tactic.
func Commands() []string {
	var words []string
	for _, command := range commands {
		words = append(append(words, command.Name), command.Aliases...)
	}
	return words
}
