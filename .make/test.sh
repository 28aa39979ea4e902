#!/bin/sh
# Runs the named Bats files or folders against $BUILD and ends with a count.
set -eu

if ! command -v bats >/dev/null; then
	echo "The tests need Bats: apt-get install bats, brew install bats-core or pkg install bats-core." >&2
	exit 1
fi
BUILD=$(cd "${BUILD:?}" && pwd)

# For a cross build: stand-ins that run each program under $EMULATOR.
if [ -n "${EMULATOR-}" ]; then
	rm -rf "$BUILD/emulated"
	mkdir -p "$BUILD/emulated/bin" "$BUILD/emulated/tests"
	for program in "$BUILD"/bin/* "$BUILD"/tests/*; do
		stand_in=$BUILD/emulated/${program#"$BUILD"/}
		if [ -f "cmd/${program##*/}/main.sh" ]; then
			cp "$program" "$stand_in"
		else
			printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$EMULATOR" "$program" >"$stand_in"
		fi
		chmod 755 "$stand_in"
	done
	BUILD=$BUILD/emulated
	export EMULATED=1
fi
export BUILD
unset MAKEFLAGS MFLAGS MAKELEVEL

{ bats --tap "$@" </dev/null || echo "bats failed"; } | tee "$BUILD/tests.log"
awk '
	/^bats failed$/ { broken = 1 }
	/^ok .*# skip/ { skipped++ }
	/^ok / { ran++ }
	/^not ok / { failed++ }
	END {
		printf "%d passed, %d failed, %d skipped\n", ran - skipped, failed, skipped
		exit broken || failed || !ran
	}' "$BUILD/tests.log"
