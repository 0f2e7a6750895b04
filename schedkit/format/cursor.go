package format

import (
	"encoding/json"
	"strings"
)

// A cursor walks JSON. Unlike encoding/json's maps, it keeps the order, the
// repeats and the place of keys, and it takes the Infinity and NaN that Python writes.
type cursor struct {
	text string
	pos  int
}

// peek returns the next byte that is not white space or a comment, or 0 at the end.
func (c *cursor) peek() byte {
	for ; c.pos < len(c.text); c.pos++ {
		if b := c.text[c.pos]; b <= ' ' {
			continue
		} else if b != '#' && b != '/' && b != '`' || !isComment(c.text[c.pos:]) {
			return b
		}
		c.pos += lineLength(c.text[c.pos:]) - 1
	}
	return 0
}

func (c *cursor) unexpected(wanted string) error {
	if c.peek() == 0 {
		return errorAt(c.pos, "the JSON ends where %s should follow; is it cut short?", wanted)
	}
	rest := c.text[c.pos:]
	return errorAt(c.pos, "the JSON has %.20q where %s should be", rest[:lineLength(rest)], wanted)
}

// each calls visit at every element between the two brackets.
func (c *cursor) each(brackets, wanted string, visit func() error) error {
	if c.peek() != brackets[0] {
		return c.unexpected(wanted)
	}
	for c.pos++; c.peek() != brackets[1]; {
		if err := visit(); err != nil {
			return err
		}
		if c.peek() == ',' {
			c.pos++
		} else if c.peek() != brackets[1] {
			return c.unexpected("a comma or " + brackets[1:])
		}
	}
	c.pos++
	return nil
}

// members calls visit at the value of every key of an object.
func (c *cursor) members(wanted string, visit func(key string) error) error {
	return c.each("{}", wanted, func() error {
		key, err := c.string("a key in double quotes")
		if err != nil {
			return err
		}
		if c.peek() != ':' {
			return c.unexpected("a colon")
		}
		c.pos++
		c.peek()
		return visit(key)
	})
}

func (c *cursor) string(wanted string) (string, error) {
	if c.peek() != '"' {
		return "", c.unexpected(wanted)
	}
	start, escaped := c.pos, false
	for k := start + 1; k < len(c.text) && c.text[k] != '\n'; k++ {
		switch c.text[k] {
		case '\\':
			k, escaped = k+1, true
		case '"':
			if c.pos = k + 1; !escaped {
				return c.text[start+1 : k], nil
			}
			var s string
			if err := json.Unmarshal([]byte(c.text[start:c.pos]), &s); err != nil {
				return "", errorAt(start, "%w", err)
			}
			return s, nil
		}
	}
	return "", errorAt(start, "a string is opened and never closed; is the JSON cut short?")
}

// scalar returns a string's content, or a number or a word as it is written.
func (c *cursor) scalar(wanted string) (string, error) {
	if c.peek() == '"' {
		return c.string(wanted)
	}
	start := c.pos
	for ; c.pos < len(c.text); c.pos++ {
		if b := c.text[c.pos]; b-'0' > 9 && (b <= ' ' || strings.IndexByte(`,:{}[]"`, b) >= 0) {
			break
		}
	}
	if c.pos == start {
		return "", c.unexpected(wanted)
	}
	return c.text[start:c.pos], nil
}

func (c *cursor) skip(depth int) error {
	if depth > maxDepth {
		return errorAt(c.pos, "the JSON is nested deeper than the limit of %d", maxDepth)
	}
	switch c.peek() {
	case '{':
		return c.members("", func(string) error { return c.skip(depth + 1) })
	case '[':
		return c.each("[]", "", func() error { return c.skip(depth + 1) })
	}
	_, err := c.scalar("a value")
	return err
}

// leap passes over an object or a list by its brackets alone. It declines
// comments and what is not well nested, and leaves those to skip.
func (c *cursor) leap() bool {
	text, depth := c.text, 0
	if b := c.peek(); b != '{' && b != '[' {
		return false
	}
	for pos := c.pos; pos < len(text) && depth < maxDepth; pos++ {
		switch text[pos] {
		case '"':
			for pos++; pos < len(text) && text[pos] != '"'; pos++ {
				if text[pos] == '\\' {
					pos++
				}
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth--; depth == 0 {
				c.pos = pos + 1
				return true
			}
		case '#', '/', '`':
			return false
		}
	}
	return false
}

// topLevel returns a cursor at the value of each key of the object that is the text, and the keys in order.
func topLevel(text, wanted string) (values map[string]*cursor, keys []string, err error) {
	// A fault that leap passed over would be reported late, so the second try looks at everything.
	for _, quick := range []bool{true, false} {
		c := &cursor{text: text}
		values, keys = map[string]*cursor{}, nil
		err = c.members(wanted, func(key string) error {
			if values[key] != nil {
				return errorAt(c.pos, "the key %.60q is given twice; keep one", key)
			}
			if values[key], keys = (&cursor{text, c.pos}), append(keys, key); quick && c.leap() {
				return nil
			}
			return c.skip(1)
		})
		if err == nil && c.peek() == 0 {
			return values, keys, nil
		} else if err == nil {
			err = c.unexpected("the end of the file")
		}
	}
	return nil, nil, err
}
