package define

import (
	"eris-prove/prover/env"
	"eris-prove/syntax"
)

func predicateItems(bodies []syntax.InductiveBody) []Item {
	var items []Item
	for _, body := range bodies {
		items = append(items, constantItem(body.Name))
		for _, rule := range body.Constructors {
			items = append(items, factItem(rule.Name))
		}
	}
	return items
}

func (d declaration) predicates(bodies []syntax.InductiveBody) []*env.Meaning {
	d.refuse(bodies[0].Name, "inductive predicates are not available yet")
	return nil
}
