package grade

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"eris-prove/cmd/eris-prove/internal/terminal"
)

// Submissions are graded in other processes, so that one which exhausts memory or the stack costs only its
// own marks. A worker reads a Submission and writes a Result, again and again, as JSON.

const (
	maxWorkerMemory = 2 << 30
	// grace is how long a worker may take to notice that its time is up.
	grace = 3 * time.Second
)

// Serve is the worker.
func (s *Sheet) Serve(in io.Reader, out io.Writer, timeout time.Duration) error {
	debug.SetMemoryLimit(maxWorkerMemory / 2)
	go exitIfBloated()
	requests, results := json.NewDecoder(in), json.NewEncoder(out)
	for {
		var submission Submission
		if err := requests.Decode(&submission); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(context.Background(), timeout)
		err := results.Encode(s.grade(ctx, submission))
		if cancel(); err != nil {
			return err
		}
	}
}

func exitIfBloated() {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for range time.Tick(20 * time.Millisecond) {
		if metrics.Read(samples); samples[0].Value.Uint64()-samples[1].Value.Uint64() > maxWorkerMemory {
			os.Exit(1)
		}
	}
}

// GradeAll grades side by side, and gives the results in order. The command starts a worker.
func (s *Sheet) GradeAll(ctx context.Context, submissions []Submission, command []string, timeout time.Duration, progress *terminal.Progress) ([]Result, error) {
	defer progress.Clear()
	results := make([]Result, len(submissions))
	var taken, done atomic.Int64
	var group errgroup.Group
	for range min(runtime.GOMAXPROCS(0), len(submissions)) {
		group.Go(func() error {
			w := worker{command: command}
			defer w.stop()
			for i := int(taken.Add(1)) - 1; i < len(submissions) && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
				progress.Show(int(done.Load()), len(submissions), submissions[i].Path)
				if err := w.start(ctx); err != nil {
					return fmt.Errorf("cannot start a process to grade in: %w", err)
				}
				var reason string
				if results[i], reason = w.grade(submissions[i], timeout); reason != "" {
					results[i] = s.notChecked(submissions[i].Path, reason)
				}
				done.Add(1)
			}
			return nil
		})
	}
	if err := group.Wait(); ctx.Err() == nil {
		return results, err
	}
	return nil, ctx.Err()
}

type worker struct {
	command  []string
	process  *exec.Cmd // nil unless it is running
	requests *json.Encoder
	results  *json.Decoder
}

func (w *worker) start(ctx context.Context) error {
	if w.process != nil {
		return nil
	}
	process := exec.CommandContext(ctx, w.command[0], w.command[1:]...)
	in, inErr := process.StdinPipe()
	out, outErr := process.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	w.process, w.requests, w.results = process, json.NewEncoder(in), json.NewDecoder(out)
	return nil
}

// grade gives a result, or the reason that the worker died without one.
func (w *worker) grade(submission Submission, timeout time.Duration) (result Result, reason string) {
	process := w.process.Process
	overdue := time.AfterFunc(timeout+grace, func() { _ = process.Kill() }) // it may have ended meanwhile
	err := w.requests.Encode(submission)
	if err == nil {
		err = w.results.Decode(&result)
	}
	killed := !overdue.Stop()
	if killed || err != nil {
		w.stop()
	}
	switch {
	case err == nil:
		result.File = submission.Path
		return result, ""
	case killed:
		return result, outOfTime
	default:
		return result, "the submission ran out of memory, or crashed the checker"
	}
}

func (w *worker) stop() {
	if w.process != nil {
		_, _ = w.process.Process.Kill(), w.process.Wait() // how it ended is of no interest
		w.process = nil
	}
}
