package lptest_test

import (
	"context"
	"fmt"

	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/lp/lptest"
)

func ExampleAgree() {
	beale := lptest.Cases()[2].Model
	exact, err := lp.Solve(context.Background(), beale)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(lptest.Agree(beale, &lp.Estimate{Status: lp.Optimal, Objective: -0.05}, exact))
	fmt.Println(lptest.Agree(beale, &lp.Estimate{Status: lp.Optimal, Objective: 0}, exact))
	// Output:
	// <nil>
	// objective 0, want -1/20
}
