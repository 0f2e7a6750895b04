// Package lp states linear programs and solves them exactly.
//
// A [Model] holds rational coefficients. [Solve] finds a basis in floating point
// and recomputes it in exact arithmetic. If it was not final, Solve goes on by
// iterative refinement and rational pivots. So no tolerance decides an answer,
// and every [Solution] carries its proof: dual values, a Farkas ray or an
// improving ray.
//
// [Incremental] serves column generation, [Solver] admits other float solvers,
// and [Model.WriteLP] and [Model.WriteMPS] export a model without rounding it.
//
// A [Var] or [Row] that the model does not have is a bug in the caller and
// panics, as an index does for a slice. A model may be solved by several
// goroutines at once while none changes it.
package lp
