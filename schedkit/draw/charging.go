package draw

import (
	"fmt"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/round"
)

// Charging draws the proof of Theorem 1 for machine i. A piece is as wide as its
// share and as high as its time, so area is load. Above are the machine's slots.
// Below, each matched job has moved one slot to the left, where it fits under
// the pieces; only the job of the first slot is left over.
func Charging(s *round.Slots, i int) Figure {
	if !hasSlots(s) {
		return failed("Charging: there are no slots")
	}
	in := s.Fractional.Instance()
	if i < 0 || i >= in.Machines() {
		return failed("Charging: there is no machine %d; they are numbered from 0 to %d", i, in.Machines()-1)
	}
	title := fmt.Sprintf("Each slot pays for the job of the next (%s)", in.MachineName(i))
	return newFigure(title, "Width is share and height is time, so area is load. Below: the matched jobs, moved one slot left", 330, charging{s, i}.paint)
}

type charging struct {
	slots   *round.Slots
	machine int
}

func (g charging) time(j int) schedkit.Rat {
	time, _ := g.slots.Fractional.Instance().Time(g.machine, j)
	return time
}

func (g charging) paint(c *canvas, area rect, _ Figure) {
	x, slots := g.slots.Fractional, g.slots.Of(g.machine)
	in, n := x.Instance(), len(slots)+1
	longest := x.Longest()[g.machine].Float()
	if longest == 0 {
		longest = 1
	}
	area = area.inset(0, 0, 0, axisHeight)
	frame := func(r rect) (rect, scale) {
		y := scale{hi: longest, from: r.bottom(), to: r.y, whole: in.Unit().IsInt()}
		r = c.yAxis(r, y, "time")
		c.fill(rect{r.x, r.bottom(), r.w, 1}, rule)
		return r, y
	}
	upper, high := frame(area.row(0, 2).inset(0, 8, 0, 18))
	lower, low := frame(area.row(1, 2).inset(0, 26, 0, 0))
	c.slotAxis(lower, n, 1, g.slots.Size)
	c.text(point{lower.column(0, n).center().x, lower.bottom() + 14}, "left over", style{color: accent, bold: true}.squeezed("left over", lower.w/float64(n), leastSize))

	var load schedkit.Rat
	var stairs []point
	for k, slot := range slots {
		column := upper.column(k+1, n)
		from := column.x
		for _, piece := range slot.Pieces {
			w, time := column.w*piece.X.Div(g.slots.Size).Float(), g.time(piece.Job).Float()
			share := schedkit.Share{Machine: g.machine, Job: piece.Job, X: piece.X}
			c.box(rect{from, high.at(time), w, high.from - high.at(time)}, shareBox(in, share))
			stairs = append(stairs, point{from, low.at(time)}, point{from + w, low.at(time)})
			from += w
		}
		c.fill(rect{column.x - 0.5, upper.y, 1, upper.h + 4}, muted)
		if slot.Matched < 0 {
			continue
		}
		time, under := g.time(slot.Matched), lower.column(k, n)
		load = load.Add(time.Mul(g.slots.Size))
		b := shareBox(in, schedkit.Share{Machine: g.machine, Job: slot.Matched, X: g.slots.Size})
		if k == 0 {
			b.border = pen{color: accent, width: 2}
		}
		top := low.at(time.Float())
		c.box(rect{under.x, top, under.w, low.from - top}, b)
		if n <= 30 {
			c.arrow(pen{color: muted, width: 1.3}, point{column.center().x, upper.bottom() + 5}, point{under.center().x, lower.y - 6})
		}
	}
	if len(stairs) > 0 {
		first, last := stairs[0], stairs[len(stairs)-1]
		stairs = append(append([]point{{first.x, low.from}}, stairs...), point{last.x, low.from})
		c.line(pen{color: ink, width: 1.5, dashed: true}, stairs...)
	}
	note := style{bold: true, align: right}
	c.tag(point{upper.right(), upper.y + 4}, "fractional load "+number(x.Loads()[g.machine]), note)
	c.tag(point{lower.right(), lower.y - 12}, "rounded load "+number(load), note)
}
