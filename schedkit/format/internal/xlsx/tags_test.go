package xlsx

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// Whatever the quick reader accepts, encoding/xml must read in the same way.
func TestPlainTagsAgreeWithEncodingXML(t *testing.T) {
	pieces := []string{"<c", "<v", "</v", "</", "<", ">", ">", "/>", ` r="A1"`, ` t=""`, ` x:y="1"`, ` s='2'`, ` a="&lt;"`, ` b=">"`,
		" ", "12", "&amp;", "é", "\r\n", `"`, ":x", "<!--c-->", "<![CDATA[<]]>", "]]>", "<?x?>", "\xff"}
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for range 200_000 {
		text := ""
		for range 1 + random.IntN(5) {
			text += pieces[random.IntN(len(pieces))]
		}
		quick, slow := tags{rest: text}, tags{rest: text}
		if !quick.plain() {
			if quick.rest != text || quick.closing != "" {
				t.Fatalf("%q was declined, but read in part", text)
			}
			continue
		}
		accepted++
		err := slow.general()
		got, want := quick.element, slow.element
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) || quick.rest != slow.rest || quick.closing != slow.closing {
			t.Fatalf("%q: got %v, want %v, %v", text, got, want, err)
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d texts were plain", accepted)
	}
}
