package schedkit

import "fmt"

// HypothesisError is an algorithm's refusal of an instance that its theorem does not cover.
type HypothesisError struct {
	Algorithm string
	Job       int    // a job that breaks the hypothesis
	Reason    string // names that job and says what is wrong with it
	Instead   string // an algorithm that does apply
}

func (e *HypothesisError) Error() string {
	return fmt.Sprintf("the algorithm %s does not apply: %s; try %s", e.Algorithm, e.Reason, e.Instead)
}
