package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/schedlab/schedlab/schedkit/format"
)

// inputFlags say how to read an instance, where detection is not enough.
type inputFlags struct {
	form, rows, decimal, encoding, sheet string
}

func (f *inputFlags) addTo(cmd *cobra.Command) {
	choiceFlag(cmd, &f.form, "format", "", "the form of FILE, if it is not to be detected",
		"matrix", "long", "json", "fanjul-ruiz", "braun", "spliddit")
	choiceFlag(cmd, &f.rows, "rows", "", "what the rows of a matrix are", "jobs", "machines")
	choiceFlag(cmd, &f.decimal, "decimal", "", "the decimal mark in a time such as 1,234", "point", "comma")
	cmd.Flags().StringVar(&f.sheet, "sheet", "", "the `name` of the sheet to read in a workbook")
	cmd.Flags().StringVar(&f.encoding, "encoding", "", "the `name` of FILE's code page, such as windows-1251 or shift_jis")
	suggest(cmd, "encoding", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk", "big5", "euc-kr")
	suggest(cmd, "sheet")
}

func (f *inputFlags) options() (format.Options, error) {
	o := format.Options{Form: format.Form(strings.ToLower(f.form)), Rows: format.Rows(strings.ToLower(f.rows)), Sheet: f.sheet}
	switch o.Form {
	case "csv", "tsv", "xlsx": // the header tells a matrix from a long table
		o.Form = ""
	}
	switch f.decimal {
	case "":
	case "point", ".":
		o.Decimal = '.'
	case "comma", ",":
		o.Decimal = ','
	default:
		return o, fmt.Errorf("--decimal is point or comma, not %q", f.decimal)
	}
	if f.encoding != "" {
		name := strings.Replace(strings.ToLower(f.encoding), "cp125", "windows-125", 1)
		if o.Encoding, _ = ianaindex.IANA.Encoding(name); o.Encoding == nil {
			return o, fmt.Errorf("--encoding %q is not known; use a name such as windows-1252, iso-8859-2, shift_jis or gbk", f.encoding)
		}
	}
	return o, nil
}

// read reads the instance at path, or from standard input for "-", and prints the reader's notes.
func (f *inputFlags) read(cmd *cobra.Command, path string) (*format.Result, error) {
	o, err := f.options()
	if err != nil {
		return nil, err
	}
	var file *format.Result
	if path == "-" {
		file, err = untilInterrupted(cmd, func() (*format.Result, error) { return o.Read(cmd.InOrStdin(), inputName(path)) })
	} else {
		file, err = o.ReadFile(path)
	}
	if err != nil {
		return nil, err
	}
	for _, note := range file.Notes {
		printNote(cmd, "%s: %s", inputName(path), note)
	}
	return file, nil
}

// untilInterrupted lets the first Ctrl-C end a wait for standard input.
func untilInterrupted[T any](cmd *cobra.Command, read func() (*T, error)) (*T, error) {
	value, err := untilDone(cmd.Context(), read)
	if errors.Is(err, context.Canceled) {
		return nil, fmt.Errorf("interrupted while reading %s", inputName("-"))
	}
	return value, err
}

// untilDone returns what work returns, or abandons it when ctx is done.
func untilDone[T any](ctx context.Context, work func() (*T, error)) (*T, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var value *T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		value, err = work()
	}()
	select {
	case <-done:
		return value, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func inputName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// choiceFlag adds a flag whose help and shell completion list its values.
func choiceFlag(cmd *cobra.Command, target *string, name, value, usage string, choices ...string) {
	cmd.Flags().StringVar(target, name, value, usage+": "+strings.Join(choices, ", "))
	suggest(cmd, name, choices...)
}

// suggest makes the shell complete a flag with these values, and not with the names of files.
func suggest(cmd *cobra.Command, name string, choices ...string) {
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)) // fails only for an unknown flag
}

// fileFlag adds a flag for an output file, whose shell completion offers these extensions.
func fileFlag(cmd *cobra.Command, target *string, name, usage string, extensions ...string) {
	cmd.Flags().StringVar(target, name, "", usage)
	_ = cmd.MarkFlagFilename(name, extensions...) // fails only for an unknown flag
}

// needArgs checks the number of arguments, and says what they are if it is wrong.
func needArgs(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("%s takes %s; see \"%s --help\"", cmd.Name(), what, cmd.CommandPath())
		}
		return nil
	}
}
