package relax

import (
	"errors"

	"github.com/schedlab/schedlab/internal/colgen"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
)

// errUndecided ends a search whose knapsacks or weights outgrow a certificate.
var errUndecided = errors.New("undecided")

// configuration goes on from the LST-LP's or the capped LP's value to the configuration-LP's.
func (s *search) configuration() error {
	in, o := s.in, s.objective
	s.restart()
	s.probes, s.y = nil, whole(s.start)
	if s.Stopped() {
		return nil
	}
	solver := colgen.New(s.Context, in, o)
	trace(s.Settings, in, solver, &s.rounds)
	hint := colgen.FromMachines(in, o, s.bound, s.proof.MachineWeights)
	probe := func(target int64) error {
		answer, err := solver.Decide(target, s.start, hint)
		switch {
		case err != nil:
			return unconfirmed(Config, err)
		case answer.Mixture != nil:
			s.reach(in.FloorTicks(answer.Mixture.Value(o)), nil, answer.Mixture)
		case answer.Weights != nil:
			s.prove(solver.Furthest(target, s.reached, answer.Weights)+s.easier, cert.Proof{LP: Config, JobWeights: answer.Weights})
		default:
			return errUndecided
		}
		return nil
	}
	err := s.run(Config, probe)
	beyond := s.bound - s.easier
	if err == nil && s.proof.LP != Config && !s.Stopped() {
		// The weaker LP had the value already, but its proof is not about this one.
		if beyond < 0 {
			s.proof = cert.Proof{LP: Config}
		} else {
			hint = colgen.FromMachines(in, o, beyond, s.proof.MachineWeights)
			err = probe(beyond)
		}
	}
	if err != nil && err != errUndecided {
		return err
	}
	if s.x == nil {
		s.x = s.y.Fractional()
	}
	if s.proof.LP == Config && beyond >= 0 {
		s.proof, err = jobProof(s.Settings, solver, in, o, beyond, s.proof.JobWeights)
		return err
	}
	return nil
}

// jobProof makes weights against the target small, and has the checker confirm them.
func jobProof(settings schedkit.Settings, solver *colgen.Solver, in *schedkit.Instance, o schedkit.Objective, target int64, z []int64) (cert.Proof, error) {
	proof := cert.Proof{LP: Config, JobWeights: solver.Simplify(target, z)}
	if err := cert.Refutes(in, o, in.FromTicks(target), proof, settings.Inherit()); err != nil && !settings.Stopped() {
		return proof, unconfirmed(Config, err)
	}
	return proof, nil
}

// whole returns a schedule as a mixture of one configuration a machine.
func whole(s *schedkit.Schedule) *schedkit.Mixture {
	configurations := make([]schedkit.Configuration, s.Instance().Machines())
	for i, jobs := range s.ByMachine() {
		configurations[i] = schedkit.Configuration{Machine: i, Jobs: append([]int{}, jobs...), Y: schedkit.Int(1)}
	}
	y, _ := schedkit.NewMixture(s.Instance(), configurations) // a schedule meets the equalities
	return y
}

// goal returns the target in whole ticks, as the load of a configuration sees it.
func goal(in *schedkit.Instance, o schedkit.Objective, target schedkit.Rat) int64 {
	if o == schedkit.MaxMin {
		return in.CeilTicks(target)
	}
	return in.FloorTicks(target)
}

// decideConfig decides one target of the configuration-LP by column generation.
func decideConfig(settings schedkit.Settings, in *schedkit.Instance, o schedkit.Objective, target schedkit.Rat) (*Verdict, error) {
	v := &Verdict{Instance: in, Objective: o, LP: Config, Target: target}
	s, ticks := newSearch(settings, in, o), goal(in, o, target)
	if !s.harder(ticks, s.reached) {
		return v.solvedBy(whole(s.start)), nil
	}
	if err := s.assignment(); err != nil {
		return nil, err
	}
	solver := colgen.New(settings.Context, in, o)
	trace(settings, in, solver, &v.Rounds)
	answer, err := solver.Decide(ticks, s.start, colgen.FromMachines(in, o, ticks, s.proof.MachineWeights))
	switch {
	case err != nil:
		return nil, unconfirmed(Config, err)
	case answer.Mixture != nil:
		v.solvedBy(answer.Mixture)
	case answer.Weights != nil:
		if v.Proof, err = jobProof(settings, solver, in, o, ticks, answer.Weights); err != nil {
			return nil, err
		}
	default:
		v.Stopped = true
	}
	return v, nil
}

func (v *Verdict) solvedBy(y *schedkit.Mixture) *Verdict {
	v.Feasible, v.Mixture, v.Fractional = true, y, y.Fractional()
	return v
}
