package course

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestLessonsHaveTheirParts(t *testing.T) {
	eachLesson(t, func(t *testing.T, _ string, cells []cell) {
		for _, part := range []string{"**Goals", "**Prerequisites", "**Length", "**Numbering"} {
			if !strings.Contains(cells[0].text(), part) {
				t.Errorf("the title cell lacks %s**", part)
			}
		}
		for _, heading := range []string{"## Summary", "## Exercises", "## References"} {
			if !slices.ContainsFunc(cells, func(c cell) bool { return strings.HasPrefix(c.text(), heading) }) {
				t.Errorf("no cell begins with %q", heading)
			}
		}
	})
}

func TestCellsAreShortRunAndOnSlides(t *testing.T) {
	eachLesson(t, func(t *testing.T, _ string, cells []cell) {
		for _, c := range cells {
			if c.Metadata.Slideshow.Type == "" {
				t.Errorf("cell %s has no slide type", c.ID)
			}
			if c.Type != "code" {
				continue
			}
			if len(c.Source) > 25 {
				t.Errorf("cell %s has %d lines; the limit is 25", c.ID, len(c.Source))
			}
			if c.Count == nil {
				t.Errorf("cell %s has not been run; use schedkit run --save", c.ID)
			}
			for _, output := range c.Outputs {
				if output.Type == "error" {
					t.Errorf("cell %s was saved with an error", c.ID)
				}
			}
		}
	})
}

func TestStartersAreUnsolvedAndHaveSolutions(t *testing.T) {
	eachLesson(t, func(t *testing.T, name string, cells []cell) {
		var starters, solved []string
		for k, c := range cells {
			if !c.tagged("starter") {
				continue
			}
			starters = append(starters, c.ID)
			if k+1 == len(cells) || !cells[k+1].tagged("check") {
				t.Errorf("starter %s is not followed by a check", c.ID)
			} else if state, message := cells[k+1].verdict(); state != "not-yet" {
				t.Errorf("starter %s: state %q, want not-yet: %s", c.ID, state, message)
			}
		}
		if len(starters) < 3 || len(starters) > 4 {
			t.Errorf("there are %d exercises, want 3 or 4", len(starters))
		}
		for _, c := range readCells(t, filepath.Join(folder, "solutions", name)) {
			if c.Type == "code" {
				solved = append(solved, c.ID)
			}
		}
		if !slices.Equal(starters, solved) {
			t.Errorf("the starters are %v, but the solutions are for %v", starters, solved)
		}
	})
}
