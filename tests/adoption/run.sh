#!/usr/bin/env bash
# Adopts the library in each supported way from outside the checkout, and tries the packages.
# Usage: tests/adoption/run.sh BUILD_FOLDER
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../../.cmake/prepare.sh"
need_packages dpkg-dev file
built=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$root/tests/adoption/consumer" "$work"
cd "$work"

cmake --install "$built" --prefix installed >/dev/null
mv installed moved # An install must not remember where it was made.

for way in find_package FetchContent add_subdirectory; do
  cmake -S consumer -B "$way" --log-level=WARNING --no-warn-unused-cli -DWAY="$way" \
    -DCMAKE_PREFIX_PATH="$work/moved" -DCHECKOUT="$root" -DCOMMIT="$(git -C "$root" rev-parse HEAD)"
  cmake --build "$way"
  "$way/colouring"
  echo "$way works"
done

read -ra from_pkg_config < <(PKG_CONFIG_PATH=moved/share/pkgconfig pkg-config --cflags --libs anneal)
c++ -std=c++20 consumer/colouring.cpp "${from_pkg_config[@]}" -o by-pkg-config
./by-pkg-config
c++ -std=c++20 consumer/colouring.cpp -I"$root/include" -o by-include-path
./by-include-path
echo "pkg-config and a bare -I work"

cpack --config "$built/CPackConfig.cmake" -B packages >/dev/null
mkdir from-archive
tar -xzf packages/*.tar.gz -C from-archive --strip-components=1
dpkg-deb -x packages/*.deb from-deb
for prefix in from-archive from-deb/usr; do
  test -f "$prefix/include/anneal/anneal.hpp"
  test -f "$prefix/share/anneal/single_include/anneal/anneal.hpp"
  (cd / && env -i "$work/$prefix/bin/anneal-tsp" --steps 100)
done

# dpkg-shlibdeps works only in what looks like a source package.
mkdir debian
touch debian/control
dpkg-shlibdeps -O from-deb/usr/bin/* | sed 's/^shlibs:Depends=//; s/, /\n/g' >needed
dpkg-deb --field packages/*.deb Depends | sed 's/, /\n/g' >declared
if grep -vxFf declared needed; then
  echo "The programs need the above, which the .deb does not declare" >&2
  exit 1
fi
echo "The packages work"
