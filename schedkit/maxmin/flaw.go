package maxmin

// Flaw is a set of wrong steps, for lessons and for the search for
// counterexamples. Its methods are the algorithms of this package with those
// steps left in, as in EarlyStop.Balancing(in). Their bounds are still proved,
// but their guarantees can fail. A method ignores the flaws of other algorithms.
type Flaw uint

const (
	// EarlyStop ends the preassignment as printed: once p(A) + p(B) ≥ T on
	// every machine. That is so from the start, so no job is ever forced.
	EarlyStop Flaw = 1 << iota

	// LatePairing starts the pairs at k > 0 as printed, which leaves the two
	// longest jobs of each machine unpaired.
	LatePairing

	// JobsOnlyMatching rounds half slots by a matching that covers the jobs,
	// as for the makespan. It may leave a full slot empty.
	JobsOnlyMatching

	// DroppedBigJobs lets a big job count for nothing on a small machine, as
	// in the LP of section 4.3, where it should count for T/2.
	DroppedBigJobs
)

const corrected Flaw = 0

func (f Flaw) has(flaw Flaw) bool { return f&flaw != 0 }
