"""Run schedkit beside other solvers. docs/performance.md gives the method."""
