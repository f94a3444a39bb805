#!/usr/bin/env bash
# Checks that today's code resumes the runs that each release saves, and compiles its examples.
# Usage: tests/releases.sh [BIN_FOLDER]
# Today's programs are taken from BIN_FOLDER, or from build/release/bin, which tests/run.sh makes.
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../.cmake/prepare.sh"
today=$(cd "${1:-$root/build/release/bin}" && pwd)
cd "$root"

releases=(cb1f625 8df3a02) # Oldest first.
tsplib=$root/../shared/data/tsplib
work=$root/build/releases/today
compile=("${CXX:-c++}" -std=c++20 -O0 -pthread -DBOOST_ALLOW_DEPRECATED_HEADERS)
checks=0
failures=()

# check NAME COMMAND...
# Runs the command in an empty folder, until anything in it fails. A failure ends only this check.
check() {
  rm -rf "$work/check" && mkdir "$work/check"
  set +e
  (
    set -e
    cd "$work/check"
    "${@:2}"
  ) >"$work/log" 2>&1
  local status=$?
  set -e
  ((++checks))
  ((status != 0)) || return 0
  failures+=("$1")
  echo "FAILED: $1"
  head -n 20 "$work/log" | sed 's/^/  /'
}

# require CONDITION FAULT, where the condition compares numbers as awk does.
require() {
  awk "BEGIN { exit !($1) }" || { echo "$2: expected $1" && false; }
}

# field KEY JSON_FILE
field() { sed -E "s/.*\"$1\":\"?([^\",}]*).*/\1/" "$2"; }

has_journal() { grep -q -e --journal "$old/source/bench/study/main.cpp"; }
has_binary_checkpoints() { grep -qs checkpoint_flags "$old/source/examples/maxcut/main.cpp"; }

# build_release COMMIT NUMBER
build_release() {
  if [[ ! -d $old/source ]]; then
    mkdir source
    git -C "$root" archive "$1" | tar -x -C source
    mkdir -p "$old" && mv source "$old"
  fi
  local targets=(anneal-tsp) drivers=$root/tests/releases/drivers.cpp
  if has_journal; then targets+=(anneal-study); fi
  if has_binary_checkpoints; then targets+=(anneal-maxcut anneal-qubo); fi
  cmake -S "$old/source" -B "$old/build" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O0 >/dev/null
  cmake --build "$old/build" --target "${targets[@]}" \
    --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" >/dev/null
  [[ $old/drivers -nt $drivers ]] ||
    "${compile[@]}" -DRELEASE="$2" -I"$old/source/include" "$drivers" -o "$old/drivers"
}

# stop_after SECONDS COMMAND...
# Stops a run so long after the file `saved` exists. Until the program listens it ignores the signal.
stop_after() (
  trap '' TERM
  "${@:2}" &
  while [[ ! -e saved ]] && kill -0 $! 2>/dev/null; do sleep 0.01; done
  sleep "$1"
  while kill $! 2>/dev/null; do sleep 0.01; done
  wait $!
)

# resume_tsp FILE FLAG...
resume_tsp() {
  local flags=("$@" --checkpoint saved --json) pause stage
  for pause in 0.3 1 3 10 30; do
    rm -f saved
    stop_after $pause "$old/build/bin/anneal-tsp" "${flags[@]}" >/dev/null
    # A round that is cut short is reported but not saved, so ask the release what its file holds.
    stop_after 0 "$old/build/bin/anneal-tsp" "${flags[@]}" >saved.json
    [[ $(field steps saved.json) == 0 && $(field stopped saved.json) == stop_requested ]] || break
  done
  # Stopped at once, a run that had begun afresh would have too few steps.
  stop_after 0 "$today/anneal-tsp" "${flags[@]}" >opened.json
  if [[ $* =~ --(steps|time) ]]; then
    "$today/anneal-tsp" "${flags[@]}" >ended.json
  else
    stop_after 0.5 "$today/anneal-tsp" "${flags[@]}" >ended.json # Its own budget can be long.
  fi
  for stage in opened ended; do
    require "$(field steps $stage.json) >= $(field steps saved.json)" "it $stage with fewer steps"
    require "$(field length $stage.json) <= $(field length saved.json)" "it $stage worse"
  done
}

check_tsp() {
  local file method steps budget flags
  for file in "$tsplib"/{pcb442.tsp,pr1002.tsp,pr2392.tsp,fnl4461.tsp,ftv170.atsp} "$work/real.csv"; do
    for method in anneal classic paper; do
      [[ $method == anneal || $file != *.atsp ]] || continue
      [[ $method == anneal ]] && steps=3000 || steps=2000000
      for budget in "" "--steps $steps" "--steps $steps --chains 3" "--time 1 --chains 2"; do
        read -ra flags <<<"--method $method $budget"
        check "$release: anneal-tsp ${file##*/} ${flags[*]}" resume_tsp "$file" "${flags[@]}"
      done
    done
  done
}

