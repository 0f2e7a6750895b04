package show

import (
	"bytes"
	"fmt"
	"os"

	"github.com/schedlab/schedlab/schedkit/draw"
)

// Figure shows figures one below the other, as PNG at twice the display size.
// Outside a notebook it writes each to the first free name of figure-1.png,
// figure-2.png, … in the working directory, and prints that name.
func Figure(figures ...draw.Figure) {
	for _, f := range figures {
		if err := showFigure(f); err != nil {
			fail(err.Error())
		}
	}
}

func showFigure(f draw.Figure) error {
	if !inNotebook() {
		name := freeName()
		if err := f.Save(name); err != nil {
			return err
		}
		fmt.Printf("%s: %s\n", name, f)
		return nil
	}
	var png bytes.Buffer
	if err := f.Encode(&png, draw.PNG); err != nil {
		return err
	}
	// No height: a narrow window then shrinks the picture and does not squeeze it.
	width, _ := f.Dimensions()
	publish(map[string]any{"image/png": png.Bytes(), "text/plain": "Figure: " + f.String()},
		map[string]any{"image/png": map[string]any{"width": width}})
	return nil
}

func freeName() string {
	for k := 1; ; k++ {
		name := fmt.Sprintf("figure-%d.png", k)
		// Any other error is left for the write to report.
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}
