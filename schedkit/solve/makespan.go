package solve

import (
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
	"github.com/schedlab/schedlab/schedkit/makespan"
)

var makespanAlgorithms = []algorithm{
	{schedkit.Makespan, "lst", ofMakespan(makespan.LST)},
	{schedkit.Makespan, "gcd", ofMakespan(makespan.GCD)},
	{schedkit.Makespan, "narrow", ofMakespan(makespan.Narrow)},
	{schedkit.Makespan, "few-big", fewBigMakespan},
	{schedkit.Makespan, "half", ofMakespan(makespan.Half)},
	{schedkit.Makespan, "greedy", makespan.Greedy},
}

func ofMakespan(f func(*schedkit.Instance, ...schedkit.Option) (*makespan.Run, error)) runner {
	return func(in *schedkit.Instance, options ...schedkit.Option) (*cert.Result, error) {
		run, err := f(in, options...)
		if err != nil {
			return nil, err
		}
		return &run.Result, nil
	}
}

func fewBigMakespan(in *schedkit.Instance, options ...schedkit.Option) (*cert.Result, error) {
	run, err := makespan.FewBig(in, options...)
	if err != nil {
		return nil, err
	}
	return &run.Result, nil
}
