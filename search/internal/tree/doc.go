// Package tree is branch-and-bound on witnesses.
//
// A case is a list of pins. Workers take a few cases at a time, explore them
// depth first for a budget of pivots, and return a [Report]: the proof steps
// that they found and the cases that they left open. One goroutine joins the
// reports into a graph of claims, and writes each step of the certificate as
// soon as all that it rests on is written.
//
// Reports are joined in the order in which their tasks were made, and a task
// depends on earlier reports alone. The whole search is therefore the same for
// any number of workers, and the list of reports is a checkpoint.
package tree
