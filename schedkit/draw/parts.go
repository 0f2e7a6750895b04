package draw

import (
	"image/color"
	"math"
)

// box is a filled rectangle with as much of its labels as fits.
type box struct {
	fill          color.RGBA
	label, detail string // the detail goes under the label, and is dropped first
	hatched       bool   // a part of a job, not a whole one
	border        pen
	text          color.RGBA // none means whichever can be read on the fill
}

// box leaves a hairline free around b, so that neighbours of one colour stay apart.
func (c *canvas) box(r rect, b box) {
	gap := min(0.5, r.w/6, r.h/6)
	r = r.inset(gap, gap, gap, gap)
	c.fill(r, b.fill)
	if b.hatched {
		c.hatch(r, pen{color: blend(b.fill, paper, 0.42), width: 2})
	}
	if b.border.width > 0 {
		half := b.border.width / 2
		c.outline(r.inset(half, half, half, half), b.border)
	}
	s := style{size: min(labelSize, r.h-2), color: b.text}
	if s.size < leastSize || r.w < leastSize {
		return
	}
	if s.color == none {
		s.color = inkOn(b.fill)
	}
	room, at := r.w-4, r.center()
	s = s.squeezed(b.label, room, leastSize)
	small := style{size: 11.5, color: s.color}.squeezed(b.detail, room, leastSize)
	switch {
	case s.width(b.label) > room && s.width(b.label) <= r.h-4 && r.w >= leastSize+2:
		s.upright, s.limit = true, 0
	case s.width(b.label) > room && room < 44:
		return // a stump of a name would only mislead
	case b.detail != "" && r.h >= 29 && small.width(b.detail) <= room:
		c.text(point{at.x, at.y + 8}, b.detail, small)
		at.y -= 7
	}
	c.text(at, b.label, s)
}

// node draws a vertex of a graph, with its label if that fits.
func (c *canvas) node(at point, radius float64, fill color.RGBA, label string) {
	c.circle(at, radius, fill, pen{color: deepened(fill), width: min(1.2, radius/4)})
	s := style{color: inkOn(fill)}.squeezed(label, 2*radius-3, leastSize)
	if s.width(label) <= s.limit && radius >= 6 {
		c.text(at, label, s)
	}
}

// edge joins two points, with a label at its middle unless that is empty. Draw
// edges before their nodes.
func (c *canvas) edge(p pen, from, to point, label string) {
	c.line(p, from, to)
	c.tag(point{(from.x + to.x) / 2, (from.y + to.y) / 2}, label, style{size: 11.5})
}

// arrow draws a line with a head at its end. point.towards stops it at a node's rim.
func (c *canvas) arrow(p pen, from, to point) {
	head := min(5+2*p.width, math.Hypot(to.x-from.x, to.y-from.y))
	neck := to.towards(from, head)
	dx, dy := 0.45*(to.y-neck.y), 0.45*(neck.x-to.x)
	c.line(p, from, neck)
	c.polygon(p.color, pen{}, to, point{neck.x + dx, neck.y + dy}, point{neck.x - dx, neck.y - dy})
}

// tag sets a text on a patch of paper, so that it can be read over lines.
func (c *canvas) tag(at point, text string, s style) {
	if text == "" {
		return
	}
	w, h := s.width(s.clean(text)), max(s.size, 11.5)+2
	x := map[alignment]float64{left: at.x, centered: at.x - w/2, right: at.x - w}[s.align]
	c.fill(rect{x - 2, at.y - h/2, w + 4, h}, paper)
	c.text(at, text, s)
}

// key is an entry of a legend: a name and a function that draws its sample.
type key struct {
	name   string
	sample func(c *canvas, r rect)
}

func boxKey(name string, b box) key {
	return key{name, func(c *canvas, r rect) { c.box(r, b) }}
}

func lineKey(name string, p pen) key {
	return key{name, func(c *canvas, r rect) { c.line(p, point{r.x, r.center().y}, point{r.right(), r.center().y}) }}
}

// legendHeight is the height of one row of a legend.
const legendHeight = 22

// legend lays keys out along the top of area, and returns what is left of it.
func (c *canvas) legend(area rect, keys ...key) rect {
	if len(keys) == 0 {
		return area
	}
	s := style{size: 12.5, align: left, limit: max(area.w-28, 1)}
	x, y := area.x, area.y
	for _, k := range keys {
		w := 28 + min(s.width(k.name), s.limit)
		if x > area.x && x+w > area.right() {
			x, y = area.x, y+legendHeight
		}
		k.sample(c, rect{x, y, 22, 14})
		c.text(point{x + 28, y + 7}, k.name, s)
		x += w + 18
	}
	return area.inset(0, y-area.y+legendHeight, 0, 0)
}
