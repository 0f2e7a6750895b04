package draw

import (
	"math"
	"strconv"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/relax"
)

// Search draws a search over T, with a row per probe. Each row shades the targets
// that are settled once its probe has been answered.
func Search(o schedkit.Objective, probes []relax.Probe) Figure {
	if err := o.Validate(); err != nil {
		return failed("Search: %w", err)
	}
	if len(probes) == 0 {
		return failed("Search: there are no probes")
	}
	var best *schedkit.Rat
	x := scale{lo: math.Inf(1), hi: math.Inf(-1), whole: true}
	for _, p := range probes {
		if !finite(p.Target.Float()) {
			return failed("Search: a target is too far out to draw")
		}
		x.lo, x.hi, x.whole = min(x.lo, p.Target.Float()), max(x.hi, p.Target.Float()), x.whole && p.Target.IsInt()
		if p.Feasible && (best == nil || o.Better(p.Target, *best)) {
			best = &p.Target
		}
	}
	title := "No target that was tried is feasible"
	if best != nil {
		title = "The search ends at T = " + number(*best)
	}
	height := legendHeight + marksHeight + max(rowsHeight(len(probes), 34), 60) + axisHeight
	return newFigure(title, "One answer settles every target on one side of it", height, func(c *canvas, area rect, f Figure) {
		x := x
		x.lo, x.hi = span(x.lo, x.hi, f.marks)
		paintSearch(c, area, x.padded(0.2), o, probes, f.marks)
	})
}

func paintSearch(c *canvas, area rect, x scale, o schedkit.Objective, probes []relax.Probe, marks []mark) {
	yes, no := blend(good, paper, 0.72), blend(accent, paper, 0.78)
	area = c.legend(area, boxKey("infeasible", box{fill: no}), boxKey("still open", box{fill: panel}), boxKey("feasible", box{fill: yes}))
	area = c.rowNames(area.inset(0, marksHeight, 0, axisHeight), len(probes), func(k int) string { return strconv.Itoa(k + 1) }, "probe")
	x.from, x.to = area.x, area.right()
	c.xAxis(area, x, "target T")
	low, high := box{fill: no}, box{fill: yes}
	if o == schedkit.MaxMin {
		low, high = high, low
	}
	openFrom, openTo := area.x, area.right()
	for k, p := range probes {
		row := area.row(k, len(probes))
		row = row.inset(0, row.h*0.12, 0, row.h*0.12)
		at := point{x.at(p.Target.Float()), row.center().y}
		radius := min(6, row.h/2)
		side, s := radius+5, style{size: min(labelSize, row.h), bold: true, align: left}
		if p.Feasible == (o == schedkit.Makespan) {
			openTo = min(openTo, at.x)
		} else {
			openFrom, side, s.align = max(openFrom, at.x), -side, right
		}
		c.fill(row, panel)
		c.box(rect{row.x, row.y, openFrom - row.x, row.h}, low)
		c.box(rect{openTo, row.y, row.right() - openTo, row.h}, high)
		answer, dot := ": no", accent
		if p.Feasible {
			answer, dot = ": yes", good
		}
		c.circle(at, radius, dot, pen{color: paper, width: 1})
		if s.size >= leastSize {
			c.text(point{at.x + side, at.y}, number(p.Target)+answer, s)
		}
	}
	c.verticalMarks(area, x, marks)
}
