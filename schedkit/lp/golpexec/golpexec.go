// Package golpexec solves the models of package lp with lp_solve, for programs
// that cannot count on cgo, such as notebook cells.
//
// It runs the command schedkit-golp, which is the adapter in the nested module
// schedkit/lp/golp. docs/install.md says how to install it.
package golpexec

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"

	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/internal/wire"
)

const command = "schedkit-golp"

// Installed reports whether schedkit-golp is on the PATH.
func Installed() bool {
	_, err := exec.LookPath(command)
	return err == nil
}

// Solver is an [lp.Solver] that starts a process for each model.
type Solver struct{}

// Solve implements [lp.Solver]. If ctx ends, the process is stopped.
func (Solver) Solve(ctx context.Context, m *lp.Model) (*lp.Estimate, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if !Installed() {
		return nil, fmt.Errorf("%s is not on the PATH; docs/install.md says how to install it", command)
	}
	request, err := wire.Request(m)
	if err != nil {
		return nil, err
	}
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, command)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(request), &complaint
	reply, err := cmd.Output()
	estimate := &lp.Estimate{}
	if ctx.Err() != nil {
		return estimate, nil
	}
	if err == nil {
		err = json.Unmarshal(reply, estimate)
	}
	if err != nil {
		return nil, fmt.Errorf("%s failed (%w): %s", command, err, bytes.TrimSpace(complaint.Bytes()))
	}
	return estimate, nil
}
