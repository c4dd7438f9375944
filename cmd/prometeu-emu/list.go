package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/prometeu-emu/prometeu/roms"
)

type listCommand struct{ jsonFlag }

type gameList []roms.Game

func (c *listCommand) Run(t *terminal) error { return c.print(t, gameList(roms.Games())) }

func (games gameList) WriteText(w io.Writer) error {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, game := range games {
		fmt.Fprintf(columns, "%s\t%s\t%s\n", game.Name, game.Title, game.About)
	}
	return columns.Flush()
}
