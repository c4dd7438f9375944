// Package bench measures the console as a whole. It holds only benchmarks and the test that each workload prints
// what its Lua twin does; docs/performance.md has the commands and the figures.
package bench
