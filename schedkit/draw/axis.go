package draw

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// axisHeight is the room that xAxis needs under its area.
const axisHeight = 40

// scale maps the values from lo to hi onto the pixels from `from` to `to`.
type scale struct {
	lo, hi, from, to float64
	whole            bool // ticks at whole numbers only
	log              bool
}

func (s scale) at(v float64) float64 {
	lo, hi := s.lo, s.hi
	if s.log {
		lo, hi, v = math.Log(lo), math.Log(hi), math.Log(v)
	}
	if hi == lo {
		return s.from
	}
	return s.from + (v-lo)/(hi-lo)*(s.to-s.from)
}

type tick struct {
	at    float64
	label string
}

// ticks returns round values about `spacing` pixels apart.
func (s scale) ticks(spacing float64) (ticks []tick) {
	want := max(math.Abs(s.to-s.from)/spacing, 2)
	if s.log && s.hi >= 10*s.lo {
		step := math.Ceil(math.Log10(s.hi/s.lo) / want)
		for e := math.Ceil(math.Log10(s.lo)); e <= math.Log10(s.hi); e += step {
			v := math.Pow10(int(e))
			ticks = append(ticks, tick{v, strconv.FormatFloat(v, 'g', 7, 64)})
		}
		return ticks
	}
	raw := (s.hi - s.lo) / want
	if raw <= 0 {
		return nil
	}
	step := math.Pow10(int(math.Floor(math.Log10(raw))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= 0.8*raw {
			step *= factor
			break
		}
	}
	if s.whole {
		step = max(step, 1)
	}
	first := math.Ceil(s.lo/step - 1e-9)
	for k := range int(2*want) + 2 {
		// Ten digits hide the error of the product: 3 × 0.1 prints as 0.3.
		if v := (first + float64(k)) * step; v <= s.hi+step*1e-9 {
			ticks = append(ticks, tick{v, strconv.FormatFloat(v, 'g', 10, 64)})
		}
	}
	return ticks
}

// xAxis draws vertical grid lines in area, and the ticks and the label under it.
func (c *canvas) xAxis(area rect, x scale, label string) {
	for _, t := range x.ticks(80) {
		c.fill(rect{x.at(t.at) - 0.5, area.y, 1, area.h}, grid)
		c.fill(rect{x.at(t.at) - 0.5, area.bottom(), 1, 4}, rule)
		c.text(point{x.at(t.at), area.bottom() + 14}, t.label, style{size: 12, color: muted})
	}
	c.fill(rect{area.x, area.bottom(), area.w, 1}, rule)
	c.text(point{area.center().x, area.bottom() + 34}, label, style{color: muted, limit: area.w})
}

// marksHeight is the room that verticalMarks needs above its area.
const marksHeight = 20

func (m mark) pen() pen {
	if m.target {
		return pen{color: accent, width: 1.8, dashed: true}
	}
	return pen{color: muted, width: 1.4, dashed: true}
}

// verticalMarks draws lines across area, with labels above it that avoid each other.
func (c *canvas) verticalMarks(area rect, x scale, marks []mark) {
	marks = slices.SortedStableFunc(slices.Values(marks), func(a, b mark) int { return cmp.Compare(b.at, a.at) })
	free := area.right() + margin - 4
	for _, m := range marks {
		s := style{color: m.pen().color, bold: m.target, align: right}
		at, w := x.at(m.at), s.width(m.label)
		end := min(max(at+w/2, area.x+w/2), free)
		c.line(m.pen(), point{at, area.y - 3}, point{at, area.bottom()})
		c.text(point{end, area.y - 12}, m.label, s)
		free = end - w - 10
	}
}

// span widens the range from lo to hi until it holds the marks.
func span(lo, hi float64, marks []mark) (float64, float64) {
	for _, m := range marks {
		lo, hi = min(lo, m.at), max(hi, m.at)
	}
	return lo, hi
}

// rowNames writes the names of n equal rows down the left of area, skipping
// some where they would touch, and returns the area to their right.
func (c *canvas) rowNames(area rect, n int, name func(int) string, label string) rect {
	height := area.h / float64(n)
	s := style{size: min(labelSize, max(height-1, 10)), align: right, limit: max(area.w/4, 1)}
	every := stride(s.size+1, height)
	width := 0.0
	for k := 0; k < n; k += every {
		width = max(width, min(s.width(name(k)), s.limit))
	}
	c.text(point{area.x + 5, area.center().y}, label, style{color: muted, upright: true})
	area = area.inset(width+30, 0, 0, 0)
	for k := 0; k < n; k += every {
		c.text(point{area.x - 8, area.row(k, n).center().y}, name(k), s)
	}
	return area
}

// stride returns the round number of items, each `each` wide, that a label needs.
func stride(need, each float64) int {
	for power := 1; power < 1e8; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			if float64(step)*each >= need-1e-9 {
				return step
			}
		}
	}
	return 1e9
}

// yAxis draws the label and the ticks down the left of area, and horizontal grid
// lines in the rest, which it returns.
func (c *canvas) yAxis(area rect, y scale, label string) rect {
	ticks, s, width := y.ticks(50), style{size: 12, color: muted, align: right}, 0.0
	for _, t := range ticks {
		width = max(width, s.width(t.label))
	}
	c.text(point{area.x + 5, area.center().y}, label, style{color: muted, upright: true, limit: area.h + axisHeight})
	area = area.inset(width+30, 0, 0, 0)
	for _, t := range ticks {
		c.fill(rect{area.x, y.at(t.at) - 0.5, area.w, 1}, grid)
		c.text(point{area.x - 7, y.at(t.at)}, t.label, s)
	}
	return area
}

// categoryAxis is xAxis with a name at each of 0, 1, 2, ….
func (c *canvas) categoryAxis(area rect, x scale, names []string, label string) {
	each := x.at(1) - x.at(0)
	every := stride(28, each)
	for k := 0; k < len(names); k += every {
		s := style{size: 12.5}.squeezed(names[k], each*float64(every)-4, leastSize)
		c.text(point{x.at(float64(k)), area.bottom() + 14}, names[k], s)
	}
	c.fill(rect{area.x, area.bottom(), area.w, 1}, rule)
	c.text(point{area.center().x, area.bottom() + 34}, label, style{color: muted, limit: area.w})
}

// horizontalMarks draws lines across area, each with its label at the right end.
func (c *canvas) horizontalMarks(area rect, y scale, marks []mark) {
	marks = slices.SortedStableFunc(slices.Values(marks), func(a, b mark) int { return cmp.Compare(b.at, a.at) })
	end, above := area.right(), math.Inf(-1)
	for _, m := range marks {
		s, at := style{color: m.pen().color, bold: m.target, align: right}, y.at(m.at)
		if at-above > 18 {
			end = area.right()
		}
		c.line(m.pen(), point{area.x, at}, point{area.right(), at})
		c.tag(point{end - 3, at - 10}, m.label, s)
		end, above = end-s.width(m.label)-12, at
	}
}
