# How runs on the exact engine end: interrupts, wraps, failed checks, and where the reports go.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

@test "-w stops at the first cell that wraps, even in passing or inside a loop" {
	feed '+-\n>-+' 'bf-run -w'
	exits 3
	says ':2:2: error: cell 1 would wrap from 0 to 255'
	feed "$(repeat 100 +)[->+++<]" 'bf-run -wt'
	exits 3
	says ':1:104: error: cell 1 would wrap from 255 to 0' '14 [255]'
	feed "$(repeat 100 +)[->+++<]" 'bf-run -w -c 16'
	prints ''
}

@test "Ctrl-C gives the place and the reports, and then ends the process" {
	echo "$(repeat 65 +).[>+<]" >p
	run on-terminal A $'\003' 'exec bf-run -pt -F stacks p'
	exits 130
	[[ $output == *'p:1:'*'interrupted after'*'final tape'*'profile: '* ]]
	grep -q '^top-level;p:1 ' stacks
}

@test "so does Ctrl-C while the program waits for input" {
	echo "$(repeat 65 +).," >p
	run on-terminal A $'\003' 'exec bf-run -p p'
	exits 130
	[[ $output == *'p:1:67: '*'interrupted after 66 steps'*'profile: 66 steps'* ]]
}

@test "SIGTERM gives the same reports, and then ends the process" {
	echo "$(repeat 65 +).,[>+<[>]<]" >p
	bf-run -p -F stacks p </dev/null >out 2>err 3>&- &
	until [ -s out ]; do sleep 0.02; done
	kill $!
	status=0
	wait $! || status=$?
	same "$(kill -l $status)" TERM
	[[ $(<err) == 'p:1:'*'interrupted after'*'profile: '* ]]
	grep -q '^top-level;p:1 ' stacks
}

@test "leaps count every step, in machine code and without it" {
	# Adds 255 to a number of two cells, 255 * 255 times; then ferries a cell along a trail.
	echo '-[>-[>-[->+>+<[>-]>[->>+<]<<<]<-]<-] >>>>>>>>>>+>+>+>+>+<<<<<<-[->>[>]>+<<[<]<]' >p
	for engine in jit interp; do
		run bf-run -x $engine -p p
		[[ $output == 'profile: 265895924 steps'* ]]
		run bf-run -x $engine -t -s 123456789 p
		[[ $output == *'p:1:20: '*'limit of 123456789 steps'*'137  153  171  100    0   [0] 122'* ]]
	done
}

@test "a failure marker stops the run with its text, but only when it is reached" {
	printf '%s\n' '#@ line 1 7 a%2Esbf   assert(x)' '#@ call 1 0 0 0 failure:3:1:2:0:too%20big' ',.[[-]]' >code
	feed 'A' 'bf-run code'
	exits 3
	same "$output" A
	says 'a.sbf:7:3: error: too big'
	feed '' 'bf-run code >/dev/null'
	prints ''
}

@test "a stop inside a library is reported at the user's line" {
	printf 'spin() {\n  while(1(+); )\n}\nspin()\n' >a.bfm
	feed '' 'bf-build -g -l std a.bfm | bf-run -s 500'
	exits 3
	[[ $stderr == 'a.bfm:2:'*"limit of 500 steps"*"a.bfm:4:1: note: in 'spin'"* && $stderr != *'<co'* ]]
}

@test "-F - starts on a line of its own" {
	feed "$(repeat 65 +)." 'bf-run -F -'
	prints $'A\ntop-level;<stdin>:1 66'
	feed "$(repeat 10 +)." 'bf-run -F /dev/stdout'
	prints $'\ntop-level;<stdin>:1 11'
}

@test "-F adds to a log that is already open" {
	echo earlier >log
	feed '+' 'bf-run -F /dev/stderr 2>>log && echo ++ | bf-run -F log 2>>log && echo +++ | bf-run -F /dev/fd/3 3>>log; cat log'
	prints $'earlier\ntop-level;<stdin>:1 1\ntop-level;<stdin>:1 2\ntop-level;<stdin>:1 3'
}

@test "-d gives the right column far along a line" {
	feed "$(repeat 700 é)#$(repeat 300 x)#" 'bf-run -d'
	says '<stdin>:1:701: ' '<stdin>:1:1002: '
}
