package format

import (
	"strings"

	"github.com/schedlab/schedlab/schedkit"
)

// summary says what the name of a last row or column suggests.
type summary int

const (
	noSummary summary = iota
	total             // hardly the name of a job or a machine
	sum               // these two may well be, so the numbers must bear them out
	average
)

func summaryOf(name string) summary {
	switch strings.Join(words(name), " ") {
	case "total", "totals", "grand total", "total time", "total hours", "total value", "totale", "totaal", "gesamt", "summe", "итого", "合計", "合计":
		return total
	case "sum", "all":
		return sum
	case "average", "avg", "mean":
		return average
	}
	return noSummary
}

// An axis is the jobs or the machines of a matrix.
type axis struct {
	kind         string
	count, other int
	name         func(int) string
	time         func(k, across int) (schedkit.Rat, bool)
}

// dropTotals leaves out the last rows and columns of a matrix, where they sum up the others.
func (p *parser) dropTotals(in *schedkit.Instance) (_ *schedkit.Instance, err error) {
	jobs := axis{"job", in.Jobs(), in.Machines(), in.JobName, func(j, i int) (schedkit.Rat, bool) { return in.Time(i, j) }}
	machines := axis{"machine", in.Machines(), in.Jobs(), in.MachineName, in.Time}
	rest := in
	for _, name := range p.totalsOf(jobs) {
		if rest, err = rest.WithoutJob(name); err != nil {
			return nil, err
		}
	}
	for _, name := range p.totalsOf(machines) {
		if rest, err = rest.WithoutMachine(name); err != nil {
			return nil, err
		}
	}
	return rest, nil
}

func (p *parser) totalsOf(a axis) (names []string) {
	body := a.count
	for body > max(1, a.count-3) && summaryOf(a.name(body-1)) != noSummary {
		body--
	}
	for k := body; k < a.count; k++ {
		if name := a.name(k); summaryOf(name) == total || body > 1 && a.sumsUp(k, body) {
			p.note("%q sums up the table and was left out; if it is a %s, rename it", name, a.kind)
			names = append(names, name)
		} else {
			p.note("%q was read as a %s; if it sums up the others, delete it", name, a.kind)
		}
	}
	return names
}

// sumsUp reports whether line k holds the sums or the averages of the first lines, to within the 1% that rounding may cost.
func (a axis) sumsUp(k, body int) bool {
	for across := range a.other {
		var want schedkit.Rat
		times := 0
		for line := range body {
			if time, allowed := a.time(line, across); allowed {
				want, times = want.Add(time), times+1
			}
		}
		if summaryOf(a.name(k)) == average {
			want = want.Div(schedkit.Int(max(times, 1)))
		}
		if got, given := a.time(k, across); given && want.Div(schedkit.Int(100)).Less(got.Sub(want).Max(want.Sub(got))) {
			return false
		}
	}
	return true
}
