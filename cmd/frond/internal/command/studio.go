package command

import (
	"errors"
	"fmt"
	"net"
	"os/exec"
	"runtime"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/cmd/frond/internal/studio"
)

func (c *console) studio(parsed *cli.Context) (err error) {
	machine, err := c.machine(parsed)
	if err != nil {
		return err
	}
	port, err := whole(parsed, "port", 0, 65535)
	if err != nil {
		return err
	}
	server, err := studio.New(studio.Start{Source: parsed.Args().First(), Options: sourceOptions(parsed), Flags: sceneFlags(parsed)}, machine)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Close()) }()
	listener, err := new(net.ListenConfig).Listen(parsed.Context, "tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return running(fmt.Errorf("%w: choose another --port, or leave it out", err))
	}
	address := "http://" + listener.Addr().String() + "/"
	if err := c.print("The studio is at " + address + " until you press Ctrl-C.\n"); err != nil {
		return errors.Join(err, listener.Close())
	}
	if !parsed.IsSet("open") || parsed.Bool("open") {
		go func() {
			if openBrowser(address) != nil {
				c.note("no browser could be opened: go to the address yourself")
			}
		}()
	}
	return running(server.Serve(parsed.Context, listener))
}

func openBrowser(address string) error {
	opener := map[string][]string{"darwin": {"open"}, "windows": {"rundll32", "url.dll,FileProtocolHandler"}}[runtime.GOOS]
	if opener == nil {
		opener = []string{"xdg-open"}
	}
	return exec.Command(opener[0], append(opener[1:], address)...).Run() //nolint:noctx // the browser outlives the studio
}
