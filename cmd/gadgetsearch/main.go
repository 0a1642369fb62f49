// Command gadgetsearch finds, proves and applies gadgets.
package main

import (
	"os"

	"github.com/gadgetsearch/gadgetsearch/internal/cli"
)

func main() { os.Exit(cli.Main()) }
