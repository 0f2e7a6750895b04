package format

import (
	"errors"
	"slices"
	"strings"
)

var errSchedule = errors.New("this is a schedule, not an instance; give the file that it was made from")

func isLongHeader(cells []string) bool {
	return columnOf(cells, Jobs) >= 0 && columnOf(cells, Machines) >= 0
}

func columnOf(header []string, role Rows) int {
	// A header of thousands of cells is a matrix's.
	return slices.IndexFunc(header[:min(len(header), 100)], func(cell string) bool { return headingRole(cell) == role })
}

// looksLong recognises a long table without our header, by two columns of names and one of times.
func looksLong(rows []row) bool {
	if len(rows) < 2 || width(rows[0].cells) != 3 || !isText(rows[0].cells[1]) {
		return false
	}
	if letters := strings.ToLower(strings.Join(rows[0].cells[:3], " ")); letters == "i j p" || letters == "j i p" {
		return true
	}
	for _, r := range rows[1:] {
		if len(r.cells) < 3 || width(r.cells) > 3 || !isText(r.cells[1]) || isText(r.cells[2]) {
			return false
		}
	}
	// One job with one bad time in a matrix must not pass for a long table.
	return len(rows) > 2 || isNumber(rows[0].cells[2])
}

func isTimeWord(word string) bool {
	return slices.Contains([]string{"time", "duration", "value", "cost", "p", "hour", "minute", "second", "utility"}, strings.TrimSuffix(word, "s"))
}

// timeColumn finds the times among the columns that are neither jobs nor machines.
func (p *parser) timeColumn(header row, job, machine int) (int, error) {
	var others, timed, plain []int
	for k, cell := range header.cells {
		if k == job || k == machine || cell == "" {
			continue
		}
		others = append(others, k)
		w := words(cell)
		if len(w) == 1 && w[0] == "time" {
			plain = append(plain, k)
		}
		if slices.ContainsFunc(w, isTimeWord) {
			timed = append(timed, k)
		}
	}
	for _, found := range [][]int{plain, timed, others} {
		if len(found) != 1 {
			continue
		}
		if len(timed) == 0 || len(others) > 1 {
			p.note("the times were taken from the column %.60q; any other but the job and the machine was ignored", header.cells[found[0]])
		}
		return found[0], nil
	}
	return 0, errorAt(header.offset, `the header does not say which column has the times; name exactly one of them "time"`)
}

// longColumns says which of a long table's columns hold what.
type longColumns struct{ job, machine, time, count int }

var usualColumns = longColumns{job: 0, machine: 1, time: 2, count: 3}

// readLongHeader finds the columns, and passes over the first row if it is a header.
func (p *parser) readLongHeader(s *scanner, top row) (c longColumns, err error) {
	header, c := top.cells, usualColumns
	if slices.Equal(header, scheduleHeader) {
		return c, errorAt(top.offset, "%w", errSchedule)
	}
	if isLongHeader(header) {
		s.next()
		c.job, c.machine, c.count = columnOf(header, Jobs), columnOf(header, Machines), width(header)
		c.time, err = p.timeColumn(top, c.job, c.machine)
		return c, err
	}
	if len(header) > c.time && isText(header[c.time]) {
		if s.next(); headingRole(header[0]) == Machines || headingRole(header[1]) == Jobs || strings.EqualFold(header[1], "j") {
			c.job, c.machine = c.machine, c.job
		}
	}
	p.note("column %d was read as the jobs, column %d as the machines and column 3 as the times; a header such as job,machine,time decides", c.job+1, c.machine+1)
	return c, nil
}

func (p *parser) readLong(s *scanner, top row) error {
	p.result.Form, p.result.Layout = Long, "a long table of job, machine and time"
	c, err := p.readLongHeader(s, top)
	if err != nil {
		return err
	}
	p.skipUnits(s, c.machine)
	jobs, machines := p.rosters()
	var waiting [][]entry
	var bare []bool // for each machine
	lines, jobOffset := rowsLeft(s), -1
	if lines > maxEntries+1 {
		return errEntries
	} else if !p.scattered {
		p.reserve(0, lines)
	}
	for {
		cells, err := p.nextRow(s, c.count)
		if err != nil {
			return err
		} else if cells == nil {
			break
		}
		if cells[c.machine] == "" && summaryOf(cells[c.job]) != noSummary {
			p.note("%q sums up the table and was left out", cells[c.job])
			continue
		}
		i, err := machines.number(unguard(cells[c.machine]), s.offset)
		if err != nil {
			return err
		}
		if i == len(bare) {
			bare = append(bare, isBare(p.machineName(i)))
		}
		if cells[c.job] == "" && forbids(cells[c.time]) {
			continue
		}
		j, err := jobs.number(unguard(cells[c.job]), s.offset)
		if err != nil {
			return err
		}
		ticks, err := p.ticks(cells[c.time])
		if err != nil {
			return p.badTime(s.offset, i, j, cells[c.time], err)
		}
		switch {
		case p.scattered:
			if j == len(waiting) {
				waiting = append(waiting, nil)
			}
			waiting[j] = append(waiting[j], entry{int32(i), int32(s.offset), ticks})
			continue
		case j < p.jobs, j > p.jobs && len(p.job) == 0:
			return errScattered
		case j > p.jobs:
			if err := p.endJob(jobOffset); err != nil {
				return err
			}
		}
		jobOffset = s.offset
		if err := p.allowOnce(i, ticks, s.offset); err != nil {
			return err
		}
		if name := p.jobName(j); c == usualColumns && s.sep != blanks && p.perOne == 1 && isBare(name) {
			if err := p.wholeLines(s, name, machines, bare); err != nil {
				return err
			}
		}
	}
	p.warnOfTwins(jobs)
	p.warnOfTwins(machines)
	switch {
	case len(bare) == 0:
		return errorAt(top.offset, "the table has a header and no rows")
	case jobOffset >= 0:
		return p.endJob(jobOffset)
	}
	return p.addEntries(waiting, lines)
}
