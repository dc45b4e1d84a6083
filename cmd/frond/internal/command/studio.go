package command

import "github.com/urfave/cli/v2"

func (c *console) studio(parsed *cli.Context) error { return nil }
