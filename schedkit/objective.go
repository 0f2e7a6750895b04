package schedkit

import "fmt"

// Objective says what makes a schedule good.
type Objective string

const (
	// Makespan minimises the greatest load of a machine.
	Makespan Objective = "makespan"
	// MaxMin maximises the least load of a machine. It is fair division, with
	// machines as agents, jobs as items and times as values.
	MaxMin Objective = "maxmin"
)

// Validate returns an error unless o is Makespan or MaxMin.
func (o Objective) Validate() error {
	if o != Makespan && o != MaxMin {
		return fmt.Errorf("unknown objective %.40q; choose makespan or maxmin", string(o))
	}
	return nil
}

// Better reports whether the value a is strictly better than b.
func (o Objective) Better(a, b Rat) bool {
	if o == MaxMin {
		return b.Less(a)
	}
	return a.Less(b)
}

// Worst returns the value of a solution with the given loads: the greatest for
// Makespan and the least for MaxMin.
func (o Objective) Worst(loads []Rat) Rat {
	var worst Rat
	for i, load := range loads {
		if i == 0 || o.Better(worst, load) {
			worst = load
		}
	}
	return worst
}
