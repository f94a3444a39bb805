# shellcheck shell=bash
# Sourced by the scripts that build: finds the checkout, and installs or lists what is missing.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
# shellcheck disable=SC2034 # The scripts that source this one use it.
build_packages=(g++ make cmake libboost-dev libcli11-dev nlohmann-json3-dev zlib1g-dev)

need_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "If the build fails, install your system's equivalents of: $*" >&2
    return
  fi
  local package missing=() sudo=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# build FOLDER TARGET [CMAKE_OPTION...]
build() {
  cmake -S "$root" -B "$root/build/$1" --log-level=WARNING "${@:3}" >&2
  cmake --build "$root/build/$1" --target "$2" --parallel "$jobs" >&2
}
