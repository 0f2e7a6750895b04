package format

import "strings"

// detect returns the reader for the text.
func detect(text string, o Options) func(*parser) error {
	form := o.Form
	if form == "" {
		form = detectForm(text, o)
	}
	switch form {
	case JSON:
		return (*parser).readJSON
	case FanjulRuiz:
		return (*parser).readFanjulRuiz
	case Braun:
		return (*parser).readBraun
	case Spliddit:
		return (*parser).readSpliddit
	}
	sep, start := detectSeparator(text)
	return func(p *parser) error {
		p.sep = sep
		return p.readTable(&scanner{text: p.text, sep: sep, pos: start})
	}
}

// detectForm returns "" for a table, whose header tells a matrix from a long one.
func detectForm(text string, o Options) Form {
	c := cursor{text: text}
	if b := c.peek(); b == '{' || b == '[' && strings.IndexAny(strings.TrimSpace(text[c.pos+1:]), `[{"]`) == 0 {
		return JSON
	}
	head := text[:min(len(text), 1<<14)]
	lines, _ := scanner{text: head, sep: blanks}.peek(braunLines)
	if len(lines) == 0 {
		return ""
	}
	sizes := counts(lines[0].cells)
	if len(lines) == 1 || len(sizes) != 2 && len(sizes) != 3 {
		if len(lines) == braunLines && o.Rows == "" && isColumn(lines) {
			return Braun
		}
		return ""
	}
	second := counts(lines[1].cells)
	repeats := len(second) == 1 && second[0] == sizes[1]
	spaced := lineAt(head, lines[1].offset) > lineAt(head, lines[0].offset)+1
	switch {
	case repeats && (len(lines) == 2 || len(lines[2].cells) > 1):
		return FanjulRuiz
	case len(sizes) == 2 && o.Rows == "" && (spaced || sizes[1] > 2) && len(lines) > 2 && int64(len(lines[1].cells)) == sizes[1]:
		return Spliddit
	case isColumn(lines[1:min(3, len(lines))]) && o.Rows == "":
		return Braun
	}
	return ""
}

// A column of fewer numbers than this, without a header, is taken for a matrix.
const braunLines = 100

func isColumn(lines []row) bool {
	for _, line := range lines {
		if len(line.cells) != 1 || !isNumber(line.cells[0]) || strings.Contains(line.cells[0], ",") {
			return false
		}
	}
	return true
}

// counts returns the cells as whole numbers, or nil if they are not.
func counts(cells []string) (numbers []int64) {
	for _, cell := range cells {
		n, ok := count(cell)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// detectSeparator takes the separator under which the most text reads as
// numbers. It also returns where the table starts, after Excel's "sep=" line.
func detectSeparator(text string) (sep byte, start int) {
	if line := strings.Trim(text[:lineLength(text[:min(len(text), 16)])], `" `); len(line) == 5 && strings.EqualFold(line[:4], "sep=") && line[4] < 0x80 {
		return line[4], lineLength(text)
	}
	type score struct{ numeric, rows int }
	rate := func(sep byte) (sum score) {
		rows, _ := scanner{text: text[:min(len(text), 1<<13)], sep: sep}.peek(30)
		for _, r := range rows {
			if len(r.cells) < 2 {
				continue
			}
			sum.rows++
			for _, cell := range r.cells {
				if isNumber(cell) {
					sum.numeric += len(cell)
				}
			}
		}
		return sum
	}
	var best score
	sep = ','
	for _, candidate := range []byte("\t;,|") {
		if s := rate(candidate); s.numeric > best.numeric || s.numeric == best.numeric && s.rows > best.rows {
			sep, best = candidate, s
		}
	}
	// Names hold spaces, so blanks separate only where little else does.
	if s := rate(blanks); s.rows > 2*best.rows && s.numeric > best.numeric {
		sep = blanks
	}
	return sep, 0
}
