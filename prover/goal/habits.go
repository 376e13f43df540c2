package goal

import (
	"slices"
	"strings"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
)

// coqTactics says what to write for the tactics of Coq, Iris and Coq's Eris that have no namesake here.
var coqTactics = []struct{ names, advice string }{
	{"intuition firstorder naive_solver set_solver real_solver solve", "write auto, or auto [lemmas]"},
	{"omega zify", "write lia"},
	{"fourier psatz", "write lra or nra"},
	{"refine rapply", "write apply, and give what it cannot infer as arguments"},
	{"eexists", "write exists with the witness; auto and iFrame look for one"},
	{"iRewrite", "write rewrite"},
	{"case elim case_eq case_match", "write destruct, or cases φ to decide a proposition"},
	{"case_decide case_bool_decide destruct_decide decide", "write cases φ, or wp_if in a program"},
	{"cbv lazy hnf red compute vm_compute native_compute iSimpl iEval", "write simpl, unfold or simp"},
	{"autorewrite ring_simplify field_simplify simp_all norm_num", "write simp"},
	{"simplify_eq inv inversion_clear", "write inversion or injection, then subst"},
	{"have suff cut eassert epose", "write assert (H : φ), enough (H : φ) or pose proof"},
	{"move", "write intros or revert"},
	{"split_and split_and_all", "write repeat split"},
	{"absurd", "write exfalso"},
	{"functional_extensionality funext", "write extensionality"},
	{"admit give_up shelve", "end the proof with Admitted., or do another goal first with 2: { … }"},
	{"progress timeout unshelve", "leave that word out"},
	{"iMod iInv iUpd", "this logic has no update modality and no invariants; iModIntro introduces □ and ▷"},
	{"iAlways", "write iModIntro"},
	{"iPure", "write iDestruct \"H\" as \"%H\""},
	{"iEmpIntro iAccu", "write done or iFrame"},
	{"wp_case wp_inj wp_pair wp_closure", "write wp_pure or wp_pures"},
	{"wp_if_true wp_if_false", "write wp_if"},
	{"wp_finish wp_value_head", "write wp_value"},
	{"wp_alloctape", "write wp_alloc_tape"},
	{"wp_randtape", "write wp_rand"},
}

// insteadOf ends the message about an unknown tactic.
func (c *Context) insteadOf(name string) string {
	for _, coq := range coqTactics {
		if slices.Contains(strings.Fields(coq.names), name) {
			return "; " + coq.advice
		}
	}
	return fault.DidYouMean(name, append(c.Table.Names(), c.Env.Names(env.Tactics)...))
}
