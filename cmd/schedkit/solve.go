package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/draw"
	"github.com/schedlab/schedlab/schedkit/format"
	"github.com/schedlab/schedlab/schedkit/solve"
)

func init() { register(solveCommand) }

var algorithmMenu = menu{"algorithm", solve.Names, solve.Default}

type solveFlags struct {
	searchFlags
	algorithm, plot string
	maxBig          int
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find a schedule, with a proved bound on the optimum",
		Long: `Find a schedule for the instance in FILE, with a proved bound on the optimum.

FILE is a table, JSON or a benchmark file, or - for standard input. For example:

  job,lathe,mill
  shaft,3,5
  plate,-,2.5`,
		Example: `  schedkit solve times.csv
  schedkit solve times.csv --algorithm lst --plot gantt.png
  schedkit solve times.csv --json --certificate proof.json
  schedkit gen uniform --jobs 1000 --machines 20 | schedkit solve -`,
		Args: needArgs(1, 1, "one file, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	algorithmMenu.addTo(cmd, &f.algorithm, "the `name` of the algorithm")
	addMaxBig(cmd, &f.maxBig)
	cmd.Flags().StringVar(&f.plot, "plot", "", "draw the schedule in this `file`: .png, .svg or .pdf")
	f.addTo(cmd)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	objective := schedkit.Objective(f.objective)
	algorithm, err := algorithmMenu.choose(objective, f.algorithm)
	if err != nil {
		return err
	}
	if err := checkMaxBig(f.maxBig); err != nil {
		return err
	}
	if f.plot != "" {
		if _, err := draw.FormatOf(f.plot); err != nil {
			return err
		}
	}
	if err := checkOutputs(path, f.certificate, f.plot); err != nil {
		return err
	}
	file, err := f.read(cmd, path)
	if err != nil {
		return err
	}
	options, end := f.start(cmd)
	result, err := solve.Run(file.Instance, objective, algorithm, append(options, schedkit.WithMaxBig(f.maxBig))...)
	end()
	if err != nil {
		return err
	}
	for _, note := range result.Notes {
		printNote(cmd, "%s", note)
	}
	if result.Stopped {
		f.noteStop(cmd)
	}

	// Each output is tried even if another fails, so that the work is not lost.
	var failures []error
	if f.certificate != "" {
		failures = append(failures, format.Save(f.certificate, result.Certificate().Write))
	}
	if f.plot != "" {
		failures = append(failures, draw.Gantt(result.Schedule).Target(result.Bound).Save(f.plot))
	}
	if f.json {
		err = printResultJSON(cmd.OutOrStdout(), result)
	} else {
		err = printResult(cmd.OutOrStdout(), describeInput(path, file), result)
	}
	return errors.Join(append(failures, err)...)
}

func addMaxBig(cmd *cobra.Command, target *int) {
	cmd.Flags().IntVar(target, "max-big", schedkit.DefaultMaxBig, "the most machines that few-big tries as big")
}

func checkMaxBig(c int) error {
	if c < 0 {
		return fmt.Errorf("--max-big is %d; it counts machines, so it cannot be negative", c)
	}
	return nil
}
