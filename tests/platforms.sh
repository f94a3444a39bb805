#!/usr/bin/env bash
# Builds the library with other compilers, libraries, processors and flags, and checks that a seed
# gives the same results with each. Needs Debian 12 on x86-64; see docs/installing.md.
# Usage: tests/platforms.sh [NAME]...   (default: all)
#   quick, which is   windows-h libc++-19 macros 32-bit bare boost-headers
#   with micromamba   newest-gcc newest-clang newest-cmake wasm
#   the whole tests   gcc-11 clang-16 libc++-16 arm64 mingw   (after a finished tests/run.sh)
set -euo pipefail
# shellcheck source=.cmake/prepare.sh
source "$(dirname "$0")/../.cmake/prepare.sh"
cd "$root"
apart=$root/build/platforms
work=$(mktemp -d)
trap 'wait; rm -rf "$work"' EXIT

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

# from_conda FOLDER PACKAGE...   Installs the newest versions, unless the folder is there already.
from_conda() {
  [[ -d $apart/conda/$1/conda-meta ]] && return
  if ! command -v micromamba >/dev/null; then
    echo "This check needs micromamba. Install it with your package manager (conda and Homebrew" \
      "have it) or as the Mamba manual says, and put it on the PATH." >&2
    exit 1
  fi
  micromamba create -q -y -p "$apart/conda/$1" --override-channels -c conda-forge "${@:2}"
}

flags=(-I"$root/include" -DBOOST_ALLOW_DEPRECATED_HEADERS -DBOOST_FORCEINLINE=inline
  -ffp-contract=off -Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow)
(cd include && find anneal -name '*.hpp' -not -path '*/detail/*' -not -name mpi.hpp \
  -not -name google_benchmark.hpp -printf '#include <%p>\n' | sort) >"$work/public.hpp"

# A cross-compiler must see these without the rest of /usr/include.
mkdir "$work/include"
ln -s /usr/include/{boost,doctest} "$work/include"

# headers COMPILER [FLAG...]   Compiles every public header.
headers() { "$@" "${flags[@]}" -fsyntax-only -include "$work/public.hpp" -x c++ /dev/null; }

# api COMPILER [FLAG...]   Also instantiates all that they declare.
api() {
  "$@" "${flags[@]}" -fsyntax-only -include "$work/public.hpp" -isystem "$work/include" -Itests \
    -DANNEAL_BIN_DIR='""' tests/api_test.cpp
}

# [runner=PROGRAM] portable NAME COMPILER [FLAG...]   Leaves its results for `compare_results`.
portable() {
  local folder=$work/$1
  mkdir -p "$folder"
  "${@:2}" "${flags[@]}" tests/platforms/portable.cpp -o "$folder/portable"
  (cd "$folder" && timeout 60 ${runner:+"$runner"} ./portable >results)
}

native() { [[ -d $work/native ]] || portable native g++ -std=c++20; }

compare_results() {
  local results
  for results in "$work"/*/results; do
    [[ -f $results && $results != */native/results ]] || continue
    native
    diff -u "$work/native/results" "$results"
    echo "$(basename "$(dirname "$results")") gives the native results"
  done
}

# boost_headers CMAKE BOOST_INCLUDE_FOLDER   Configures anneal, and a user of the installed anneal,
# with a Boost that has no CMake files. One that is too old must be refused.
boost_headers() {
  local cmake=$1 folder
  folder=$(mktemp -d -p "$work")
  mkdir -p "$folder"/{boost/include,old/boost}
  ln -s "$2/boost" "$folder/boost/include"
  echo '#define BOOST_VERSION 107300' >"$folder/old/boost/version.hpp"
  local own=(-S . -B "$folder/own" -DANNEAL_BUILD_{EXAMPLES,TESTS,BENCH}"=OFF")
  local user=(-S tests/adoption/consumer -B "$folder/user" -DWAY=find_package
    -DCMAKE_PREFIX_PATH="$folder/installed" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON)
  local hint=(-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON -DBOOST_ROOT="$folder/boost")
  "$cmake" "${own[@]}" "${hint[@]}" >/dev/null
  "$cmake" --install "$folder/own" --prefix "$folder/installed" >/dev/null
  "$cmake" "${user[@]}" "${hint[@]}" >/dev/null
  grep -qF "$folder/boost/include" "$folder/user/compile_commands.json"

  refuses_old() {
    ! "$cmake" "$@" -DBoost_INCLUDE_DIR="$folder/old" &>"$folder/log" &&
      grep -q 'Boost 1.74 or later' "$folder/log"
  }
  refuses_old "${own[@]}"
  refuses_old "${user[@]}"
}

