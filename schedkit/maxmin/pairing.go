package maxmin

import (
	"cmp"
	"slices"

	"github.com/schedlab/schedlab/schedkit"
)

// Vertex is a job as one of its two machines sees it.
type Vertex struct {
	Machine, Job int
	Twin         int  // the vertex of the same job on its other machine
	Mate         int  // the vertex that it is paired with on this machine, or −1
	Head         bool // in Sparsify, the machine's longest split job
	Black        bool // the colouring gives the job to this machine
}

// Pairing is the graph G of Lemmas 20 and 24 with its two colours. A vertex has
// an edge to its twin and one to its mate, so G consists of paths and cycles.
type Pairing struct {
	Instance *schedkit.Instance
	Vertices []Vertex // by machine, longest job first; Twin and Mate are positions here
}

// Of returns the vertices of machine i, longest job first.
func (p *Pairing) Of(i int) []Vertex {
	first := func(i int) int {
		at, _ := slices.BinarySearchFunc(p.Vertices, i, func(v Vertex, i int) int { return cmp.Compare(v.Machine, i) })
		return at
	}
	return p.Vertices[first(i):first(i+1)]
}

// Component is a path or a cycle of a Pairing.
type Component struct {
	Vertices []int // in order; the first two are twins, the next edge joins mates, and so on
	Cycle    bool
}

// Components returns the paths from a head, then the other paths, then the cycles.
func (p *Pairing) Components() []Component {
	var components []Component
	seen := make([]bool, len(p.Vertices))
	for _, starts := range []func(Vertex) bool{
		func(v Vertex) bool { return v.Head },
		func(v Vertex) bool { return v.Mate == none },
		func(Vertex) bool { return true },
	} {
		for first, v := range p.Vertices {
			if seen[first] || !starts(v) {
				continue
			}
			c := Component{Cycle: v.Mate != none}
			for at := first; at != none && !seen[at]; {
				twin := p.Vertices[at].Twin
				seen[at], seen[twin], c.Vertices = true, true, append(c.Vertices, at, twin)
				at = p.Vertices[twin].Mate
			}
			components = append(components, c)
		}
	}
	return components
}

// graph is the compact form of a Pairing that the algorithms work on.
type graph struct {
	*lists
	out      bits     // the jobs that have left the lists
	mate     []vertex // per vertex
	coloured bits     // per job
	second   bits     // the coloured jobs whose vertex 2j+1 is the black one
}

// pair leaves the first few jobs of each list alone, and pairs off the others in order.
func (l *lists) pair(out bits, alone int) *graph {
	n := len(l.ends)
	g := &graph{lists: l, out: out, mate: make([]vertex, 2*n), coloured: newBits(n), second: newBits(n)}
	for v := range g.mate {
		g.mate[v] = none
	}
	for i := range l.in.Machines() {
		skip, waiting := alone, vertex(none)
		for _, e := range l.of(i) {
			switch {
			case out.has(e.vertex / 2):
			case skip > 0:
				skip--
			case waiting == none:
				waiting = e.vertex
			default:
				g.mate[waiting], g.mate[e.vertex], waiting = e.vertex, waiting, none
			}
		}
	}
	return g
}

func (g *graph) blacken(v vertex) {
	g.coloured.add(v / 2)
	g.second[v>>7] |= uint64(v&1) << (v >> 1 & 63)
}

// black returns the black vertex of a coloured job.
func (g *graph) black(j int32) vertex { return 2*j + vertex(g.second[j>>6]>>(j&63)&1) }

// colour makes v black and alternates the colours along its path or cycle.
func (g *graph) colour(v vertex) {
	for at := v; at != none && !g.coloured.has(at/2); at = g.mate[at^1] {
		g.blacken(at)
	}
	for at := g.mate[v]; at != none && !g.coloured.has(at/2); at = g.mate[at^1] {
		g.blacken(at ^ 1)
	}
}

// assign colours what is left. It returns for each job the machine of its black
// vertex, or its first machine if the job is not in the graph.
func (g *graph) assign() []int {
	machine := make([]int, len(g.ends))
	for j, ends := range g.ends {
		if j := int32(j); ends[1] != none && !g.out.has(j) && !g.coloured.has(j) {
			g.colour(2 * j)
		}
		machine[j] = int(ends[g.black(int32(j))&1])
	}
	return machine
}

// pairing spells the graph out, after assign.
func (g *graph) pairing(heads bool) *Pairing {
	p, at := &Pairing{Instance: g.in}, make([]int, len(g.mate))
	var listed []vertex
	for i := range g.in.Machines() {
		head := heads
		for _, e := range g.of(i) {
			if j := e.vertex / 2; !g.out.has(j) {
				at[e.vertex], listed = len(listed), append(listed, e.vertex)
				p.Vertices = append(p.Vertices, Vertex{Machine: i, Job: int(j), Mate: none, Head: head, Black: g.black(j) == e.vertex})
				head = false
			}
		}
	}
	for k, v := range listed {
		if p.Vertices[k].Twin = at[v^1]; g.mate[v] != none {
			p.Vertices[k].Mate = at[g.mate[v]]
		}
	}
	return p
}

// tracedJobs is the size up to which a run keeps its steps without being asked.
const tracedJobs = 2000

func traced(s schedkit.Settings, in *schedkit.Instance) bool {
	return s.Trace || in.Jobs() <= tracedJobs
}
