# shellcheck shell=sh
# The part of bench.sh that times bf-debug against bf-run -s, on the same run.

# debug_session NAME COMMAND...: prints the command line of a session with those commands.
debug_session() {
	script=$WORK/$1
	shift
	printf '%s\n' "$@" >"$script"
	with_file "$(with_file "bf-debug -s $DEBUG_STEPS -x" "$script")" "$WORK/debugged.b"
}

bench_debugging() {
	DEBUG_STEPS=1000000000
	bf-build -g -l std examples/macro/count-primes.bfm >"$WORK/debugged.b"
	hottest=$(bf-run -p -s 10000000 "$WORK/debugged.b" 2>&1 | sed -n 's/.*% .*\.bfm:\([0-9]*\): .*/\1/p' | sed -n 1p)
	printf '\nbf-debug over %s steps: time against bf-run -s\n' "$DEBUG_STEPS"
	race -r "$ROUNDS" -t 300 \
		"$(with_file "bf-run -s $DEBUG_STEPS" "$WORK/debugged.b") 2>/dev/null || true" \
		"$(debug_session plain run)" \
		"$(debug_session condition "break $hottest if 0 > 255" run)" \
		"$(debug_session watch 'watch 5000' run)" \
		"$(debug_session back run 'reverse-step 100')" \
		"$(debug_session undo run 'reverse-stepi 1000')" |
		awk 'BEGIN { split("bf-run -s:run:a condition on the hottest line:a watched cell:then 100 reverse steps:then reverse-stepi 1000", names, ":") }
			NR == 1 { base = $2 }
			{ printf "%-32s %8.3f s %6.2f x %6.1f MiB\n", names[NR], $2, $2 / base, $3 / 1024 }
			$4 != "ok" { exit 1 }'
}
