#!/usr/bin/env bash
# Checks that two builds give the same results for the same seeds and step budgets.
# Usage: tests/same_results.sh BIN_FOLDER OTHER_BIN_FOLDER DATA_FOLDER
set -euo pipefail
shopt -s inherit_errexit
data=$3

results() {
  {
    for method in anneal classic paper ccao or-opt 2-opt; do
      "$1/anneal-tsp" "$data/tsplib/a280.tsp" --method $method --steps 400 --seed 7 --chains 2 \
        --json --tour /dev/stdout
    done
    for file in gr96.tsp si175.tsp ftv170.atsp fnl4461.tsp; do
      "$1/anneal-tsp" "$data/tsplib/$file" --steps 200 --json --tour /dev/stdout
    done
    "$1/anneal-maxcut" "$data/gset/G14.txt" --steps 300000 --chains 3 --json
    "$1/anneal-qap" "$data/qaplib/bur26a.dat" --steps 50000 --json
    "$1/example-real_vector"
  } | sed 's/"seconds":[^,}]*//'
}

first=$(results "$1")
second=$(results "$2")
[[ $(grep -c TOUR_SECTION <<<"$first") == 10 ]]
diff <(echo "$first") <(echo "$second")
echo "The results are the same"
