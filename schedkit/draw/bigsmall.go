package draw

import (
	"image/color"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/makespan"
)

// BigSmall draws a solution of LP_bs in the room that Lemma 16 gives it. A big
// machine has T for one big or medium job and T/3 for small jobs; a small
// machine has T for all. The rest, up to 5T/3, is kept free for the rounding.
func BigSmall(r *makespan.BigSmall) Figure {
	if r == nil || r.Fractional == nil {
		return failed("BigSmall: there is no solution; an LP that is infeasible has none")
	}
	return rooms(r, r.Fractional).Title("The LP keeps room free for the one job that rounding may add")
}

// BigSmallRounded is [BigSmall] with the schedule in place of the solution.
func BigSmallRounded(r *makespan.BigSmall) Figure {
	if r == nil || r.Schedule == nil {
		return failed("BigSmallRounded: there is no schedule; an LP that is infeasible has none")
	}
	return rooms(r, r.Schedule.Fractional()).Title("After rounding, every machine still fits within 5T/3")
}

func rooms(r *makespan.BigSmall, x *schedkit.Fractional) Figure {
	l, in, T := newLanes(x, schedkit.Rat{}), x.Instance(), r.Target
	m, thirds := in.Machines(), func(k int) schedkit.Rat { return T.Mul(schedkit.Frac(k, 3)) }
	isBig := func(i int) bool { _, found := slices.BinarySearch(r.Big, i); return found }
	name := func(i int) string {
		if isBig(i) {
			return in.MachineName(i) + " (big)"
		}
		return in.MachineName(i) + " (small)"
	}
	long, other := box{fill: blend(blue, paper, 0.78)}, box{fill: grid}
	free := box{fill: paper, border: pen{color: muted, width: 1, dashed: true}}
	height := legendHeight + marksHeight + max(rowsHeight(m, 56), 60) + axisHeight
	return newFigure("", "On a big machine, the small jobs are drawn apart, from T on. A hatched box is share × time", height, func(c *canvas, area rect, f Figure) {
		area = c.legend(area, boxKey("room for one big or medium job", long), boxKey("room for the other jobs", other), boxKey("kept free", free))
		area = c.rowNames(area.inset(0, marksHeight, 0, axisHeight), m, name, "machine")
		_, hi := span(0, x.Value(schedkit.Makespan).Float(), f.marks)
		s := scale{hi: max(hi, 1e-9) * 1.02, from: area.x, to: area.right(), whole: in.Unit().IsInt() && hi >= 3}
		c.xAxis(area, s, "time")
		for i, shares := range l.shares {
			row := area.row(i, m)
			row = row.inset(0, row.h*0.06, 0, row.h*0.06)
			room := func(from, to int, b box) {
				start := s.at(thirds(from).Float())
				if row.h < 8 {
					b.border = pen{}
				}
				c.box(rect{start, row.y, s.at(thirds(to).Float()) - start, row.h}, b)
			}
			lane := row.inset(0, row.h*0.12, 0, row.h*0.12)
			if !isBig(i) {
				room(0, 3, other)
				room(3, 5, free)
				l.paintLane(c, lane, s, shares)
				continue
			}
			room(0, 3, long)
			room(3, 4, other)
			room(4, 5, free)
			first := 0 // the shares are sorted, longest job first
			for first < len(shares) && sizeOf(in, shares[first], T) != makespan.Small {
				first++
			}
			shifted := s
			shifted.lo, shifted.hi = -T.Float(), s.hi-T.Float()
			l.paintLane(c, lane, s, shares[:first])
			l.paintLane(c, lane, shifted, shares[first:])
		}
		c.verticalMarks(area, s, f.marks)
	}).Target(T).Mark("5T/3", thirds(5))
}

func sizeOf(in *schedkit.Instance, share schedkit.Share, target schedkit.Rat) makespan.Size {
	time, _ := in.Time(share.Machine, share.Job)
	return makespan.SizeOf(time, target)
}

// Sizes draws every allowed pair as a dot at its time, a row per machine, over
// the bands in which a job is small, medium, big or too long at the target.
func Sizes(in *schedkit.Instance, target schedkit.Rat) Figure {
	if in == nil || target.Sign() <= 0 {
		return failed("Sizes: it needs an instance and a positive target")
	}
	m, T := in.Machines(), target.Float()
	height := marksHeight + 20 + max(rowsHeight(m, 72), 60) + axisHeight
	return newFigure("A job's size depends on the machine and on T", "A dot is a job at its time on that machine. A dot on a border belongs to the band on its left", height, func(c *canvas, area rect, f Figure) {
		area = c.rowNames(area.inset(0, marksHeight+20, 0, axisHeight), m, in.MachineName, "machine")
		_, hi := span(0, in.Longest().Float(), f.marks)
		s := scale{hi: hi * 1.06, from: area.x, to: area.right(), whole: in.Unit().IsInt() && hi >= 3}
		whole := area.inset(0, -20, 0, 0)
		c.xAxis(area, s, "time")
		for k, size := range []makespan.Size{makespan.Small, makespan.Medium, makespan.Big, makespan.TooLong} {
			from, to := s.at(T*float64(k)/3), s.at(T*float64(k+1)/3)
			fill := []color.RGBA{panel, blend(blue, paper, 0.88), blend(blue, paper, 0.72), paper}[k]
			if size == makespan.TooLong {
				to = area.right()
			}
			c.fill(rect{from, whole.y, to - from, whole.h}, fill)
			if label := (style{bold: true}); label.width(string(size)) < to-from {
				c.text(point{(from + to) / 2, whole.y + 11}, string(size), label)
			}
		}
		c.verticalMarks(whole, s, f.marks)
		paintDots(c, area, s, in)
	}).Target(target)
}

// paintDots fans out up to three jobs that share a place, and hides the rest behind them.
func paintDots(c *canvas, area rect, s scale, in *schedkit.Instance) {
	m := in.Machines()
	radius, taken := max(min(12, area.h/float64(m)/6), 1.5), map[[2]int]int{}
	for i := 0; i < m && m <= 60; i++ {
		c.fill(rect{area.x, area.row(i, m).center().y - 0.5, area.w, 1}, rule)
	}
	for j := range in.Jobs() {
		for _, choice := range in.Choices(j) {
			at := point{s.at(in.FromTicks(choice.Ticks).Float()), area.row(choice.Machine, m).center().y}
			place := [2]int{int(at.x / radius), int(at.y)}
			if taken[place]++; taken[place] > 3 {
				continue
			}
			if at.y += radius * 1.9 * []float64{0, -1, 1}[taken[place]-1]; radius < 5 {
				c.fill(rect{at.x - 1, at.y - 1, 2, 2}, ink)
			} else {
				c.node(at, radius, jobColor(j), in.JobName(j))
			}
		}
	}
}
