package draw

import "github.com/schedlab/schedlab/schedkit"

// Hardness draws what section 4 demands of a hardness reduction whose instances
// are of the given class. Each row is one of its algorithms: it rules out a
// proof of hardness beyond its factor, unless the reduction escapes its hypothesis.
func Hardness(class schedkit.Class) Figure {
	rows := []struct {
		name, escape string
		factor       schedkit.Rat
		applies      bool
	}{
		{"Theorem 13", "Escape: use times that are more than a factor of 3 apart", schedkit.Frac(11, 6), class.Narrow.Holds},
		{"Theorem 14", "Escape: let gcd / longest time, now " + fraction(class.GCDRatio) + ", tend to 0", schedkit.Int(2).Sub(class.GCDRatio), true},
		{"Theorem 17", "Escape: let the number of big jobs grow without limit", schedkit.Frac(5, 3), true},
		{"Theorem 18", "Escape: hide which machines run the big jobs", schedkit.Frac(5, 3), true},
	}
	open, closed := box{fill: blend(blue, paper, 0.75)}, box{fill: blend(accent, paper, 0.6), hatched: true}
	caption := "For times from " + number(class.Shortest) + " to " + number(class.Longest) + ". The last two rows assume that the big jobs are few, or their machines known"
	return newFigure("To prove hardness near 2, a reduction must escape all four algorithms", caption, 320, func(c *canvas, area rect, _ Figure) {
		area = c.legend(area, boxKey("may be NP-hard", open), boxKey("reached in polynomial time", closed))
		area = c.rowNames(area.inset(0, 4, 8, axisHeight), len(rows), func(k int) string { return rows[k].name }, "")
		x := scale{lo: 1, hi: 2, from: area.x, to: area.right()}
		c.xAxis(area, x, "approximation factor")
		for k, row := range rows {
			r := area.row(k, len(rows))
			bar, factor, escape := r.inset(0, r.h*0.42, 0, r.h*0.1), row.factor, row.escape
			if !row.applies {
				factor, escape = schedkit.Int(2), "Escaped: the times are more than a factor of 3 apart"
			}
			at := x.at(factor.Float())
			c.box(rect{bar.x, bar.y, at - bar.x, bar.h}, open)
			c.box(rect{at, bar.y, bar.right() - at, bar.h}, closed)
			c.tag(point{bar.x + 3, r.y + r.h*0.22}, escape, style{align: left}.squeezed(escape, bar.w, leastSize))
			if row.applies {
				c.fill(rect{at - 1, bar.y, 2, bar.h}, ink)
				label := style{bold: true, align: right}
				c.text(point{max(at-6, bar.x+6+label.width(fraction(factor))), bar.center().y}, fraction(factor), label)
			}
		}
	})
}
