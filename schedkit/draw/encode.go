package draw

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	files "github.com/schedlab/schedlab/schedkit/format"
)

// density is the number of PNG pixels to a display pixel.
const density = 2

// Format is a kind of image file.
type Format string

// The formats, named as their files' extensions are.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// FormatOf returns the format that the extension of path names.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case PNG, SVG, PDF:
		return format, nil
	}
	return "", fmt.Errorf("%s: the name of a figure must end in .png, .svg or .pdf", path)
}

// Encode writes the figure to w.
func (f Figure) Encode(w io.Writer, format Format) error {
	if err := f.Err(); err != nil {
		return err
	}
	width, height := vg.Length(f.width), vg.Length(f.height)
	c := &canvas{height: float64(f.height)}
	switch format {
	case PNG:
		target := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(72*density))
		c.vg = target
		c.pixels = target.Image().(*image.RGBA)
		f.render(c)
		return png.Encode(w, quantize(c.pixels))
	case SVG:
		target := vgsvg.New(width, height)
		c.vg, c.liveText = target, true
		f.render(c)
		return writeSVG(w, target)
	case PDF:
		target := newPDF(width, height)
		c.vg = target
		f.render(c)
		_, err := target.WriteTo(w)
		return err
	}
	return fmt.Errorf("draw: unknown format %q; use png, svg or pdf", format)
}

// writeSVG adds fonts of the same widths, for readers who lack ours.
func writeSVG(w io.Writer, svg *vgsvg.Canvas) error {
	var text strings.Builder
	if _, err := svg.WriteTo(&text); err != nil {
		return err
	}
	const family = `style="font-family:Liberation Sans`
	_, err := io.WriteString(w, strings.ReplaceAll(text.String(), family, family+",Arial,Helvetica,sans-serif"))
	return err
}

var pdfDefaults sync.Mutex

// newPDF returns a canvas whose file does not depend on the clock. vgpdf hides
// its document, so the dates can only be set through fpdf's defaults.
func newPDF(width, height vg.Length) *vgpdf.Canvas {
	pdfDefaults.Lock()
	defer pdfDefaults.Unlock()
	setDates := func(t time.Time) {
		fpdf.SetDefaultCreationDate(t)
		fpdf.SetDefaultModificationDate(t)
	}
	setDates(time.Unix(0, 0).UTC())
	defer setDates(time.Time{})
	return vgpdf.New(width, height)
}

// Save writes the figure to path, in the format that its extension names. If it
// fails, a file that was already there is left as it was.
func (f Figure) Save(path string) error {
	kind, err := FormatOf(path)
	if err != nil {
		return err
	}
	if err := f.Err(); err != nil {
		return err
	}
	return files.Save(path, func(w io.Writer) error { return f.Encode(w, kind) })
}
