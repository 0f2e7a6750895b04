package lp

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/schedlab/schedlab/schedkit"
)

// portable is a model that a file can hold without rounding: all its numbers are
// finite decimals, and its names are plain and distinct.
type portable struct {
	*Model
	terms [][]Term // by row; never empty
}

const objectiveName = "obj"

// portable returns an equivalent model with the same optimum. Rows are scaled. A
// bound such as 1/3 becomes a row, and so does an objective with such a cost.
func (m *Model) portable() (*portable, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	out := &Model{sense: m.sense, cols: slices.Clone(m.cols)}
	for v := range out.cols {
		out.cols[v].entries = nil
	}
	for r, terms := range m.Terms() {
		out.scaledRow(m.rows[r].name, terms, m.rows[r].relation, m.rows[r].rhs)
	}
	one := schedkit.Int(1)
	for v, c := range m.cols {
		b := &out.cols[v].bounds
		if c.bounds.HasLower && !isDecimal(b.Lower) {
			out.scaledRow(c.name+"_lower", []Term{{Var(v), one}}, GE, b.Lower)
			b.Lower = b.Lower.Floor()
		}
		if c.bounds.HasUpper && !isDecimal(b.Upper) {
			out.scaledRow(c.name+"_upper", []Term{{Var(v), one}}, LE, b.Upper)
			b.Upper = b.Upper.Ceil()
		}
	}
	// Files need a variable to write an empty row with, so this also serves a model that has none.
	if costs := m.costs(); len(m.cols) == 0 || slices.ContainsFunc(costs, func(t Term) bool { return !isDecimal(t.Coef) }) {
		for v := range out.cols {
			out.cols[v].cost = schedkit.Rat{}
		}
		z := out.Column("objective", one, nil)
		out.Free(z)
		out.scaledRow("objective_value", append(costs, z.Times(one.Neg())), EQ, schedkit.Rat{})
	}
	names := namer{objectiveName: 1}
	for v := range out.cols {
		out.cols[v].name = names.plain(out.cols[v].name, "x", v)
	}
	p := &portable{out, out.Terms()}
	for r := range out.rows {
		out.rows[r].name = names.plain(out.rows[r].name, "r", r)
		if len(p.terms[r]) == 0 {
			p.terms[r] = []Term{{}}
		}
	}
	return p, nil
}

// costs returns the nonzero terms of the objective.
func (m *Model) costs() (terms []Term) {
	for v, c := range m.cols {
		if c.cost.Sign() != 0 {
			terms = append(terms, Term{Var(v), c.cost})
		}
	}
	return terms
}

// scaledRow adds a row, times a factor that makes its numbers finite decimals
// below 10¹⁵, from where HiGHS refuses a coefficient.
func (m *Model) scaledRow(name string, terms []Term, relation Relation, rhs schedkit.Rat) {
	scale, largest := schedkit.Int(1), schedkit.Rat{}
	for _, t := range append(terms, Term{Coef: rhs}) {
		if a := t.Coef.Mul(scale); !isDecimal(a) {
			scale = scale.Mul(a.Denom())
		}
		largest = largest.Max(t.Coef).Max(t.Coef.Neg())
	}
	for !largest.Mul(scale).Less(schedkit.Int(int64(1e15))) {
		scale = scale.Div(schedkit.Int(1000))
	}
	for k := range terms {
		terms[k].Coef = terms[k].Coef.Mul(scale)
	}
	m.Row(name, terms, relation, rhs.Mul(scale))
}

func isDecimal(a schedkit.Rat) bool {
	if a.IsInt() {
		return true
	}
	_, exact := a.Big().FloatPrec()
	return exact
}

// decimal writes a finite decimal in full.
func decimal(a schedkit.Rat) string {
	if n, ok := a.Int64(); ok {
		return strconv.FormatInt(n, 10)
	}
	r := a.Big()
	digits, _ := r.FloatPrec()
	return r.FloatString(digits)
}

const longestName = 64

// These are compiled on first use, to keep the start of a program quick.
var (
	notPlain = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[^A-Za-z0-9]+`) })
	// reserved matches what some reader takes for a number, an exponent or a keyword.
	reserved = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^([0-9]|e[0-9e]|inf|nan|(e|st|subject|such|to|that|free|end|endata|bounds?|bnd|rhs|rows|columns|ranges|name|marker|` +
			`obj(sense|name)|m(in|ax)(imi[sz]e|imum)?|int(egers?)?|gen(erals?)?|bin(ary|aries)?|semis?|sec|sin|sos[12]?|` +
			`(q|c|qc)section|qmatrix|qcmatrix|quadobj|delayedrows|modelcuts|usercuts|indicators|sets|gencons|pwl(obj|nam|con))$)`)
	})
)

// namer hands out distinct names. It maps each to the last suffix tried for it.
type namer map[string]int

// plain turns any text into an unused name of ASCII letters, digits and underscores.
func (n namer) plain(text, kind string, index int) string {
	base := strings.Trim(notPlain().ReplaceAllString(text, "_"), "_")
	if base = base[:min(len(base), longestName)]; base == "" {
		base = kind + strconv.Itoa(index)
	} else if reserved().MatchString(base) {
		base = kind + "_" + base
	}
	name := base
	for n[name] > 0 {
		n[base]++
		name = base + "_" + strconv.Itoa(n[base])
	}
	n[name] = 1
	return name
}
