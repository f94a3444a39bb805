#!/usr/bin/env bash
# Runs the tests with Clang and libc++ under the address and undefined-behaviour sanitizers, and
# checks that a seed gives what it does in build/release, which tests/run.sh makes.
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../.cmake/prepare.sh"
cd "$root"

need_packages clang-19 libclang-rt-19-dev libc++-19-dev libc++abi-19-dev
cmake --preset sanitize --log-level=WARNING -DCMAKE_COMPILE_WARNING_AS_ERROR=ON
cmake --build build/sanitize --target core-tested --parallel "$jobs"
# The longest only repeat, on more data or in more processes, what the others cover.
ctest --test-dir build/sanitize --label-regex core --parallel "$jobs" --output-on-failure \
  --no-tests=error --exclude-regex 'killed|terminated|every TSPLIB instance|never above a published'
tests/same_results.sh build/release/bin build/sanitize/bin ../shared/data
