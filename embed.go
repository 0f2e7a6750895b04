// Package schedlab carries the course and the source of its library, so that
// the schedkit command can lay out a workspace with no checkout at hand.
// The library itself is [github.com/schedlab/schedlab/schedkit].
package schedlab

import (
	"embed"
	"io/fs"
)

//go:embed go.mod go.sum notebooks schedkit internal
var files embed.FS

// Files returns the notebooks and the library's source, laid out as in the repository.
func Files() fs.FS { return files }
