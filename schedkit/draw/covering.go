package draw

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/maxmin"
	"github.com/schedlab/schedlab/schedkit/round"
)

// Covering is the mirror of [Charging], for MaxMin. It draws the slots of machine
// i, with area as load. The job of each slot is moved one slot to the right, as
// an outline, where it covers all the pieces. Only the first slot is left uncovered.
func Covering(s *round.Slots, i int) Figure {
	if !hasSlots(s) {
		return failed("Covering: there are no slots")
	}
	in := s.Fractional.Instance()
	if i < 0 || i >= in.Machines() {
		return failed("Covering: there is no machine %d; they are numbered from 0 to %d", i, in.Machines()-1)
	}
	title := fmt.Sprintf("The job of each slot makes up for the next slot (%s)", in.MachineName(i))
	return newFigure(title, "Width is share and height is value, so area is load", 250, func(c *canvas, area rect, _ Figure) {
		slots, cover, loss := s.Of(i), pen{color: ink, width: 2.5}, pen{color: accent, width: 2.5, dashed: true}
		area = c.legend(area, boxKey("the job matched to the slot before", box{border: cover}), boxKey("nothing makes up for this", box{border: loss}))
		area = area.inset(0, 20, 0, axisHeight)
		n := len(slots) + 1
		y := scale{hi: cmp.Or(s.Fractional.Longest()[i].Float(), 1), from: area.bottom(), to: area.y, whole: in.Unit().IsInt()}
		area = c.yAxis(area, y, "value")
		c.slotAxis(area, n, 0, s.Size)
		standing := func(x, w float64, j int) rect {
			time, _ := in.Time(i, j)
			return rect{x, y.at(time.Float()), w, y.from - y.at(time.Float())}
		}
		for k, slot := range slots {
			column := area.column(k, n)
			for _, piece := range slot.Pieces {
				w := area.w / float64(n) * piece.X.Div(s.Size).Float()
				c.box(standing(column.x, w, piece.Job), shareBox(in, schedkit.Share{Machine: i, Job: piece.Job, X: piece.X}))
				column.x += w
			}
		}
		for k, slot := range slots {
			column := area.column(k+1, n)
			if cover.width = min(2.5, column.w/8); k == 0 {
				c.outline(standing(area.x, column.w-2, slot.Pieces[0].Job), loss)
			}
			if slot.Matched >= 0 {
				r := standing(column.x, column.w, slot.Matched)
				c.outline(r, cover)
				if name := in.JobName(slot.Matched); column.w >= 36 {
					c.text(point{r.center().x, r.y - 10}, name, style{bold: true}.squeezed(name, column.w-4, leastSize))
				}
			}
		}
	})
}

// Guess draws the LP solution of a feasible guess for MaxMin. A share is as long
// as it counts in its machine's row: on a big machine, T for a whole big job and
// nothing for others; on a small machine, its value capped at T/2. Every row reaches T.
func Guess(guess *maxmin.Guess) Figure {
	if guess == nil || guess.Fractional == nil {
		return failed("Guess: there is no solution; a guess that is infeasible has none")
	}
	in, half := guess.Instance, guess.Target.Div(schedkit.Int(2))
	framed := pen{color: ink, width: 2}
	g := barRows{
		name: in.MachineName, rows: make([][]bar, in.Machines()), remarks: make([]string, in.Machines()), alert: -1,
		keys: []key{boxKey("a big job: T/2 or more", box{fill: jobColor(9), border: framed}), boxKey("a small job", box{fill: jobColor(9)})},
		axis: "what the shares count for", whole: in.Unit().IsInt(),
	}
	for i, shares := range guess.Fractional.ByMachine() {
		big := slices.Contains(guess.Big, i)
		if g.remarks[i] = "small"; big {
			g.remarks[i] = "big"
		}
		ticks := func(s schedkit.Share) int64 {
			ticks, _ := in.Ticks(i, s.Job)
			return ticks
		}
		slices.SortStableFunc(shares, func(a, b schedkit.Share) int { return cmp.Compare(ticks(b), ticks(a)) })
		for _, share := range shares {
			worth, b := in.FromTicks(ticks(share)), shareBox(in, share)
			if !worth.Less(half) {
				if worth, b.border = half, framed; big {
					worth = guess.Target
				}
			} else if big {
				continue
			}
			g.rows[i] = append(g.rows[i], bar{b, worth.Mul(share.X).Float()})
		}
	}
	caption := "A big job counts T on a big machine and T/2 on a small one. Small jobs count only on small machines"
	return g.figure("Big machines need one big job, small machines need T", caption).Target(guess.Target)
}
