package show

import (
	"errors"
	"fmt"
	"sync/atomic"
)

// ErrNotYet is what the starter of an exercise panics with until the reader has
// written an answer.
var ErrNotYet = errors.New("this exercise has no answer yet")

// The states of an exercise, as its output's metadata gives them.
const (
	stateSolved = "solved"
	stateNotYet = "not-yet"
	stateWrong  = "wrong"
)

// mistake is the panic that carries a hint out of an exercise's check.
type mistake string

// grading counts the requirements that the running exercise has met. It is nil
// when there is none.
var grading atomic.Pointer[atomic.Int64]

// Exercise grades an answer by calling check, which tests it with [Require].
//
// If the answer still panics with [ErrNotYet], the exercise says "not yet" and
// gives the hint. If a requirement, a [Must] or a [Check] fails, or the answer
// panics otherwise, it says what went wrong. Neither fails the cell.
//
// The output's metadata holds {"schedlab": {"version": 1, "exercise": title,
// "state": state}}, where state is "solved", "not-yet" or "wrong".
func Exercise(title, hint string, check func()) {
	state, detail, met := grade(check)
	t, heading := refused, "✗ "+title+": not quite"
	switch state {
	case stateNotYet:
		t, heading, detail = pending, "○ "+title+": not yet", "Hint: "+hint
	case stateSolved:
		if met == 0 {
			fail(fmt.Sprintf("show.Exercise: the check of %q never calls show.Require, so any answer would pass", title))
			return
		}
		t, heading = passed, "✓ "+title+": solved"
	}
	plain := heading
	if detail != "" {
		plain += "\n  " + detail
	}
	emit(plain, card(t, heading, remark(detail)),
		map[string]any{"schedlab": map[string]any{"version": 1, "exercise": title, "state": state}})
}

// Require does nothing if ok is true. Otherwise it ends the check of an
// [Exercise] with a hint, formatted as by fmt.Sprintf. Outside an exercise it
// fails the cell with that message.
func Require(ok bool, format string, args ...any) {
	if !ok {
		fail(fmt.Sprintf(format, args...))
	} else if met := grading.Load(); met != nil {
		met.Add(1)
	}
}

func grade(check func()) (state, detail string, met int64) {
	var counter atomic.Int64
	outer := grading.Swap(&counter)
	defer func() {
		grading.Store(outer)
		switch cause := recover().(type) {
		case nil:
		case mistake:
			state, detail = stateWrong, string(cause)
		default:
			state, detail = stateWrong, fmt.Sprintf("Your code stopped with a panic: %v", cause)
			if err, ok := cause.(error); ok && errors.Is(err, ErrNotYet) {
				state = stateNotYet
			}
		}
	}()
	check()
	return stateSolved, "", counter.Load()
}
