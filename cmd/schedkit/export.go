package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/format"
	"github.com/schedlab/schedlab/schedkit/lp"
	"github.com/schedlab/schedlab/schedkit/relax"
)

func init() { register(exportCommand) }

const integerProgram = "integer"

var modelMenu = menu{"lp", func(o schedkit.Objective) []string { return append(lpMenu.names(o), integerProgram) }, lpMenu.preferred}

// A dialect is a way to write a model for other solvers.
type dialect struct {
	extension, comment, readers string
	write                       func(*lp.Model, io.Writer) error
}

var dialects = map[string]dialect{
	"cplex":    {".lp", `\`, "CPLEX LP format, which HiGHS reads; for lp_solve, export with --dialect lp_solve or as .mps", (*lp.Model).WriteLP},
	"lp_solve": {".lp", "//", "lp_solve's own LP format; for HiGHS, export with --dialect cplex or as .mps", (*lp.Model).WriteLPSolve},
	"mps":      {".mps", "*", "free MPS format, which HiGHS reads, and lp_solve with -fmps", (*lp.Model).WriteMPS},
}

type exportFlags struct {
	searchFlags
	lp, target, out, dialect string
}

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export FILE --out MODEL.lp|MODEL.mps",
		Short: "Write an LP or the integer program for another solver",
		Long: `Write an LP, or the integer program, of the instance in FILE for another solver.

The plain LP and the integer program optimise T. Every other LP asks whether one
target T is feasible; without --target, that is the LP's own value.

HiGHS and lp_solve both read .mps, but neither reads the other's .lp.`,
		Example: `  schedkit export times.csv --lp integer --out model.mps && lp_solve -fmps model.mps
  schedkit export times.csv --lp cuts --target 12 --out model.lp
  schedkit export times.csv --lp plain --dialect lp_solve --out - | lp_solve`,
		Args: needArgs(1, 1, "one file, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.addTo(cmd, func() {
		modelMenu.addTo(cmd, &f.lp, "the `name` of the program")
		cmd.Flags().StringVar(&f.target, "target", "", "the target `T`, in the file's own units (default: the LP's value)")
		fileFlag(cmd, &f.out, "out", "the `file` to write, .lp or .mps, or - for standard output", "lp", "mps")
		choiceFlag(cmd, &f.dialect, "dialect", "", "the syntax, if not cplex for .lp and mps for .mps", "cplex", "lp_solve", "mps")
	})
	return cmd
}

func (f *exportFlags) chooseDialect() (dialect, error) {
	name, extension := f.dialect, strings.ToLower(filepath.Ext(f.out))
	implied := map[string]string{".lp": "cplex", ".mps": "mps"}[extension]
	switch {
	case f.out == "":
		return dialect{}, errors.New("export needs --out MODEL.lp or --out MODEL.mps")
	case name == "" && f.out == "-":
		name = "cplex"
	case name == "" && implied == "":
		return dialect{}, fmt.Errorf("%s: the extension names no format; use .lp or .mps, or give --dialect", f.out)
	case name == "":
		name = implied
	}
	d, known := dialects[name]
	if !known {
		return d, fmt.Errorf("there is no --dialect %q; choose cplex, lp_solve or mps", name)
	}
	if implied != "" && d.extension != extension {
		return d, fmt.Errorf("%s: a file in the dialect %s ends in %s", f.out, name, d.extension)
	}
	return d, nil
}

func (f *exportFlags) run(cmd *cobra.Command, path string) (err error) {
	if f.lp, err = modelMenu.choose(schedkit.Objective(f.objective), f.lp); err != nil {
		return err
	}
	d, err := f.chooseDialect()
	if err == nil && f.out != "-" {
		err = checkOutputs(path, f.out)
	}
	if err != nil {
		return err
	}
	var target *schedkit.Rat
	if f.target != "" {
		target = new(schedkit.Rat)
		if *target, err = schedkit.ParseRat(f.target); err != nil {
			return fmt.Errorf("--target: %w", err)
		}
	}
	file, err := f.read(cmd, path)
	if err != nil {
		return err
	}
	model, title, err := f.model(cmd, file.Instance, target)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error {
		if _, err := fmt.Fprintf(w, "%s This is %s.\n%[1]s schedkit wrote %[3]s, for the objective %[4]s.\n", d.comment, d.readers, title, f.objective); err != nil {
			return err
		}
		return d.write(model, w)
	}
	if f.out == "-" {
		return write(cmd.OutOrStdout())
	}
	if err := format.Save(f.out, write); err != nil {
		return err
	}
	printNote(cmd, "%s holds %s, in %s", f.out, title, d.readers)
	return nil
}

// model builds the program, and says in words what it is.
func (f *exportFlags) model(cmd *cobra.Command, in *schedkit.Instance, target *schedkit.Rat) (m *lp.Model, title string, err error) {
	o, kind := schedkit.Objective(f.objective), relax.LP(f.lp)
	if target != nil && (kind == integerProgram || kind == relax.Plain) {
		printNote(cmd, "--target has no effect on --lp %s, in which T is a variable", kind)
	}
	switch {
	case kind == integerProgram:
		m, err = relax.IntegerModel(in, o)
		return m, "the integer program", err
	case kind == relax.Plain:
		m, err = relax.Model(in, o, kind, schedkit.Rat{})
		return m, "the plain LP", err
	case target == nil:
		options, end := f.start(cmd)
		result, err := relax.Bound(in, o, kind, options...)
		if end(); err != nil {
			return nil, "", err
		}
		reason := "the LP's value, at which it is just feasible"
		if !result.Complete {
			reason = "the best at which the LP was found feasible before the search stopped"
		}
		target = &result.Reached
		printNote(cmd, "the target is %s, %s; --target sets another", target.Decimal(), reason)
	}
	m, err = relax.Model(in, o, kind, *target)
	return m, fmt.Sprintf("the %s LP at T = %s", kind, target.Decimal()), err
}
