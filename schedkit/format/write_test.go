package format_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/schedlab/schedlab/internal/testcases"
	"github.com/schedlab/schedlab/schedkit"
	"github.com/schedlab/schedlab/schedkit/format"
	"github.com/schedlab/schedlab/schedkit/gen"
)

func roundTrip(t *testing.T, in *schedkit.Instance) {
	t.Helper()
	for _, form := range []format.Form{format.Long, format.Matrix, format.JSON} {
		var text strings.Builder
		if err := format.Write(&text, in, form); err != nil && form == format.Matrix {
			continue // a few instances have no matrix, and Write says so
		}
		got, err := format.Read(strings.NewReader(text.String()), "f")
		if strings.Contains(describe(in), "\x00") && form != format.JSON {
			continue
		}
		if err != nil || got.Form != form || !got.Instance.Equal(in) {
			t.Fatalf("%q came back from %q as %+v, %v", describe(in), text.String(), got, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for seed := range uint64(300) {
		roundTrip(t, testcases.Awkward(seed, 6, 12, 4))
	}
}

var awkwardNames = []string{"=1+1", "'=1", "-", "@a", " a", "a ", "' a'", "'", "a,b", "a;b;c", `"a"`, "a\r\nb", "# a", "#1", "// a", "1", "1,5", "x", "job", "time", "溶接"}

func TestNamesStayText(t *testing.T) {
	names := awkwardNames
	var jobs []schedkit.JobSpec
	for _, name := range names {
		jobs = append(jobs, schedkit.Job(name, schedkit.Times{name: "1.125"}))
		roundTrip(t, testcases.Must(schedkit.New([]string{name}, jobs[len(jobs)-1])))
	}
	in := testcases.Must(schedkit.New(names, jobs...))
	roundTrip(t, in)
	for _, form := range []format.Form{format.Long, format.Matrix} {
		var text bytes.Buffer
		if err := format.Write(&text, in, form); err != nil {
			t.Fatal(err)
		}
		for _, row := range testcases.Must(csv.NewReader(&text).ReadAll()) {
			for _, cell := range row {
				if strings.IndexAny(cell, "=+-@") == 0 {
					t.Errorf("%s: a spreadsheet would compute %q", form, cell)
				}
			}
		}
	}
}

func TestWriteFile(t *testing.T) {
	in, dir := testcases.Must(gen.Uniform(gen.Spec{Jobs: 5, Machines: 3})), t.TempDir()
	for name, form := range map[string]format.Form{"a.csv": format.Long, "a.TSV": format.Long, "a.json": format.JSON, "a.txt": format.FanjulRuiz} {
		path := filepath.Join(dir, name)
		if err := format.WriteFile(path, in); err != nil {
			t.Fatal(err)
		}
		if got := testcases.Must(format.ReadFile(path)); got.Form != form || !got.Instance.Equal(in) {
			t.Errorf("%s came back as %+v", name, got)
		}
	}
	if err := format.WriteFile(filepath.Join(dir, "a.doc"), in); err == nil {
		t.Error("an unknown extension was accepted")
	}
}

func TestSaveIsWholeOrNothing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	for _, c := range []struct {
		text, want string
		err        error
	}{{"old", "old", nil}, {strings.Repeat("half", 1e4), "old", io.ErrShortWrite}, {"new", "new", nil}} {
		err := format.Save(path, func(w io.Writer) error {
			fmt.Fprint(w, c.text)
			return c.err
		})
		got, files := testcases.Must(os.ReadFile(path)), testcases.Must(os.ReadDir(dir))
		if !errors.Is(err, c.err) || string(got) != c.want || len(files) != 1 {
			t.Errorf("got %v, %.10q and %d files; want %v, %q and one", err, got, len(files), c.err, c.want)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, size := range [][2]int{{1000, 50}, {10_000, 100}, {100_000, 100}} {
		in := testcases.Must(gen.Uniform(gen.Spec{Jobs: size[0], Machines: size[1]}))
		for _, form := range []format.Form{format.Matrix, format.FanjulRuiz, format.Long, format.JSON} {
			if size[0] > 10_000 && form != format.Matrix {
				continue
			}
			b.Run(fmt.Sprintf("%dx%d/%s", size[0], size[1], form), func(b *testing.B) {
				var text bytes.Buffer
				if err := format.Write(&text, in, form); err != nil {
					b.Fatal(err)
				}
				b.ReportAllocs()
				for b.Loop() {
					testcases.Must(format.Read(bytes.NewReader(text.Bytes()), "f"))
				}
			})
		}
	}
}

func ExampleRead() {
	file, err := format.Read(strings.NewReader("job;A;B\nweld;3;4,5\ndrill;-;2\n"), "times.csv")
	if err != nil {
		panic(err)
	}
	fmt.Println("read as", file.Layout)
	if err := format.Write(os.Stdout, file.Instance, format.Long); err != nil {
		panic(err)
	}
	// Output:
	// read as a matrix with one row per job
	// job,machine,time
	// weld,A,3
	// weld,B,4.5
	// drill,B,2
}
