package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// An element is a start tag with its attributes, or an end tag with the text that stands before it.
type element struct {
	name  string // without its prefix; that of an end tag starts with a slash
	attrs []xml.Attr
	text  string
}

func (e *element) attr(name string) string {
	for k := range e.attrs {
		if e.attrs[k].Name.Local == name {
			return e.attrs[k].Value
		}
	}
	return ""
}

// tags reads XML tag by tag. It cuts the plain tags that make up nearly all of a
// sheet out of the text, and leaves all else to encoding/xml, which is ten times slower.
type tags struct {
	element // the last one read
	rest    string
	closing string // the end tag that <name/> still owes
}

// next reads the next tag, or returns io.EOF.
func (t *tags) next() error {
	if t.closing != "" {
		t.name, t.attrs, t.text, t.closing = t.closing, t.attrs[:0], "", ""
		return nil
	}
	if t.plain() {
		return nil
	}
	return t.general()
}

// general reads one tag of any kind.
func (t *tags) general() error {
	var text []byte
	for d := xml.NewDecoder(strings.NewReader(t.rest)); ; {
		token, err := d.RawToken()
		if syntax, ok := err.(*xml.SyntaxError); ok {
			return errors.New(syntax.Msg) // its line counts from this tag only
		} else if err != nil {
			return err
		}
		read := t.rest[:d.InputOffset()]
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			if t.rest = t.rest[len(read):]; strings.HasSuffix(read, "/>") {
				t.closing = "/" + token.Name.Local
			}
			t.element = element{name: token.Name.Local, attrs: token.Attr}
			return nil
		case xml.EndElement:
			t.rest = t.rest[len(read):]
			t.element = element{name: "/" + token.Name.Local, text: string(text)}
			return nil
		}
	}
}

// plain reads `text</name>`, `<name a="b">` or `<name a="b"/>`, where names are
// letters and the rest is ASCII without markup. It reads nothing of any other tag.
func (t *tags) plain() bool {
	s := t.rest
	t.attrs, t.text = t.attrs[:0], ""
	open := skipText(s, 0)
	if len(s) < open+3 || s[open] != '<' {
		return false
	}
	at := skipLetters(s, open+2)
	if t.name = s[open+1 : at]; t.name[0] == '/' && len(t.name) > 1 && strings.HasPrefix(s[at:], ">") {
		t.rest, t.text = s[at+1:], s[:open]
		return true
	}
	if skipLetters(t.name, 0) == 0 {
		return false
	}
	for strings.HasPrefix(s[at:], " ") {
		equals := skipLetters(s, at+1)
		if equals == at+1 || !strings.HasPrefix(s[equals:], `="`) {
			return false
		}
		end := skipText(s, equals+2)
		if !strings.HasPrefix(s[end:], `"`) {
			return false
		}
		t.attrs, at = append(t.attrs, xml.Attr{Name: xml.Name{Local: s[at+1 : equals]}, Value: s[equals+2 : end]}), end+1
	}
	if strings.HasPrefix(s[at:], "/>") {
		t.closing, at = "/"+t.name, at+1
	} else if !strings.HasPrefix(s[at:], ">") {
		return false
	}
	t.rest = s[at+1:]
	return true
}

func skipLetters(s string, at int) int {
	for at < len(s) && s[at]|0x20-'a' < 26 {
		at++
	}
	return at
}

func skipText(s string, at int) int {
	for ; at < len(s); at++ {
		if c := s[at]; c < ' ' || c > '~' || c == '<' || c == '>' || c == '&' || c == '"' {
			break
		}
	}
	return at
}

// walkTags visits the tags in order. It keeps no stack, so depth costs nothing.
// It returns what is wrong with the XML apart from the visitor's error.
func walkTags(text string, visit func(*element) error) (damage, err error) {
	for t, depth := (&tags{rest: text}), 0; err == nil; {
		switch damage := t.next(); {
		case damage == io.EOF && depth == 0:
			return nil, nil
		case damage != nil:
			return damage, nil
		case t.name[0] == '/':
			depth--
		default:
			depth++
		}
		err = visit(&t.element)
	}
	return nil, err
}
