#!/usr/bin/env bash
# Checks that each public header compiles alone without warnings, and that all of them link together
# from two translation units under each standard, with <windows.h>'s macros. The last compiler
# instantiates the whole API.
# Usage: tests/headers.sh COMPILER [ANOTHER]
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
jobs=$(getconf _NPROCESSORS_ONLN)
read -ra mpi < <(pkg-config --cflags-only-I mpi-c | sed 's/-I/-isystem /g')
flags=(-Iinclude "${mpi[@]}" -DOMPI_SKIP_MPICXX -DBOOST_ALLOW_DEPRECATED_HEADERS
  -Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow)
mapfile -t public < <(cd include && find anneal -name '*.hpp' -not -path '*/detail/*' | sort)

printf '%s\n' "${public[@]}" |
  xargs -P "$jobs" -I{} "$1" -std=c++20 "${flags[@]}" -fsyntax-only -include {} -x c++ /dev/null

{
  # Standard libraries undefine the two macros, so theirs and Boost's headers go first.
  grep -rh '^#include <' include | grep -vE '<(anneal/|io.h|share.h)' | sort -u
  printf '#define %s(a, b) not_a_function\n' min max
  printf '#define %s !\n' near far small
  printf '#include <%s>\n' "${public[@]}"
} >"$work/all.cpp"
echo 'int main() {}' >"$work/main.cpp"
read -ra libraries < <(pkg-config --libs mpi-c benchmark)
"${!#}" -std=c++23 "${flags[@]}" -Itests -DANNEAL_BIN_DIR='""' -fsyntax-only tests/api_test.cpp &
api=$!
for standard in 20 23; do
  "$1" -std=c++$standard "${flags[@]}" -c "$work/all.cpp" -o "$work/$standard.o"
done
"$1" "$work/20.o" "$work/23.o" "$work/main.cpp" "${libraries[@]}" -o "$work/linked"
wait "$api"
