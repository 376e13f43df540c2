// Package machine runs programs with exact probabilities. It is not trusted:
// it finds bounds and counterexamples, and proves nothing.
//
// Programs are trees of [Expr], [Value] and [Pattern], which mirror the logic's
// datatypes, and one step here is one step of the logic's semantics. There are
// three ways to run one:
//
//   - [Explore] builds the [Graph] of all runs, which gives the exact
//     distribution, the credit that a postcondition needs, a counterexample,
//     and the execution tree.
//   - [Within] gives the exact distribution after n steps.
//   - [Sample] counts seeded random runs.
//
// A configuration is a redex, its evaluation context and a heap. Explore runs
// from one sample to the next, and makes a node of each configuration at which
// it samples or ends. Two configurations are one node if they differ only in
// unreachable cells and in the names of what the program allocated. The nodes
// form a Markov chain, whose loops are solved by elimination, one strongly
// connected component at a time.
//
// Trees and configurations are compared by randomly keyed 128-bit fingerprints,
// so a comparison takes constant time and explored configurations need not be
// kept. A collision is too unlikely to matter, and could not make a false theorem.
//
// All work is counted against a [Budget], never timed. What lies past it is
// reported as unknown mass. The only error is that of a cancelled context.
package machine
