#!/bin/sh
# Runs the named Bats files or folders against $BUILD and ends with a count.
set -eu

if ! command -v bats >/dev/null; then
	echo "The tests need Bats: apt-get install bats, brew install bats-core or pkg install bats-core." >&2
	exit 1
fi
BUILD=$(cd "${BUILD:?}" && pwd)
export BUILD
unset MAKEFLAGS MFLAGS MAKELEVEL

{ bats --tap "$@" </dev/null || echo "bats failed"; } | awk '
	/^bats failed$/ { broken = 1; next }
	/^ok .*# skip/ { skipped++ }
	/^ok / { ran++ }
	/^not ok / { failed++ }
	{ print; fflush() }
	END {
		printf "%d passed, %d failed, %d skipped\n", ran - skipped, failed, skipped
		exit broken || failed || !ran
	}'
