# shellcheck shell=bash
# The Debian 12 and Python packages that the project needs, and ways to install those that are missing.

build_packages=(
  g++ cmake ninja-build libgecode-dev libboost-dev librange-v3-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev libpugixml-dev libutf8proc-dev zlib1g-dev libedit-dev catch2
)
test_packages=(python3 python3-venv graphviz git dpkg-dev file)
sanitizer_packages=(clang libclang-rt-dev llvm)
bench_packages=(python3 libbenchmark-dev)
lint_packages=(clang-format clang-tidy libbenchmark-dev git python3-venv)
python_test_packages=(pydelphin==1.11.0)
python_lint_packages=(ruff==0.17.8 mypy==2.5.0)

install_missing() {
  local missing=() package as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian; make sure that you have the equivalents of: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Installs them into build-python/, and puts that environment first on the PATH.
use_python_packages() {
  [[ -x build-python/bin/pip ]] || python3 -m venv build-python
  build-python/bin/pip install --quiet --disable-pip-version-check "$@"
  PATH=$PWD/build-python/bin:$PATH
}
