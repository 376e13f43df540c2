// Package credit has the tactics for error credits, sampling, tapes and adequacy.
//
// Each instantiates a lemma of the library, hands its premises to the automation, and moves the hypotheses that
// it names in and out of the goal. Sampling and presampling share one step, a [draw], which a [budget] pays for.
package credit

import "eris-prove/prover/goal"

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(randHelp, wpRand),
		goal.Define(randExpHelp, wpRandExp),
		goal.Define(randAvoidHelp, wpRandAvoid),
		goal.Define(splitHelp, ecSplit),
		goal.Define(combineHelp, ecCombine),
		goal.Define(weakenHelp, ecWeaken),
		goal.Define(contradictHelp, ecContradict),
		goal.DefineBare(simplHelp, ecSimpl),
		goal.Define(freshHelp, ecFresh),
		goal.Define(amplifyHelp, amplify),
		goal.Define(presampleHelp, presample),
		goal.Define(presampleExpHelp, presampleExp),
		goal.Define(plannerHelp, planner),
		goal.Define(adequacyHelp, adequacy),
	}
}
