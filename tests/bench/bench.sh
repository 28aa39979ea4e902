#!/bin/sh
# usage: bench.sh [run] [compile] [code] [checks] [debug]
# Prints the tables of bf-figures(7), which also lists the variables that choose programs and peers.
set -eu
: "${BUILD:?}"
BUILD=$(cd "$BUILD" && pwd)
PATH=$BUILD/bin:$BUILD/tests:$PATH
WORK=$BUILD/bench
ROUNDS=${ROUNDS:-5}
rm -rf "$WORK"
mkdir -p "$WORK"

# with_file COMMAND FILE: the command with the file in place of {}, or else after it.
with_file() {
	case $2 in
	*[!A-Za-z0-9_./+-]*) set -- "$1" "'$(printf %s "$2" | sed "s/'/'\\\\''/g")'" ;;
	esac
	case $1 in
	*'{}'*) printf '%s%s%s\n' "${1%%'{}'*}" "$2" "${1#*'{}'}" ;;
	*) printf '%s %s\n' "$1" "$2" ;;
	esac
}

# shellcheck source=tests/bench/run.sh
. tests/bench/run.sh
# shellcheck source=tests/bench/compile.sh
. tests/bench/compile.sh
# shellcheck source=tests/bench/code.sh
. tests/bench/code.sh
# shellcheck source=tests/bench/checks.sh
. tests/bench/checks.sh
# shellcheck source=tests/bench/debug.sh
. tests/bench/debug.sh

[ $# -gt 0 ] || set -- run compile code checks debug
for part; do
	case $part in
	run) bench_running ;;
	compile) bench_compiling ;;
	code) bench_code ;;
	checks) bench_checks ;;
	debug) bench_debugging ;;
	*)
		echo "bench.sh: the parts are run, compile, code, checks and debug, not $part" >&2
		exit 2
		;;
	esac
done
