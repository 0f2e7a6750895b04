package draw

import (
	"image"
	"image/color"
	imagedraw "image/draw"
	"math"

	"gonum.org/v1/plot/vg"
)

// point and rect are in display pixels from the top left corner.
type (
	point struct{ x, y float64 }
	rect  struct{ x, y, w, h float64 }
)

func (r rect) right() float64  { return r.x + r.w }
func (r rect) bottom() float64 { return r.y + r.h }
func (r rect) center() point   { return point{r.x + r.w/2, r.y + r.h/2} }

// inset moves each side inwards, as far as there is room.
func (r rect) inset(left, top, right, bottom float64) rect {
	return rect{r.x + left, r.y + top, max(r.w-left-right, 0), max(r.h-top-bottom, 0)}
}

// row and column return the k-th of n equal parts.
func (r rect) row(k, n int) rect {
	return rect{r.x, r.y + r.h*float64(k)/float64(n), r.w, r.h / float64(n)}
}

func (r rect) column(k, n int) rect {
	return rect{r.x + r.w*float64(k)/float64(n), r.y, r.w / float64(n), r.h}
}

// towards returns the point at a distance from p on the way to q.
func (p point) towards(q point, distance float64) point {
	length := math.Hypot(q.x-p.x, q.y-p.y)
	if length == 0 {
		return p
	}
	return point{p.x + (q.x-p.x)*distance/length, p.y + (q.y-p.y)*distance/length}
}

// pen says how a line is drawn. The zero pen draws nothing.
type pen struct {
	color  color.RGBA
	width  float64
	dashed bool
}

// canvas is what a figure paints on, whatever the format.
type canvas struct {
	vg       vg.Canvas
	height   float64
	pixels   *image.RGBA // of a PNG, else nil
	liveText bool        // write text as text, not as outlines
}

func (c *canvas) at(p point) vg.Point {
	return vg.Point{X: vg.Length(p.x), Y: vg.Length(c.height - p.y)}
}

func (c *canvas) path(points []point) (path vg.Path) {
	for k, p := range points {
		if k == 0 {
			path.Move(c.at(p))
		} else {
			path.Line(c.at(p))
		}
	}
	return path
}

// shape fills a path and then strokes it.
func (c *canvas) shape(path vg.Path, fill color.RGBA, p pen) {
	if len(path) == 0 {
		return
	}
	if fill != none {
		c.vg.SetColor(fill)
		c.vg.Fill(path)
	}
	if p.width > 0 {
		var dashes []vg.Length
		if p.dashed {
			dashes = []vg.Length{5, 4}
		}
		c.vg.SetColor(p.color)
		c.vg.SetLineWidth(vg.Length(p.width))
		c.vg.SetLineDash(dashes, 0)
		c.vg.Stroke(path)
	}
}

func (c *canvas) line(p pen, points ...point) { c.shape(c.path(points), none, p) }

func (c *canvas) polygon(fill color.RGBA, p pen, points ...point) {
	path := c.path(points)
	path.Close()
	c.shape(path, fill, p)
}

// fill paints a rectangle. In a PNG it goes straight to whole pixels, which is
// sharp, and fast enough for a matrix of 50,000 cells.
func (c *canvas) fill(r rect, fill color.RGBA) {
	if fill == none || r.w <= 0 || r.h <= 0 {
		return
	}
	if c.pixels == nil {
		c.polygon(fill, pen{}, r.corners()...)
		return
	}
	snap := func(v float64) int { return int(math.Round(v * density)) }
	area := image.Rect(snap(r.x), snap(r.y), snap(r.right()), snap(r.bottom()))
	imagedraw.Draw(c.pixels, area, image.NewUniform(fill), image.Point{}, imagedraw.Src)
}

func (c *canvas) outline(r rect, p pen) { c.polygon(none, p, r.corners()...) }

func (r rect) corners() []point {
	return []point{{r.x, r.y}, {r.right(), r.y}, {r.right(), r.bottom()}, {r.x, r.bottom()}}
}

func (c *canvas) circle(center point, radius float64, fill color.RGBA, p pen) {
	corners := make([]point, 12+int(2*radius))
	for k := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(corners)))
		corners[k] = point{center.x + radius*cos, center.y + radius*sin}
	}
	c.polygon(fill, p, corners...)
}

// curve joins two points with an S that leaves and arrives vertically.
func (c *canvas) curve(p pen, from, to point) {
	var path vg.Path
	middle := (from.y + to.y) / 2
	path.Move(c.at(from))
	path.CubeTo(c.at(point{from.x, middle}), c.at(point{to.x, middle}), c.at(to))
	c.shape(path, none, p)
}

// hatch rules a rectangle diagonally.
func (c *canvas) hatch(r rect, p pen) {
	var path vg.Path
	for d := 4.0; d < r.w+r.h; d += 8 {
		path.Move(c.at(point{r.x + max(d-r.h, 0), r.y + min(d, r.h)}))
		path.Line(c.at(point{r.x + min(d, r.w), r.y + max(d-r.w, 0)}))
	}
	c.shape(path, none, p)
}
