#!/bin/sh
# Checks the named files and folders, or the whole tree, and reports every kind of fault.
set -u
: "${CC:?}" "${LANGUAGE:?}" "${WARNINGS:?}"
[ $# -gt 0 ] || set -- cmd common man tests examples .make .ci

status=0
# check FILES COMMAND...
check() {
	files=$1
	shift
	[ -n "$files" ] || return 0
	echo "  lint $1"
	printf '%s\n' "$files" | xargs "$@" || status=1
}

sources=$(find "$@" -name '*.c')
check "$(find "$@" -name '*.[ch]')" clang-format --dry-run --Werror
# shellcheck disable=SC2086 # lists of flags
check "$sources" $CC $LANGUAGE $WARNINGS -Werror -fsyntax-only
check "$(find "$@" -name '*.sh' -o -name '*.bash' -o -name '*.bats' -o -path .ci/run)" shellcheck -x
check "$(find "$@" -path 'man/*.[1-9]')" mandoc -T lint -W warning
if [ -n "$sources" ]; then
	echo "  lint clang-tidy"
	printf '%s\n' "$sources" |
		xargs -P "$(getconf _NPROCESSORS_ONLN)" -n 4 \
			sh -c "clang-tidy --quiet \"\$@\" -- $LANGUAGE -fno-caret-diagnostics" sh || status=1
fi
exit $status
