// Package course holds the tests of the notebooks as a course: that each lesson
// follows docs/notebooks.md, and that the solutions pass the exercises' checks
// while the starters do not.
package course
