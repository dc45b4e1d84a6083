// Command frond turns fractals into clips. Run frond help for its verbs.
package main

import (
	"os"

	"github.com/frond/frond/cmd/frond/internal/command"
)

func main() { os.Exit(command.Main()) }
