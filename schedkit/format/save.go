package format

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
)

// Save makes the file at path from what write writes, whole or not at all: if
// anything fails, an earlier file stays as it was. A link is followed, and a
// device or a pipe is written to directly.
func Save(path string, write func(io.Writer) error) error {
	if err := save(path, write); err != nil {
		return fileError(path, err)
	}
	return nil
}

func save(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil {
		// Opening also refuses a file that is read-only, which a rename would replace.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() {
			return cmp.Or(fill(f, write), f.Close())
		}
		f.Close()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	draft := filepath.Join(filepath.Dir(path), ".schedkit-"+rand.Text()+".tmp")
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := cmp.Or(fill(f, write), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

func fill(f *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriter(f)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}
