package arith

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
)

// ProveByOmega is Prove for a conjunction of linear facts, without the branching that usually comes first.
func ProveByOmega(c *goal.Context, facts []kernel.Theorem) (th kernel.Theorem, decided bool) {
	p := newProblem(c, Linear)
	var result outcome
	withinBudget(func() { result = p.solve(p.rowsOf(facts), p.omega) })
	if result.refuted != nil {
		th = result.refuted.proof()
	}
	return th, result != outcome{}
}

// ProveWithLie shifts the search's view of the first fact, and replays the certificate that it then finds.
func ProveWithLie(c *goal.Context, facts []kernel.Theorem, shift int) kernel.Theorem {
	p := newProblem(c, Linear)
	rows := p.rowsOf(facts)
	rows[0] = &row{polynomial: rows[0].shifted(whole(shift)), relation: rows[0].relation, proof: rows[0].theorem}
	return p.decide(rows).refuted.proof()
}

func (p *problem) rowsOf(facts []kernel.Theorem) []*row {
	var f formula
	for _, fact := range facts {
		p.addTheorem(&f, fact)
	}
	return f.rows
}
