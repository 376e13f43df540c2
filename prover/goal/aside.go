package goal

// Aside gives a context for a trial that may take only so many steps: it starts with the others spent.
// What is said or deferred in it stays there.
func (c *Context) Aside(steps int) *Context {
	aside := NewContext(c.cancel, c.Env, c.Table, c.Printer.Style)
	aside.steps = MaxSteps - steps
	return aside
}
