package gen_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"strings"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit/gen"
)

// Users cite instances by seed, so these sums must never change.
func TestSeedsArePinned(t *testing.T) {
	want := map[string]uint32{
		"uniform":            0x2ae695b4,
		"job-correlated":     0x92344cb6,
		"machine-correlated": 0xf414751b,
		"identical":          0xe5929306,
		"restricted":         0xf4516748,
		"graph":              0xea79314d,
		"unrelated-graph":    0xb25677bf,
		"sparse":             0xe8fcff5a,
		"wide-range":         0x28c2fa4,
	}
	for _, name := range gen.Names() {
		in := testcases.Must(gen.ByName(name, gen.Spec{Jobs: 30, Machines: 5, Seed: 7}))
		sum := crc32.NewIEEE()
		for j := range in.Jobs() {
			fmt.Fprint(sum, in.Choices(j))
		}
		if sum.Sum32() != want[name] {
			t.Errorf("%q: %#x,", name, sum.Sum32())
		}
		if in.Equal(testcases.Must(gen.ByName(name, gen.Spec{Jobs: 30, Machines: 5, Seed: 8}))) {
			t.Errorf("%s ignores its seed", name)
		}
	}
}

func TestShapes(t *testing.T) {
	type shape struct {
		fewest, most      int   // machines of a job
		low, high, spread int64 // of all times, and within a job
	}
	for _, c := range []struct {
		name string
		spec gen.Spec
		want shape
	}{
		{"uniform", gen.Spec{}, shape{6, 6, 1, 100, 99}},
		{"uniform", gen.Spec{Min: 5, Max: 9}, shape{6, 6, 5, 9, 4}},
		{"job-correlated", gen.Spec{}, shape{6, 6, 2, 120, 19}},
		{"machine-correlated", gen.Spec{Times: []int64{50}}, shape{6, 6, 51, 60, 9}},
		{"identical", gen.Spec{Times: []int64{0, 7}}, shape{6, 6, 0, 7, 0}},
		{"restricted", gen.Spec{}, shape{1, 6, 1, 100, 0}},
		{"restricted", gen.Spec{Degree: 4}, shape{4, 4, 1, 100, 0}},
		{"graph", gen.Spec{}, shape{2, 2, 1, 100, 0}},
		{"unrelated-graph", gen.Spec{Max: 10}, shape{2, 2, 1, 10, 9}},
		{"sparse", gen.Spec{Max: 10}, shape{3, 3, 1, 10, 9}},
		{"wide-range", gen.Spec{Min: 1e9, Max: 1e9 + 1}, shape{6, 6, 1e9, 1e9 + 1, 1}},
	} {
		c.spec.Jobs, c.spec.Machines = 5000, 6
		in := testcases.Must(gen.ByName(c.name, c.spec))
		got := shape{fewest: math.MaxInt, low: math.MaxInt64}
		for j := range in.Jobs() {
			job := in.Choices(j)
			got.fewest, got.most = min(got.fewest, len(job)), max(got.most, len(job))
			for _, a := range job {
				got.low, got.high = min(got.low, a.Ticks), max(got.high, a.Ticks)
				for _, b := range job {
					got.spread = max(got.spread, a.Ticks-b.Ticks)
				}
			}
		}
		if got != c.want {
			t.Errorf("%s %+v: got %+v, want %+v", c.name, c.spec, got, c.want)
		}
	}
}

func TestWideRangeFillsEachDecade(t *testing.T) {
	in := testcases.Must(gen.WideRange(gen.Spec{Jobs: 8000, Machines: 1, Min: 100, Max: 999_999}))
	digits := map[int]int{}
	for j := range in.Jobs() {
		digits[len(fmt.Sprint(in.Choices(j)[0].Ticks))]++
	}
	for d := 3; d <= 6; d++ {
		if digits[d] < 1850 || digits[d] > 2150 {
			t.Errorf("%d times have %d digits, want about 2000", digits[d], d)
		}
	}
}

func TestBadSpecs(t *testing.T) {
	for _, c := range []struct {
		name string
		spec gen.Spec
		want string
	}{
		{"normal", gen.Spec{}, "choose one of uniform"},
		{"uniform", gen.Spec{Jobs: 3}, "at least 1"},
		{"uniform", gen.Spec{Jobs: 1e9, Machines: 1e6}, "limit"},
		{"uniform", gen.Spec{Jobs: 3, Machines: 2, Min: 200}, "above the greatest"},
		{"uniform", gen.Spec{Jobs: 3, Machines: 2, Max: math.MaxInt64}, "limit"},
		{"uniform", gen.Spec{Jobs: 3, Machines: 2, Times: []int64{-1}}, "negative"},
		{"uniform", gen.Spec{Jobs: 3, Machines: 2, Max: 4, Times: []int64{1}}, "keep one"},
		{"graph", gen.Spec{Jobs: 3, Machines: 4, Degree: 3}, "take a degree"},
		{"sparse", gen.Spec{Jobs: 3, Machines: 2, Degree: 3}, "the degree is 3"},
		{"wide-range", gen.Spec{Jobs: 3, Machines: 2, Times: []int64{1}}, "range"},
	} {
		if _, err := gen.ByName(c.name, c.spec); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %+v: got %v, want %q", c.name, c.spec, err, c.want)
		}
	}
}

func ExampleGraph() {
	in, err := gen.Graph(gen.Spec{Jobs: 20, Machines: 4, Seed: 1, Times: []int64{1, 3}})
	if err != nil {
		panic(err)
	}
	fmt.Println(in.Jobs(), "edges with", in.Pairs(), "ends, the longest", in.Longest())
	// Output: 20 edges with 40 ends, the longest 3
}
