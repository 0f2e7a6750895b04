package golpexec_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/golpexec"
	"github.com/schedlab/schedlab/schedkit/lp/gonumlp"
	"github.com/schedlab/schedlab/schedkit/lp/internal/wire"
	"github.com/schedlab/schedlab/schedkit/lp/lptest"
)

// Under the command's name the test binary stands in for it, with gonum's solver.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) != "schedkit-golp" {
		m.Run()
	} else if err := wire.Serve(context.Background(), gonumlp.Solver{}, os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func TestModelsSurviveThePipe(t *testing.T) {
	dir := t.TempDir()
	self, err := os.Executable()
	if err == nil {
		err = os.Symlink(self, filepath.Join(dir, "schedkit-golp"))
	}
	if err != nil {
		t.Skip(err)
	}
	t.Setenv("PATH", dir)
	lptest.Run(t, golpexec.Solver{})
}

func TestInstalledCommand(t *testing.T) {
	if !golpexec.Installed() {
		t.Skip("schedkit-golp is not on the PATH")
	}
	lptest.Run(t, golpexec.Solver{})
}

func TestMissingCommandIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := golpexec.Solver{}.Solve(t.Context(), lp.NewModel(lp.Minimize))
	if golpexec.Installed() || err == nil || !strings.Contains(err.Error(), "not on the PATH") {
		t.Errorf("got the error %v", err)
	}
}

func ExampleInstalled() {
	var solver lp.Solver = lp.Simplex{}
	if golpexec.Installed() {
		solver = golpexec.Solver{}
	}
	m := lp.NewModel(lp.Maximize)
	m.SetBounds(m.Column("x", schedkit.Int(3), nil), lp.AtMost(schedkit.Frac(1, 2)))
	sol, err := lp.SolveWith(context.Background(), solver, m)
	fmt.Println(sol.Objective, err)
	// Output: 3/2 <nil>
}
