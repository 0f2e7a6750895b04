package course

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestSolutionsPass(t *testing.T) {
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("runs notebooks through Jupyter")
	}
	root := workspace(t)
	command := filepath.Join(root, "command")
	if out, err := exec.Command("go", "build", "-o", command, "../../cmd/schedkit").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	eachLesson(t, func(t *testing.T, name string, cells []cell) {
		t.Parallel()
		path := filepath.Join(root, "notebooks", name)
		if err := os.WriteFile(path, splice(t, cells, readCells(t, filepath.Join(folder, "solutions", name))), 0o644); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.Command(command, "run", "--save", path).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		checks := 0
		for _, c := range readCells(t, path) {
			if !c.tagged("check") {
				continue
			}
			checks++
			if state, message := c.verdict(); state != "solved" {
				t.Errorf("check %s: state %q, want solved: %s", c.ID, state, message)
			}
		}
		if checks == 0 {
			t.Error("no check was run")
		}
	})
}

// workspace makes a folder in which a changed lesson finds its sample files, and
// the library where it is, so that the build cache serves it.
func workspace(t *testing.T) string {
	root := t.TempDir()
	source, err := filepath.Abs(folder)
	if err != nil {
		t.Fatal(err)
	}
	copied := filepath.Join(root, "notebooks")
	if err := os.CopyFS(filepath.Join(copied, "data"), os.DirFS(filepath.Join(source, "data"))); err != nil {
		t.Fatal(err)
	}
	t.Setenv("COURSE_SETUP", filepath.Join(source, "setup.sh"))
	if err := os.WriteFile(filepath.Join(copied, "setup.sh"), []byte(`exec sh "$COURSE_SETUP"`), 0o644); err != nil {
		t.Fatal(err)
	}
	return root
}

// splice returns a notebook of the lesson's declarations and checks, with the
// solutions in the starters' places.
func splice(t *testing.T, lesson, solutions []cell) []byte {
	answers := map[string][]string{}
	for _, c := range solutions {
		answers[c.ID] = c.Source
	}
	var cells []any
	for _, c := range lesson {
		if c.Type != "code" || strings.HasPrefix(c.text(), "%%") && !c.tagged("check") {
			continue
		}
		if c.tagged("starter") {
			c.Source = answers[c.ID]
		} else if body := slices.Index(c.Source, "%%\n"); body > 0 && !c.tagged("check") {
			c.Source = c.Source[:body]
		}
		cells = append(cells, map[string]any{
			"id": c.ID, "cell_type": "code", "source": c.text(), "outputs": []any{}, "execution_count": nil,
			"metadata": map[string]any{"tags": append([]string{}, c.Metadata.Tags...)},
		})
	}
	data, err := json.Marshal(map[string]any{
		"nbformat": 4, "nbformat_minor": 5, "cells": cells,
		"metadata": map[string]any{"kernelspec": map[string]string{"name": "gonb", "display_name": "Go (gonb)", "language": "go"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return data
}
