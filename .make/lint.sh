#!/bin/sh
# Checks the named files and folders, or the whole tree, and reports every kind of fault.
set -u
: "${LANGUAGE_FLAGS:?}" "${WARNINGS:?}"
[ $# -gt 0 ] || set -- cmd common man tests examples .make .ci
jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}

status=0
# check FILES COMMAND...
check() {
	files=$1
	shift
	[ -n "$files" ] || return 0
	echo "  lint $1"
	printf '%s\n' "$files" | xargs -P "$jobs" -n 16 "$@" || status=1
}

c_files=$(find "$@" -name '*.[ch]') || status=1
sources=$(find "$@" -name '*.c')
if [ -n "$c_files" ]; then
	echo "  lint layers"
	printf '%s\n' "$c_files" | awk -f .make/includes.awk -f .make/layers.awk || status=1
fi
check "$c_files" clang-format --dry-run --Werror
# shellcheck disable=SC2086 # lists of flags
check "$sources" ${CC:-cc} $LANGUAGE_FLAGS $WARNINGS -Werror -fsyntax-only
check "$(find "$@" -name '*.sh' -o -name '*.bash' -o -name '*.bats' -o -path .ci/run)" shellcheck -x
check "$(find "$@" -path 'man/*.[1-9]')" mandoc -T lint -W warning
if [ -n "$sources" ]; then
	echo "  lint clang-tidy"
	printf '%s\n' "$sources" | xargs -P "$jobs" -n 4 \
		sh -c "clang-tidy --quiet \"\$@\" -- $LANGUAGE_FLAGS -fno-caret-diagnostics" sh || status=1
fi
exit $status
