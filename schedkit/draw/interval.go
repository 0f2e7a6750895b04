package draw

import (
	"math"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Staircase is a [Line] for a quantity that is ys[k] from xs[k] on, and keeps its last value until end.
func Staircase[X, Y Number](name string, xs []X, ys []Y, end X) Layer {
	l := Line(name, xs, ys)
	if l.err != nil {
		return l
	}
	var stepXs, stepYs []float64
	for k, next := range slices.Concat(l.xs[1:], floats([]X{end})) {
		stepXs, stepYs = append(stepXs, l.xs[k], next), append(stepYs, l.ys[k], l.ys[k])
	}
	return series(lineLayer, name, stepXs, stepYs)
}

// Interval is what is known of a gap: an example reaches Low, and a proof rules out more than High.
type Interval struct {
	Name      string
	Low, High schedkit.Rat
}

// Intervals draws a row for each gap, with the range in which it is still open.
func Intervals(rows ...Interval) Figure {
	if len(rows) == 0 {
		return failed("Intervals: there are no rows")
	}
	x := scale{lo: 1, hi: math.Inf(-1)}
	for _, r := range rows {
		if r.High.Less(r.Low) || r.Low.Less(schedkit.Int(1)) || !finite(r.High.Float()) {
			return failed("Intervals: %q goes from %s to %s, which is no range of gaps", r.Name, number(r.Low), number(r.High))
		}
		x.hi = max(x.hi, 1.08*r.High.Float())
	}
	height := legendHeight + marksHeight + rowsHeight(len(rows), 56) + axisHeight
	return newFigure("What is known of each gap", "Examples push the left end up, and proofs push the right end down", height, func(c *canvas, area rect, f Figure) {
		shown, open, excluded := box{fill: blend(good, paper, 0.6)}, box{fill: jobColor(2), hatched: true}, box{fill: grid}
		area = c.legend(area, boxKey("reached by examples", shown), boxKey("open", open), boxKey("ruled out by a proof", excluded))
		area = c.rowNames(area.inset(0, marksHeight, 0, axisHeight), len(rows), func(k int) string { return rows[k].Name }, "")
		x := x
		x.lo, x.hi = span(x.lo, x.hi, f.marks)
		x.from, x.to = area.x, area.right()
		c.xAxis(area, x, "integrality gap")
		for k, r := range rows {
			row := area.row(k, len(rows))
			row = row.inset(0, row.h*0.18, 0, row.h*0.18)
			low, high := x.at(r.Low.Float()), x.at(r.High.Float())
			c.box(rect{row.x, row.y, low - row.x, row.h}, shown)
			c.box(rect{low, row.y, high - low, row.h}, open)
			c.box(rect{high, row.y, row.right() - high, row.h}, excluded)
			if size := min(15, row.h); size >= leastSize {
				c.text(point{low - 7, row.center().y}, number(r.Low), style{size: size, bold: true, align: right})
				if !r.High.Equal(r.Low) {
					c.text(point{high + 7, row.center().y}, number(r.High), style{size: size, bold: true, align: left})
				}
			}
		}
		c.verticalMarks(area, x, f.marks)
	})
}
