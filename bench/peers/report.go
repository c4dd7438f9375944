package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// report prints a Markdown table. A cell is the median over the rounds, and then the least and the greatest.
func report(out io.Writer, workloads []*workload) {
	fmt.Fprintf(out, "| workload | console, ms | %s |\n|%s\n", strings.Join(peerNames, " | "), strings.Repeat("---|", 2+len(peerNames)))
	for _, w := range workloads {
		milliseconds := sorted(len(w.seconds), func(round int) float64 { return 1000 * w.seconds[round][0] })
		fmt.Fprintf(out, "| %s | %.0f | %s |\n", w.name, median(milliseconds), cells([]*workload{w}))
	}
	fmt.Fprintf(out, "| **geometric mean** | | %s |\n", cells(workloads))
}

func cells(workloads []*workload) string {
	var row []string
	for peer := range peerNames {
		ratios := sorted(len(workloads[0].seconds), func(round int) float64 {
			logSum := 0.0
			for _, w := range workloads {
				logSum += math.Log(w.seconds[round][1+peer] / w.seconds[round][0])
			}
			return math.Exp(logSum / float64(len(workloads)))
		})
		row = append(row, fmt.Sprintf("%.2f (%.2f–%.2f)", median(ratios), ratios[0], ratios[len(ratios)-1]))
	}
	return strings.Join(row, " | ")
}

func sorted(rounds int, figure func(round int) float64) []float64 {
	figures := make([]float64, rounds)
	for round := range figures {
		figures[round] = figure(round)
	}
	slices.Sort(figures)
	return figures
}

func median(sorted []float64) float64 { return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2 }
