package cli

import (
	"context"
	"io"
)

// await returns what work does, or the error of ctx if that has ended by then.
// The work is then left running, so it must write nothing that outlasts it.
func await[T any](ctx context.Context, work func() (T, error)) (none T, err error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err = <-done:
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return none, ctx.Err()
	}
	return result, err
}

// A stoppableReader fails once ctx has ended, even while a pipe is silent.
// Ctrl-C also ends the pipe's writer, and that must not pass for a whole file.
type stoppableReader struct {
	ctx    context.Context
	r      io.Reader
	buffer []byte // an abandoned read must not write to the caller's
}

func (s *stoppableReader) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	if len(s.buffer) < len(p) {
		s.buffer = make([]byte, len(p))
	}
	buffer := s.buffer[:len(p)]
	n, err := await(s.ctx, func() (int, error) { return s.r.Read(buffer) })
	return copy(p, buffer[:n]), err
}

// A stoppableWriter fails once ctx has ended.
type stoppableWriter struct {
	ctx context.Context
	w   io.Writer
}

func (s stoppableWriter) Write(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.w.Write(p)
}
