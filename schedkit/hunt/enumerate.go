package hunt

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/schedlab/schedlab/schedkit"
)

// The limits of a class that is enumerated.
const (
	maxListed   = 2e7 // instances, as estimated
	maxRenaming = 4e6 // entries in the table of what each order of the machines does to each kind of job
)

// Instances lists the instances of the search, one for each set that differ only
// in the order of their jobs and machines. Machines may be idle. It fails if the
// class is too large to list.
func (s Search) Instances() (iter.Seq[*schedkit.Instance], error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	if !s.listable() {
		return nil, fmt.Errorf("there are too many instances to list with %v; lower a limit", s)
	}
	return func(yield func(*schedkit.Instance) bool) {
		for t := range s.tables() {
			if in, err := t.instance(); err != nil || !yield(in) {
				return
			}
		}
	}, nil
}

func (s Search) listable() bool {
	if s != s.clamped() {
		return false
	}
	m, p := s.Machines, float64(s.MaxTime)
	kinds, orders := p, 1.0
	if s.Class != Identical {
		kinds, orders = 0, math.Gamma(float64(m+1))
		for k := 1; k <= s.Class.degree(m); k++ {
			times := p
			if !s.Class.oneTime() {
				times = math.Pow(p, float64(k))
			}
			kinds += float64(combin.Binomial(m, k)) * times
		}
	}
	multisets := 1.0
	for n := range s.Jobs {
		multisets *= (kinds + float64(n+1)) / float64(n+1)
	}
	return kinds*orders <= maxRenaming && multisets/orders <= maxListed
}

// kinds returns every job that the class allows on m machines.
func (s Search) kinds(m int) (kinds []job) {
	var p job
	var fill func(i, degree int, time int32)
	fill = func(i, degree int, time int32) {
		if i == m {
			if degree > 0 {
				kinds = append(kinds, p)
			}
			return
		}
		if p[i] = 0; s.Class != Identical {
			fill(i+1, degree, time)
		}
		if degree == s.Class.degree(m) {
			return
		}
		from, to := int32(1), int32(s.MaxTime)
		if degree > 0 && s.Class.oneTime() {
			from, to = time, time
		}
		for next := from; next <= to; next++ {
			p[i] = next
			fill(i+1, degree+1, next)
		}
	}
	fill(0, 0, 0)
	return kinds
}

// renamings returns, for each order of the machines, the kind that each kind becomes.
func (s Search) renamings(m int, kinds []job) (images [][]int32) {
	if s.Class == Identical {
		return nil
	}
	index := make(map[job]int32, len(kinds))
	for k, p := range kinds {
		index[p] = int32(k)
	}
	for _, order := range combin.Permutations(m, m) {
		image := make([]int32, len(kinds))
		for k, p := range kinds {
			var q job
			for i, to := range order {
				q[to] = p[i]
			}
			image[k] = index[q]
		}
		images = append(images, image)
	}
	return images
}

// tables is Read's orderly generation. An instance is a sorted list of kinds of
// jobs, and is canonical if no order of the machines gives a smaller list. A
// canonical list stays so without its last job, so only those need be extended.
// The table that is yielded is reused.
func (s Search) tables() iter.Seq[*table] {
	return func(yield func(*table) bool) {
		for m := 1; m <= s.Machines; m++ {
			kinds := s.kinds(m)
			images, t := s.renamings(m, kinds), &table{m: m}
			var extend func(list []int32, from int) bool
			extend = func(list []int32, from int) bool {
				for k := from; k < len(kinds) && len(list) < s.Jobs; k++ {
					if longer := append(list, int32(k)); canonical(longer, images) {
						t.jobs = append(t.jobs[:len(list)], kinds[k])
						if !yield(t) || !extend(longer, k) {
							return false
						}
					}
				}
				return true
			}
			if !extend(make([]int32, 0, s.Jobs), 0) {
				return
			}
		}
	}
}

func canonical(list []int32, images [][]int32) bool {
	var store [MaxJobs]int32
	renamed := store[:len(list)]
	for _, image := range images {
		least := int32(math.MaxInt32)
		for at, k := range list {
			renamed[at], least = image[k], min(least, image[k])
		}
		if least > list[0] {
			continue
		}
		if slices.Sort(renamed); slices.Compare(renamed, list) < 0 {
			return false
		}
	}
	return true
}
