package draw

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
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
	var file io.WriterTo
	switch format {
	case PNG:
		target := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(72*density))
		c.vg = target
		c.pixels = target.Image().(*image.RGBA)
		f.render(c)
		return png.Encode(w, quantize(c.pixels))
	case SVG:
		target := vgsvg.New(width, height)
		c.vg, c.liveText, file = target, true, target
	case PDF:
		target := newPDF(width, height)
		c.vg, file = target, target
	default:
		return fmt.Errorf("draw: unknown format %q; use png, svg or pdf", format)
	}
	f.render(c)
	_, err := file.WriteTo(w)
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
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	var data bytes.Buffer
	if err := f.Encode(&data, format); err != nil {
		return err
	}
	if err := replaceFile(path, data.Bytes()); err != nil {
		// The cause alone: the name of the temporary file would only confuse.
		if cause := errors.Unwrap(err); cause != nil {
			err = cause
		}
		return &fs.PathError{Op: "cannot write", Path: path, Err: err}
	}
	return nil
}

func replaceFile(path string, data []byte) error {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	mode := fs.FileMode(0o666)
	if old, err := os.Stat(path); err == nil {
		mode = old.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".figure-%x", rand.Uint64()))
	tmp, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(name)
	_, err = tmp.Write(data)
	if err := errors.Join(err, tmp.Close()); err != nil {
		return err
	}
	return os.Rename(name, path)
}
