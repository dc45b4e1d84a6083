package command

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/frond/frond/anim/output"
)

// A console is where one run of the command reads and writes.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	quiet          bool
	bar            *progressbar.ProgressBar
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// note tells of something that the user did not ask for, even when quiet.
func (c *console) note(text string) {
	c.clearBar()
	fmt.Fprintln(c.stderr, "note:", text)
}

func (c *console) print(text string) error {
	_, err := io.WriteString(c.stdout, text)
	return running(err)
}

// progress returns nil when nobody is watching.
func (c *console) progress() func(share float64) {
	const parts = 1000 // the bar counts in whole numbers
	if c.quiet || !isTerminal(c.stderr) {
		return nil
	}
	return func(share float64) {
		if share == 0 { // a byte budget may need another pass
			c.clearBar()
			c.bar = progressbar.NewOptions(parts,
				progressbar.OptionSetWriter(c.stderr),
				progressbar.OptionSetDescription("rendering"),
				progressbar.OptionThrottle(80*time.Millisecond),
				progressbar.OptionSetPredictTime(true),
				progressbar.OptionSetWidth(30))
		}
		if c.bar != nil {
			_ = c.bar.Set(min(int(share*parts), parts-1)) // a terminal that fails is no reason to stop
		}
	}
}

func (c *console) clearBar() {
	if c.bar != nil {
		_ = c.bar.Clear()
		c.bar = nil
	}
}

func (c *console) report(results []output.Result, took time.Duration) {
	if c.quiet {
		return
	}
	for _, r := range results {
		length := "1 frame"
		if r.Frames != 1 {
			length = fmt.Sprintf("%d frames", r.Frames)
		}
		if r.Seconds > 0 {
			length += fmt.Sprintf(" (%.4g s)", r.Seconds)
		}
		fmt.Fprintf(c.stderr, "%s: %dx%d, %s, %s, in %.2f s%s\n",
			r.Path, r.Size.X, r.Size.Y, length, output.Bytes(r.Bytes), took.Seconds(), shrinkAdvice(r))
	}
}

// shrinkAdvice ends the line of a GIF that is too large to post.
func shrinkAdvice(r output.Result) string {
	const postable = 10_000_000 // bytes: GitHub's limit, and about Discord's

	if r.Format != "gif" || r.Bytes <= postable {
		return ""
	}
	return "; to shrink it, add --max-size 10MB or write an .mp4"
}
