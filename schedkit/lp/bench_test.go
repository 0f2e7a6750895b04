package lp_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/lp"
)

var one = schedkit.Int(1)

// master returns a set-partitioning LP, with an artificial variable of cost 1 in each row.
func master(rows int) *lp.Model {
	m := lp.NewModel(lp.Minimize)
	for range rows {
		m.Column("", one, []lp.Entry{{Row: m.Row("", nil, lp.EQ, one), Coef: one}})
	}
	return m
}

// pattern returns a 0/1 column with up to size rows from a random window.
func pattern(rng *rand.Rand, rows, window, size int) (entries []lp.Entry) {
	start := rng.IntN(rows)
	for _, k := range rng.Perm(window)[:1+rng.IntN(size)] {
		entries = append(entries, lp.Entry{Row: lp.Row((start + k) % rows), Coef: one})
	}
	return entries
}

// assignment returns the LP that minimises the greatest load, with times up to longest.
func assignment(machines, jobs, choices int, longest int64) *lp.Model {
	rng := rand.New(rand.NewPCG(1, 1))
	m := lp.NewModel(lp.Minimize)
	var target []lp.Entry
	for range machines {
		target = append(target, lp.Entry{Row: m.Row("", nil, lp.LE, schedkit.Int(0)), Coef: one.Neg()})
	}
	m.Column("T", one, target)
	for range jobs {
		job := m.Row("", nil, lp.EQ, one)
		for range choices {
			time := lp.Entry{Row: lp.Row(rng.IntN(machines)), Coef: schedkit.Int(1 + rng.Int64N(longest))}
			m.Column("", schedkit.Int(0), []lp.Entry{time, {Row: job, Coef: one}})
		}
	}
	return m
}

func partition(rows, columns, window, size int) *lp.Model {
	rng, m := rand.New(rand.NewPCG(1, 1)), master(rows)
	for range columns {
		m.Column("", schedkit.Int(0), pattern(rng, rows, window, size))
	}
	return m
}

// generate runs column generation for the configuration-LP of a random instance,
// pricing greedily: each machine takes its best jobs among those it may run.
func generate(t testing.TB, machines, jobs, rounds int) *lp.Incremental {
	rng := rand.New(rand.NewPCG(1, 1))
	s := lp.NewIncremental(master(machines + jobs))
	for range rounds {
		if status, err := s.Solve(t.Context()); status != lp.Optimal {
			t.Fatal(status, err)
		}
		if s.Model().Vars() > 5*(machines+jobs) {
			s.RemoveColumns(func(v lp.Var) bool { return int(v) >= machines+jobs && !s.IsBasic(v) && rng.IntN(2) == 0 })
		}
		for i := range machines {
			entries := []lp.Entry{{Row: lp.Row(i), Coef: one}}
			for _, j := range rng.Perm(jobs) {
				if r := lp.Row(machines + j); len(entries) <= jobs/machines && (j*j/7+j+i)%machines < 3 && s.Dual(r) > 0 {
					entries = append(entries, lp.Entry{Row: r, Coef: one})
				}
			}
			s.Column("", schedkit.Int(0), entries)
		}
	}
	return s
}

func BenchmarkColumnGeneration(b *testing.B) {
	for _, size := range [][2]int{{10, 100}, {20, 230}, {50, 950}} {
		b.Run(fmt.Sprint(size[0]+size[1], "rows"), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(generate(b, size[0], size[1], 100).Iterations()), "pivots")
			}
		})
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name string
		m    *lp.Model
	}{
		{"dense250", partition(250, 600, 250, 100)},
		{"sparse10000", partition(10000, 20000, 12, 5)},
		{"assignment50x1000", assignment(50, 1000, 50, 100)},
		{"assignment20x200huge", assignment(20, 200, 20, 1e15)},
		{"graph3000x7000", assignment(3000, 7000, 2, 100)},
	} {
		var basis *lp.Basis
		b.Run(c.name+"/float", func(b *testing.B) {
			for b.Loop() {
				s := lp.NewIncremental(c.m)
				if status, err := s.Solve(b.Context()); status != lp.Optimal {
					b.Fatal(status, err)
				}
				basis = s.Basis()
				b.ReportMetric(float64(s.Iterations()), "pivots")
			}
		})
		b.Run(c.name+"/confirm", func(b *testing.B) {
			if basis == nil {
				b.Skip("needs the basis of the float benchmark")
			}
			for b.Loop() {
				sol, err := lp.SolveExact(b.Context(), c.m, basis)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(sol.ExactPivots), "pivots")
			}
		})
	}
}
