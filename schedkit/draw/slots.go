package draw

import (
	"strconv"

	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/round"
)

// Pouring draws the slots of a rounding before any matching: a row per machine,
// whose shares fill its slots from left to right, longest job first.
func Pouring(s *round.Slots) Figure {
	if !hasSlots(s) {
		return failed("Pouring: there are no slots")
	}
	return slotRows(s, false).Title("Each machine pours its shares into slots, longest job first")
}

// Slots is [Pouring] with the matching: the job that each slot keeps stands out,
// and the other pieces fade.
func Slots(s *round.Slots) Figure {
	if !hasSlots(s) {
		return failed("Slots: there are no slots")
	}
	return slotRows(s, true).Title("Each slot keeps at most one of its jobs")
}

func hasSlots(s *round.Slots) bool { return s != nil && s.Fractional != nil && s.Size.Sign() > 0 }

func slotRows(s *round.Slots, matched bool) Figure {
	in := s.Fractional.Instance()
	m, most := in.Machines(), 1
	for i := range m {
		most = max(most, len(s.Of(i)))
	}
	caption := "The width of a piece is its share; under the name stands share × time"
	if matched {
		caption = "Unmatched pieces are faded. " + caption
	}
	return newFigure("", caption, max(rowsHeight(m, 56), 60)+axisHeight, func(c *canvas, area rect, _ Figure) {
		area = c.rowNames(area.inset(0, 0, 0, axisHeight), m, in.MachineName, "machine")
		c.slotAxis(area, most, 0, s.Size)
		for i := range m {
			row := area.row(i, m)
			for k, slot := range s.Of(i) {
				r := row.column(k, most)
				gap := min(5, r.w/12)
				paintSlot(c, r.inset(gap, r.h*0.08, gap, r.h*0.08), s, slot, matched)
			}
		}
	})
}

// slotAxis numbers the n columns of area from 1, after some that have no number.
func (c *canvas) slotAxis(area rect, n, skipped int, size schedkit.Rat) {
	names := make([]string, n)
	for k := skipped; k < n; k++ {
		names[k] = strconv.Itoa(k + 1 - skipped)
	}
	x := scale{lo: -0.5, hi: float64(n) - 0.5, from: area.x, to: area.right()}
	c.categoryAxis(area, x, names, "slot (each holds a total share of "+fraction(size)+")")
}

func paintSlot(c *canvas, r rect, s *round.Slots, slot round.Slot, matched bool) {
	c.fill(r, panel)
	roomy := r.h >= 20 && r.w >= 40
	if roomy {
		c.outline(r, pen{color: rule, width: 1})
		r = r.inset(2, 2, 2, 2)
	}
	x := r.x
	for _, piece := range slot.Pieces {
		b := shareBox(s.Fractional.Instance(), schedkit.Share{Machine: slot.Machine, Job: piece.Job, X: piece.X})
		switch {
		case matched && piece.Job != slot.Matched:
			b.fill, b.text = faded(b.fill), muted
		case matched && roomy:
			b.border = pen{color: ink, width: 2}
		}
		b.hatched = b.hatched && roomy // in a small slot it is only noise
		w := r.w * piece.X.Div(s.Size).Float()
		c.box(rect{x, r.y, w, r.h}, b)
		x += w
	}
}
