package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// To time ffmpeg alone on the very frames and settings that frond gives it, this
// program stands in for ffmpeg once, and records both in the folder that the variable names.
const (
	recordVariable = "FRONDBENCH_RECORD"
	framesFile     = "frames.raw"
	argumentsFile  = "arguments"
)

var errNotRecording = errors.New("not standing in for ffmpeg")

func recordFFmpeg() error {
	dir, args := os.Getenv(recordVariable), os.Args[1:]
	if dir == "" {
		return errNotRecording
	}
	frames, err := os.Create(filepath.Join(dir, framesFile))
	if err != nil {
		return err
	}
	_, err = io.Copy(frames, os.Stdin)
	return errors.Join(err, frames.Close(),
		os.WriteFile(filepath.Join(dir, argumentsFile), []byte(strings.Join(args[:len(args)-1], "\n")), 0o600),
		os.WriteFile(strings.TrimPrefix(args[len(args)-1], "file:"), []byte("recorded"), 0o600))
}

func (b *bench) encoding(line string) entrants {
	return func(ctx context.Context) (frond, peer []process, err error) {
		ffmpeg, err := installed(ctx, "ffmpeg", []string{"ffmpeg"})
		if err != nil {
			return nil, nil, err
		}
		self, err := os.Executable()
		if err != nil {
			return nil, nil, err
		}
		recording := b.frondRun(line, "--ffmpeg", self)
		recording.env = []string{recordVariable + "=" + b.dir}
		if _, err := b.once(ctx, recording); err != nil {
			return nil, nil, err
		}
		args, err := os.ReadFile(filepath.Join(b.dir, argumentsFile))
		return []process{b.frondRun(line)}, []process{{args: strings.Split(ffmpeg+"\n"+string(args)+"\npeer.mp4", "\n"), stdin: framesFile}}, err
	}
}
