package format

import (
	"slices"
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

// isAttribute recognises the heading of numbers that planning tables hold beside the times.
func isAttribute(name string) bool {
	return name != "" && strings.IndexByte("pdrqc", name[0]|0x20) >= 0 && slices.Contains([]string{"priority", "priorities", "due", "due date", "deadline", "release date", "quantity", "qty", "capacity"},
		strings.Join(words(name), " "))
}

// An axis is the jobs or the machines of a matrix.
type axis struct {
	kind         string
	count, other int
	name         func(int) string
	time         func(k, across int) (schedkit.Rat, bool)
	without      func(*schedkit.Instance, string) (*schedkit.Instance, error)
}

func axesOf(in *schedkit.Instance) [2]axis {
	return [2]axis{
		{"job", in.Jobs(), in.Machines(), in.JobName, func(j, i int) (schedkit.Rat, bool) { return in.Time(i, j) }, (*schedkit.Instance).WithoutJob},
		{"machine", in.Machines(), in.Jobs(), in.MachineName, in.Time, (*schedkit.Instance).WithoutMachine},
	}
}

// dropExtras leaves out the rows and columns of a matrix that sum up the others, or that hold no times.
func (p *parser) dropExtras(in *schedkit.Instance) (_ *schedkit.Instance, err error) {
	for _, a := range axesOf(in) {
		for _, name := range p.extrasOf(a) {
			if in, err = a.without(in, name); err != nil {
				return nil, err
			}
		}
	}
	return in, nil
}

func (p *parser) extrasOf(a axis) (names []string) {
	body := a.count
	for body > max(1, a.count-3) && summaryOf(a.name(body-1)) != noSummary {
		body--
	}
	for k := 0; k < body && len(names) < min(body-1, 9); k++ {
		if name := a.name(k); isAttribute(name) {
			p.note("%q was left out, since only times count here; if it is a %s, rename it", name, a.kind)
			names = append(names, name)
		}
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
