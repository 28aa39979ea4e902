# How the tools treat what they share with other processes: descriptors, signals and limits.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers
load ../support/signals

@test "bf-run gives unread input back to a file, however the run ends" {
	echo ',.' >ends.b
	echo ',.[]' >spins.b
	for arguments in ends.b '-x interp ends.b' '-i /dev/stdin ends.b' '-s 100 spins.b 2>/dev/null'; do
		feed abc "bf-run $arguments; cat"
		prints abc
	done
	[ -w /dev/full ] || return 0
	feed abc 'bf-run ends.b >/dev/full; cat'
	same "$output" bc
}

@test "bf-run's output survives every signal that ends it" {
	prints_and_spins >program.b
	output_survives 'HUP TERM ALRM USR1 USR2 PIPE XCPU VTALRM ABRT TRAP' bf-run program.b
}

@test "a signal that was ignored at the start stays ignored" {
	prints_and_spins >program.b
	(trap '' HUP && exec bf-run program.b) </dev/null >out 3>&- &
	until [ -s out ]; do sleep 0.02; done
	kill -s HUP $!
	sleep 0.1
	kill -s TERM $!
	wait $! || same "$(kill -l $?)" TERM
}

@test "a signal in the middle of a blocked write loses nothing, and repeats nothing" {
	# Prints 1 to 255 over and over, and takes one byte of input for each byte of output.
	echo '+[[>,<.+]+]' >count.b
	LC_ALL=C awk 'BEGIN { for (i = 0; i < 1530000; i++) printf "%c", i % 255 + 1 }' >wanted
	mkfifo pipe
	{
		bf-run count.b <&4 >pipe 3>&- &
		{
			dd bs=1000 count=1 2>/dev/null
			sleep 0.3
			kill $!
			cat
		} <pipe >got
		wait $! || same $? 143
		taken=$(($(wc -c <wanted) - $(wc -c <&4)))
	} 4<wanted
	length=$(wc -c <got)
	head -c "$length" wanted | cmp - got
	# The signal may also have come between a read and its write.
	[ $((taken - length)) -le 1 ] || fail "took $taken, wrote $length"
}

@test "a failed write is taken back before its message, and later writers follow on" {
	repeat 50000 '+.' >long
	feed '' 'ulimit -f 8; { echo before; bf-opt long; echo after; } >out 2>&1'
	same "$(cat -v out)" $'before\nbf-opt: error: cannot write the output: File too large\nafter'
	echo old >log
	feed '' 'ulimit -f 8; bf-opt long >>log'
	exits 1
	same "$(cat log)" old
}

@test "the deep stack leaves room for the heap under a cap on data" {
	needs_memory_cap
	repeat 300000 '+>' >long.bfpp
	# Just above a power of two, so that a stack of that size would fit and leave nothing.
	feed '' 'ulimit -d 266000; bf-from-bfpp long.bfpp | wc -c'
	same "$stderr" ''
	[ "$output" -gt 500000 ]
}
