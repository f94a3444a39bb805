#!/usr/bin/env bash
# Builds anneal-tsp and runs it with the given arguments. With none, tours the world and draws it.
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../.cmake/prepare.sh"

need_packages "${build_packages[@]}"
build examples anneal-tsp -DANNEAL_BUILD_TESTS=OFF -DANNEAL_BUILD_BENCH=OFF
(($#)) || set -- --svg tour.svg
exec "$root/build/examples/bin/anneal-tsp" "$@"
