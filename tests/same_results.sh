#!/usr/bin/env bash
# Checks that two builds give the same results for the same seeds and step budgets.
# Usage: tests/same_results.sh BIN_FOLDER OTHER_BIN_FOLDER DATA_FOLDER
# The other's programs are run under $EMULATOR, and their names end in $SUFFIX, if those are set.
set -euo pipefail
shopt -s inherit_errexit
data=$3
tour=$(mktemp)
trap 'rm -f "$tour"' EXIT

results() {
  local bin=$1 emulator=${2-} suffix=${3-}
  run() { $emulator "$bin/$1$suffix" "${@:2}"; }
  solve() { run anneal-tsp "$@" --json --tour "$tour" && cat "$tour"; }
  {
    for method in anneal classic paper ccao or-opt 2-opt; do
      solve "$data/tsplib/a280.tsp" --method $method --steps 400 --seed 7 --chains 2
    done
    for file in gr96.tsp si175.tsp ftv170.atsp fnl4461.tsp; do
      solve "$data/tsplib/$file" --steps 200
    done
    run anneal-maxcut "$data/gset/G14.txt" --steps 300000 --chains 3 --json
    run anneal-qap "$data/qaplib/bur26a.dat" --steps 50000 --json
    run example-real_vector
  } | sed 's/"seconds":[^,}]*//; s/\r$//'
}

first=$(results "$1")
second=$(results "$2" "${EMULATOR-}" "${SUFFIX-}")
[[ $(grep -c TOUR_SECTION <<<"$first") == 10 ]]
diff <(echo "$first") <(echo "$second")
echo "The results are the same"
