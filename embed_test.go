package schedlab_test

import (
	"fmt"
	"io/fs"

	"github.com/schedlab/schedlab"
)

func ExampleFiles() {
	scripts, _ := fs.Glob(schedlab.Files(), "notebooks/setup.*")
	fmt.Println(scripts)
	// Output: [notebooks/setup.sh]
}
