package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
)

func init() { register(verifyCommand) }

func verifyCommand() *cobra.Command {
	var input inputFlags
	limit := timeLimit(5 * time.Minute)
	cmd := &cobra.Command{
		Use:   "verify [FILE] CERTIFICATE",
		Short: "Check a certificate in exact arithmetic",
		Long: `Check a certificate against the instance in FILE, and say what it proves.
Everything is recomputed in exact arithmetic, without a solver.

The exit status is 0 if the certificate holds, 1 if it is refused or the time runs
out, and 2 if a file cannot be read. Either file may be - for standard input.
Only a level-by-level certificate from "schedkit gap" needs no FILE.`,
		Example: `  schedkit solve times.csv --certificate proof.json
  schedkit verify times.csv proof.json`,
		Args: needArgs(1, 2, "an instance and its certificate"),
		RunE: func(cmd *cobra.Command, args []string) error { return runVerify(cmd, &input, limit, args) },
	}
	cmd.Flags().Var(&limit, "time-limit", "give up after this long; 0 for never")
	suggest(cmd, "time-limit", "10s", "1h", "0")
	input.addTo(cmd)
	cmd.Flags().SortFlags = false
	return cmd
}

func runVerify(cmd *cobra.Command, input *inputFlags, limit timeLimit, args []string) error {
	path := args[len(args)-1]
	var in *schedkit.Instance
	if len(args) == 2 {
		if args[0] == "-" && path == "-" {
			return errors.New("only one of the two files can be standard input")
		}
		file, err := input.read(cmd, args[0])
		if err != nil {
			return err
		}
		in = file.Instance
	}
	c, err := readCertificate(cmd, path)
	if err != nil {
		return fmt.Errorf("%s: %s", inputName(path), harmless(err))
	}
	if c.Note != "" {
		printNote(cmd, "the certificate has a remark, which proves nothing: %.300q", c.Note)
	}
	settings, stop := schedkit.Start(schedkit.WithContext(cmd.Context()), schedkit.WithTimeLimit(time.Duration(limit)))
	defer stop()
	end := func() {}
	if isTerminal(cmd.ErrOrStderr()) {
		end = startStatusLine(cmd.ErrOrStderr()).stop
	}
	// One step on huge numbers can outlast the limit, so the checker is not waited for.
	verdict, err := untilDone(settings.Context, func() (*cert.Verdict, error) { return cert.Verify(in, c, settings.Inherit()) })
	end()
	switch {
	case errors.Is(err, cert.ErrNeedsInstance):
		return fmt.Errorf("%s can be checked only against its instance; run \"schedkit verify FILE CERTIFICATE\"", inputName(path))
	case err != nil && cmd.Context().Err() != nil:
		return checkFailed(errors.New("interrupted; the certificate is neither accepted nor refused"))
	case err != nil && settings.Stopped():
		return checkFailed(fmt.Errorf("stopped after %s; the certificate is neither accepted nor refused, so give a longer --time-limit", &limit))
	case err != nil:
		return checkFailed(fmt.Errorf("%s is refused: %s", inputName(path), harmless(err)))
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), verdict)
	return err
}

// harmless keeps an error that may quote a certificate short, and from steering the terminal.
func harmless(err error) string {
	return fmt.Sprintf("%.1000s", strings.Map(func(r rune) rune {
		if steersTerminal(r) {
			return '\ufffd'
		}
		return r
	}, err.Error()))
}

func readCertificate(cmd *cobra.Command, path string) (*cert.Certificate, error) {
	if path == "-" {
		return untilInterrupted(cmd, func() (*cert.Certificate, error) { return cert.Read(cmd.InOrStdin()) })
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err) // the caller names the file
	}
	defer f.Close()
	return cert.Read(f)
}