declare -A quick_packages=(
  [windows-h]=g++-mingw-w64-x86-64-posix
  [libc++-19]='clang-19 libc++-19-dev libc++abi-19-dev'
  [macros]='qt6-base-dev libx11-dev libncurses-dev'
  [32-bit]='lib32stdc++-12-dev libc6-dev-i386 doctest-dev'
)

# Packages go in first, since two installations cannot run at once.
quick() {
  # shellcheck disable=SC2068 # Each entry is a list.
  need_packages ${quick_packages[@]}
  local name
  { for name in 32-bit macros windows-h; do platform $name; done; } &
  for name in boost-headers libc++-19 bare; do platform $name; done
  native
  wait $!
}

platform() {
  echo "== $1"
  # shellcheck disable=SC2086 # The entry is a list.
  need_packages "${build_packages[@]}" ${quick_packages[$1]-}
  local conda=$apart/conda compiler
  case $1 in
  quick) quick ;;
  windows-h)
    headers x86_64-w64-mingw32-g++-posix -std=c++20 -isystem "$work/include" -include windows.h
    ;;
  libc++-19)
    clang++-19 -std=c++20 -stdlib=libc++ "${flags[@]}" -fsyntax-only \
      examples/basics/{quick_start,long_run}.cpp
    ;;
  macros)
    headers g++ -std=c++20 -fPIC -isystem /usr/include/x86_64-linux-gnu/qt6 \
      -include tests/platforms/foreign_macros.hpp
    ;;
  32-bit)
    # The x87 rounds otherwise than SSE2. The package that links the kernel's headers into
    # /usr/include conflicts with the cross-compilers.
    compiler=(g++ -std=c++20 -m32 -msse2 -mfpmath=sse -idirafter /usr/include/x86_64-linux-gnu)
    api "${compiler[@]}"
    portable "$1" "${compiler[@]}"
    ;;
  bare)
    compiler=(g++ -std=c++20 -DBOOST_DISABLE_THREADS -fno-rtti)
    headers "${compiler[@]}"
    portable "$1" "${compiler[@]}" -fno-exceptions
    if nm -Cu "$work/$1/portable" | grep -E 'pthread_create|std::thread'; then
      echo "It was to use no threads" >&2
      exit 1
    fi
    ;;
  boost-headers) boost_headers cmake /usr/include ;;
  newest-gcc | newest-clang | newest-cmake)
    need_packages doctest-dev
    from_conda newest gxx clangxx cmake
    from_conda boost libboost-headers
    local -A tools=([newest-gcc]=g++ [newest-clang]=clang++ [newest-cmake]=cmake)
    local tool=$conda/newest/bin/${tools[$1]}
    "$tool" --version | sed -n 1p
    grep '^#define BOOST_LIB_VERSION' "$conda/boost/include/boost/version.hpp"
    if [[ $1 == newest-cmake ]]; then
      boost_headers "$tool" "$conda/boost/include"
    else
      compiler=("$tool" -std=c++26 -isystem "$conda/boost/include")
      api "${compiler[@]}" -Wno-cpp # Debian's doctest includes <ciso646>, which now warns.
      portable "$1" "${compiler[@]}" -Wl,-rpath,"$conda/newest/lib"
    fi
    ;;
  wasm)
    need_packages doctest-dev
    from_conda emscripten emscripten
    from_conda boost libboost-headers
    compiler=(micromamba run -p "$conda/emscripten" em++ -std=c++20 -isystem "$conda/boost/include")
    "${compiler[@]}" --version | sed -n 1p
    api "${compiler[@]}"
    runner=$conda/emscripten/bin/node portable "$1" "${compiler[@]}" -fexceptions
    ;;
  *) whole_tests "$1" ;;
  esac
}

whole_tests() {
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

(($#)) || set -- quick newest-{gcc,clang,cmake} wasm gcc-11 clang-16 libc++-16 arm64 mingw
for name in "$@"; do platform "$name"; done
compare_results
