package lp

import (
	"bufio"
	"fmt"
	"io"
)

// WriteMPS is [Model.WriteLP] in the free MPS format, which both HiGHS and
// lp_solve (with -fmps) read.
func (m *Model) WriteMPS(w io.Writer) error {
	return m.write(w, func(p *portable, out *bufio.Writer) {
		out.WriteString("NAME schedkit\n")
		if p.sense == Maximize {
			out.WriteString("OBJSENSE\n    MAX\n")
		}
		fmt.Fprintf(out, "ROWS\n N %s\n", objectiveName)
		for _, row := range p.rows {
			fmt.Fprintf(out, " %c %s\n", "LGE"[row.relation], row.name)
		}
		out.WriteString("COLUMNS\n")
		for _, c := range p.cols {
			p.writeMPSColumn(out, c)
		}
		out.WriteString("RHS\n")
		for _, row := range p.rows {
			if row.rhs.Sign() != 0 {
				fmt.Fprintf(out, " RHS %s %s\n", row.name, decimal(row.rhs))
			}
		}
		out.WriteString("BOUNDS\n")
		for _, c := range p.cols {
			writeMPSBounds(out, c)
		}
		out.WriteString("ENDATA\n")
	})
}

func (p *portable) writeMPSColumn(out *bufio.Writer, c column) {
	if c.integer {
		out.WriteString(" MARKER 'MARKER' 'INTORG'\n")
		defer out.WriteString(" MARKER 'MARKER' 'INTEND'\n")
	}
	if c.cost.Sign() != 0 || len(c.entries) == 0 {
		fmt.Fprintf(out, " %s %s %s\n", c.name, objectiveName, decimal(c.cost))
	}
	for _, e := range c.entries {
		fmt.Fprintf(out, " %s %s %s\n", c.name, p.rows[e.Row].name, decimal(e.Coef))
	}
}

func writeMPSBounds(out *bufio.Writer, c column) {
	b := c.bounds
	switch {
	case !b.HasLower && !b.HasUpper:
		fmt.Fprintf(out, " FR BND %s\n", c.name)
		return
	case !b.HasLower:
		fmt.Fprintf(out, " MI BND %s\n", c.name)
	case b.Lower.Sign() != 0:
		fmt.Fprintf(out, " LO BND %s %s\n", c.name, decimal(b.Lower))
	}
	if b.HasUpper {
		fmt.Fprintf(out, " UP BND %s %s\n", c.name, decimal(b.Upper))
	} else if c.integer { // some readers take an integer without bounds for binary
		fmt.Fprintf(out, " PL BND %s\n", c.name)
	}
}
