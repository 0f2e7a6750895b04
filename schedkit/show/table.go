package show

import (
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/schedlab/schedlab/schedkit"
)

// A table shows this much, and says what it left out.
const (
	maxRows          = 200
	maxJobsShown     = 20
	maxMachinesShown = 12
)

// Table shows rows under a header. An entry prints as by fmt.Print, except that
// a bool is "yes" or "no", a float64 has three decimals, and nil is empty.
// Columns of numbers are aligned on the right. Rows after the 200th are counted
// but not shown.
func Table(header []string, rows ...[]any) {
	for k, row := range rows {
		if len(row) != len(header) {
			fail(fmt.Sprintf("show.Table: row %d has %d entries, but the header has %d", k+1, len(row), len(header)))
			return
		}
	}
	note := ""
	if len(rows) > maxRows {
		rows, note = rows[:maxRows], fmt.Sprintf("The first %d of %d rows.", maxRows, len(rows))
	}
	newTable(header, rows).show(note)
}

// Instance shows the times of an instance, with a row per machine. Of a large
// one it shows a corner; draw.Matrix shows the whole.
func Instance(in *schedkit.Instance) {
	if in == nil {
		fail("show.Instance: there is no instance")
		return
	}
	m, n := min(in.Machines(), maxMachinesShown), min(in.Jobs(), maxJobsShown)
	header, rows := []string{"machine"}, make([][]any, m)
	for j := range n {
		header = append(header, in.JobName(j))
	}
	for i := range rows {
		rows[i] = []any{in.MachineName(i)}
		for j := range n {
			var entry any = numeral("∞")
			if time, allowed := in.Time(i, j); allowed {
				entry = numeral(time.Decimal())
			}
			rows[i] = append(rows[i], entry)
		}
	}
	note := ""
	if m < in.Machines() || n < in.Jobs() {
		note = fmt.Sprintf("The first %d of %d machines and %d of %d jobs.", m, in.Machines(), n, in.Jobs())
	}
	newTable(header, rows).show(note)
}

// numeral is text that is aligned as a number.
type numeral string

type table struct {
	header []string // or nil
	rows   [][]string
	words  []bool // the columns that are aligned on the left
}

func newTable(header []string, rows [][]any) table {
	t := table{header: header, words: make([]bool, len(header))}
	for _, row := range rows {
		if t.header == nil && len(t.words) == 0 {
			t.words = make([]bool, len(row))
		}
		texts := make([]string, len(row))
		for k, entry := range row {
			text, isNumber := entryText(entry)
			texts[k], t.words[k] = text, t.words[k] || !isNumber
		}
		t.rows = append(t.rows, texts)
	}
	return t
}

func entryText(entry any) (text string, isNumber bool) {
	switch v := entry.(type) {
	case nil:
		return "", true
	case bool:
		if v {
			return "yes", false
		}
		return "no", false
	case float64:
		return strconv.FormatFloat(v, 'f', 3, 64), true
	case int, int32, int64, uint, uint64, schedkit.Rat, numeral:
		return fmt.Sprint(v), true
	}
	return fmt.Sprint(entry), false
}

func (t table) show(note string) {
	emit(strings.TrimRight(t.plain("")+"\n"+note, "\n"), t.markup()+remark(note), nil)
}

func (t table) markup() string {
	var b strings.Builder
	writeRow := func(tag string, row []string) {
		b.WriteString("<tr>")
		for k, text := range row {
			align := "right"
			if t.words[k] {
				align = "left"
			}
			fmt.Fprintf(&b, `<%s style="text-align:%s">%s</%[1]s>`, tag, align, html.EscapeString(text))
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString(`<table class="tex2jax_ignore mathjax_ignore" style="margin:.3em 0;font-size:inherit">`)
	if t.header != nil {
		b.WriteString("<thead>")
		writeRow("th", t.header)
		b.WriteString("</thead>")
	}
	b.WriteString("<tbody>\n")
	for _, row := range t.rows {
		writeRow("td", row)
	}
	return b.String() + "</tbody></table>"
}

func (t table) plain(indent string) string {
	rows := t.rows
	if t.header != nil {
		rows = slices.Concat([][]string{t.header}, rows)
	}
	widths := make([]int, len(t.words))
	for _, row := range rows {
		for k, text := range row {
			widths[k] = max(widths[k], columns(text))
		}
	}
	var lines []string
	for _, row := range rows {
		line := indent
		for k, text := range row {
			text = strings.NewReplacer("\n", " ", "\t", " ", "\r", " ").Replace(text)
			if pad := strings.Repeat(" ", widths[k]-columns(text)); t.words[k] {
				line += text + pad + "  "
			} else {
				line += pad + text + "  "
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return strings.Join(lines, "\n")
}

// columns returns the width of a text in a terminal.
func columns(text string) (n int) {
	for _, r := range text {
		n++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n++
		}
	}
	return n
}
