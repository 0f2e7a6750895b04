package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/cert"
)

func init() { register(verifyCommand) }

func verifyCommand() *cobra.Command {
	var input inputFlags
	cmd := &cobra.Command{
		Use:   "verify [FILE] CERTIFICATE",
		Short: "Check a certificate in exact arithmetic",
		Long: `Check a certificate against the instance in FILE, and say what it proves.
Everything is recomputed in exact arithmetic, without a solver.

The exit status is 0 if the certificate holds, 1 if it is refused, and 2 if a
file cannot be read. Either file may be - for standard input.`,
		Example: `  schedkit solve times.csv --certificate proof.json
  schedkit verify times.csv proof.json`,
		Args: needArgs(1, 2, "an instance and its certificate"),
		RunE: func(cmd *cobra.Command, args []string) error { return runVerify(cmd, &input, args) },
	}
	input.addTo(cmd)
	return cmd
}

func runVerify(cmd *cobra.Command, input *inputFlags, args []string) error {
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
		return fmt.Errorf("%s: %w", inputName(path), err)
	}
	verdict, err := cert.Verify(in, c, schedkit.WithContext(cmd.Context()))
	switch {
	case errors.Is(err, cert.ErrNeedsInstance):
		return fmt.Errorf("%s can be checked only against its instance; run \"schedkit verify FILE CERTIFICATE\"", inputName(path))
	case err != nil && cmd.Context().Err() != nil:
		return checkFailed(errors.New("interrupted; the certificate is neither accepted nor refused"))
	case err != nil:
		return checkFailed(fmt.Errorf("%s is refused: %w", inputName(path), err))
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), verdict)
	return err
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
