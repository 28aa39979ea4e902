# For the tests of bf-debug.
# shellcheck disable=SC2154 # Bats's run sets output

# debug 'COMMAND; COMMAND...' ARGUMENT...: a session.
debug() {
	awk -v script="$1" 'BEGIN {
		while (match(script, /; [a-z#;]/)) {
			print substr(script, 1, RSTART - 1)
			script = substr(script, RSTART + 2)
		}
		print script
	}' >commands
	run --separate-stderr bf-debug "${@:2}" <commands
}

# The last session succeeded, and these lines are among its answers, in this order.
answers() {
	local rest=$'\n'$output$'\n' line
	exits 0 && same "$stderr" '' || return
	for line; do
		[[ $rest == *$'\n'"$line"$'\n'* ]] || fail "wanted the line: $line" || return
		rest=$'\n'${rest#*$'\n'"$line"$'\n'}
	done
}

# The last line of the last session's answers that names a place ends in this one.
ends_at() {
	exits 0 && same "$(grep -E '^[^#| ].*:[0-9]+$' <<<"$output" | grep -v -e ' changed at ' -e '^Breakpoint [0-9]*: ' | tail -n 1)" "$1"
}

# refused WORDS: the last session had a command that failed with this message.
refused() {
	exits 1 && says 'bf-debug: error: ' "$@"
}
