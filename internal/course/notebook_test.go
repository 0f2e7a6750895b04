package course

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const folder = "../../notebooks"

type cell struct {
	ID       string
	Type     string `json:"cell_type"`
	Source   []string
	Metadata struct {
		Tags      []string
		Slideshow struct {
			Type string `json:"slide_type"`
		}
	}
	Count   *int `json:"execution_count"`
	Outputs []struct {
		Type     string `json:"output_type"`
		Data     map[string]json.RawMessage
		Metadata struct {
			Schedlab struct{ State string }
		}
	}
}

func (c cell) text() string           { return strings.Join(c.Source, "") }
func (c cell) tagged(tag string) bool { return slices.Contains(c.Metadata.Tags, tag) }

// verdict returns the state of the cell's exercise, and what it told the reader.
func (c cell) verdict() (state, message string) {
	for _, output := range c.Outputs {
		if state := output.Metadata.Schedlab.State; state != "" {
			return state, string(output.Data["text/plain"])
		}
	}
	return "", "no exercise was graded"
}

func readCells(t *testing.T, path string) []cell {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var notebook struct{ Cells []cell }
	if err := json.Unmarshal(data, &notebook); err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return notebook.Cells
}

func eachLesson(t *testing.T, test func(t *testing.T, name string, cells []cell)) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.ipynb"))
	if len(paths) == 0 {
		t.Fatal("there are no lessons in", folder)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) { test(t, name, readCells(t, path)) })
	}
}
