package draw

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/gen"
	"github.com/schedlab/schedlab/schedkit/relax"
)

func TestGalleryOfConfigurations(t *testing.T) {
	tiny, four := must(schedkit.FromMatrix([][]int64{{3, 3, 2}, {3, 3, 2}})), schedkit.Int(4)
	x := must(relax.Feasible(tiny, schedkit.Makespan, relax.LST, four)).Fractional
	graph := must(schedkit.FromJobs(4, []map[int]int64{{0: 2, 1: 2}, {2: 2, 3: 2}, {0: 1, 2: 1}, {0: 1, 3: 1}, {1: 1, 2: 1}, {1: 1, 3: 1}}))
	medium, large := must(gen.JobCorrelated(gen.Spec{Jobs: 14, Machines: 4, Seed: 1})), must(gen.Uniform(gen.Spec{Jobs: 100, Machines: 30, Seed: 1}))
	value := must(relax.Bound(medium, schedkit.Makespan, relax.Config)).Bound
	rounds := must(relax.Feasible(medium, schedkit.Makespan, relax.Config, value.Sub(schedkit.Int(1)), schedkit.WithTrace())).Rounds
	for name, f := range map[string]Figure{
		"mixture-graph":         Mixture(must(relax.Bound(graph, schedkit.Makespan, relax.Config)).Mixture).Target(schedkit.Int(2)),
		"mixture-large":         Mixture(must(relax.Bound(large, schedkit.Makespan, relax.Config)).Mixture),
		"configurations":        Configurations(tiny, schedkit.Makespan, 0, schedkit.Int(5)),
		"configurations-covers": Configurations(medium, schedkit.MaxMin, 0, value),
		"configurations-none":   Configurations(tiny, schedkit.MaxMin, 0, schedkit.Int(9)),
		"polytopes":             PolytopesWith(x, 0, four, relax.LST, relax.Cuts, relax.Config),
		"polytopes-flat":        Polytopes(tiny, 0, schedkit.Int(2), relax.LST, relax.Config),
		"rounds":                Rounds(rounds),
		"pricing":               Pricing(medium, rounds[0]),
	} {
		t.Run(name, func(t *testing.T) {
			if data := encoded(t, f, PNG); *galleryDir != "" {
				_ = os.MkdirAll(*galleryDir, 0o755) // the write reports a failure
				if err := os.WriteFile(filepath.Join(*galleryDir, name+".png"), data, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			for _, sized := range []Figure{f, f.Size(minSide, minSide), f.Size(maxSide, minSide)} {
				if found := texts(t, sized); len(found) < 2 {
					t.Errorf("the figure has only the texts %q", found)
				}
			}
		})
	}
	for k, f := range []Figure{
		Mixture(nil), Rounds(nil), Pricing(tiny, rounds[0]), Configurations(tiny, schedkit.Makespan, 2, four),
		Polytopes(medium, 0, four, relax.LST), Polytopes(tiny, 0, four, relax.Capped), PolytopesWith(nil, 0, four, relax.LST),
	} {
		if f.Err() == nil {
			t.Errorf("bad input %d was drawn", k)
		}
	}
}

// The corners of {3a + 3b + 2c ≤ 4} in the cube can be counted by hand.
func TestPolytopeCorners(t *testing.T) {
	times, four := [3]schedkit.Rat{schedkit.Int(3), schedkit.Int(3), schedkit.Int(2)}, schedkit.Int(4)
	lst, cuts, whole := vertices(machineRows(times, four, relax.LST)), vertices(machineRows(times, four, relax.Cuts)), fittingCorners(times, four)
	if len(lst) != 10 || len(cuts) != 8 || len(whole) != 4 || len(facets(whole)) != 4 {
		t.Errorf("got %d, %d and %d corners, and %d facets", len(lst), len(cuts), len(whole), len(facets(whole)))
	}
}
