package pretty

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// annotate marks what a reader could not infer.
func (w *writer) annotate(n *node) {
	n.expected = true
	if n.isFunction() {
		n.binder.typed = !n.binder.ty.Equal(kernel.Int())
		w.annotate(n.body)
	}
	if n.symbol == logic.Le || n.symbol == logic.Lt || n.symbol == logic.Eq {
		n.args[0].explicit = n.args[0].symbol == logic.Cast && n.args[1].symbol == logic.Cast
	}
	for _, arg := range n.args {
		w.annotate(arg)
	}
}
