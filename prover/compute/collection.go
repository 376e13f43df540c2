package compute

import (
	"slices"

	"eris-prove/prover/logic"
)

const (
	emptyMap  logic.Symbol = "empty"
	insert    logic.Symbol = "insert"
	remove    logic.Symbol = "delete"
	mapSize   logic.Symbol = "size"
	domain    logic.Symbol = "domain"
	setOfList logic.Symbol = "fset_of_list"
	setSize   logic.Symbol = "fset_size"
	setInsert logic.Symbol = "fset_insert"
	setUnion  logic.Symbol = "fset_union"
	setFilter logic.Symbol = "fset_filter"
)

// defineCollection covers maps and sets, whose definitions rest on choice, and what a search must
// recognise of lists.
func (e *Evaluator) defineCollection(op *operation) bool {
	onTable := func(run func(t *table, args []value) value) func([]value) value {
		return func(args []value) value {
			if t, ok := e.force(args[0]).(*table); ok {
				return run(t, args[1:])
			}
			return nil
		}
	}
	switch op.symbol {
	case logic.ListLookup:
		op.run = e.lookupList
	case permutation:
		op.run = e.permutes
	case emptyMap:
		op.run = func([]value) value { return &table{} }
	case insert:
		op.run = onTable(func(t *table, args []value) value { return e.replace(t, args[0], args[1]) })
	case remove:
		op.run = onTable(func(t *table, args []value) value { return e.replace(t, args[0], nil) })
	case logic.MapLookup:
		op.run = onTable(e.lookupTable)
	case mapSize, setSize:
		op.run = onTable(func(t *table, _ []value) value { return whole(len(t.keys)) })
	case domain:
		op.run = onTable(func(t *table, _ []value) value { return &table{keys: t.keys} })
	case setInsert:
		op.run = onTable(e.addKeys)
	case setUnion:
		op.run = onTable(func(t *table, args []value) value {
			return onTable(func(u *table, _ []value) value { return e.addKeys(t, u.keys) })(args)
		})
	case setOfList:
		op.run = func(args []value) value {
			if items, ok := e.elements(args[0]); ok {
				return e.addKeys(&table{}, items)
			}
			return nil
		}
	case setFilter:
		op.run = e.filterSet
	case logic.SetElem:
		op.run = e.member
	default:
		return false
	}
	op.arity = arity(e.rules.Constant(op.symbol).Type())
	return true
}

// find gives the place of key among keys, or -1. It reports false if it cannot tell.
func (e *Evaluator) find(keys []value, key value) (int, bool) {
	for i, other := range keys {
		if same := e.equal(key, other); same != truth(false) {
			return i, same == truth(true)
		}
	}
	return -1, true
}

func (e *Evaluator) option(items []value, i int) value {
	if i < 0 || i >= len(items) {
		return e.construct(logic.None)
	}
	return e.construct(logic.Some, items[i])
}

func (e *Evaluator) lookupList(args []value) value {
	items, complete := e.elements(args[0])
	i, ok := e.force(args[1]).(number)
	switch {
	case ok && i.Sign() >= 0 && i.Cmp(whole(len(items)).Rat) < 0:
		return e.option(items, int(i.Num().Int64()))
	case ok && complete:
		return e.option(items, -1)
	}
	return nil
}

func (e *Evaluator) lookupTable(t *table, args []value) value {
	if i, ok := e.find(t.keys, args[0]); ok {
		return e.option(t.entries, i)
	}
	return nil
}

// replace puts entry at key, or with a nil entry removes the key.
func (e *Evaluator) replace(t *table, key, entry value) value {
	i, ok := e.find(t.keys, key)
	if !ok {
		return nil
	}
	keys, entries := slices.Clone(t.keys), slices.Clone(t.entries)
	if i >= 0 {
		keys, entries = slices.Delete(keys, i, i+1), slices.Delete(entries, i, i+1)
	}
	if entry != nil {
		keys, entries = append(keys, key), append(entries, entry)
	}
	return &table{keys, entries}
}

func (e *Evaluator) addKeys(set *table, more []value) value {
	keys := slices.Clone(set.keys)
	for _, key := range more {
		if i, ok := e.find(keys, key); !ok {
			return nil
		} else if i < 0 {
			keys = append(keys, key)
		}
	}
	return &table{keys: keys}
}

func (e *Evaluator) member(args []value) value {
	set, ok := e.force(args[1]).(*table)
	if !ok {
		return nil
	}
	var found value = truth(false)
	for _, key := range set.keys {
		found = e.connect(logic.Or, found, e.equal(args[0], key))
	}
	return found
}

func (e *Evaluator) filterSet(args []value) value {
	set, ok := e.force(args[1]).(*table)
	if !ok {
		return nil
	}
	kept := &table{}
	for _, key := range set.keys {
		if keep, ok := e.force(e.apply(args[0], key)).(truth); !ok {
			return nil
		} else if keep {
			kept.keys = append(kept.keys, key)
		}
	}
	return kept
}

func (e *Evaluator) permutes(args []value) value {
	these, known := e.elements(args[0])
	those, alsoKnown := e.elements(args[1])
	if !known || !alsoKnown {
		return nil
	}
	for _, item := range these {
		i, ok := e.find(those, item)
		if !ok {
			return nil
		} else if i < 0 {
			return truth(false)
		}
		those = slices.Delete(those, i, i+1)
	}
	return truth(len(those) == 0)
}

func (e *Evaluator) equalTables(a, b *table) value {
	var same value = truth(len(a.keys) == len(b.keys))
	for i := 0; same != truth(false) && i < len(a.keys); i++ {
		switch j, ok := e.find(b.keys, a.keys[i]); {
		case !ok:
			return nil
		case j < 0:
			return truth(false)
		case len(a.entries) > 0:
			same = e.connect(logic.And, same, e.equal(a.entries[i], b.entries[j]))
		}
	}
	return same
}
