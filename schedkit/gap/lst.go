// Package gap builds the instances on which a relaxation is far from the optimum.
package gap

import (
	"fmt"

	"github.com/schedlab/schedlab/schedkit"
)

// LSTInstance returns k + 1 jobs of size k on k identical machines. The LST-LP
// spreads them evenly, while some machine has to run two.
func LSTInstance(k int) (*schedkit.Instance, error) {
	const largest = 5000 // 25 million pairs
	if k < 1 || k > largest {
		return nil, fmt.Errorf("k is %d; it must be between 1 and %d", k, largest)
	}
	b, choices := schedkit.Builder{Machines: k}, make([]schedkit.Choice, k)
	for i := range choices {
		choices[i] = schedkit.Choice{Machine: i, Ticks: int64(k)}
	}
	for range k + 1 {
		b.AddJob(choices...)
	}
	return b.Instance()
}
