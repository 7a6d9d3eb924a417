#!/usr/bin/env bash
# Uses lingcp from outside its checkout. Usage: run.sh package|fetch_content BUILD_FOLDER
set -euo pipefail
source_folder=$(cd "$(dirname "$0")/../.." && pwd)
build_folder=$2
scratch=$(mktemp -d -t 'lingcp consumer.XXXXXX')
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

expect() {
  local output
  output=$("${@:2}")
  [[ $output == *"$1"* ]] || { printf 'expected "%s" from: %s\n%s\n' "$1" "${*:2}" "$output" >&2 && exit 1; }
}

# Usage: build_consumer TARGET CMAKE_FLAG...
build_consumer() {
  cp -r "$source_folder/tests/install/consumer" .
  cmake -S consumer -B build -G Ninja "${@:2}"
  cmake --build build --target "$1"
  expect 1pl build/join_only "$scratch/agreement.codes"
}

completions() {
  COMP_WORDS=(lingcp "$@") COMP_CWORD=$#
  _lingcp
  echo "<${COMPREPLY[*]}>"
}

package() {
  cpack --config "$build_folder/CPackConfig.cmake" -B . >/dev/null
  expect libgecode49 dpkg-deb --field lingcp_*.deb Depends
  dpkg-deb --extract lingcp_*.deb root
  local prefix=$scratch/root/usr
  local data=$prefix/share/doc/lingcp/examples/data
  PATH=$prefix/bin:$PATH
  expect 2 lingcp scope --count "$data/sentences.mrs"
  expect 'subject: Frau' lingcp parse -s 'Den Mann liebt die Frau.'
  lingcp encode "$data/agreement.tdl" -o agreement.codes
  expect 1pl lingcp join agreement.codes first plural
  printf 'twice <- [pred].\ntwice(X, Y) :- Y is 2 * X.\n:- twice(21, Y), print(Y).\n' >twice.lil
  lingcp compile twice.lil -o twice
  expect 42 ./twice

  expect '.SS "lingcp induce' cat "$prefix/share/man/man1/lingcp.1"
  source "$prefix/share/bash-completion/completions/lingcp"
  expect '<induce>' completions ind
  expect '<--keep-heads --keep-roles>' completions parse --ke
  expect '<soft>' completions parse --constraints s
  expect '<>' completions parse --json ''

  (cd "$prefix/include" && printf '#include <%s>\n' lingcp/*/*.hpp) >all_headers.cpp
  build_consumer all -DCMAKE_PREFIX_PATH="$prefix" -DALL_HEADERS="$scratch/all_headers.cpp"
  expect $'2 readings\nFrau is the subject\nthe join is both' build/three_jobs
  expect 42 build/feature_structures
}

# A repository of the files as they are now, whether or not they are committed.
fetch_content() {
  mkdir repository
  (cd "$source_folder" && cp -r CMakeLists.txt cmake textio libcp dominance dependency latcode tfs cli "$scratch/repository")
  git -C repository init -q -b main
  git -C repository add .
  git -C repository -c user.name=test -c user.email= commit -q -m Snapshot
  "$build_folder/bin/lingcp" encode "$source_folder/examples/data/agreement.tdl" -o agreement.codes
  # Only the smallest library is compiled again. Of the others, it is enough that they would be built and linked.
  build_consumer join_only -DLINGCP_URL="file://$scratch/repository"
  for library in cp dominance dependency latcode; do
    expect "liblingcp_$library.a" ninja -C build -t query three_jobs
  done
}

"$1"
