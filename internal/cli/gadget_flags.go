package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// gadgetArgs accepts one argument for each name, and otherwise says which.
func gadgetArgs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == len(names) {
			return nil
		}
		return fmt.Errorf("%s takes %s, but got %s (see '%s --help')",
			cmd.Name(), strings.Join(names, " and "), countOf(len(args), "argument", "arguments"), cmd.CommandPath())
	}
}

// addLiteralsFlag adds -k. It takes no 0, which so stands for a -k left out.
func addLiteralsFlag(cmd *cobra.Command, k *int, usage string) {
	cmd.Flags().VarP((*positiveFlag)(k), "k", "k", usage)
}

type positiveFlag int

func (p *positiveFlag) Type() string   { return "int" }
func (p *positiveFlag) String() string { return strconv.Itoa(int(*p)) }

func (p *positiveFlag) Set(text string) error {
	n, err := strconv.Atoi(text)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return errors.New("it is out of range")
	case err != nil || n < 1:
		return errors.New("it must be a whole number, at least 1")
	}
	*p = positiveFlag(n)
	return nil
}
