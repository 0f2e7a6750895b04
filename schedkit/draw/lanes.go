package draw

import (
	"cmp"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// lanes is a chart with a row per machine, in which jobs lie end to end.
type lanes struct {
	in     *schedkit.Instance
	shares [][]schedkit.Share // of each machine, from left to right
	loads  []schedkit.Rat
	stress schedkit.Rat // loads of this value are set in bold
	axis   string       // "time" if empty
}

// rowsHeight returns the height of n rows: `each` while they are few, and then less.
func rowsHeight(n int, each float64) float64 {
	rows := float64(n)
	return min(max(min(rows*each, 330), rows*13), 680)
}

func (l lanes) figure(title, caption string) Figure {
	return newFigure(title, caption, marksHeight+max(rowsHeight(len(l.loads), 48), 60)+axisHeight, l.paint)
}

func (l lanes) paint(c *canvas, area rect, f Figure) {
	m := len(l.loads)
	area = c.rowNames(area.inset(0, marksHeight, 0, axisHeight), m, l.in.MachineName, "machine")
	height := area.h / float64(m)
	numbers := style{size: min(labelSize, height-1), align: right, color: muted}
	if numbers.size >= leastSize {
		width := 30.0
		for _, load := range l.loads {
			width = max(width, style{bold: true}.width(number(load)))
		}
		c.text(point{area.right(), area.bottom() + 14}, "load", style{size: 12, color: muted, align: right})
		for i, load := range l.loads {
			s := numbers
			if load.Equal(l.stress) {
				s.bold, s.color = true, ink
			}
			c.text(point{area.right(), area.row(i, m).center().y}, number(load), s)
		}
		area = area.inset(0, 0, width+14, 0)
	}
	lo, hi := span(0, schedkit.Makespan.Worst(l.loads).Float(), f.marks)
	if hi == lo {
		hi = 1
	}
	x := scale{lo: lo, hi: hi * 1.02, from: area.x, to: area.right(), whole: l.in.Unit().IsInt() && hi >= 3}
	c.xAxis(area, x, cmp.Or(l.axis, "time"))
	if height < 2 {
		l.paintLoads(c, area, x)
	} else {
		for i := range m {
			l.paintLane(c, area.row(i, m).inset(0, height*0.09, 0, height*0.09), x, l.shares[i])
		}
	}
	c.verticalMarks(area, x, f.marks)
}

func (l lanes) paintLane(c *canvas, lane rect, x scale, shares []schedkit.Share) {
	start, end := 0.0, 0.0
	for k, share := range shares {
		time, _ := l.in.Time(share.Machine, share.Job)
		end += time.Float() * share.X.Float()
		r := rect{x.at(start), lane.y, x.at(end) - x.at(start), lane.h}
		if r.w < 1 && k < len(shares)-1 {
			continue // too thin to see: it widens the next one
		}
		c.box(r, shareBox(l.in, share))
		start = end
	}
}

// paintLoads draws the greatest load in each band of machines, when the lanes
// are too thin to show jobs.
func (l lanes) paintLoads(c *canvas, area rect, x scale) {
	m := len(l.loads)
	bands := min(m, int(area.h))
	for k := range bands {
		load := slices.MaxFunc(l.loads[k*m/bands:(k+1)*m/bands], schedkit.Rat.Cmp)
		band := area.row(k, bands)
		c.fill(rect{x.at(0), band.y, x.at(load.Float()) - x.at(0), band.h}, jobColor(0))
	}
}

// shareBox shows a job with its time, or hatched, a part of one.
func shareBox(in *schedkit.Instance, share schedkit.Share) box {
	time, _ := in.Time(share.Machine, share.Job)
	b := box{fill: jobColor(share.Job), label: in.JobName(share.Job), detail: number(time)}
	if !share.X.IsInt() {
		b.hatched, b.detail = true, fraction(share.X)+" × "+b.detail
	}
	return b
}
