# shellcheck shell=bash
# Shared by the scripts: the Debian packages that each job needs, installing them, and building.
# Everything here prints to standard error, so that standard output stays the program's.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# A name with parentheses is a pattern, for a package whose name depends on the system. Any package
# that matches it will do, and the oldest that the system offers is the one to be installed.
# shellcheck disable=SC2034  # Each script uses some of these.
{
  hunspell_dictionaries=(hunspell-en-us hunspell-de-de hunspell-fr-classical hunspell-pl hunspell-sk)
  program_packages=(g++ cmake ninja-build libabsl-dev libcli11-dev libfmt-dev libicu-dev
    liblzma-dev libmd4c-dev libminizip-dev libre2-dev libtomlplusplus-dev libxml2-dev libxxhash-dev
    zlib1g-dev wamerican
    'libboost1[.](8[1-9]|9[0-9])-dev' libnghttp2-dev libprotobuf-dev libspdlog-dev libssl-dev
    protobuf-compiler)
  python_packages=(pybind11-dev python3-dev)
  test_packages=(libgtest-dev libgmock-dev python3 python3-pytest pkg-config graphviz libfst-tools time
    wamerican-insane wngerman wukrainian wpolish
    'chromium(-browser)?' 'chromium-(chrome)?driver'
    acl aspell aspell-en curl etcd-client etcd-server haproxy nghttp2-client openssl protobuf-compiler-grpc
    openapi-specification python3-jsonschema
    python3-grpcio python3-h2 python3-prometheus-client python3-protobuf python3-selenium
    ccache groff-base libsimde-dev mypy strace "${python_packages[@]}"
    emacs-nox git hunspell neovim libhunspell-dev "${hunspell_dictionaries[@]}"
    hunspell-eu hunspell-hu hunspell-ko hunspell-mn hunspell-nl)
  bench_packages=(libbenchmark-dev libdawgdic-dev dawgdic-tools libmarisa-dev marisa python3 time
    wamerican-insane wngerman wukrainian wpolish
    libfst-dev libgrpc++-dev nghttp2-client pkg-config protobuf-compiler-grpc redis-server
    "${python_packages[@]}" aspell-en wfrench libaspell-dev libhunspell-dev "${hunspell_dictionaries[@]}")
  other_language_peers=(default-jdk-headless libmorfologik-stemming2-java librust-fst-dev rustc
    python3-matplotlib webext-ublock-origin-firefox)
  fuzzy_bench_packages=(default-jdk-headless git hunspell-es hunspell-pt-pt hunspell-ru
    liblucene8-java python3-jieba)
  spelling_bench_packages=(aspell-de aspell-es aspell-fr aspell-pl aspell-pt-pt aspell-ru hunspell-es
    hunspell-pt-pt hunspell-ru)
  records_bench_packages=(default-jdk-headless iso-codes liblucene8-java)
  live_bench_packages=(etcd-server)
  hunspell_bench_packages=(default-jdk-headless git libmorfologik-stemming2-java)
  scan_bench_packages=(bible-kjv dict-gcide libhyperscan-dev librust-aho-corasick-dev rustc
    webext-ublock-origin-firefox)
  released_test_packages=(git grpc-proto)
  fuzz_packages=(clang-19 libclang-rt-19-dev)
  packaging_packages=(dpkg-dev file)
  trial_packages=("${packaging_packages[@]}" clang-19 git make python3-build python3-pybind11
    python3-setuptools python3-venv python3-wheel)
  lint_packages=(clang-format-19 clang-tidy-22 flake8 git hunspell-en-gb mypy python3-pybind11 shellcheck)
}

