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

# refused WORDS: the last session had a command that failed with this message.
refused() {
	exits 1 && says 'bf-debug: error: ' "$@"
}
