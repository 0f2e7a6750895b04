module github.com/schedlab/schedlab/schedkit/lp/golp

go 1.26.0

require (
	github.com/draffensperger/golp v0.0.0-20250721104811-2d405f0b4e68
	github.com/schedlab/schedlab v0.0.0
)

require gonum.org/v1/gonum v0.17.0 // indirect

replace github.com/schedlab/schedlab => ../../..
