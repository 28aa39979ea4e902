# shellcheck shell=sh
# The part of bench.sh that races bf-run against other runtimes.

# Builds the examples as Brainfuck, beside their input and output.
build_examples() {
	PROGRAMS=$WORK/examples
	mkdir "$PROGRAMS"
	for source in examples/*.bfm examples/macro/*.bfm examples/bfpp/*.bfpp examples/bfcl/*.bfcl; do
		name=${source%.*}
		[ -f "$name.out" ] || continue
		arguments=$(sed -n '1s/^[#!/ ]*bf-build //p' "$source")
		# shellcheck disable=SC2086 # the words of the command
		(cd "${source%/*}" && bf-build -o "$PROGRAMS/${name##*/}.b" ${arguments:-${source##*/}})
		cp "$name.out" "$PROGRAMS"
		if [ -f "$name.in" ]; then cp "$name.in" "$PROGRAMS"; fi
	done
}

# The yardstick when no peer is named: one C statement for each command, built with -O2.
translate_plainly() {
	{
		echo "#include <stdint.h>
#include <stdio.h>
static uint${bits}_t tape[1 << 24];
int main(void) { uint${bits}_t *p = tape + (1 << 23); int c;"
		bf-strip "$1" | fold -w 1 | sed -e 's/^+$/++*p;/; s/^-$/--*p;/; s/^>$/++p;/; s/^<$/--p;/' \
			-e 's/^\[$/while (*p) {/; s/^]$/}/; s/^\.$/putchar(*p);/' \
			-e 's/^,$/if ((c = getchar()) != EOF) *p = c;/'
		echo 'return 0; }'
	} >"$2.c"
	$CC -O2 -o "$2" "$2.c"
}

# race_program ENGINE PEERS NAME[:BITS]: prints the name, then each runner's seconds and verdict.
race_program() {
	stem=$PROGRAMS/${3%:*} label=${3##*/} bits=$BITS
	case $3 in *:*) bits=${3##*:} ;; esac
	rivals=$(printf '%s\n' "$2" | sed "s/{bits}/$bits/g")
	set -- "$(with_file "bf-run -x $1 -c $bits" "$stem.b")"
	if [ -z "$rivals" ]; then
		[ -f "$WORK/$label" ] || translate_plainly "$stem.b" "$WORK/$label"
		set -- "$@" "$(with_file '{}' "$WORK/$label")"
	fi
	while [ -n "$rivals" ]; do
		set -- "$@" "$(with_file "${rivals%%;*}" "$stem.b")"
		case $rivals in *';'*) rivals=${rivals#*;} ;; *) rivals= ;; esac
	done
	if [ -f "$stem.in" ]; then set -- -i "$stem.in" "$@"; fi
	echo "$label $(race -r "$ROUNDS" -e "$stem.out" "$@" | cut -d ' ' -f 1,4 | tr '\n' ' ')"
}

# One on each line: those of NAMES, or else every program that has an expected output.
program_names() {
	for name in ${NAMES-}; do printf '%s\n' "$name"; done
	for expected in "$PROGRAMS"/*.out; do
		name=${expected##*/}
		if [ -z "${NAMES-}" ] && [ -f "${expected%.out}.b" ]; then printf '%s\n' "${name%.out}"; fi
	done
}

# runtime_table ENGINE PEERS
runtime_table() {
	program_names | while IFS= read -r name; do
		race_program "$1" "$2" "$name"
	done | awk -v engine="$1" -v peers="${2:-$CC -O2}" -v bits="$BITS" '
		BEGIN {
			count = split(peers, commands, ";")
			printf "\nbf-run -x %s, %d-bit cells: seconds, and the ratio to the fastest peer\n", engine, bits
			printf "%-14s %10s", "program", "bf-run"
			for (i = 1; i <= count; i++) {
				split(commands[i], words, " ")
				sub(/.*\//, "", words[1])
				printf " %10.10s", words[1]
			}
			printf " %7s\n", "ratio"
		}
		{
			printf "%-14s", $1
			best = 0
			for (i = 2; i < NF; i += 2) {
				printf " %10s", $(i + 1) == "ok" ? $i : $(i + 1)
				if (i > 2 && $(i + 1) == "ok" && (!best || $i < best)) best = $i
			}
			if ($3 != "ok") broken = 1
			if ($3 != "ok" || !best) { print ""; next }
			ratio = $2 / best
			logs += log(ratio)
			raced++
			if (ratio > worst) worst = ratio
			printf " %7.2f\n", ratio
			fflush()
		}
		END {
			if (raced) printf "geometric mean %.2f, worst %.2f\n", exp(logs / raced), worst
			else print "nothing was compared"
			exit broken || !raced
		}'
}

bench_running() {
	BITS=${BITS:-8}
	[ -n "${PROGRAMS-}" ] || build_examples
	for name in ${NAMES-}; do
		for file in "$PROGRAMS/${name%:*}.b" "$PROGRAMS/${name%:*}.out"; do
			[ -f "$file" ] || { echo "bench.sh: there is no $file" >&2 && exit 2; }
		done
	done
	if [ -n "${PEERS-}" ] || [ -z "${INTERP_PEERS-}" ]; then runtime_table jit "${PEERS-}"; fi
	if [ -n "${INTERP_PEERS-}" ] || [ -z "${PEERS-}" ]; then runtime_table interp "${INTERP_PEERS-}"; fi
}
