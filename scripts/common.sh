# shellcheck shell=bash
# Set-up that the other scripts share. It never uses standard input or output.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs those of the given Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "ordflow: no dpkg here; assuming the equivalents of: $*" >&2
    return
  fi
  local installed package missing=() sudo=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "ordflow: installing ${missing[*]}" >&2
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq </dev/null >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# shellcheck disable=SC2034 # The scripts that source this file use it.
build_packages=(g++ cmake ninja-build libboost-graph-dev libcli11-dev libeigen3-dev libfmt-dev
  libmetis-dev libmimalloc-dev libpugixml-dev libspdlog-dev libtbb-dev nlohmann-json3-dev zlib1g-dev)
# shellcheck disable=SC2034
test_packages=(libgtest-dev libgmock-dev coinor-clp python3-jsonschema gnuplot-nox jq
  parallel python3-matplotlib python3-pandas)
python_packages=(pybind11-dev python3-dev python3-networkx python3-numpy python3-pandas python3-pip
  python3-pytest python3-scipy python3-setuptools python3-venv python3-wheel)
# Debian's interpreter, since it is the one that sees Debian's packages.
python=/usr/bin/python3
[[ -x $python ]] || python=python3

# Builds the wheel into build-python/wheel, and installs it into the environment build-python/venv.
install_python_module() {
  local folder=$root/build-python
  install_packages "${build_packages[@]}" "${python_packages[@]}"
  [[ -x $folder/venv/bin/python ]] || "$python" -m venv --system-site-packages --without-pip "$folder/venv"
  rm -rf "$folder/wheel"
  local pip=("$folder/venv/bin/python" -m pip --quiet --disable-pip-version-check)
  "${pip[@]}" wheel --no-build-isolation --no-index --no-deps --wheel-dir "$folder/wheel" "$root" >&2
  "${pip[@]}" install --no-index --no-deps --force-reinstall "$folder"/wheel/*.whl >&2
}

# Installs the tools of package.json into node_modules, unless they are there.
install_node_tools() {
  command -v npm >/dev/null || install_packages nodejs npm
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] ||
    npm --prefix "$root" ci --ignore-scripts --no-audit --no-fund --loglevel=error </dev/null >&2
}

# build FOLDER TARGET [CMAKE_OPTION...]: silent when there is nothing to do.
build() {
  local folder=$root/$1 target=$2
  shift 2
  mkdir -p "$folder"
  (
    flock 9 # Several scripts may start at once.
    if [[ ! -f $folder/CMakeCache.txt ]]; then
      cmake -S "$root" -B "$folder" -G Ninja -DCMAKE_UNITY_BUILD=ON --log-level=WARNING "$@"
    elif (($# > 0)); then
      cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >/dev/null
    fi
    cmake --build "$folder" --target "$target" --parallel "$(nproc)" |
      sed -u '/Re-checking globbed/d; /no work to do/d'
  ) 9>"$folder/.lock" </dev/null >&2
}
