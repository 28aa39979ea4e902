#!/bin/sh
# Runs the named Bats files or folders against $BUILD, $JOBS files at a time (by default one for each
# processor). Results show as they come; what the failed tests printed and a count follow.
set -eu

# With --file, this script is one of its own jobs.
if [ "${1-}" = --file ]; then
	name=${2%.bats}
	name=${name##*tests/}
	{ bats --tap "$2" </dev/null 2>&1 || echo "bats failed"; } | while IFS= read -r line; do
		case $line in
		'ok '* | 'not ok '*)
			line="${line%% [0-9]*} $name: ${line#*[0-9] }"
			printf '%s\n' "$line"
			;;
		esac
		printf '%s\n' "$line" >&3
	done 3>"$LOGS/$(printf %s "$name" | tr /. --).$$"
	exit
fi

if ! command -v bats >/dev/null; then
	echo "The tests need Bats: apt-get install bats, brew install bats-core or pkg install bats-core." >&2
	exit 1
fi
BUILD=$(cd "${BUILD:?}" && pwd)

# For a cross build: stand-ins that run each program under $EMULATOR. The program is told the
# stand-in's name, so that bf-build finds the other stand-ins beside it.
if [ -n "${EMULATOR-}" ]; then
	# Some tests empty PATH.
	EMULATOR=$(command -v "${EMULATOR%% *}")${EMULATOR#"${EMULATOR%% *}"}
	rm -rf "$BUILD/emulated"
	mkdir -p "$BUILD/emulated/bin" "$BUILD/emulated/tests"
	for program in "$BUILD"/bin/* "$BUILD"/tests/*; do
		stand_in=$BUILD/emulated/${program#"$BUILD"/}
		# shellcheck disable=SC2016 # for the stand-in to expand
		printf '#!/bin/sh\nQEMU_ARGV0=$0 exec %s "%s" "$@"\n' "$EMULATOR" "$program" >"$stand_in"
		chmod 755 "$stand_in"
	done
	BUILD=$BUILD/emulated
	export EMULATED=1
fi
LOGS=$BUILD/logs
export BUILD LOGS
unset MAKEFLAGS MFLAGS MAKELEVEL
rm -rf "$LOGS"
mkdir "$LOGS"

# A signal that nohup or "&" has set to be ignored would be ignored by every tool, and no shell can
# undo that. Where env cannot either, the tests pass over such signals.
reset_signals=--default-signal
env $reset_signals true 2>/dev/null || reset_signals=

# Bats's own --jobs needs GNU parallel, and the shell's "&" would have the tests ignore SIGINT.
for named; do
	if [ -d "$named" ]; then find "${named%/}" -name '*.bats' | LC_ALL=C sort; else printf '%s\n' "$named"; fi
done | sed 's/./\\&/g' |
	env $reset_signals xargs -P "${JOBS:-$(getconf _NPROCESSORS_ONLN)}" -n 1 sh "$0" --file

awk '
	/^bats failed$/ { broken = 1; next }
	/^ok .*# skip/ { skipped++ }
	/^ok / { ran++; next }
	/^not ok / { failed++; print "" }
	!/^1\.\.[0-9]+$/
	END {
		printf "%d passed, %d failed, %d skipped\n", ran - skipped, failed, skipped
		exit broken || failed || !ran
	}' "$LOGS"/*
