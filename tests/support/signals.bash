# For the tests that end a running program by a signal.

# A program that prints AA and never ends. The read flushes the first A, which shows that it is on.
prints_and_spins() {
	echo "$(repeat 65 +).,.[]"
}

is_ignored() {
	sh -c "kill -s $1 \$\$" 2>/dev/null
}

# output_survives SIGNALS COMMAND...: the command, which runs that program, dies of each signal and
# still writes the second A.
output_survives() {
	local signal pause status
	ulimit -c 0
	for signal in $1; do
		if is_ignored "$signal"; then continue; fi
		# Nothing shows when the second byte is in the buffer, so a busy machine gets more time.
		for pause in 0.02 0.5 5; do
			rm -f out
			"${@:2}" </dev/null >out 2>/dev/null 3>&- &
			until [ -s out ]; do sleep 0.02; done
			sleep $pause
			kill -s "$signal" $!
			status=0
			wait $! || status=$?
			same "$(kill -l $status)" "$signal"
			[ "$(cat out)" = A ] || break
		done
		same "$(cat out)" AA
	done
}
