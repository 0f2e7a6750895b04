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

func (e element) attr(name string) string {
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
	rest    string
	attrs   []xml.Attr
	closing string // the end tag that <name/> still owes
}

// next returns the next tag, or io.EOF. Its attributes last until the next call.
func (t *tags) next() (element, error) {
	if name := t.closing; name != "" {
		t.closing = ""
		return element{name: name}, nil
	}
	if e, ok := t.plain(); ok {
		return e, nil
	}
	return t.general()
}

// general reads one tag of any kind.
func (t *tags) general() (element, error) {
	var text []byte
	for d := xml.NewDecoder(strings.NewReader(t.rest)); ; {
		token, err := d.RawToken()
		if syntax, ok := err.(*xml.SyntaxError); ok {
			return element{}, errors.New(syntax.Msg) // its line counts from this tag only
		} else if err != nil {
			return element{}, err
		}
		read := t.rest[:d.InputOffset()]
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			if t.rest = t.rest[len(read):]; strings.HasSuffix(read, "/>") {
				t.closing = "/" + token.Name.Local
			}
			return element{name: token.Name.Local, attrs: token.Attr}, nil
		case xml.EndElement:
			t.rest = t.rest[len(read):]
			return element{name: "/" + token.Name.Local, text: string(text)}, nil
		}
	}
}

// plain reads `text</name>`, `<name a="b">` or `<name a="b"/>`, where names are
// letters and the rest is ASCII without markup. It reads nothing of any other tag.
func (t *tags) plain() (e element, ok bool) {
	s := t.rest
	open := skipText(s, 0)
	if len(s) < open+3 || s[open] != '<' {
		return e, false
	}
	at := skipLetters(s, open+2)
	if e.name = s[open+1 : at]; e.name[0] == '/' && len(e.name) > 1 && strings.HasPrefix(s[at:], ">") {
		t.rest, e.text = s[at+1:], s[:open]
		return e, true
	}
	if skipLetters(e.name, 0) == 0 {
		return e, false
	}
	for t.attrs = t.attrs[:0]; strings.HasPrefix(s[at:], " "); {
		equals := skipLetters(s, at+1)
		if equals == at+1 || !strings.HasPrefix(s[equals:], `="`) {
			return e, false
		}
		end := skipText(s, equals+2)
		if !strings.HasPrefix(s[end:], `"`) {
			return e, false
		}
		t.attrs, at = append(t.attrs, xml.Attr{Name: xml.Name{Local: s[at+1 : equals]}, Value: s[equals+2 : end]}), end+1
	}
	if strings.HasPrefix(s[at:], "/>") {
		t.closing, at = "/"+e.name, at+1
	} else if !strings.HasPrefix(s[at:], ">") {
		return e, false
	}
	t.rest, e.attrs = s[at+1:], t.attrs
	return e, true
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
func walkTags(text string, visit func(element) error) (damage, err error) {
	for t, depth := (tags{rest: text}), 0; err == nil; {
		e, damage := t.next()
		switch {
		case damage == io.EOF && depth == 0:
			return nil, nil
		case damage != nil:
			return damage, nil
		case e.name[0] == '/':
			depth--
		default:
			depth++
		}
		err = visit(e)
	}
	return nil, err
}
