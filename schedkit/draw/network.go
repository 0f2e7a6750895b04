package draw

import (
	"errors"
	"math"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Network draws an instance as a graph: a vertex for each machine, and for each
// job an edge between its machines. A job with one machine is a stub, and one
// with more than two is a star.
func Network(in *schedkit.Instance) Figure {
	return NetworkWithin(in, in)
}

// NetworkWithin draws a part of an instance where [Network] draws it in the whole,
// and the rest faintly. Machines and jobs are matched by name; times may differ.
func NetworkWithin(part, whole *schedkit.Instance) Figure {
	n, err := newNetwork(part, whole)
	if err != nil {
		return failed("Network: %w", err)
	}
	return newFigure(part.String(), "Circles are machines and edges are jobs; a thicker edge takes longer", 290, n.paint)
}

// NetworkSchedule draws a schedule on the graph of [Network]: each job points to
// the machine that runs it. The machines that decide the objective are marked.
func NetworkSchedule(s *schedkit.Schedule, o schedkit.Objective) Figure {
	if s == nil {
		return failed("NetworkSchedule: there is no schedule")
	}
	if err := o.Validate(); err != nil {
		return failed("NetworkSchedule: %w", err)
	}
	n, _ := newNetwork(s.Instance(), s.Instance()) // an instance is a part of itself
	n.schedule, n.objective = s, o
	return newFigure("A schedule of value "+number(s.Value(o)), "Each job points to its machine, which shows its load; the worst loads are ringed",
		290, n.paint)
}

// labelledJobs is the most jobs that get a label each, and the most machines that are reordered.
const labelledJobs = 24

type network struct {
	in, whole      *schedkit.Instance
	machines, jobs []int // the index in the whole of each that is drawn
	schedule       *schedkit.Schedule
	objective      schedkit.Objective
}

func newNetwork(in, whole *schedkit.Instance) (n network, err error) {
	if in == nil || whole == nil {
		return n, errors.New("there is no instance")
	}
	n = network{in: in, whole: whole, machines: make([]int, in.Machines()), jobs: make([]int, in.Jobs())}
	for i := 0; i < in.Machines() && err == nil; i++ {
		if n.machines[i] = i; in != whole {
			n.machines[i], err = whole.FindMachine(in.MachineName(i))
		}
	}
	for j := 0; j < in.Jobs() && err == nil; j++ {
		if n.jobs[j] = j; in != whole {
			n.jobs[j], err = whole.FindJob(in.JobName(j))
		}
	}
	return n, err
}

// places orders the machines round a circle, swapping while that shortens the edges.
func (n network) places() []int {
	m := n.whole.Machines()
	place := make([]int, m)
	for i := range place {
		place[i] = i
	}
	length := func() (sum int) {
		for j := range n.whole.Jobs() {
			ends := n.whole.Choices(j)
			apart := (place[ends[0].Machine] - place[ends[len(ends)-1].Machine] + m) % m
			sum += min(apart, m-apart)
		}
		return sum
	}
	for best, improved := length(), m <= labelledJobs; improved; {
		improved = false
		for k := range m * m {
			a, b := &place[k/m], &place[k%m]
			if *a, *b = *b, *a; length() < best {
				best, improved = length(), true
			} else {
				*a, *b = *b, *a
			}
		}
	}
	return place
}

// layout returns the positions of the machines and of the jobs' labels.
func (n network) layout(area rect) (machines, jobs []point) {
	ring, m := area.inset(area.w*0.24, 30, area.w*0.24, 30), float64(n.whole.Machines())
	var xs, ys []float64
	for _, place := range n.places() {
		sin, cos := math.Sincos(2 * math.Pi * (float64(place) + 0.5) / m)
		xs, ys = append(xs, -sin), append(ys, -cos)
	}
	// Stretch the polygon, not its circle, over the ring.
	part := func(values []float64, i int) float64 {
		if lo, hi := slices.Min(values), slices.Max(values); hi-lo > 1e-9 {
			return (values[i] - lo) / (hi - lo)
		}
		return 0.5
	}
	for i := range xs {
		machines = append(machines, point{ring.x + ring.w*part(xs, i), ring.y + ring.h*part(ys, i)})
	}
	for j := range n.whole.Jobs() {
		var home point
		for _, c := range n.whole.Choices(j) {
			share := 1 / float64(len(n.whole.Choices(j)))
			home = point{home.x + machines[c.Machine].x*share, home.y + machines[c.Machine].y*share}
		}
		jobs = append(jobs, home)
	}
	for j := 0; j < len(jobs) && len(jobs) <= labelledJobs; j++ {
		jobs[j] = n.freeSpot(area.inset(30, 12, 30, 12), j, machines, jobs)
	}
	return machines, jobs
}

// freeSpot moves the label of job j off the machines, the earlier labels and the
// other edges. It prefers to slide along its edge; a stub goes outwards.
func (n network) freeSpot(area rect, j int, machines, jobs []point) point {
	ends := n.whole.Choices(j)
	best, least := jobs[j], math.Inf(1)
	for k := range 21 * 21 {
		at := point{jobs[j].x + float64(k/21-10)*11, jobs[j].y + float64(k%21-10)*9}
		cost := math.Hypot(at.x-jobs[j].x, at.y-jobs[j].y)
		if len(ends) == 1 {
			cost -= 0.6 * math.Abs(at.x-area.center().x)
		} else {
			cost += 3 * at.distance(machines[ends[0].Machine], machines[ends[len(ends)-1].Machine])
		}
		crowding := func(p point, wide, high float64) float64 {
			return 3000 * max(0, 1-max(math.Abs(at.x-p.x)/wide, math.Abs(at.y-p.y)/high))
		}
		for _, p := range machines {
			cost += crowding(p, 80, 56)
		}
		for other, p := range jobs {
			if other < j {
				cost += crowding(p, 66, 34)
			}
			for _, c := range n.whole.Choices(other) {
				if other != j {
					cost += 250 * max(0, 1-at.distance(p, machines[c.Machine])/36)
				}
			}
		}
		if cost < least && at.x >= area.x && at.x <= area.right() && at.y >= area.y && at.y <= area.bottom() {
			best, least = at, cost
		}
	}
	return best
}

// distance returns how far p is from the segment between a and b.
func (p point) distance(a, b point) float64 {
	dx, dy := b.x-a.x, b.y-a.y
	t := min(max(((p.x-a.x)*dx+(p.y-a.y)*dy)/max(dx*dx+dy*dy, 1e-9), 0), 1)
	return math.Hypot(a.x+t*dx-p.x, a.y+t*dy-p.y)
}

func (n network) paint(c *canvas, area rect, _ Figure) {
	allMachines, allJobs := n.layout(area)
	radius, labelled := min(23, max(area.h*1.2/float64(len(allMachines)), 1)), len(allJobs) <= labelledJobs
	if n.in != n.whole {
		ghost := pen{color: grid, width: 1.5, dashed: true}
		for j, at := range allJobs {
			for _, choice := range n.whole.Choices(j) {
				c.line(ghost, at, allMachines[choice.Machine])
			}
		}
		for _, at := range allMachines {
			c.circle(at, radius, paper, ghost)
		}
	}
	var machines []point
	for _, i := range n.machines {
		machines = append(machines, allMachines[i])
	}
	longest := max(n.whole.Longest().Float(), n.in.Longest().Float(), math.SmallestNonzeroFloat64)
	for j := range n.jobs {
		for _, choice := range n.in.Choices(j) {
			part, at, end := n.in.FromTicks(choice.Ticks).Float()/longest, allJobs[n.jobs[j]], machines[choice.Machine]
			p := pen{color: blend(rule, blue, part*part), width: (1.5 + 3*part*part) * radius / 23}
			switch {
			case n.schedule == nil:
				c.line(p, at, end)
			case slices.Contains(n.schedule.Machines(j), choice.Machine):
				c.arrow(pen{color: ink, width: max(p.width, radius/11)}, at, end.towards(at, radius+2))
			default:
				c.line(pen{color: rule, width: p.width}, at, end)
			}
		}
	}
	for j := 0; labelled && j < len(n.jobs); j++ {
		n.label(c, j, allJobs[n.jobs[j]], machines)
	}
	if n.schedule == nil {
		for i, at := range machines {
			c.node(at, radius, grid, n.in.MachineName(i))
		}
		return
	}
	value := n.schedule.Value(n.objective)
	for i, load := range n.schedule.Loads() {
		at := machines[i]
		c.node(at, radius, grid, "")
		if load.Equal(value) {
			c.circle(at, radius, none, pen{color: accent, width: radius / 7})
		}
		if radius >= 20 {
			c.text(point{at.x, at.y - 9}, n.in.MachineName(i), style{size: 11, color: muted, limit: 1.6 * radius})
			c.text(point{at.x, at.y + 7}, number(load), style{size: 16, bold: true}.squeezed(number(load), 1.7*radius, leastSize))
		}
	}
}

// label names job j, with its time or, if its times differ, with one at each end.
func (n network) label(c *canvas, j int, at point, machines []point) {
	ends, text := n.in.Choices(j), n.in.JobName(j)
	if slices.ContainsFunc(ends, func(e schedkit.Choice) bool { return e.Ticks != ends[0].Ticks }) {
		for _, e := range ends {
			end := machines[e.Machine]
			c.tag(at.towards(end, 0.5*math.Hypot(end.x-at.x, end.y-at.y)), number(n.in.FromTicks(e.Ticks)), style{size: 14, bold: true})
		}
	} else {
		text += ": " + number(n.in.FromTicks(ends[0].Ticks))
	}
	w := min(style{}.width(text)+14, 72)
	c.box(rect{at.x - w/2, at.y - 11, w, 22}, box{fill: jobColor(n.jobs[j]), label: text})
}
