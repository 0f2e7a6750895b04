package format

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// roster numbers the names of jobs or machines in the order of their first appearance.
type roster struct {
	kind  string
	names *[]string
	index map[string]int
	last  int
}

func (p *parser) rosters() (jobs, machines *roster) {
	return &roster{kind: "job", names: &p.builder.JobNames, index: map[string]int{}},
		&roster{kind: "machine", names: &p.builder.MachineNames, index: map[string]int{}}
}

// reserve makes room in an empty roster, up to a size that costs little if the names never come.
func (r *roster) reserve(n int) {
	n = min(n, 1<<18)
	r.index, *r.names = make(map[string]int, n), make([]string, 0, n)
}

// find tries the last name and its successor first, since files are mostly in order.
func (r *roster) find(name string) (k int, known bool) {
	names := *r.names
	for k := r.last; k < min(r.last+2, len(names)); k++ {
		if names[k] == name {
			r.last = k
			return k, true
		}
	}
	if k, known = r.index[name]; known {
		r.last = k
	}
	return k, known
}

// number returns the index of a name, which may be new.
func (r *roster) number(name string, offset int) (int, error) {
	if k, known := r.find(name); known {
		return k, nil
	}
	if name == "" {
		return 0, errorAt(offset, "a %s has no name; give it one, or delete its row or column", r.kind)
	}
	if len(*r.names) == maxEntries {
		return 0, errEntries
	}
	name = strings.Clone(name) // or the instance would keep the whole text alive
	r.last = len(*r.names)
	r.index[name] = r.last
	*r.names = append(*r.names, name)
	return r.last, nil
}

// declare adds a name, which must be new.
func (r *roster) declare(name string, offset int) error {
	count := len(*r.names)
	k, err := r.number(name, offset)
	if err == nil && k < count {
		return errorAt(offset, "two %ss are named %.60q; names must differ", r.kind, name)
	}
	return err
}

// warnOfTwins points out names that are probably one name, typed in two ways.
// In a form that repeats names, such a slip would add a job or a machine.
func (p *parser) warnOfTwins(r *roster) {
	seen := make(map[string]string, len(*r.names))
	for _, name := range *r.names {
		key := strings.ToLower(strings.TrimRight(name, ". "))
		if utf8.RuneCountInString(key) < len(key) {
			key = norm.NFKC.String(key)
		}
		if twin, found := seen[key]; found {
			p.note("%.60q and %.60q were read as two %ss; if they are one, spell them alike", twin, name, r.kind)
			return
		}
		seen[key] = name
	}
}
