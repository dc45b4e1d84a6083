package main_test

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"
)

// studio starts one, and returns its address. It must leave no temporary file behind.
func (d *testDir) studio(args string) string {
	d.Helper()
	temporary := &testDir{T: d.T, dir: d.TempDir()}
	cmd := d.command("frond studio --no-open " + args)
	cmd.Env = append(cmd.Env, "TMPDIR="+temporary.dir)
	cmd.Stderr = d.Output()
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 10 * time.Second
	stdout := must(cmd.StdoutPipe())
	d.check(cmd.Start())
	d.Cleanup(func() {
		_ = cmd.Wait()
		if cmd.ProcessState.ExitCode() == 130 {
			temporary.holds()
		} else if os.PathSeparator == '/' {
			d.Errorf("the studio ended with %v", cmd.ProcessState)
		}
	})
	return regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(must(bufio.NewReader(stdout).ReadString('\n')))
}

func request(ctx context.Context, route, address, body string, headers ...string) *http.Response {
	method, path, _ := strings.Cut(route, " ")
	r := must(http.NewRequestWithContext(ctx, method, address+path, strings.NewReader(body)))
	r.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
		if headers[i] == "Host" {
			r.Host = headers[i+1]
		}
	}
	return must(http.DefaultClient.Do(r))
}

func (d *testDir) answers(status int, phrase, route, address, body string, headers ...string) {
	d.Helper()
	response := request(d.Context(), route, address, body, headers...)
	defer response.Body.Close()
	got, text := response.StatusCode, string(must(io.ReadAll(response.Body)))
	if got != status || !strings.Contains(text, phrase) {
		d.Errorf("%s %.200s %v: got %d %.200q, want %d and %q", route, body, headers, got, text, status, phrase)
	}
}

func TestStudioRefusesStrangers(t *testing.T) {
	d := newTestDir(t)
	address := d.studio("")
	d.answers(200, "frond studio", "GET ", address, "")
	d.answers(200, "fern", "GET api/catalog", address, "", "Origin", strings.TrimSuffix(address, "/"))
	d.answers(403, "answers only as", "GET ", address, "", "Host", "example.com")
	d.answers(403, "its own page", "POST api/export", address, `{"source":"fern"}`, "Origin", "http://example.com")
	d.answers(403, "its own page", "POST api/export", address, `{"source":"fern"}`, "Origin", "null")
	d.answers(403, "its own page", "GET api/thumbnail/fern", address, "", "Sec-Fetch-Site", "cross-site")
	d.answers(415, "application/json", "POST api/export", address, `{"source":"fern"}`, "Content-Type", "text/plain")
	d.ends(1, "frond studio --no-open --port "+strings.Trim(address[len("http://127.0.0.1:"):], "/"), "--port")
}

func TestStudioTakesNoPaths(t *testing.T) {
	d := newTestDir(t)
	d.write("secret.toml", "version = 1\nsystem = \"chaos\"\n")
	d.write("secret.hex", "#123456\n#654321\n")
	address := d.studio("")
	flagged := func(source, name, value string) string {
		return `{"source":"` + source + `","flags":[{"name":"` + name + `","value":` + literal(value) + `}]}`
	}
	for _, body := range []string{
		`{"source":"secret.toml"}`, `{"source":` + literal(d.path("secret.toml")) + `}`,
		flagged("fern", "palette", "secret.hex"),
		flagged("fern", "font", "secret.hex"),
		flagged("fern", "audio", "secret.hex"),
		flagged("fern", "morph-to", "secret.toml"),
		flagged("fern", "background", "secret.png"),
		flagged("fern", "watermark", "secret.png"),
		flagged("fern", "vary", "palette=ember;secret.hex"),
		flagged("copy-pentagon", "set", "shape=secret.hex"),
	} {
		d.answers(403, "reads no path", "POST api/export", address, body)
	}
	d.answers(403, "no output", "POST api/export", address, flagged("fern", "output", "written.gif"))
	d.answers(400, "unknown flag", "POST api/export", address, flagged("fern", "ffmpeg", "true"))
	d.answers(400, "unknown format", "POST api/export", address, `{"source":"fern","format":"gif/../x"}`)
	d.answers(400, "plain file name", "PUT api/upload/..%2Fx.toml", address, "x")

	const head = "version = 1\nsystem = \"chaos\"\n"
	for _, key := range []string{"palette", "background", "[[layer]]\nkind = 'watermark'\npicture"} {
		d.answers(200, "source", "PUT api/upload/reads.toml", address, head+key+" = "+literal(d.path("secret.hex")))
		d.answers(403, "reads no path", "POST api/scene", address, `{"source":"reads.toml"}`)
	}

	writes := head + "mode = \"still\"\nsize = \"32\"\noutput = " + literal(d.path("written.png"))
	d.answers(200, "source", "PUT api/upload/writes.toml", address, writes)
	d.answers(200, `"download"`, "POST api/export", address, `{"source":"writes.toml"}`)
	d.holds("secret.hex", "secret.toml")
}

func TestStudioLimitsRequestsAndJobs(t *testing.T) {
	d := newTestDir(t)
	address := d.studio("")
	d.answers(413, "limit is 1 MiB", "POST api/preview", address, strings.Repeat(" ", 1<<20+1))
	d.answers(400, "16 to 1280", "POST api/preview", address, `{"state":{"source":"fern"},"side":9000}`)

	ctx, cancel := context.WithCancel(t.Context())
	long := request(ctx, "POST api/export", address, `{"source": "fern", "format": "png",
		"flags": [{"name": "steps", "value": "1e13"}, {"name": "size", "value": "64"}]}`)
	defer long.Body.Close()
	const short = `{"source":"koch","format":"png"}`
	d.answers(429, "limit of exports", "POST api/export", address, short)
	cancel()
	// The slot comes free once the dropped export has stopped.
	for deadline := time.Now().Add(time.Minute); ; {
		response := request(t.Context(), "POST api/export", address, short)
		d.check(response.Body.Close())
		if response.StatusCode == http.StatusOK {
			break
		}
		if time.Now().After(deadline) {
			t.Fatal("a cancelled export keeps running")
		}
	}
}
