// Package output is the one place where result files are written. A file
// appears whole or not at all, and a failure leaves an older one untouched.
package output

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// A File collects output under a temporary name until Commit.
type File struct {
	*bufio.Writer

	path   string // as the user gave it
	target string // with links resolved; empty for a device or a pipe
	file   *os.File
	zip    *gzip.Writer
	done   bool
}

// Create starts the file at path, gzipped when the name ends in ".gz". Call it
// before long work, so that a bad path fails early, and defer Discard.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		return nil, f.named(err)
	}
	var w io.Writer = f.file
	if strings.HasSuffix(strings.ToLower(path), ".gz") {
		f.zip = gzip.NewWriter(w)
		w = f.zip
	}
	f.Writer = bufio.NewWriterSize(w, 1<<16)
	return f, nil
}

func (f *File) open() (err error) {
	if info, statErr := os.Stat(f.path); statErr == nil && !info.Mode().IsRegular() {
		// A device or a pipe cannot be replaced, only written.
		f.file, err = os.OpenFile(f.path, os.O_WRONLY, 0)
		return err
	}
	if f.target, err = filepath.EvalSymlinks(f.path); err != nil {
		f.target = f.path
	}
	dir, base := filepath.Split(f.target)
	if base == "" {
		return errors.New("not a file name")
	}
	f.file, err = os.OpenFile(filepath.Join(dir, "."+base+"."+rand.Text()[:8]+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	return err
}

// Commit puts the finished file in place. It reports any earlier write error.
func (f *File) Commit() error {
	defer f.Discard()
	err := f.Flush()
	if err == nil && f.zip != nil {
		err = f.zip.Close()
	}
	if err == nil && f.target != "" {
		err = f.file.Sync()
	}
	if err == nil {
		err = f.file.Close()
	}
	if err == nil && f.target != "" {
		err = os.Rename(f.file.Name(), f.target)
	}
	if err != nil {
		return f.named(err)
	}
	f.done = true
	return nil
}

// Discard removes the unfinished file. After Commit it does nothing.
func (f *File) Discard() {
	if f.done {
		return
	}
	f.done = true
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// named reports err under the user's name for the file, not the temporary one.
func (f *File) named(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

// Write makes the file at path from what fill writes, unless fill fails.
func Write(path string, fill func(w io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := fill(f); err != nil {
		if writeErr := f.Flush(); writeErr != nil {
			return f.named(writeErr)
		}
		return err
	}
	return f.Commit()
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	if a == "" || b == "" || a == "-" || b == "-" {
		return false
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	absA, errA := filepath.Abs(a)
	absB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absA == absB
}
