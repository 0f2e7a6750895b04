package format

import "slices"

func (p *parser) readMatrix(s *scanner, rows []row) error {
	top, cells := rows[0].offset, width(rows[0].cells)
	pick := p.pickColumns(rows)
	sh := p.shapeOf(*s, rows)
	if sh.cells = sh.columns; pick != nil && sh.header != nil && sh.columns <= len(pick) {
		sh.pick, sh.cells = pick[:sh.columns], cells
	}
	if sh.columns <= sh.first {
		return errorAt(top, "no column of times was found; a table looks like job,A,B and then weld,3,5")
	}
	if sh.header != nil {
		s.next()
		rows = rows[1:]
	}
	role := p.orient(s, sh, rows)
	if sh.header != nil && sh.labelled {
		p.skipUnits(s, sh.first-1)
	}
	if len(sh.header) == 1 && role == Jobs && slices.ContainsFunc(words(sh.header[0]), isTimeWord) {
		p.note("%.60q was read as the only machine; give each machine a column of its own", sh.header[0])
	}
	byJob := role == Jobs
	down, across := p.rosters()
	if !byJob {
		down, across = across, down
	}
	p.result.Form, p.result.Layout = Matrix, "a matrix with one row per "+down.kind
	if sh.header != nil {
		across.reserve(len(sh.header))
	}
	for _, name := range sh.header {
		if err := across.declare(unguard(name), top); err != nil {
			return err
		}
	}
	n, height := sh.columns-sh.first, 0
	var times []int64 // by machine, until the last row completes the jobs
	if expected := min(rowsLeft(s), len(p.text)/n+1); byJob {
		p.reserve(expected, expected*n)
		if sh.labelled {
			down.reserve(expected)
		}
	} else {
		times = make([]int64, 0, min(expected*n, maxEntries))
	}
	ticks := make([]int64, n)
	for ; ; height++ {
		var cells []string
		label, plain := p.wholeRow(s, sh, ticks)
		if !plain {
			var err error
			if label, cells, err = p.matrixRow(s, sh); err != nil {
				return err
			} else if cells == nil {
				break
			}
		}
		if (height+1)*n > maxEntries {
			return errEntries
		}
		if sh.labelled {
			if err := down.declare(unguard(label), s.offset); err != nil {
				return err
			}
		}
		for k, cell := range cells {
			var err error
			if ticks[k], err = p.ticks(cell); err != nil && byJob {
				return p.badTime(s.offset, k, height, cell, err)
			} else if err != nil {
				return p.badTime(s.offset, height, k, cell, err)
			}
		}
		if !byJob {
			times = append(times, ticks...)
			continue
		}
		p.allowRow(ticks)
		if err := p.endJob(s.offset); err != nil {
			return err
		}
	}
	if height == 0 {
		return errorAt(top, "the table has a header and no rows")
	}
	if s.emptyRows && !sh.labelled {
		p.note("rows of empty cells were skipped; write - in the cells of a machine that can run nothing")
	}
	if p.builder.Machines = n; byJob {
		return nil
	}
	return p.addByMachine(times, height, top)
}

// matrixRow returns the name and the times of the next row, or no times at the end.
func (p *parser) matrixRow(s *scanner, sh shape) (label string, times []string, err error) {
	cells, err := p.nextRow(s, sh.cells)
	if cells == nil {
		return "", nil, err
	}
	if sh.pick != nil {
		cells = picked(cells, sh.pick)
	}
	before := cells[:sh.first]
	if sh.labelled {
		label, before = before[sh.first-1], before[:sh.first-1]
	}
	if width(before) > 0 {
		return "", nil, errorAt(s.offset, "%.60q stands to the left of the table", before[margin(before)])
	}
	return label, cells[sh.first:], nil
}

// addByMachine adds the jobs of a matrix with one row per machine.
func (p *parser) addByMachine(times []int64, machines, offset int) error {
	jobs := len(times) / machines
	p.builder.Machines = machines
	p.reserve(jobs, len(times))
	ticks := make([]int64, machines)
	for j := range jobs {
		for i := range ticks {
			ticks[i] = times[i*jobs+j]
		}
		p.allowRow(ticks)
		if err := p.endJob(offset); err != nil {
			return err
		}
	}
	return nil
}
