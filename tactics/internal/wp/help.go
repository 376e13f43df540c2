package wp

import "eris-prove/prover/goal"

var pureHelp = goal.Help{
	Name: "wp_pure", Aliases: []string{"wp_let", "wp_seq", "wp_op", "wp_proj"}, Family: goal.Execution, Usage: "wp_pure",
	Summary: "Takes one pure step of the program.",
	Details: "Operands are evaluated from right to left. If the step needs a fact that the context does not show, " +
		"such as that a divisor is not 0, that is left as a goal. A step of a partial WP strips one ▷ from the " +
		"hypotheses; a step of a total WP strips none.",
}

var puresHelp = goal.Help{
	Name: "wp_pures", Family: goal.Execution, Usage: "wp_pures",
	Summary: "Takes pure steps as far as they go.",
	Details: "It stops at the heap, at a sample, at a call of a named or recursive function, and at an if or a match " +
		"on something symbolic. If the program ends, the goal becomes its postcondition, in which the equation of a " +
		"RET is solved by matching where that works. It does not fail when there is no step to take.",
}

var recHelp = goal.Help{
	Name: "wp_rec", Aliases: []string{"wp_lam"}, Family: goal.Execution, Usage: "wp_rec",
	Summary: "Enters the next function that the program calls.",
	Details: "It takes all the curried arguments at once. Recursive calls keep the function's name. " +
		"To use a function's specification instead of its code, use wp_apply.",
}

var ifHelp = goal.Help{
	Name: "wp_if", Family: goal.Execution, Usage: "wp_if\nwp_if as H\nwp_if as [H1 | H2]",
	Summary: "Steps the next if.",
	Details: "On a symbolic condition it gives a goal for each branch, with the condition or its negation as a hypothesis, " +
		"named Hif unless you name it. On true or false it gives one. a && b and a || b are each an if on a. " +
		"An if of the logic on the same condition is resolved too, in the goal and in the hypotheses.",
}

var matchHelp = goal.Help{
	Name: "wp_match", Family: goal.Execution, Usage: "wp_match\nwp_match as [ | x r]\nwp_match as [ | x] eqn:H",
	Summary: "Steps the next match, with one goal for each constructor of what it matches on.",
	Details: "It splits #xs, #o, or the argument of a function into val. A variable is replaced by the constructor; " +
		"for any other term the equation is a hypothesis, named Hmatch unless you name it.",
}

var valueHelp = goal.Help{
	Name: "wp_value", Family: goal.Execution, Usage: "wp_value",
	Summary: "Turns the WP of a program that ends by pure steps into its postcondition.",
	Details: "Every other step does this by itself when the program has become a value.",
}

var bindHelp = goal.Help{
	Name: "wp_bind", Family: goal.Execution, Usage: "wp_bind (f _ _)",
	Summary: "Focuses on a part of the program, and moves the rest into its postcondition.",
	Details: "It takes pure steps until an expression in evaluation position matches the pattern, in which _ stands " +
		"for any expression.",
}

var applyHelp = goal.Help{
	Name: "wp_apply", Aliases: []string{"wp_smart_apply"}, Family: goal.Execution,
	Usage:   "wp_apply spec\nwp_apply (spec x with \"H1 [H2 H3]\")\nwp_apply \"IH\" as (x y) \"[H1 H2]\"",
	Summary: "Steps over a part of the program by a triple or a WP about it.",
	Details: "It takes pure steps, and branches that the context decides, until that part is in evaluation position. A total specification serves a partial " +
		"goal too. The patterns after with are those of iApply. What they leave of the precondition is framed, with " +
		"credits paid by arithmetic, and pure premises go to the automation; what remains is left as goals. For a " +
		"postcondition x y, RET t; Q the goal is then ∀ x y, Q -∗ WP K[t] …, from which the patterns after as introduce.",
}

var wandHelp = goal.Help{
	Name: "wp_wand", Aliases: []string{"wp_mono"}, Family: goal.Execution,
	Usage:   "wp_wand (fun v => Q)\nwp_wand (fun v => Q) with \"H1 H2\"",
	Summary: "Proves a WP through another postcondition.",
	Details: "The first goal is the WP with the postcondition Q, and has the named hypotheses, or all of them. " +
		"The second is ∀ v, Q -∗ the old postcondition, and has the others.",
}

var allocHelp = goal.Help{
	Name: "wp_alloc", Family: goal.Execution, Usage: "wp_alloc\nwp_alloc l\nwp_alloc l as \"Hl\"",
	Summary: "Steps ref or allocN, and gives the new cells.",
	Details: "One cell is l ↦ v. More are l ↦∗ replicate n v, written out as a list for up to 16. It needs 0 < n. " +
		"Without names, the location is called as in the program, and the hypothesis H followed by that name.",
}

var loadHelp = goal.Help{
	Name: "wp_load", Family: goal.Execution, Usage: "wp_load",
	Summary: "Steps !l, given l ↦ v or an array that holds the cell.",
	Details: "For l ↦∗ vs the index must lie in the array; if the automation cannot show that, it is left as a goal. " +
		"If the element is not known, it becomes a new variable v with the hypothesis vs !! i = Some v.",
}

var storeHelp = goal.Help{
	Name: "wp_store", Family: goal.Execution, Usage: "wp_store",
	Summary: "Steps l <- w, given l ↦ v or an array that holds the cell.",
	Details: "l ↦∗ vs becomes l ↦∗ update vs i w. The index must lie in the array; if the automation cannot show " +
		"that, it is left as a goal.",
}

var allocTapeHelp = goal.Help{
	Name: "wp_alloc_tape", Family: goal.Execution, Usage: "wp_alloc_tape\nwp_alloc_tape α as \"Hα\"",
	Summary: "Steps alloc_tape N, and gives the empty tape α ↪ (N; []).",
	Details: "It needs 0 ≤ N. Names are made up as for wp_alloc.",
}

var stepsHelp = goal.Help{
	Name: "wp_steps", Family: goal.Execution, Usage: "wp_steps",
	Summary: "Takes every step that needs no choice.",
	Details: "Those are pure steps, allocations, loads and stores, calls of functions that are not recursive, and " +
		"branches that the context decides. It enters a recursive function only if the first branch inside is " +
		"decided too, so a call that an induction hypothesis is about stays folded. If the recursion does not end " +
		"within a budget, it stops before it. It stops at every sample, and leaves no side condition.",
}