# Installs those of the given packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    list_missing_elsewhere "$@"
    return
  fi
  local package installed missing=() as_root=()
  installed=$'\n'$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' 2>/dev/null || true)$'\n'
  for package in "$@"; do
    if [[ $package == *'('* ]]; then
      [[ $installed =~ $'\n''installed '$package$'\n' ]] || missing+=("$package")
    else
      [[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      package=$(offered_names "${missing[@]}") || return
      echo "There is no sudo here. As root, run: apt-get install $package" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  echo "Some packages are missing; asking the system what it offers." >&2
  # One unreachable source must not stop an install that the others can serve.
  "${apt[@]}" update >&2 </dev/null || true
  package=$(offered_names "${missing[@]}") || return
  echo "Installing Debian packages: $package" >&2
  read -ra missing <<<"$package"
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Debian's npm conflicts with other builds of Node, which bring their own.
install_npm() {
  command -v npm >/dev/null || install_packages nodejs npm
}

# Prints the packages on one line, with this system's name in the place of each pattern.
offered_names() {
  local package name names=()
  for package in "$@"; do
    name=$package
    if [[ $package == *'('* ]]; then
      name=$(apt-cache pkgnames | grep -Ex "$package" | sort -V | sed -n 1p) || true
    fi
    if [[ -z $name ]]; then
      echo "This system offers no package that matches $package. Run apt-get update, or use" \
        "Debian 12, Ubuntu 24.04 or a later release." >&2
      return 1
    fi
    names+=("$name")
  done
  echo "${names[*]}"
}

# Whether the tool, header or file that a Debian package stands for is here.
is_present() {
  local header
  case $1 in
    g++) command -v "${CXX:-c++}"; return ;;
    ninja-build) command -v ninja; return ;;
    graphviz) command -v dot; return ;;
    libfst-tools) command -v fstminimize; return ;;
    dawgdic-tools) command -v dawgdic-build; return ;;
    marisa) command -v marisa-build; return ;;
    time) [[ -x /usr/bin/time ]]; return ;;
    'chromium('*) command -v chromium || command -v chromium-browser; return ;;
    etcd-server) command -v etcd; return ;;
    etcd-client) command -v etcdctl; return ;;
    acl) command -v setfacl; return ;;
    chromium-*) command -v chromedriver; return ;;
    nghttp2-client) command -v h2load; return ;;
    protobuf-compiler) command -v protoc; return ;;
    openapi-specification) [[ -d /usr/share/openapi-specification ]]; return ;;
    grpc-proto) [[ -d /usr/share/grpc-proto ]]; return ;;
    protobuf-compiler-grpc) command -v grpc_python_plugin; return ;;
    python3-grpcio) python3 -c 'import grpc'; return ;;
    python3-protobuf) python3 -c 'import google.protobuf'; return ;;
    python3-dev) command -v python3-config; return ;;
    python3-*) python3 -c "import $(tr - _ <<<"${1#python3-}")"; return ;;
    default-jdk-headless) command -v javac; return ;;
    libmorfologik-*) [[ -f /usr/share/java/morfologik-fsa.jar ]]; return ;;
    liblucene8-java | iso-codes | bible-kjv | dict-gcide) return 0 ;; # The benchmark that needs one says so.
    librust-*) [[ -d /usr/share/cargo/registry ]]; return ;;
    neovim) command -v nvim; return ;;
    libxml2-dev) command -v xml2-config; return ;;
    emacs-nox) command -v emacs; return ;;
    groff-base) command -v groff; return ;;
    dpkg-dev) command -v dpkg-shlibdeps; return ;;
    libclang-rt-*) return 0 ;; # Elsewhere it comes with Clang.
    w* | hunspell-* | aspell-*) return 0 ;; # Word lists: whatever needs one says so.
    libabsl-dev) header=absl/base/config.h ;;
    libcli11-dev) header=CLI/Version.hpp ;;
    libfmt-dev) header=fmt/format.h ;;
    libicu-dev) header=unicode/uvernum.h ;;
    libxxhash-dev) header=xxhash.h ;;
    zlib1g-dev) header=zlib.h ;;
    liblzma-dev) header=lzma.h ;;
    libmd4c-dev) header=md4c.h ;;
    libtomlplusplus-dev) header=toml++/toml.h ;;
    libminizip-dev) header=minizip/unzip.h ;;
    libboost*) header=boost/json/fwd.hpp ;;
    libnghttp2-dev) header=nghttp2/nghttp2.h ;;
    libprotobuf-dev) header=google/protobuf/stubs/common.h ;;
    libspdlog-dev) header=spdlog/version.h ;;
    libssl-dev) header=openssl/types.h ;;
    libgrpc++-dev) header=grpcpp/server.h ;;
    libfst-dev) header=fst/log.h ;;
    libre2-dev) header=re2/re2.h ;;
    libsimde-dev) header=simde/simde-common.h ;;
    libhyperscan-dev) header=hs/hs.h ;;
    libgtest-dev) header=gtest/gtest.h ;;
    libgmock-dev) header=gmock/gmock.h ;;
    libbenchmark-dev) header=benchmark/benchmark.h ;;
    libdawgdic-dev) header=dawgdic/dictionary.h ;;
    libmarisa-dev) header=marisa.h ;;
    libhunspell-dev) header=hunspell/hunspell.h ;;
    pybind11-dev) command -v pybind11-config || [[ -d /usr/include/pybind11 ]]; return ;;
    libaspell-dev) header=aspell.h ;;
    *) command -v "$1"; return ;;
  esac
  "${CXX:-c++}" -std=c++20 -E -x c++ - <<<"#include <$header>"
}

# Only warns: CMake may find a library that is outside the compiler's own search path.
list_missing_elsewhere() {
  local package missing=()
  for package in "$@"; do
    is_present "$package" >/dev/null 2>&1 || missing+=("$package")
  done
  ((${#missing[@]} == 0)) ||
    echo "Missing, by their Debian names; please install their equivalents: ${missing[*]}" >&2
}

# Configures and builds a preset of CMakePresets.json in FOLDER, silently if it is up to date.
# Usage: build PRESET FOLDER [CMAKE OPTION...]
build() (
  local preset=$1 folder=$2 log
  shift 2
  cd "$root" && mkdir -p "$folder" || return
  # ccache makes a second build of the same code quick, as after a change of branch or of preset.
  if command -v ccache >/dev/null; then
    CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER-ccache}
  fi
  # Two scripts in one pipeline share the folder.
  if command -v flock >/dev/null; then
    exec 9>"$folder/.lock" && flock 9
  fi
  if [[ $(cat "$folder/.preset" 2>/dev/null) != "$preset $*" || ! -f $folder/build.ninja ]]; then
    rm -f "$folder/.preset"
    log=$(cmake --preset "$preset" "-DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER-}" \
      "$@" 2>&1) || { echo "$log" >&2; return 1; }
    echo "$preset $*" >"$folder/.preset"
  fi
  [[ $(ninja -C "$folder" -n) == *"no work to do"* ]] || cmake --build --preset "$preset" >&2
) </dev/null

# Extracts a release unless that is done, and prints its folder.
extract_release() {
  local commit folder
  commit=$(sed -n 's/^commit = "\(.*\)"$/\1/p' "$root/tests/compatibility/$1/release.toml") ||
    return
  folder=$root/build/compatibility/$commit
  if [[ ! -d $folder ]]; then
    if ! git -C "$root" cat-file -e "$commit^{commit}" 2>/dev/null; then
      echo "Release $1 is commit $commit, which is not in this history. In a shallow clone, run:" \
        "git fetch --unshallow" >&2
      return 1
    fi
    rm -rf "$folder.part" && mkdir -p "$folder.part" &&
      git -C "$root" archive "$commit" | tar -x -C "$folder.part" &&
      mv "$folder.part" "$folder" || return
  fi
  echo "$folder"
}
