#!/usr/bin/env bash
# Builds the programs and the tests, and runs the tests. Arguments go to CMake.
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../.cmake/prepare.sh"

need_packages "${build_packages[@]}" doctest-dev libbenchmark-dev
build release tested "$@"
ctest --test-dir "$root/build/release" --parallel "$jobs" --output-on-failure --no-tests=error
