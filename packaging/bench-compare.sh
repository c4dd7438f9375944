#!/bin/sh
# Benchmarks a commit and the working tree into build/bench/old.txt and new.txt.
# The two take turns, so that a machine whose speed drifts favours neither.
set -eu
ref=$1 pattern=$2 count=$3 benchtime=$4
shift 4

commit=$(git rev-parse --verify --quiet "$ref^{commit}") || { echo "$ref is not a commit." >&2; exit 2; }
out=$PWD/build/bench
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
trap 'exit 130' INT TERM
git archive "$commit" | tar -x -C "$old"
mkdir -p "$out"
rm -f "$out/old.txt" "$out/new.txt"

measure() {
	folder=$1 results=$2
	shift 2
	(cd "$folder" && "${GO:-go}" test -run '^$' -bench "$pattern" -benchtime "$benchtime" -benchmem -p 1 "$@") \
		>>"$results" || { tail -n 30 "$results" >&2; exit 1; }
}

for round in $(seq "$count"); do
	echo "round $round of $count" >&2
	measure "$old" "$out/old.txt" "$@"
	measure . "$out/new.txt" "$@"
done
