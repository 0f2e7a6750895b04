// Command schedkit-golp solves one model with lp_solve, for package golpexec,
// which writes to its standard input and reads its standard output.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/schedlab/schedlab/schedkit/lp/golp"
	"github.com/schedlab/schedlab/schedkit/lp/internal/wire"
)

func main() {
	if len(os.Args) > 1 {
		fmt.Fprintln(os.Stderr, "schedkit-golp takes no arguments: the Go package schedkit/lp/golpexec runs it")
		os.Exit(2)
	}
	if err := wire.Serve(context.Background(), golp.Solver{}, os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "schedkit-golp:", err)
		os.Exit(2)
	}
}
