package format_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/format"
)

func TestSchedulesComeBack(t *testing.T) {
	r, dir := rand.New(rand.NewPCG(3, 4)), t.TempDir()
	var jobs []schedkit.JobSpec
	for k, name := range awkwardNames {
		jobs = append(jobs, schedkit.Job(name, schedkit.Times{name: "1/3", awkwardNames[(k+1)%len(awkwardNames)]: "1.125"}))
	}
	instances := []*schedkit.Instance{testcases.Must(schedkit.New(awkwardNames, jobs...))}
	for seed := range uint64(20) {
		instances = append(instances, testcases.Awkward(seed, 6, 12, 4))
	}
	for _, in := range instances {
		var halves [2][]int
		for k := range 2 * in.Jobs() {
			choices := in.Choices(k / 2)
			halves[k%2] = append(halves[k%2], choices[r.IntN(len(choices))].Machine)
		}
		want := testcases.Must(schedkit.NewHalfSchedule(in, halves[0], halves[1]))
		for _, name := range []string{"plan.csv", "plan.tsv", "plan.json"} {
			path := filepath.Join(dir, name)
			if err := format.WriteScheduleFile(path, want); err != nil {
				t.Fatal(err)
			}
			if got, err := format.ReadScheduleFile(path, in); err != nil || !slices.EqualFunc(got.ByMachine(), want.ByMachine(), slices.Equal) {
				t.Fatalf("%s: %v came back as %v, %v", name, want, got, err)
			}
		}
	}
}

var badSchedules = map[string]string{
	"weld,A":                                                     "f:1: a schedule starts with a header",
	"job,machine\nweld,A":                                        `f: job "drill" is on no machine`,
	"job,machine\nweld,A\ndrill,A":                               `f:3: job "drill" is put on machine "A", which cannot run it`,
	"job,machine\nweld,C":                                        "does not have",
	"job,machine\nsand,A":                                        `no job "sand"`,
	"job,machine\nweld,A\nweld,A":                                "f:3: job \"weld\" is placed again",
	"job,machine,share\nweld,A,0.5\ndrill,B,1":                   `f:2: job "weld" has the share "0.5" and 1 line`,
	`{"assignment":{}}`:                                          `"version"`,
	`{"version":2,"assignment":{}}`:                              "reads version 1",
	`{"version":1,"assignment":{"weld":["A"],"weld":["B"]}}`:     "given twice",
	`{"version":1,"assignment":{"weld":["A"],"drill":[]}}`:       "on no machine",
	`{"version":1,"assignment":{"weld":"A","drill":["B", "B"]}}`: "a list of machines",
}

func TestBadSchedules(t *testing.T) {
	in := testcases.Must(format.Read(strings.NewReader(clean), "f")).Instance
	for text, want := range badSchedules {
		if _, err := format.ReadSchedule(strings.NewReader(text), "f", in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzReadSchedule(f *testing.F) {
	in := testcases.Must(format.Read(strings.NewReader(clean), "f")).Instance
	f.Add("machine;job;share\nA;weld;0,5\nB;weld;0,5\nB;drill;1")
	for text := range badSchedules {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := format.ReadSchedule(strings.NewReader(text), "f", in); err == nil && !slices.Equal(s.Machines(1), []int{1}) {
			t.Errorf("only B can drill, but the schedule is %v", s)
		}
	})
}

func ExampleWriteSchedule() {
	in, _ := schedkit.FromMatrix([][]int64{{3, 5}, {4, 2}})
	s, _ := schedkit.NewHalfSchedule(in, []int{0, 0}, []int{0, 1})
	if err := format.WriteSchedule(os.Stdout, s, format.Long); err != nil {
		panic(err)
	}
	// Output:
	// job,machine,share,time
	// J0,M0,1,3
	// J1,M0,0.5,2.5
	// J1,M1,0.5,1
}
