package draw

import (
	"fmt"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/round"
)

// Ceilings draws the proof of Theorem 13 for machine i. On the left are its
// slots, each piece as high as its time, under the ceilings T, T/2, T/3, ….
// On the right, the matched jobs are stacked beside the first three ceilings.
func Ceilings(s *round.Slots, i int, target schedkit.Rat) Figure {
	if !hasSlots(s) || target.Sign() <= 0 || !finite(2*target.Float()) {
		return failed("Ceilings: it needs slots and a positive target")
	}
	in := s.Fractional.Instance()
	if i < 0 || i >= in.Machines() {
		return failed("Ceilings: there is no machine %d; they are numbered from 0 to %d", i, in.Machines()-1)
	}
	g := ceilings{charging{s, i}, target}
	title := fmt.Sprintf("Slot ℓ holds no job longer than T/ℓ (%s, T = %s)", in.MachineName(i), number(target))
	for k, slot := range s.Of(i) {
		if g.ceiling(k).Less(g.time(slot.Pieces[0].Job)) {
			title = fmt.Sprintf("Slot %d holds a job longer than %s (%s, T = %s)", k+1, ceilingName(k), in.MachineName(i), number(target))
			break
		}
	}
	return newFigure(title, "Width is share and height is time. The job that a slot keeps has a dark border", 310, g.paint)
}

type ceilings struct {
	charging
	target schedkit.Rat
}

func (g ceilings) ceiling(k int) schedkit.Rat { return g.target.Div(schedkit.Int(k + 1)) }

func ceilingName(k int) string {
	if k == 0 {
		return "T"
	}
	return fmt.Sprintf("T/%d", k+1)
}

func (g ceilings) paint(c *canvas, area rect, _ Figure) {
	in, slots := g.slots.Fractional.Instance(), g.slots.Of(g.machine)
	var load schedkit.Rat
	for _, slot := range slots {
		if slot.Matched >= 0 {
			load = load.Add(g.time(slot.Matched).Mul(g.slots.Size))
		}
	}
	limit := g.target.Mul(schedkit.Frac(11, 6))
	area = area.inset(0, 22, 0, axisHeight)
	y := scale{hi: limit.Max(load).Max(g.slots.Fractional.Longest()[g.machine]).Float(), from: area.bottom(), to: area.y, whole: in.Unit().IsInt()}
	area = c.yAxis(area, y, "time")
	bar := func(x, w float64, from, to schedkit.Rat) rect {
		return rect{x, y.at(to.Float()), w, y.at(from.Float()) - y.at(to.Float())}
	}

	row, n := area.inset(0, 0, area.w*0.38, 0), max(len(slots), 3)
	c.slotAxis(row, n, 0, g.slots.Size)
	for k := range n {
		column := row.column(k, n)
		column = column.inset(column.w*0.04, 0, column.w*0.04, 0)
		room, from := bar(column.x, column.w, schedkit.Rat{}, g.ceiling(k)), column.x
		c.fill(room, panel)
		for p := 0; k < len(slots) && p < len(slots[k].Pieces); p++ {
			piece := slots[k].Pieces[p]
			b, w := shareBox(in, schedkit.Share{Machine: g.machine, Job: piece.Job, X: piece.X}), column.w*piece.X.Div(g.slots.Size).Float()
			if piece.Job == slots[k].Matched && n <= 12 {
				b.border = pen{color: ink, width: min(2, w/3)}
			}
			c.box(bar(from, w, schedkit.Rat{}, g.time(piece.Job)), b)
			from += w
		}
		c.line(pen{color: accent, width: 1.8, dashed: true}, point{room.x, room.y}, point{room.right(), room.y})
		if n <= 6 {
			c.tag(point{room.right() - 2, room.y - 11}, ceilingName(k)+" = "+number(g.ceiling(k)), style{color: accent, bold: true, align: right})
		}
	}

	stacks := area.inset(area.w*0.68, 0, 0, 0)
	kept, allowed := stacks.column(0, 2).inset(6, 0, 6, 0), stacks.column(1, 2).inset(6, 0, 6, 0)
	var top schedkit.Rat
	for _, slot := range slots {
		if slot.Matched >= 0 {
			next := top.Add(g.time(slot.Matched).Mul(g.slots.Size))
			c.box(bar(kept.x, kept.w, top, next), shareBox(in, schedkit.Share{Machine: g.machine, Job: slot.Matched, X: g.slots.Size}))
			top = next
		}
	}
	c.tag(point{kept.center().x, y.at(load.Float()) - 11}, "load "+number(load), style{bold: true})
	top = schedkit.Rat{}
	for k := range 3 {
		next := top.Add(g.ceiling(k))
		c.box(bar(allowed.x, allowed.w, top, next), box{fill: panel, label: ceilingName(k), text: accent, border: pen{color: accent, width: 1.2, dashed: true}})
		top = next
	}
	c.tag(point{allowed.center().x, y.at(limit.Float()) - 11}, "11T/6 = "+number(limit), style{bold: true, color: accent})
	c.categoryAxis(stacks, scale{lo: -0.5, hi: 1.5, from: stacks.x, to: stacks.right()}, []string{"jobs kept", "ceilings"}, "after rounding")
}
