package credit

import "eris-prove/prover/goal"

const (
	namesNote = "The range 0 ≤ n ≤ N is called Hn, unless a second name follows n."
	sidesNote = "`with` may be left out if there is only one credit. What the automation cannot prove is left as goals " +
		"after the main one, with a warning if it is false."
)

var (
	randHelp = goal.Help{
		Name: "wp_rand", Family: goal.Credits,
		Usage:   "wp_rand as n\nwp_rand",
		Summary: "Steps rand N or flip to any outcome, at no cost, or reads the next letter of a tape.",
		Details: namesNote + " For rand[α] N it needs the tape α. If that has the bound N and is not empty, its first letter " +
			"is the result, and as n adds Heqn : n = that letter. If it is empty or has another bound, the step samples and leaves it alone.",
	}
	randExpHelp = goal.Help{
		Name: "wp_rand_exp", Family: goal.Credits,
		Usage:   `wp_rand_exp (fun n => E) with "H" as n`,
		Summary: "Samples, and shares a credit among the outcomes: ↯ ε becomes ↯ (E n).",
		Details: "E must not be negative on 0..N, and its mean there must be at most ε. An outcome that gets 1 or more is ruled " +
			"out: see ec_contradict. For flip, N is 1 and the outcome 1 is true. " + namesNote + "\n" + sidesNote,
	}
	randAvoidHelp = goal.Help{
		Name: "wp_rand_avoid", Family: goal.Credits,
		Usage:   `wp_rand_avoid xs with "H" as n`,
		Summary: "Samples, and pays length xs / (N + 1) for an outcome that is not in the list xs.",
		Details: "H keeps the change. The facts 0 ≤ n ≤ N and n ∉ xs are called Hn and Hn_avoids, unless more names follow n.\n" + sidesNote,
	}
	splitHelp = goal.Help{
		Name: "ec_split", Family: goal.Credits,
		Usage:   `ec_split "H" a as "H1 H2"`,
		Summary: "Splits ↯ ε into ↯ a and ↯ (ε - a).",
		Details: "It needs 0 ≤ a and a ≤ ε. Without `as`, the first part gets a new name and H keeps the rest.",
	}
	combineHelp = goal.Help{
		Name: "ec_combine", Family: goal.Credits,
		Usage:   "ec_combine \"H1 H2\" as \"H\"\nec_combine",
		Summary: "Adds credits up.",
		Details: "With no names it takes every credit. Without `as`, the sum has the name of the first.",
	}
	weakenHelp = goal.Help{
		Name: "ec_weaken", Family: goal.Credits,
		Usage:   `ec_weaken "H" a`,
		Summary: "Lowers ↯ ε to ↯ a.",
		Details: "It needs 0 ≤ a and a ≤ ε, so it also restates an amount in another form.",
	}
	contradictHelp = goal.Help{
		Name: "ec_contradict", Family: goal.Credits,
		Usage:   "ec_contradict \"H\"\nec_contradict",
		Summary: "Proves any goal from a credit of at least 1.",
		Details: "It adds up the credits that are named, or else all. If the automation cannot prove 1 ≤ ε, that is left as the goal.",
	}
	simplHelp = goal.Help{
		Name: "ec_simpl", Family: goal.Credits,
		Usage:   "ec_simpl",
		Summary: "Resolves each if in the amount of a credit whose condition the pure context decides.",
		Details: "wp_if and cases do this by themselves. It never fails.",
	}
	freshHelp = goal.Help{
		Name: "ec_fresh", Family: goal.Credits,
		Usage:   `ec_fresh as ε "H"`,
		Summary: "Gives a positive credit for free, if the goal is the WP of a program that is not a value.",
		Details: "The amount is not yours to choose: all that is known of it is Hε : 0 < ε. That is enough for amplify and planner.",
	}
	amplifyHelp = goal.Help{
		Name: "amplify", Family: goal.Credits,
		Usage:   "amplify k with \"H\" as δ \"IH\"\namplify k with \"H\" as δ \"IH\" forall (x y)",
		Summary: "Does induction on error amplification: assumes the goal for a credit that is k times larger.",
		Details: "It needs 1 < k, and 0 < ε for H : ↯ ε. H becomes ↯ δ, with Hδ : 0 < δ. IH is persistent. It holds for all values " +
			"of the variables after forall, and takes the pure facts about them, then ↯ (k * δ), then the other spatial " +
			"hypotheses. It has no ▷, so it serves in a total proof. If δ is the name of the old amount, that is renamed.\n" + sidesNote,
	}
	presampleHelp = goal.Help{
		Name: "presample", Family: goal.Credits,
		Usage:   `presample "Hα" as n`,
		Summary: "Adds a random letter to the end of a tape.",
		Details: "The goal must be the WP of a program that is not a value; the program takes no step. " + namesNote +
			" The tape need not be named if there is only one.",
	}
	presampleExpHelp = goal.Help{
		Name: "presample_exp", Family: goal.Credits,
		Usage:   `presample_exp (fun n => E) with "Hα H" as n`,
		Summary: "Adds a random letter n to the end of a tape, and turns ↯ ε into ↯ (E n).",
		Details: "E must not be negative on 0..N, and its mean there must be at most ε. " + namesNote + "\n" + sidesNote,
	}
	plannerHelp = goal.Help{
		Name: "planner", Family: goal.Credits,
		Usage:   "planner z L with \"Hα H\" as ys\nplanner [a; b] with \"Hα H\" as ys",
		Summary: "Spends any positive credit to put a word of your choice on a tape, after some letters ys that are not.",
		Details: "The tape xs becomes xs ++ ys ++ z (xs ++ ys). The word z is a list, or a function of all that comes before it. " +
			"Its letters must lie in 0..N, with 0 < N, and its length must be at most L, which may be left out for a list.\n" + sidesNote,
	}
	adequacyHelp = goal.Help{
		Name: "adequacy", Family: goal.Credits,
		Usage:   "adequacy\nadequacy as ε",
		Summary: "Turns a bound on a probability into a triple.",
		Details: "Pr[ e | v, φ ] ≤ ε becomes {{ ↯ ε }} e {{ v, ⌜¬ φ⌝ }}, also with + prob_stuck e σ on the left, and needs 0 ≤ ε. " +
			"Pr[ e | v, φ ] ≥ p becomes [{ ↯ (1 - p) }] e [{ v, ⌜φ⌝ }], and needs p ≤ 1. For = 1 it asks for the total triple " +
			"with ↯ ε, for all ε > 0; with as, it introduces ε and Hε : 0 < ε. For = 0 it asks for the upper bound, and for any other equation for the " +
			"upper and then the lower. It first introduces what it can.",
	}
)
