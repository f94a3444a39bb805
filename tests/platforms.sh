#!/usr/bin/env bash
# Builds the programs and runs the tests on other compilers, libraries and processors, and checks
# that each gives the results of build/release. Needs Debian 12 and a finished tests/run.sh.
# Usage: tests/platforms.sh [gcc-11 | clang-16 | libc++-16 | arm64 | mingw]...   (default: all)
#        tests/platforms.sh quick   only compiles, where a break is likeliest
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../.cmake/prepare.sh"
cd "$root"
apart=$root/build/platforms

# Unpacks packages that cannot be installed beside the usual versions, or whose headers a
# cross-compiler must see without the rest of /usr/include.
unpack() {
  local folder=$apart/$1
  [[ -d $folder/usr ]] && return
  mkdir -p "$folder"
  (cd "$folder" && apt-get download -qq "${@:2}" 2>/dev/null &&
    for package in *.deb; do dpkg-deb -x "$package" .; done)
  find "$folder" -name 'doctestTargets.cmake' -exec sed -i "s|\"/usr|\"$folder/usr|" {} +
}

quick() {
  need_packages g++-mingw-w64-x86-64-posix clang-19 libc++-19-dev libc++abi-19-dev
  mkdir -p "$apart/include"
  ln -sfn /usr/include/boost "$apart/include/boost"
  local flags=(-std=c++20 -fsyntax-only -Iinclude -isystem "$apart/include"
    -DBOOST_ALLOW_DEPRECATED_HEADERS -Wall -Wextra -Werror)
  clang++-19 -stdlib=libc++ "${flags[@]}" examples/basics/{quick_start,long_run}.cpp &
  (cd include && find anneal -name '*.hpp' -not -path '*/detail/*' -not -name mpi.hpp \
    -not -name google_benchmark.hpp -printf '#include <%p>\n') |
    x86_64-w64-mingw32-g++-posix "${flags[@]}" -include windows.h -x c++ -
  wait $!
}

check() {
  local name=$1 emulator=() suffix='' options=()
  unpack headers libboost1.81-dev doctest-dev libcli11-dev nlohmann-json3-dev
  local headers=$apart/headers/usr
  local boost_1_81=(-DBoost_DIR="$(echo "$headers"/lib/*/cmake/Boost-1.81.0)")
  case $name in
  gcc-11)
    need_packages g++-11
    options=(-DCMAKE_CXX_COMPILER=g++-11 "${boost_1_81[@]}")
    ;;
  clang-16)
    need_packages clang-16
    options=(-DCMAKE_CXX_COMPILER=clang++-16 -DBoost_DIR="$(echo /usr/lib/*/cmake/Boost-1.74.0)")
    ;;
  libc++-16)
    need_packages clang-16
    unpack libc++ libc++-16-dev libc++1-16 libc++abi-16-dev libc++abi1-16 libunwind-16
    local llvm=$apart/libc++/usr/lib/llvm-16
    options=(-DCMAKE_CXX_COMPILER=clang++-16 "${boost_1_81[@]}"
      -DCMAKE_CXX_FLAGS="-nostdinc++ -isystem $llvm/include/c++/v1"
      -DCMAKE_EXE_LINKER_FLAGS="-stdlib=libc++ -L$llvm/lib -Wl,-rpath,$llvm/lib,--disable-new-dtags")
    ;;
  arm64)
    need_packages g++-aarch64-linux-gnu qemu-user
    emulator=(/usr/bin/qemu-aarch64)
    options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_FLAGS=-Wno-psabi
      -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ "${boost_1_81[@]}")
    export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
    ;;
  mingw)
    need_packages g++-mingw-w64-x86-64-posix wine wine64
    emulator=(wine)
    suffix=.exe
    options=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix
      -DCMAKE_EXE_LINKER_FLAGS=-static -DCMAKE_PREFIX_PATH="$headers" "${boost_1_81[@]}"
      -Ddoctest_DIR="$(dirname "$(find "$headers" -name doctestConfig.cmake)")")
    export WINEPREFIX=$apart/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
    mkdir -p "$WINEPREFIX"
    wineserver --persistent=600 || true # Or each test waits for a new one; it may be up already.
    wineboot >/dev/null 2>&1
    ;;
  *)
    echo "no such platform: $name" >&2
    exit 2
    ;;
  esac
  build "platforms/$name" core-tested "${options[@]}" -DCMAKE_CROSSCOMPILING_EMULATOR="${emulator[*]}" \
    -DCMAKE_COMPILE_WARNING_AS_ERROR=ON -DANNEAL_REQUIRE_DATA=ON -DANNEAL_BUILD_BENCH=OFF \
    -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON
  ctest --test-dir "$apart/$name" --label-regex core --timeout 300 --parallel "$jobs" --output-on-failure --no-tests=error
  EMULATOR=${emulator[*]} SUFFIX=$suffix \
    tests/same_results.sh build/release/bin "$apart/$name/bin" ../shared/data
}

(($#)) || set -- gcc-11 clang-16 libc++-16 arm64 mingw
for name in "$@"; do
  echo "== $name"
  if [[ $name == quick ]]; then quick; else check "$name"; fi
done
