package lp

import (
	"bufio"
	"fmt"
	"io"

	"github.com/schedlab/schedlab/schedkit"
)

// WriteLP writes m in the CPLEX LP format, which HiGHS reads. lp_solve has its
// own dialect: see [Model.WriteLPSolve].
//
// No number is rounded. A row is scaled if it needs to be, which scales its dual
// value. A bound that is no finite decimal becomes a further row, and so does an
// objective with such a cost. Names are reduced to distinct ASCII words.
func (m *Model) WriteLP(w io.Writer) error {
	return m.write(w, func(p *portable, out *bufio.Writer) {
		fmt.Fprintf(out, "%s\n %s:", [...]string{"Minimize", "Maximize"}[p.sense], objectiveName)
		p.writeObjective(out)
		out.WriteString("\nSubject To\n")
		p.writeRows(out, "")
		out.WriteString("Bounds\n")
		p.writeBounds(out, " %s <= %s <= %s\n", "-inf", "+inf")
		p.writeIntegers(out, "General\n", " %s\n")
		out.WriteString("End\n")
	})
}

// WriteLPSolve is [Model.WriteLP] in the LP format of lp_solve.
func (m *Model) WriteLPSolve(w io.Writer) error {
	return m.write(w, func(p *portable, out *bufio.Writer) {
		out.WriteString([...]string{"min:", "max:"}[p.sense])
		p.writeObjective(out)
		out.WriteString(";\n\n")
		p.writeRows(out, ";")
		p.writeBounds(out, "%s <= %s <= %s;\n", "-1e30", "1e30")
		p.writeIntegers(out, "\n", "int %s;\n")
	})
}

// write runs a format on the portable form of m. Errors wait in the buffer until it is flushed.
func (m *Model) write(w io.Writer, format func(*portable, *bufio.Writer)) error {
	p, err := m.portable()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	format(p, out)
	return out.Flush()
}

// writeObjective lists every variable, so that readers number them as the model does.
func (p *portable) writeObjective(out *bufio.Writer) {
	terms := make([]Term, len(p.cols))
	for v, c := range p.cols {
		terms[v] = Term{Var(v), c.cost}
	}
	p.writeTerms(out, terms)
}

func (p *portable) writeTerms(out *bufio.Writer, terms []Term) {
	const lineWidth = 80 // readers limit the length of a line
	width := 0
	for _, t := range terms {
		if width > lineWidth {
			width, _ = out.WriteString("\n  ")
		}
		sign, size := signAndSize(t.Coef)
		coef := decimal(size) + " "
		if coef == "1 " {
			coef = ""
		}
		n, _ := fmt.Fprintf(out, " %s %s%s", sign, coef, p.cols[t.Var].name)
		width += n
	}
}

func signAndSize(a schedkit.Rat) (string, schedkit.Rat) {
	if a.Sign() < 0 {
		return "-", a.Neg()
	}
	return "+", a
}

func (p *portable) writeRows(out *bufio.Writer, end string) {
	for r, row := range p.rows {
		fmt.Fprintf(out, " %s:", row.name)
		p.writeTerms(out, p.terms[r])
		fmt.Fprintf(out, " %s %s%s\n", [...]string{"<=", ">=", "="}[row.relation], decimal(row.rhs), end)
	}
}

func (b Bounds) isDefault() bool { return b.HasLower && b.Lower.Sign() == 0 && !b.HasUpper }

func (p *portable) writeBounds(out *bufio.Writer, format, noLower, noUpper string) {
	for _, c := range p.cols {
		if c.bounds.isDefault() {
			continue
		}
		lower, upper := noLower, noUpper
		if c.bounds.HasLower {
			lower = decimal(c.bounds.Lower)
		}
		if c.bounds.HasUpper {
			upper = decimal(c.bounds.Upper)
		}
		fmt.Fprintf(out, format, lower, c.name, upper)
	}
}

func (p *portable) writeIntegers(out *bufio.Writer, heading, format string) {
	for _, c := range p.cols {
		if c.integer {
			out.WriteString(heading)
			fmt.Fprintf(out, format, c.name)
			heading = ""
		}
	}
}