# resume_binary PROGRAM FILE FLAG...
resume_binary() {
  local flags=("${@:2}" --checkpoint saved --json) stage
  stop_after 0.5 "$old/build/bin/$1" "${flags[@]}" >saved.json
  stop_after 0 "$today/$1" "${flags[@]}" >opened.json
  "$today/$1" "${flags[@]}" >ended.json
  for stage in opened ended; do
    require "$(field steps $stage.json) >= $(field steps saved.json)" "it $stage with fewer steps"
  done
  # A stop combines the replicas of the run in hand, so only the same stop is sure to do as well.
  if [[ $1 == anneal-maxcut ]]; then
    require "$(field cut opened.json) >= $(field cut saved.json)" "it opened worse"
  else
    require "$(field objective opened.json) <= $(field objective saved.json)" "it opened worse"
  fi
}

check_binary() {
  local graph=$root/../shared/data/gset/G11.txt budget flags
  for budget in "" "--steps 100000" "--steps 3000000 --chains 3" "--time 1 --chains 2"; do
    read -ra flags <<<"$budget"
    check "$release: anneal-maxcut $budget" resume_binary anneal-maxcut "$graph" "${flags[@]}"
    check "$release: anneal-qubo $budget" \
      resume_binary anneal-qubo "$graph" --format biq-mac --samples 3 "${flags[@]}"
  done
}

# Lists the runs of a study's table, with their energies and times. No repeat takes the same time.
runs_in() { sed -E '1d; s/^(".*",[^,]*,[^,]*),[^,]*(,[^,]*).*/\1\2/' "$1" | sort; }

# A study with one seed is the first half of one with two.
resume_study() {
  local flags=("$tsplib"/{pcb442,pr1002}.tsp "$@" --only geometric --journal saved)
  "$old/build/bin/anneal-study" "${flags[@]}" --seeds 1 --csv saved.csv >/dev/null
  "$today/anneal-study" "${flags[@]}" --seeds 2 --csv ended.csv >/dev/null
  require "$(runs_in ended.csv | wc -l) == 2 * $(runs_in saved.csv | wc -l)" "runs are missing"
  require "$(comm -23 <(runs_in saved.csv) <(runs_in ended.csv) | wc -l) == 0" "runs were not kept"
}

resume_drivers() {
  "$old/drivers" save . "$1"
  "$work/drivers" resume . "$1"
}

# Whatever is in detail is free to change. Some of the first release's programs include it.
reaches_into_detail() {
  grep -q 'common/files.hpp' "$1" && grep -q 'anneal/detail/' "$old/source/examples/common/files.hpp"
}

# The short examples are run too, since each exits 0 only if it found a good answer.
compile_example() {
  local flags=(-I"$root/include" -I"$old/source/examples" -I"$old/source/bench"
    -I"$old/build/examples/embedded" -DANNEAL_VERSION='""' "$1")
  if [[ $1 == */basics/* ]]; then
    "${compile[@]}" "${flags[@]}" -o example
    ./example
  else
    "${compile[@]}" "${flags[@]}" -fsyntax-only
  fi
}

need_packages git "${build_packages[@]}"
mkdir -p "$work"
# Outside TSPLIB's format, distances are not rounded.
awk 'BEGIN { print "x,y" } $1 ~ /^[0-9]+$/ { print $2 "," $3 }' "$tsplib/d493.tsp" >"$work/real.csv"
check "today: drivers.cpp" \
  "${compile[@]}" -I"$root/include" "$root/tests/releases/drivers.cpp" -o "$work/drivers"

for number in "${!releases[@]}"; do
  release=${releases[number]}
  old=$root/build/releases/$release
  echo "Checking $release"
  earlier=${#failures[@]}
  check "$release: its build" build_release "$release" $((number + 1))
  ((${#failures[@]} == earlier)) || continue

  check_tsp
  if has_binary_checkpoints; then check_binary; fi
  if has_journal; then
    check "$release: anneal-study" resume_study
    check "$release: anneal-study --steps" resume_study --steps 2000
  fi
  for file in att48.tsp pcb442.tsp; do
    check "$release: drivers on $file" resume_drivers "$tsplib/$file"
  done
  for file in "$old"/source/{examples/*,bench/study}/*.cpp; do
    [[ $file != */mpi/* ]] || continue # It needs a library that is optional.
    ! reaches_into_detail "$file" || continue
    check "$release: ${file#"$old/source/"}" compile_example "$file"
  done
done

echo "${#failures[@]} of $checks checks failed"
((${#failures[@]} == 0)) || { printf '  %s\n' "${failures[@]}" && exit 1; }
